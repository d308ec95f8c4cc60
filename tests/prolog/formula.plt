:- use_module(library(plunit)).
:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(library(random)).
:- use_module('../../prolog/maxcore/poly').
:- use_module('../../prolog/maxcore/formula').
:- use_module('../../prolog/maxcore/formula/coarse').
:- use_module('../../prolog/maxcore/formula/uniform').
:- use_module(algebra_support).

names([n-n, x-x, y-y, z-z]).

text(F, Text) :-
    names(Names),
    formula_text(F, Names, Text).

:- begin_tests(formula_examples).

written(nat(nat(x)-1), "nat(x - 1)").
written(nat(2*x), "2*nat(x)").
written(nat(x*x), "x^2").
written(max(x, 0), "nat(x)").
written(max(nat(x), nat(y)), "max(x, y, 0)").
written(max(nat(x)+2, nat(x+1)), "nat(x) + 2").
written(max(nat(x)+nat(y), nat(x)+nat(z)), "max(y, z, 0) + nat(x)").
written(max(nat(x)*2, nat(x), nat(y)), "max(2*x, y, 0)").
written(max(nat(x), nat(-x)), "abs(x)").
written(max(1-x, x+1, 0), "abs(x) + 1").
written(max(abs(x), 2*y, 5*y, -2), "max(abs(x), 5*y)").
written(floor(log(2, 100)), "6").
written(ceil(nat(n)/2), "ceil(nat(n)/2)").
written(floor((nat(n)+1)/2), "ceil(nat(n)/2)").
written(ceil(nat(n)*(nat(n)+1)/2), "nat(n)*(nat(n) + 1)/2").
written(nat(nat(n)*(nat(n)-1)/2), "nat(n)*(nat(n) - 1)/2").
written(nat(n)*nat(x)+nat(n)+3, "nat(n)*(nat(x) + 1) + 3").
written(nat(y-x+1), "nat(y - x + 1)").
written(nat(10-x), "nat(10 - x)").
written(-x-y, "-x - y").
written(log(2, nat(x)), "log(2, x)").
written(log(2, x)*(nat(x)+1), "(nat(x) + 1)*log(2, x)").
written(log(3r2, 1), "0").
written(2^(log(2, x)+1), "2*max(x, 1)").
written(3^log(2, x), "max(x, 1)^2").
written(2^(nat(x)+1), "2*2^nat(x)").
written((nat(y)+2)^nat(x), "max(nat(y) + 2, 1)^nat(x)").

test(text, [forall(written(Expression, Expected)), Text == Expected]) :-
    formula(Expression, F),
    text(F, Text).

ordered(nat(x), nat(x+1)).
ordered(nat(x+1), nat(x)+1).
ordered(nat(x-y), nat(x)+nat(-y)).
ordered(x, abs(x)).
ordered(nat(x), x*x+0*y+nat(x)).
ordered(nat(x)*nat(y), nat(x+1)*max(y, z, 0)).
ordered(nat(x), nat(x)^2).
ordered(ceil(nat(x)/2), nat(x)+1).
ordered(max(x, y), nat(x)+nat(y)).
ordered(max(x, y), max(x, y, z)).
ordered(log(3, x), log(2, x+1)).
ordered(1, 2^nat(x)).

test(order, forall(ordered(A, B))) :-
    formula(A, F),
    formula(B, G),
    formula_leq(F, G),
    \+ formula_leq(G, F).

class(5-nat(x), "O(1)", 0).
class(nat(5-x), "O(n)", 1).
class(log(2, x*x), "O(log n)", 1).
class(nat(x)*log(2, y), "O(n log n)", 2).
class(nat(x)*y+log(2, x)^3, "O(n^2)", 2).
class(log(2, y*2^nat(x)), "O(n)", 1).
class(2^nat(x)+nat(y), "O(2^n)", none).
class(2^nat(x+y), "O(4^n)", none).
class(nat(y)*3^nat(x), "2^O(n)", none).
class(2^(x*x), "2^O(n^2)", none).
class(2^(2^nat(x)), "2^2^O(n)", none).

test(class, [forall(class(Expression, Class, Degree)), Found == Class-Degree]) :-
    formula(Expression, F),
    formula_class(F, C, D),
    Found = C-D.

tidied(nat(x)+nat(x+1), "2*nat(x) + 1").
tidied(nat(x)+nat(-x), "abs(x)").
tidied(nat(x)+nat(x+100), "nat(x + 100) + nat(x)").
tidied(log(2, nat(y)*2^nat(x)), "nat(x) + log(2, y)").

test(tidy, [forall(tidied(Expression, Expected)), Text == Expected]) :-
    formula(Expression, F),
    formula_tidy(F, G),
    text(G, Text).

test(exact_logarithm, Values == [3, 3, 4]) :-
    formula(ceil(log(3, x)), F),
    findall(V, ( member(X, [26, 27, 28]), formula_value(F, [x-X], V) ), Values).
