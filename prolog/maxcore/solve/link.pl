:- module(maxcore_link,
          [ link_relations/2            % +Crs, -Linked
          ]).
:- use_module(library(apply), [foldl/4, foldl/5, maplist/3, partition/4]).
:- use_module(library(assoc), [assoc_to_list/2, empty_assoc/1, get_assoc/3, list_to_assoc/2,
                               put_assoc/4]).
:- use_module(library(lists), [append/3, last/2, member/2]).
:- use_module(library(ordsets), [ord_disjoint/2, ord_memberchk/2, ord_subtract/3, ord_union/3]).
:- use_module(library(pairs), [pairs_keys/2, pairs_keys_values/3]).
:- use_module('../poly').

/** <module> From cost equations to moves between relations

A _move_ is an equation seen as a change of one global state: it assigns the
inputs that its calls change. Where an equation calls an inner loop and then goes
on, the move enters that loop, and the loop's returns move on to the continuation.
That keeps the derivations if the loop returns nowhere else, and overwrites no
variable that its caller hands on. If some loop fails this test, all calls stay
calls, and only their size relations tell what they return.

A rank parameter leaves the state. What remains are marks: set(Polys, AsWritten)
where it is given the largest of Polys, and use(D) where it is required to be
positive and lowered by D. A parameter that is used in any other way is an
ordinary variable.
*/

%!  link_relations(+Crs, -Linked) is det.
%
%   Linked is linked(Controls, Relations). Controls is the set of control variables.
%   Relations maps each name that the entry reaches to relation(Ins, Info, Moves). A
%   move is move(Guard, Cost, Calls, Marks, Lines), a call is to(Name, Update, Size),
%   and Marks is a list of Var-Mark for the last call.

link_relations(crs(Entry, Vars, Relations), linked(Controls, Linked)) :-
    maplist(keyed_relation, Relations, Pairs),
    list_to_assoc(Pairs, ByName),
    role_vars(Vars, control, Controls),
    role_vars(Vars, rank, Declared),
    get_assoc(Entry, ByName, relation(_, Inputs, _, _, _)),
    sort(Inputs, InputSet),
    ord_subtract(Declared, InputSet, Candidates),
    (   link_all(Entry, env(ByName, Controls, inline), Raw),
        frames_intact(Raw, ByName, Controls)
    ->  true
    ;   link_all(Entry, env(ByName, Controls, call), Raw)
    ),
    well_used_ranks(Candidates, Raw, Ranks),
    maplist(mark_relation(Ranks), Raw, Marked),
    list_to_assoc(Marked, Linked).

keyed_relation(Relation, Name-Relation) :-
    arg(1, Relation, Name).

role_vars(Vars, Role, Ids) :-
    findall(Id, member(var(Id, _, Role), Vars), All),
    sort(All, Ids).

%   The context of a relation is `top`, or return(Continuation, Outs, OuterContext).
%   Fails if a relation is reached in two contexts.

link_all(Entry, Env, Raw) :-
    empty_assoc(None),
    link_pending([Entry-top], Env, None, Done),
    assoc_to_list(Done, Raw).

link_pending([], _, Done, Done).
link_pending([Name-Context|Pending], Env, Done0, Done) :-
    (   get_assoc(Name, Done0, raw(Known, _, _, _))
    ->  same_context(Known, Context),
        link_pending(Pending, Env, Done0, Done)
    ;   arg(1, Env, ByName),
        get_assoc(Name, ByName, relation(_, Ins, Outs, Info, Equations)),
        link_equations(Equations, Env, Context, Outs, Moves, More, Pending),
        put_assoc(Name, Done0, raw(Context, Ins, Info, Moves), Done1),
        link_pending(More, Env, Done1, Done)
    ).

same_context(top, top).
same_context(return(Continuation, Outs, _), return(Continuation, Outs, _)).

