:- module(maxcore_formula_upper,
          [ formula_upper/3             % +F, :Peak, -G
          ]).
:- use_module(library(apply), [convlist/3, foldl/4, maplist/3, partition/4]).
:- use_module(library(ordsets), [ord_intersect/2]).
:- use_module(library(lists), [member/2]).
:- use_module(library(pairs), [group_pairs_by_key/2]).
:- use_module('../poly').
:- use_module(shape).
:- use_module(order).
:- use_module(build).
:- use_module(compact).
:- set_prolog_flag(optimise, true).

:- meta_predicate formula_upper(+, 2, -).

/** <module> Maximising a formula

This is interval arithmetic with formulas as end points. Every function is
monotone in its arguments, so it is enough to know on which side each plain
polynomial has to be bounded. A lower bound on P is an upper bound on -P, negated.
*/

%!  formula_upper(+F, :Peak, -G) is semidet.
%
%   G is an upper bound on F, given that call(Peak, Poly, Formula) bounds a plain
%   polynomial from above, or fails. Peak is asked for the largest plain
%   polynomials in F, and never for a constant.

formula_upper(F, Peak, G) :-
    upper(Peak, F, G).

upper(Peak, F, G) :-
    formula_parts(F, Plain, Rest),
    (   Rest == []
    ->  peak(Peak, Plain, G)
    ;   distributed(Plain, Rest, Alternatives),
        maplist(upper(Peak), Alternatives, Uppers)
    ->  formula_max(Uppers, G)
    ;   peak(Peak, Plain, PlainUpper),
        rest_upper(Peak, Rest, RestUpper),
        poly_add(PlainUpper, RestUpper, G)
    ).

lower(Peak, F, G) :-
    poly_neg(F, Opposite),
    upper(Peak, Opposite, Upper),
    poly_neg(Upper, G).

peak(Peak, P, G) :-
    (   poly_const(_, P)
    ->  G = P
    ;   once(call(Peak, P, G))
    ).

% x + nat(y - x) is max(x, y), which needs no lower bound on x.
distributed(Plain, [[nat(F)]-K], [Plain, Sum]) :-
    K > 0,
    poly_vars(Plain, Outside),
    poly_vars(F, Inside),
    ord_intersect(Outside, Inside),
    poly_scale(K, F, Scaled),
    poly_add(Plain, Scaled, Sum).

rest_upper(Peak, F, G) :-
    (   increasing_in(F, Factor),
        factor_upper(Peak, Factor, Upper),
        formula_integer(Upper),
        poly_degree(F, Degree),
        length(Upper, Terms),
        Terms^Degree =< 64
    ->  poly_subst(F, [Factor-Upper], G)
    ;   maplist(keyed_by_functions, F, Keyed),
        keysort(Keyed, Sorted),
        group_pairs_by_key(Sorted, Groups),
        maplist(group_upper(Peak), Groups, Uppers),
        poly_sum(Uppers, G)
    ).

% F has negative terms, but rises with its only factor, as n^2 - n does on the
% natural numbers.
increasing_in(F, Factor) :-
    once(( member(_-C, F), C < 0 )),
    poly_vars(F, [Factor]),
    factor_nonneg(Factor),
    monomial_integer([Factor]),
    poly_subst(F, [Factor-[[]-1, [Factor]-1]], Next),
    poly_sub(Next, F, Increase),
    evidently_nonneg(Increase).

keyed_by_functions(M-C, Functions-(Variables-C)) :-
    partition(variable, M, Variables, Functions).

variable(Factor) :-
    \+ factor_arguments(Factor, _).

% An upper bound on Weight*M, for a plain Weight.
group_upper(Peak, M-Terms, G) :-
    keysort(Terms, Weight),
    (   Weight = [[]-C],
        M = [Factor]
    ->  (   C > 0
        ->  factor_upper(Peak, Factor, Bound)
        ;   factor_lower(Peak, Factor, Bound)
        ),
        poly_scale(C, Bound, G)
    ;   monomial_nonneg(M)
    ->  peak(Peak, Weight, Upper),
        formula_nat(Upper, Positive),
        (   Positive == []
        ->  maplist(least_magnitude(Peak), M, Lowers),
            poly_product([Upper|Lowers], G)
        ;   times_magnitudes(Peak, M, Positive, G)
        )
    ;   magnitude(Peak, Weight, Front),
        times_magnitudes(Peak, M, Front, G)
    ).

times_magnitudes(Peak, M, Front, Product) :-
    monomial_powers(M, Powers),
    foldl(times_magnitude(Peak), Powers, Front, Product).

times_magnitude(Peak, Factor-Exponent, Product0, Product) :-
    (   factor_nonneg(Factor)
    ->  factor_upper(Peak, Factor, Magnitude)
    ;   magnitude(Peak, [[Factor]-1], Magnitude)
    ),
    compact_product(Product0, Magnitude, Exponent, Product).

magnitude(Peak, F, G) :-
    poly_neg(F, Opposite),
    maplist(upper(Peak), [F, Opposite], Uppers),
    formula_max([[]|Uppers], G).

% Only single terms are kept, so that their product stays a single term.
least_magnitude(Peak, Factor, G) :-
    (   factor_nonneg(Factor),
        factor_lower(Peak, Factor, Lower),
        formula_nat(Lower, Least),
        Least = [_]
    ->  G = Least
    ;   G = []
    ).

factor_upper(Peak, Factor, G) :-
    factor_arguments(Factor, Fs),
    maplist(upper(Peak), Fs, Uppers),
    (   Uppers == Fs
    ->  G = [[Factor]-1]
    ;   Factor = pow(_, _),
        Uppers = [Base, Exponent]
    ->  formula_max([[[]-1], Base], Safe),
        formula_pow(Safe, Exponent, G)
    ;   formula_rebuild(Factor, Uppers, G)
    ).

factor_lower(Peak, Factor, G) :-
    factor_arguments(Factor, Fs),
    convlist(lower(Peak), Fs, Lowers),
    (   Lowers == Fs
    ->  G = [[Factor]-1]
    ;   Lowers \== [],
        Factor \= pow(_, _)             % its constructor may round up
    ->  formula_rebuild(Factor, Lowers, G)
    ;   factor_nonneg(Factor),
        factor_least(Factor, Least),
        poly_const(Least, G)
    ).
