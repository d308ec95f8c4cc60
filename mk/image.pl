:- module(maxcore_build_image, [build_image/0]).

/** <module> Builds what c/engine/image.c links into the executable

The arguments are a folder to write to, and the files under prolog/. The result
is `state.zip`, the saved state, and `files.bin`, which has each name and each
text followed by a zero byte.
*/

:- use_module(library(lists), [member/2]).
:- use_module(library(qsave), [qsave_program/2]).
:- use_module(library(zip)).
:- use_module('../prolog/maxcore/embedded', [load_engine/1]).

%!  build_image is det.

build_image :-
    current_prolog_flag(argv, [Folder|Files]),
    atom_concat(Folder, '/files.bin', Bundle),
    atom_concat(Folder, '/state.zip', State),
    setup_call_cleanup(open(Bundle, write, Out, [encoding(utf8)]),
                       write_files(Out, Files),
                       close(Out)),
    load_engine(source),
    save_state(State).

write_files(Out, Files) :-
    current_prolog_flag(version, Version),
    current_prolog_flag(abi_version, Abi),
    get_dict(qlf, Abi, Format),
    get_dict(vmi, Abi, Machine),
    format(Out, "stamp~cSWI-Prolog ~d ~d ~d~c", [0, Version, Format, Machine, 0]),
    forall(( member(File, Files), source(File, Text) ),
           format(Out, "~w~c~w~c", [File, 0, Text, 0])).

source(File, Text) :-
    atom_concat('prolog/', File, Path),
    exists_file(Path),
    setup_call_cleanup(open(Path, read, In, [encoding(utf8)]),
                       read_string(In, _, Text),
                       close(In)).

% The executable defines the foreign predicates before it runs any of this code.

:- multifile user:message_hook/3.

user:message_hook(undefined_export(maxcore_foreign, _), error, _).

save_state(State) :-
    atom_concat(State, '.deflated', Deflated),
    set_prolog_flag(gc_thread, false),
    set_prolog_flag(encoding, utf8),
    leave_out(maxcore_build_image, _),
    leave_out(qsave, restore_),
    volatile(user:message_hook/3),
    qsave_program(Deflated, [autoload(false)]),
    store(Deflated, State),
    delete_file(Deflated).

% Every run pays for each clause of the state. Of the code that writes it, the state needs only
% the predicates whose names start with Prefix.

leave_out(Module, Prefix) :-
    forall(( current_predicate(Name, Module:Head),
             \+ predicate_property(Module:Head, imported_from(_)),
             \+ ( atom(Prefix), sub_atom(Name, 0, _, _, Prefix) ),
             functor(Head, Name, Arity)
           ),
           volatile(Module:Name/Arity)).

% Copies the code without compression, which every run would have to undo. The options that were
% saved with it would make SWI-Prolog ignore those of c/engine/start.c.

store(From, To) :-
    Code = '$prolog/state.qlf',
    zip_open(From, read, Source, []),
    zip_open(To, write, Target, []),
    zipper_goto(Source, file(Code)),
    zipper_open_current(Source, In, [type(binary)]),
    zipper_open_new_file_in_zip(Target, Code, Out, [method(store)]),
    set_stream(Out, type(binary)),
    copy_stream_data(In, Out),
    close(In),
    close(Out),
    zip_close(Source),
    zip_close(Target).
