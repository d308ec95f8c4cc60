:- module(maxcore_formula_order,
          [ formula_leq/2,              % +F, +G
            formula_nonneg/1,           % +F
            evidently_nonneg/1,         % +F
            monomial_nonneg/1,          % +Monomial
            factor_nonneg/1,            % +Factor
            factor_least/2              % +Factor, -Least
          ]).
:- use_module(library(apply), [foldl/4]).
:- use_module(library(lists), [member/2, select/3, selectchk/3]).
:- use_module('../poly').
:- use_module(sample).
:- use_module(shape).
:- set_prolog_flag(optimise, true).

/** <module> Comparing formulas

A term is an _asset_ if its shape shows that it is never negative, and a _debt_
otherwise. To prove F >= 0 we pay off the debts one by one. Each step replaces F
by formulas of which, at every point, at least one is at most F; so F >= 0 if
all of them are. The search has an allowance of steps, which is smaller
for larger formulas.
*/

%!  formula_leq(+F, +G) is semidet.
%
%   F =< G for all values of the variables. Failure proves nothing.

formula_leq(F, G) :-
    poly_sub(G, F, Difference),
    formula_nonneg(Difference).

%!  formula_nonneg(+F) is semidet.
%
%   F >= 0 for all values of the variables. Failure proves nothing.

