:- module(maxcore_report,
          [ loop_reports/3              % +Context, +Bound, -Reports
          ]).
:- use_module(library(apply), [convlist/3, foldl/4, maplist/3]).
:- use_module(library(lists), [append/2, append/3, member/2, min_member/2]).
:- use_module(library(ordsets), [ord_union/2]).
:- use_module('../formula').
:- use_module('../poly').
:- use_module(context).
:- use_module(cost).
:- use_module(loops).
:- use_module(passes, [passes/4]).
:- use_module(peak, [peak_after/4]).
:- use_module(program).
:- use_module(recursion, [branches/1]).

/** <module> What the solver found out about each loop, in words */

%!  loop_reports(+Context, +Bound, -Reports:list) is det.
%
%   Reports has a loop/11 term for each loop; see solve_crs/2. Where the Bound is
%   `none`, it also has the loops of called relations that stand in the way.

loop_reports(Context, Bound, Reports) :-
    context_reports(Context, Own),
    (   Bound == none
    ->  callee_obstacles([Context], [], Others),
        append(Own, Others, Reports)
    ;   Reports = Own
    ).

context_reports(Context, Reports) :-
    context_parts(Context, Parts),
    foldl(part_reports(Context), Parts, Reports, []).

part_reports(_, node(_), Reports, Reports).
part_reports(Context, loop(Loop), Reports0, Reports) :-
    nest_reports(Context, Loop, 0, Loop, Reports0, Reports).

nest_reports(Context, Outermost, Depth, Loop, [Report|Reports0], Reports) :-
    loop_report(Context, Outermost, Depth, Loop, Report),
    loop_children(Loop, Children),
    Inner is Depth+1,
    foldl(nest_reports(Context, Outermost, Inner), Children, Reports0, Reports).

%   A callee's formulas are over its own inputs, so only the words are kept.

callee_obstacles([], _, []).
callee_obstacles([Context|Contexts], Seen, Reports) :-
    context_program(Context, Program),
    findall(Callee, ( failing_side(Context, Callee), \+ memberchk(Callee, Seen) ), Found),
    sort(Found, Callees),
    maplist(root_context(Program), Callees, Called),
    maplist(context_reports, Called, Lists),
    append(Lists, All),
    convlist(obstacle_only, All, Own),
    append(Callees, Seen, Known),
    append(Contexts, Called, Pending),
    callee_obstacles(Pending, Known, Later),
    append(Own, Later, Reports).

failing_side(Context, Callee) :-
    context_parts(Context, Parts),
    member(Part, Parts),
    (   Part = node(Node)
    ;   Part = loop(Loop),
        loop_nodes(Loop, Nodes),
        member(Node, Nodes)
    ),
    edges_out_of(Context, Node, Edges),
    member(Edge, Edges),
    edge_rule(Edge, rule(_, Sides, _, _)),
    Sides \== [],
    \+ rule_cost(Context, Edge, _),
    member(Side, Sides),
    edge_target(Side, Callee).

obstacle_only(loop(Location, Line, Lines, _, Phase, Ranking, _, _, _, _, Obstacle),
              loop(Location, Line, Lines, 0, Phase, Ranking, none, none, none, [], Obstacle)) :-
    Obstacle \== none.

loop_report(Context, Outermost, Depth, Loop,
            loop(Location, Line, Lines, Depth, Phase, Ranking, Each, InTotal, Cost, Notes,
                 Obstacle)) :-
    context_program(Context, Program),
    program_names(Program, Names),
    loop_entries(Loop, Entries),
    maplist(edge_target, Entries, Targets),
    min_member(Head, Targets),
    node_info(Program, Head, Info),
    info(location(Location), Info, ""),
    info(line(Line), Info, 0),
    info(phase(Phase), Info, none),
    loop_edges(Loop, Edges),
    maplist(edge_lines, Edges, LineSets),
    ord_union(LineSets, Lines),
    ranking_text(Loop, Names, Ranking),
    answer(passes(Context, Loop, Loop), Each),
    (   branches(Outermost)
    ->  InTotal = none
    ;   answer(passes(Context, Outermost, Loop), InTotal)
    ),
    answer(loop_cost(Context, Outermost, Loop), Cost),
    findall(Note, note(Context, Outermost, Loop, Head, Names, Note), Notes),
    (   Cost == none,
        obstacle(Context, Loop, Each-InTotal, Ranking, Names, Found)
    ->  Obstacle = Found
    ;   Obstacle = none
    ).

