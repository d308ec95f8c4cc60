:- module(maxcore_export,
          [ clp_text/4,                 % +System, +Bound, +Module, -Text
            load_program/4              % +System, +Bound, +Header, +Module
          ]).
:- use_module(library(apply), [foldl/4, foldl/5, maplist/2, maplist/3]).
:- use_module(library(lists), [append/2, append/3, last/2, member/2]).
:- use_module(library(pairs), [pairs_keys_values/3]).
:- use_module(clauses).
:- use_module(formula, [formula_class/3, formula_term/3, formula_text/3]).
:- use_module(layout).

/** <module> A system as a program for a stock swipl

The program has the declarations and clauses of maxcore_clauses, the
precondition and the bound, and a copy of the predicates that run them.
*/

%!  clp_text(+System, +Bound, +Module:atom, -Text:string) is det.

clp_text(System, Bound, Module, Text) :-
    program(System, Bound, module(Module), Program),
    string_concat(":- encoding(utf8).\n\n", Program, Text).

program(System, Bound, Header, Text) :-
    with_output_to(string(Text), \+ \+ write_program(System, Bound, Header)).

%!  load_program(+System, +Bound, +Header, +Module:atom) is det.
%
%   Loads the program from Module, in place of the one that was loaded there last.
%   Header is module(Name), or `none` to define its predicates in Module itself.

load_program(System, Bound, Header, Module) :-
    program(System, Bound, Header, Text),
    format(atom(Id), "/maxcore/programs/~w.pl", [Module]),
    unload_file(Id),
    retractall(program_text(Id, _)),
    assertz(program_text(Id, Text)),
    setup_call_cleanup(open_string(Text, In),
                       load_files(Module:Id, [stream(In), silent(true)]),
                       close(In)).

% listing/1 and the debugger look up the names of the variables in the source.

:- dynamic program_text/2.
:- multifile prolog_clause:open_source/2.

prolog_clause:open_source(Id, In) :-
    program_text(Id, Text),
    open_string(Text, In).

write_program(System, Bound, Header) :-
    System = system(_, Vars, Relations, _, _, _),
    system_scope(System, Scope),
    variable_spellings(Vars, Spellings),
    maplist(carried_text, [runtime, formula_eval], Carried),
    write_introduction(System, Bound),
    write_header(Header, Relations),
    system_declarations(System, [Format, Entry, Variables|Declared]),
    write_facts(System, [Format, Entry, Variables]),
    write_answer(System, Bound, Scope, Spellings),
    write_section("Cost predicates: the inputs, then any outputs, then the cost"),
    maplist(parameters, Relations, Pairs),
    dict_pairs(Parameters, parameters, Pairs),
    maplist(write_relation(Scope, Spellings, Parameters), Relations, Declared),
    write_support(Carried).

write_section(Title) :-
    format("~n~n% ~w ~`-t~80|~n", [Title]).

entry_inputs(system(Entry, _, Relations, _, _, _), Ins) :-
    memberchk(relation(Entry, Ins, _, _, _), Relations).

write_introduction(System, Bound) :-
    System = system(_, Vars, _, Precondition, _, Flags),
    entry_inputs(System, Ins),
    findall(Name, ( member(Id, Ins), memberchk(var(Id, Name, _), Vars) ), Names),
    atomic_list_concat(Names, ', ', Listed),
    write_comment("The cost relations of a program with the inputs [~w], by maxcore-clp.", [Listed]),
    (   Bound = bound(Ids, Formula)
    ->  pairs_keys_values(Naming, Ids, Names),
        formula_text(Formula, Naming, Text),
        formula_class(Formula, Class, _),
        (   Precondition == []
        ->  Where = ""
        ;   Where = ", where precondition/1 holds"
        ),
        write_comment("Its cost is ~w~w: at most ~w", [Class, Where, Text])
    ;   write_comment("No bound on its cost is known.", [])
    ),
    forall(usage(Line), write_comment(Line, [])),
    forall(( memberchk(abstracted, Flags), abstraction_notice(Line) ), write_comment(Line, [])),
    nl.

usage("").
usage("    cost(Inputs, Cost)             the cost of each finished or stuck run").
usage("    bound(Inputs, Bound)           the value of the closed form").
usage("    worst_cost(Inputs, Cost)       the largest of those costs").
usage("    worst_run(Inputs, Cost, Run)   and a run that reaches it").
usage("    set_nondet_range(Low, High)    the values to try for a nondeterministic choice").

abstraction_notice("").
abstraction_notice("These clauses are an abstraction: they choose freely where the source computes a").
abstraction_notice("value that they cannot express. An answer of cost/2 may belong to a run that the").
abstraction_notice("source does not have. The bound holds for the source.").

write_header(Header, Relations) :-
    (   Header = module(Name)
    ->  maplist(indicator, Relations, Indicators),
        format(":- module(~q,~n          [ ", [Name]),
        write_filled([ cost/2, bound/2, worst_cost/2, worst_run/3, nondet_range/2,
                       set_nondet_range/2
                     | Indicators
                     ], 12, writeq),
        format("~n          ]).~n")
    ;   true
    ),
    format(":- use_module(library(clpfd)).~n"),
    format(":- discontiguous relation/4.~n~n"),
    write_comment("cost/2 and listing/1 read the clauses as they stand here.", []),
    format(":- create_prolog_flag(clpfd_goal_expansion, false, []).~n").

indicator(relation(Name, Ins, Outs, _, _), Name/Arity) :-
    length(Ins, Inputs),
    length(Outs, Outputs),
    Arity is Inputs+Outputs+1.

