:- module(maxcore_formula_build,
          [ formula_floor/2,            % +F, -G
            formula_ceil/2,             % +F, -G
            formula_log/3,              % +Base, +F, -G
            formula_pow/3,              % +Base, +F, -G
            formula_power/3,            % +F, +Exponent, -G
            formula_subst/3,            % +F, +Update, -G
            formula_rebuild/3,          % +Factor, +Arguments, -F
            ceiling_log/3               % +Base, +Number, -Exponent
          ]).
:- reexport(max).
:- use_module(library(apply), [maplist/3, partition/4]).
:- use_module(library(lists), [selectchk/3]).
:- use_module('../poly').
:- use_module(shape).
:- use_module(order).
:- set_prolog_flag(optimise, true).

/** <module> The constructors of formulas

They simplify as they build, and keep the value. Only formula_pow/3 may round up.
*/

%!  formula_floor(+F, -G) is det.
%!  formula_ceil(+F, -G) is det.
%
%   G is F rounded down or up.

formula_floor(F, G) :-
    rounded(floor, F, G).

formula_ceil(F, G) :-
    rounded(ceil, F, G).

% The logarithm of a number only stays a factor if it is not whole.
rounded(Direction, F, G) :-
    (   formula_integer(F)
    ->  G = F
    ;   F = [[log(Base, [[]-Number])]-1],
        ceiling_log(Base, Number, Above)
    ->  ( Direction == ceil -> C = Above ; C is Above-1 ),
        poly_const(C, G)
    ;   poly_split(F, C, Rest),
        partition(whole_term, Rest, Whole, Fraction),
        rounded(Direction, Fraction, C, Rounded),
        poly_add(Whole, Rounded, G)
    ).

whole_term(M-C) :-
    integer(C),
    \+ monomial_plain(M),
    monomial_integer(M).

% For multiples F of 1/D, ceil(F) is floor(F + (D-1)/D). Going through the floor
% gives both spellings one form.
rounded(Direction, F, C, G) :-
    (   formula_denominator(F, D)
    ->  (   Direction == floor
        ->  Steps is floor(C*D)
        ;   Steps is ceiling(C*D)+D-1
        ),
        Whole is Steps div D,
        Offset is (Steps mod D) rdiv D,
        (   D =:= 1
        ->  Rounded = F
        ;   Offset =:= 1 - 1 rdiv D
        ->  Rounded = [[ceil(F)]-1]
        ;   rounding_factor(floor, F, Offset, Rounded)
        )
    ;   Whole is floor(C),
        Offset is C-Whole,
        rounding_factor(Direction, F, Offset, Rounded)
    ),
    poly_add_const(Rounded, Whole, G).

rounding_factor(Direction, F, Offset, [[Factor]-1]) :-
    poly_add_const(F, Offset, Argument),
    Factor =.. [Direction, Argument].

%!  formula_log(+Base:rational, +F, -G) is det.
%
%   G is the real logarithm of max(F, 1), to a Base above 1.

formula_log(Base, F0, G) :-
    without_low_alternative(F0, F),
    (   formula_leq(F, [[]-1])
    ->  G = []
    ;   poly_const(C, F),
        ceiling_log(Base, C, Exponent),
        Base^Exponent =:= C
    ->  poly_const(Exponent, G)
    ;   F = [[pow(Base, Exponent)]-1]
    ->  G = Exponent
    ;   G = [[log(Base, F)]-1]
    ).

% The logarithm does not tell values up to 1 apart.
without_low_alternative(F, G) :-
    poly_split(F, C, Rest),
    (   Rest = [[Factor]-K],
        K > 0,
        constant_alternative(Factor, Low, Others),
        K*Low+C =< 1
    ->  formula_max(Others, Max),
        poly_scale(K, Max, Scaled),
        poly_add_const(Scaled, C, G)
    ;   G = F
    ).

constant_alternative(nat(F), 0, [F]).
constant_alternative(max(Fs), C, Others) :-
    (   Fs = [[]|Others]
    ->  C = 0
    ;   selectchk([[]-C], Fs, Others)
    ).

%!  ceiling_log(+Base:rational, +Number:rational, -Exponent:nonneg) is semidet.
%
%   Exponent is the least with Base^Exponent >= Number. Fails if that power has
%   too many digits to compute.

ceiling_log(Base, Number, Exponent) :-
    (   Number =< 1
    ->  Exponent = 0
    ;   msb(numerator(Base)) < 100000,
        Square is Base*Base,
        (   Base >= Number
        ->  Exponent = 1
        ;   ceiling_log(Square, Number, Half),
            (   Base^(2*Half-1) >= Number
            ->  Exponent is 2*Half-1
            ;   Exponent is 2*Half
            )
        )
    ).

%!  formula_pow(+Base, +F, -G) is det.
%
%   G is at least Base^F, where Base is a number or formula that is at least 1,
%   and F is at least 0. The two are equal if F is an integer without logarithms.
%   A number to a logarithmic power becomes a polynomial.

