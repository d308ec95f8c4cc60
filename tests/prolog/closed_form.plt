:- use_module(library(plunit)).
:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(library(random)).
:- use_module(library(terms), [mapargs/3]).
:- use_module(library(maxcore), []).
:- use_module('../../prolog/maxcore/poly').
:- use_module('../../prolog/maxcore/formula').
:- use_module('../../prolog/maxcore/foreign').
:- use_module('../../prolog/maxcore/sign').
:- use_module('../../prolog/maxcore/closed_form').
:- use_module(algebra_support).

% Tests write a step as Comparisons-Assignments, over the variables x, y and z.
steps(Written, Steps) :-
    maplist(step, Written, Steps).

step(Comparisons-Assignments, step(Guard, Update)) :-
    maplist(constraint, Comparisons, Guard),
    maplist(assignment, Assignments, Unordered),
    keysort(Unordered, Update).

assignment(V=Expression, V-P) :-
    formula(Expression, P).

constraint(A>=B, ge(P)) :- formula(A-B, P).
constraint(A>B, ge(P)) :- formula(A-B-1, P).
constraint(A=:=B, eq(P)) :- formula(A-B, P).
constraint(A=\=B, ne(P)) :- formula(A-B, P).

holds(State, Constraint) :-
    Constraint =.. [Relation, P],
    exact_value(P, State, Value),
    memberchk(Relation-Test, [ge-(>=), eq-(=:=), ne-(=\=)]),
    call(Test, Value, 0).

% Takes a random step that is enabled, with its local in -4..4.
next(Steps, State, Next) :-
    random_permutation(Steps, Shuffled),
    member(step(Guard, Update), Shuffled),
    between(1, 6, _),
    random_between(-4, 4, Local),
    Before = [t(0)-Local|State],
    maplist(holds(Before), Guard),
    !,
    maplist(updated(Update, Before), State, Next).

updated(Update, Before, V-Old, V-New) :-
    (   memberchk(V-P, Update)
    ->  exact_value(P, Before, New)
    ;   New = Old
    ).

% The states of a run of at most Limit steps, cut short where its values explode.
run(Steps, Limit, State, [State|States]) :-
    (   Limit > 0,
        forall(member(_-Value, State), abs(Value) < 10^200),
        next(Steps, State, Next)
    ->  Left is Limit-1,
        run(Steps, Left, Next, States)
    ;   States = []
    ).

% The solver knows variables by number.
numbered(Term, Numbered) :-
    (   nth0(Id, [x, y, z], V),
        Term == V
    ->  Numbered = Id
    ;   compound(Term)
    ->  mapargs(numbered, Term, Numbered)
    ;   Numbered = Term
    ).

named(Numbered, Formula) :-
    formula_subst(Numbered, [0-[[x]-1], 1-[[y]-1], 2-[[z]-1]], Formula).

iterations(Written, Comparisons, Formula) :-
    steps(Written, Named),
    maplist(constraint, Comparisons, Constraints),
    numbered(Named-Constraints, Steps-Entry),
    with_math(closed_form_iterations(Steps, Entry, Numbered)),
    named(Numbered, Formula).

size(Written, Expression, Formula) :-
    steps(Written, Named),
    formula(Expression, P),
    numbered(Named-P, Steps-Poly),
    with_math(closed_form_size(Steps, Poly, n, Numbered)),
    named(Numbered, Formula).

nonneg(Comparisons, Expression) :-
    maplist(constraint, Comparisons, Named),
    formula(Expression, P),
    numbered(Named-P, Constraints-Poly),
    with_math(poly_nonneg(Constraints, Poly)).

iterations_hold(Written, Comparisons, Formula) :-
    steps(Written, Steps),
    maplist(constraint, Comparisons, Entry),
    forall(( between(1, 25, _),
             random_bindings([x, y, z], State),
             maplist(holds(State), Entry)
           ),
           ( formula_value(Formula, State, Bound),
             run(Steps, 80, State, [_|States]),
             length(States, Count),
             Count =< Bound
           )).

size_holds(Written, Expression, Formula) :-
    steps(Written, Steps),
    forall(( between(1, 6, _),
             random_bindings([x, y, z], State),
             random_between(0, 5, Count),
             formula_value(Formula, [n-Count|State], Bound),
             run(Steps, Count, State, States),
             member(Reached, States)
           ),
           ( expression_value(Expression, Reached, Value),
             Value =< Bound
           )).

random_update(V, Others, V=K*V+C*Other) :-
    random_member(K, [-2, -1, 0, 1, 1, 1, 1, 2, 3]),
    random_member(C, [-2, -1, 0, 1, 1]),
    random_member(Other, Others).

random_comparison(Comparison) :-
    random_member(A, [x, x, y, z, -x, x+y, x*x, y*z, x*z+z, 3]),
    random_member(B, [0, 0, 1, y, z, y*y, -2, 2*x]),
    random_member(Comparison, [A>B, A>B, A>=B, A>=B, A>B, A=\=B, A=:=B]).

random_comparisons(Least, Most, Comparisons) :-
    random_between(Least, Most, Count),
    length(Comparisons, Count),
    maplist(random_comparison, Comparisons).

random_step([t(0)>=(-1), 3>=t(0)|Guard]-[X, Y, Z]) :-
    random_comparisons(1, 3, Guard),
    random_update(x, [y, y, z, y*y, y*z, z^3, 1, x*y, t(0)], X),
    random_update(y, [z, z, z*z, 1, 1, x], Y),
    random_update(z, [1, 1, 1, y], Z).

random_loop(Steps) :-
    random_step(Guard-Update),
    random_step(OtherGuard-OtherUpdate),
    random_member(Others, [[], [], [], [OtherGuard-Update], [Guard-OtherUpdate]]),
    Steps = [Guard-Update|Others].

