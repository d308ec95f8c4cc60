:- module(maxcore_sum,
          [ sum_over/5,                 % +Context, +Scope, +Charges, +Effort, -Sum
            count_of/5,                 % +Context, +Scope, +Edges, +Effort, -Count
            visits/4,                   % +Context, +Scope, +Loop, -Count
            split_formula/4,            % +Formula, -Constant, -Linear, -Others
            unit_charge/2,              % +Edge, -Charge
            charge_peak/3,              % +Context, +Charge, -Peak
            charge_key/2                % +Charge, -Key
          ]).
:- use_module(library(apply), [foldl/4, maplist/3, partition/4]).
:- use_module(library(lists), [member/2, sum_list/2]).
:- use_module(library(pairs), [group_pairs_by_key/2, pairs_keys/2, pairs_values/2]).
:- use_module('../formula').
:- use_module('../poly').
:- use_module(choose).
:- use_module(context).
:- use_module(loops).
:- use_module(passes, [passes/4]).
:- use_module(paths).
:- use_module(peak, [formula_at/4, peak_at/4]).
:- use_module(potential, [amortised_sum/5]).
:- use_module(program).
:- use_module(series, [series_sum/6]).

/** <module> What is this expression's sum over all iterations?

A _charge_ Edge-Formula is paid each time that the edge is taken. The formula is
over the state before the edge and its locals, and is never negative. A sum is over
one visit to a loop, its _scope_; entries of the scope may have charges too.

Constants are summed as passes times the heaviest pass, and anything else as count
times peak. Where that grows faster than linearly, a potential may do better.
*/

%!  sum_over(+Context, +Scope, +Charges:list(pair), +Effort, -Sum) is semidet.
%
%   With Effort `thorough`, the sum is to be multiplied further, so constant charges
%   are worth a potential even where they are linear. Otherwise it is `plain`.

sum_over(Context, Scope, Charges, Effort, Sum) :-
    partition(is_inside(Context, Scope), Charges, Inside, Entering),
    entry_share(Entering, Context, Once),
    foldl(add_parts(Context), Inside, Keyed, []),
    keysort(Keyed, Sorted),
    group_pairs_by_key(Sorted, Groups),
    maplist(group_sum(Context, Scope, Effort), Groups, Sums),
    total([Once|Sums], Sum).

is_inside(Context, Scope, Edge-_) :-
    edge_within(Context, Edge, Scope).

%   A visit begins by one entry.

entry_share(Charges, Context, Once) :-
    group_charges(Charges, Groups),
    maplist(edge_share(Context), Groups, Shares),
    largest([[]|Shares], Once).

group_charges(Charges, Groups) :-
    keysort(Charges, Sorted),
    group_pairs_by_key(Sorted, Groups).

edge_share(Context, Edge-Formulas, Share) :-
    poly_sum(Formulas, Formula),
    formula_at(Context, Edge, Formula, Share).

%   The parts of charges, keyed by their loop and kind. The n-th linear parts of
%   different edges are summed together, so that exclusive branches are not added.

add_parts(Context, Edge-Formula, Keyed0, Keyed) :-
    edge_loop(Context, Edge, Home),
    loop_id(Home, Id),
    split_formula(Formula, Constant, Linear, Others),
    (   Constant > 0
    ->  Keyed0 = [constant(Id)-(Edge-Constant)|Keyed1]
    ;   Keyed0 = Keyed1
    ),
    (   Others == []
    ->  Keyed1 = Keyed2
    ;   Keyed1 = [other(Id)-(Edge-Others)|Keyed2]
    ),
    foldl(add_linear(Id, Edge), Linear, 1-Keyed2, _-Keyed).

add_linear(Id, Edge, Poly, Place-[linear(Id, Place)-(Edge-Poly)|Keyed], Next-Keyed) :-
    Next is Place+1.

