:- module(maxcore_layout,
          [ write_goal/1,               % +Term
            write_filled/3,             % +Terms, +Indent, :Write
            write_location/1,           % +Info
            write_comment/2,            % +Format, +Arguments
            variable_spellings/2,       % +Vars, -Spellings
            name_inputs/4,              % +Spellings, +Ids, ?Variables, -Taken
            name_variable/4,            % ?Variable, +Name, +Taken0, -Taken
            spelling/3,                 % +Spellings, +Id, -Spelling
            mark_singletons/1           % +Clause
          ]).
:- use_module(library(apply), [foldl/5, maplist/2, maplist/3]).
:- use_module(library(assoc), [empty_assoc/1, get_assoc/3, put_assoc/4]).
:- use_module(library(lists), [member/2]).
:- use_module(clauses, [op(_, _, _)]).

/** <module> Clauses as text that a person can read

A variable carries its spelling in an attribute. Any name of the user's becomes
a Prolog variable that no other variable of its clause has: `x` is X, `X` beside
it is X_2, and `v_'op.0` is V__op_0.
*/

:- meta_predicate write_filled(+, +, 1).

%!  variable_spellings(+Vars:list, -Spellings) is det.
%!  spelling(+Spellings, +Id, -Spelling:atom) is det.
%
%   Each variable of a system has one spelling in all clauses.

variable_spellings(Vars, Spellings) :-
    empty_assoc(Empty),
    foldl(var_spelling, Vars, List, Empty, _),
    compound_name_arguments(Spellings, spellings, List).

var_spelling(var(_, Name, _), Spelling, Taken0, Taken) :-
    capitalised(Name, Base),
    unused(Base, '_', 2, Spelling, Taken0, Taken).

spelling(Spellings, Id, Spelling) :-
    I is Id+1,
    arg(I, Spellings, Spelling).

capitalised(Name, Spelling) :-
    atom_chars(Name, Characters),
    maplist(legal_character, Characters, Legal),
    (   Legal = [First|Rest],
        First @>= a,
        First @=< z
    ->  char_code(First, Code),
        Upper is Code-32,
        char_code(Capital, Upper),
        atom_chars(Spelling, [Capital|Rest])
    ;   Legal = [First|_],
        First \== '_',
        char_type(First, prolog_var_start)
    ->  atom_chars(Spelling, Legal)
    ;   atom_chars(Spelling, ['V'|Legal])
    ).

legal_character(Character, Legal) :-
    (   char_type(Character, prolog_identifier_continue)
    ->  Legal = Character
    ;   Legal = '_'
    ).

% Taken maps each spelling in use to the first number that is worth trying after it.

unused(Base, Separator, First, Spelling, Taken0, Taken) :-
    (   get_assoc(Base, Taken0, Tried)
    ->  From is max(First, Tried),
        between(From, inf, N),
        atomic_list_concat([Base, Separator, N], Spelling),
        \+ get_assoc(Spelling, Taken0, _),
        !,
        put_assoc(Base, Taken0, N, Taken1)
    ;   Spelling = Base,
        Taken1 = Taken0
    ),
    put_assoc(Spelling, Taken1, 0, Taken).

%!  name_inputs(+Spellings, +Ids:list, ?Variables:list, -Taken) is det.

name_inputs(Spellings, Ids, Variables, Taken) :-
    empty_assoc(Empty),
    foldl(name_input(Spellings), Ids, Variables, Empty, Taken).

name_input(Spellings, Id, Variable, Taken0, Taken) :-
    spelling(Spellings, Id, Spelling),
    put_attr(Variable, maxcore_layout, Spelling),
    put_assoc(Spelling, Taken0, 0, Taken).

%!  name_variable(?Variable, +Name:atom, +Taken0, -Taken) is det.
%
%   Spells Variable like Name, unless it is bound or has a spelling.

name_variable(Variable, Name, Taken0, Taken) :-
    (   var(Variable),
        \+ attvar(Variable)
    ->  capitalised(Name, Base),
        (   sub_atom(Base, _, 1, 0, Last),
            char_type(Last, digit)
        ->  Separator = '_'
        ;   Separator = ''
        ),
        unused(Base, Separator, 1, Spelling, Taken0, Taken),
        put_attr(Variable, maxcore_layout, Spelling)
    ;   Taken = Taken0
    ).

%!  mark_singletons(+Clause) is det.

