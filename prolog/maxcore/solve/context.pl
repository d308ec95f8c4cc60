:- module(maxcore_context,
          [ context_new/4,              % +Program, +Root, +Edges, -Context
            context_program/2,          % +Context, -Program
            context_parts/2,            % +Context, -Parts
            context_assigned/2,         % +Context, -Vars
            context_inputs/2,           % +Context, -Vars
            ask/4,                      % +Context, +Key, :Goal, -Answer
            nested/4,                   % +Context, +Key, +Most, :Goal
            remember/3,                 % +Context, +Key, +Value
            recall/3,                   % +Context, +Key, -Value
            edges_into/3,               % +Context, +Node, -Edges
            edges_out_of/3,             % +Context, +Node, -Edges
            node_loop/3,                % +Context, +Node, -Loop
            edge_loop/3,                % +Context, +Edge, -Loop
            parent_loop/3,              % +Context, +Loop, -Parent
            outermost_loop/3,           % +Context, +Loop, -Outermost
            edge_within/3,              % +Context, +Edge, +Loop
            common_loop/3               % +Context, +Edges, -Loop
          ]).
:- use_module(library(apply), [foldl/5, maplist/2, maplist/3]).
:- use_module(library(lists), [member/2]).
:- use_module(library(pairs), [group_pairs_by_key/2, map_list_to_pairs/3]).
:- use_module('../foreign').
:- use_module(loops).
:- use_module(memo).
:- use_module(program).

/** <module> One graph, seen from one root

Every answer in a context is a formula over the inputs of its root. An edge from
node 0 leads to the root.
*/

:- meta_predicate
    ask(+, +, 1, -),
    nested(+, +, +, 0).

%!  context_new(+Program, +Root:integer, +Edges:list, -Context) is det.

context_new(Program, Root, Edges, Context) :-
    Context = context(Program, Id, Inputs, Assigned, Parts, Into, Out, Places, Homes, Loops),
    add_steps(0, [], [to(Root, [], [])], Id),
    Start = edge(Id, 0, Root, [], [], [], none),
    node_inputs(Program, Root, Ins),
    sort(Ins, Inputs),
    assigned_vars(Edges, Assigned),
    program_size(Program, Nodes, Steps),
    index(edge_target, [Start|Edges], Nodes, Into),
    index(edge_source, Edges, Nodes, Out),
    edge_components(Edges, Components),
    foldl(part(graph(Program, Into, Out)), Components, Parts, 1, Next),
    Count is Next-1,
    compound_name_arity(Places, places, Nodes),
    compound_name_arity(Homes, homes, Steps),
    compound_name_arity(Loops, loops, Count),
    maplist(register_part(Places, Homes, Loops), Parts).

index(Key, Edges, Count, Table) :-
    map_list_to_pairs(Key, Edges, Pairs),
    msort(Pairs, Sorted),
    group_pairs_by_key(Sorted, Groups),
    functor(Table, table, Count),
    maplist(place_group(Table), Groups),
    term_variables(Table, Others),
    maplist(=([]), Others).

place_group(Table, Node-Edges) :-
    arg(Node, Table, Edges).

part(_, [Node]-[], node(Node), Next, Next) :-
    !.
part(Graph, Component, loop(Loop), Next0, Next) :-
    loop_new(Graph, 0, Component, Loop, Next0, Next).

register_part(Places, Homes, Loops, Part) :-
    (   Part = loop(Loop)
    ->  register(Places, Homes, Loops, Loop)
    ;   true
    ).

%   Inner loops come first, so each node and edge keeps its innermost loop.

register(Places, Homes, Loops, Loop) :-
    loop_id(Loop, Id),
    arg(Id, Loops, Loop),
    loop_children(Loop, Children),
    maplist(register(Places, Homes, Loops), Children),
    loop_nodes(Loop, Nodes),
    maplist(claim(Places, Id), Nodes),
    loop_edges(Loop, Edges),
    maplist(claim_edge(Homes, Id), Edges).

claim(Table, Id, Position) :-
    ignore(arg(Position, Table, Id)).

claim_edge(Homes, Id, Edge) :-
    edge_id(Edge, Step),
    Position is Step+1,
    claim(Homes, Id, Position).

