:- module(maxcore_program,
          [ program_new/3,              % +Crs, +Memo, -Program
            program_memo/2,             % +Program, -Memo
            program_names/2,            % +Program, -Names
            program_size/3,             % +Program, -Nodes, -Steps
            node_inputs/3,              % +Program, +Node, -Ins
            node_info/3,                % +Program, +Node, -Info
            node_branches/3,            % +Program, +Node, -Edges
            edges_from_root/3,          % +Program, +Root, -Edges
            edge_components/2,          % +Edges, -Components
            edge_id/2,                  % +Edge, -Id
            edge_source/2,              % +Edge, -Node
            edge_target/2,              % +Edge, -Node
            edge_guard/2,               % +Edge, -Guard
            edge_update/2,              % +Edge, -Update
            edge_marks/2,               % +Edge, -Marks
            edge_rule/2,                % +Edge, -Rule
            edge_after/3                % +Edge, +Poly, -Before
          ]).
:- use_module(library(apply), [foldl/4, foldl/5, include/3, maplist/2, maplist/3]).
:- use_module(library(lists), [append/2, append/3, last/2, member/2, nth1/3]).
:- use_module(library(ordsets), [ord_subtract/3]).
:- use_module('../foreign').
:- use_module('../poly').
:- use_module(flatten).

/** <module> The edges that the solver works on

Glossary:

  | node  | a number: a relation, with its control inputs known |
  | edge  | edge(Id, Source, Target, Guard, Update, Marks, Rule); Id names its step in C |
  | rule  | rule(Cost, Sides, Lines, Branches), shared by the edges of one equation |
  | side  | the edge of a call that is bounded on its own, and counts as cost of its rule |
  | branch | the Id of an edge that is no side |

An equation has one branch, unless it calls its own component several times. Runs
end at the last node, which has no edges. In a component where an equation has
several branches, every call that leaves the component is a side.
*/

%!  program_new(+Crs, +Memo, -Program) is det.
%
%   Needs a session of with_math/1.

program_new(Crs, Memo, program(Nodes, Out, Names, Memo, Steps)) :-
    flatten_crs(Crs, List),
    Nodes =.. [nodes|List],
    functor(Nodes, _, Count),
    End is Count+1,
    component_numbers(List, End, Numbers, Trees),
    foldl(node_edges(Numbers, Trees), List, Lists, 1-0, _-Steps),
    append(Lists, [[]], All),
    Out =.. [out|All],
    arg(2, Crs, Vars),
    findall(Id-Name, member(var(Id, Name, _), Vars), Names).

%   Numbers has the component of each node. Trees has `tree` for each component in
%   which an equation has several branches.

component_numbers(List, End, Numbers, Trees) :-
    functor(Numbers, numbers, End),
    functor(Trees, trees, End),
    (   member(node(_, _, Moves), List),
        memberchk(move(_, _, [_, _|_], _, _), Moves)
    ->  findall(Source-Target,
                ( move_at(List, Source, Calls), member(to(Target, _, _), Calls) ),
                Arcs),
        arc_components(Arcs, Components),
        foldl(number_component(Numbers), Components, 1, _),
        findall(Number,
                ( move_at(List, Source, Calls),
                  include(stays(Numbers, Source), Calls, [_, _|_]),
                  arg(Source, Numbers, Number)
                ),
                Branching),
        maplist(mark_tree(Trees), Branching)
    ;   true
    ).

move_at(List, Source, Calls) :-
    nth1(Source, List, node(_, _, Moves)),
    member(move(_, _, Calls, _, _), Moves).

number_component(Numbers, Nodes-_, Number, Next) :-
    maplist(has_number(Numbers, Number), Nodes),
    Next is Number+1.

has_number(Numbers, Number, Node) :-
    arg(Node, Numbers, Number).

mark_tree(Trees, Number) :-
    arg(Number, Trees, tree).

stays(Numbers, Source, to(Target, _, _)) :-
    arg(Source, Numbers, Own),
    arg(Target, Numbers, Other),
    Own == Other.

node_edges(Numbers, Trees, node(_, _, Moves), Edges, Source-Steps0, Next-Steps) :-
    foldl(move_edges(Numbers, Trees, Source), Moves, Lists, Steps0, Steps),
    append(Lists, Edges),
    Next is Source+1.

move_edges(Numbers, Trees, Source, move(Guard, Cost, Made, Marks, Lines), Branches, _, Steps) :-
    (   ends_here(Numbers, Trees, Source, Made)
    ->  functor(Numbers, _, End),
        append(Made, [to(End, [], [])], Calls)
    ;   Calls = Made
    ),
    add_steps(Source, Guard, Calls, First),
    length(Made, Count),
    Marked is First+Count-1,
    foldl(call_edge(Source, Guard, Marked-Marks), Calls, Plain, First, Steps),
    (   Plain = [_]
    ->  Chosen = Plain
    ;   include(edge_stays(Numbers), Plain, Chosen),
        Chosen = [_|_]
    ->  true
    ;   last(Plain, Last),
        Chosen = [Last]
    ),
    ord_subtract(Plain, Chosen, Sides),
    maplist(edge_id, Chosen, Ids),
    maplist(with_rule(rule(Cost, Sides, Lines, Ids)), Chosen, Branches).

