:- module(maxcore_formula_uniform,
          [ formula_uniform/2,          % +F, -G
            bits/2                      % +Number, -Bits
          ]).
:- use_module(library(apply), [foldl/4, maplist/3]).
:- use_module(library(lists), [min_member/2]).
:- use_module('../poly').
:- use_module(shape).
:- use_module(order).
:- use_module(build).
:- set_prolog_flag(optimise, true).

/** <module> The coarsest upper bound with the same growth

Let m be the largest magnitude of the variables and l its binary logarithm, both
raised to at least 1. One pass over a formula finds a _cap_ on it:

  | cap(D-L, C, K) | C * m^D * l^L + K, with C and K at least 0 |
  | exp(Cap)       | 2 to the power of Cap |

Caps are closed under sums, products and maxima, because l^k =< k^k * m.
*/

%!  formula_uniform(+F, -G) is det.
%
%   G >= F is a short function of the largest magnitude of the variables.

formula_uniform(F, G) :-
    formula_vars(F, Variables),
    foldl(both_signs, Variables, Signed, []),
    sort([[[]-1]|Signed], Alternatives),
    (   Alternatives = [M]
    ->  true
    ;   M = [[max(Alternatives)]-1]
    ),
    cap(1, F, Cap),
    cap_formula(Cap, M, G).

both_signs(V, [[[V]-1], [[V]-(-1)]|Tail], Tail).

cap_formula(exp(Cap), M, G) :-
    cap_formula(Cap, M, Exponent),
    formula_pow(2, Exponent, G).
cap_formula(cap(D-L, C, K), M, G) :-
    formula_power(M, D, Power),
    (   L =:= 0
    ->  Logs = [[]-1]
    ;   formula_log(2, M, Log),
        formula_max([[[]-1], Log], Lifted),
        formula_power(Lifted, L, Logs)
    ),
    poly_mul(Power, Logs, Product),
    poly_scale(C, Product, Scaled),
    poly_add_const(Scaled, K, G).

constant(K, cap(0-0, 0, K)).

% Sign*F is at most Cap.
cap(Sign, F, Cap) :-
    constant(0, Zero),
    foldl(add_term(Sign), F, Zero, Cap).

add_term(Sign, M-C, Sum0, Sum) :-
    Direction is Sign*sign(C),
    K is abs(C),
    constant(K, Weight),
    (   Direction < 0,
        monomial_nonneg(M)
    ->  Sum = Sum0
    ;   (   M = [Factor]
        ->  factor_cap(Factor, Direction, Own),
            times(Weight, Own, Term)
        ;   monomial_powers(M, Powers),
            foldl(times_power, Powers, Weight, Term)
        ),
        join(+, Sum0, Term, Sum)
    ).

times_power(Factor-Exponent, Product0, Product) :-
    factor_cap(Factor, 1, Up),
    (   factor_nonneg(Factor)
    ->  Magnitude = Up
    ;   factor_cap(Factor, -1, Down),
        join(max, Up, Down, Magnitude)
    ),
    constant(Exponent, Count),
    power(Magnitude, Count, Power),
    times(Product0, Power, Product).

% Sign is only negative for factors that can be.
factor_cap(nat(F), _, Cap) :-
    !,
    cap(1, F, Cap).
factor_cap(max(Fs), Sign, Cap) :-
    !,
    maplist(cap(Sign), Fs, [First|Others]),
    (   Sign > 0
    ->  foldl(join(max), Others, First, Cap)
    ;   min_member(Cap, [First|Others])
    ).
factor_cap(Factor, Sign, Cap) :-
    ( Factor = floor(F), Outward = -1 ; Factor = ceil(F), Outward = 1 ),
    !,
    cap(Sign, F, Inner),
    Error is max(0, Sign*Outward),
    constant(Error, Rounding),
    join(+, Inner, Rounding, Cap).
factor_cap(log(Base, F), _, Cap) :-
    !,
    cap(1, F, Inner),
    logarithm(Inner, Binary),
    K is ceiling(1 rdiv (Base-1)),      % log2(Base) >= min(Base - 1, 1)
    constant(K, Scale),
    times(Scale, Binary, Cap).
factor_cap(pow(Base, F), _, Cap) :-
    !,
    (   number(Base)
    ->  constant(Base, BaseCap)
    ;   cap(1, Base, BaseCap)
    ),
    cap(1, F, Exponent),
    power(BaseCap, Exponent, Cap).
factor_cap(_, _, cap(1-0, 1, 0)).

% Where Exponent is only a cap on the true one, Base is at least 1.
power(Base, Exponent, Power) :-
    (   Exponent = cap(0-0, 0, Number),
        Base = cap(_, C, K),
        bits(C+K+2, Bits),
        Bits*Number =< 50000
    ->  Whole is ceiling(Number),
        whole_power(Base, Whole, Power)
    ;   logarithm(Base, Digits),
        times(Digits, Exponent, Product),
        Power = exp(Product)
    ).

whole_power(Base, N, Power) :-
    (   N =:= 0
    ->  constant(1, Power)
    ;   Half is N >> 1,
        whole_power(Base, Half, Root),
        times(Root, Root, Square),
        (   N /\ 1 =:= 0
        ->  Power = Square
        ;   times(Square, Base, Power)
        )
    ).

logarithm(exp(Cap), Cap).
logarithm(cap(D-L, C, K), cap(0-Logs, Count, Bits)) :-
    Count is D+L,
    Logs is sign(Count),
    bits(C+K, Bits).

%!  bits(+Number, -Bits:nonneg) is det.
%
%   Bits is the least with 2^Bits >= Number, an arithmetic expression.

bits(Number, Bits) :-
    (   Number =< 1
    ->  Bits = 0
    ;   Bits is msb(ceiling(Number)-1)+1
    ).

times(A, B, Product) :-
    (   A = cap(D1-L1, C1, K1),
        B = cap(D2-L2, C2, K2)
    ->  D is D1+D2,
        L is L1+L2,
        C is C1*C2 + C1*K2 + C2*K1,
        K is K1*K2,
        (   C =:= 0
        ->  constant(K, Product)
        ;   Product = cap(D-L, C, K)
        )
    ;   logarithm(A, LogA),
        logarithm(B, LogB),
        join(+, LogA, LogB, Sum),
        Product = exp(Sum)
    ).

% join(+Operator, +A, +B, -Cap): the sum or the maximum.
join(Operator, A, B, Cap) :-
    (   constant(0, A)
    ->  Cap = B
    ;   A = cap(Order1, C1, K1),
        B = cap(Order2, C2, K2)
    ->  ( Order1 @> Order2 -> Order = Order1 ; Order = Order2 ),
        raised(Order1, Order, C1, E1),
        raised(Order2, Order, C2, E2),
        combined(Operator, E1, E2, C),
        combined(Operator, K1, K2, K),
        Cap = cap(Order, C, K)
    ;   logarithm(A, LogA),
        logarithm(B, LogB),
        join(max, LogA, LogB, Larger),
        (   Operator == max
        ->  Cap = exp(Larger)
        ;   constant(1, One),
            join(+, Larger, One, Doubled),
            Cap = exp(Doubled)
        )
    ).

combined(+, A, B, Sum) :-
    Sum is A+B.
combined(max, A, B, Max) :-
    Max is max(A, B).

% The coefficient that a term needs when it is written with a higher order.
raised(_-Own, _-Logs, C, Raised) :-
    Excess is max(Own-Logs, 0),
    Raised is C*Excess^Excess.
