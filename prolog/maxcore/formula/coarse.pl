:- module(maxcore_formula_coarse,
          [ formula_flat/2,             % +F, -G
            formula_unshifted/2,        % +F, -G
            formula_absorbed/2,         % +F, -G
            logarithm_by_factors/3      % +Base, +F, -G
          ]).
:- use_module(library(apply), [exclude/3, foldl/4, maplist/2, maplist/3, maplist/4, partition/4]).
:- use_module(library(lists), [append/2, last/2, member/2, selectchk/3, sum_list/2, max_list/2]).
:- use_module(library(pairs), [group_pairs_by_key/2, pairs_keys_values/3]).
:- use_module('../poly').
:- use_module(shape).
:- use_module(order).
:- use_module(build).
:- use_module(growth).
:- use_module(uniform).
:- set_prolog_flag(optimise, true).

/** <module> Coarser and smaller upper bounds

Each of these keeps the growth of a formula and gives away constant factors.
They work on _positive_ formulas: sums of products of factors that are never
negative, with positive coefficients. Replacing a factor of such a formula by
something larger makes the formula larger.
*/

%!  formula_flat(+F, -G) is semidet.
%
%   G >= F is positive, without rounding and without maxima of anything but
%   linear polynomials. Fails if it has too many products.

formula_flat(F, G) :-
    formula_parts(F, Plain, Rest),
    plain_positive(Plain, Front),
    maplist(term_positive, Rest, Terms),
    poly_sum([Front|Terms], G).

plain_positive(P, G) :-
    formula_nat(P, Nat),
    (   formula_plain(Nat),
        \+ poly_const(_, Nat)
    ->  G = [[nat(Nat)]-1]              % keeps x*x from being taken apart
    ;   G = Nat
    ).

term_positive(M-C, G) :-
    K is abs(C),
    (   C < 0,
        monomial_nonneg(M)
    ->  G = []
    ;   M = [Factor]
    ->  Sign is sign(C),
        factor_positive(Factor, Sign, Bound),
        poly_scale(K, Bound, G)
    ;   monomial_powers(M, Powers),
        foldl(times_power, Powers, [[]-K], G)
    ).

times_power(Factor-Exponent, Product0, Product) :-
    factor_positive(Factor, 1, Up),
    (   factor_nonneg(Factor)
    ->  Magnitude = Up
    ;   factor_positive(Factor, -1, Down),
        termwise_max([Up, Down], Magnitude)
    ),
    ( Exponent =:= 1 ; short(Magnitude) ),
    !,
    formula_power(Magnitude, Exponent, Power),
    length(Product0, Left),
    length(Power, Right),
    ( Left =< 1 ; Left*Right =< 400 ),
    !,
    poly_mul(Product0, Power, Expanded),
    (   Left > 1,
        \+ short(Expanded)
    ->  formula_absorbed(Expanded, Product)
    ;   Product = Expanded
    ).

short(F) :-
    length(F, Terms),
    Terms =< 24.

% factor_positive(+Factor, +Sign, -G): Sign*Factor =< G.
factor_positive(nat(F), _, G) :-
    !,
    formula_flat(F, G).
factor_positive(max(Fs), 1, G) :-
    Fs \= [_,_,_,_,_,_,_,_,_|_],
    maplist(plain_linear, Fs),
    !,
    maplist(poly_split, Fs, Constants, Cores),
    (   exclude(==([]), Cores, [_,_|_])
    ->  max_list([0|Constants], C),
        formula_max([[]|Cores], Max),
        poly_add_const(Max, C, G)
    ;   formula_max([[]|Fs], G)
    ).
factor_positive(max(Fs), Sign, G) :-
    !,
    maplist(signed_positive(Sign), Fs, Gs),
    (   Sign > 0
    ->  common_shifts(Gs, Alike),
        termwise_max(Alike, G)
    ;   maplist(formula_growth, Gs, Growths),
        pairs_keys_values(Keyed, Growths, Gs),
        keysort(Keyed, [_-G|_])
    ).
factor_positive(Factor, Sign, G) :-
    ( Factor = floor(F), Outward = -1 ; Factor = ceil(F), Outward = 1 ),
    !,
    signed_positive(Sign, F, Inner),
    Error is max(0, Sign*Outward),
    poly_add_const(Inner, Error, G).
factor_positive(log(Base, F), _, G) :-
    !,
    formula_flat(F, Argument),
    (   formula_factor(Argument, pow(_, _))
    ->  logarithm(Base, Argument, G)
    ;   formula_log(Base, Argument, G)
    ).
factor_positive(pow(Base, F), _, G) :-
    !,
    formula_flat(F, Exponent),
    (   number(Base)
    ->  Larger = Base
    ;   formula_flat(Base, Larger)
    ),
    formula_pow(Larger, Exponent, Power),
    still_positive(Power, G).
factor_positive(Variable, Sign, G) :-
    plain_positive([[Variable]-Sign], G).

% A constructor may have simplified a positive formula into one that is not.
still_positive(F, G) :-
    (   poly_vars(F, Factors),
        maplist(factor_nonneg, Factors),
        evidently_nonneg(F)
    ->  G = F
    ;   formula_flat(F, G)
    ).

signed_positive(Sign, F, G) :-
    poly_scale(Sign, F, Signed),
    formula_flat(Signed, G).

