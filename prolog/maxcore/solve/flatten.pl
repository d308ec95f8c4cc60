:- module(maxcore_flatten,
          [ flatten_crs/2               % +Crs, -Program
          ]).
:- use_module(library(apply), [convlist/3, exclude/3, foldl/4, foldl/5, maplist/3]).
:- use_module(library(assoc), [get_assoc/3, list_to_assoc/2, put_assoc/4]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module(library(ordsets), [ord_memberchk/2, ord_union/3]).
:- use_module('../poly').
:- use_module(link).

/** <module> The graph of a cost relation system

A node is a relation with the known values of its control inputs. That sorts the
runs through a loop's head by their routes again. A node that only passes a run
on is skipped, so the graph has the locations and rules of the unfolded system,
and its rules carry the marks of the rank parameters on their way.
*/

%!  flatten_crs(+Crs, -Program) is det.
%
%   Program is a list with node(Ins, Info, Moves) for each node, from number 1, the
%   entry. Moves are as in link_relations/2, with numbers as the targets of calls.
%
%   The values of many control inputs can combine to a vast number of nodes. They are
%   then taken for ordinary variables, which leaves one node a relation.

flatten_crs(Crs, Nodes) :-
    Crs = crs(Entry, Vars, Relations),
    foldl(add_allowance, Relations, 0, Most),
    (   flatten_within(Most, Crs, Found)
    ->  Nodes = Found
    ;   maplist(without_control, Vars, Plain),
        flatten_within(Most, crs(Entry, Plain, Relations), Nodes)
    ).

add_allowance(relation(_, _, _, _, Equations), Most0, Most) :-
    length(Equations, Count),
    Most is Most0+8*(Count+1).

without_control(var(Id, Name, control), var(Id, Name, data)) :-
    !.
without_control(Var, Var).

flatten_within(Most, Crs, Nodes) :-
    link_relations(Crs, Linked),
    arg(1, Crs, Entry),
    Start = Entry-[],
    list_to_assoc([Start-1], Numbers),
    Queue = [Start|Tail],
    expand(Queue, Linked, Most, found(Numbers, 2, Tail), Nodes).

expand(Queue, _, _, found(_, _, Tail), []) :-
    Queue == Tail,
    !.
expand([Name-Known|Queue], Linked, Most, Found0, [node(Ins, Info, Moves)|Nodes]) :-
    arg(2, Found0, Next),
    Next =< Most,
    moves_at(Linked, Name-Known, Ins, Info, Own),
    maplist(skip_ahead(Linked, [Name-Known]), Own, Direct),
    foldl(number_move, Direct, Moves, Found0, Found),
    expand(Queue, Linked, Most, Found, Nodes).

%   The moves that the known values allow. Their calls have Name-Known as targets.

moves_at(Linked, Name-Known, Ins, Info, Moves) :-
    Linked = linked(_, Relations),
    get_assoc(Name, Relations, relation(Ins, Info, All)),
    convlist(specialise(Linked, Known), All, Moves).

specialise(Linked, Known, move(Guard0, Cost0, Calls0, Marks0, Lines),
           move(Guard, Cost, Calls, Marks, Lines)) :-
    decide(Guard0, Known, Guard),
    poly_subst(Cost0, Known, Cost),
    maplist(mark_after(Known), Marks0, Marks),
    maplist(specialise_call(Linked, Known), Calls0, Calls).

decide(Guard, [], Guard) :-
    !.
decide(Guard0, Known, Guard) :-
    maplist(constraint_after(Known), Guard0, Guard1),
    \+ ( member(Constraint, Guard1), truth(Constraint, false) ),
    exclude(is_decided, Guard1, Guard).

is_decided(Constraint) :-
    truth(Constraint, _).

truth(Constraint, Truth) :-
    Constraint =.. [Relation, Poly],
    poly_const(Value, Poly),
    (   holds(Relation, Value)
    ->  Truth = true
    ;   Truth = false
    ).

holds(ge, Value) :- Value >= 0.
holds(eq, Value) :- Value =:= 0.
holds(ne, Value) :- Value =\= 0.

constraint_after(Update, Constraint0, Constraint) :-
    Constraint0 =.. [Relation, Poly0],
    poly_subst(Poly0, Update, Poly),
    Constraint =.. [Relation, Poly].

mark_after(Update, Var-Mark0, Var-Mark) :-
    (   Mark0 = set(Polys0, AsWritten)
    ->  maplist(poly_after(Update), Polys0, Polys),
        Mark = set(Polys, AsWritten)
    ;   Mark = Mark0
    ).

poly_after(Update, Poly0, Poly) :-
    poly_subst(Poly0, Update, Poly).

%   A control input is known if it is set to a constant, or was known and is kept.
%   So only the constants of the clauses occur, and there are finitely many nodes.

specialise_call(linked(Controls, Relations), Known, to(Name, Update0, Size0),
                to(Name-Passed, Update, Size)) :-
    get_assoc(Name, Relations, relation(Ins, _, _)),
    convlist(passed_value(Ins, Update0, Known), Controls, Passed),
    exclude(sets_constant(Controls), Update0, Update1),
    maplist(assignment_after(Known), Update1, Update),
    maplist(constraint_after(Known), Size0, Size).

passed_value(Ins, Update, Known, Var, Var-Value) :-
    memberchk(Var, Ins),
    (   memberchk(Var-Value0, Update)
    ->  poly_const(_, Value0),
        Value = Value0
    ;   memberchk(Var-Value, Known)
    ).

sets_constant(Controls, Var-Value) :-
    ord_memberchk(Var, Controls),
    poly_const(_, Value).

assignment_after(Update, Var-Value0, Var-Value) :-
    poly_subst(Value0, Update, Value).

skip_ahead(Linked, Seen, Move0, Move) :-
    Move0 = move(Guard, Cost, Calls0, Marks0, Lines0),
    (   append(Earlier, [to(Node, Update0, _)], Calls0),
        \+ memberchk(Node, Seen),
        moves_at(Linked, Node, _, _, [move([], [], [to(Next, Later, _)], LaterMarks, LaterLines)]),
        passes_on(Later, LaterMarks, Marks0)
    ->  compose(Update0, Later, Update),
        maplist(mark_after(Update0), LaterMarks, Added),
        append(Marks0, Added, Marks),
        ord_union(Lines0, LaterLines, Lines),
        append(Earlier, [to(Next, Update, [])], Calls),
        skip_ahead(Linked, [Node|Seen], move(Guard, Cost, Calls, Marks, Lines), Move)
    ;   Move = Move0
    ).

passes_on(Update, Marks, EarlierMarks) :-
    \+ ( member(Var-_, Marks), memberchk(Var-_, EarlierMarks) ),
    \+ ( (   member(_-Poly, Update)
         ;   member(_-set(Polys, _), Marks),
             member(Poly, Polys)
         ),
         member(Monomial-_, Poly),
         ( Monomial = [t(_)] ; Monomial = [_, _|_] )
       ).

compose(First, [], First) :-
    !.
compose(First, Second, Both) :-
    maplist(assignment_after(First), Second, Later),
    append(Later, First, All),
    sort(1, @<, All, Assigned),
    exclude(is_identity, Assigned, Both).

is_identity(Var-Value) :-
    poly_var(Var, Value).

number_move(move(Guard, Cost, Calls0, Marks, Lines), move(Guard, Cost, Calls, Marks, Lines),
            Found0, Found) :-
    foldl(number_call, Calls0, Calls, Found0, Found).

number_call(to(Node, Update, Size), to(Number, Update, Size), Found0, Found) :-
    Found0 = found(Numbers0, Next0, Tail0),
    (   get_assoc(Node, Numbers0, Number)
    ->  Found = Found0
    ;   Number = Next0,
        Next is Next0+1,
        put_assoc(Node, Numbers0, Number, Numbers),
        Tail0 = [Node|Tail],
        Found = found(Numbers, Next, Tail)
    ).