%!  context_program(+Context, -Program) is det.
%!  context_inputs(+Context, -Vars:list(integer)) is det.
%!  context_assigned(+Context, -Vars:list(integer)) is det.
%!  context_parts(+Context, -Parts:list) is det.
%
%   Parts has node(Node) or loop(Loop) for each component, in program order.

context_program(Context, Program) :- arg(1, Context, Program).
context_inputs(Context, Vars) :- arg(3, Context, Vars).
context_assigned(Context, Vars) :- arg(4, Context, Vars).
context_parts(Context, Parts) :- arg(5, Context, Parts).

memo_of(context(Program, Id, _, _, _, _, _, _, _, _), Id, Memo) :-
    program_memo(Program, Memo).

%!  ask(+Context, +Key, :Goal, -Answer) is semidet.
%!  nested(+Context, +Key, +Most:integer, :Goal) is semidet.
%!  remember(+Context, +Key, +Value) is det.
%!  recall(+Context, +Key, -Value) is semidet.
%
%   The predicates of memo.pl, with the keys of this context.

ask(Context, Key, Goal, Answer) :-
    memo_of(Context, Id, Memo),
    memo_ask(Memo, Id-Key, Goal, Answer).

nested(Context, Key, Most, Goal) :-
    memo_of(Context, Id, Memo),
    memo_nested(Memo, Id-Key, Most, Goal).

remember(Context, Key, Value) :-
    memo_of(Context, Id, Memo),
    memo_put(Memo, Id-Key, Value).

recall(Context, Key, Value) :-
    memo_of(Context, Id, Memo),
    memo_get(Memo, Id-Key, Value).

%!  edges_into(+Context, +Node:integer, -Edges:list) is det.
%!  edges_out_of(+Context, +Node:integer, -Edges:list) is det.

edges_into(Context, Node, Edges) :-
    arg(6, Context, Into),
    arg(Node, Into, Edges).

edges_out_of(Context, Node, Edges) :-
    arg(7, Context, Out),
    arg(Node, Out, Edges).

%!  node_loop(+Context, +Node:integer, -Loop) is semidet.
%!  edge_loop(+Context, +Edge, -Loop) is semidet.
%!  parent_loop(+Context, +Loop, -Parent) is semidet.
%
%   The innermost loop around a node, an edge or a loop.

node_loop(Context, Node, Loop) :-
    arg(8, Context, Places),
    loop_at(Context, Places, Node, Loop).

edge_loop(Context, Edge, Loop) :-
    arg(9, Context, Homes),
    edge_id(Edge, Step),
    Position is Step+1,
    loop_at(Context, Homes, Position, Loop).

loop_at(Context, Table, Position, Loop) :-
    arg(Position, Table, Id),
    nonvar(Id),
    arg(10, Context, Loops),
    arg(Id, Loops, Loop).

parent_loop(Context, Loop, Parent) :-
    loop_parent(Loop, Id),
    arg(10, Context, Loops),
    arg(Id, Loops, Parent).

%!  outermost_loop(+Context, +Loop, -Outermost) is det.

outermost_loop(Context, Loop, Outermost) :-
    (   parent_loop(Context, Loop, Parent)
    ->  outermost_loop(Context, Parent, Outermost)
    ;   Outermost = Loop
    ).

%!  edge_within(+Context, +Edge, +Loop) is semidet.

edge_within(Context, Edge, Loop) :-
    edge_loop(Context, Edge, Home),
    loop_inside(Home, Loop).

%!  common_loop(+Context, +Edges:list, -Loop) is semidet.
%
%   Loop is the innermost one that has all the edges.

common_loop(Context, [Edge|Edges], Loop) :-
    edge_loop(Context, Edge, Home),
    widen_to_hold(Edges, Context, Home, Loop).

widen_to_hold(Edges, Context, Loop0, Loop) :-
    (   member(Edge, Edges),
        \+ edge_within(Context, Edge, Loop0)
    ->  parent_loop(Context, Loop0, Parent),
        widen_to_hold(Edges, Context, Parent, Loop)
    ;   Loop = Loop0
    ).
