:- use_module(library(plunit)).
:- use_module(library(lists)).
:- use_module(library(random)).
:- use_module('../../prolog/maxcore/poly').
:- use_module(algebra_support).

:- begin_tests(poly).

test(representation, P == [[]-(-3), [x,y]-2]) :-
    formula(2*y*x-3, P).
test(cancellation, P == []) :-
    formula((x+y)*(x-y)-x^2+y^2, P).
test(constant, C-D == 0-1r2) :-
    poly_const(C, []),
    poly_const(D, [[]-1r2]).
test(not_constant, fail) :-
    poly_const(_, [[]-1, [x]-1]).
test(primitive, K-Q == 2r3-[[]-(-3), [x]-2]) :-
    formula(4*x/3-2, P),
    poly_primitive(P, K, Q).
test(inspection, C-Degree-Vars == 5-3-[x, y]) :-
    formula(x*x*y+5*y+1, P),
    poly_coef(P, y, C),
    poly_degree(P, Degree),
    poly_vars(P, Vars),
    \+ poly_linear(P).
test(substitution_is_simultaneous) :-
    for_seeds(200, substitution_commutes_with_evaluation).

substitution_commutes_with_evaluation :-
    random_between(-3, 3, K),
    random_member(E, [(x+K*y)^3, x*y*z-K, (x-y)*(y+z/2), z^2]),
    random_member(X, [y, x+K, y*z, K]),
    random_member(Y, [x, x^2-y, 0]),
    formula(E, P), formula(X, PX), formula(Y, PY),
    poly_subst(P, [x-PX, y-PY], Q),
    poly_from_terms(Q, Q),
    random_bindings([x, y, z], At),
    expression_value(X, At, VX),
    expression_value(Y, At, VY),
    expression_value(E, [x-VX, y-VY|At], Value),
    exact_value(Q, At, Value).

:- end_tests(poly).
