:- module(maxcore_formula_tidy,
          [ formula_tidy/2              % +F, -G
          ]).
:- use_module(library(apply), [exclude/3, foldl/4, maplist/3]).
:- use_module(library(lists), [member/2, select/3]).
:- use_module('../poly').
:- use_module(shape).
:- use_module(order).
:- use_module(build).
:- use_module(coarse).
:- use_module(compact).
:- use_module(uniform).
:- set_prolog_flag(optimise, true).

/** <module> The form in which a bound is shown

The rewrites here make a formula shorter at a small price: most lose nothing
where the loops that it counts are entered at all.
*/

%!  formula_tidy(+F, -G) is det.
%
%   G >= F is easier to read, and grows no faster.

formula_tidy(F, G) :-
    tidy(F, Tidy),
    formula_shrink(Tidy, 60, G).

tidy(F0, F) :-
    exclude(obscure_deduction, F0, F1),
    maplist(tidy_term, F1, Terms),
    poly_sum(Terms, Sum),
    plain_series(Sum, F2),
    formula_shifts(F2, Groups),
    foldl(merge_shifts, Groups, F2, F3),
    merge_opposites(F3, F).

% A negative term is worth reading only if it is as simple as the n of n^2 - n.
obscure_deduction(M-C) :-
    C < 0,
    monomial_nonneg(M),
    member(Factor, M),
    factor_arguments(Factor, Fs),
    \+ ( Factor = nat(_), Fs = [F], formula_plain(F) ).

tidy_term(M-C, G) :-
    (   C > 0,
        ( M = [_] ; forall(member(Factor, M), factor_nonneg(Factor)) )
    ->  monomial_powers(M, Powers),
        foldl(times_tidy, Powers, [[]-C], G)
    ;   formula_factor([M-C], pow(_, _))
    ->  (   formula_flat([M-C], Flat)
        ->  G = Flat
        ;   formula_uniform([M-C], G)
        )
    ;   G = [M-C]
    ).

times_tidy(Factor-Exponent, Product0, Product) :-
    tidy_factor(Factor, Tidy),
    compact_product(Product0, Tidy, Exponent, Product).

tidy_factor(Factor, G) :-
    (   Factor = log(Base, F),
        formula_factor(F, pow(_, _))
    ->  (   logarithm_by_factors(Base, F, Sum)
        ->  G = Sum
        ;   formula_uniform([[Factor]-1], G)
        )
    ;   factor_arguments(Factor, Fs),
        maplist(tidy, Fs, Gs),
        Gs \== Fs
    ->  formula_rebuild(Factor, Gs, G)
    ;   G = [[Factor]-1]
    ).

% nat(n - 1)*(nat(n - 1) + 1) is nat(n)*(nat(n) - 1) for every integer n.
plain_series(F, G) :-
    (   select([nat(P), nat(P)]-C, F, Rest),
        P = [[]-(-1)|Core],
        formula_plain(P),
        formula_integer(P),
        C > 0,
        select([nat(P)]-C, Rest, Others),
        \+ ( member(M-_, Others), memberchk(nat(P), M) )
    ->  formula_nat(Core, N),
        poly_add_const(N, -1, Less),
        poly_product([[[]-C], N, Less], Series),
        poly_add(Others, Series, G)
    ;   G = F
    ).

% nat(x + 1) =< nat(x) + 1, with equality from x = 0 on. The longer the formula,
% the wider the gaps that are worth closing.
merge_shifts(Core-[Lowest|Offsets], F, G) :-
    (   Offsets = [Next|Higher]
    ->  poly_add_const(Core, Lowest, Low),
        poly_add_const(Core, Next, High),
        Gap is Next-Lowest,
        formula_size(F, Size),
        (   Gap =< 2+Size*Size // 64,
            rises_with(F, nat(High)),
            poly_subst(F, [nat(High)-[[]-Gap, [nat(Low)]-1]], F1),
            formula_size(F1, Size1),
            Size1 =< Size+2
        ->  merge_shifts(Core-[Lowest|Higher], F1, G)
        ;   merge_shifts(Core-Offsets, F, G)
        )
    ;   G = F
    ).

rises_with(F, Factor) :-
    forall(( member(M-C, F), memberchk(Factor, M) ),
           ( C > 0, monomial_nonneg(M) )).

% nat(x) + nat(-x) is abs(x).
merge_opposites(F, G) :-
    (   select([nat(P)]-C, F, Rest),
        poly_neg(P, Opposite),
        select([nat(Opposite)]-C, Rest, Others)
    ->  formula_abs(P, Abs),
        poly_scale(C, Abs, Scaled),
        poly_add(Others, Scaled, F1),
        merge_opposites(F1, G)
    ;   G = F
    ).