:- begin_tests(sign).

sign_case([], x*x+y*y-2*x*y).
sign_case([], 4*x*x+4*x*y+y*y).
sign_case([], x*x-x).
sign_case([x>0, y>0], x*y-x).
sign_case([x>=y, z>=0], x*z-y*z).
sign_case([0>x], -(x^5)-1).
sign_case([x=\=0], x^4-1).
sign_case([x*y=:=0, x>0], -y*y).

test(proved, forall(sign_case(Comparisons, Expression))) :-
    nonneg(Comparisons, Expression),
    \+ nonneg(Comparisons, Expression-1).

test(sound) :-
    for_seeds(300,
              ( random_comparisons(0, 3, Comparisons),
                random_member(A, [x*x, x*y, x^3, (x-y)^2, x*x*z, y*z]),
                random_member(B, [0, 1, x, -y, x*y, z*z]),
                (   nonneg(Comparisons, A-B)
                ->  maplist(constraint, [B>A|Comparisons], Refutation),
                    \+ ( between(-3, 3, X), between(-3, 3, Y), between(-3, 3, Z),
                         maplist(holds([x-X, y-Y, z-Z]), Refutation) )
                ;   true
                ) )).

:- end_tests(sign).

:- begin_tests(closed_form).

ends([[y>x]-[x=5*x, y=3*y]], [x>0], "O(log n)").
ends([[y*y>x, x>0]-[x=7*x+z*z, y=2*y]], [], "O(log n)").
ends([[y>x*x, x=\=0]-[x= -3*x, y=4*y+z]], [], "O(log n)").
ends([[y>x, x>0]-[x=2*x, y=y+z]], [], "O(log n)").
ends([[x>0]-[x=x-y*y, y=y+1]], [], "O(n)").
ends([[x>0]-[x=x+y*y*z, y=y+z*z]], [0>z], "O(n)").
ends([[x>0]-[x=y, y= -x]], [], "O(1)").
ends([[y*y>0, z*x+z>0]-[x=x+3*y, y= -x-y]], [], "O(1)").
ends([[x>0, 1000>x]-[x=3*x]], [], "O(1)").
ends([[x>y, y>0, 9*y>x]-[x=2*x, y=5*y]], [], "O(1)").
ends([[x+y>z, z>0]-[x=2*x+y*y, y=2*y-y*y, z=3*z]], [], "O(log n)").
ends([[x>z, z>0]-[x=2*x, z=5*z], [y>z, z>0]-[x=2*x, z=5*z]], [], "O(log n)").
ends([[x>y, y>0]-[x=3*x, y=4*y], [x>y, y>0]-[x=x, y=7*y]], [], "O(log n)").
ends([[x>y, y>0, t(0)>=2]-[y=t(0)*y]], [], "O(log n)").

test(iterations, [forall(ends(Steps, Entry, Expected)), Class == Expected]) :-
    iterations(Steps, Entry, Formula),
    formula_class(Formula, Class, _),
    for_seeds(2, iterations_hold(Steps, Entry, Formula)).

endless([[y>x]-[x=5*x, y=3*y]], [x>=0]).
endless([[y>x*x]-[x= -3*x, y=4*y+z]], []).
endless([[x>0]-[x=x+y*y*z, y=y+z*z]], [0>=z]).
endless([[x=\=0]-[x=y, y= -x]], []).
endless([[x>0]-[x= -x], [0>x]-[x= -x]], []).
endless([[x>y, y>0]-[x=3*x, y=4*y], [x>y, y>0]-[x=2*x, y=2*y]], []).
endless([[x>y, y>0, t(0)>=1]-[y=t(0)*y]], []).
endless([[x>0]-[x=(x+y+z)^5, y=(x-z)^4, z=x*y*z]], []).

test(no_bound, [forall(endless(Steps, Entry)), fail]) :-
    iterations(Steps, Entry, _).

grows([[]-[x=x+y*y, y=y+1]], x, "O(n^3)").
grows([[]-[x=2*x+y, y= -5*x-2*y]], x+y, "O(n)").
grows([[]-[x=x-y*y]], x, "O(n)").
grows([[]-[x=x+y*y], []-[x=x+z]], x, "O(n^3)").
grows([[]-[x=y+1, y=x], []-[x=z*z]], x, "O(n^2)").
grows([[]-[x=x+y, y=x]], x, "2^O(n)").
grows([[]-[x=x*y, y=y+1]], x, "2^O(n log n)").
grows([[]-[x=x*x]], x, "2^2^O(n)").
grows([[t(0)>=0, y>=t(0)]-[x=x+t(0)]], x, "O(n^2)").

test(size, [forall(grows(Steps, Expression, Expected)), Class == Expected]) :-
    size(Steps, Expression, Formula),
    formula_class(Formula, Class, _),
    for_seeds(2, size_holds(Steps, Expression, Formula)).

test(unconfined_local, fail) :-
    size([[t(0)>=0]-[x=x+t(0)]], x, _).

test(random_iterations, true(Bounded >= 25)) :-
    flag(bounded, _, 0),
    for_seeds(150,
              ( random_loop(Steps),
                random_comparisons(0, 1, Entry),
                (   iterations(Steps, Entry, Formula)
                ->  flag(bounded, Count, Count+1),
                    iterations_hold(Steps, Entry, Formula)
                ;   true
                ) )),
    flag(bounded, Bounded, 0).

test(random_sizes) :-
    for_seeds(100,
              ( random_loop(Steps),
                random_member(Expression, [x, -x, x-y, y*y, x*z-y*y]),
                size(Steps, Expression, Formula),
                size_holds(Steps, Expression, Formula) )).

:- end_tests(closed_form).
