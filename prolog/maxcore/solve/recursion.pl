:- module(maxcore_recursion,
          [ branches/1,                 % +Loop
            tree_cost/3                 % +Context, +Loop, -Cost
          ]).
:- use_module(library(apply), [exclude/3, foldl/4, include/3, maplist/3, partition/4]).
:- use_module(library(lists), [append/2, append/3, max_list/2, member/2]).
:- use_module(library(ordsets), [ord_memberchk/2, ord_subtract/3, ord_union/2]).
:- use_module('../foreign').
:- use_module('../formula').
:- use_module('../poly').
:- use_module(choose).
:- use_module(context).
:- use_module(cost, [context_cost/2, rule_cost/3]).
:- use_module(loops).
:- use_module(peak, [formula_at/4]).
:- use_module(potential, [entry_peak/4, loop_potential/5]).
:- use_module(program).
:- use_module(sum, [count_of/5, split_formula/4, unit_charge/2]).

/** <module> Equations that call their own component several times

A run is then a tree. The rest of the solver bounds what happens along one path of
it, and so the size of every expression. The tree falls into _segments_ between its
_forks_. With at most K branches a fork, F forks make at most 1 + K*F segments.

The forks, and linear charges on any rule, are summed over the tree by a _budget_: a
linear function that is at least the sum of its values at any set of a rule's
branches, so that nat of it is shared out among them.

  - If a charged rule keeps its charge back from the budget, the sum is at most the
    budget on entry. A tree traversal is linear.
  - If the budget is merely at least the charge, it pays once for the charged rules
    that have the same number of charged ones above them. The sum is at most the
    budget times their count on one path. Merge sort is n log n.

Without a budget, a tree with at most D forks on a path has fewer than K^D forks.
*/

%!  branches(+Loop) is semidet.
%
%   Some rule of Loop is a fork.

branches(Loop) :-
    loop_edges(Loop, Edges),
    member(Edge, Edges),
    is_fork(Edge),
    !.

is_fork(Edge) :-
    edge_rule(Edge, rule(_, _, _, [_, _|_])).

%   A rule is represented by its first edge.

is_first(Edge) :-
    edge_id(Edge, Id),
    edge_rule(Edge, rule(_, _, _, [Id|_])).

%!  tree_cost(+Context, +Loop, -Cost) is semidet.
%
%   Cost bounds the whole tree of one visit, with the rules that end its paths.

tree_cost(Context, Loop, Cost) :-
    loop_edges(Loop, Edges),
    loop_exits(Loop, Leaves),
    partition(is_fork, Edges, ForkEdges, Plain),
    include(is_first, ForkEdges, Forks),
    edge_components(Plain, Components),
    exclude(is_acyclic, Components, Cycles),
    maplist(arg(2), Cycles, CycleEdges),
    ord_union([[]|CycleEdges], Cyclic),
    ord_subtract(Plain, Cyclic, Once),
    maplist(branch_count, Forks, Counts),
    max_list(Counts, Width),
    fork_count(Context, Loop, Forks, Width, ForkCount),
    Tree = tree(Context, Loop, Width, ForkCount),
    append([Forks, Once, Leaves], Rules),
    maplist(rule_charge(Context), Rules, RuleCharges),
    maplist(cycle_charges(Context, Loop), Cycles, CycleCharges),
    append([RuleCharges|CycleCharges], Charges),
    foldl(charge_parts, Charges, Parts, []),
    parts_cost(Tree, Parts, Cost).

is_acyclic(_-[]).

branch_count(Edge, Count) :-
    edge_rule(Edge, rule(_, _, _, Branches)),
    length(Branches, Count).

rule_charge(Context, Edge, Edge-Cost) :-
    rule_cost(Context, Edge, Cost).

%   A loop inside a segment is bounded on its own, and charged to the edges into it.

cycle_charges(Context, Loop, Nodes-Edges, Charges) :-
    loop_edges(Loop, All),
    loop_entries(Loop, Entries),
    ord_subtract(All, Edges, Others),
    append(Entries, Others, Candidates),
    include(leads_into(Nodes), Candidates, Ways),
    maplist(visit_charge(Context, Edges), Ways, Charges).

leads_into(Nodes, Edge) :-
    edge_target(Edge, Target),
    ord_memberchk(Target, Nodes).

visit_charge(Context, Edges, Way, Way-Charge) :-
    edge_target(Way, Node),
    ask(Context, segment_loop(Node), visit_cost(Context, Edges, Node), Cost),
    formula_upper(Cost, edge_after(Way), Charge).

visit_cost(Context, Edges, Node, Cost) :-
    context_program(Context, Program),
    context_new(Program, Node, Edges, Own),
    context_cost(Own, Cost).

charge_parts(Edge-Formula, Parts0, Parts) :-
    split_formula(Formula, Constant, Linear, Others),
    poly_add_const(Others, Constant, Rest),
    (   Rest == []
    ->  Parts0 = Parts1
    ;   Parts0 = [flat(Edge, Rest)|Parts1]
    ),
    foldl(linear_part(Edge), Linear, Parts1, Parts).

linear_part(Edge, Poly, [linear(Edge, Poly)|Parts], Parts).

parts_cost(Tree, Parts, Cost) :-
    partition(is_flat_leaf(Tree), Parts, AtLeaves, Others),
    maplist(part_cost(Tree), Others, Costs),
    leaves_cost(Tree, AtLeaves, LeafCost),
    total([LeafCost|Costs], Cost).

