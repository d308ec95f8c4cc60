:- module(maxcore_potential,
          [ amortised_sum/5,            % +Context, +Scope, +Charges, +Slack, -Answer
            potential_peak/5,           % +Context, +Loop, +Edge, +Poly, -Answer
            loop_potential/5,           % +Loop, +Demands, +Prices, -Functions, -Slacks
            entry_peak/4,               % +Context, +Loop, +Functions, -Peak
            peak_before_any/4,          % +Context, +Edges, +Functions, -Peak
            never_rises/2               % +Edge, -Demand
          ]).
:- use_module(library(apply), [foldl/4, foldl/5, maplist/3]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module(library(pairs), [pairs_keys/2]).
:- use_module('../foreign').
:- use_module('../formula').
:- use_module('../poly').
:- use_module(choose).
:- use_module(context).
:- use_module(loops).
:- use_module(passes, [is_being_counted/2]).
:- use_module(peak, [has_locals/1, peak_after/4, peak_at/4]).
:- use_module(program).
:- use_module(sum, [sum_over/5]).

/** <module> Amortisation

A potential f is a linear function at each node of a loop. If a charged edge has
f >= c and lowers f by at least c and by at least 0, it lowers nat(f) by nat(c). So
the charges add up to at most nat(f) on entry, plus all that other edges add to
nat(f). An edge adds at most its increase of f, and at most the new nat(f).

Only edges whose count does not depend on this very question may add anything.
*/

%!  amortised_sum(+Context, +Scope, +Charges:list(pair), +Slack, -Answer:pair) is semidet.
%
%   Bounds the sum of nat(Poly) for the linear Edge-Poly of Charges. Other edges may
%   raise the potential by a `constant`, or by an `affine` amount.

amortised_sum(Context, Scope, Charges, Slack, Answer) :-
    technique(amortisation),
    loop_edges(Scope, Edges),
    foldl(edge_demands(Context, Scope, Charges, Slack), Edges, Pairs, []),
    maplist(arg(2), Pairs, Demands),
    priced_search(Context, Scope, Demands, paid_for(Context, Scope, Charges, Pairs), Answer).

edge_demands(Context, Scope, Charges, Slack, Edge, Pairs0, Pairs) :-
    edge_id(Edge, Id),
    (   memberchk(Edge-Poly, Charges)
    ->  Pairs0 = [ Edge-demand(Id, 1, -1, [Id], Poly, none), Edge-demand(Id, 1, 0, [], Poly, none)
                 | Pairs1
                 ],
        (   poly_const(_, Poly)
        ->  Pairs1 = Pairs
        ;   never_rises(Edge, Demand),
            Pairs1 = [Edge-Demand|Pairs]
        )
    ;   slack_at(Context, Scope, Edge, Slack, Allowed),
        Pairs0 = [Edge-demand(Id, 1, -1, [Id], [], Allowed)|Pairs]
    ).

%!  never_rises(+Edge, -Demand) is det.

never_rises(Edge, demand(Id, 1, -1, [Id], [], none)) :-
    edge_id(Edge, Id).

%   Slack is dearer the deeper its edge lies.

slack_at(Context, Scope, Edge, Kind, Slack) :-
    edge_loop(Context, Edge, Home),
    (   is_being_counted(Context, Home)
    ->  Slack = none
    ;   depth_price(Context, Scope, Home, Price),
        Slack =.. [Kind, Price]
    ).

depth_price(Context, Scope, Loop, Price) :-
    (   loop_inside(Scope, Loop)
    ->  Price = 1
    ;   parent_loop(Context, Loop, Parent),
        depth_price(Context, Scope, Parent, Outer),
        Price is min(16*Outer, 1<<20)
    ).

%   Nothing is spent before the first charged edge, so the potential may as well be
%   measured there.

paid_for(Context, Scope, Charges, Pairs, Functions, Slacks, Sum-potential(Functions)) :-
    pairs_keys(Charges, Edges),
    (   maplist(constant_before(Functions), Edges, Caps)
    ->  largest(Caps, Peak)
    ;   entry_peak(Context, Scope, Functions, Peak)
    ->  true
    ;   peak_before_any(Context, Edges, Functions, Peak)
    ),
    formula_nat(Peak, Start),
    foldl(refill(Context, Scope, Functions), Pairs, Slacks, Constants-Sums, []-[]),
    sum_over(Context, Scope, Constants, thorough, Constant),
    total([Start, Constant|Sums], Sum).

constant_before(Functions, Edge, Cap) :-
    edge_source(Edge, Source),
    memberchk(Source-Function, Functions),
    poly_primitive(Function, Factor, Primitive),
    edge_id(Edge, Id),
    step_maximum(Id, Primitive, max(Most)),
    Largest is Factor*Most,
    poly_const(Largest, Cap).

%!  peak_before_any(+Context, +Edges:list, +Functions:list(pair), -Peak) is semidet.
%
%   Peak bounds the potential whenever one of the edges is taken.

peak_before_any(Context, Edges, Functions, Peak) :-
    maplist(peak_before(Context, Functions), Edges, Peaks),
    largest(Peaks, Peak).

peak_before(Context, Functions, Edge, Peak) :-
    edge_source(Edge, Source),
    memberchk(Source-Function, Functions),
    peak_at(Context, Edge, Function, Peak).

refill(Context, Scope, Functions, Edge-_, Slack, Constants0-Sums0, Constants-Sums) :-
    (   Slack == []
    ->  Constants0 = Constants,
        Sums0 = Sums
    ;   poly_const(_, Slack)
    ->  Constants0 = [Edge-Slack|Constants],
        Sums0 = Sums
    ;   Constants0 = Constants,
        edge_source(Edge, Source),
        memberchk(Source-Before, Functions),
        value_after(Functions, Edge, After),
        poly_sub(After, Before, Increase),
        linear_growth(Linear),
        (   has_locals(Slack)
        ->  Added = Increase
        ;   Added = Slack
        ),
        best_of([nat_sum(Context, Scope, Edge, Added), nat_sum(Context, Scope, Edge, After)],
                Linear, Sum-_),
        Sums0 = [Sum|Sums]
    ).

nat_sum(Context, Scope, Edge, Poly, Sum-refill) :-
    formula_nat(Poly, Charge),
    sum_over(Context, Scope, [Edge-Charge], thorough, Sum).

value_after(Functions, Edge, Value) :-
    edge_target(Edge, Target),
    memberchk(Target-Function, Functions),
    edge_after(Edge, Function, Value).

%!  entry_peak(+Context, +Loop, +Functions:list(pair), -Peak) is semidet.
%
%   Peak bounds the potential at the start of a visit.

entry_peak(Context, Loop, Functions, Peak) :-
    loop_entries(Loop, Entries),
    maplist(peak_on_entry(Context, Functions), Entries, Peaks),
    largest(Peaks, Peak).

peak_on_entry(Context, Functions, Entry, Peak) :-
    value_after(Functions, Entry, Value),
    peak_at(Context, Entry, Value, Peak).

%!  loop_potential(+Loop, +Demands:list, +Prices:list(pair), -Functions:list(pair),
%!                 -Slacks:list) is semidet.
%
%   steps_potential/6 for the edges and entries of a loop.

loop_potential(Loop, Demands, Prices, Functions, Slacks) :-
    loop_edges(Loop, Edges),
    loop_entries(Loop, Entries),
    maplist(edge_id, Edges, Steps),
    maplist(edge_id, Entries, EntrySteps),
    steps_potential(Steps, Demands, EntrySteps, Prices, Functions, Slacks).

%   The first potential may rest on a variable that is large, or has no bound. Such
%   variables become dearer, and the search is repeated.

priced_search(Context, Loop, Demands, Evaluate, Best) :-
    linear_growth(Linear),
    priced_search(3, Context, Loop, Demands, Evaluate, [], Linear, none, Best).

priced_search(Rounds, Context, Loop, Demands, Evaluate, Prices0, Linear, Known0, Best) :-
    (   loop_potential(Loop, Demands, Prices0, Functions, Slacks)
    ->  (   improve(Known0, [call(Evaluate, Functions, Slacks)], Linear, Known)
        ->  true
        ;   Known = none
        ),
        (   Rounds > 1,
            \+ suffices(Known, Linear),
            raise_prices(Context, Loop, Functions, Prices0, Prices)
        ->  Left is Rounds-1,
            priced_search(Left, Context, Loop, Demands, Evaluate, Prices, Linear, Known, Best)
        ;   Best = Known
        )
    ;   Best = Known0
    ),
    Best \== none.

raise_prices(Context, Loop, Functions, Prices0, Prices) :-
    loop_entries(Loop, Entries),
    findall(Var-[[]-Price],
            ( member(Entry, Entries),
              edge_target(Entry, Node),
              memberchk(Node-Function, Functions),
              member([Var]-Coefficient, Function),
              \+ memberchk(Var-_, Prices0),
              price(Context, Entry, [[Var]-Coefficient], Price)
            ),
            Raised),
    Raised \== [],
    append(Raised, Prices0, All),
    sort(1, @<, All, Prices).

price(Context, Entry, Term, Price) :-
    (   peak_after(Context, Entry, Term, Peak),
        formula_growth(Peak, growth(0, Degree, _))
    ->  Degree > 1,
        Price is 16^min(Degree, 4)
    ;   Price is 16^5
    ).

%!  potential_peak(+Context, +Loop, +Edge, +Poly, -Answer:pair) is semidet.
%
%   A function that never rises in the outermost Loop, and is at least Poly at Edge,
%   bounds Poly by its value on entry.

potential_peak(Context, Loop, Edge, Poly, Answer) :-
    technique(amortisation),
    loop_edges(Loop, Edges),
    maplist(never_rises, Edges, Demands),
    edge_id(Edge, Id),
    priced_search(Context, Loop, [demand(Id, 1, 0, [], Poly, none)|Demands],
                  peak_from_entry(Context, Loop), Answer).

peak_from_entry(Context, Loop, Functions, _, Peak-potential) :-
    entry_peak(Context, Loop, Functions, Peak).
