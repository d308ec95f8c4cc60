:- module(maxcore_loops,
          [ loop_new/6,                 % +Graph, +Parent, +Component, -Loop, +Next0, -Next
            loop_id/2,                  % +Loop, -Id
            loop_parent/2,              % +Loop, -Id
            loop_nodes/2,               % +Loop, -Nodes
            loop_edges/2,               % +Loop, -Edges
            loop_back/2,                % +Loop, -Edges
            loop_entries/2,             % +Loop, -Edges
            loop_exits/2,               % +Loop, -Edges
            loop_rank/2,                % +Loop, -Rank
            loop_children/2,            % +Loop, -Loops
            loop_assigned/2,            % +Loop, -Vars
            loop_body/2,                % +Loop, -Body
            loop_inside/2,              % +Loop, +Outer
            found_rank/4,               % +Edges, +Entries, ?Back, -Rank
            assigned_vars/2             % +Edges, -Vars
          ]).
:- use_module(library(apply), [foldl/5, include/3, maplist/2, maplist/3]).
:- use_module(library(lists), [append/2, member/2, min_member/2]).
:- use_module(library(ordsets), [ord_memberchk/2, ord_subtract/3]).
:- use_module('../foreign').
:- use_module(paths).
:- use_module(program).

/** <module> The loops of a graph, and their ranking functions

A loop is a strongly connected set of edges. Its _back_ edges end a _pass_; without
them it falls apart into inner loops and edges on no cycle. A _visit_ lasts from an
entry to an exit.

The back edges are those that use up a rank parameter which nothing in the loop
sets. Where the clauses have no such parameter, a ranking function is searched for.
The rank of the loop is then rank(Origin, Decrease, Starts), with Origin `embedded`
or `found`: for each start(Entry, Polys, AsWritten) of Starts, a visit by that entry
has at most ceil(max(0, Polys) / Decrease) passes. Otherwise it is `none`.
*/

%!  loop_new(+Graph, +Parent:integer, +Component:pair, -Loop, +Next0:integer,
%!           -Next:integer) is det.
%
%   Graph is graph(Program, Into, Out), with tables of some of the program's edges.
%   Loops are numbered from Next0, each before its inner ones.

loop_new(Graph, Parent, Nodes-Edges, Loop, Id, Next) :-
    Loop = loop(Id, Next, Parent, Nodes, Edges, Back, Entries, Exits, Rank, Children, Assigned,
                Body),
    Graph = graph(Program, Into, Out),
    border(Into, Nodes, Edges, Entries),
    border(Out, Nodes, Edges, Exits),
    assigned_vars(Edges, Assigned),
    rank(Edges, Entries, Back, Rank),
    ord_subtract(Edges, Back, Forward),
    edge_components(Forward, Components),
    include(has_edges, Components, Inner),
    First is Id+1,
    foldl(loop_new(Graph, Id), Inner, Children, First, Next),
    (   Rank = rank(embedded, _, _),
        maplist(has_all_edges(Program, Out), Nodes),
        \+ ( member(Child, Children), loop_body(Child, Own), \+ body_runs_through(Own) )
    ->  Ends = Exits
    ;   Ends = anywhere
    ),
    body_new(Components, Forward, Back, Ends, Body).

has_edges(_-[_|_]).

%   A part of the program, such as a loop between the forks of a recursion, may be left
%   by edges that it does not have.

has_all_edges(Program, Out, Node) :-
    node_branches(Program, Node, Edges),
    edges_at(Out, Node, Known),
    Known == Edges.

border(Table, Nodes, Own, Border) :-
    maplist(edges_at(Table), Nodes, Lists),
    append(Lists, All),
    sort(1, @<, All, Sorted),
    ord_subtract(Sorted, Own, Border).

edges_at(Table, Node, Edges) :-
    arg(Node, Table, Edges).

%!  assigned_vars(+Edges:list, -Vars:list(integer)) is det.

assigned_vars(Edges, Vars) :-
    findall(Var, ( member(Edge, Edges), edge_update(Edge, Update), member(Var-_, Update) ), All),
    sort(All, Vars).

