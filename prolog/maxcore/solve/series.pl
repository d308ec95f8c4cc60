:- module(maxcore_series,
          [ series_sum/6                % +Context, +Scope, +Loop, +Charges, +Known, -Answer
          ]).
:- use_module(library(apply), [foldl/4, maplist/3]).
:- use_module(library(lists), [member/2]).
:- use_module('../foreign').
:- use_module('../formula').
:- use_module('../poly').
:- use_module(choose).
:- use_module(loops).
:- use_module(peak, [peak_at/4]).
:- use_module(potential, [loop_potential/5]).
:- use_module(program).
:- use_module(sum, [visits/4]).

/** <module> Arithmetic series

If an integer expression only falls, or only rises, from one use of the charged
edges to the next, then its values in one visit are all different. If none exceeds
M, the positive ones add up to at most M*(M + 1)/2. The witness is a function that
equals the expression at those edges, moves by at least 1 on them, and never moves
back.
*/

%!  series_sum(+Context, +Scope, +Loop, +Charges:list(pair), +Known, -Answer:pair) is semidet.
%
%   Sums nat(Poly) for the linear Edge-Poly of Charges, which are edges of Loop
%   itself. Fails where the Known sum has variables that the series would lose: it
%   then counts iterations that the size of the terms says nothing about.

series_sum(Context, Scope, Loop, Charges, Known, Sum-series) :-
    technique(series),
    Charges = [_-First|_],
    poly_split(First, _, Varying),
    poly_primitive(Varying, Unit, _),
    Scale is 1 rdiv Unit,
    maplist(integer_charge(Scale), Charges, Whole),
    maplist(charge_peak(Context), Whole, Peaks),
    largest([[]|Peaks], Peak),
    visits(Context, Scope, Loop, Visits),
    poly_add_const(Peak, 1, Next),
    Half is Unit rdiv 2,
    poly_product([[[]-Half], Visits, Peak, Next], Exact),
    formula_compact(Exact, Sum),
    formula_vars(Sum, Vars),
    formula_vars(Known, Vars),
    once(( member(Direction, [1, -1]), is_monotone(Loop, Whole, Direction) )).

%   The terms become integers: a fraction in the constant is rounded up.

integer_charge(Scale, Edge-Poly, Edge-Whole) :-
    poly_scale(Scale, Poly, Scaled),
    poly_split(Scaled, Constant, Varying),
    \+ ( member(_-Coefficient, Varying), \+ integer(Coefficient) ),
    Rounded is ceiling(Constant),
    poly_add_const(Varying, Rounded, Whole).

charge_peak(Context, Edge-Poly, Peak) :-
    peak_at(Context, Edge, Poly, Peak).

is_monotone(Loop, Charges, Direction) :-
    loop_edges(Loop, Edges),
    foldl(edge_demands(Charges, Direction), Edges, Demands, []),
    loop_potential(Loop, Demands, [], _, _).

edge_demands(Charges, Direction, Edge, Demands0, Demands) :-
    edge_id(Edge, Id),
    Opposite is -Direction,
    (   memberchk(Edge-Poly, Charges)
    ->  poly_neg(Poly, Negated),
        Demands0 = [ demand(Id, 1, 0, [], Poly, none), demand(Id, -1, 0, [], Negated, none),
                     demand(Id, Direction, Opposite, [Id], [[]-1], none)
                   | Demands
                   ]
    ;   Demands0 = [demand(Id, Direction, Opposite, [Id], [], none)|Demands]
    ).
