:- module(maxcore_toplevel,
          [ set_up_session/2            % +System, +Bound
          ]).
:- use_module(library(lists), [member/2, nth1/3]).
:- use_module(library(pairs), [pairs_keys_values/3]).
:- use_module(library(prolog_wrap), [wrap_predicate/4]).
:- use_module(export, [load_program/4]).
:- use_module(formula, [formula_class/3, formula_text/3]).
:- use_module(queries, []).

/** <module> The toplevel on the cost predicates of one program

The engine starts as a silent solver. This gives it back what the ordinary
toplevel has, and imports the program and the symbolic questions into `user`.
*/

%!  set_up_session(+System, +Bound) is det.

set_up_session(System, Bound) :-
    load_program(System, Bound, module(program), user),
    use_module(user:library(clpfd)),
    module_property(maxcore_queries, file(Queries)),
    use_module(user:Queries, except([growth_class/2])),
    set_prolog_flag(toplevel_goal, prolog),
    set_prolog_flag(answer_write_options,
                    [quoted(true), portray(true), max_depth(100), spacing(next_argument)]),
    (   stream_property(user_input, tty(true))
    ->  set_prolog_flag(tty_control, true),
        set_prolog_flag(verbose, normal),
        on_signal(int, _, debug)
    ;   set_prolog_flag(debug_on_error, false),
        show_all_answers
    ),
    greet(System, Bound).

% From a pipe, the question whether to go on would take its answer from the next query.

show_all_answers :-
    wrap_predicate(system:get_single_char(Key), maxcore, _, (write(;), Key = 0'\s)).

greet(System, Bound) :-
    System = system(Entry, Vars, Relations, Precondition, _, Flags),
    memberchk(relation(Entry, Ins, _, _, _), Relations),
    findall(Name, ( member(Id, Ins), memberchk(var(Id, Name, _), Vars) ), Names),
    atomic_list_concat(Names, ', ', Listed),
    format("The cost predicates are loaded. Inputs: [~w]~n", [Listed]),
    (   Bound = bound(Ids, Formula)
    ->  pairs_keys_values(Naming, Ids, Names),
        formula_text(Formula, Naming, Text),
        formula_class(Formula, Class, _),
        format("Bound: ~w, which is ~w~n", [Text, Class])
    ;   format("No bound is known.~n")
    ),
    (   Precondition == []
    ->  true
    ;   format("It holds under the precondition: listing(program:precondition).~n")
    ),
    (   memberchk(abstracted, Flags)
    ->  format("The clauses are an abstraction, so they have runs that the source has not.~n")
    ;   true
    ),
    sample(Ins, Bound, Inputs),
    example_predicate(Entry, Relations, Predicate),
    format("Try:~n"),
    forall(example(Bound, Inputs, Entry, Predicate, Format, Arguments),
           format("    ~@.~n", [format(Format, Arguments)])),
    nl.

% Small inputs at which the bound is largest, as those are likely to enter the loops.

sample(Ins, Bound, Inputs) :-
    findall(Value-Candidate,
            ( member(Odd-Even, [3-3, 3-0, 0-3, 3-1, 1-3, 3-(-1), (-1)-3, (-3)-(-3)]),
              findall(X, ( nth1(I, Ins, _), ( I mod 2 =:= 1 -> X = Odd ; X = Even ) ), Candidate),
              sample_value(Bound, Candidate, Value)
            ),
            Pairs),
    sort(1, @>=, Pairs, [_-Inputs|_]).

sample_value(Bound, Inputs, Value) :-
    Query =.. [bound, Inputs, Found],
    (   Bound \== none,
        call(user:Query)
    ->  Value = Found
    ;   Value = -1
    ).

example_predicate(Entry, Relations, Name) :-
    (   member(relation(Name, _, _, _, Rules), Relations),
        member(rule(eq(_, _, Calls, _, _), _, _), Rules),
        memberchk(call(Name, _, _, _), Calls)
    ->  true
    ;   Name = Entry
    ).

% Without a bound, a run may never end.

example(none, Inputs, _, _, "call_with_time_limit(5, cost(~w, Cost))", [Inputs]).
example(bound(_, _), Inputs, _, _, "cost(~w, Cost)", [Inputs]).
example(bound(_, _), Inputs, _, _, "worst_cost(~w, Worst), bound(~w, Bound)", [Inputs, Inputs]).
example(bound(_, _), _, Entry, _, "symbolic_bound(~q, Bound), complexity(~q, Class)",
        [Entry, Entry]).
example(_, _, _, _, "ranking_function(Predicate, Ranking)", []).
example(_, _, _, Predicate, "listing(~q)", [Predicate]).
