:- module(maxcore_choose,
          [ best_of/3,                  % :Methods, +Enough, -Best
            improve/4,                  % +Known, :Methods, +Enough, -Best
            suffices/2,                 % +Known, +Enough
            linear_growth/1,            % -Growth
            constant_growth/1,          % -Growth
            product/3,                  % +F, +G, -Product
            total/2,                    % +Formulas, -Sum
            largest/2                   % +Formulas, -Largest
          ]).
:- use_module(library(apply), [foldl/4, foldl/5]).
:- use_module(library(ordsets), [ord_union/3]).
:- use_module('../foreign', [budget_is_low/0]).
:- use_module('../formula').
:- use_module('../poly').

/** <module> Choosing among sound answers

A _method_ is a goal that takes one more argument, Formula-Reason, or fails. Every
method is sound, so the choice among their answers needs no proof.
*/

:- meta_predicate
    best_of(:, +, -),
    improve(+, :, +, -).

%!  best_of(:Methods:list, +Enough, -Best:pair) is semidet.
%
%   Tries the methods in order, until an answer grows no faster than Enough. A method
%   last_resort(Goal) is skipped once a polynomial is known.

best_of(Methods, Enough, Best) :-
    improve(none, Methods, Enough, Best).

%!  improve(+Known, :Methods:list, +Enough, -Best:pair) is semidet.
%
%   As best_of/3, from a Known answer or `none`.

improve(Known, Module:Methods, Enough, Best) :-
    try_methods(Methods, Module, Enough, Known, Best),
    Best \== none.

try_methods([], _, _, Best, Best).
try_methods([Method|Methods], Module, Enough, Known, Best) :-
    (   suffices(Known, Enough)
    ->  Best = Known
    ;   Method = last_resort(_),
        is_polynomial(Known)
    ->  try_methods(Methods, Module, Enough, Known, Best)
    ;   (   Method = last_resort(Goal)
        ->  call(Module:Goal, Answer)
        ;   call(Module:Method, Answer)
        ),
        beats(Answer, Known)
    ->  try_methods(Methods, Module, Enough, Answer, Best)
    ;   try_methods(Methods, Module, Enough, Known, Best)
    ).

%!  suffices(+Known, +Enough) is semidet.
%
%   Known is an answer that grows no faster than Enough. Once the budget is low, any
%   polynomial will do: what is left must last for the other questions.

suffices(Formula-_, Enough) :-
    formula_growth(Formula, Growth),
    (   Growth @=< Enough
    ->  true
    ;   Growth = growth(0, _, _),
        budget_is_low
    ).

is_polynomial(Formula-_) :-
    formula_growth(Formula, growth(0, _, _)).

beats(_, none) :-
    !.
beats(New-_, Old-_) :-
    formula_growth(New, NewGrowth),
    formula_growth(Old, OldGrowth),
    (   NewGrowth == OldGrowth
    ->  New \== Old,
        smaller_at_samples(New, Old)
    ;   NewGrowth @< OldGrowth
    ).

smaller_at_samples(New, Old) :-
    formula_vars(New, NewVars),
    formula_vars(Old, OldVars),
    ord_union(NewVars, OldVars, Vars),
    foldl(add_difference(New, Old, Vars), [1-0, 1-1, (-1)-0, (-1)-1], 0, Difference),
    Difference < 0.

%   Every other variable is large, and the rest are half as large or negative.

add_difference(New, Old, Vars, Sign-Phase, Sum0, Sum) :-
    foldl(sample_value(Sign), Vars, Bindings, Phase, _),
    formula_value(New, Bindings, NewValue),
    formula_value(Old, Bindings, OldValue),
    Sum is Sum0+NewValue-OldValue.

sample_value(Sign, Var, Var-Value, Phase, Next) :-
    Value is 64*(1-Phase)+32*Sign*Phase,
    Next is 1-Phase.

%!  linear_growth(-Growth) is det.
%!  constant_growth(-Growth) is det.

linear_growth(growth(0, 1, 0)).
constant_growth(growth(0, 0, 0)).

%!  product(+F, +G, -Product) is det.
%!  total(+Formulas:list, -Sum) is det.
%!  largest(+Formulas:list, -Largest) is det.
%
%   Upper bounds of moderate size on the product, the sum and the maximum.

product(F, G, Product) :-
    poly_mul(F, G, Exact),
    formula_compact(Exact, Product).

total([Sum], Sum) :-
    !.
total(Formulas, Sum) :-
    poly_sum(Formulas, Exact),
    formula_compact(Exact, Sum).

largest([Largest], Largest) :-
    !.
largest(Formulas, Largest) :-
    formula_max(Formulas, Exact),
    formula_compact(Exact, Largest).
