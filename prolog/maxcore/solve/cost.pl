:- module(maxcore_cost,
          [ context_cost/2,             % +Context, -Cost
            loop_cost/4,                % +Context, +Outermost, +Loop, -Cost
            rule_cost/3,                % +Context, +Edge, -Cost
            root_context/3,             % +Program, +Root, -Context
            ends_for_sure/1             % +Context
          ]).
:- use_module(library(apply), [foldl/4, maplist/2, maplist/3]).
:- use_module(library(lists), [member/2, reverse/2]).
:- use_module('../foreign').
:- use_module('../formula').
:- use_module('../poly').
:- use_module(choose).
:- use_module(context).
:- use_module(loops).
:- use_module(memo).
:- use_module(passes, [passes/4]).
:- use_module(peak, [formula_at/4, has_locals/1]).
:- use_module(program).
:- use_module(recursion, [branches/1, tree_cost/3]).
:- use_module(sum, [sum_over/5]).

/** <module> The cost of a run

A run visits each component at most once. From a component it costs at most that
component's loop, plus the dearest way on. The cost of an edge is that of its rule,
if positive, and the bounds of the rule's side calls.
*/

%!  root_context(+Program, +Root:integer, -Context) is det.

root_context(Program, Root, Context) :-
    edges_from_root(Program, Root, Edges),
    context_new(Program, Root, Edges, Context).

%!  context_cost(+Context, -Cost) is semidet.
%
%   Cost bounds every run from the root.

context_cost(Context, Cost) :-
    context_parts(Context, Parts),
    maplist(part_cost(Context), Parts, Costs),
    context_program(Context, Program),
    program_size(Program, Count, _),
    functor(From, from, Count),
    reverse(Costs, Backwards),
    foldl(cost_from(Context, From), Backwards, [], Cost).

part_cost(Context, node(Node), part([Node], [], Ways)) :-
    edges_out_of(Context, Node, Edges),
    maplist(way_on(Context), Edges, Ways).
part_cost(Context, loop(Loop), part(Nodes, Cost, Ways)) :-
    loop_nodes(Loop, Nodes),
    loop_cost(Context, Loop, Loop, Cost),
    (   branches(Loop)
    ->  Ways = []
    ;   loop_exits(Loop, Exits),
        maplist(way_on(Context), Exits, Ways)
    ).

way_on(Context, Edge, Target-Cost) :-
    edge_target(Edge, Target),
    rule_cost(Context, Edge, Local),
    formula_at(Context, Edge, Local, Cost).

cost_from(_, From, part(Nodes, Own, Ways), _, Cost) :-
    maplist(way_cost(From), Ways, Costs),
    (   Costs == []
    ->  Cost = Own
    ;   largest(Costs, Later),
        total([Own, Later], Cost)
    ),
    maplist(has_cost(From, Cost), Nodes).

way_cost(From, Target-Own, Cost) :-
    arg(Target, From, Later),
    poly_add(Own, Later, Cost).

has_cost(From, Cost, Node) :-
    arg(Node, From, Cost).

%!  loop_cost(+Context, +Outermost, +Loop, -Cost) is semidet.
%
%   Cost bounds what the edges of Loop cost in a run.

loop_cost(Context, Outermost, Loop, Cost) :-
    loop_id(Loop, Id),
    ask(Context, cost(Id), summed_cost(Context, Outermost, Loop), Cost).

summed_cost(Context, Outermost, Loop, Cost) :-
    (   branches(Outermost)
    ->  tree_cost(Context, Outermost, Cost)
    ;   loop_edges(Loop, Edges),
        maplist(edge_charge(Context), Edges, Charges),
        sum_over(Context, Outermost, Charges, plain, Cost)
    ).

edge_charge(Context, Edge, Edge-Cost) :-
    rule_cost(Context, Edge, Cost).

%!  rule_cost(+Context, +Edge, -Cost) is semidet.
%
%   Cost is a formula over the state before Edge, and its locals.

rule_cost(Context, Edge, Cost) :-
    edge_rule(Edge, rule(Own, Sides, _, _)),
    formula_nat(Own, Positive),
    context_program(Context, Program),
    maplist(side_cost(Program), Sides, Costs),
    total([Positive|Costs], Cost).

%   Only the side's own step knows the size relations of the calls before it, so
%   their results are eliminated there.

side_cost(Program, Side, Cost) :-
    edge_target(Side, Callee),
    program_memo(Program, Memo),
    memo_ask(Memo, callee(Callee), callee_cost(Program, Callee), Bound),
    formula_upper(Bound, argument_bound(Side), Cost).

argument_bound(Side, Poly, Bound) :-
    edge_after(Side, Poly, Argument),
    (   has_locals(Argument),
        edge_id(Side, Id),
        step_upper_bounds(Id, Argument, [], Bounds),
        Bounds = [First|_]
    ->  (   member(Constant, Bounds),
            poly_const(_, Constant)
        ->  Bound = Constant
        ;   Bound = First
        )
    ;   Bound = Argument
    ).

%   What follows a side call counts on its return, so it must end even if it is free.

callee_cost(Program, Callee, Cost) :-
    root_context(Program, Callee, Context),
    context_cost(Context, Cost),
    ends_for_sure(Context).

%!  ends_for_sure(+Context) is semidet.
%
%   Every loop has a rank, or a bound on its passes.

ends_for_sure(Context) :-
    context_parts(Context, Parts),
    \+ ( member(loop(Loop), Parts), \+ loop_ends(Context, Loop) ).

loop_ends(Context, Loop) :-
    (   loop_rank(Loop, none)
    ->  passes(Context, Loop, Loop, _)
    ;   true
    ),
    loop_children(Loop, Children),
    maplist(loop_ends(Context), Children).