rank(Edges, Entries, Back, Rank) :-
    (   embedded_rank(Edges, Entries, Back, Rank)
    ->  true
    ;   found_rank(Edges, Entries, Back, Rank)
    ->  true
    ;   Rank = none,
        maplist(edge_target, Entries, Targets),
        min_member(Head, Targets),
        include(leads_to(Head), Edges, Back)
    ).

leads_to(Node, Edge) :-
    edge_target(Edge, Node).

has_mark(Mark, Edge) :-
    edge_marks(Edge, Marks),
    \+ \+ memberchk(Mark, Marks).

embedded_rank(Edges, Entries, Back, rank(embedded, Decrease, Starts)) :-
    findall(Var-D, ( member(Edge, Edges), edge_marks(Edge, Marks), member(Var-use(D), Marks) ),
            Uses),
    sort(Uses, Sorted),
    sort(1, @<, Sorted, Smallest),
    member(Var-Decrease, Smallest),
    \+ ( member(Edge, Edges), has_mark(Var-set(_, _), Edge) ),
    maplist(embedded_start(Var), Entries, Starts),
    include(has_mark(Var-use(_)), Edges, Back).

embedded_start(Var, Entry, start(Entry, Polys, AsWritten)) :-
    edge_marks(Entry, Marks),
    memberchk(Var-set(Polys, AsWritten), Marks).

%!  found_rank(+Edges:list, +Entries:list, ?Back:list, -Rank) is semidet.
%
%   Rank bounds the uses of Back among the strongly connected Edges.

found_rank(Edges, Entries, Back, rank(found, Decrease, Starts)) :-
    maplist(edge_id, Edges, Steps),
    maplist(edge_id, Entries, EntrySteps),
    (   var(Back)
    ->  true
    ;   maplist(edge_id, Back, Strict)
    ),
    steps_ranking(Steps, EntrySteps, Strict, Decrease, Ranking),
    include(is_among(Strict), Edges, Back),
    maplist(found_start(Ranking), Entries, Starts).

is_among(Steps, Edge) :-
    edge_id(Edge, Step),
    ord_memberchk(Step, Steps).

found_start(Ranking, Entry, start(Entry, Polys, AsWritten)) :-
    edge_target(Entry, Node),
    memberchk(Node-AsWritten, Ranking),
    maplist(edge_after(Entry), AsWritten, Polys).

%!  loop_id(+Loop, -Id:integer) is det.
%!  loop_parent(+Loop, -Id:integer) is det.
%!  loop_nodes(+Loop, -Nodes:list(integer)) is det.
%!  loop_edges(+Loop, -Edges:list) is det.
%!  loop_back(+Loop, -Edges:list) is det.
%!  loop_entries(+Loop, -Edges:list) is det.
%!  loop_exits(+Loop, -Edges:list) is det.
%!  loop_rank(+Loop, -Rank) is det.
%!  loop_children(+Loop, -Loops:list) is det.
%!  loop_assigned(+Loop, -Vars:list(integer)) is det.
%!  loop_body(+Loop, -Body) is det.
%
%   Nodes, edges and assigned variables include those of inner loops. The parent of
%   an outermost loop is 0.

loop_id(Loop, Id) :- arg(1, Loop, Id).
loop_parent(Loop, Id) :- arg(3, Loop, Id).
loop_nodes(Loop, Nodes) :- arg(4, Loop, Nodes).
loop_edges(Loop, Edges) :- arg(5, Loop, Edges).
loop_back(Loop, Edges) :- arg(6, Loop, Edges).
loop_entries(Loop, Edges) :- arg(7, Loop, Edges).
loop_exits(Loop, Edges) :- arg(8, Loop, Edges).
loop_rank(Loop, Rank) :- arg(9, Loop, Rank).
loop_children(Loop, Loops) :- arg(10, Loop, Loops).
loop_assigned(Loop, Vars) :- arg(11, Loop, Vars).
loop_body(Loop, Body) :- arg(12, Loop, Body).

%!  loop_inside(+Loop, +Outer) is semidet.
%
%   Loop is Outer, or lies inside it.

loop_inside(Loop, Outer) :-
    arg(1, Loop, Id),
    arg(1, Outer, First),
    arg(2, Outer, Next),
    Id >= First,
    Id < Next.
