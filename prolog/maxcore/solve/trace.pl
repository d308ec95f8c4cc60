:- module(maxcore_trace,
          [ traced_peak/6               % +Context, +Loop, +Node, +Poly, +Mode, -Answer
          ]).
:- use_module(library(apply), [convlist/3, foldl/4, include/3, maplist/3, partition/4]).
:- use_module(library(lists), [member/2]).
:- use_module(library(ordsets), [ord_add_element/3, ord_memberchk/2]).
:- use_module(library(pairs), [pairs_keys/2]).
:- use_module('../foreign').
:- use_module('../formula').
:- use_module('../poly').
:- use_module(choose).
:- use_module(context).
:- use_module(cycles).
:- use_module(loops).
:- use_module(peak, [has_locals/1, peak_after_any/4, peak_at/4]).
:- use_module(program).
:- use_module(sum, [sum_over/5]).

/** <module> The size of an expression that a loop changes

The expression is traced backwards. For each edge into a traced pair of a node and
an expression, the value is either _reset_ to something that is bounded on its own,
or is at most another traced expression at the edge's source plus an _increment_.

Going back along a run from any traced pair thus meets increments, and then a reset;
the edges into the outermost loop are resets. So the value is at most the largest
reset plus the sum of the increments. The way back stays among the traced edges, so
that sum is over one visit to the innermost loop that has them all.
*/

%   An expression that keeps changing shape is given up.
most_expressions(8).

%!  traced_peak(+Context, +Loop, +Node:integer, +Poly, +Mode, -Answer:pair) is semidet.
%
%   Bounds the linear Poly at Node of Loop. In Mode `caps`, an edge whose guard
%   bounds the new value counts as a reset; in Mode `increments` it does not.

traced_peak(Context, Loop, Node, Poly, Mode, Bound-traced) :-
    outermost_loop(Context, Loop, Outermost),
    own_cycles(Context, Outermost, Node, Poly, Cycles),
    (   Cycles == []
    ->  Mode == caps,
        edges_into(Context, Node, Edges),
        peak_after_any(Context, Edges, Poly, Bound)
    ;   Tracer = tracer(Context, Outermost, Cycles, Mode),
        trace([Node-Poly], Tracer, [Node-Poly], Found, []),
        partition(is_reset, Found, Resets, Increments),
        maplist(reset_peak(Context), Resets, Starts),
        largest(Starts, Start),
        increase(Increments, Context, Increase),
        total([Start, Increase], Bound)
    ).

own_cycles(Context, Loop, Node, Poly, Cycles) :-
    poly_vars(Poly, Vars),
    convlist(value_cycle(Context, Loop, Node), Vars, All),
    (   memberchk(active(_), All)
    ->  include(is_active, All, Cycles)
    ;   Cycles = All
    ).

is_active(active(_)).
is_reset(reset(_, _)).

reset_peak(Context, reset(Edge, Poly), Bound) :-
    peak_at(Context, Edge, Poly, Bound).

increase(Increments, Context, Increase) :-
    convlist(charge, Increments, All),
    sort(All, Charges),
    (   Charges == []
    ->  Increase = []
    ;   maplist(arg(1), Increments, Edges),
        common_loop(Context, Edges, Scope),
        sum_over(Context, Scope, Charges, thorough, Increase)
    ).

charge(increment(Edge, Poly), Edge-Formula) :-
    formula_nat(Poly, Formula),
    Formula \== [].

trace([], _, _, Found, Found).
trace([Node-Poly|Pending0], Tracer, Seen0, Found0, Found) :-
    arg(1, Tracer, Context),
    edges_into(Context, Node, Edges),
    foldl(trace_edge(Tracer, Poly), Edges, Pending0-Seen0-Found0, Pending-Seen-Found1),
    trace(Pending, Tracer, Seen, Found1, Found).

trace_edge(Tracer, Poly, Edge, Pending0-Seen0-[Step|Found], Pending-Seen-Found) :-
    edge_after(Edge, Poly, Value),
    origin(Tracer, Edge, Poly, Value, Origin),
    (   Origin = from(Earlier, Increment)
    ->  Step = increment(Edge, Increment),
        edge_source(Edge, Source),
        enqueue(Source-Earlier, Pending0, Pending, Seen0, Seen)
    ;   Step = reset(Edge, Value),
        Pending = Pending0,
        Seen = Seen0
    ).

