:- module(maxcore_cycles,
          [ value_cycle/5,              % +Context, +Loop, +Node, +Var, -Cycle
            value_sources/3             % +Edge, +Poly, -Vars
          ]).
:- use_module(library(apply), [foldl/4, include/3, maplist/2, maplist/3, partition/4]).
:- use_module(library(lists), [member/2]).
:- use_module(library(ordsets), [ord_disjoint/2, ord_memberchk/2, ord_union/2]).
:- use_module(library(pairs), [pairs_keys_values/3]).
:- use_module('../foreign').
:- use_module('../poly').
:- use_module(context).
:- use_module(loops).
:- use_module(program).

/** <module> Which values feed back into themselves

The graph has a vertex for each node and assigned variable of an outermost loop,
and an arc to each value from those it is computed from: KoAT's result variable
graph (Brockschmidt et al., TOPLAS 2016). It only steers the search; no bound rests
on it.
*/

%!  value_cycle(+Context, +Loop, +Node:integer, +Var, -Cycle) is semidet.
%
%   The value of Var at Node, in the outermost Loop, lies on a cycle. Cycle is
%   active(Number) if an edge computes something on it, and else copied(Number).

value_cycle(Context, Loop, Node, Var, Cycle) :-
    loop_id(Loop, Id),
    (   recall(Context, cycles(Id), _)
    ->  true
    ;   find_cycles(Context, Loop),
        remember(Context, cycles(Id), found)
    ),
    recall(Context, cycle(Node, Var), Cycle).

find_cycles(Context, Loop) :-
    loop_edges(Loop, Edges),
    loop_assigned(Loop, Assigned),
    context_program(Context, Program),
    program_size(Program, Count, _),
    Width is Count+1,
    findall(Arc-Kind, value_arc(Edges, Assigned, Width, Arc, Kind), Pairs),
    pairs_keys_values(Pairs, Arcs, KindList),
    compound_name_arguments(Kinds, kinds, KindList),
    arc_components(Arcs, Components),
    foldl(remember_cycle(Context, Width, Kinds), Components, 1, _).

value_arc(Edges, Assigned, Width, From-To, Kind) :-
    member(Edge, Edges),
    Edge = edge(_, Source, Target, _, Update, _, _),
    member(Var, Assigned),
    (   memberchk(Var-Value, Update)
    ->  value_sources(Edge, Value, Sources),
        member(Earlier, Sources),
        ord_memberchk(Earlier, Assigned),
        (   Value = [[_]-1],
            \+ Value = [[t(_)]-_]
        ->  Kind = copied
        ;   Kind = active
        )
    ;   Earlier = Var,
        Kind = copied
    ),
    From is Earlier*Width+Source,
    To is Var*Width+Target.

remember_cycle(Context, Width, Kinds, Vertices-Positions, Number, Next) :-
    Next is Number+1,
    (   Positions == []
    ->  true
    ;   member(Position, Positions),
        arg(Position, Kinds, active)
    ->  maplist(remember_vertex(Context, Width, active(Number)), Vertices)
    ;   maplist(remember_vertex(Context, Width, copied(Number)), Vertices)
    ).

remember_vertex(Context, Width, Cycle, Vertex) :-
    divmod(Vertex, Width, Var, Node),
    remember(Context, cycle(Node, Var), Cycle).

%!  value_sources(+Edge, +Poly, -Vars:list(integer)) is det.
%
%   Vars are the variables of Poly, and those that the guard ties to its locals.

value_sources(Edge, Poly, Vars) :-
    poly_vars(Poly, Own),
    partition(integer, Own, State, Locals),
    (   Locals == []
    ->  Vars = State
    ;   edge_guard(Edge, Guard),
        maplist(constraint_vars, Guard, Groups),
        tied(Groups, Locals, Own, All),
        include(integer, All, Vars)
    ).

constraint_vars(Constraint, Vars) :-
    arg(1, Constraint, Poly),
    poly_vars(Poly, Vars).

tied(Groups, Locals, Vars0, Vars) :-
    partition(ord_disjoint(Locals), Groups, Others, Touched),
    (   Touched == []
    ->  Vars = Vars0
    ;   ord_union([Vars0|Touched], Vars1),
        include(compound, Vars1, MoreLocals),
        tied(Others, MoreLocals, Vars1, Vars)
    ).
