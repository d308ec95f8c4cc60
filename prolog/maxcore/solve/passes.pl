:- module(maxcore_passes,
          [ passes/4,                   % +Context, +Scope, +Loop, -Count
            is_being_counted/2          % +Context, +Loop
          ]).
:- use_module(library(apply), [include/3, maplist/3]).
:- use_module('../foreign').
:- use_module('../formula').
:- use_module('../poly').
:- use_module(choose).
:- use_module(context).
:- use_module(logarithm).
:- use_module(loops).
:- use_module(peak, [formula_at/4, has_locals/1]).
:- use_module(potential, [amortised_sum/5]).
:- use_module(program).
:- use_module(solvable, [closed_form_passes/3]).
:- use_module(sum, [sum_over/5, unit_charge/2, visits/4]).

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
    Amortised = amortised_sum(Context, Scope, Charges),
    (   loop_inside(Scope, Loop)
    ->  count_in_visit(Context, Loop, Charges, Best)
    ;   (   multiplies(Loop)
        ->  Methods = [by_visits(Context, Scope, Loop)|Usual]
        ;   Methods = Usual
        ),
        Usual = [ by_entries(Context, Scope, Loop), call(Amortised, constant),
                  by_visits(Context, Scope, Loop), call(Amortised, affine),
                  by_phases(Context, Scope, Loop)
                ],
        linear_growth(Linear),
        best_of(Methods, Linear, Best)
    ).

count_in_visit(Context, Loop, Charges, Best) :-
    loop_rank(Loop, Rank),
    linear_growth(Linear),
    (   Rank \== none,
        best_of([ by_rank(Context, Loop, Rank), amortised_sum(Context, Loop, Charges, constant),
                  one_by_one(Context, Loop, Charges)
                ], Linear, Known)
    ->  true
    ;   Known = none
    ),
    (   multiplies(Loop)
    ->  Methods = [logarithmic_passes(Context, Loop), closed_form_passes(Context, Loop)]
    ;   Known == none
    ->  Methods = [closed_form_passes(Context, Loop)]
    ;   Methods = []
    ),
    improve(Known, Methods, growth(0, 0, 1), Best).

%   A function that ranks all back edges together may be large where each alone has a
%   small one.

one_by_one(Context, Loop, Charges, Count-separately) :-
    Charges = [_, _|More],
    length(More, Others),
    Others =< 4,
    maplist(count_alone(Context, Loop), Charges, Counts),
    total(Counts, Count).

count_alone(Context, Loop, Charge, Count) :-
    amortised_sum(Context, Loop, [Charge], constant, Count-_).

%   A multiphase function of the whole scope can count the passes of an inner loop.

by_phases(Context, Scope, Loop, Count-phases) :-
    loop_rank(Loop, rank(_, _, [start(_, [_, _|_], _)|_])),
    loop_edges(Scope, Edges),
    loop_entries(Scope, Entries),
    loop_back(Loop, Back),
    found_rank(Edges, Entries, Back, Rank),
    by_rank(Context, Scope, Rank, Count-_).

by_rank(Context, Loop, rank(_, Decrease, Starts), Count-rank(Largest)) :-
    maplist(start_peak(Context, Loop), Starts, Peaks),
    largest(Peaks, Largest),
    Share is 1 rdiv Decrease,
    poly_scale(Share, Largest, Fraction),
    (   Decrease =:= 1
    ->  Count = Fraction
    ;   formula_ceil(Fraction, Count)
    ).

%   A visit with a pass begins by an edge of the loop, whose guard may cap the rank.

start_peak(Context, Loop, start(Entry, Polys, AsWritten), Peak) :-
    formula_max([[]|Polys], Formula),
    (   \+ poly_const(_, Formula),
        AsWritten = [Function],
        edge_after(Entry, Function, Before),
        Polys == [Before],
        \+ has_locals(Function),
        edge_target(Entry, Node),
        loop_edges(Loop, Edges),
        include(starts_at(Node), Edges, Firsts),
        maplist(capped(Function), Firsts, Caps)
    ->  largest([[]|Caps], Cap),
        (   formula_at(Context, Entry, Formula, Exact),
            formula_leq(Exact, Cap)
        ->  Peak = Exact
        ;   Peak = Cap
        )
    ;   formula_at(Context, Entry, Formula, Peak)
    ).

starts_at(Node, Edge) :-
    edge_source(Edge, Node).

capped(Function, Edge, Cap) :-
    edge_id(Edge, Id),
    step_maximum(Id, Function, max(Most)),
    poly_const(Most, Cap).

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
