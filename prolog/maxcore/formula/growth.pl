:- module(maxcore_formula_growth,
          [ formula_growth/2,           % +F, -Growth
            formula_class/3             % +F, -Class, -Degree
          ]).
:- use_module(library(apply), [foldl/4, maplist/3]).
:- use_module(library(lists), [max_member/2, min_member/2, max_list/2]).
:- use_module('../poly').
:- use_module(shape).
:- use_module(order).
:- set_prolog_flag(optimise, true).

/** <module> How fast a formula grows

With all variables in -n..n, growth(0, D, L) stands for O(n^D * log(n)^L), and
growth(E+1, D, L) for 2 to the power of growth(E, D, L). Faster growth comes
later in the standard order of terms.
*/

%!  formula_growth(+F, -Growth) is det.
%
%   Growth bounds F from above; `5 - nat(x)` is constant.

formula_growth(F, Growth) :-
    growth(F, 1, growth(0, 0, 0), Growth).

% growth(+F, +Sign, +Growth0, -Growth): the faster of Growth0 and that of Sign*F.
growth([], _, Growth, Growth).
growth([M-C|F], Sign, Growth0, Growth) :-
    Direction is Sign*sign(C),
    (   Direction < 0,
        monomial_nonneg(M)
    ->  Term = Growth0
    ;   M = [Factor]
    ->  factor_growth(Factor, Direction, Term)
    ;   monomial_growth(M, growth(0, 0, 0), Term)
    ),
    faster(Growth0, Term, Growth1),
    growth(F, Sign, Growth1, Growth).

signed_growth(Sign, F, Growth) :-
    growth(F, Sign, growth(0, 0, 0), Growth).

faster(A, B, Growth) :-
    (   A @> B
    ->  Growth = A
    ;   Growth = B
    ).

monomial_growth(M, Growth0, Growth) :-
    monomial_powers(M, Powers),
    foldl(times_power, Powers, Growth0, Growth).

times_power(Factor-Exponent, Growth0, Growth) :-
    factor_growth(Factor, 1, Up),
    (   factor_nonneg(Factor)
    ->  Magnitude = Up
    ;   factor_growth(Factor, -1, Down),
        faster(Up, Down, Magnitude)
    ),
    power(Magnitude, Exponent, Power),
    times(Growth0, Power, Growth).

power(growth(E, D, L), Exponent, Growth) :-
    (   E =:= 0
    ->  Degree is D*Exponent,
        Logs is L*Exponent,
        Growth = growth(0, Degree, Logs)
    ;   Growth = growth(E, D, L)
    ).

times(A, B, Growth) :-
    (   A = growth(0, D1, L1),
        B = growth(0, D2, L2)
    ->  Degree is D1+D2,
        Logs is L1+L2,
        Growth = growth(0, Degree, Logs)
    ;   faster(A, B, Growth)
    ).

% Sign is only negative for factors that can be.
factor_growth(nat(F), _, Growth) :-
    !,
    formula_growth(F, Growth).
factor_growth(max(Fs), Sign, Growth) :-
    !,
    maplist(signed_growth(Sign), Fs, Growths),
    (   Sign > 0
    ->  max_member(Growth, Growths)
    ;   min_member(Growth, Growths)
    ).
factor_growth(floor(F), Sign, Growth) :-
    !,
    signed_growth(Sign, F, Growth).
factor_growth(ceil(F), Sign, Growth) :-
    !,
    signed_growth(Sign, F, Growth).
factor_growth(log(_, F), _, Growth) :-
    !,
    formula_growth(F, Inner),
    logarithm(Inner, Growth).
factor_growth(pow(Base, F), _, Growth) :-
    !,
    (   number(Base)
    ->  BaseGrowth = growth(0, 0, 0)
    ;   formula_growth(Base, BaseGrowth)
    ),
    (   poly_const(Exponent, F)
    ->  power(BaseGrowth, Exponent, Growth)
    ;   logarithm(BaseGrowth, Digits),
        formula_growth(F, Count),
        times(Digits, Count, Product),
        exponential(Product, Growth)
    ).
factor_growth(_, _, growth(0, 1, 0)).

logarithm(growth(E, D, L), Growth) :-
    (   E > 0
    ->  Lower is E-1,
        Growth = growth(Lower, D, L)
    ;   Logs is sign(D+L),
        Growth = growth(0, 0, Logs)
    ).

exponential(growth(E, D, L), growth(Higher, D, L)) :-
    Higher is E+sign(D+L).

%!  formula_class(+F, -Class:string, -Degree) is det.
%
%   Class names the growth of F, as in "O(n log n)", "O(3^n)" or "2^O(n^2)".
%   Degree is the least K for which that is within O(n^K), or `none`.

formula_class(F, Class, Degree) :-
    formula_growth(F, Growth),
    (   Growth = growth(0, D, L)
    ->  Degree is D+sign(L)
    ;   Degree = none
    ),
    (   Growth == growth(1, 1, 0),
        foldl(largest_base, F, 1, Base)
    ->  format(string(Class), "O(~d^n)", [Base])
    ;   class(Growth, Class)
    ).

class(growth(E, D, L), Class) :-
    (   E > 0
    ->  Lower is E-1,
        class(growth(Lower, D, L), Exponent),
        string_concat("2^", Exponent, Class)
    ;   D+L =:= 0
    ->  Class = "O(1)"
    ;   raised(n, D, '', Power),
        raised(log, L, ' n', Logs),
        format(string(Spaced), "~w ~w", [Power, Logs]),
        normalize_space(string(Inner), Spaced),
        format(string(Class), "O(~w)", [Inner])
    ).

raised(Name, Exponent, Suffix, Text) :-
    (   Exponent =:= 0
    ->  Text = ''
    ;   Exponent =:= 1
    ->  atom_concat(Name, Suffix, Text)
    ;   atomic_list_concat([Name, ^, Exponent, Suffix], Text)
    ).

% Fails unless the term is O(Base^n) by its shape alone.
largest_base(Term, Base0, Base) :-
    (   formula_growth([Term], growth(0, _, _))
    ->  Base = Base0
    ;   Term = [pow(Number, F)]-_,
        number(Number),
        slope(F, Slope),
        Slope =< 8,
        Base is max(Base0, ceiling(Number^ceiling(Slope)))
    ).

% |F| =< Slope*n + O(1).
slope(F, Slope) :-
    foldl(add_slope, F, 0, Slope).

add_slope(M-C, Slope0, Slope) :-
    (   M == []
    ->  Slope = Slope0
    ;   M = [Factor],
        Factor \= pow(_, _),
        Factor \= log(_, _),
        (   factor_arguments(Factor, Fs)
        ->  maplist(slope, Fs, Slopes),
            max_list(Slopes, Inner)
        ;   Inner = 1
        ),
        Slope is Slope0+abs(C)*Inner
    ).
