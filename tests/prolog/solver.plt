:- use_module(library(plunit)).
:- use_module(library(apply)).
:- use_module(library(assoc)).
:- use_module(library(lists)).
:- use_module(library(maxcore), []).
:- use_module('../../prolog/maxcore/formula').
:- use_module('../../prolog/maxcore/solver').
:- use_module('../../prolog/maxcore/solve/flatten').
:- use_module('../../prolog/maxcore/solve/link').
:- use_module('../../prolog/maxcore/solve/memo').
:- use_module('../../prolog/maxcore/solve/paths').
:- use_module(solver_support).

bound(Written, Bound) :-
    system(Written, Crs),
    solve_crs(Crs, solution(Bound, _)).

% The bound's value where the variables x, y, ... have the Inputs.
bound_at(Written, Inputs, Value) :-
    bound(Written, Bound),
    Bound \== none,
    findall(Id-Input, nth0(Id, Inputs, Input), Bindings),
    formula_value(Bound, Bindings, Value).

% main(x, y) sets the rank and calls a loop that counts x down at this cost.
countdown(Cost, [ main(x, y)-[eq([], 0, [loop(x, y, x)])],
                  loop(x, y, r)-[ eq([x>0, r>0], Cost, [loop(x-1, y, r-1)]),
                                  eq([0>=x], 0, [])
                                ]
                ]).

% A loop that returns how far it has counted, and by which exit it has left.
counter(up(x, y)/[y, c]-[ eq([x>0], 1, [call(up(x-1, y+1), [t(0), t(1)], [])], [t(0), t(1)]),
                          eq([0>=x], 0, [], [y, 1])
                        ]).
counted(Size, call(up(x, 0), [t(0), t(1)], Size)).

continuation(Name, Cost, Head-[eq([y>0], Cost, [Next]), eq([0>=y], 0, [])]) :-
    Head =.. [Name, y, c],
    Next =.. [Name, y-1, c].

% The loop returns to one place, so it can become part of its caller's graph.
one_caller([main(x)-[eq([], 0, [Call, down(t(0), t(1))])], Up, Down]) :-
    counted([], Call),
    counter(Up),
    continuation(down, 1, Down).

% The loop returns to two places. Size is what each call is known to return.
two_callers(Size, [ main(x)-[ eq([x>=0], 0, [Call, down(t(0), t(1))]),
                              eq([x>=0], 0, [Call, dear(t(0), t(1))])
                            ],
                    Up, Down, Dear
                  ]) :-
    counted(Size, Call),
    counter(Up),
    continuation(down, 1, Down),
    continuation(dear, 5, Dear).

% The loop counts its own x down, and the caller then goes on with the old x.
overwriting([ main(x)-[eq([], 0, [Call, again(x)])],
              again(x)-[eq([x>0], 1, [again(x-1)]), eq([0>=x], 0, [])],
              Up
            ]) :-
    counted([], Call),
    counter(Up).

:- begin_tests(solve_crs).

test(straight_line_takes_the_dearer_branch, Value == 9) :-
    bound_at([main(x)-[eq([x>0], 2, [next(x)]), eq([0>=x], 4, [])], next(x)-[eq([], 7, [])]],
             [1], Value).
test(countdown, Values == [0, 0, 30]) :-
    countdown(3, System),
    findall(Value, ( member(X, [-5, 0, 10]), bound_at(System, [X, 0], Value) ), Values).
test(arithmetic_series, Value == 55) :-
    countdown(x, System),
    bound_at(System, [10, 0], Value).
test(cost_of_either_sign, Positive-Negative == 40-0) :-
    countdown(y, System),
    bound_at(System, [10, 4], Positive),
    bound_at(System, [10, -4], Negative).
test(big_cost, Value =:= 10^31) :-
    countdown(10^30, System),
    bound_at(System, [10, 0], Value).
test(loop_without_a_rank_parameter, Value == 4) :-
    bound_at([main(x)-[eq([], 0, [loop(x)])], loop(x)-[eq([x>0], 1, [loop(x-3)])]], [10], Value).
test(rank_parameter_alone_limits_a_loop, Value == 7) :-
    bound_at([main(x)-[eq([], 0, [loop(x)])], loop(r)-[eq([r>0], 1, [loop(r-1)]), eq([], 0, [])]],
             [7], Value).
test(rank_parameter_that_is_not_tested, Bound == none) :-
    bound([main(x)-[eq([], 0, [loop(x)])], loop(r)-[eq([], 1, [loop(r-1)]), eq([], 0, [])]], Bound).
