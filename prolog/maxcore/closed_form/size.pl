:- module(maxcore_closed_form_size,
          [ size_after/4                % +Steps, +Count, +Poly, -Formula
          ]).
:- use_module(library(apply), [foldl/4, include/3, maplist/3, maplist/4, partition/4]).
:- use_module(library(lists), [max_list/2, member/2, append/2]).
:- use_module(library(ordsets), [ord_memberchk/2, ord_subtract/3, ord_union/3]).
:- use_module('../poly').
:- use_module('../formula').
:- use_module('../formula/order', [monomial_nonneg/1]).
:- use_module('../foreign').
:- use_module(orbit).
:- use_module(threshold).

/** <module> How large a polynomial gets in a given number of steps

A polynomial with a closed form (orbit.pl) is at most the sum of the positive
parts of its terms at the last step, since n^a * b^n never falls.

For any other we bound the magnitudes of its variables. Those that depend on each
other form a group, which comes after the groups that it reads. Let M be the
largest magnitude in a group. A step leaves it at most max(R, K*M^d + E), where
the reset R, the factor K and the increment E only involve earlier groups. With
M0 the larger of R and the first M, after n steps

  - M =< max(K, 1)^n * (M0 + n*E)          if d is 1,
  - M =< (C * max(M0, 1))^(d^n)            otherwise, with C = max(K + E, 1).
*/

%!  size_after(+Steps:list, +Count, +Poly, -Formula) is semidet.
%
%   Poly is at most Formula after up to Count steps, for a formula Count >= 0.

size_after(Steps, Count, Poly, Formula) :-
    (   orbit(Steps, Poly, Orbit)
    ->  orbit_peak(Orbit, Count, 1, Formula)
    ;   \+ has_local(Poly),
        partition(fixed_term(Steps), Poly, Fixed, Moving),
        poly_vars(Moving, Variables),
        reach(Variables, Steps, Variables, _),
        foldl(add_magnitude(Steps, Count), Variables, [], Magnitudes),
        include(may_be_positive, Moving, Rising),
        poly_magnitude(Magnitudes, Rising, Size),
        poly_add(Fixed, Size, Formula)
    ).

fixed_term(Steps, M-_) :-
    \+ ( member(V, M), member(step(_, Update), Steps), memberchk(V-_, Update) ).

may_be_positive(M-C) :-
    \+ ( C < 0, monomial_nonneg(M) ).

% Bounds Sign times the polynomial of Orbit.
orbit_peak(Orbit, Count, Sign, Formula) :-
    orbit_rhythm(Orbit, Skip, Period),
    Last is Skip+Period-1,
    findall(Peak,
            ( between(0, Last, Start),
              (   Start < Skip
              ->  orbit_value(Orbit, Start, Value),
                  poly_scale(Sign, Value, Peak)
              ;   orbit_form(Orbit, Start, Period, Form),
                  maplist(term_peak(Count, Period, Sign), Form, Peaks),
                  poly_sum(Peaks, Peak)
              )
            ),
            Beats),
    formula_max(Beats, Formula).

term_peak(Count, Period, Sign, term(B, A, Alpha), Peak) :-
    poly_scale(Sign, Alpha, Signed),
    (   B =:= 1, A =:= 0
    ->  Peak = Signed
    ;   Share is 1 rdiv Period,
        poly_scale(Share, Count, Strides),
        poly_pow(Strides, A, Power),
        ceiling_root(Period, B, Root),
        (   Root^Period =:= B
        ->  formula_pow(Root, Count, Exponential)
        ;   formula_floor(Strides, Whole),
            formula_pow(B, Whole, Exponential)
        ),
        formula_nat(Signed, Positive),
        poly_product([Positive, Power, Exponential], Peak)
    ).

% reach(+Frontier, +Steps, +Known, -Variables): Known and all that Frontier comes
% to read. Fails if these are too many.
reach(Frontier, Steps, Known, Variables) :-
    findall(W, ( member(V, Frontier),
                 member(Step, Steps),
                 majorant(V, Step, Image),
                 member(M-_, Image),
                 member(W, M)
               ),
            Found),
    sort(Found, Read),
    ord_subtract(Read, Known, New),
    (   New == []
    ->  Variables = Known
    ;   ord_union(Known, New, More),
        length(More, Count),
        Count =< 16,
        reach(New, Steps, More, Variables)
    ).

% After Step, |V| is at most Image at the magnitudes of the variables.
majorant(V, step(Guard, Update), Image) :-
    (   memberchk(V-P, Update)
    ->  poly_degree(P, Degree),
        Degree =< 12,
        maplist(absolute_term, P, Absolute),
        poly_vars(P, Variables),
        include(local, Variables, Locals),
        maplist(local_majorant(Guard), Locals, Bounds),
        poly_subst(Absolute, Bounds, Image)
    ;   poly_var(V, Image)
    ).

absolute_term(M-C, M-D) :-
    D is abs(C).

local(t(_)).

