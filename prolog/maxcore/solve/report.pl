:- module(maxcore_report,
          [ loop_reports/3              % +Context, +Bound, -Reports
          ]).
:- use_module(library(apply), [exclude/3, foldl/4, maplist/3]).
:- use_module(library(lists), [append/3, member/2, min_member/2]).
:- use_module(library(ordsets), [ord_memberchk/2, ord_subtract/3, ord_union/2, ord_union/3]).
:- use_module('../formula').
:- use_module('../poly').
:- use_module(context).
:- use_module(cost).
:- use_module(loops).
:- use_module(obstacle).
:- use_module(passes, [passes/4]).
:- use_module(program).
:- use_module(recursion, [branches/1]).
:- autoload(argument, [loop_argument/6]).

/** <module> What the solver found out about each loop

Every run makes these reports, so they mostly repeat questions that are answered
already. The argument behind them is put into words only while the Prolog flag
`maxcore_explain` is true.

A _frame_ says what the formulas of a context are over: `inputs`, or callee(Node)
for the arguments of a relation that is bounded on its own. The formulas of a
callee would be mistaken for ones over the inputs, so only its argument has them.
*/

%!  loop_reports(+Context, +Bound, -Reports:list) is det.
%
%   Reports has a loop/11 term for each loop; see solve_crs/2. Where the Bound is
%   `none`, some loop has an obstacle, or else Reports ends with step(Obstacle).

loop_reports(Context, Bound, Reports) :-
    (   Bound == none
    ->  Outcome = failed
    ;   Outcome = bounded
    ),
    frame_reports([inputs-Context], Outcome, [], [], Found),
    (   Outcome == failed,
        \+ ( member(Report, Found), arg(11, Report, Obstacle), Obstacle \== none )
    ->  step_obstacle(Context, Text),
        append(Found, [step(Text)], Reports)
    ;   Reports = Found
    ).

%   Several callees may reach one loop, which is reported once.

frame_reports([], _, _, _, []).
frame_reports([Frame-Context|Pending], Outcome, Called0, Seen0, Reports0) :-
    context_parts(Context, Parts),
    exclude(is_known(Seen0), Parts, New),
    foldl(part_reports(view(Context, Frame, Outcome)), New, Reports0, Reports),
    maplist(part_nodes, New, NodeSets),
    ord_union([Seen0|NodeSets], Seen),
    findall(Callee, callee(Context, NodeSets, Callee), Found),
    sort(Found, Callees),
    ord_subtract(Callees, Called0, Fresh),
    ord_union(Called0, Fresh, Called),
    context_program(Context, Program),
    maplist(callee_frame(Program), Fresh, Frames),
    append(Pending, Frames, Later),
    frame_reports(Later, Outcome, Called, Seen, Reports).

is_known(Seen, Part) :-
    part_nodes(Part, [Node|_]),
    ord_memberchk(Node, Seen).

part_nodes(node(Node), [Node]).
part_nodes(loop(Loop), Nodes) :-
    loop_nodes(Loop, Nodes).

callee(Context, NodeSets, Callee) :-
    member(Nodes, NodeSets),
    member(Node, Nodes),
    edges_out_of(Context, Node, Edges),
    member(Edge, Edges),
    edge_rule(Edge, rule(_, Sides, _, _)),
    member(Side, Sides),
    edge_target(Side, Callee).

callee_frame(Program, Callee, callee(Callee)-Context) :-
    root_context(Program, Callee, Context).

part_reports(View, Part, Reports0, Reports) :-
    (   Part = loop(Loop)
    ->  nest_reports(View, 0, Loop, Reports0, Reports)
    ;   Reports0 = Reports
    ).

nest_reports(View, Depth, Loop, [Report|Reports0], Reports) :-
    loop_report(View, Depth, Loop, Report),
    loop_children(Loop, Children),
    Inner is Depth+1,
    foldl(nest_reports(View, Inner), Children, Reports0, Reports).

loop_report(view(Context, Frame, Outcome), Depth, Loop,
            loop(Location, Line, Lines, Depth, Phase, Ranking, Each, InTotal, Cost, Notes,
                 Obstacle)) :-
    context_program(Context, Program),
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
    ranking_text(Program, Loop, Ranking),
    (   Frame == inputs
    ->  figures(Context, Loop, figures(Each, InTotal, Cost))
    ;   [Each, InTotal, Cost] = [none, none, none]
    ),
    (   Outcome == failed,
        Cost == none,
        loop_obstacle(Context, Loop, Found)
    ->  Obstacle = Found
    ;   Obstacle = none
    ),
    (   current_prolog_flag(maxcore_explain, true)
    ->  figures(Context, Loop, Figures),
        loop_argument(Context, Frame, Loop, Head, Figures, Notes)
    ;   Notes = []
    ).

info(Term, Info, Default) :-
    (   memberchk(Term, Info)
    ->  true
    ;   arg(1, Term, Default)
    ).

edge_lines(Edge, Lines) :-
    edge_rule(Edge, rule(_, _, Lines, _)).

%   Where calls fork, passes are counted along one path only, and the cost is known
%   for the whole tree only.

figures(Context, Loop, figures(Each, InTotal, Cost)) :-
    outermost_loop(Context, Loop, Outermost),
    (   branches(Outermost)
    ->  answer(( \+ branches(Loop), passes(Context, Loop, Loop, Passes) ), Passes, Each),
        InTotal = none,
        answer(( loop_parent(Loop, 0), loop_cost(Context, Loop, Loop, Sum) ), Sum, Cost)
    ;   answer(passes(Context, Loop, Loop, Passes), Passes, Each),
        answer(passes(Context, Outermost, Loop, All), All, Passes-Each, InTotal),
        answer(loop_cost(Context, Outermost, Loop, Sum), Sum, All-InTotal, Cost)
    ).

%   The figures of a loop are often one formula, which is then tidied once.

answer(Goal, Formula, Answer) :-
    answer(Goal, Formula, none-none, Answer).

answer(Goal, Formula, Earlier-Tidied, Answer) :-
    (   call(Goal)
    ->  (   Formula == Earlier
        ->  Answer = Tidied
        ;   formula_tidy(Formula, Answer)
        )
    ;   Answer = none
    ).

ranking_text(Program, Loop, Text) :-
    (   loop_rank(Loop, rank(_, Decrease, [start(_, _, Polys)|_])),
        \+ ( member(Poly, Polys), member(Monomial-_, Poly), memberchk(t(_), Monomial) )
    ->  formula_max(Polys, Largest),
        Share is 1 rdiv Decrease,
        poly_scale(Share, Largest, Ranking),
        program_names(Program, Names),
        formula_text(Ranking, Names, Text)
    ;   Text = none
    ).
