:- use_module(library(plunit)).
:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(library(maxcore), []).
:- use_module('../../prolog/maxcore/foreign').
:- use_module(solver_support).

maximum(Comparisons, Expression, Result) :-
    constraints(Comparisons, Constraints),
    poly(Expression, Poly),
    with_math(lp_maximum(Constraints, Poly, Result)).

entails(Comparisons, Comparison) :-
    constraints([Comparison|Comparisons], [Constraint|Constraints]),
    with_math(lp_entails(Constraints, Constraint)).

step(Source, Comparisons, Assignments, Target, Step) :-
    constraints(Comparisons, Guard),
    maplist(assignment, Assignments, Update),
    add_steps(Source, Guard, [to(Target, Update, [])], Step).

assignment(Name=Expression, Id-Poly) :-
    once(variable(Name, Id)),
    poly(Expression, Poly).

% The bounds without x.
upper_bounds(Comparisons, Expression, Bounds) :-
    poly(Expression, Poly),
    with_math(( step(1, Comparisons, [], 1, Step), step_upper_bounds(Step, Poly, [0], Bounds) )).

% Numbers on both sides of the limits of Prolog's and of C's small integers.
magnitude(N) :-
    member(Bits, [1, 31, 56, 57, 62, 63, 64, 200]),
    member(Offset, [-1, 0, 1]),
    N is 2^Bits+Offset.

:- begin_tests(foreign).

test(kinds_of_maximum, Results == [max(3), unbounded, empty]) :-
    maximum([7>=2*x], x, Bounded),
    maximum([x>=0], x, Unbounded),
    maximum([y>z, z>y], x, Empty),
    Results = [Bounded, Unbounded, Empty].
test(a_square_is_not_negative, Result == max(0)) :-
    maximum([], -(x*x), Result).
test(entailment) :-
    entails([x>y, y>z], x>=z+2),
    \+ entails([x>y, y>z], x>=z+3),
    entails([x>y], x=\=y),
    entails([x>y, y>x], z=:=5),
    \+ entails([x>0], x*y>=0).
test(constraints_may_have_fractions, Result == max(4)) :-
    maximum([3r2>=x/3], x, Result).
test(integers_cross_unchanged, [forall((magnitude(M), member(Sign, [1, -1]))), Result == max(N)]) :-
    N is Sign*M,
    maximum([N>=x], x, Result).
test(fractions_cross_unchanged, [forall((magnitude(N), magnitude(D))), Bounds == [Expected]]) :-
    Fraction is -N rdiv D,
    poly(Fraction*y+1r3, Expected),
    upper_bounds([], Fraction*y+1r3, Bounds).
test(fractions_survive_garbage_collection, Bounds == [Expected]) :-
    upper_bounds([y+2^70>=3*x], x, Bounds),
    garbage_collect,
    poly((y+2^70)/3, Expected).
test(bounds_have_no_locals_and_no_avoided_variables, Bounds-None == [Expected]-[]) :-
    upper_bounds([x>=t(0), y>x], t(0), Bounds),
    poly(y-1, Expected),
    upper_bounds([x>=t(0)], t(0), None).
test(a_step_knows_the_sizes_of_earlier_calls_only, Before-After == unbounded-max(5)) :-
    constraints([5>=t(0)], Size),
    poly(t(0), Result),
    with_math(( add_steps(1, [], [to(2, [], Size), to(3, [], [])], First),
                Second is First+1,
                step_maximum(First, Result, Before),
                step_maximum(Second, Result, After)
              )).
test(image, Image == Expected) :-
    with_math(( step(1, [x>y], [x=x-y+2], 1, Step), step_image(Step, [0], Image) )),
    constraints([x>=3], Expected).
test(components, Components == [[7]-[], [2, 5]-[1, 4], [1]-[5]]) :-
    with_math(arc_components([5-2, 7-5, 2-1, 2-5, 1-1], Components)).
test(ranking, Strict-Decrease-Ranking == [Loop]-2-[1-[Expected]]) :-
    with_math(( step(0, [], [], 1, Entry),
                step(1, [x>y], [y=y+2], 1, Loop),
                steps_ranking([Loop], [Entry], Strict, Decrease, Ranking)
              )),
    poly(x-y, Expected).
test(no_ranking, fail) :-
    with_math(( step(0, [], [], 1, Entry),
                step(1, [x>y], [y=y-1], 1, Loop),
                steps_ranking([Loop], [Entry], _, _, _)
              )).
test(potential_with_fractions, Functions == [1-Expected]) :-
    poly(1, One),
    with_math(( step(0, [x>=0], [], 1, Entry),
                step(1, [x>=3], [x=x-3], 1, Loop),
                steps_potential([Loop],
                                [ demand(Loop, 1, -1, [Loop], One, none),
                                  demand(Loop, 0, 1, [Loop], [], none)
                                ],
                                [Entry], [], Functions, _)
              )),
    poly(x/3, Expected).
test(sessions_nest, Result == max(2)) :-
    poly(x, X),
    with_math(( step(1, [2>=x], [], 1, Outer),
                with_math(step(1, [9>=x], [], 1, _)),
                step_maximum(Outer, X, Result)
              )).
test(no_session, error(domain_error(maxcore_linear_question, _))) :-
    lp_maximum([], [], _).
test(malformed, [forall(malformed(Goal)), error(domain_error(maxcore_linear_question, _))]) :-
    with_math(Goal).

malformed(lp_maximum([lt([])], [], _)).
malformed(lp_maximum([], [[x]-1], _)).
malformed(lp_maximum([], [[-1]-1], _)).
malformed(lp_maximum([], [[0]-1r2], _)).
malformed(lp_maximum([], [[0]-0.5], _)).
malformed(lp_entails([], true)).
malformed(step_maximum(0, [], _)).
malformed(steps_ranking([], [], _, _, _)).
malformed(arc_components([a-b], _)).
malformed(technique(guessing)).

:- end_tests(foreign).
