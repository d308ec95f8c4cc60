:- use_module(library(plunit)).
:- use_module(library(apply)).
:- use_module(library(clpfd)).
:- use_module(library(lists)).
:- use_module(library(process)).
:- use_module(library(maxcore)).
:- use_module(export_support).

stage(Stage) :-
    member(Stage, [input, nested]).

countdown(["start(x) -> loop(x)", "loop(x) -> loop(x - 1) :|: x > 0"]).

triangle([ "start(n, i, j) -> outer(n, 0, 0)",
           "outer(n, i, j) -> inner(n, i + 1, 0) :|: i < n",
           "inner(n, i, j) -> inner(n, i, j + 1) :|: j < i",
           "inner(n, i, j) -> outer(n, i, j) :|: j >= i"
         ]).

% The inner loop can leave both loops.
breaking([ "start(x, y) -> outer(x, y)",
           "outer(x, y) -> inner(x - 1, y + 2) :|: x > 0",
           "inner(x, y) -> inner(x, y - 1) :|: y > 0 && u >= 0 && u <= 1",
           "inner(x, y) -> outer(x, y) :|: y <= 1",
           "inner(x, y) -> done(x, y) :|: y = 3 && x >= 2"
         ]).

awkward([ "halt(x, X, v_'op.0, Cost, _, $n) -> cost(x, X, v_'op.0, Cost, _, $n)",
          "cost(x, X, v_'op.0, Cost, _, $n) -> Halt.0'(x, X, v_'op.0 - 1, Cost, _, $n)
               :|: v_'op.0 > X",
          "Halt.0'(x, X, v_'op.0, Cost, _, $n) -> cost(x + Cost, X, v_'op.0, Cost, _, $n)
               :|: x + _ >= $n"
        ]).

deterministic(Goal) :-
    call_cleanup(Goal, Done = true),
    (   Done == true
    ->  true
    ;   !,
        fail
    ).

exported(Rules, Format, Text) :-
    koat(Rules, Source),
    maxcore_analyse(Source, Result),
    maxcore_export(Result, Format, Text).

:- begin_tests(running).

test(one_answer_and_no_choice_point, [forall(stage(Stage)), Cost == 19]) :-
    triangle(Rules),
    loaded(Rules, [stage(Stage)]),
    deterministic(ask(cost([4, 0, 0], Cost))).
test(long_run, Cost == 100001) :-
    countdown(Rules),
    loaded(Rules, []),
    deterministic(ask(cost([100000], Cost))).
test(deep_recursion, Cost == 20001) :-
    loaded(["start(x) -> f(x)", "f(x) -> Com_2(f(x - 1), g(x)) :|: x > 0"], [stage(input)]),
    deterministic(ask(cost([20000], Cost))).
test(the_clauses_run_by_themselves, [forall(stage(Stage)), Direct == Costs]) :-
    breaking(Rules),
    loaded(Rules, [stage(Stage)]),
    costs([3, 1], Costs),
    Costs = [_, _|_],
    setof(Cost, ask(c_start(3, 1, Cost)), Direct).
