:- module(maxcore_obstacle,
          [ loop_obstacle/3,            % +Context, +Loop, -Text
            step_obstacle/2             % +Context, -Text
          ]).
:- use_module(library(lists), [last/2, member/2]).
:- use_module('../foreign', [spend/1]).
:- use_module('../formula').
:- use_module('../poly').
:- use_module(context).
:- use_module(cost).
:- use_module(loops).
:- use_module(passes, [passes/4]).
:- use_module(peak, [formula_at/4, magnitude_at/4, peak_after/4, peak_at/4]).
:- use_module(program).

/** <module> What is missing for a bound, in words

Every question fails once the budget has run out, so a variable is blamed only
while there is some left.
*/

%!  loop_obstacle(+Context, +Loop, -Text:string) is semidet.
%
%   Fails if the fault lies with another loop: one around it, one inside it, or one
%   that it calls.

loop_obstacle(Context, Loop, Text) :-
    outermost_loop(Context, Loop, Outermost),
    (   \+ passes(Context, Loop, Loop, _),
        \+ passes(Context, Outermost, Loop, _)
    ->  count_obstacle(Context, Loop, Text)
    ;   \+ loop_cost(Context, Outermost, Outermost, _),
        cost_obstacle(Context, Loop, Text)
    ).

count_obstacle(Context, Loop, Text) :-
    (   loop_rank(Loop, none)
    ->  Text = "no ranking function was found"
    ;   unbounded_rank(Context, Loop, Value),
        spend(0)
    ->  despite(Loop, "depends on ~w", [Value], Text)
    ;   spend(0)
    ->  despite(Loop, "no bound was found on the values that it is entered with", [], Text)
    ;   out_of_work(Loop, Text)
    ).

cost_obstacle(Context, Loop, Text) :-
    loop_id(Loop, Id),
    loop_edges(Loop, Edges),
    (   member(Edge, Edges),
        edge_loop(Context, Edge, Home),
        loop_id(Home, Id),
        unbounded_cost(Context, Edge, Words)
    ->  despite(Loop, "~w", [Words], Text)
    ;   loop_parent(Loop, 0),
        \+ ( inner_loop(Loop, Inner), loop_obstacle(Context, Inner, _) ),
        (   spend(0)
        ->  \+ ( member(Edge, Edges), \+ rule_cost(Context, Edge, _) ),
            despite(Loop, "no bound was found on what its iterations cost", [], Text)
        ;   out_of_work(Loop, Text)
        )
    ).

inner_loop(Loop, Inner) :-
    loop_children(Loop, Children),
    member(Child, Children),
    (   Inner = Child
    ;   inner_loop(Child, Inner)
    ).

out_of_work(Loop, Text) :-
    despite(Loop, "the solver's budget of work ran out before it had a bound", [], Text).

%   An inner loop or a callee might run for ever.

despite(Loop, Format, Arguments, Text) :-
    loop_edges(Loop, Edges),
    (   (   inner_loop(Loop, Inner),
            loop_rank(Inner, none)
        ;   member(Edge, Edges),
            edge_rule(Edge, rule(_, [_|_], _, _))
        )
    ->  Known = "it has a ranking function"
    ;   Known = "it terminates"
    ),
    format(string(Missing), Format, Arguments),
    format(string(Text), "~w, but ~w", [Known, Missing]).

%!  step_obstacle(+Context, -Text:string) is det.
%
%   For a run without a bound in which no loop is at fault.

step_obstacle(Context, Text) :-
    context_parts(Context, Parts),
    (   member(Part, Parts),
        part_exits(Context, Part, Edges),
        member(Edge, Edges),
        unbounded_cost(Context, Edge, Words)
    ->  Text = Words
    ;   spend(0)
    ->  Text = "no bound was found on the cost of a step outside the loops"
    ;   Text = "the solver's budget of work ran out"
    ).

part_exits(Context, node(Node), Edges) :-
    edges_out_of(Context, Node, Edges).
part_exits(_, loop(Loop), Edges) :-
    loop_exits(Loop, Edges).

unbounded_rank(Context, Loop, Value) :-
    loop_rank(Loop, rank(_, _, Starts)),
    member(start(Entry, _, Polys), Starts),
    member(Poly, Polys),
    \+ peak_after(Context, Entry, Poly, _),
    member([Var]-Coefficient, Poly),
    \+ peak_after(Context, Entry, [[Var]-Coefficient], _),
    value_text(Context, Entry, Var, Coefficient, Value).

unbounded_cost(Context, Edge, Text) :-
    rule_cost(Context, Edge, Cost),
    \+ formula_at(Context, Edge, Cost, _),
    catch(( formula_upper(Cost, peak_or_throw(Context, Edge), _), fail ), unbounded(Poly), true),
    member(Monomial-Coefficient, Poly),
    member(Var, Monomial),
    (   Monomial = [_]
    ->  Sign = Coefficient,
        \+ peak_at(Context, Edge, [[Var]-Coefficient], _)
    ;   Sign = 0,
        \+ magnitude_at(Context, Edge, [[Var]-1], _)
    ),
    spend(0),
    !,
    value_text(Context, Edge, Var, Sign, Value),
    charge_text(Context, Edge, Charge),
    format(string(Text), "~w depends on ~w", [Charge, Value]).

peak_or_throw(Context, Edge, Poly, Bound) :-
    (   peak_at(Context, Edge, Poly, Bound)
    ->  true
    ;   throw(unbounded(Poly))
    ).

charge_text(Context, Edge, Text) :-
    edge_rule(Edge, rule(_, Sides, Lines, _)),
    context_program(Context, Program),
    (   Sides = [Side],
        edge_target(Side, Callee),
        node_info(Program, Callee, Info),
        memberchk(location(Location), Info),
        memberchk(line(Line), Info)
    ->  format(string(Text), "the cost of calling ~w (line ~d)", [Location, Line])
    ;   Lines = [Line]
    ->  format(string(Text), "the cost of line ~d", [Line])
    ;   Lines = [First|_]
    ->  last(Lines, Last),
        format(string(Text), "the cost of lines ~d to ~d", [First, Last])
    ;   Text = "the cost of a step"
    ).

value_text(Context, Edge, Var, Sign, Text) :-
    context_program(Context, Program),
    program_names(Program, Names),
    (   memberchk(Var-Name, Names)
    ->  true
    ;   receives(Edge, Var, Receiver),
        memberchk(Receiver-Name, Names)
    ->  true
    ;   Name = "a freely chosen value"
    ),
    (   Sign > 0
    ->  Kind = "upper bound"
    ;   Sign < 0
    ->  Kind = "lower bound"
    ;   Kind = "bound"
    ),
    format(string(Text), "~w, for which no ~w was found", [Name, Kind]).

%   A local is named after a variable that it is assigned to.

receives(Edge, Local, Var) :-
    edge_rule(Edge, rule(_, Sides, _, _)),
    member(Call, [Edge|Sides]),
    edge_update(Call, Update),
    poly_var(Local, Value),
    member(Var-Value, Update).
