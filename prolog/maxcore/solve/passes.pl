:- module(maxcore_passes,
          [ passes/4,                   % +Context, +Scope, +Loop, -Count
            is_being_counted/2          % +Context, +Loop
          ]).
:- use_module(library(apply), [maplist/3]).
:- use_module('../formula').
:- use_module('../poly').
:- use_module(choose).
:- use_module(context).
:- use_module(logarithm).
:- use_module(loops).
:- use_module(peak, [formula_at/4]).
:- use_module(potential, [amortised_sum/5]).
:- use_module(solvable, [closed_form_passes/3]).
:- use_module(sum, [sum_over/5, visits/4]).

/** <module> How often does this loop go round?

For one visit, that is the loop's rank at its entries, unless a logarithm, a
potential or a closed form does better. Over a visit to an outer loop, it is the sum
of that at all entries, unless a potential of the outer loop pays for the passes.
*/

%!  passes(+Context, +Scope, +Loop, -Count) is semidet.
%
%   Count bounds the uses of Loop's back edges in one visit to Scope, which has it.
%   The reason is remembered as reason(ScopeId, LoopId).

passes(Context, Scope, Loop, Count) :-
    loop_id(Scope, ScopeId),
    loop_id(Loop, Id),
    ask(Context, passes(ScopeId, Id), counted(Context, Scope, Loop), Count).

counted(Context, Scope, Loop, Count) :-
    loop_id(Scope, ScopeId),
    loop_id(Loop, Id),
    (   recall(Context, counting(Id), Before)
    ->  true
    ;   Before = false
    ),
    remember(Context, counting(Id), true),
    (   best_count(Context, Scope, Loop, Best)
    ->  true
    ;   Best = none
    ),
    remember(Context, counting(Id), Before),
    Best = Count-Reason,
    remember(Context, reason(ScopeId, Id), Reason).

%!  is_being_counted(+Context, +Loop) is semidet.
%
%   The passes of Loop, or of a loop around it, are the subject of an open question.

is_being_counted(Context, Loop) :-
    loop_id(Loop, Id),
    (   recall(Context, counting(Id), true)
    ->  true
    ;   parent_loop(Context, Loop, Parent),
        is_being_counted(Context, Parent)
    ).

best_count(Context, Scope, Loop, Best) :-
    loop_back(Loop, Back),
    maplist(unit_charge, Back, Charges),
    linear_growth(Linear),
    constant_growth(Constant),
    Amortised = amortised_sum(Context, Scope, Charges),
    (   loop_inside(Scope, Loop)
    ->  (   best_of([by_rank(Context, Loop), if_ranked(Loop, call(Amortised, constant))], Linear,
                    Known)
        ->  true
        ;   Known = none
        ),
        (   multiplies(Loop)
        ->  Methods = [logarithmic_passes(Context, Loop), closed_form_passes(Context, Loop)]
        ;   Known == none
        ->  Methods = [closed_form_passes(Context, Loop)]
        ;   Methods = []
        ),
        improve(Known, Methods, Constant, Best)
    ;   (   multiplies(Loop)
        ->  Early = [by_visits(Context, Scope, Loop)]
        ;   Early = []
        ),
        (   best_of(Early, Linear, Known)
        ->  true
        ;   Known = none
        ),
        improve(Known, [ by_entries(Context, Scope, Loop), call(Amortised, constant),
                         by_visits(Context, Scope, Loop), call(Amortised, affine)
                       ], Linear, Best)
    ).

unit_charge(Edge, Edge-[[]-1]).

if_ranked(Loop, Method, Answer) :-
    loop_rank(Loop, rank(_, _, _)),
    call(Method, Answer).

start_charge(start(Entry, Polys, _), Entry-Formula) :-
    formula_max([[]|Polys], Formula).

by_rank(Context, Loop, Count-rank(Largest)) :-
    loop_rank(Loop, rank(_, Decrease, Starts)),
    maplist(start_charge, Starts, Charges),
    maplist(charge_peak(Context), Charges, Peaks),
    largest(Peaks, Largest),
    Share is 1 rdiv Decrease,
    poly_scale(Share, Largest, Fraction),
    (   Decrease =:= 1
    ->  Count = Fraction
    ;   formula_ceil(Fraction, Count)
    ).

charge_peak(Context, Edge-Formula, Peak) :-
    formula_at(Context, Edge, Formula, Peak).

%   ceil(R / D) is at most (R + D - 1) / D.

by_entries(Context, Scope, Loop, Count-entries) :-
    loop_rank(Loop, rank(_, Decrease, Starts)),
    maplist(rounded_charge(Decrease), Starts, Charges),
    sum_over(Context, Scope, Charges, thorough, Count).

rounded_charge(Decrease, start(Entry, Polys, _), Entry-Formula) :-
    maplist(rounded_share(Decrease), Polys, Shares),
    formula_max([[]|Shares], Formula).

rounded_share(Decrease, Poly, Share) :-
    Rounding is Decrease-1,
    poly_add_const(Poly, Rounding, Raised),
    Factor is 1 rdiv Decrease,
    poly_scale(Factor, Raised, Exact),
    (   poly_const(_, Exact)
    ->  formula_floor(Exact, Share)
    ;   Share = Exact
    ).

by_visits(Context, Scope, Loop, Count-visits) :-
    passes(Context, Loop, Loop, Each),
    visits(Context, Scope, Loop, Visits),
    product(Visits, Each, Count).
