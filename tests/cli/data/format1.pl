:- encoding(utf8).

% The cost relations of a program with the inputs [n, i, j], by maxcore-clp.
% Its cost is O(n^2), where precondition/1 holds: at most nat(n)*(nat(n) + 5)/2 + 1
%
%     cost(Inputs, Cost)             the cost of each finished or stuck run
%     bound(Inputs, Bound)           the value of the closed form
%     worst_cost(Inputs, Cost)       the largest of those costs
%     worst_run(Inputs, Cost, Run)   and a run that reaches it
%     set_nondet_range(Low, High)    the values to try for a nondeterministic choice

:- module(triangle_cost,
          [ cost/2, bound/2, worst_cost/2, worst_run/3, nondet_range/2, set_nondet_range/2,
            c_start/4, c_outer/4, c_inner/6, c_outer_enter/3, c_inner_enter/5,
            c_inner_after/5
          ]).
:- use_module(library(clpfd)).
:- discontiguous relation/4.

% cost/2 and listing/1 read the clauses as they stand here.
:- create_prolog_flag(clpfd_goal_expansion, false, []).


% Declarations -----------------------------------------------------------------

clp_format(1).
entry(c_start).
variables([n, i, j, rank(r), rank(r_2), control(exit)]).

precondition([N, _I, _J]) :-
    N #> 0.

closed_form([N, _I, _J], nat(N)*(nat(N) + 5)/2 + 1).


% Cost predicates: the inputs, then any outputs, then the cost -----------------

% Location start, line 2.
relation(c_start, [n, i, j], [], [location("start"), line(2)]).

c_start(N, _I, _J, Cost) :-
    source_lines([2]),
    N #> 0,
    c_outer_enter(N, 0, Cost1),
    Cost #= Cost1 + 1.

% Location outer, line 3.
relation(c_outer, [n, i, r], [], [location("outer"), line(3)]).

c_outer(N, I, R, Cost) :-
    source_lines([3]),
    I #>= 0,
    N #> I,
    I1 #= I + 1,
    c_inner_enter(N, I1, 0, R, Cost1),
    Cost #= Cost1 + 1.
c_outer(N, I, _R, Cost) :-
    N #> 0,
    N #= I,
    Cost #= 0.

% Location inner, line 4.
relation(c_inner, [n, i, j, r_2], [exit], [location("inner"), line(4)]).

c_inner(N, I, J, R_2, Exit, Cost) :-
    source_lines([4]),
    J #>= 0,
    N #>= I,
    I #> J,
    R_2 #> 0,
    J1 #= J + 1,
    R_2_1 #= R_2 - 1,
    c_inner(N, I, J1, R_2_1, Exit, Cost1),
    Cost #= Cost1 + 1.
c_inner(N, I, J, R_2, Exit, Cost) :-
    source_lines([5]),
    J #>= 0,
    N #>= I,
    I #> J,
    I #>= U^2,
    U #> J,
    R_2 #> 0,
    choose([U]),
    R_2_1 #= R_2 - 1,
    c_inner(N, I, U, R_2_1, Exit, Cost1),
    Cost #= Cost1 + 1.
c_inner(N, I, J, _R_2, 1, Cost) :-
    source_lines([6]),
    I #> 0,
    N #>= I,
    I #= J,
    Cost #= 1.

% Location outer, line 3: enters a loop.
relation(c_outer_enter, [n, i], [], [location("outer"), line(3), purpose("enters a loop")]).

c_outer_enter(N, I, Cost) :-
    R #= N - I,
    c_outer(N, I, R, Cost1),
    Cost #= Cost1.

% Location inner, line 4: enters a loop.
relation(c_inner_enter, [n, i, j, r], [], [location("inner"), line(4), purpose("enters a loop")]).

c_inner_enter(N, I, J, R, Cost) :-
    R_2 #= I - J,
    c_inner(N, I, J, R_2, Exit, Cost1),
    c_inner_after(N, I, R, Exit, Cost2),
    Cost #= Cost1 + Cost2.

% Location inner, line 4: goes on after an inner loop, by its exit.
relation(c_inner_after, [n, i, r, exit], [], [location("inner"), line(4), purpose("goes on after an inner loop, by its exit")]).

c_inner_after(N, I, R, Exit, Cost) :-
    Exit #= 1,
    R #> 0,
    R1 #= R - 1,
    c_outer(N, I, R1, Cost1),
    Cost #= Cost1.


% Support: the same in every export, and no cost relations ---------------------

:- set_prolog_flag(clpfd_goal_expansion, true).

support([advance/4, arithmetic_test/2, binary_log/3, bound/2, called/3, case_parts/3,
         choose/1, closed_form_value/2, cost/2, cost_arguments/4, cost_goal/5,
         costs/4, data_value/5, enclose/4, enclosure/2, enclosures/2, enter/3,
         first_runs/3, has_few_values/1, holds/1, label_inputs/2, log_digits/4,
         moved/7, next_ends/6, nondet_range/2, proceed/4, resume/3, set_nondet_range/2,
         source_lines/1, traced_step/3, unless/1, worst/3, worst_cost/2, worst_run/3]).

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

