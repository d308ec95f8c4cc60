:- module(maxcore_formula_layout,
          [ formula_layout/2            % +F, -Layout
          ]).
:- use_module(library(apply), [foldl/4, maplist/3, partition/4]).
:- use_module(library(lists), [append/2, append/3, member/2, select/3, selectchk/3]).
:- use_module(library(pairs), [pairs_values/2]).
:- use_module('../poly').
:- use_module(shape).
:- use_module(growth).

/** <module> Arranging a formula as a person would write it

Sums start with their fastest-growing positive term and end with the constant.
A factor or a denominator that several terms share is written once if that is
shorter.
*/

%!  formula_layout(+F, -Layout) is det.
%
%   Layout is an arithmetic term with the value of F. Its leaves are natural
%   numbers and variable(V).

formula_layout(F, Layout) :-
    summands(F, Summands),
    sum(Summands, Layout).

% A summand is Rank-(Sign-Layout), and low ranks are written first.
summands(F, Summands) :-
    (   shared_factor(F, Factor, Quotient, Others)
    ->  grouped([Factor], Quotient, Summand),
        summands(Others, Rest),
        Summands = [Summand|Rest]
    ;   partition(fractional, F, Fractions, Others),
        Fractions = [_-C,_|_],
        forall(member(_-D, Fractions), denominator(D) =:= denominator(C)),
        ( poly_linear(F) ; poly_const(_, Others) )
    ->  (   formula_plain(F)
        ->  grouped([], F, Summand),
            Rest = []
        ;   grouped([], Fractions, Summand),
            maplist(summand, Others, Rest)
        ),
        Summands = [Summand|Rest]
    ;   maplist(summand, F, Summands)
    ).

fractional(_-C) :-
    \+ integer(C).

% The function that is written most often, weighed by its size. A polynomial in
% one short factor reads best as it is, unless it has the shape of n*(n + 1)/2.
shared_factor(F, Factor, Quotient, Others) :-
    \+ poly_linear(F),
    poly_vars(F, Factors),
    findall(Saving-Candidate, saving(F, Factors, Candidate, Saving), Savings),
    sort(1, @>=, Savings, [_-Factor|_]),
    partition(has_factor(Factor), F, Multiples, Others),
    maplist(divided(Factor), Multiples, Terms),
    keysort(Terms, Quotient).

saving(F, Factors, Factor, Saving) :-
    member(Factor, Factors),
    factor_arguments(Factor, _),
    partition(has_factor(Factor), F, Multiples, _),
    (   Multiples = [[Factor]-C, [Factor, Factor]-_]
    ->  \+ integer(C),
        Count = 1
    ;   findall(M, ( member(M-_, Multiples), \+ append(_, [Factor, Factor|_], M) ), Simple),
        length(Simple, Occurrences),
        Count is Occurrences-1,
        Count > 0
    ),
    formula_size([[Factor]-1], Size),
    Saving is Count*Size.

has_factor(Factor, M-_) :-
    memberchk(Factor, M).

divided(Factor, M-C, Rest-C) :-
    selectchk(Factor, M, Rest).

% The summand M*(F), with the content of F outside the brackets.
grouped(M, F, Rank-(Sign-Layout)) :-
    poly_primitive(F, K, Primitive),
    (   member(N-C, Primitive),
        N \== [],
        C > 0
    ->  Sign = 1
    ;   M == [],
        Primitive = [[]-C|_],
        C > 0
    ->  Sign = 1
    ;   Sign = -1
    ),
    poly_scale(Sign, Primitive, Inner),
    formula_layout(Inner, Bracket),
    factors(M, [Bracket], Factors),
    product(K, Factors, Layout),
    poly_mul([M-1], Inner, Whole),
    rank(Whole, Sign, Rank).

% A fraction goes back inside nat where it came from a series, not from the variables.
summand([nat(F)]-C, Rank-(1-nat(Layout))) :-
    C > 0,
    \+ integer(C),
    \+ formula_plain(F),
    poly_scale(C, F, Scaled),
    forall(( member(M-D, Scaled), formula_plain([M-D]) ), integer(D)),
    !,
    formula_layout(Scaled, Layout),
    rank([[nat(F)]-1], 1, Rank).
