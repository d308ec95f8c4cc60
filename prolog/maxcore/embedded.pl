:- module(maxcore_embedded,
          [ load_engine/1               % :Lookup
          ]).

/** <module> The sources inside the executable

The executable carries every file of prolog/, and this module serves them as
`maxcore://prolog/...`. The saved state is loaded through the same names, so a
module that is loaded later, such as the exporter, shares the modules that the
state has. When SWI-Prolog is not the one that saved the state, the executable
loads this file from memory, and all else through it.
*/

:- meta_predicate load_engine(2).

:- dynamic lookup/1.
:- volatile lookup/1.

:- register_iri_scheme(maxcore, serve, []).

%!  load_engine(:Lookup) is det.
%
%   Loads maxcore_engine unless it is there. From now on, call(Lookup, File,
%   Text) gives the sources, where File is relative to prolog/.

load_engine(Lookup) :-
    assertz(lookup(Lookup)),
    (   current_predicate(maxcore_engine:solve/2)
    ->  true
    ;   use_module('maxcore://prolog/maxcore/engine.pl', [])
    ).

:- public serve/3.

serve(open(read, _), Name, Stream) :-
    source(Name, Text),
    open_string(Text, Stream).
serve(access(Mode), Name, Allowed) :-
    (   memberchk(Mode, [read, file, exist]),
        source(Name, _)
    ->  Allowed = true
    ;   Allowed = false
    ).
serve(time, _, 1.0).                    % a file of time 0 would never count as loaded
serve(size, Name, Size) :-
    source(Name, Text),
    string_length(Text, Size).

source(Name, Text) :-
    absolute_file_name(Name, Canonical),
    atom_concat('maxcore://prolog/', File, Canonical),
    lookup(Lookup),
    call(Lookup, File, Text),
    !.