%!  closed_form_value(+Term, -Value:integer) is semidet.
%
%   Value is the floor of Term, which is made of integers, `+ - * / ^`, nat/1,
%   abs/1, floor/1, ceil/1, log/2, and max and min of any arity. Logarithms are
%   enclosed in narrow intervals, so Value is never too small. Fails on a power
%   of more than a million bits.

closed_form_value(Term, Value) :-
    enclosure(Term, _-High),
    Value is floor(High).

% enclosure(+Term, -Interval): Term lies in Interval, a pair of rationals.
enclosure(Term, Interval) :-
    (   rational(Term)
    ->  Interval = Term-Term
    ;   compound_name_arguments(Term, Name, Arguments),
        enclosures(Arguments, Intervals),
        once(enclose(Name, Intervals, Low, High)),
        Interval = Low-High
    ).

enclosures([], []).
enclosures([Term|Terms], [Interval|Intervals]) :-
    enclosure(Term, Interval),
    enclosures(Terms, Intervals).

enclose(+, [A-B, C-D], Low, High) :-
    Low is A+C,
    High is B+D.
enclose(-, [A-B, C-D], Low, High) :-
    Low is A-D,
    High is B-C.
enclose(-, [A-B], Low, High) :-
    Low is -B,
    High is -A.
enclose(*, [A-B, C-D], Low, High) :-
    Low is min(min(A*C, A*D), min(B*C, B*D)),
    High is max(max(A*C, A*D), max(B*C, B*D)).
enclose(/, [Interval, C-D], Low, High) :-
    C > 0,
    Small is 1 rdiv D,
    Large is 1 rdiv C,
    enclose(*, [Interval, Small-Large], Low, High).
enclose(^, [A-B, C-D], Low, High) :-
    Least is max(0, ceiling(C)),
    Most is max(0, ceiling(D)),
    Most*msb(abs(numerator(A)*numerator(B))+1) =< 2000000,
    (   A < 0, B > 0
    ->  High is max(-A, B)^Most,
        Low is -High
    ;   Low is min(min(A^Least, A^Most), min(B^Least, B^Most)),
        High is max(max(A^Least, A^Most), max(B^Least, B^Most))
    ).
enclose(^, [1-1, _], 1, 1).
enclose(nat, [Interval], Low, High) :-
    enclose(max, [Interval, 0-0], Low, High).
enclose(abs, [A-B], Low, High) :-
    Low is max(0, max(A, -B)),
    High is max(-A, B).
enclose(floor, [A-B], Low, High) :-
    Low is floor(A),
    High is floor(B).
enclose(ceil, [A-B], Low, High) :-
    Low is ceiling(A),
    High is ceiling(B).
enclose(max, [Low-High], Low, High).
enclose(max, [A-B, C-D|Intervals], Low, High) :-
    E is max(A, C),
    F is max(B, D),
    enclose(max, [E-F|Intervals], Low, High).
enclose(min, [Low-High], Low, High).
enclose(min, [A-B, C-D|Intervals], Low, High) :-
    E is min(A, C),
    F is min(B, D),
    enclose(min, [E-F|Intervals], Low, High).
enclose(log, [Base-Base, A-B], Low, High) :-
    binary_log(floor, Base, BaseLow),
    binary_log(ceiling, Base, BaseHigh),
    binary_log(floor, max(A, 1), LogLow),
    binary_log(ceiling, max(B, 1), LogHigh),
    enclose(/, [LogLow-LogHigh, BaseLow-BaseHigh], Below, Above),
    Whole is floor(Above),
    (   A =:= B,
        Whole >= Below,
        Base^Whole =:= max(A, 1)
    ->  Low = Whole,
        High = Whole
    ;   Low = Below,
        High = Above
    ).

% Each squaring of a number in 1..2 shows one more binary digit of its logarithm.
% Rounding always the same way keeps the result on that side of the truth.
binary_log(Rounding, Expression, Log) :-
    Number is Expression,
    Whole is msb(floor(Number)),
    log_digits(64, Rounding, Number rdiv 2^Whole, Fraction),
    Log is Whole+Fraction.

log_digits(Count, Rounding, Expression, Fraction) :-
    Scaled =.. [Rounding, Expression*2^96],
    Number is Scaled rdiv 2^96,
    (   Count =:= 0
    ->  Last =.. [Rounding, Number-1],
        Fraction is Last
    ;   Digit is msb(floor(Number*Number)),
        Left is Count-1,
        log_digits(Left, Rounding, Number*Number rdiv 2^Digit, Rest),
        Fraction is (Digit+Rest) rdiv 2
    ).
