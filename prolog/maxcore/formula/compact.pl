:- module(maxcore_formula_compact,
          [ formula_compact/2,          % +F, -G
            compact_product/4,          % +F, +G, +Exponent, -Product
            formula_shrink/3            % +F, +Allowance, -G
          ]).
:- use_module('../poly').
:- use_module(shape).
:- use_module(build).
:- use_module(coarse).
:- use_module(uniform).
:- set_prolog_flag(optimise, true).

/** <module> Keeping formulas small

A formula that has outgrown its allowance goes through ever coarser stages until
it fits. The early stages keep its plain polynomials, which a later maximisation
may know more about than about their variables.
*/

%!  formula_compact(+F, -G) is det.
%
%   G >= F has the same growth, and a size that is linear in the number of
%   variables. A small formula stays as it is.

formula_compact(F, G) :-
    formula_shrink(F, 120, G).

%!  compact_product(+F, +G, +Exponent:positive_integer, -Product) is det.
%
%   Product >= F * G^Exponent is compact. F is at least 0, and so is G unless
%   Exponent is 1.

compact_product(F, G, Exponent, Product) :-
    formula_compact(G, Base),
    formula_power(Base, Exponent, Power),
    (   Exponent > 1
    ->  formula_compact(Power, Factor)
    ;   Factor = Power
    ),
    poly_mul(F, Factor, Expanded),
    formula_compact(Expanded, Product).

%!  formula_shrink(+F, +Allowance:nonneg, -G) is det.
%
%   As formula_compact/2, for a size of Allowance and a little for each variable.

formula_shrink(F, Allowance, G) :-
    formula_size(F, Size),
    (   Size =< Allowance
    ->  G = F
    ;   formula_vars(F, Variables),
        length(Variables, Count),
        Limit is Allowance+6*Count,
        (   Size =< Limit
        ->  G = F
        ;   Size =< 40*Limit,
            shrink([formula_flat, formula_unshifted, formula_absorbed], F, Limit, Smaller)
        ->  G = Smaller
        ;   formula_uniform(F, G)
        )
    ).

% A stage has to make room for some growth, or the next step would need it again.
shrink([Stage|Coarser], F, Limit, G) :-
    call(Stage, F, F1),
    formula_size(F1, Size),
    (   4*Size =< 3*Limit
    ->  G = F1
    ;   shrink(Coarser, F1, Limit, G)
    ).
