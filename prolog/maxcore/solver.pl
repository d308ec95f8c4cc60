:- module(maxcore_solver,
          [ solve_crs/2                 % +Crs, -Solution
          ]).
:- use_module(foreign).
:- use_module(formula).
:- use_module(solve/cost).
:- use_module(solve/memo).
:- use_module(solve/program).
:- use_module(solve/report).

/** <module> Closed forms of cost relations

The solver sees nothing but the equations. It turns them into a graph
(solve/flatten.pl), and then asks three questions that depend on each other:

  | solve/passes.pl | How often does this loop go round? |
  | solve/peak.pl   | How large does this expression get? |
  | solve/sum.pl    | What is its sum over all iterations? |

solve/program.pl and solve/loops.pl define the terms that the modules share.
*/

%!  solve_crs(+Crs, -Solution) is det.
%
%   Crs is as equations.pl reads it. Solution is solution(Bound, Loops), where Bound
%   is a formula over the inputs of the entry, or `none`. Loops has, for each loop,
%   loop(Location, Line, Lines, Depth, Phase, Ranking, PerEntry, InTotal, Cost, Notes,
%   Obstacle), the fields of LoopReport in c/engine/engine.h. An obstacle outside the
%   loops is step(Text), at the end of Loops.

solve_crs(Crs, Solution) :-
    setup_call_cleanup(memo_new(Memo), with_math(solve(Crs, Memo, Solution)), memo_free(Memo)).

solve(Crs, Memo, solution(Bound, Loops)) :-
    program_new(Crs, Memo, Program),
    root_context(Program, 1, Context),
    (   context_cost(Context, Cost)
    ->  formula_tidy(Cost, Bound)
    ;   Bound = none
    ),
    loop_reports(Context, Bound, Loops).
