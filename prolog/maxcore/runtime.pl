:- module(maxcore_runtime,
          [ cost/2,                     % +Inputs, -Cost
            bound/2,                    % +Inputs, -Bound
            worst_cost/2,               % +Inputs, -Cost
            worst_run/3,                % +Inputs, -Cost, -Run
            nondet_range/2,             % -Low, -High
            set_nondet_range/2          % +Low, +High
          ]).
:- use_module(library(clpfd)).
:- use_module(formula_eval, [closed_form_value/2]).
:- dynamic entry/1, relation/4, variables/1, precondition/1, closed_form/2.

/** <module> What runs an exported program

Each export ends with a copy of the text below this comment, and supplies the
predicates that are declared dynamic above it.
*/

:- public source_lines/1, choose/1, unless/1.
:- dynamic nondet_range/2.

%!  nondet_range(-Low:integer, -High:integer) is det.
%!  set_nondet_range(+Low:integer, +High:integer) is det.
%
%   A nondeterministic value is tried over Low..High. One that its guard confines
%   to no more values than that takes all of those, wherever they lie.

nondet_range(-3, 3).

set_nondet_range(Low, High) :-
    must_be(integer, Low),
    must_be(between(Low, inf), High),
    retractall(nondet_range(_, _)),
    assertz(nondet_range(Low, High)).

%!  cost(+Inputs:list(integer), -Cost:integer) is nondet.
%
%   Cost is that of a finished or stuck run. Each cost comes once, and endless
%   runs hide none. Inputs with a finite domain are labelled.

cost(Inputs, Cost) :-
    first_runs(Inputs, untraced, Runs),
    costs(Runs, 0, [], Cost).

%!  worst_cost(+Inputs:list(integer), -Cost:integer) is semidet.
%!  worst_run(+Inputs:list(integer), -Cost:integer, -Run:list) is semidet.
%
%   Cost is the largest answer of cost/2. Run reaches it, and has a term
%   step(Location, Values, SourceLines) for each step. Neither returns if some run
%   never ends.

worst_cost(Inputs, Cost) :-
    first_runs(Inputs, untraced, Runs),
    worst(Runs, [], [run(_, Cost, _)]).

worst_run(Inputs, Cost, Run) :-
    first_runs(Inputs, [], Runs),
    worst(Runs, [], [run(_, Cost, Backwards)]),
    reverse(Backwards, Run).

%!  bound(+Inputs:list(integer), -Bound:integer) is semidet.
%
%   Bound is the value of the closed form, rounded down. Fails if there is none,
%   or if Inputs are outside the precondition.

bound(Inputs, Bound) :-
    label_inputs(Inputs, _),
    once(precondition(Inputs)),
    closed_form(Inputs, Term),
    closed_form_value(Term, Bound).

% The three goals that cost clauses use beside constraints.

source_lines(_).

choose([]).
choose([Value|Values]) :-
    nondet_range(Low, High),
    (   fd_size(Value, Size),
        integer(Size),
        Size =< High-Low+1
    ->  true
    ;   Value in Low..High
    ),
    indomain(Value),
    choose(Values).

% A run is stuck only where a case is refuted over all integers, whatever the range.

unless(Case) :-
    case_parts(Case, Quantified, Goals),
    term_variables(Quantified-Goals, Variables),
    (   append(Quantified, [Unknown|_], Variables)
    ->  freeze(Unknown, unless(Case))
    ;   \+ ( maplist(holds, Goals),
             include(has_few_values, Quantified, Finite),
             label(Finite)
           )
    ).

case_parts(Case, Quantified, Goals) :-
    (   Case = Variable^Inner
    ->  Quantified = [Variable|More],
        case_parts(Inner, More, Goals)
    ;   Quantified = [],
        Goals = Case
    ).

has_few_values(Variable) :-
    fd_size(Variable, Size),
    integer(Size),
    Size =< 1000.

% The search advances all runs together, one clause at a time, and merges those that meet. So
% its work grows with the states of the program, not with the paths between them. A run is
% run(Task-Stack, Cost, Trace), and a task is enter(Name, Inputs) or leave(Results).

first_runs(Inputs, Trace, [run(enter(Entry, Inputs)-[], 0, Trace)]) :-
    label_inputs(Inputs, Entry).

label_inputs(Inputs, Entry) :-
    entry(Entry),
    once(relation(Entry, Names, _, _)),
    must_be(list_or_partial_list, Inputs),
    (   same_length(Names, Inputs)
    ->  label(Inputs)
    ;   domain_error(values_of(Names), Inputs)
    ).

costs(Runs0, Work0, Known0, Cost) :-
    next_ends(Runs0, Work0, _, Runs, Work, Ends),
    findall(End, member(run(_, End, _), Ends), Unsorted),
    sort(Unsorted, Found),
    ord_union(Known0, Found, Known, New),
    (   Runs == []
    ->  member(Cost, New)
    ;   (   member(Cost, New)
        ;   costs(Runs, Work, Known, Cost)
        )
    ).

% Goes on for a while after the first end, to let dead branches die: the last answer then leaves
% no choice point.