ends_here(_, _, _, []) :-
    !.
ends_here(Numbers, Trees, Source, Calls) :-
    arg(Source, Numbers, Number),
    nonvar(Number),
    arg(Number, Trees, Kind),
    Kind == tree,
    \+ ( member(Call, Calls), stays(Numbers, Source, Call) ).

call_edge(Source, Guard, Marked-Marks, to(Target, Update, _),
          edge(Id, Source, Target, Guard, Update, Own, none), Id, Next) :-
    (   Id =:= Marked
    ->  Own = Marks
    ;   Own = []
    ),
    Next is Id+1.

edge_stays(Numbers, edge(_, Source, Target, _, _, _, _)) :-
    stays(Numbers, Source, to(Target, _, _)).

with_rule(Rule, edge(Id, Source, Target, Guard, Update, Marks, _),
          edge(Id, Source, Target, Guard, Update, Marks, Rule)).

%!  program_memo(+Program, -Memo) is det.
%!  program_names(+Program, -Names:list(pair)) is det.
%!  program_size(+Program, -Nodes:integer, -Steps:integer) is det.
%!  node_inputs(+Program, +Node:integer, -Ins:list(integer)) is det.
%!  node_info(+Program, +Node:integer, -Info:list) is det.
%!  node_branches(+Program, +Node:integer, -Edges:list) is det.

program_memo(program(_, _, _, Memo, _), Memo).
program_names(program(_, _, Names, _, _), Names).
program_size(program(_, Out, _, _, Steps), Nodes, Steps) :-
    functor(Out, _, Nodes).
node_inputs(program(Nodes, _, _, _, _), Node, Ins) :-
    arg(Node, Nodes, node(Ins, _, _)).
node_info(program(Nodes, _, _, _, _), Node, Info) :-
    arg(Node, Nodes, node(_, Info, _)).
node_branches(program(_, Out, _, _, _), Node, Edges) :-
    arg(Node, Out, Edges).

%!  edges_from_root(+Program, +Root:integer, -Edges:list) is det.
%
%   Edges is the set of branches that Root reaches through branches.

edges_from_root(program(_, Out, _, _, _), Root, Edges) :-
    functor(Out, _, Count),
    functor(Seen, seen, Count),
    reach([Root], Out, Seen, Lists),
    append(Lists, All),
    sort(1, @<, All, Edges).

reach([], _, _, []).
reach([Node|Nodes], Out, Seen, Lists) :-
    arg(Node, Seen, Mark),
    (   nonvar(Mark)
    ->  reach(Nodes, Out, Seen, Lists)
    ;   Mark = seen,
        arg(Node, Out, Edges),
        Lists = [Edges|Rest],
        maplist(edge_target, Edges, Targets),
        append(Targets, Nodes, Pending),
        reach(Pending, Out, Seen, Rest)
    ).

%!  edge_components(+Edges:list, -Components:list(pair)) is det.
%
%   The strongly connected components, as Nodes-Edges, each before those it reaches.

edge_components(Edges, Components) :-
    maplist(arc, Edges, Arcs),
    arc_components(Arcs, Numbered),
    compound_name_arguments(Table, edges, Edges),
    maplist(component_edges(Table), Numbered, Components).

arc(edge(_, Source, Target, _, _, _, _), Source-Target).

component_edges(Table, Nodes-Positions, Nodes-Edges) :-
    maplist(edge_at(Table), Positions, Edges).

edge_at(Table, Position, Edge) :-
    arg(Position, Table, Edge).

%!  edge_id(+Edge, -Id:integer) is det.
%!  edge_source(+Edge, -Node:integer) is det.
%!  edge_target(+Edge, -Node:integer) is det.
%!  edge_guard(+Edge, -Guard:list) is det.
%!  edge_update(+Edge, -Update:list(pair)) is det.
%!  edge_marks(+Edge, -Marks:list(pair)) is det.
%!  edge_rule(+Edge, -Rule) is det.

edge_id(edge(Id, _, _, _, _, _, _), Id).
edge_source(edge(_, Source, _, _, _, _, _), Source).
edge_target(edge(_, _, Target, _, _, _, _), Target).
edge_guard(edge(_, _, _, Guard, _, _, _), Guard).
edge_update(edge(_, _, _, _, Update, _, _), Update).
edge_marks(edge(_, _, _, _, _, Marks, _), Marks).
edge_rule(edge(_, _, _, _, _, _, Rule), Rule).

%!  edge_after(+Edge, +Poly, -Before) is det.
%
%   Before is the value of Poly after the edge, in terms of the state before it.

edge_after(edge(_, _, _, _, Update, _, _), Poly, Before) :-
    poly_subst(Poly, Update, Before).
