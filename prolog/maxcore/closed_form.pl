:- module(maxcore_closed_form,
          [ closed_form_iterations/3,   % +Steps, +Entry, -Formula
            closed_form_size/4          % +Steps, +Poly, +N, -Formula
          ]).
:- use_module(formula).
:- use_module(closed_form/eventual).
:- use_module(closed_form/factors).
:- use_module(closed_form/size).

/** <module> Loops with polynomial updates

Steps are the self-loops of one location, each a step(Guard, Update). Guard is a
list of constraints; Update has Variable-Poly for the variables that change. A
local t(N) takes any value that Guard allows, afresh at each step. Results are
formulas over the values on entry. Both predicates need an open session of
with_math/1, and give up early on polynomials that grow too large.
*/

%!  closed_form_iterations(+Steps:list, +Entry:list, -Formula) is semidet.
%
%   No run from a state that satisfies the constraints Entry takes more than
%   Formula steps.

closed_form_iterations(Steps, Entry, Formula) :-
    (   eventual_iterations(Steps, Entry, Found)
    ->  true
    ;   factor_iterations(Steps, Found)
    ),
    formula_compact(Found, Formula).

%!  closed_form_size(+Steps:list, +Poly, +N, -Formula) is semidet.
%
%   Poly is at most Formula after any number of steps up to the variable N.
%   Formula does not fall when N rises.

closed_form_size(Steps, Poly, N, Formula) :-
    formula_nat([[N]-1], Count),
    size_after(Steps, Count, Poly, Found),
    formula_compact(Found, Formula).
