:- module(maxcore_formula_shape,
          [ factor_arguments/2,         % +Factor, -Formulas
            monomial_plain/1,           % +Monomial
            formula_plain/1,            % +F
            plain_linear/1,             % +F
            formula_shifts/2,           % +F, -Groups
            formula_parts/3,            % +F, -Plain, -Rest
            formula_vars/2,             % +F, -Variables
            formula_factor/2,           % +F, -Factor
            formula_size/2,             % +F, -Size
            formula_denominator/2,      % +F, -Denominator
            monomial_integer/1,         % +Monomial
            formula_integer/1           % +F
          ]).
:- use_module(library(apply), [convlist/3, foldl/4, include/3, maplist/3]).
:- use_module(library(lists), [member/2]).
:- use_module(library(pairs), [group_pairs_by_key/2]).
:- use_module('../poly').
:- set_prolog_flag(optimise, true).

/** <module> What a formula is made of */

%!  factor_arguments(+Factor, -Formulas:list) is semidet.
%
%   Formulas stand directly inside Factor. Fails on a variable.

factor_arguments(nat(F), [F]).
factor_arguments(max(Fs), Fs).
factor_arguments(floor(F), [F]).
factor_arguments(ceil(F), [F]).
factor_arguments(log(_, F), [F]).
factor_arguments(pow(Base, F), Fs) :-
    (   number(Base)
    ->  Fs = [F]
    ;   Fs = [Base, F]
    ).

%!  monomial_plain(+Monomial) is semidet.

monomial_plain([]).
monomial_plain([Factor|M]) :-
    \+ factor_arguments(Factor, _),
    monomial_plain(M).

%!  formula_plain(+F) is semidet.
%
%   All factors of F are variables.

formula_plain([]).
formula_plain([M-_|F]) :-
    monomial_plain(M),
    formula_plain(F).

%!  plain_linear(+F) is semidet.

plain_linear(F) :-
    poly_linear(F),
    formula_plain(F).

%!  formula_shifts(+F, -Groups:list(pair)) is det.
%
%   Groups has Core-Offsets for the factors nat(Core + Offset) of F that differ
%   from another only by their constant. Offsets is in ascending order.

formula_shifts(F, Groups) :-
    poly_vars(F, Factors),
    convlist(shift, Factors, Shifts),
    msort(Shifts, Sorted),
    group_pairs_by_key(Sorted, All),
    include(several, All, Groups).

shift(nat(F), Core-Offset) :-
    poly_split(F, Offset, Core).

several(_-[_,_|_]).

%!  formula_parts(+F, -Plain, -Rest) is det.
%
%   Plain has the plain terms of F, the constant among them, and Rest the others.

formula_parts([], [], []).
formula_parts([Term|F], Plain, Rest) :-
    Term = M-_,
    (   monomial_plain(M)
    ->  Plain = [Term|Plain1],
        formula_parts(F, Plain1, Rest)
    ;   Rest = [Term|Rest1],
        formula_parts(F, Plain, Rest1)
    ).

%!  formula_vars(+F, -Variables:ordset) is det.

formula_vars(F, Variables) :-
    leaves(F, Leaves, []),
    sort(Leaves, Variables).

leaves([], Leaves, Leaves).
leaves([M-_|F], Leaves, Tail) :-
    monomial_leaves(M, Leaves, Rest),
    leaves(F, Rest, Tail).

monomial_leaves([], Leaves, Leaves).
monomial_leaves([Factor|M], Leaves, Tail) :-
    (   M = [Factor|_]
    ->  Leaves = Rest
    ;   factor_arguments(Factor, Fs)
    ->  all_leaves(Fs, Leaves, Rest)
    ;   Leaves = [Factor|Rest]
    ),
    monomial_leaves(M, Rest, Tail).

all_leaves([], Leaves, Leaves).
all_leaves([F|Fs], Leaves, Tail) :-
    leaves(F, Leaves, Rest),
    all_leaves(Fs, Rest, Tail).

%!  formula_factor(+F, ?Factor) is nondet.
%
%   Factor occurs in F, at any depth.

formula_factor(F, Factor) :-
    poly_vars(F, Factors),
    member(Outer, Factors),
    (   Factor = Outer
    ;   factor_arguments(Outer, Fs),
        member(G, Fs),
        formula_factor(G, Factor)
    ).

%!  formula_size(+F, -Size:nonneg) is det.
%
%   Size counts the variables and functions that F shows when it is written out.

formula_size(F, Size) :-
    leaves_and_functions(F, 0, Size).

leaves_and_functions([], Size, Size).
leaves_and_functions([M-_|F], Size0, Size) :-
    monomial_size(M, Size0, Size1),
    leaves_and_functions(F, Size1, Size).

monomial_size([], Size, Size).
monomial_size([Factor|M], Size0, Size) :-
    (   M = [Factor|_]
    ->  Size2 = Size0
    ;   Size1 is Size0+1,
        (   factor_arguments(Factor, Fs)
        ->  foldl(leaves_and_functions, Fs, Size1, Size2)
        ;   Size2 = Size1
        )
    ),
    monomial_size(M, Size2, Size).

%!  formula_denominator(+F, -Denominator:positive_integer) is semidet.
%
%   Denominator*F only takes integer values.

formula_denominator(F, Denominator) :-
    denominator(F, 1, Denominator).

denominator([], D, D).
denominator([M-C|F], D0, D) :-
    monomial_integer(M),
    D1 is lcm(D0, denominator(C)),
    denominator(F, D1, D).

%!  monomial_integer(+Monomial) is semidet.
%
%   Each factor of Monomial only takes integer values.

monomial_integer([]).
monomial_integer([Factor|M]) :-
    \+ fractional(Factor),
    monomial_integer(M).

fractional(nat(F)) :-
    \+ formula_integer(F).
fractional(max(Fs)) :-
    member(F, Fs),
    \+ formula_integer(F).
fractional(log(_, _)).
fractional(pow(Base, _)) :-
    \+ integer(Base),
    (   number(Base)
    ->  true
    ;   \+ formula_integer(Base)
    ).

%!  formula_integer(+F) is semidet.
%
%   F only takes integer values, as n*(n+1)/2 does. A polynomial of degree D
%   does so everywhere if it does wherever each factor is in 0..D.

formula_integer(F) :-
    formula_denominator(F, Denominator),
    (   Denominator =:= 1
    ->  true
    ;   poly_degree(F, Degree),
        Degree >= 2,
        poly_vars(F, Factors),
        length(Factors, Count),
        (Degree+1)^Count =< 64,
        forall(maplist(grid_point(Degree), Factors, Point),
               ( poly_subst(F, Point, Value),
                 poly_const(C, Value),
                 integer(C)
               ))
    ).

grid_point(Degree, Factor, Factor-Value) :-
    between(0, Degree, C),
    poly_const(C, Value).