formula_nonneg(F) :-
    (   evidently_nonneg(F)
    ->  true
    ;   formula_size(F, Size),
        Size =< 64,
        \+ negative_sample(F),
        Steps is min(40, 600 // (Size+1)),
        nonneg(F, allowance(Steps))
    ).

leq(F, G, Allowance) :-
    poly_sub(G, F, Difference),
    nonneg(Difference, Allowance).

%!  evidently_nonneg(+F) is semidet.
%
%   F has no debts.

evidently_nonneg([]).
evidently_nonneg([M-C|F]) :-
    C > 0,
    monomial_nonneg(M),
    evidently_nonneg(F).

%!  monomial_nonneg(+Monomial) is semidet.

monomial_nonneg([]).
monomial_nonneg([Factor|M]) :-
    (   M = [Factor|Rest]
    ->  monomial_nonneg(Rest)
    ;   factor_nonneg(Factor),
        monomial_nonneg(M)
    ).

%!  factor_nonneg(+Factor) is semidet.

factor_nonneg(nat(_)).
factor_nonneg(log(_, _)).
factor_nonneg(pow(_, _)).
factor_nonneg(floor(F)) :-
    evidently_nonneg(F).
factor_nonneg(ceil(F)) :-
    evidently_nonneg(F).
factor_nonneg(max(Fs)) :-
    member(F, Fs),
    (   evidently_nonneg(F)
    ;   poly_split(F, C, Rest),         % two alternatives add up to at least 0
        poly_neg(Rest, Opposite),
        member(G, Fs),
        poly_split(G, D, Opposite),
        C+D >= 0
    ),
    !.

%!  factor_least(+Factor, -Least:rational) is det.
%
%   Least is a lower bound on the magnitude of Factor.

factor_least(Factor, Least) :-
    (   Factor = pow(_, _)
    ->  Least = 1
    ;   Factor = max(Fs)
    ->  foldl(larger_constant, Fs, 0, Least)
    ;   Least = 0
    ).

larger_constant(F, Least0, Least) :-
    (   F = [[]-C|Rest],
        C > Least0,
        evidently_nonneg(Rest)
    ->  Least = C
    ;   Least = Least0
    ).

nonneg(F, Allowance) :-
    balance(F, Debts, Assets),
    (   Debts == []
    ->  true
    ;   Debts = [_-([]-C)],
        foldl(add_least, Assets, C, Least),
        Least >= 0
    ->  true
    ;   spend(Allowance),
        sort(1, @>=, Debts, [_-Debt|_]),
        payment(Debt, Assets, Allowance, Changes),
        forall(member(Change, Changes),
               ( poly_add(F, Change, G),
                 nonneg(G, Allowance)
               ))
    ->  true
    ).

spend(Allowance) :-
    arg(1, Allowance, Steps),
    Steps > 0,
    Left is Steps-1,
    nb_setarg(1, Allowance, Left).

% Debts are keyed by urgency. Those that split into cases come first, so that
% each case can choose its own way to pay the others.
balance([], [], []).
balance([Term|F], Debts, Assets) :-
    Term = M-C,
    (   C > 0,
        monomial_nonneg(M)
    ->  Assets = [Term|Assets1],
        balance(F, Debts, Assets1)
    ;   length(M, Degree),
        (   monomial_plain(M)
        ->  Kind = 0
        ;   C > 0
        ->  Kind = 1
        ;   Kind = 2
        ),
        Debts = [(Kind-Degree)-Term|Debts1],
        balance(F, Debts1, Assets)
    ).

add_least(M-C, Sum0, Sum) :-
    foldl(times_least, M, C, Least),
    Sum is Sum0+Least.

times_least(Factor, Product0, Product) :-
    factor_least(Factor, Least),
    Product is Product0*Least.

% payment(+Debt, +Assets, +Allowance, -Changes) is nondet.
% At every point, one of the formulas Changes is at most 0.
payment(M-C, Assets, _, [Change]) :-
    member(N-D, Assets),
    absorbs(N, M),
    Paid is -min(abs(C), D),
    Cancelled is sign(C)*Paid,
    poly_add([M-Cancelled], [N-Paid], Change).
payment(M-C, Assets, Allowance, [Change]) :-
    C < 0,
    member(N-D, Assets),
    unshared(M, N, [Factor|Others], Candidates),
    no_longer(Others, Candidates),
    member(Cover, Candidates),
    covers(Factor, Cover, Allowance, K, Excess),
    selectchk(Factor, M, Rest),
    monomial_nonneg(Rest),
    Paid is -min(-C, D rdiv K),
    poly_add([[Cover]-K], Excess, Upper),
    replacement(Rest-Paid, Factor, Upper, Change).
payment(M-C, _, _, Changes) :-
    once(( select(Factor, M, Rest),
           factor_arguments(Factor, _),
           monomial_nonneg(Rest)
         )),
    (   C < 0
    ->  above(Factor, Bounds)
    ;   below(Factor, Bound),
        Bounds = [Bound]
    ),
    replacements(Bounds, Rest-C, Factor, Changes).
payment(M-C, Assets, _, [Change]) :-
    member(N-D, Assets),
    select(Factor, N, Rest),
    below(Factor, Bound),
    monomial_nonneg(Rest),
    poly_mul([Rest-1], Bound, Released),
    (   memberchk(M-E, Released)
    ->  E*C < 0,
        Paid is min(D, -(C rdiv E))
    ;   \+ formula_plain(Bound),
        Paid = D
    ),
    replacement(Rest-Paid, Factor, Bound, Change).

replacements([], _, _, []).
replacements([Bound|Bounds], Weight, Factor, [Change|Changes]) :-
    replacement(Weight, Factor, Bound, Change),
    replacements(Bounds, Weight, Factor, Changes).

replacement(Weight, Factor, Bound, Change) :-
    poly_add(Bound, [[Factor]-(-1)], Difference),
    poly_mul([Weight], Difference, Change).

% |M| =< |N|: each further factor of N is at least 1 wherever M is not 0.
absorbs(N, M) :-
    unshared(M, N, [], Further),
    forall(member(Factor, Further),
           (   memberchk(Factor, M),
               monomial_integer([Factor])
           ;   factor_least(Factor, Least),
               Least >= 1
           )).

unshared([], N, [], N).
unshared([Factor|M], N, OnlyM, OnlyN) :-
    (   selectchk(Factor, N, Rest)
    ->  unshared(M, Rest, OnlyM, OnlyN)
    ;   OnlyM = [Factor|OnlyM1],
        unshared(M, N, OnlyM1, OnlyN)
    ).

no_longer([], _).
no_longer([_|Xs], [_|Ys]) :-
    no_longer(Xs, Ys).

% covers(+Factor, +Cover, +Allowance, -K, -Excess): Factor =< K*Cover + Excess.
covers(nat(F), Cover, _, K, Excess) :-
    below(Cover, G),
    factor_nonneg(Cover),
    once(( member(M-C, F),
           M \== [],
           memberchk(M-D, G),
           C*D > 0
         )),
    K is C rdiv D,
    Negated is -K,
    poly_scale(Negated, G, Covered),
    poly_add(F, Covered, Uncovered),
    positive_part(Uncovered, Excess).
covers(floor(F), floor(G), Allowance, 1, []) :-
    leq(F, G, Allowance).
covers(floor(F), ceil(G), Allowance, 1, []) :-
    leq(F, G, Allowance).
covers(ceil(F), ceil(G), Allowance, 1, []) :-
    leq(F, G, Allowance).
covers(log(Base, F), log(Smaller, G), Allowance, 1, []) :-
    Smaller =< Base,
    leq(F, G, Allowance).
covers(pow(Base, F), pow(Larger, G), Allowance, 1, []) :-
    (   Base == Larger
    ->  true
    ;   number(Base),
        number(Larger),
        Base < Larger
    ),
    leq(F, G, Allowance).

positive_part(F, Part) :-
    (   poly_const(C, F)
    ->  Positive is max(C, 0),
        poly_const(Positive, Part)
    ;   poly_primitive(F, K, G),
        Part = [[nat(G)]-K]
    ).

% above(+Factor, -Bounds): Factor is at most the largest of Bounds.
above(nat(F), [F, []]).
above(max(Fs), Fs).
above(floor(F), [F]).
above(ceil(F), [Bound]) :-
    rounding_error(F, Error),
    poly_add_const(F, Error, Bound).
above(log(Base, F), [F, []]) :-
    Base >= 2.

% below(+Factor, -Bound) is nondet: Factor is at least Bound.
below(nat(F), F).
below(max(Fs), F) :-
    member(F, Fs).
below(ceil(F), F).
below(floor(F), Bound) :-
    rounding_error(F, Error),
    Negated is -Error,
    poly_add_const(F, Negated, Bound).

rounding_error(F, Error) :-
    (   formula_denominator(F, Denominator)
    ->  Error is 1 - 1 rdiv Denominator
    ;   Error = 1
    ).