formula_pow(Base, F, G) :-
    (   \+ number(Base),
        poly_const(Number, Base)
    ->  formula_pow(Number, F, G)
    ;   number(Base),
        Base =< 1
    ->  G = [[]-1]
    ;   number(Base),
        partition(logarithmic_term, F, Logarithms, Rest),
        Logarithms \== [],
        maplist(term_power(Base), Logarithms, Powers)
    ->  formula_nat(Rest, Exponent),
        exponential(Base, Exponent, Power),
        poly_product([Power|Powers], G)
    ;   formula_nat(F, Exponent),
        exponential(Base, Exponent, G)
    ).

logarithmic_term([Factor]-C) :-
    C > 0,
    Factor \= pow(_, _),
    once(formula_factor([[Factor]-1], log(_, _))).

term_power(Base, [Factor]-C, G) :-
    factor_power(Factor, C, Base, G).

% factor_power(+Factor, +C, +Base, -G): Base^(C*Factor) =< G.
factor_power(log(LogBase, F), C, Base, G) :-
    numerator(C) =< 1000,
    Raised is Base^numerator(C),
    ceiling_log(LogBase, Raised, Multiple),
    Degree is ceiling(Multiple rdiv denominator(C)),
    formula_max([[[]-1], F], Argument),
    poly_const(Degree, Exponent),
    exponential(Argument, Exponent, G).
factor_power(floor(F), C, Base, G) :-
    scaled_power(C, Base, F, G).
factor_power(ceil(F), C, Base, G) :-
    poly_add_const(F, 1, Above),
    scaled_power(C, Base, Above, G).
factor_power(nat(F), C, Base, G) :-
    scaled_power(C, Base, F, G).
factor_power(max(Fs), C, Base, G) :-
    maplist(scaled_power(C, Base), Fs, Gs),
    formula_max(Gs, G).

% Holds for a negative F too, since formula_pow/3 never answers below 1.
scaled_power(C, Base, F, G) :-
    poly_scale(C, F, Exponent),
    formula_pow(Base, Exponent, G).

exponential(Base, F, G) :-
    formula_ceil(F, Exponent),
    poly_split(Exponent, C, Rest),
    (   integer(C),
        C >= 0,
        evidently_nonneg(Rest),
        small_power(Base, C, Front)
    ->  (   Rest == []
        ->  G = Front
        ;   poly_mul(Front, [[pow(Base, Rest)]-1], G)
        )
    ;   G = [[pow(Base, Exponent)]-1]
    ).

small_power(Base, Exponent, Power) :-
    (   number(Base)
    ->  Exponent*msb(numerator(Base)) =< 128,
        C is Base^Exponent,
        poly_const(C, Power)
    ;   length(Base, Terms),
        poly_degree(Base, Degree),
        Exponent*max(Degree, 1) =< 32,
        ( Terms =< 2 ; Terms^Exponent =< 256 ),
        !,
        poly_pow(Base, Exponent, Power)
    ).

%!  formula_power(+F, +Exponent:nonneg, -G) is det.
%
%   G >= F^Exponent, for F >= 0. A high power is not multiplied out.

formula_power(F, Exponent, G) :-
    (   ( Exponent =< 2 ; F == [] )
    ->  poly_pow(F, Exponent, G)
    ;   small_power(F, Exponent, Power)
    ->  G = Power
    ;   formula_max([[[]-1], F], Base),
        formula_pow(Base, [[]-Exponent], G)
    ).

%!  formula_subst(+F, +Update:list(pair), -G) is det.
%
%   G is F with each Variable replaced by its Formula, all at once and at any
%   depth, for the Variable-Formula pairs of Update. Each Formula must only take
%   integer values. It keeps the value unless it puts a logarithm in an exponent.

formula_subst(F, Update, G) :-
    poly_vars(F, Factors),
    factor_images(Factors, Update, Images),
    poly_subst(F, Images, G).

factor_images([], _, []).
factor_images([Factor|Factors], Update, Images) :-
    (   factor_image(Factor, Update, Image)
    ->  Images = [Factor-Image|Rest]
    ;   Images = Rest
    ),
    factor_images(Factors, Update, Rest).

factor_image(Factor, Update, Image) :-
    (   factor_arguments(Factor, Fs)
    ->  maplist(substituted(Update), Fs, Gs),
        Gs \== Fs,
        formula_rebuild(Factor, Gs, Image)
    ;   memberchk(Factor-Image, Update)
    ).

substituted(Update, F, G) :-
    formula_subst(F, Update, G).

%!  formula_rebuild(+Factor, +Arguments:list, -F) is det.
%
%   F applies the function of Factor to other Arguments.

formula_rebuild(nat(_), [F], G) :-
    formula_nat(F, G).
formula_rebuild(max(_), Fs, G) :-
    formula_max(Fs, G).
formula_rebuild(floor(_), [F], G) :-
    formula_floor(F, G).
formula_rebuild(ceil(_), [F], G) :-
    formula_ceil(F, G).
formula_rebuild(log(Base, _), [F], G) :-
    formula_log(Base, F, G).
formula_rebuild(pow(Base, _), Fs, G) :-
    (   Fs = [F]
    ->  formula_pow(Base, F, G)
    ;   Fs = [NewBase, F],
        formula_pow(NewBase, F, G)
    ).