test(rank_parameter_that_rises_again, Bound == none) :-
    bound([ main(x)-[eq([], 0, [loop(x)])],
            loop(r)-[eq([r>0], 1, [loop(r-1)]), eq([], 1, [loop(r+1)]), eq([], 0, [])]
          ],
          Bound).
test(arbitrary_cost, Bound == none) :-
    bound([main(x)-[eq([t(0)>=x], t(0), [])]], Bound).
test(confined_cost, Value == 12) :-
    bound_at([main(x)-[eq([2*x>=t(0)], t(0), [])]], [6], Value).
test(two_recursive_calls, true(Value >= 1023)) :-
    bound_at([ main(x)-[eq([], 0, [tree(x)])],
               tree(x)-[eq([x>0], 1, [tree(x-1), tree(x-1)]), eq([0>=x], 0, [])]
             ],
             [10], Value).
test(result_of_an_inner_loop, Value == 20) :-
    one_caller(System),
    bound_at(System, [10], Value).
test(result_known_by_its_size_relation, Value == 60) :-
    two_callers([x>=t(0)], System),
    bound_at(System, [10], Value).
test(result_without_a_size_relation_is_not_guessed) :-
    two_callers([], System),
    forall(bound_at(System, [10], Value), Value >= 60).
test(caller_keeps_its_own_variable, Value == 20) :-
    overwriting(System),
    bound_at(System, [10], Value).
test(each_loop_is_reported, Locations == ["down", "up"]) :-
    one_caller(System),
    system(System, Crs),
    solve_crs(Crs, solution(_, Loops)),
    maplist(arg(1), Loops, Unordered),
    msort(Unordered, Locations).

:- end_tests(solve_crs).

moves(Written, Name, Moves) :-
    system(Written, Crs),
    link_relations(Crs, linked(_, Relations)),
    get_assoc(Name, Relations, relation(_, _, Moves)).

% For each move of the relation, the relations that it calls.
targets(Written, Name, Targets) :-
    moves(Written, Name, Moves),
    findall(Called,
            ( member(move(_, _, Calls, _, _), Moves), maplist(arg(1), Calls, Called) ),
            Targets).

flattened(Written, Nodes) :-
    system(Written, Crs),
    flatten_crs(Crs, Nodes).

:- begin_tests(link_and_flatten).

test(inner_loop_returns_to_its_continuation, Main-Up == [[up]]-[[up], [down]]) :-
    one_caller(System),
    targets(System, main, Main),
    targets(System, up, Up).
test(two_continuations_leave_calls, Targets == [[up, down], [up, dear]]) :-
    two_callers([], System),
    targets(System, main, Targets).
test(an_overwritten_variable_leaves_calls, Targets == [[up, again]]) :-
    overwriting(System),
    targets(System, main, Targets).
test(rank_parameter_becomes_marks) :-
    countdown(1, System),
    variable(r, Rank),
    poly(x, X),
    moves(System, main, [move(_, _, _, [Rank-set([X], _)], _)]),
    moves(System, loop, [move(_, _, _, [Rank-use(1)], _), _]),
    !.
test(rank_parameter_in_a_cost_stays_a_variable, Marks-Value == []-55) :-
    countdown(r, System),
    moves(System, main, [move(_, _, _, Marks, _)]),
    bound_at(System, [10, 0], Value).
test(control_values_split_a_relation, Counts == [1, 1, 1]) :-
    flattened([ main(x)-[eq([], 1, [head(x, 1)])],
                head(x, c)-[ eq([c=:=1, x>0], 1, [head(x-1, 2)]),
                             eq([c=:=2], 1, [head(x, 1)]),
                             eq([c=:=3], 1, [head(x, 3)])
                           ]
              ],
              Nodes),
    findall(Count, ( member(node(_, _, Moves), Nodes), length(Moves, Count) ), Counts).
test(computed_control_value_allows_every_equation, Value == 9) :-
    bound_at([ main(x)-[eq([], 0, [head(x)])],
               head(c)-[eq([c=:=1], 1, []), eq([c=:=2], 9, [])]
             ],
             [2], Value).
test(free_steps_are_skipped, Update == [0-Expected]) :-
    flattened([ main(x)-[eq([], 1, [pass(x+1)])],
                pass(x)-[eq([], 0, [end(2*x)])],
                end(x)-[eq([], x, [])]
              ],
              [node(_, _, [move(_, _, [to(2, Update, _)], _, _)]), _]),
    poly(2*x+2, Expected).
