:- module(maxcore_series,
          [ series_sum/6                % +Context, +Scope, +Loop, +Charges, +Known, -Answer
          ]).
:- use_module(library(apply), [foldl/4, maplist/3]).
:- use_module(library(lists), [max_list/2, member/2]).
:- use_module('../foreign').
:- use_module('../formula').
:- use_module('../poly').
:- use_module(choose).
:- use_module(loops).
:- use_module(potential, [loop_potential/5]).
:- use_module(program).
:- use_module(sum, [charge_peak/3, visits/4]).

/** <module> Arithmetic series

If an integer expression only falls, or only rises, from one use of the charged
edges to the next, then its values in one visit are all different. If none exceeds
M, the positive ones add up to at most M*(M + 1)/2. If they are at least D apart, the
same holds for their D-th parts, rounded up. The witness is a function that equals
the expression at those edges, moves by at least D on them, and never moves back.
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
    poly_add(Peak, Visits, Parts),
    formula_vars(Parts, Vars),
    formula_vars(Known, Vars),
    once(( member(Direction, [1, -1]), is_monotone(Loop, Whole, Direction, 1) )),
    once(( stride(Loop, Stride),
           ( Stride =:= 1 ; is_monotone(Loop, Whole, Direction, Stride) )
         )),
    Share is 1 rdiv Stride,
    poly_scale(Share, Peak, Fraction),
    (   Stride =:= 1
    ->  Terms = Peak
    ;   formula_ceil(Fraction, Terms)
    ),
    poly_add_const(Terms, 1, Next),
    Half is Unit*Stride rdiv 2,
    poly_product([[[]-Half], Visits, Terms, Next], Exact),
    formula_compact(Exact, Sum).

%   The largest constant that the loop adds to a variable, and then 1.

stride(Loop, Stride) :-
    loop_edges(Loop, Edges),
    findall(Size,
            ( member(Edge, Edges),
              edge_update(Edge, Update),
              member(Var-[[]-Constant, [Var]-1], Update),
              Size is abs(Constant)
            ),
            Sizes),
    max_list([1|Sizes], Largest),
    member(Stride, [Largest, 1]).

%   The terms become integers: a fraction in the constant is rounded up.

integer_charge(Scale, Edge-Poly, Edge-Whole) :-
    poly_scale(Scale, Poly, Scaled),
    poly_split(Scaled, Constant, Varying),
    \+ ( member(_-Coefficient, Varying), \+ integer(Coefficient) ),
    Rounded is ceiling(Constant),
    poly_add_const(Varying, Rounded, Whole).

is_monotone(Loop, Charges, Direction, Stride) :-
    loop_edges(Loop, Edges),
    foldl(edge_demands(Charges, Direction, Stride), Edges, Demands, []),
    loop_potential(Loop, Demands, [], _, _).

edge_demands(Charges, Direction, Stride, Edge, Demands0, Demands) :-
    edge_id(Edge, Id),
    Opposite is -Direction,
    (   memberchk(Edge-Poly, Charges)
    ->  poly_neg(Poly, Negated),
        Demands0 = [ demand(Id, 1, 0, [], Poly, none), demand(Id, -1, 0, [], Negated, none),
                     demand(Id, Direction, Opposite, [Id], [[]-Stride], none)
                   | Demands
                   ]
    ;   Demands0 = [demand(Id, Direction, Opposite, [Id], [], none)|Demands]
    ).