is_flat_leaf(tree(Context, Loop, _, _), flat(Edge, _)) :-
    loop_exits(Loop, Leaves),
    ord_memberchk(Edge, Leaves),
    \+ edge_within(Context, Edge, Loop).

%   A path ends by one rule, and a fork adds at most K - 1 paths.

leaves_cost(tree(Context, _, Width, Forks), Parts, Cost) :-
    maplist(flat_peak(Context), Parts, Peaks),
    largest([[]|Peaks], Peak),
    Added is Width-1,
    poly_scale(Added, Forks, More),
    poly_add_const(More, 1, Leaves),
    product(Leaves, Peak, Cost).

flat_peak(Context, flat(Edge, Formula), Peak) :-
    formula_at(Context, Edge, Formula, Peak).

part_cost(Tree, flat(Edge, Formula), Cost) :-
    uses_times_peak(Tree, Edge, Formula, Cost-_).
part_cost(Tree, linear(Edge, Poly), Cost) :-
    Tree = tree(Context, Loop, _, _),
    formula_nat(Poly, Formula),
    linear_growth(Linear),
    best_of([ uses_times_peak(Tree, Edge, Formula),
              spent_budget(Context, Loop, [Edge-Poly]),
              shared_budget(Context, Loop, Edge, Poly)
            ], Linear, Cost-_).

uses_times_peak(tree(Context, Loop, Width, Forks), Edge, Formula, Cost-uses) :-
    formula_at(Context, Edge, Formula, Peak),
    loop_entries(Loop, Entries),
    (   ord_memberchk(Edge, Entries)
    ->  poly_const(1, Uses)
    ;   is_fork(Edge)
    ->  Uses = Forks
    ;   poly_scale(Width, Forks, More),
        poly_add_const(More, 1, Uses)
    ),
    product(Uses, Peak, Cost).

fork_count(Context, Loop, Forks, Width, Count) :-
    maplist(unit_charge, Forks, Charges),
    linear_growth(Linear),
    best_of([spent_budget(Context, Loop, Charges), by_depth(Context, Loop, Width)], Linear,
            Count-Reason),
    loop_id(Loop, Id),
    remember(Context, forks(Id), Count-Reason).

by_depth(Context, Loop, Width, Count-depth(Width, Depth)) :-
    loop_edges(Loop, Edges),
    include(is_fork, Edges, ForkEdges),
    count_of(Context, Loop, ForkEdges, thorough, Depth),
    formula_pow(Width, Depth, Power),
    poly_add_const(Power, -1, Less),
    Share is 1 rdiv (Width-1),
    poly_scale(Share, Less, Count).

spent_budget(Context, Loop, Charges, Sum-budget(Functions)) :-
    budget(Context, Loop, Charges, [], Functions, Sum).

shared_budget(Context, Loop, Edge, Poly, Sum-shared) :-
    edge_id(Edge, Id),
    loop_entries(Loop, Entries),
    \+ ord_memberchk(Edge, Entries),
    budget(Context, Loop, [], [demand(Id, 1, 0, [], Poly, none)], _, Budget),
    loop_edges(Loop, Edges),
    edge_rule(Edge, Rule),
    include(has_rule(Rule), Edges, Own),
    count_of(Context, Loop, Own, thorough, Above),
    (   Own == []
    ->  Sum = Budget
    ;   product(Budget, Above, Sum)
    ).

has_rule(rule(_, _, _, Branches), Edge) :-
    edge_id(Edge, Id),
    memberchk(Id, Branches).

budget(Context, Loop, Charges, Extra, Functions, Budget) :-
    loop_edges(Loop, Edges),
    loop_entries(Loop, Entries),
    \+ ( member(Edge-_, Charges), ord_memberchk(Edge, Entries) ),
    include(is_first, Edges, Rules),
    findall(Demand,
            ( member(Rule, Rules), sharing(Rule, [], Demand)
            ; member(Edge-Poly, Charges), keeping(Edges, Edge, Poly, Demand)
            ),
            Demands),
    append(Extra, Demands, All),
    loop_potential(Loop, All, [], Functions, _),
    entry_peak(Context, Loop, Functions, Peak),
    formula_nat(Peak, Budget).

keeping(Edges, Edge, Poly, Demand) :-
    (   edge_id(Edge, Id),
        Demand = demand(Id, 1, 0, [], Poly, none)
    ;   ord_memberchk(Edge, Edges),
        sharing(Edge, Poly, Demand)
    ).

%   A demand on a set of branches holds under the guard of the last of them, which
%   knows what the earlier calls returned. Among many branches, each is instead
%   required to get a share that is not negative.

sharing(Edge, Kept, Demand) :-
    edge_id(Edge, Own),
    edge_rule(Edge, rule(_, _, _, Branches)),
    (   Branches = [_, _, _, _, _|_]
    ->  append(Earlier, [Id|_], Branches),
        append(Earlier, [Id], Chosen),
        (   Guard is max(Own, Id),
            Demand = demand(Guard, 1, -1, Chosen, Kept, none)
        ;   Demand = demand(Id, 0, 1, [Id], [], none)
        )
    ;   some_of(Branches, Chosen),
        Chosen \== [],
        max_list([Own|Chosen], Guard),
        Demand = demand(Guard, 1, -1, Chosen, Kept, none)
    ).

some_of([], []).
some_of([Item|Items], Chosen) :-
    some_of(Items, Rest),
    (   Chosen = [Item|Rest]
    ;   Chosen = Rest
    ).