link_equations([], _, _, _, [], Pending, Pending).
link_equations([Equation|Equations], Env, Context, Outs, [Move|Moves], Pending0, Pending) :-
    Equation = eq(Guard, Cost, Calls, Outputs, Lines),
    Move = move(Guard, Cost, Linked, Lines),
    link_calls(Calls, Outputs, Env, Context, Outs, Linked, Pending0, Pending1),
    link_equations(Equations, Env, Context, Outs, Moves, Pending1, Pending).

link_calls([Inner, Next], Outputs, Env, Context, Outs, [Enter], Pending0, Pending) :-
    enters_inner_loop(Inner, Next, Env, Returned),
    is_jump(Next, Outputs, Env, Context, Outs),
    !,
    arg(1, Inner, Loop),
    arg(1, Next, Continuation),
    linked_call(Env, Inner, to(Loop, Update, _)),
    Enter = to(Loop, Update, []),
    Pending0 = [Continuation-Context, Loop-return(Continuation, Returned, Context)|Pending].
link_calls(Calls, Outputs, Env, Context, Outs, Linked, Pending0, Pending) :-
    maplist(linked_call(Env), Calls, Made),
    (   append(Earlier, [Last], Calls),
        is_jump(Last, Outputs, Env, Context, Outs)
    ->  Linked = Made,
        arg(1, Last, Target),
        Pending0 = [Target-Context|Pending1]
    ;   Earlier = Calls,
        Pending0 = Pending1,
        returns(Context, Outputs, Made, Linked)
    ),
    foldl(pending_call, Earlier, Pending1, Pending).

pending_call(call(Name, _, _, _), [Name-top|Pending], Pending).

returns(top, _, Calls, Calls).
returns(return(Continuation, Outs, _), Outputs, Calls, Linked) :-
    update_of(Outs, Outputs, Update),
    append(Calls, [to(Continuation, Update, [])], Linked).

%   At the top, nobody reads what a last call returns.

is_jump(_, _, _, top, _) :-
    !.
is_jump(call(Name, _, Received, _), Outputs, env(ByName, _, _), _, Outs) :-
    get_assoc(Name, ByName, relation(_, _, Outs, _, _)),
    maplist(poly_var, Received, Outputs).

enters_inner_loop(call(Loop, _, Received, _), call(Next, Args, _, _), Env, Returned) :-
    Env = env(ByName, Controls, inline),
    get_assoc(Loop, ByName, relation(_, _, Returned, _, _)),
    once(( member(Exit, Returned), ord_memberchk(Exit, Controls) )),
    get_assoc(Next, ByName, relation(_, Ins, _, _, _)),
    pairs_keys_values(Sources, Returned, Received),
    maplist(handed_on(Sources), Ins, Args).

handed_on(Sources, Var, Arg) :-
    (   memberchk(Var-Local, Sources)
    ->  poly_var(Local, Arg)
    ;   poly_var(Var, Arg)
    ).

linked_call(env(ByName, _, _), call(Name, Args, _, Size), to(Name, Update, Size)) :-
    get_assoc(Name, ByName, relation(_, Ins, _, _, _)),
    update_of(Ins, Args, Update).

update_of(Vars, Values, Update) :-
    changes(Vars, Values, Pairs),
    keysort(Pairs, Update).

changes([], [], []).
changes([Var|Vars], [Value|Values], Update) :-
    (   Value == [[Var]-1]
    ->  Update = Rest
    ;   Update = [Var-Value|Rest]
    ),
    changes(Vars, Values, Rest).

%   No move inside an inner loop, or into it, assigns a variable that passes it by.

frames_intact(Raw, ByName, Controls) :-
    list_to_assoc(Raw, Contexts),
    \+ ( member(_-raw(Source, _, _, Moves), Raw),
         member(move(_, _, Calls, _), Moves),
         last(Calls, to(Target, Update, _)),
         get_assoc(Target, Contexts, raw(Entered, _, _, _)),
         member(Context, [Source, Entered]),
         Context \== top,
         pairs_keys(Update, Assigned),
         ord_union(Assigned, Controls, Unsafe),
         passes_by(Context, ByName, Frame),
         \+ ord_disjoint(Frame, Unsafe)
       ).

