:- module(maxcore_peak,
          [ peak_at/4,                  % +Context, +Edge, +Poly, -Bound
            peak_after/4,               % +Context, +Edge, +Poly, -Bound
            peak_after_any/4,           % +Context, +Edges, +Poly, -Bound
            formula_at/4,               % +Context, +Edge, +Formula, -Bound
            magnitude_at/4,             % +Context, +Edge, +Poly, -Bound
            has_locals/1                % +Poly
          ]).
:- use_module(library(apply), [maplist/3, partition/4]).
:- use_module(library(lists), [member/2]).
:- use_module(library(ordsets), [ord_disjoint/2, ord_intersection/3, ord_subset/2]).
:- use_module('../foreign').
:- use_module('../formula').
:- use_module('../poly').
:- use_module(choose).
:- use_module(context).
:- use_module(logarithm, [multiplies/1]).
:- use_module(loops).
:- use_module(program).
:- use_module(potential, [potential_peak/5]).
:- use_module(scaling, [scaled_peak/5]).
:- use_module(solvable, [closed_form_peak/4]).
:- use_module(trace, [traced_peak/6]).

/** <module> How large does this expression get?

The answer is a formula over the inputs that bounds the expression, with its sign,
whenever an edge is taken. The expression is followed backwards through updates,
and past loops that leave it alone, as far as the inputs. A guard may bound it by
a constant or by other variables on the way. For a loop that changes it, the
techniques of trace.pl, solvable.pl, scaling.pl and potential.pl are tried.
*/

%!  peak_at(+Context, +Edge, +Poly, -Bound) is semidet.
%
%   Poly is over the state before Edge and its locals.

peak_at(Context, Edge, Poly, Bound) :-
    poly_split(Poly, Constant, Varying),
    (   Varying == []
    ->  Bound = Poly
    ;   poly_primitive(Varying, Factor, Primitive),
        edge_id(Edge, Id),
        ask(Context, at(Id, Primitive), primitive_peak(Context, Edge, Primitive), Peak),
        poly_scale(Factor, Peak, Scaled),
        poly_add_const(Scaled, Constant, Bound)
    ).

%!  peak_after(+Context, +Edge, +Poly, -Bound) is semidet.
%!  peak_after_any(+Context, +Edges:list, +Poly, -Bound) is semidet.
%
%   Poly is over the state after the edge, or after any one of the edges.

peak_after(Context, Edge, Poly, Bound) :-
    edge_after(Edge, Poly, Before),
    peak_at(Context, Edge, Before, Bound).

peak_after_any(Context, Edges, Poly, Bound) :-
    maplist(peak_after_edge(Context, Poly), Edges, Bounds),
    largest(Bounds, Bound).

peak_after_edge(Context, Poly, Edge, Bound) :-
    peak_after(Context, Edge, Poly, Bound).

%!  formula_at(+Context, +Edge, +Formula, -Bound) is semidet.
%
%   As peak_at/4, for an amount that gets added up. A peak says nothing about inputs
%   from which the edge is not taken, so Bound is made non-negative.

formula_at(Context, Edge, Formula, Bound) :-
    formula_upper(Formula, peak_at(Context, Edge), Exact),
    formula_compact(Exact, Compact),
    formula_nat(Compact, Bound).

%!  magnitude_at(+Context, +Edge, +Poly, -Bound) is semidet.
%
%   As peak_at/4, for the absolute value.

magnitude_at(Context, Edge, Poly, Bound) :-
    poly_neg(Poly, Negated),
    peak_at(Context, Edge, Poly, Above),
    peak_at(Context, Edge, Negated, Below),
    largest([[], Above, Below], Bound).

%!  has_locals(+Poly) is semidet.

has_locals(Poly) :-
    member(Monomial-_, Poly),
    memberchk(t(_), Monomial),
    !.

primitive_peak(Context, Edge, Poly, Bound) :-
    edge_id(Edge, Id),
    step_maximum(Id, Poly, Maximum),
    (   Maximum = max(Constant)
    ->  poly_const(Constant, Bound)
    ;   Maximum == empty
    ->  Bound = []
    ;   methods(Context, Edge, Poly, Methods),
        linear_growth(Linear),
        best_of(Methods, Linear, Bound-_)
    ).

methods(Context, Edge, Poly, Methods) :-
    edge_source(Edge, Node),
    poly_vars(Poly, Vars),
    context_assigned(Context, Anywhere),
    Guarded = by_guard(Context, Edge, Poly),
    Earlier = at_source(Context, Node, Poly),
    (   \+ poly_linear(Poly)
    ->  Methods = [Earlier, by_terms(Context, Edge, Poly), call(Guarded, [])]
    ;   has_locals(Poly)
    ->  Methods = [call(Guarded, [])]
    ;   node_loop(Context, Node, Loop),
        outermost_loop(Context, Loop, Outermost),
        loop_assigned(Outermost, Assigned),
        ord_intersection(Vars, Assigned, Moving),
        Moving \== []
    ->  Methods = [ call(Guarded, Assigned), Earlier,
                    potential_peak(Context, Outermost, Edge, Poly),
                    last_resort(in_exchange(Context, Edge, Poly, Moving)),
                    by_terms(Context, Edge, Poly)
                  ]
    ;   ord_intersection(Vars, Anywhere, Moving),
        Methods = [Earlier, call(Guarded, Anywhere), in_exchange(Context, Edge, Poly, Moving)]
    ).