local_majorant(Guard, T, T-Bound) :-
    include(convex, Guard, Convex),
    maplist(local_side(Convex, T), [1, -1], [Above, Below]),
    (   poly_const(A, Above),
        poly_const(B, Below)
    ->  C is max(A, B),
        poly_const(C, Bound)
    ;   Above == Below
    ->  Bound = Above
    ;   poly_add(Above, Below, Bound)
    ).

convex(Constraint) :-
    Constraint \= ne(_).

% Sign*T is at most a number, or that plus the magnitude of one variable.
local_side(Guard, T, Sign, Bound) :-
    (   Limit = [],
        Size = []
    ;   member(Constraint, Guard),
        arg(1, Constraint, P),
        memberchk([T]-_, P),
        member([V]-_, P),
        \+ local(V),
        member(Side, [1, -1]),
        Limit = [[V]-Side],
        Size = [[V]-1]
    ),
    poly_sub([[T]-Sign], Limit, Excess),
    lp_maximum(Guard, Excess, Result),
    memberchk(Result-Most, [empty-0, max(Highest)-Highest]),
    !,
    C is max(Most, 0),
    poly_add_const(Size, C, Bound).

% Magnitudes has Variable-Formula for the variables that are bounded so far.
add_magnitude(Steps, Count, V, Magnitudes0, Magnitudes) :-
    (   memberchk(V-_, Magnitudes0)
    ->  Magnitudes = Magnitudes0
    ;   orbit(Steps, [[V]-1], Orbit)
    ->  maplist(orbit_peak(Orbit, Count), [1, -1], Peaks),
        formula_max([[]|Peaks], Largest),
        formula_compact(Largest, Size),
        Magnitudes = [V-Size|Magnitudes0]
    ;   reach([V], Steps, [V], Reached),
        partition(reaches(Steps, V), Reached, Group, Earlier),
        foldl(add_magnitude(Steps, Count), Earlier, Magnitudes0, Magnitudes1),
        group_magnitude(Group, Steps, Count, Magnitudes1, Size),
        foldl(add_member(Size), Group, Magnitudes1, Magnitudes)
    ).

reaches(Steps, V, W) :-
    reach([W], Steps, [W], Reached),
    ord_memberchk(V, Reached).

add_member(Size, V, Magnitudes, [V-Size|Magnitudes]).

group_magnitude(Group, Steps, Count, Magnitudes, Size) :-
    maplist(rows(Group, Steps, Magnitudes), Group, RowSets),
    append(RowSets, Rows),
    findall(R, member(row(0, _, R), Rows), Resets),
    findall(Abs, ( member(V, Group), formula_abs([[V]-1], Abs) ), Starts),
    findall(K, member(row(_, K, _), Rows), Factors),
    findall(E, ( member(row(D, _, E), Rows), D > 0 ), Increments),
    findall(D, member(row(D, _, _), Rows), Degrees),
    append([Starts, Resets], Firsts),
    maplist(formula_max, [Firsts, [[[]-1]|Factors], [[]|Increments]], [First, Factor, Increment]),
    max_list(Degrees, Degree),
    iterated(Degree, Factor, Increment, First, Count, Unwieldy),
    formula_compact(Unwieldy, Size).

rows(Group, Steps, Magnitudes, V, Rows) :-
    maplist(row(Group, Magnitudes, V), Steps, Rows).

% row(D, K, E): after Step, |V| =< K*M^D + E, where M >= 1 or D =< 1.
row(Group, Magnitudes, V, Step, row(Degree, Factor, Increment)) :-
    spend(1000),
    majorant(V, Step, Image),
    partition(in_group(Group), Image, Own, Other),
    maplist(split_term(Group), Own, Degrees, Weights),
    max_list([0|Degrees], Degree),
    poly_magnitude(Magnitudes, Weights, Factor),
    poly_magnitude(Magnitudes, Other, Increment).

in_group(Group, M-_) :-
    member(V, M),
    ord_memberchk(V, Group),
    !.

split_term(Group, M-C, Degree, Others-C) :-
    partition(member_of(Group), M, Own, Others),
    length(Own, Degree).

member_of(Group, V) :-
    ord_memberchk(V, Group).

iterated(Degree, Factor, Increment, First, Count, Size) :-
    (   Degree =< 1
    ->  formula_pow(Factor, Count, Growth),
        poly_mul(Count, Increment, Added),
        poly_add(First, Added, Linear),
        poly_mul(Growth, Linear, Size)
    ;   poly_add(Factor, Increment, C),
        formula_max([[[]-1], First], Start),
        poly_mul(C, Start, Base),
        formula_pow(Degree, Count, Exponent),
        formula_pow(Base, Exponent, Size)
    ).

poly_magnitude(Magnitudes, Terms, Size) :-
    maplist(term_magnitude(Magnitudes), Terms, Sizes),
    poly_sum(Sizes, Size).

term_magnitude(Magnitudes, M-C, Size) :-
    K is abs(C),
    foldl(times_magnitude(Magnitudes), M, [[]-K], Size).

times_magnitude(Magnitudes, V, Product0, Product) :-
    memberchk(V-Size, Magnitudes),
    poly_mul(Product0, Size, Expanded),
    formula_compact(Expanded, Product).