passes_by(return(Continuation, Outs, Outer), ByName, Frame) :-
    (   get_assoc(Continuation, ByName, relation(_, Ins, _, _, _)),
        sort(Ins, InSet),
        sort(Outs, OutSet),
        ord_subtract(InSet, OutSet, Frame)
    ;   passes_by(Outer, ByName, Frame)
    ).

well_used_ranks([], _, []) :-
    !.
well_used_ranks(Candidates, Raw, Ranks) :-
    findall(Var,
            ( member(_-raw(_, _, _, Moves), Raw),
              member(Move, Moves),
              other_use(Move, Var)
            ),
            Found),
    sort(Found, Used),
    ord_subtract(Candidates, Used, Kept),
    findall(Var-rank, member(Var, Kept), Pairs),
    list_to_assoc(Pairs, Ranks).

%   The move reads Var other than by `Var >= 1` and `Var := Var - D`, or sets it for
%   a call that is not its last.

other_use(move(Guard, Cost, Calls, _), Var) :-
    (   member(Constraint, Guard),
        Constraint \= ge([[]-(-1), [_]-1]),
        arg(1, Constraint, Poly)
    ;   Poly = Cost
    ;   member(to(_, _, Size), Calls),
        member(Constraint, Size),
        arg(1, Constraint, Poly)
    ;   append(_, [to(_, Update, _)|Later], Calls),
        member(Assigned-Value, Update),
        (   Later \== []
        ->  poly_var(Assigned, Poly)
        ;   Value = max(Polys)
        ->  member(Poly, Polys)
        ;   \+ lowers(Assigned, Value, Guard, _),
            Poly = Value
        )
    ;   append(_, [to(_, Update, _), _|_], Calls),
        member(_-Value, Update),
        (   Value = max(Polys)
        ->  member(Poly, Polys)
        ;   Poly = Value
        )
    ),
    member(Monomial-_, Poly),
    member(Var, Monomial).

lowers(Var, [[]-Change, [Var]-1], Guard, Decrease) :-
    Change < 0,
    memberchk(ge([[]-(-1), [Var]-1]), Guard),
    Decrease is -Change.

mark_relation(Ranks, Name-raw(_, Ins, Info, Raw), Name-relation(Ins, Info, Moves)) :-
    maplist(mark_move(Ranks), Raw, Moves).

mark_move(Ranks, move(Guard0, Cost, Calls0, Lines), move(Guard, Cost, Calls, Marks, Lines)) :-
    partition(rank_test(Ranks), Guard0, _, Guard),
    mark_calls(Calls0, Ranks, Guard0, 1, Calls, Marks).

rank_test(Ranks, ge([_, [Var]-_])) :-
    is_rank(Ranks, Var-_).

is_rank(Ranks, Var-_) :-
    Ranks \== [],
    get_assoc(Var, Ranks, _).

mark_calls([], _, _, _, [], []).
mark_calls([to(Name, Update0, Size)|Calls0], Ranks, Guard, Number0,
           [to(Name, Update, Size)|Calls], Marks) :-
    partition(is_rank(Ranks), Update0, OfRanks, Others),
    foldl(without_maximum, Others, Update, Number0, Number),
    (   Calls0 == []
    ->  Calls = [],
        maplist(mark(Guard), OfRanks, Marks)
    ;   mark_calls(Calls0, Ranks, Guard, Number, Calls, Marks)
    ).

mark(Guard, Var-Value, Var-Mark) :-
    (   lowers(Var, Value, Guard, Decrease)
    ->  Mark = use(Decrease)
    ;   Value = max(Polys)
    ->  Mark = set(Polys, Polys)
    ;   Mark = set([Value], [Value])
    ).

%   An ordinary variable that is given a maximum takes any value instead.

without_maximum(Var-Value0, Var-Value, Number0, Number) :-
    (   Value0 = max(_)
    ->  Local is 0xffffff-Number0,
        poly_var(t(Local), Value),
        Number is Number0+1
    ;   Value = Value0,
        Number = Number0
    ).
