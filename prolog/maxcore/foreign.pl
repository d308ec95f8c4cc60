:- module(maxcore_foreign,
          [ with_math/1,                % :Goal
            spend/1,                    % +Work
            budget_is_low/0,
            technique/1,                % +Name
            lp_maximum/3,               % +Constraints, +Poly, -Result
            lp_entails/2,               % +Constraints, +Constraint
            add_steps/4,                % +Source, +Guard, +Calls, -First
            step_maximum/3,             % +Step, +Poly, -Result
            step_upper_bounds/4,        % +Step, +Poly, +Avoided, -Bounds
            step_image/3,               % +Step, +Vars, -Constraints
            arc_components/2,           % +Arcs, -Components
            steps_ranking/5,            % +Steps, +Entries, ?Strict, -Decrease, -Ranking
            steps_potential/6           % +Steps, +Demands, +Entries, +Prices, -Functions, -Slacks
          ]).

/** <module> Linear questions, answered in C

clpfd decides nothing before labelling, so the solver reasons through these
predicates. All variables range over the integers. Every answer errs on the safe
side: when the work budget is spent, a proof is not found, and a maximum is
`unknown`. A _step_ is a guard with an update, named by an integer.
*/

:- meta_predicate with_math(0).

%!  with_math(:Goal) is semidet.
%
%   Runs Goal once in a session. The other predicates, but for spend/1 and
%   technique/1, need one. Its steps and memory last until it ends.

with_math(Goal) :-
    setup_call_cleanup(math_open, once(Goal), math_close).

%!  spend(+Work:integer) is semidet.
%
%   Charges work, and fails once the budget has run out.

%!  budget_is_low is semidet.
%
%   The session has used a third of the work that it may do.

%!  technique(+Name:atom) is semidet.
%
%   The technique is not switched off.

%!  lp_maximum(+Constraints:list, +Poly, -Result) is det.
%
%   Result is max(Integer), `unbounded`, `empty` or `unknown`. A product is an
%   unknown of its own, of which sign reasoning may know something.

%!  lp_entails(+Constraints:list, +Constraint) is semidet.

%!  add_steps(+Source:integer, +Guard:list, +Calls:list, -First:integer) is det.
%
%   Names a step for each to(Target, Update, Size) of Calls, from First on. The
%   guard of a step includes the Size of the calls before it.

%!  step_maximum(+Step:integer, +Poly, -Result) is det.
%
%   As lp_maximum/3, under the step's guard.

%!  step_upper_bounds(+Step:integer, +Poly, +Avoided:list(integer), -Bounds:list) is det.
%
%   Under the step's guard, each of the linear Bounds is at least Poly. They have
%   no locals, and none of the Avoided variables.

%!  step_image(+Step:integer, +Vars:list(integer), -Constraints:list) is det.
%
%   Constraints on Vars hold after the step.

%!  arc_components(+Arcs:list(pair), -Components:list(pair)) is det.
%
%   The strongly connected components of a graph of Source-Target integers, each
%   before those that it reaches, as Nodes-Positions: the positions, from 1, of
%   the arcs inside it.

%!  steps_ranking(+Steps:list, +Entries:list, ?Strict:list, -Decrease:integer,
%!                -Ranking:list(pair)) is semidet.
%
%   Steps are strongly connected. From a node N with N-Polys in Ranking, the
%   Strict ones are taken at most ceil(max(0, Polys) / Decrease) times. For given
%   Strict steps, the function is a multiphase one.

%!  steps_potential(+Steps:list, +Demands:list, +Entries:list, +Prices:list(pair),
%!                  -Functions:list(pair), -Slacks:list) is semidet.
%
%   Functions has a linear Node-Poly for each node of Steps. For each
%   demand(Step, A, B, Successors, Least, Slack), under the guard of Step,
%   A times the function before it, plus B times its values after the steps of
%   Successors, plus the matching polynomial of Slacks, is at least Least. Slack is
%   `none`, constant(Price) or affine(Price). Slack is minimised first, and then
%   the values after Entries, where Prices weighs variables by constants.
