:- module(maxcore_closed_form_factors,
          [ factor_iterations/2         % +Steps, -Formula
          ]).
:- use_module(library(apply), [maplist/2, maplist/3, partition/4]).
:- use_module(library(lists), [member/2, reverse/2]).
:- use_module('../poly').
:- use_module('../formula').
:- use_module('../sign').
:- use_module(orbit).

/** <module> A race between two growth factors

Suppose that every guard implies 1 =< Q =< P + c, and that each step takes P to at
most a*P and Q to at least b*Q, where b > a >= 1. If step number n is taken,
counting from 0, then b^n =< Q =< P + c =< a^n * (nat(P0) + nat(c)), which
bounds n by a logarithm. Steps may differ and may use locals.
*/

%!  factor_iterations(+Steps:list, -Formula) is semidet.

factor_iterations(Steps, Formula) :-
    Steps = [step(Guard, _)|_],
    member(ge(Room), Guard),
    \+ has_local(Room),
    poly_split(Room, C, Terms),
    partition(positive_term, Terms, P, Negative),
    poly_neg(Negative, Q),
    maplist(poly_after(P), Steps, PImages),
    maplist(poly_after(Q), Steps, QImages),
    \+ memberchk(Q, QImages),
    poly_add_const(Q, -1, Started),
    maplist(implies(Started), Steps),
    maplist(implies(Room), Steps),
    factors(P, PImages, Q, QImages, Factors),
    once(( member(A, Factors), maplist(grows(-1, A, P), Steps, PImages) )),
    reverse(Factors, Descending),
    member(B, Descending),
    B > A,
    maplist(grows(1, B, Q), Steps, QImages),
    !,
    Base is B rdiv A,
    formula_nat(P, Start),
    Offset is max(C, 0),
    poly_add_const(Start, Offset, Goal),
    formula_log(Base, Goal, Logarithm),
    formula_floor(Logarithm, Last),
    poly_add_const(Last, 1, Formula).

positive_term(_-C) :-
    C > 0.

implies(P, step(Guard, _)) :-
    poly_nonneg(Guard, P).

grows(Direction, Factor, P, Step, Image) :-
    poly_scale(Factor, P, Multiple),
    poly_sub(Image, Multiple, Difference),
    poly_scale(Direction, Difference, Room),
    implies(Room, Step).

% Small factors, and those by which a step multiplies a term.
factors(P, PImages, Q, QImages, Factors) :-
    findall(K, (   member(K, [1, 3r2, 2, 3, 4, 5])
               ;   member(Poly-Images, [P-PImages, Q-QImages]),
                   member(M-C, Poly),
                   member(Image, Images),
                   memberchk(M-D, Image),
                   K is D rdiv C,
                   K > 1
               ),
            Found),
    sort(Found, Factors).