enqueue(Pair, Pending, Pending, Seen, Seen) :-
    ord_memberchk(Pair, Seen),
    !.
enqueue(Node-Poly, Pending, [Node-Poly|Pending], Seen0, Seen) :-
    pairs_keys(Seen0, Nodes),
    include(==(Node), Nodes, Same),
    length(Same, Count),
    most_expressions(Most),
    Count < Most,
    ord_add_element(Seen0, Node-Poly, Seen).

%   Origin is `reset`, or from(Earlier, Increment) with Value =< Earlier + Increment.

origin(Tracer, Edge, Poly, Value, Origin) :-
    Tracer = tracer(Context, Outermost, _, Mode),
    poly_sub(Value, Poly, Change),
    (   \+ ( edge_within(Context, Edge, Outermost), feeds_back(Tracer, Edge, Value) )
    ->  Origin = reset
    ;   (   feeds_back(Tracer, Edge, Poly)
        ->  largest_change(Edge, Change, Most)
        ;   Most = unbounded
        ),
        (   Most = max(Step),
            Step =< 0
        ->  Origin = from(Poly, [])
        ;   Mode == caps,
            is_capped(Outermost, Edge, Value)
        ->  Origin = reset
        ;   Most = max(Step)
        ->  poly_const(Step, Increment),
            Origin = from(Poly, Increment)
        ;   reshaped(Tracer, Edge, Poly, Value, Origin)
        )
    ).

largest_change(Edge, Change, Most) :-
    (   poly_const(Constant, Change)
    ->  Most = max(Constant)
    ;   poly_primitive(Change, Factor, Primitive),
        edge_id(Edge, Id),
        step_maximum(Id, Primitive, max(Constant))
    ->  Step is Factor*Constant,
        Most = max(Step)
    ;   Most = unbounded
    ).

is_capped(Outermost, Edge, Value) :-
    edge_id(Edge, Id),
    loop_assigned(Outermost, Assigned),
    step_upper_bounds(Id, Value, Assigned, [_|_]).

feeds_back(Tracer, Edge, Poly) :-
    value_sources(Edge, Poly, Vars),
    member(Var, Vars),
    is_carried(Tracer, Edge, Var),
    !.

is_carried(tracer(Context, Outermost, Cycles, _), Edge, Var) :-
    edge_source(Edge, Source),
    value_cycle(Context, Outermost, Source, Var, Cycle),
    memberchk(Cycle, Cycles).

%   The terms that feed back form the earlier expression, with those of Poly that the
%   loop never changes. All else is the increment.

reshaped(Tracer, Edge, Poly, Value0, Origin) :-
    without_carried_locals(Tracer, Edge, Value0, Value),
    include(carried_term(Tracer, Edge), Value, Carried),
    poly_linear(Carried),
    (   Carried == []
    ->  Origin = reset
    ;   (   include(carried_term(Tracer, Edge), Poly, Carried)
        ->  Earlier = Poly
        ;   arg(2, Tracer, Outermost),
            loop_assigned(Outermost, Assigned),
            include(fixed_term(Assigned), Poly, Fixed),
            poly_add(Carried, Fixed, Earlier)
        ),
        poly_sub(Value, Earlier, Increment),
        Origin = from(Earlier, Increment)
    ).

without_carried_locals(Tracer, Edge, Value0, Value) :-
    (   member(Term, Value0),
        has_locals([Term]),
        feeds_back(Tracer, Edge, [Term])
    ->  edge_id(Edge, Id),
        step_upper_bounds(Id, Value0, [], [Value|_])
    ;   Value = Value0
    ).

carried_term(Tracer, Edge, Monomial-_) :-
    member(Var, Monomial),
    is_carried(Tracer, Edge, Var),
    !.

fixed_term(Assigned, [Var]-_) :-
    \+ ord_memberchk(Var, Assigned).