%!  split_formula(+Formula, -Constant:rational, -Linear:list, -Others) is det.
%
%   Formula is at most Constant, plus nat(P) for each linear P of Linear, plus Others.
%   None of them is negative.

split_formula(Formula, Constant, Linear, Others) :-
    poly_split(Formula, Own, Terms),
    partition(is_linear_nat, Terms, Nats, Rest),
    maplist(nat_argument, Nats, Linear),
    Constant is max(0, Own),
    formula_nat(Rest, Others).

is_linear_nat([nat(Poly)]-Coefficient) :-
    Coefficient > 0,
    formula_plain(Poly),
    poly_linear(Poly).

nat_argument([nat(Poly)]-Coefficient, Scaled) :-
    poly_scale(Coefficient, Poly, Scaled).

%!  charge_key(+Charge:pair, -Key:pair) is det.

charge_key(Edge-Amount, Id-Amount) :-
    edge_id(Edge, Id).

group_sum(Context, Scope, Effort, Kind-Charges, Sum) :-
    Charges = [Edge-_|_],
    edge_loop(Context, Edge, Home),
    kind_sum(Kind, Context, Scope, Home, Effort, Charges, Sum).

kind_sum(constant(_), Context, Scope, Home, Effort, Charges, Sum) :-
    group_charges(Charges, Groups),
    maplist(added_weights, Groups, Weights),
    constant_sum(Context, Scope, Home, Effort, Weights, Sum).
kind_sum(linear(_, _), Context, Scope, Home, _, Charges, Sum) :-
    layers(Charges, Layers),
    maplist(linear_sum(Context, Scope, Home), Layers, Sums),
    total(Sums, Sum).
kind_sum(other(_), Context, Scope, _, _, Charges, Sum) :-
    layers(Charges, Layers),
    maplist(other_sum(Context, Scope), Layers, Sums),
    total(Sums, Sum).

added_weights(Edge-Weights, Edge-Weight) :-
    sum_list(Weights, Weight).

%   Lists in which no edge is charged twice.

layers([], []) :-
    !.
layers(Charges, [Firsts|Layers]) :-
    group_charges(Charges, Groups),
    foldl(first_and_rest, Groups, Firsts-Rest, []-[]),
    layers(Rest, Layers).

first_and_rest(Edge-[First|Others], [Edge-First|Firsts]-Rest0, Firsts-Rest) :-
    foldl(charged(Edge), Others, Rest0, Rest).

charged(Edge, Amount, [Edge-Amount|Rest], Rest).

%!  count_of(+Context, +Scope, +Edges:list, +Effort, -Count) is semidet.
%
%   How often are these edges used?

count_of(Context, Scope, Edges, Effort, Count) :-
    maplist(unit_charge, Edges, Charges),
    sum_over(Context, Scope, Charges, Effort, Count).

%!  unit_charge(+Edge, -Charge:pair) is det.

unit_charge(Edge, Edge-[[]-1]).

%!  visits(+Context, +Scope, +Loop, -Count) is semidet.
%
%   How often Loop is entered during one visit to Scope, which has it.

visits(Context, Scope, Loop, Count) :-
    (   loop_inside(Scope, Loop)
    ->  poly_const(1, Count)
    ;   loop_entries(Loop, Entries),
        count_of(Context, Scope, Entries, thorough, Count)
    ).

constant_sum(Context, Scope, Home, Effort, Weights, Sum) :-
    maplist(charge_key, Weights, Key),
    loop_id(Scope, Id),
    ask(Context, constants(Id, Key, Effort),
        best_constant_sum(Context, Scope, Home, Effort, Weights, Key), Sum).

