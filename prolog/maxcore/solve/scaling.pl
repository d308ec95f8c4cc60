:- module(maxcore_scaling,
          [ scaled_peak/5               % +Context, +Loop, +Node, +Poly, -Answer
          ]).
:- use_module(library(apply), [convlist/3, foldl/4, include/3, maplist/3, maplist/4,
                               partition/4]).
:- use_module(library(lists), [append/2, member/2, selectchk/3]).
:- use_module('../formula').
:- use_module('../poly').
:- use_module(choose).
:- use_module(context).
:- use_module(cycles).
:- use_module(loops).
:- use_module(peak, [magnitude_at/4]).
:- use_module(program).
:- use_module(sum, [count_of/5, sum_over/5]).

/** <module> Values that a loop multiplies

Let M be the largest absolute value of the variables on one cycle of values. Each
edge into a node of the cycle computes them as sums of such variables, times
factors, plus a rest. So M is at most the rest where there is no such variable, and
else grows to at most K*M plus the rest, where K is the sum of the factors' absolute
values. In all, M is at most K^n times the largest start plus the sum of the rests,
where n counts the edges with K > 1.
*/

%!  scaled_peak(+Context, +Loop, +Node:integer, +Poly, -Answer:pair) is semidet.
%
%   Bounds a multiple of one variable at Node of Loop.

scaled_peak(Context, Loop, Node, [[Var]-Coefficient], Bound-scaled) :-
    outermost_loop(Context, Loop, Outermost),
    value_cycle(Context, Outermost, Node, Var, Cycle),
    Cycle = active(_),
    loop_id(Outermost, Id),
    ask(Context, scaled(Id, Cycle), cycle_magnitude(ring(Context, Outermost, Cycle)), Magnitude),
    Size is abs(Coefficient),
    poly_scale(Size, Magnitude, Bound).

on_ring(ring(Context, Outermost, Cycle), Node, Var) :-
    value_cycle(Context, Outermost, Node, Var, Cycle).

cycle_magnitude(Ring, Magnitude) :-
    Ring = ring(Context, Outermost, _),
    loop_nodes(Outermost, Nodes),
    maplist(node_values(Ring), Nodes, Lists),
    append(Lists, Values),
    partition(is_start, Values, Starts, Steps),
    maplist(rest_magnitude(Context), Starts, StartSizes),
    largest(StartSizes, Start),
    maplist(arg(1), Steps, Edges),
    common_loop(Context, Edges, Scope),
    convlist(rest_charge, Steps, Charges),
    sum_over(Context, Scope, Charges, thorough, Added),
    total([Start, Added], Unscaled),
    maplist(step_factor(Context), Steps, Factors),
    growth_factor(Context, Scope, Factors, Factor),
    product(Factor, Unscaled, Magnitude).

%   A value is value(Edge, Factors, Rest).

node_values(Ring, Node, Values) :-
    Ring = ring(Context, Outermost, _),
    loop_assigned(Outermost, Assigned),
    include(on_ring(Ring, Node), Assigned, Vars),
    edges_into(Context, Node, Edges),
    foldl(edge_values(Ring, Vars), Edges, Values, []).

edge_values(Ring, Vars, Edge, Values0, Values) :-
    foldl(variable_value(Ring, Edge), Vars, Values0, Values).

variable_value(Ring, Edge, Var, [value(Edge, Factors, Rest)|Values], Values) :-
    Ring = ring(Context, Outermost, _),
    edge_after(Edge, [[Var]-1], Value),
    edge_source(Edge, Source),
    (   edge_within(Context, Edge, Outermost)
    ->  partition(has_ring_factor(Ring, Source), Value, Carried, Rest),
        maplist(cofactor(Ring, Source), Carried, Factors)
    ;   Factors = [],
        Rest = Value
    ).

has_ring_factor(Ring, Node, Monomial-_) :-
    member(Var, Monomial),
    on_ring(Ring, Node, Var),
    !.

cofactor(Ring, Node, Monomial-Coefficient, [Others-Coefficient]) :-
    include(on_ring(Ring, Node), Monomial, [Var]),
    selectchk(Var, Monomial, Others).

is_start(value(_, [], _)).

rest_magnitude(Context, value(Edge, _, Rest), Size) :-
    magnitude_at(Context, Edge, Rest, Size).

rest_charge(value(Edge, _, Rest), Edge-Size) :-
    Rest \== [],
    formula_abs(Rest, Size).

step_factor(Context, value(Edge, Factors, _), Edge-Factor) :-
    maplist(magnitude_at(Context, Edge), Factors, Sizes),
    total(Sizes, Factor).

growth_factor(Context, Scope, Factors, Factor) :-
    include(exceeds_one, Factors, Growing),
    (   Growing == []
    ->  poly_const(1, Factor)
    ;   maplist(edge_and_factor, Growing, Edges, Sizes),
        sort(Edges, Set),
        count_of(Context, Scope, Set, thorough, Count),
        largest([[[]-1]|Sizes], Base),
        (   poly_const(Number, Base)
        ->  formula_pow(Number, Count, Factor)
        ;   formula_pow(Base, Count, Factor)
        )
    ).

exceeds_one(_-Factor) :-
    \+ formula_leq(Factor, [[]-1]).

edge_and_factor(Edge-Factor, Edge, Factor).