termwise_max(Fs, G) :-
    findall(Term, ( member(F, Fs), member(Term, F) ), Terms),
    keysort(Terms, Sorted),
    group_pairs_by_key(Sorted, Groups),
    maplist(largest_coefficient, Groups, G).

largest_coefficient(M-Cs, M-C) :-
    max_list(Cs, C).

%!  formula_unshifted(+F, -G) is det.
%
%   G >= F for a positive F. Of the factors nat(P + C) with one P, only the
%   largest is left.

formula_unshifted(F, G) :-
    common_shifts([F], [G]).

common_shifts(Fs, Gs) :-
    append(Fs, Terms),
    formula_shifts(Terms, Groups),
    foldl(raise_group, Groups, Update, []),
    maplist(substituted(Update), Fs, Gs).

substituted(Update, F, G) :-
    poly_subst(F, Update, G).

raise_group(Core-Offsets, Update, Tail) :-
    maplist(shifted(Core), Offsets, Factors),
    last(Factors, Highest),
    foldl(raise(Highest), Factors, Update, Tail).

shifted(Core, Offset, nat(F)) :-
    poly_add_const(Core, Offset, F).

raise(Highest, Factor, [Factor-[[Highest]-1]|Tail], Tail).

%!  logarithm_by_factors(+Base:rational, +F, -G) is semidet.
%
%   G is at least the logarithm of F, and has no exponential inside a logarithm.

logarithm_by_factors(Base, F, G) :-
    formula_flat(F, Positive),
    logarithm(Base, Positive, G).

% log2(Base) >= Base - 1 between 1 and 2, since the logarithm is concave.
logarithm(Base, F, G) :-
    binary_logarithm(F, Binary),
    (   Base >= 2
    ->  K is 1 rdiv msb(floor(Base))
    ;   K is 1 rdiv (Base-1)
    ),
    poly_scale(K, Binary, G).

% A positive formula is at most the sum of its coefficients times its largest
% monomial, and the logarithm of a product is at most the sum of those of its factors.
binary_logarithm(F, G) :-
    pairs_keys_values(F, Monomials, Coefficients),
    sum_list(Coefficients, Sum),
    bits(Sum, Bits),
    maplist(monomial_logarithm, Monomials, Logarithms),
    termwise_max(Logarithms, Largest),
    poly_add_const(Largest, Bits, G).

monomial_logarithm(M, G) :-
    maplist(factor_logarithm, M, Logarithms),
    poly_sum(Logarithms, G).

factor_logarithm(Factor, G) :-
    (   Factor = pow(Base, Exponent)
    ->  (   number(Base)
        ->  poly_const(Base, Argument)
        ;   still_positive(Base, Argument)
        ),
        binary_logarithm(Argument, Digits),
        still_positive(Exponent, Count),
        poly_mul(Digits, Count, G)
    ;   Factor = log(_, _)
    ->  G = [[Factor]-1]
    ;   formula_log(2, [[Factor]-1], G)
    ).

%!  formula_absorbed(+F, -G) is semidet.
%
%   G >= F for a positive F. A monomial that divides another is added to it, and
%   the factors that only the larger one has are raised to at least 1. Fails
%   if more than a few dozen products are left.

formula_absorbed(F, G) :-
    poly_split(F, C, Rest),
    maplist(keyed_by_degree, Rest, Keyed),
    sort(1, @>=, Keyed, Descending),
    pairs_keys_values(Descending, _, Terms),
    absorb(Terms, 32, Products),
    poly_sum(Products, Sum),
    poly_add_const(Sum, C, G).

keyed_by_degree(M-C, Degree-(M-C)) :-
    length(M, Degree).

absorb([], _, []).
absorb([M-C|Terms], Room, Products) :-
    (   M = [_]
    ->  keysort([M-C|Terms], Linear),
        Products = [Linear]
    ;   Room > 0,
        Left is Room-1,
        partition(divides(M), Terms, Divisors, Others),
        pairs_keys_values(Divisors, Monomials, Coefficients),
        sum_list([C|Coefficients], Sum),
        maplist(lifted(Monomials), M, Factors),
        poly_product([[[]-Sum]|Factors], Product),
        Products = [Product|Rest],
        absorb(Others, Left, Rest)
    ).

divides(M, Divisor-_) :-
    foldl(remove_factor, Divisor, M, _).

remove_factor(Factor, M, Rest) :-
    (   selectchk(Factor, M, Rest0)
    ->  Rest = Rest0
    ;   at_least_one(Factor, Lifted),
        selectchk(Lifted, M, Rest)
    ).

% An integer factor that all the divisors have needs no lifting: x =< x^2.
lifted(Divisors, Factor, [[Lifted]-1]) :-
    (   (   Divisors == []
        ;   monomial_integer([Factor]),
            forall(member(Divisor, Divisors), memberchk(Factor, Divisor))
        )
    ->  Lifted = Factor
    ;   at_least_one(Factor, Lifted)
    ).

at_least_one(Factor, Lifted) :-
    (   factor_least(Factor, Least),
        Least >= 1
    ->  Lifted = Factor
    ;   (   Factor = nat(F)
        ->  Fs = [F]
        ;   Factor = max(Fs0)
        ->  exclude(==([]), Fs0, Fs)
        ;   Fs = [[[Factor]-1]]
        ),
        sort([[[]-1]|Fs], Alternatives),
        Lifted = max(Alternatives)
    ).
