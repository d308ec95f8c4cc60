:- module(maxcore_formula_max,
          [ formula_max/2,              % +Fs, -F
            formula_nat/2,              % +F, -G
            formula_abs/2               % +F, -G
          ]).
:- use_module(library(apply), [foldl/4, maplist/3, exclude/3]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module('../poly').
:- use_module(shape).
:- use_module(order).
:- set_prolog_flag(optimise, true).

/** <module> Maxima in normal form

Every rewrite here keeps the value. The plain part of an alternative is never
taken apart, since an invariant may bound `x - y` but neither `x` nor `y`.
*/

%!  formula_nat(+F, -G) is det.
%
%   G is max(F, 0).

formula_nat(F, G) :-
    (   evidently_nonneg(F)
    ->  G = F
    ;   F = [[]-_]
    ->  G = []
    ;   plain_linear(F)
    ->  maximum_factor([[], F], G)
    ;   formula_max([[], F], G)
    ).

%!  formula_abs(+F, -G) is det.
%
%   G is |F|.

formula_abs(F, G) :-
    poly_neg(F, Opposite),
    (   formula_nonneg(F)
    ->  G = F
    ;   formula_nonneg(Opposite)
    ->  G = Opposite
    ;   F = [M-C],
        M = [_,_|_]
    ->  maplist(factor_abs, M, Magnitudes),
        K is abs(C),
        poly_product([[[]-K]|Magnitudes], G)
    ;   sort([F, Opposite], Alternatives),
        maximum_factor(Alternatives, G)
    ).

factor_abs(Factor, G) :-
    formula_abs([[Factor]-1], G).

%!  formula_max(+Fs:list, -F) is det.
%
%   F is the largest of the formulas Fs, of which there is at least one.

formula_max(Fs, F) :-
    sort(Fs, Distinct),
    (   Distinct = [F0]
    ->  F = F0
    ;   common_part(Distinct, Common),
        Common \== []
    ->  maplist(less(Common), Distinct, Rests),
        formula_max(Rests, Rest),
        poly_add(Common, Rest, F)
    ;   undominated(Distinct, Kept),
        foldl(alternatives, Kept, Flat, []),
        (   Flat = [F0]
        ->  F = F0
        ;   Kept = [F0]
        ->  F = F0
        ;   Flat == Distinct
        ->  maximum_factor(Flat, F)
        ;   formula_max(Flat, F)
        )
    ).

less(Common, F, Rest) :-
    poly_sub(F, Common, Rest).

% The constant and the terms that are not plain, as far as all of Fs have them.
common_part([F|Fs], Common) :-
    exclude(plain_term, F, Candidates),
    foldl(shared_terms, Fs, Candidates, Common).

plain_term(M-_) :-
    M \== [],
    monomial_plain(M).

shared_terms(F, Candidates, Shared) :-
    foldl(shared_term(F), Candidates, Shared, []).

shared_term(F, M-C, Shared, Tail) :-
    (   memberchk(M-D, F),
        C*D > 0
    ->  E is sign(C)*min(abs(C), abs(D)),
        Shared = [M-E|Tail]
    ;   Shared = Tail
    ).

% A maximum that is only scaled and shifted gives up its own alternatives.
alternatives(F, Flat, Tail) :-
    poly_split(F, C, Rest),
    (   Rest = [[Factor]-K],
        K > 0,
        inner_alternatives(Factor, Fs)
    ->  maplist(affine(K, C), Fs, Gs),
        append(Gs, Tail, Flat)
    ;   Flat = [F|Tail]
    ).

inner_alternatives(nat(F), [[], F]).
inner_alternatives(max(Fs), Fs).

affine(K, C, F, G) :-
    poly_scale(K, F, Scaled),
    poly_add_const(Scaled, C, G).

% Where 0 is implied it joins in, to dominate others, and then leaves again.
undominated(Fs, Kept) :-
    (   factor_nonneg(max(Fs))
    ->  highest_shifts([[]|Fs], Highest)
    ;   highest_shifts(Fs, Highest)
    ),
    length(Highest, Count),
    (   Count =< 12
    ->  (   member(F, Highest),
            poly_const(Floor, F)
        ->  true
        ;   Floor = none
        ),
        prune(Highest, Floor, [], Unordered)
    ;   Unordered = Highest
    ),
    sort(Unordered, Kept0),
    (   Kept0 = [[]|Others],
        factor_nonneg(max(Others))
    ->  Kept = Others
    ;   Kept = Kept0
    ).

% Of formulas that differ by a constant, only the largest stays.
highest_shifts(Fs, Highest) :-
    maplist(shift, Fs, Shifts),
    sort(0, @>=, Shifts, Descending),
    sort(1, @<, Descending, Firsts),
    maplist(unshift, Firsts, Highest).

shift(F, Rest-C) :-
    poly_split(F, C, Rest).

unshift(Rest-C, F) :-
    poly_add_const(Rest, C, F).

prune([], _, Kept, Kept).
prune([F|Fs], Floor, Kept0, Kept) :-
    (   ( member(G, Fs) ; member(G, Kept0) ),
        dominated(F, G, Floor)
    ->  prune(Fs, Floor, Kept0, Kept)
    ;   prune(Fs, Floor, [F|Kept0], Kept)
    ).

dominated(F, G, _) :-
    \+ ( plain_linear(F), plain_linear(G) ),
    formula_leq(F, G).
dominated(F, G, Floor) :-               % F lies below a mixture of G and the constant Floor
    Floor \== none,
    poly_split(F, A, RestF),
    poly_split(G, B, RestG),
    RestF = [M-C|_],
    RestG = [M-D|_],
    K is C rdiv D,
    K > 0,
    K < 1,
    A =< K*B + (1-K)*Floor,
    poly_scale(K, RestG, RestF).

% The factor for an ordered set of alternatives, with their content in front.
maximum_factor(Fs, F) :-
    foldl(content, Fs, 0, K),
    Inverse is 1 rdiv K,
    maplist(poly_scale(Inverse), Fs, Gs),
    (   Gs = [[], G]
    ->  F = [[nat(G)]-K]
    ;   F = [[max(Gs)]-K]
    ).

content(F, K0, K) :-
    (   F == []
    ->  K = K0
    ;   poly_primitive(F, C, _),
        K is gcd(numerator(K0), numerator(C)) rdiv lcm(denominator(K0), denominator(C))
    ).