next_ends(Runs0, Work0, Until, Runs, Work, Ends) :-
    (   ( Runs0 == [] ; nonvar(Until), Work0 >= Until )
    ->  Runs = Runs0,
        Work = Work0,
        Ends = []
    ;   advance(Runs0, Unsorted, Ends, More),
        sort(Unsorted, Runs1),
        length(Runs0, Count),
        Work1 is Work0+Count,
        (   var(Until),
            Ends \== More
        ->  Until is 2*Work1+1000
        ;   true
        ),
        next_ends(Runs1, Work1, Until, Runs, Work, More)
    ).

worst(Runs0, Worst0, Worst) :-
    (   Runs0 == []
    ->  Worst = Worst0
    ;   advance(Runs0, Unsorted, Ends, Worst0),
        sort(2, @>=, Unsorted, CostliestFirst),
        sort(1, @<, CostliestFirst, Runs),
        (   sort(2, @>=, Ends, [End|_])
        ->  worst(Runs, [End], Worst)
        ;   worst(Runs, [], Worst)
        )
    ).

advance([], [], Ends, Ends).
advance([Run|Runs], Next, Ends, MoreEnds) :-
    Run = run(Task-Stack0, Cost, Trace),
    (   Task = enter(Name, Inputs)
    ->  findall(Move, enter(Name, Inputs, Move), Moves),
        foldl(moved(Task, Stack0, Cost, Trace), Moves, Next, Others),
        Ends = Ends1
    ;   Stack0 = [Frame|Stack]
    ->  findall([]-Move, resume(Frame, Task, Move), Moves),
        foldl(moved(Task, Stack, Cost, Trace), Moves, Next, Others),
        Ends = Ends1
    ;   Next = Others,
        Ends = [Run|Ends1]
    ),
    advance(Runs, Others, Ends1, MoreEnds).

moved(From, Stack0, Cost0, Trace0, Lines-move(Task, Frames, Paid),
      [run(Task-Stack, Cost, Trace)|Runs], Runs) :-
    append(Frames, Stack0, Stack),
    Cost is Cost0+Paid,
    (   ( Trace0 == untraced ; Lines == [] )
    ->  Trace = Trace0
    ;   traced_step(From, Lines, Step),
        Trace = [Step|Trace0]
    ).

traced_step(enter(Name, Inputs), Lines, step(Location, Values, Lines)) :-
    once(relation(Name, Names, _, Info)),
    memberchk(location(Text), Info),
    atom_string(Location, Text),
    variables(Declared),
    foldl(data_value(Declared), Names, Inputs, Values, []).

data_value(Declared, Name, Value, Values, Rest) :-
    (   memberchk(Name, Declared)
    ->  Values = [Name=Value|Rest]
    ;   Values = Rest
    ).

enter(Name, Inputs, Lines-Move) :-
    cost_goal(Head, Name, Inputs, Results, Own),
    clause(Head, Body),
    (   Body = (source_lines(Lines), Goals)
    ->  true
    ;   Lines = [],
        Goals = Body
    ),
    proceed(Goals, Results, Own, Move).

% A frame is kept as a string, so that equal frames compare equal although they have variables.

resume(Frame, leave(Outputs), Move) :-
    fast_term_serialized(frame(Outputs0, Goals, Results, Own), Frame),
    Outputs0 = Outputs,
    proceed(Goals, Results, Own, Move).

% Runs a clause up to its next call. Each clause pays its own cost, so a call's counts as 0 here.

proceed(Body, Results, Own, Move) :-
    (   Body = (Goal, Goals)
    ->  (   functor(Goal, Name, _),
            cost_goal(Goal, Name, Inputs, Outputs, 0)
        ->  called(enter(Name, Inputs), frame(Outputs, Goals, Results, Own), Move)
        ;   holds(Goal),
            proceed(Goals, Results, Own, Move)
        )
    ;   holds(Body),
        Move = move(leave(Results), [], Own)
    ).

called(Task, Frame, Move) :-
    (   Frame = frame(Outputs, _ #= Sum, Results, _),
        Outputs == Results,
        ground(Sum)
    ->  Paid is Sum,
        Move = move(Task, [], Paid)
    ;   fast_term_serialized(Frame, String),
        Move = move(Task, [String], 0)
    ).

cost_goal(Goal, Name, Inputs, Outputs, Cost) :-
    relation(Name, In, Out, _),
    !,
    cost_arguments(In, Inputs, Arguments, Results),
    cost_arguments(Out, Outputs, Results, [Cost]),
    Goal =.. [Name|Arguments].

cost_arguments([], [], Rest, Rest).
cost_arguments([_|Names], [Value|Values], [Value|Arguments], Rest) :-
    cost_arguments(Names, Values, Arguments, Rest).

% Plain arithmetic, where the values are known, is many times faster than a constraint.

holds(Goal) :-
    (   Goal = (Variable #= Expression),
        var(Variable),
        ground(Expression)
    ->  Variable is Expression
    ;   arithmetic_test(Goal, Test),
        ground(Test)
    ->  call(Test)
    ;   call(Goal)
    ).

arithmetic_test(A #= B, A =:= B).
arithmetic_test(A #\= B, A =\= B).
arithmetic_test(A #>= B, A >= B).
arithmetic_test(A #=< B, A =< B).
arithmetic_test(A #> B, A > B).
arithmetic_test(A #< B, A < B).
