:- module(maxcore_sign,
          [ poly_nonneg/2,              % +Constraints, +Poly
            constraints_empty/1         % +Constraints
          ]).
:- use_module(library(apply), [foldl/4, include/3, maplist/2, maplist/3, partition/4]).
:- use_module(library(lists), [append/3, member/2, select/3]).
:- use_module(library(ordsets), [ord_intersect/2, ord_union/2]).
:- use_module(poly).
:- use_module(foreign).
:- use_module(sign/lemmas).

/** <module> Signs of polynomials

A linear program that takes each product for a new unknown has at least the
solutions of the constraints, so it proves them empty if it has none. It gains
strength from lemmas about the products (sign/lemmas.pl), and these gain from
knowing the sign of each factor, on which we split cases. Every variable is an
integer. Both predicates need an open session of with_math/1.
*/

%!  poly_nonneg(+Constraints:list, +Poly) is semidet.
%
%   Poly >= 0 wherever Constraints hold. Failure proves nothing.

poly_nonneg(Constraints, Poly) :-
    (   poly_const(C, Poly),
        C >= 0
    ->  true
    ;   poly_primitive(Poly, _, Integral),
        poly_sub([[]-(-1)], Integral, Below),
        poly_vars(Poly, Variables),
        connected(Variables, Constraints, Relevant),
        constraints_empty([ge(Below)|Relevant])
    ).

connected(Variables, Constraints, Connected) :-
    partition(mentions(Variables), Constraints, Near, Far),
    (   Near == []
    ->  Connected = []
    ;   maplist(constraint_vars, Near, Sets),
        ord_union(Sets, Reached),
        append(Near, Further, Connected),
        connected(Reached, Far, Further)
    ).

mentions(Variables, Constraint) :-
    constraint_vars(Constraint, Own),
    ord_intersect(Variables, Own).

constraint_vars(Constraint, Variables) :-
    arg(1, Constraint, P),
    poly_vars(P, Variables).

%!  constraints_empty(+Constraints:list) is semidet.
%
%   No integers satisfy Constraints. Failure proves nothing.

constraints_empty(Constraints) :-
    empty(Constraints, 4).

empty(Constraints0, Splits) :-
    sort(Constraints0, Constraints),
    partition(disequality, Constraints, Disequalities, Convex),
    (   member(Constraint, Constraints),
        absurd(Constraint)
    ->  true
    ;   lp_maximum(Convex, [], empty)
    ->  true
    ;   \+ maplist(linear, Constraints),
        eliminated(Constraints, Fewer)
    ->  empty(Fewer, Splits)
    ;   ranges(Convex, Ranges),
        sign_lemmas(Convex, Ranges, Lemmas),
        append(Lemmas, Convex, Strengthened),
        (   Lemmas \== [],
            lp_maximum(Strengthened, [], empty)
        ->  true
        ;   Splits > 0,
            Left is Splits-1,
            once(cases(Disequalities, Convex, Ranges, Cases)),
            forall(member(Case, Cases), empty(Case, Left))
        )
    ).

disequality(ne(_)).

absurd(ne([])).
absurd(ge([[]-C])) :-
    C < 0.
absurd(eq([[]-C|Terms])) :-
    (   Terms == []
    ->  true
    ;   poly_primitive(Terms, K, _),
        denominator(C rdiv K) > 1
    ).

linear(Constraint) :-
    arg(1, Constraint, P),
    poly_linear(P).

% Substitutes away a variable that a linear equality defines.
eliminated(Constraints, Fewer) :-
    select(eq(P), Constraints, Others),
    poly_linear(P),
    poly_primitive(P, _, Primitive),
    select([V]-C, Primitive, Rest),
    abs(C) =:= 1,
    \+ ( Rest = [_,_|_], high_power(V, Others) ),
    !,
    Opposite is -C,
    poly_scale(Opposite, Rest, Image),
    maplist(substituted([V-Image]), Others, Fewer).

high_power(V, Constraints) :-
    member(Constraint, Constraints),
    arg(1, Constraint, P),
    member(M-_, P),
    append(_, [V, V, V|_], M).

substituted(Update, Constraint, Result) :-
    Constraint =.. [Relation, P],
    poly_subst(P, Update, Q),
    Result =.. [Relation, Q].

% Variable-(Low-High) for each factor of a product; an end may be `none`.
ranges(Constraints, Ranges) :-
    foldl(product_terms, Constraints, Terms, []),
    poly_vars(Terms, Variables),
    length(Variables, Count),
    Count =< 12,
    maplist(range(Constraints), Variables, Ranges).

product_terms(Constraint, Terms, Tail) :-
    arg(1, Constraint, P),
    include(product_term, P, Products),
    append(Products, Tail, Terms).

product_term([_,_|_]-_).

range(Constraints, V, V-(Low-High)) :-
    (   lp_maximum(Constraints, [[V]-1], max(High0))
    ->  High = High0
    ;   High = none
    ),
    (   lp_maximum(Constraints, [[V]-(-1)], max(Depth))
    ->  Low is -Depth
    ;   Low = none
    ).

cases([ne(P)|Disequalities], Convex, _, [[Above|Rest], [Below|Rest]]) :-
    append(Disequalities, Convex, Rest),
    strict_signs(P, Above, Below).
cases([], Convex, Ranges, [[Above|Convex], [Below|Convex], [eq(P)|Convex]]) :-
    member(V-(Low-High), Ranges),
    ( Low == none -> true ; Low =< 0 ),
    ( High == none -> true ; High >= 0 ),
    poly_var(V, P),
    strict_signs(P, Above, Below).

strict_signs(P, ge(Above), ge(Below)) :-
    poly_add_const(P, -1, Above),
    poly_sub([[]-(-1)], P, Below).