mark_singletons(Clause) :-
    term_variables(Clause, Variables),
    copy_term_nat(Variables-Clause, Copies-Copy),
    term_singletons(Copy, Singletons),
    maplist(=(single), Singletons),
    maplist(mark_singleton, Copies, Variables).

mark_singleton(Mark, Variable) :-
    (   Mark == single
    ->  get_attr(Variable, maxcore_layout, Spelling),
        atom_concat('_', Spelling, Marked),
        put_attr(Variable, maxcore_layout, Marked)
    ;   true
    ).

%!  write_goal(+Term) is det.
%
%   Writes Term so that it reads back, with spaces round the looser operators.

write_goal(Term) :-
    write_below(Term, 999).

write_below(Term, Limit) :-
    (   var(Term)
    ->  get_attr(Term, maxcore_layout, Spelling),
        write(Spelling)
    ;   operation(Term, Priority, Parts)
    ->  (   Priority > Limit
        ->  write('('), maplist(write_part, Parts), write(')')
        ;   maplist(write_part, Parts)
        )
    ;   is_list(Term)
    ->  write('['), write_arguments(Term), write(']')
    ;   compound(Term)
    ->  compound_name_arguments(Term, Name, Arguments),
        writeq(Name), write('('), write_arguments(Arguments), write(')')
    ;   atom(Term),
        current_op(_, _, Term)
    ->  format("(~q)", [Term])
    ;   writeq(Term)
    ).

operation(Number, 200, [Number]) :-
    number(Number),
    Number < 0.
operation(-A, 200, Parts) :-
    (   ( var(A) ; A = Base^_, var(Base) )
    ->  Parts = [-, A-200]
    ;   Parts = ['-(', A-999, ')']
    ).
operation(Term, Priority, [A-Left, Symbol, B-Right]) :-
    compound(Term),
    compound_name_arguments(Term, Name, [A, B]),
    infix(Name, Symbol, Priority, Left, Right0),
    (   Priority < 500,
        nonvar(B),
        ( B = -_ ; number(B), B < 0 )
    ->  Right = 0
    ;   Right = Right0
    ).

infix(+, ' + ', 500, 500, 499).
infix(-, ' - ', 500, 500, 499).
infix(*, *, 400, 400, 399).
infix(/, /, 400, 400, 399).
infix(^, ^, 200, 199, 200).
infix(Name, Symbol, 700, 699, 699) :-
    memberchk(Name, [#=, #\=, #>=, #=<, #>, #<, =, >=, =<]),
    atomic_list_concat([' ', Name, ' '], Symbol).

write_part(Part) :-
    (   Part = Term-Limit
    ->  write_below(Term, Limit)
    ;   write(Part)
    ).

write_arguments([]).
write_arguments([First|Others]) :-
    write_goal(First),
    forall(member(Other, Others), ( write(', '), write_goal(Other) )).

%!  write_filled(+Terms:list, +Indent:integer, :Write) is det.
%
%   Writes the terms with commas between them, over as many lines as they need.

write_filled([], _, _).
write_filled([First|Others], Indent, Write) :-
    call(Write, First),
    forall(member(Other, Others),
           (   line_position(current_output, Column),
               (   Column > 76
               ->  format(",~n~*c", [Indent, 0'\s])
               ;   write(', ')
               ),
               call(Write, Other)
           )).

%!  write_location(+Info:list) is det.
%
%   Writes a comment on where a relation comes from.

write_location(Info) :-
    memberchk(location(Location), Info),
    findall(Part, described(Info, Part), Parts),
    atomic_list_concat(Parts, Description),
    write_comment("Location ~w~w.", [Location, Description]).

described(Info, Part) :-
    member(Key-Format, [line-", line ~w", phase-", in the phase ~w", purpose-": ~w"]),
    Item =.. [Key, Value],
    memberchk(Item, Info),
    Value \== 0,
    format(string(Part), Format, [Value]).

%!  write_comment(+Format, +Arguments) is det.
%
%   Writes one line of comment, whatever characters the arguments hold.

write_comment(Format, Arguments) :-
    format(codes(Codes), Format, Arguments),
    maplist(printable, Codes, Printable),
    (   Printable == []
    ->  format("%~n")
    ;   format("% ~s~n", [Printable])
    ).

printable(Code, Printable) :-
    (   ( Code < 32 ; between(127, 159, Code) )
    ->  Printable = 0'?
    ;   Printable = Code
    ).