test(relational, Inputs == [12, 13, 14, 15, 16, 17, 18, 19, 20]) :-
    triangle(Rules),
    loaded(Rules, []),
    findall(N, ( N in 0..20, Cost #> 100, ask(cost([N, 0, 0], Cost)) ), Inputs).
test(unbounded_input, error(instantiation_error)) :-
    countdown(Rules),
    loaded(Rules, []),
    ask(cost([_], _)).
test(wrong_number_of_inputs, error(domain_error(values_of([x]), [1, 2]))) :-
    countdown(Rules),
    loaded(Rules, []),
    ask(bound([1, 2], _)).
test(range, Narrow-Wide == [1, 2, 3, 4]-[3, 4, 5, 6]) :-
    loaded(["start(x) -> loop(u)", "loop(x) -> loop(x - 1) :|: x > 0"], []),
    costs([0], Narrow),
    ask(set_nondet_range(2, 5)),
    costs([0], Wide).
test(a_small_range_gets_no_run_stuck, Small-Large == []-[52]) :-
    loaded(["start(x) -> pick(x)", "pick(x) -> loop(u) :|: u >= 50",
            "loop(x) -> loop(x - 1) :|: x > 0"], [stage(input)]),
    costs([0], Small),
    ask(set_nondet_range(0, 50)),
    costs([0], Large).
test(a_determined_value_needs_no_range, Cost == 11) :-
    loaded(["start(x) -> f(x)", "f(x) -> f(h) :|: x >= 1 && 2*h <= x && x <= 2*h + 1"], []),
    deterministic(ask(cost([1000], Cost))).
test(stuck_by_parity, Costs == [4]) :-
    loaded(["start(x) -> f(x)", "f(x) -> f(h) :|: x >= 1 && 2*h = x"], []),
    costs([40], Costs).
test(endless_runs_hide_no_answer, Cost == 2) :-
    loaded(["start(x) -> f(x)", "f(x) -> f(x + 1)", "f(x) -> done(x)"], [stage(input)]),
    once(ask(cost([0], Cost))).
test(worst_of_exponentially_many_runs, Cost == 121) :-
    loaded(["start(x) -> f(x)", "f(x) -{2}> f(x - 1) :|: x > 0", "f(x) -> f(x - 1) :|: x > 0"],
           [stage(input)]),
    ask(worst_cost([60], Cost)).
test(worst_run, Run == [step(start, [x=2], [2]), step(f, [x=2], [4]), step(f, [x=1], [4])]) :-
    loaded(["start(x) -> f(x)", "f(x) -> f(0) :|: x > 1", "f(x) -> f(x - 1) :|: x > 0"],
           [stage(input)]),
    ask(worst_run([2], 3, Run)).
test(precondition, forall(stage(Stage))) :-
    loaded(["start(x) -> f(x)", "f(x) -> f(x - 1) :|: x != 0"], [stage(Stage), assume("x >= 0")]),
    ask(bound([5], Bound)),
    Bound >= 6,
    \+ ask(bound([-1], _)).
test(no_bound, fail) :-
    loaded(["start(x) -> f(x)", "f(x) -> f(x)"], []),
    ask(bound([5], _)).
test(logarithm) :-
    loaded(["start(x, n) -> f(1, n)", "f(x, n) -> f(2*x, n) :|: x < n && x >= 1"], []),
    ask(( cost([0, 1000000], Cost), bound([0, 1000000], Bound) )),
    between(Cost, 100, Bound).
test(exponential) :-
    loaded(["start(n) -> f(n)", "f(n) -> Com_2(f(n - 1), f(n - 1)) :|: n > 0"], []),
    ask(( cost([8], Cost), bound([8], Bound) )),
    Bound >= Cost.
test(what_a_person_may_write, Got == Expected) :-
    loaded(text("f(X, C) :- X in -9..9, ( X < 0 ; X =:= 4 ; X > 6 ), Y = X,
                            C is 1000*(Y // 4) + 100*(X div 4) + 10*(X rem 3) + X mod 3
                                 + abs(X) - min(X, -2)."), []),
    findall(X-C, ( between(-10, 10, X), ask(cost([X], C)) ), Got),
    findall(X-C, ( between(-9, 9, X), \+ memberchk(X, [0, 1, 2, 3, 5, 6]),
                   C is 1000*(X // 4) + 100*(X div 4) + 10*(X rem 3) + X mod 3 + abs(X) - min(X, -2)
                 ), Expected).

:- end_tests(running).

:- begin_tests(agreement).

% Each has program(Seed, Text, Runs), with the interpreter's Inputs-Costs.
random_programs(First, Count, Programs) :-
    getenv('MAXCORE_BUILD', Build),
    directory_file_path(Build, 'tests/random_costs', Tool),
    setup_call_cleanup(process_create(Tool, [First, Count], [stdout(pipe(Out))]),
                       read_string(Out, _, Text),
                       close(Out)),
    text_terms(Text, Programs).

% The bound must also be the same when the export is read back.
disagreement(program(Seed, Text, Runs), Seed-Stage-Fault) :-
    Runs \== [],
    stage(Stage),
    maxcore_analyse(text(Text), Result, [stage(Stage)]),
    maxcore_load(Result, under_test),
    ask(set_nondet_range(-500, 500)),
    (   member(Inputs-Expected, Runs),
        once(( Stage == input ; ask(precondition(Inputs)) )),
        costs(Inputs, Costs),
        (   Costs \== Expected
        ->  Fault = costs(Inputs, Costs, Expected)
        ;   ask(bound(Inputs, Bound)),
            max_list([0|Costs], Worst),
            Bound < Worst,
            Fault = bound(Inputs, Bound, Worst)
        )
    ;   Stage == nested,
        maxcore_export(Result, clp(random), Export),
        maxcore_analyse(text(Export), Again),
        member(Key, [bound, precondition, variables]),
        get_dict(Key, Result, Value),
        \+ get_dict(Key, Again, Value),
        Fault = read_back(Key)
    ).

test(interpreter_and_exports, Faults == []) :-
    random_programs(1, 40, Programs),
    aggregate_all(count, member(program(_, _, [_|_]), Programs), Compared),
    assertion(Compared >= 25),
    findall(Fault, ( member(Program, Programs), disagreement(Program, Fault) ), Faults).

:- end_tests(agreement).

:- begin_tests(names).

test(clp_runs, [forall(stage(Stage)), Costs == [7]]) :-
    awkward(Rules),
    loaded(Rules, [stage(Stage)]),
    costs([0, 2, 5, 1, 0, 0], Costs).
test(clp_reads_back, Variables-Bound == [x, 'X', 'v_\'op.0', 'Cost', '_', '$n']-Original) :-
    awkward(Rules),
    koat(Rules, Source),
    maxcore_analyse(Source, First),
    get_dict(bound, First, Original),
    Original \== none,
    maxcore_export(First, clp(awkward), Text),
    maxcore_analyse(text(Text), Again),
    _{variables:Variables, bound:Bound} :< Again.
test(ces, Count == 6) :-
    awkward(Rules),
    exported(Rules, ces, Text),
    text_terms(Text, [entry(Head:_)|_]),
    functor(Head, c_halt, 6),
    term_variables(Head, Variables),
    length(Variables, Count).
test(a_name_stays_in_its_comment, Cost == 1) :-
    loaded(text("relation('c_\\n:- halt.', ['λ', 'a\\nb'], [], [location(\"a\\n:- halt.\")]).
                 assumption(\"\\\").\\n:- halt.\").
                 'c_\\n:- halt.'(_, _, 1)."), []),
    ask(cost([0, 0], Cost)).

:- end_tests(names).

:- begin_tests(ces).

% The worst evaluation as CoFloCo reads the equations, with each free variable in a small range.
% It fails if there is none, and does not return if the equations can go round without an end.

:- dynamic equation/1.
:- table worst_evaluation/2.

worst_evaluation(Goal, Worst) :-
    aggregate_all(max(Cost), evaluation(Goal, Cost), Worst).

evaluation(Goal, Cost) :-
    equation(eq(Goal, Own, Calls, Constraints)),
    maplist(posted, Constraints),
    term_variables(Calls, Free),
    Free ins 0..3,
    label(Free),
    maplist(worst_evaluation, Calls, Costs),
    sum_list([Own|Costs], Cost).

keeps_rank(Head, Call) :-
    Call =.. [Name|Passed],
    sub_atom(Name, _, _, _, '_head'),
    last(Passed, Rank),
    arg(_, Head, Own),
    Own == Rank.

posted(A = B) :- A #= B.
posted(A >= B) :- A #>= B.
posted(A =< B) :- A #=< B.

% Its loop is left from the middle too.
two_exits([ "start(x, y) -> a(x, y)",
            "a(x, y) -> b(x, y) :|: x > 0",
            "a(x, y) -> b(x - 1, y + 1) :|: x > 0",
            "b(x, y) -> a(x - 1, y)",
            "b(x, y) -> a(x - 2, y)",
            "b(x, y) -{9}> done(x, y) :|: x <= y"
          ]).

test(covers_the_worst_run, forall(member(Program, [two_exits, triangle]))) :-
    call(Program, Rules),
    loaded(Rules, []),
    exported(Rules, ces, Text),
    text_terms(Text, [entry(Goal:[])|Equations]),
    retractall(equation(_)),
    abolish_all_tables,
    forall(member(Equation, Equations), assertz(equation(Equation))),
    Goal =.. [_|Inputs],
    forall(( Inputs ins 0..2, ask(worst_cost(Inputs, Worst)) ),
           ( worst_evaluation(Goal, Covered), Covered >= Worst )).
test(every_cycle_lowers_its_rank, Unranked == []) :-
    breaking(Rules),
    exported(Rules, ces, Text),
    text_terms(Text, Terms),
    findall(Call, ( member(eq(Head, _, [Call], _), Terms), keeps_rank(Head, Call) ), Unranked),
    once(( member(eq(Head, _, _, _), Terms), functor(Head, c_outer_head, _) )).
test(stop_equation) :-
    countdown(Rules),
    exported(Rules, ces, Text),
    text_terms(Text, Terms),
    once(( member(eq(Head, 0, [], _), Terms), functor(Head, c_loop, _) )).
test(disequality, Conditions =@= [[_ >= 1], [_ =< -1]]) :-
    maxcore_analyse(text("f(X, 1) :- X #\\= 0."), Result),
    maxcore_export(Result, ces, Text),
    text_terms(Text, Terms),
    findall(Condition, member(eq(_, _, _, Condition), Terms), Conditions).
test(non_linear_cost, error(representation_error(ces))) :-
    exported(["start(x) -{x^2}> done(x)"], ces, _).

:- end_tests(ces).