best_constant_sum(Context, Scope, Home, Effort, Weights, Key, Sum) :-
    maplist(constant_charge, Weights, Charges),
    Methods = [ by_passes(Context, Scope, Home, Key),
                amortised_sum(Context, Scope, Charges, constant)
              ],
    loop_back(Home, Back),
    (   Effort == plain,
        has_uneven_passes(Scope, Back, Weights)
    ->  Enough = growth(0, -1, 0)
    ;   \+ ( member(Edge, Back), \+ memberchk(Edge-_, Weights) )
    ->  Enough = growth(9, 0, 0)
    ;   Effort == thorough
    ->  constant_growth(Enough)
    ;   linear_growth(Enough)
    ),
    best_of(Methods, Enough, Sum-_).

%   The heaviest pass stands for all, so in a small loop a potential that charges each
%   edge its own weight is worth a try, although the class is the same.

has_uneven_passes(Scope, Back, Weights) :-
    Back = [_, _|_],
    loop_edges(Scope, Edges),
    length(Edges, Count),
    Count =< 12,
    pairs_values(Weights, Values),
    (   sort(Values, [_, _|_])
    ->  true
    ;   member(Edge-_, Weights),
        \+ memberchk(Edge, Back)
    ->  true
    ).

constant_charge(Edge-Weight, Edge-[[]-Weight]).

by_passes(Context, Scope, Home, Weights, Sum-passes) :-
    loop_body(Home, Body),
    heaviest_passes(Body, Weights, Whole, Last),
    weighted(Whole, passes(Context, Scope, Home), Wholes),
    weighted(Last, visits(Context, Scope, Home), Lasts),
    total([Wholes, Lasts], Sum).

weighted(Weight, Question, Product) :-
    (   Weight =:= 0
    ->  Product = []
    ;   call(Question, Count),
        poly_scale(Weight, Count, Product)
    ).

linear_sum(Context, Scope, Home, Charges, Sum) :-
    maplist(charge_key, Charges, Key),
    loop_id(Scope, Id),
    ask(Context, linear(Id, Key), best_linear_sum(Context, Scope, Home, Charges), Sum).

best_linear_sum(Context, Scope, Home, Charges, Sum) :-
    linear_growth(Linear),
    best_of([ count_times_peak(Context, Scope, Charges, plain),
              amortised_sum(Context, Scope, Charges, constant),
              count_times_peak(Context, Scope, Charges, thorough),
              edge_by_edge(Context, Scope, Home, Charges)
            ], Linear, Best),
    Best = Known-_,
    improve(Best, [series_sum(Context, Scope, Home, Charges, Known)], Linear, Sum-_).

count_times_peak(Context, Scope, Charges, Effort, Sum-product) :-
    maplist(charge_peak(Context), Charges, Peaks),
    largest([[]|Peaks], Peak),
    times_count(Context, Scope, Charges, Effort, Peak, Sum).

%!  charge_peak(+Context, +Charge:pair, -Peak) is semidet.
%
%   Peak bounds the polynomial of an Edge-Poly.

charge_peak(Context, Edge-Poly, Peak) :-
    peak_at(Context, Edge, Poly, Peak).

times_count(Context, Scope, Charges, Effort, Peak, Sum) :-
    (   Peak == []
    ->  Sum = []
    ;   pairs_keys(Charges, Edges),
        count_of(Context, Scope, Edges, Effort, Count),
        product(Count, Peak, Sum)
    ).

edge_by_edge(Context, Scope, Home, Charges, Sum-edges) :-
    pairs_values(Charges, Polys),
    sort(Polys, [_, _|_]),
    maplist(single_sum(Context, Scope, Home), Charges, Sums),
    total(Sums, Sum).

single_sum(Context, Scope, Home, Charge, Sum) :-
    linear_sum(Context, Scope, Home, [Charge], Sum).

other_sum(Context, Scope, Charges, Sum) :-
    maplist(formula_peak(Context), Charges, Peaks),
    largest([[]|Peaks], Peak),
    times_count(Context, Scope, Charges, thorough, Peak, Sum).

formula_peak(Context, Edge-Formula, Peak) :-
    formula_at(Context, Edge, Formula, Peak).
