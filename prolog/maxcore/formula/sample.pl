:- module(maxcore_formula_sample,
          [ negative_sample/1           % +F
          ]).
:- use_module(library(lists), [member/2]).
:- set_prolog_flag(optimise, true).

/** <module> Quick counterexamples

Most comparisons of formulas are false, and a few values show that much sooner
than a search for a proof gives up.
*/

%!  negative_sample(+F) is semidet.
%
%   F seems negative at one of a few fixed points. Logarithms and exponentials
%   are replaced by rough monotone functions, so this is only a reason to give up.

negative_sample(F) :-
    member(Point, [same(0), same(1000), same(-1000), mixed(7, 2001), mixed(7, -2001),
                   mixed(11, 2001), mixed(13, 2001)]),
    value(F, Point, 0, Value),
    Value < 0,
    !.

value([], _, Value, Value).
value([M-C|F], Point, Sum0, Value) :-
    product(M, Point, C, Product),
    Sum is Sum0+Product,
    value(F, Point, Sum, Value).

product([], _, Product, Product).
product([Factor|M], Point, Product0, Product) :-
    factor(Factor, Point, Value),
    Product1 is Product0*Value,
    product(M, Point, Product1, Product).

factor(nat(F), Point, Value) :-
    !,
    largest([F], Point, 0, Value).
factor(max([F|Fs]), Point, Value) :-
    !,
    value(F, Point, 0, First),
    largest(Fs, Point, First, Value).
factor(floor(F), Point, Value) :-
    !,
    value(F, Point, 0, Exact),
    Value is floor(Exact).
factor(ceil(F), Point, Value) :-
    !,
    value(F, Point, 0, Exact),
    Value is ceiling(Exact).
factor(log(_, F), Point, Value) :-
    !,
    largest([F], Point, 1, Argument),
    Value is msb(floor(Argument)).
factor(pow(_, F), Point, Value) :-
    !,
    largest([F], Point, 0, Exponent),
    Value is 1 << min(floor(Exponent), 200).
factor(V, Point, Value) :-
    coordinate(Point, V, Value).

largest([], _, Value, Value).
largest([F|Fs], Point, Value0, Value) :-
    value(F, Point, 0, Own),
    Value1 is max(Value0, Own),
    largest(Fs, Point, Value1, Value).

coordinate(same(Value), _, Value).
coordinate(mixed(Seed, Width), V, Value) :-
    term_hash(Seed-V, Hash),
    Value is sign(Width)*(Hash mod abs(Width)) - Width // 2.