write_facts(system(_, _, _, _, Assumptions, Flags), [Format, Entry, variables(Declared)]) :-
    write_section("Declarations"),
    nl,
    maplist(write_clause, [Format, Entry]),
    write('variables(['),
    write_filled(Declared, 11, write_goal),
    format("]).~n"),
    forall(member(Assumption, Assumptions), write_clause(assumption(Assumption))),
    (   memberchk(abstracted, Flags)
    ->  write_clause(abstracted)
    ;   true
    ).

write_answer(System, Bound, Scope, Spellings) :-
    System = system(_, _, _, Precondition, _, _),
    entry_inputs(System, Ins),
    scope_variables(Ins, Scope, Inputs),
    (   Precondition == []
    ->  Cases = [[]]
    ;   Cases = Precondition
    ),
    nl,
    forall(( member(Case, Cases), name_inputs(Spellings, Ins, Inputs, _) ),
           ( maplist(constraint_goal(Scope), Case, Goals),
             conjunction(Goals, Body),
             write_clause((precondition(Inputs) :- Body))
           )),
    nl,
    (   Bound = bound(Ids, Formula)
    ->  pairs_keys_values(Naming, Ids, Inputs),
        formula_term(Formula, Naming, Term),
        forall(name_inputs(Spellings, Ins, Inputs, _), write_clause(closed_form(Inputs, Term)))
    ;   format(":- dynamic closed_form/2.~n")
    ).

parameters(relation(Name, Ins, Outs, _, _), Name-Ids) :-
    append(Ins, Outs, Ids).

write_relation(Scope, Spellings, Parameters, Relation, Declaration) :-
    Relation = relation(_, Ins, _, Info, Rules),
    nl,
    write_location(Info),
    write_clause(Declaration),
    (   Rules == []
    ->  indicator(Relation, Indicator),
        format(":- dynamic ~q.~n", [Indicator])
    ;   nl,
        scope_variables(Ins, Scope, Inputs),
        forall(( name_inputs(Spellings, Ins, Inputs, Taken),
                 relation_clause(Scope, Relation, Clause, Locals)
               ),
               ( name_clause(Clause, Locals, Spellings-Parameters, Taken),
                 write_clause(Clause)
               ))
    ).

% A value is named after the parameter that it is passed to, or else after its local.

name_clause((Head :- Body), Locals, Context, Taken0) :-
    Head =.. [_|Arguments],
    last(Arguments, Cost),
    name_variable(Cost, 'Cost', Taken0, Taken1),
    term_variables(Body, Used),
    foldl(name_local(Used), Locals, Taken1, Taken2),
    name_goals((Body, Head), Context, Taken2, _).

name_local(Used, Variable-Name, Taken0, Taken) :-
    (   member(Other, Used),
        Other == Variable
    ->  name_variable(Variable, Name, Taken0, Taken)
    ;   Taken = Taken0
    ).

name_goals(Goal, Context, Taken0, Taken) :-
    Context = Spellings-Parameters,
    Goal =.. [Name|Arguments],
    (   Goal = (First, Second)
    ->  name_goals(First, Context, Taken0, Taken1),
        name_goals(Second, Context, Taken1, Taken)
    ;   get_dict(Name, Parameters, Ids)
    ->  maplist(spelling(Spellings), Ids, Names0),
        append(Names0, ['Cost'], Names),
        foldl(name_variable, Arguments, Names, Taken0, Taken)
    ;   Taken = Taken0
    ).

write_clause(Clause) :-
    mark_singletons(Clause),
    (   Clause = (Head :- Body)
    ->  write_goal(Head),
        write_body(Body, " :-")
    ;   write_goal(Clause)
    ),
    format(".~n").

write_body(Body, Before) :-
    (   Body = (Goal, Goals)
    ->  write_body(Goal, Before),
        write_body(Goals, ",")
    ;   Body == true
    ->  true
    ;   format("~w~n    ", [Before]),
        write_goal(Body)
    ).

% What a module of this folder has below its opening comment.

carried_text(Name, Text) :-
    module_property(maxcore_export, file(Here)),
    absolute_file_name(Name, File, [relative_to(Here), extensions([pl]), access(read)]),
    setup_call_cleanup(open(File, read, In, [encoding(utf8)]),
                       read_string(In, _, Whole),
                       close(In)),
    once(sub_string(Whole, _, _, After, "\n*/\n")),
    sub_string(Whole, _, After, 0, Text).

write_support(Texts) :-
    maplist(defined_predicates, Texts, Lists),
    append(Lists, Unsorted),
    sort(Unsorted, Indicators),
    write_section("Support: the same in every export, and no cost relations"),
    format("~n:- set_prolog_flag(clpfd_goal_expansion, true).~n~nsupport(["),
    write_filled(Indicators, 9, writeq),
    format("]).~n"),
    maplist(write, Texts).

defined_predicates(Text, Indicators) :-
    setup_call_cleanup(open_string(Text, In), read_indicators(In, Indicators), close(In)).

read_indicators(In, Indicators) :-
    read_term(In, Term, [module(maxcore_export)]),
    (   Term == end_of_file
    ->  Indicators = []
    ;   Term = (:- _)
    ->  read_indicators(In, Indicators)
    ;   (   Term = (Head :- _)
        ->  true
        ;   Head = Term
        ),
        functor(Head, Name, Arity),
        Indicators = [Name/Arity|More],
        read_indicators(In, More)
    ).
