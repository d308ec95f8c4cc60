:- module(maxcore_sign_lemmas,
          [ sign_lemmas/3               % +Constraints, +Ranges, -Lemmas
          ]).
:- use_module(library(apply), [foldl/4]).
:- use_module(library(lists), [append/3, member/2, select/3]).
:- use_module(library(ordsets), [ord_memberchk/2, ord_subtract/3, ord_union/3]).
:- use_module('../poly').

/** <module> Linear facts about products

Each lemma is a product of two polynomials that are not negative, or comes from
k*(k - 1) >= 0, which holds for every integer k.
*/

%!  sign_lemmas(+Constraints:list, +Ranges:list(pair), -Lemmas:list) is det.
%
%   Lemmas follow from the ge/1 and eq/1 Constraints. Ranges has
%   Variable-(Low-High) for each factor of a product, with `none` for an open end.

sign_lemmas(Constraints, Ranges, Lemmas) :-
    findall(M, ( side(Constraints, P), member(M-_, P), M = [_,_|_] ), Found),
    sort(Found, Products),
    with_divisors(Products, Products, Monomials),
    findall(ge(Lemma),
            (   (   monomial_lemma(Monomials, Ranges, P)
                ;   square_lemma(Constraints, P)
                ;   constraint_product(Constraints, Ranges, Products, P)
                ),
                poly_primitive(P, _, Lemma)
            ),
            All),
    sort(All, Lemmas).

side(Constraints, P) :-
    member(Constraint, Constraints),
    constraint_side(Constraint, P).

constraint_side(ge(P), P).
constraint_side(eq(P), P).
constraint_side(eq(P), Q) :-
    poly_neg(P, Q).

with_divisors(Frontier, Known, Monomials) :-
    findall(Divisor, ( member(M, Frontier), select(_, M, Divisor), Divisor = [_,_|_] ), Found),
    sort(Found, Divisors),
    ord_subtract(Divisors, Known, New),
    ord_union(Known, New, More),
    length(More, Count),
    (   ( New == [] ; Count > 30 )
    ->  Monomials = Known
    ;   with_divisors(New, More, Monomials)
    ).

monomial_lemma(Monomials, Ranges, Lemma) :-
    member(M, Monomials),
    (   monomial_side(M, Ranges, Lemma)
    ;   sort(M, Variables),
        member(V, Variables),
        once(select(V, M, Rest)),
        monomial_side([V], Ranges, P),
        monomial_side(Rest, Ranges, Q),
        poly_mul(P, Q, Lemma)
    ).

% monomial_side(+M, +Ranges, -P) is nondet: P >= 0 bounds M by a number.
monomial_side([V], Ranges, P) :-
    memberchk(V-(Low-High), Ranges),
    (   bounding(1, [V], Low, P)
    ;   bounding(-1, [V], High, P)
    ).
monomial_side(M, Ranges, P) :-
    M = [_,_|_],
    monomial_powers(M, Powers),
    foldl(times_power(Ranges), Powers, size(1, 1, 1), size(Sign, Least, Most)),
    (   Sign =\= 0,
        End is Sign*Least,
        bounding(Sign, M, End, P)
    ;   Most \== none,
        member(Side, [1, -1]),
        Side =\= Sign,
        End is -Side*Most,
        bounding(Side, M, End, P)
    ).

bounding(Side, M, End, P) :-
    End \== none,
    C is -Side*End,
    poly_add_const([M-Side], C, P).

% size(Sign, Least, Most): the magnitude is in Least..Most; Sign is 0 if unknown.
times_power(Ranges, V-Exponent, size(Sign0, Least0, Most0), size(Sign, Least, Most)) :-
    memberchk(V-(Low-High), Ranges),
    (   Low \== none, Low >= 0
    ->  Own = 1, Smallest = Low
    ;   High \== none, High =< 0
    ->  Own = -1, Smallest = -High
    ;   Own = 0, Smallest = 0
    ),
    (   Exponent mod 2 =:= 0
    ->  Sign = Sign0
    ;   Sign is Sign0*Own
    ),
    Least is Least0*Smallest^Exponent,
    (   memberchk(none, [Low, High, Most0])
    ->  Most = none
    ;   Most is Most0*max(-Low, High)^Exponent
    ).

% Squares of variables, and those that completing the square finds in a quadratic.
square_lemma(Constraints, Lemma) :-
    member(Constraint, Constraints),
    arg(1, Constraint, P),
    (   member([V, V]-_, P),
        poly_var(V, Root)
    ;   poly_degree(P, 2),
        completed_square(P, Root)
    ),
    member(Offset, [-1, 1]),
    poly_add_const(Root, Offset, Neighbour),
    poly_mul(Root, Neighbour, Lemma).

completed_square(P, Root) :-
    memberchk([V, V]-C, P),
    findall([]-D, member([V]-D, P), Constant),
    findall([W]-D, ( member(M-D, P), ( M = [V, W] ; M = [W, V] ) ), Mixed),
    append(Constant, Mixed, Terms),
    poly_from_terms(Terms, Derivative),
    (   poly_primitive(Derivative, _, Root)
    ;   K is 1 rdiv (4*C),
        poly_mul(Derivative, Derivative, Square),
        poly_scale(K, Square, Part),
        poly_sub(P, Part, Rest),
        completed_square(Rest, Root)
    ).

% Products that bring in no new unknown.
constraint_product(Constraints, Ranges, Products, Lemma) :-
    findall(P, ( side(Constraints, P), short(P), over_factors(P, Ranges) ), Sides),
    length(Sides, Count),
    Count =< 24,
    append(_, [P|Later], Sides),
    (   member(Q, Later)
    ;   member(V-_, Ranges),
        monomial_side([V], Ranges, Q)
    ),
    poly_mul(P, Q, Lemma),
    forall(( member(M-_, Lemma), M = [_,_|_] ), ord_memberchk(M, Products)).

short(P) :-
    P \= [_,_,_,_,_,_|_].

over_factors(P, Ranges) :-
    poly_vars(P, Variables),
    Variables \== [],
    forall(member(V, Variables), memberchk(V-_, Ranges)).