%   Through what the guard says in terms of variables that are not Avoided.

by_guard(Context, Edge, Poly, Avoided, Best) :-
    edge_id(Edge, Id),
    step_upper_bounds(Id, Poly, Avoided, Bounds),
    maplist(through(Context, Edge), Bounds, All),
    (   All = [A, B, C, _|_]
    ->  Methods = [A, B, C]
    ;   Methods = All
    ),
    constant_growth(Constant),
    best_of(Methods, Constant, Best).

through(Context, Edge, Poly, rounded_peak(Context, Edge, Poly)).

%   What is bounded is an integer, so a constant may be rounded down.

rounded_peak(Context, Edge, Poly, Bound-guard) :-
    peak_at(Context, Edge, Poly, Peak),
    (   poly_const(_, Peak)
    ->  formula_floor(Peak, Bound)
    ;   Bound = Peak
    ).

%   Exchanging variables can go on for ever, so it is done once at a time.

in_exchange(Context, Edge, Poly, Avoided, Best) :-
    edge_id(Edge, Id),
    nested(Context, exchange(Id), 1, by_guard(Context, Edge, Poly, Avoided, Best)).

by_terms(Context, Edge, Poly, Bound-terms) :-
    partition(is_linear_term, Poly, Linear, Products),
    (   Products == []
    ->  Linear = [_, _|_],
        maplist(term_peak(Context, Edge), Linear, Bounds)
    ;   peak_at(Context, Edge, Linear, LinearBound),
        maplist(term_peak(Context, Edge), Products, ProductBounds),
        Bounds = [LinearBound|ProductBounds]
    ),
    total(Bounds, Bound).

is_linear_term([_]-_).

term_peak(Context, Edge, [Var]-Coefficient, Bound) :-
    !,
    peak_at(Context, Edge, [[Var]-Coefficient], Bound).
term_peak(Context, Edge, Monomial-Coefficient, Bound) :-
    edge_id(Edge, Id),
    (   step_maximum(Id, [Monomial-Coefficient], max(Constant))
    ->  poly_const(Constant, Bound)
    ;   maplist(factor_magnitude(Context, Edge), Monomial, Factors),
        Size is abs(Coefficient),
        poly_product([[[]-Size]|Factors], Exact),
        formula_compact(Exact, Bound)
    ).

factor_magnitude(Context, Edge, Var, Bound) :-
    magnitude_at(Context, Edge, [[Var]-1], Bound).

at_source(Context, Node, Poly, Bound-source) :-
    \+ has_locals(Poly),
    poly_vars(Poly, Vars),
    context_assigned(Context, Assigned),
    (   ( Node == 0 ; ord_disjoint(Vars, Assigned) )
    ->  context_inputs(Context, Inputs),
        ord_subset(Vars, Inputs),
        Bound = Poly
    ;   ask(Context, peak(Node, Poly), node_peak(Context, Node, Poly, Vars), Bound)
    ).

node_peak(Context, Node, Poly, Vars, Bound) :-
    (   node_loop(Context, Node, Loop)
    ->  outermost_loop(Context, Loop, Outermost),
        (   keeps(Outermost, Vars)
        ->  peak_on_entry(Context, Outermost, Poly, Bound-_)
        ;   nested(Context, peaks(Node), 4, loop_peak(Context, Loop, Node, Poly, Bound))
        )
    ;   edges_into(Context, Node, Edges),
        modest_peak_after(Context, Edges, Poly, Bound)
    ).

%   Products are followed backwards only while they stay small.

modest_peak_after(Context, Edges, Poly, Bound) :-
    poly_degree(Poly, Degree),
    (   Degree =< 1
    ->  true
    ;   Degree =< 6,
        length(Poly, Terms),
        Terms =< 12,
        \+ ( member(Edge, Edges), expands(Edge, Poly) )
    ),
    peak_after_any(Context, Edges, Poly, Bound).

expands(Edge, Poly) :-
    poly_vars(Poly, Vars),
    edge_update(Edge, Update),
    member(Var, Vars),
    memberchk(Var-[_, _, _, _, _|_], Update).

keeps(Loop, Vars) :-
    loop_assigned(Loop, Assigned),
    ord_disjoint(Vars, Assigned).

peak_on_entry(Context, Loop, Poly, Bound-kept) :-
    loop_entries(Loop, Entries),
    modest_peak_after(Context, Entries, Poly, Bound).

loop_peak(Context, Loop, Node, Poly, Bound) :-
    Closed = closed_form_peak(Context, Loop, Poly),
    (   poly_linear(Poly)
    ->  (   multiplies(Loop),
            \+ parent_loop(Context, Loop, _)
        ->  Solved = Closed
        ;   Solved = last_resort(Closed)
        ),
        Methods = [ traced_peak(Context, Loop, Node, Poly, caps),
                    traced_peak(Context, Loop, Node, Poly, increments),
                    Solved,
                    last_resort(scaled_peak(Context, Loop, Node, Poly))
                  ]
    ;   poly_vars(Poly, Vars),
        keeps(Loop, Vars)
    ->  Methods = [peak_on_entry(Context, Loop, Poly)]
    ;   Methods = [Closed]
    ),
    linear_growth(Linear),
    best_of(Methods, Linear, Bound-_).
