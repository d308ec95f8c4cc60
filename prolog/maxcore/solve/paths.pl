:- module(maxcore_paths,
          [ body_new/5,                 % +Components, +Forward, +Back, +Ends, -Body
            body_runs_through/1,        % +Body
            heaviest_passes/4           % +Body, +Weights, -Whole, -Last
          ]).
:- use_module(library(apply), [convlist/3, foldl/4, maplist/3]).
:- use_module(library(assoc), [assoc_to_values/2, empty_assoc/1, get_assoc/3, list_to_assoc/2,
                               put_assoc/4]).
:- use_module(library(lists), [max_list/2]).
:- use_module(library(pairs), [pairs_values/2]).
:- use_module(program).

/** <module> The heaviest way through the body of a loop

With each inner loop as one vertex, the body has no cycle. A visit is a number of
whole passes, which end in a back edge, and one last pass that does not.

Where the loop and all its inner loops have embedded ranks, every run that counts
gets to the end of its pass, since getting stuck is an exit too. The last pass then
ends at an exit. In any other loop it may end anywhere.
*/

%!  body_new(+Components:list(pair), +Forward:list, +Back:list, +Ends, -Body) is det.
%
%   Components are those of the Forward edges. Ends is the list of exits, or
%   `anywhere`.

body_new(Components, Forward, Back, Ends, body(Arcs, Finishes, Stops)) :-
    number_nodes(Components, 1, Pairs),
    list_to_assoc(Pairs, Vertices),
    convlist(forward_arc(Vertices), Forward, Keyed),
    keysort(Keyed, Sorted),
    pairs_values(Sorted, Arcs),
    maplist(finish(Vertices), Back, Finishes),
    (   Ends == anywhere
    ->  Stops = anywhere
    ;   maplist(source_vertex(Vertices), Ends, All),
        sort(All, Stops)
    ).

number_nodes([], _, []).
number_nodes([Nodes-_|Components], Number, Pairs) :-
    foldl(numbered(Number), Nodes, Pairs, Rest),
    Next is Number+1,
    number_nodes(Components, Next, Rest).

numbered(Number, Node, [Node-Number|Rest], Rest).

%   A node that no forward edge touches is vertex 0, which nothing leads to.

vertex(Vertices, Node, Vertex) :-
    (   get_assoc(Node, Vertices, Found)
    ->  Vertex = Found
    ;   Vertex = 0
    ).

source_vertex(Vertices, Edge, Vertex) :-
    edge_source(Edge, Node),
    vertex(Vertices, Node, Vertex).

forward_arc(Vertices, Edge, From-arc(From, To, Id)) :-
    source_vertex(Vertices, Edge, From),
    edge_target(Edge, Node),
    vertex(Vertices, Node, To),
    From \== To,
    edge_id(Edge, Id).

finish(Vertices, Edge, From-Id) :-
    source_vertex(Vertices, Edge, From),
    edge_id(Edge, Id).

%!  body_runs_through(+Body) is semidet.
%
%   Every pass gets to a back edge or an exit.

body_runs_through(body(_, _, Stops)) :-
    Stops \== anywhere.

%!  heaviest_passes(+Body, +Weights:list(pair), -Whole:rational, -Last:rational) is det.
%
%   Weights has a positive Id-Weight for some edges of the body itself, each once.
%   No whole pass weighs more than Whole, and no last pass more than Last.

heaviest_passes(body(Arcs, Finishes, Stops), Pairs, Whole, Last) :-
    list_to_assoc(Pairs, Weights),
    empty_assoc(None),
    foldl(relax(Weights), Arcs, None, Reached),
    maplist(finished(Weights, Reached), Finishes, Wholes),
    max_list([0|Wholes], Whole),
    (   Stops == anywhere
    ->  assoc_to_values(Reached, Lasts)
    ;   maplist(value_or_zero(Reached), Stops, Lasts)
    ),
    max_list([0|Lasts], Last).

value_or_zero(Assoc, Key, Value) :-
    (   get_assoc(Key, Assoc, Found)
    ->  Value = Found
    ;   Value = 0
    ).

relax(Weights, arc(From, To, Id), Reached0, Reached) :-
    finished(Weights, Reached0, From-Id, Weight),
    value_or_zero(Reached0, To, Known),
    (   Weight > Known
    ->  put_assoc(To, Reached0, Weight, Reached)
    ;   Reached = Reached0
    ).

finished(Weights, Reached, From-Id, Weight) :-
    value_or_zero(Reached, From, Before),
    value_or_zero(Weights, Id, Own),
    Weight is Before+Own.
