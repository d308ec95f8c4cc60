:- module(maxcore_last_pass,
          [ ranked_relations/2          % +System, -Relations
          ]).
:- use_module(library(apply), [foldl/4, maplist/3]).
:- use_module(library(lists), [append/3, last/2, max_list/2, member/2]).
:- use_module(poly, [poly_from_terms/2]).

/** <module> Counts the pass that carries an exit back to the head of its loop

In a nested system, an exit from the middle of a loop returns to the head and
leaves from there. That pass keeps the rank argument r, but PUBS wants every
cycle to lower it. Such a loop is therefore entered with max(r + step, 1), and
the pass requires r >= 1 and lowers r as an iteration does.

No evaluation is lost. The pass is the last one. If k > 0 iterations came
before it, the last of them saw r - (k-1)*step >= 1, which is the new value at
the pass. A system from a file does not promise that the pass is the last, and
stays as it is.
*/

%!  ranked_relations(+System, -Relations:list) is det.

ranked_relations(system(_, Vars, Relations0, _, _, Flags), Relations) :-
    (   memberchk(imported, Flags)
    ->  Relations = Relations0
    ;   findall(Rank, member(var(Rank, _, rank), Vars), Ranks),
        foldl(rank_last_pass, Ranks, Relations0, Relations)
    ).

% The body is the relations that have the rank as an input. It is the last one of the head.

rank_last_pass(Rank, Relations0, Relations) :-
    findall(Name,
            ( member(relation(Name, Ins, _, _, _), Relations0), memberchk(Rank, Ins) ),
            Body),
    (   rank_argument(Relations0, Caller, Head, _),
        memberchk(Head, Body),
        \+ memberchk(Caller, Body)
    ->  findall(Step,
                ( rank_argument(Relations0, Inside, Head, Argument),
                  memberchk(Inside, Body),
                  lowered_by(Rank, Argument, Step)
                ),
                Steps)
    ;   Steps = []
    ),
    (   memberchk(0, Steps)
    ->  max_list([1|Steps], Step),
        maplist(changed_relation(loop(Rank, Head, Body, Step)), Relations0, Relations)
    ;   Relations = Relations0
    ).

rank_argument(Relations, Caller, Callee, Argument) :-
    member(relation(Caller, _, _, _, Rules), Relations),
    member(rule(eq(_, _, Calls, _, _), _, _), Rules),
    member(call(Callee, Args, _, _), Calls),
    last(Args, Argument).

lowered_by(Rank, [[Rank]-1], 0).
lowered_by(Rank, [[]-Constant, [Rank]-1], Step) :-
    Step is -Constant.

changed_relation(Loop, relation(Name, Ins, Outs, Info, Rules0),
                 relation(Name, Ins, Outs, Info, Rules)) :-
    maplist(changed_rule(Loop, Name), Rules0, Rules).

changed_rule(Loop, Caller, Rule0, Rule) :-
    Loop = loop(_, Head, _, _),
    Rule0 = rule(eq(Guard0, Cost, Calls0, Outputs, Lines), Unless, Locals),
    (   append(Before, [call(Head, Args0, Outs, Size)|After], Calls0),
        append(Others, [Argument0], Args0),
        changed_argument(Loop, Caller, Argument0, Argument, Guard0, Guard)
    ->  append(Others, [Argument], Args),
        append(Before, [call(Head, Args, Outs, Size)|After], Calls),
        Rule = rule(eq(Guard, Cost, Calls, Outputs, Lines), Unless, Locals)
    ;   Rule = Rule0
    ).

changed_argument(loop(Rank, _, Body, Step), Caller, Argument0, Argument, Guard0, Guard) :-
    (   memberchk(Caller, Body)
    ->  Argument0 == [[Rank]-1],
        Down is -Step,
        Argument = [[]-Down, [Rank]-1],
        append(Guard0, [ge([[]-(-1), [Rank]-1])], Guard)
    ;   (   Argument0 = max(Polys0)
        ->  true
        ;   Polys0 = [Argument0]
        ),
        maplist(raised(Step), Polys0, Polys),
        Argument = max([[[]-1]|Polys]),
        Guard = Guard0
    ).

raised(Step, Poly, Raised) :-
    poly_from_terms([[]-Step|Poly], Raised).