test(a_cycle_of_free_steps_stays_a_cycle) :-
    flattened([main(x)-[eq([], 1, [p(x)])], p(x)-[eq([], 0, [q(x)])], q(x)-[eq([], 0, [p(x)])]],
              Nodes),
    once(nth1(Node, Nodes, node(_, _, [move(_, _, [to(Node, _, _)], _, _)]))).

:- end_tests(link_and_flatten).

% Questions are nodes of a graph: one holds if it is `given`, or one of its successors holds.
holds(Memo, Graph, Key) :-
    memo_ask(Memo, Key, derive(Memo, Graph, Key), _).

derive(Memo, Graph, Key, yes) :-
    times_derived(Memo, Key, Before),
    Now is Before+1,
    memo_put(Memo, derived(Key), Now),
    member(Key-Next, Graph),
    (   Next == given
    ->  true
    ;   holds(Memo, Graph, Next)
    ).

times_derived(Memo, Key, Count) :-
    (   memo_get(Memo, derived(Key), Found)
    ->  Count = Found
    ;   Count = 0
    ).

descend(Memo, Levels) :-
    (   Levels =:= 0
    ->  true
    ;   Below is Levels-1,
        memo_nested(Memo, depth, 3, descend(Memo, Below))
    ).

with_memo(Memo, Goal) :-
    setup_call_cleanup(memo_new(Memo), once(Goal), memo_free(Memo)).

:- begin_tests(memo).

test(answers_and_failures_are_computed_once, Counts == [1, 1]) :-
    with_memo(Memo,
              ( forall(between(1, 3, _), ( holds(Memo, [a-given], a), \+ holds(Memo, [], b) )),
                maplist(times_derived(Memo), [a, b], Counts)
              )).
test(nothing_rests_on_itself, fail) :-
    with_memo(Memo, holds(Memo, [a-b, b-a, b-b], a)).
test(failure_by_a_cycle_is_forgotten_when_the_cycle_closes) :-
    Graph = [a-b, b-c, c-a, a-given],
    with_memo(Memo, maplist(holds(Memo, Graph), [a, b, c])).
test(failure_by_a_cycle_is_kept_while_the_cycle_is_open, Count == 1) :-
    with_memo(Memo, ( holds(Memo, [a-b, a-b, b-a, a-given], a), times_derived(Memo, b, Count) )).
test(failure_that_rests_on_a_kept_failure_is_forgotten_too) :-
    Graph = [a-b, b-a, a-c, c-b, a-given],
    with_memo(Memo, maplist(holds(Memo, Graph), [a, c])).
test(nesting_is_limited_and_the_limit_is_given_back) :-
    with_memo(Memo, ( descend(Memo, 3), \+ descend(Memo, 4), descend(Memo, 3) )).

:- end_tests(memo).

edge(Id:Source-Target, edge(Id, Source, Target, [], [], [], none)).

% The body 1 -> 2 or 3 -> 4, with an inner loop {3, 5}, and back edges from 2 and 4.
passes(Ends, Weights, Whole-Last) :-
    maplist(edge, [a:1-2, b:1-3, c:2-4, d:3-5, e:5-3, f:5-4], Forward),
    maplist(edge, [g:2-1, h:4-1], Back),
    (   Ends == anywhere
    ->  Exits = anywhere
    ;   maplist(edge, Ends, Exits)
    ),
    body_new([[1]-[], [2]-[], [3, 5]-[4, 5], [4]-[]], Forward, Back, Exits, Body),
    heaviest_passes(Body, Weights, Whole, Last).

:- begin_tests(paths).

test(no_weights, Passes == 0-0) :-
    passes(anywhere, [], Passes).
test(exclusive_branches_do_not_add_up, Passes == 8-0) :-
    passes([x:1-9], [a-5, b-3, f-4, h-1], Passes).
test(each_back_edge_ends_a_pass, Passes == 25-0) :-
    passes([x:1-9], [a-5, g-20, b-3, h-1], Passes).
test(last_pass_ends_at_an_exit, Passes == 8-3) :-
    passes([x:5-9], [a-5, b-3, f-4, h-1], Passes).
test(last_pass_ends_anywhere, Passes == 8-7) :-
    passes(anywhere, [a-5, b-3, f-4, h-1], Passes).
test(fractions, Passes == 5r6-1r2) :-
    passes(anywhere, [a-1r2, h-1r3], Passes).
test(self_loop, Whole-Last == 4-0) :-
    edge(a:1-1, Back),
    body_new([], [], [Back], anywhere, Body),
    assertion(\+ body_runs_through(Body)),
    heaviest_passes(Body, [a-4], Whole, Last).

:- end_tests(paths).