test(astronomical, fail) :-
    formula(2^(2^nat(x)), F),
    formula_value(F, [x-100], _).
test(unbound_leaves, Term == nat(X-Y)) :-
    formula(nat(x-y), F),
    formula_term(F, [x-X, y-Y], Term).

difference_at_most_n([[x]-1, [y]-(-1)], [[n]-1]).

test(upper_asks_for_whole_polynomials, Text == "nat(n)*(nat(n) - 1)/2") :-
    formula(nat(x-y)*(nat(x-y)-1)/2, F),
    formula_upper(F, difference_at_most_n, G),
    text(G, Text).
test(upper_without_a_peak, fail) :-
    formula(nat(y-x), F),
    formula_upper(F, difference_at_most_n, _).

nest(I, Inner, F) :-
    formula(nat(t(I))+1, Count),
    poly_add_const(Inner, 1, Body),
    poly_mul(Count, Body, Product),
    formula_compact(Product, F).

follow(I, Rest, F) :-
    formula(nat(I*x-y+I)*nat(z), Loop),
    poly_add(Loop, Rest, Sum),
    formula_compact(Sum, F).

test(compact, [forall(member(Step-Count-Degree, [nest-20-20, follow-300-2]))]) :-
    numlist(1, Count, Levels),
    foldl(Step, Levels, [], F),
    formula_growth(F, growth(0, Degree, 0)),
    formula_size(F, Size),
    Size =< 250.

:- end_tests(formula_examples).

:- begin_tests(formula_properties).

random_formula(Functions, F) :-
    random_between(1, 4, Depth),
    random_expression(Functions, Depth, Expression),
    formula(Expression, F).

at_random_points(At, Goal) :-
    forall(( between(1, 8, _), random_bindings([x, y, z], At) ), Goal).

at_most(F, G, At) :-
    exact_value(F, At, A),
    exact_value(G, At, B),
    A =< B+(abs(B)+1) rdiv 10^6.

% Prolog would take the sign of -2^x for a part of the number.
read_back(Text, Expression) :-
    atomic_list_concat(Parts, -, Text),
    atomic_list_concat(Parts, '- ', Spaced),
    term_string(Expression, Spaced).

test(constructors_keep_the_value) :-
    for_seeds(600,
              ( random_expression([], 4, Expression),
                formula(Expression, F),
                at_random_points(At, ( expression_value(Expression, At, Value),
                                       exact_value(F, At, Value) )) )).

test(text_reads_back) :-
    for_seeds(300,
              ( random_formula([log, pow], F),
                text(F, Text),
                read_back(Text, Expression),
                at_random_points(At, ( expression_value(Expression, At, Value),
                                       exact_value(F, At, Value) )) )).

test(value_is_the_floor) :-
    for_seeds(150,
              ( random_formula([log, pow], F),
                at_random_points(At, ( formula_value(F, At, Floor),
                                       exact_value(F, At, Value),
                                       abs(Floor+1r2-Value) =< 1r2+(abs(Value)+1) rdiv 10^6 )) )).

test(order_is_sound) :-
    for_seeds(1000,
              ( random_expression([log], 1, A),
                random_expression([log], 2, B),
                formula(A, F),
                formula(B, G),
                (   formula_leq(F, G)
                ->  at_random_points(At, at_most(F, G, At))
                ;   true
                ) )).

flat_and_absorbed(F, G) :-
    formula_flat(F, Flat),
    formula_absorbed(Flat, G).

test(coarsening_bounds_and_keeps_growth,
     forall(member(Coarsen, [formula_tidy, formula_compact, formula_flat, flat_and_absorbed,
                             formula_uniform]))) :-
    for_seeds(150,
              ( random_formula([log, pow], F),
                (   call(Coarsen, F, G)
                ->  true
                ;   formula_size(F, Size),
                    Size > 30,
                    G = F
                ),
                formula_growth(F, Before),
                formula_growth(G, After),
                After @=< Before,
                at_random_points(At, at_most(F, G, At)) )).

% The peak of P is a formula in n that exceeds P at the hidden point when n is 0.
hidden_peak(Hidden, P, Peak) :-
    maybe(0.9),
    exact_value(P, Hidden, Value),
    random_member(Slack, [0, 0, 1r2, 3]),
    formula(n+Value+Slack, Peak).

test(upper_is_sound) :-
    for_seeds(500,
              ( random_formula([log, pow], F),
                random_bindings([x, y, z], Hidden),
                (   formula_upper(F, hidden_peak(Hidden), G)
                ->  at_most(F, G, [n-0|Hidden])
                ;   true
                ) )).

test(substitution_keeps_the_value) :-
    for_seeds(200,
              ( random_formula([pow], F),
                formula(y-z, Image),
                formula_subst(F, [x-Image], G),
                at_random_points(At, ( expression_value(y-z, At, X),
                                       at_most(F, G, [x-X|At]),
                                       at_most(G, F, [x-X|At]) )) )).

:- end_tests(formula_properties).