info(Term, Info, Default) :-
    (   memberchk(Term, Info)
    ->  true
    ;   arg(1, Term, Default)
    ).

edge_lines(Edge, Lines) :-
    edge_rule(Edge, rule(_, _, Lines, _)).

answer(Question, Answer) :-
    (   call(Question, Formula)
    ->  formula_tidy(Formula, Answer)
    ;   Answer = none
    ).

ranking_text(Loop, Names, Text) :-
    (   loop_rank(Loop, rank(_, Decrease, [start(_, _, Polys)|_])),
        \+ ( member(Poly, Polys), member(Monomial-_, Poly), memberchk(t(_), Monomial) )
    ->  formula_max(Polys, Largest),
        Share is 1 rdiv Decrease,
        poly_scale(Share, Largest, Ranking),
        formula_text(Ranking, Names, Text)
    ;   Text = none
    ).

note(Context, Outermost, Loop, Head, Names, Note) :-
    loop_id(Loop, Id),
    loop_id(Outermost, OuterId),
    (   recall(Context, reason(Id, Id), Reason),
        Where = "in this loop"
    ;   OuterId \== Id,
        recall(Context, reason(OuterId, Id), Reason),
        Where = "in the outermost loop"
    ;   recall(Context, forks(Id), _-Reason),
        Where = ""
    ),
    reason_text(Reason, say(Head, Names, Where), Note).

reason_text(rank(Largest), say(_, Names, _), Text) :-
    formula_tidy(Largest, Tidy),
    formula_text(Tidy, Names, Size),
    format(string(Text), "on entry, the rank is at most ~w", [Size]).
reason_text(potential(Functions), say(Head, Names, Where), Text) :-
    function_text(Functions, Head, Names, Function),
    format(string(Text),
           "each iteration is paid from the potential ~w, which only counted steps ~w refill",
           [Function, Where]).
reason_text(logarithm(Way, Base, Functions), say(Head, Names, _), Text) :-
    function_text(Functions, Head, Names, Function),
    formula_text([[]-Base], Names, Factor),
    format(string(Text), "~w is at least 1, and ~w by a factor of at least ~w in each iteration",
           [Function, Way, Factor]).
reason_text(closed_form(Local), say(_, Names, _), Text) :-
    formula_text(Local, Names, Steps),
    format(string(Text), "by the closed form of its updates, it ends within ~w iterations, \c
                          in terms of the values on entry", [Steps]).
reason_text(entries, _, "the total is the sum of the rank over all entries").
reason_text(visits, _, "the total is the number of entries times the iterations for each").
reason_text(budget(Functions), say(Head, Names, _), Text) :-
    function_text(Functions, Head, Names, Function),
    format(string(Text), "the recursive calls share the budget ~w, and each fork spends some",
           [Function]).
reason_text(depth(Width, Depth), say(_, Names, _), Text) :-
    formula_text(Depth, Names, Levels),
    format(string(Text), "the calls fork into at most ~d, at most ~w deep", [Width, Levels]).

function_text(Functions, Head, Names, Text) :-
    memberchk(Head-Function, Functions),
    formula_text(Function, Names, Text).

%   A loop is an obstacle unless the failure lies with a loop around it or inside it.

obstacle(Context, Loop, Each-InTotal, Ranking, Names, Text) :-
    (   Each == none,
        InTotal == none
    ->  (   loop_rank(Loop, rank(_, _, Starts))
        ->  unbounded_rank(Context, Starts, Ranking, Names, Text)
        ;   Text = "no ranking function was found"
        )
    ;   \+ parent_loop(Context, Loop, _),
        \+ has_unbounded_part(Context, Loop),
        Text = "it terminates, but no bound was found on what its steps cost"
    ).

has_unbounded_part(Context, Loop) :-
    loop_children(Loop, Children),
    member(Child, Children),
    (   \+ passes(Context, Child, Child, _)
    ;   has_unbounded_part(Context, Child)
    ),
    !.

unbounded_rank(Context, Starts, Ranking, Names, Text) :-
    (   member(start(Entry, _, Polys), Starts),
        member(Poly, Polys),
        member([Var]-Coefficient, Poly),
        memberchk(Var-Name, Names),
        \+ peak_after(Context, Entry, [[Var]-Coefficient], _)
    ->  (   Coefficient > 0
        ->  Side = upper
        ;   Side = lower
        ),
        format(string(Text), "it terminates, but depends on ~w, for which no ~w bound was found",
               [Name, Side])
    ;   format(string(Text), "it terminates, but no bound was found on ~w at its entry", [Ranking])
    ).
