:- module(maxcore_solvable,
          [ closed_form_passes/3,       % +Context, +Loop, -Answer
            closed_form_peak/4          % +Context, +Loop, +Poly, -Answer
          ]).
:- use_module(library(apply), [include/3, maplist/3]).
:- use_module(library(pairs), [group_pairs_by_key/2]).
:- use_module('../closed_form').
:- use_module('../foreign').
:- use_module('../formula').
:- use_module('../poly').
:- use_module(choose).
:- use_module(context).
:- use_module(loops).
:- use_module(sum, [count_of/5]).
:- use_module(peak, [peak_after/4]).
:- use_module(program).

/** <module> Loops of one node, through their closed forms

closed_form.pl bounds such a loop in terms of the values on entry. Those are then
bounded like any other expression, entry by entry.
*/

loop_steps(Loop, Steps) :-
    technique('closed-forms'),
    loop_nodes(Loop, [_]),
    loop_edges(Loop, Edges),
    maplist(edge_step, Edges, Steps).

edge_step(Edge, step(Guard, Update)) :-
    edge_guard(Edge, Guard),
    edge_update(Edge, Update).

%!  closed_form_passes(+Context, +Loop, -Answer:pair) is semidet.
%
%   Bounds the passes of one visit. It is not negative even where there is no visit.

closed_form_passes(Context, Loop, Bound-closed_form(Local)) :-
    loop_steps(Loop, Steps),
    loop_entries(Loop, Entries),
    maplist(entry_passes(Context, Steps), Entries, Pairs),
    Pairs = [Local-_|_],
    maplist(arg(2), Pairs, Bounds),
    largest(Bounds, Largest),
    formula_nat(Largest, Bound).

entry_passes(Context, Steps, Entry, Local-Bound) :-
    context_program(Context, Program),
    edge_target(Entry, Node),
    node_inputs(Program, Node, Vars),
    edge_id(Entry, Id),
    step_image(Id, Vars, Facts),
    closed_form_iterations(Steps, Facts, Local),
    formula_upper(Local, peak_after(Context, Entry), Exact),
    formula_compact(Exact, Bound).

%!  closed_form_peak(+Context, +Loop, +Poly, -Answer:pair) is semidet.

closed_form_peak(Context, Loop, Poly, Bound-closed_form) :-
    loop_steps(Loop, Steps),
    loop_id(Loop, Id),
    nested(Context, closed_form(Id), 1, size_from_entries(Context, Loop, Steps, Poly, Bound)).

size_from_entries(Context, Loop, Steps, Poly, Bound) :-
    closed_form_size(Steps, Poly, passes, Local),
    loop_entries(Loop, Entries),
    maplist(entry_peak(Context, Loop, Local), Entries, Bounds),
    largest(Bounds, Bound).

entry_peak(Context, Loop, Local, Entry, Bound) :-
    formula_upper(Local, peak_with_passes(Context, Loop, Entry), Exact),
    formula_compact(Exact, Bound).

%   Poly is over the values on entry and `passes`, the number of steps so far.

peak_with_passes(Context, Loop, Entry, Poly, Bound) :-
    maplist(by_power, Poly, Keyed),
    keysort(Keyed, Sorted),
    group_pairs_by_key(Sorted, Groups),
    maplist(power_peak(Context, Loop, Entry), Groups, Bounds),
    total(Bounds, Bound).

by_power(Monomial0-Coefficient, Power-(Monomial-Coefficient)) :-
    include(==(passes), Monomial0, Counts),
    length(Counts, Power),
    include(\==(passes), Monomial0, Monomial).

power_peak(Context, Loop, Entry, Power-Terms, Bound) :-
    poly_from_terms(Terms, Coefficient),
    peak_after(Context, Entry, Coefficient, Peak),
    formula_nat(Peak, Positive),
    (   Power =:= 0
    ->  Bound = Peak
    ;   Positive == []
    ->  Bound = []
    ;   steps_of_visit(Context, Loop, Passes),
        poly_pow(Passes, Power, Powered),
        product(Positive, Powered, Bound)
    ).

%   Every edge of the loop counts here, also those of its inner loops.

steps_of_visit(Context, Loop, Passes) :-
    loop_edges(Loop, Edges),
    count_of(Context, Loop, Edges, plain, Passes).