summand(M-C, Rank-(Sign-Layout)) :-
    Sign is sign(C),
    K is abs(C),
    factors(M, [], Factors),
    product(K, Factors, Layout),
    rank([M-1], Sign, Rank).

rank(F, Sign, rank(Constant, E1, D1, L1, Negative)) :-
    formula_growth(F, growth(E, D, L)),
    (   poly_const(_, F)
    ->  Constant = 1
    ;   Constant = 0
    ),
    E1 is -E,
    D1 is -D,
    L1 is -L,
    Negative is -Sign.

sum(Summands, Layout) :-
    keysort(Summands, Ranked),
    pairs_values(Ranked, Signed),
    (   select(1-First, Signed, Others)
    ->  foldl(add, Others, First, Layout)
    ;   Signed = [_-First|Others]
    ->  foldl(add, Others, -First, Layout)
    ;   Layout = 0
    ).

add(Sign-Layout, Sum0, Sum) :-
    (   Sign > 0
    ->  Sum = Sum0+Layout
    ;   Sum = Sum0-Layout
    ).

product(K, Factors, Layout) :-
    rational(K, Numerator, Denominator),
    (   Numerator =:= 1,
        Factors = [First|Others]
    ->  foldl(multiply, Others, First, Product)
    ;   foldl(multiply, Factors, Numerator, Product)
    ),
    (   Denominator =:= 1
    ->  Layout = Product
    ;   Layout = Product/Denominator
    ).

multiply(Factor, Product, Product*Factor).

% Logarithms come last, after any Brackets.
factors(M, Brackets, Layouts) :-
    monomial_powers(M, Powers),
    partition(logarithmic, Powers, Logarithms, Others),
    maplist(maplist(power), [Others, Logarithms], [Front, Back]),
    append([Front, Brackets, Back], Layouts).

logarithmic(Factor-_) :-
    formula_growth([[Factor]-1], growth(0, 0, _)).

power(Factor-Exponent, Layout) :-
    factor(Factor, Base),
    (   Exponent =:= 1
    ->  Layout = Base
    ;   Layout = Base^Exponent
    ).

factor(max(Fs), Layout) :-
    !,
    alternatives(Fs, Layouts),
    (   Layouts = [Only]
    ->  Layout = Only
    ;   compound_name_arguments(Layout, max, Layouts)
    ).
factor(log(Base, F), log(BaseLayout, Layout)) :-
    !,
    product(Base, [], BaseLayout),
    formula_layout(F, Layout).
factor(pow(Base, F), BaseLayout^Layout) :-
    !,
    (   number(Base)
    ->  product(Base, [], BaseLayout)
    ;   Base = [[Factor]-1],
        Factor \= pow(_, _)
    ->  factor(Factor, BaseLayout)
    ;   formula_layout(Base, Inner),
        BaseLayout = max(Inner, 1)
    ),
    formula_layout(F, Layout).
factor(Factor, Layout) :-
    factor_arguments(Factor, [F]),
    !,
    compound_name_arity(Factor, Function, 1),
    formula_layout(F, Argument),
    compound_name_arguments(Layout, Function, [Argument]).
factor(V, variable(V)).

% Opposite alternatives become one abs/1, and a constant comes last.
alternatives([], []).
alternatives([F|Fs], Layouts) :-
    (   poly_const(_, F)
    ->  formula_layout(F, Last),
        alternatives(Fs, Others),
        append(Others, [Last], Layouts)
    ;   poly_neg(F, Opposite),
        selectchk(Opposite, Fs, Rest)
    ->  (   poly_split(F, _, [_-C|_]),
            C > 0
        ->  formula_layout(F, Layout)
        ;   formula_layout(Opposite, Layout)
        ),
        Layouts = [abs(Layout)|Others],
        alternatives(Rest, Others)
    ;   formula_layout(F, Layout),
        Layouts = [Layout|Others],
        alternatives(Fs, Others)
    ).
