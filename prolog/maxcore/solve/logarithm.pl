:- module(maxcore_logarithm,
          [ multiplies/1,               % +Loop
            logarithmic_passes/3        % +Context, +Loop, -Answer
          ]).
:- use_module(library(apply), [foldl/4]).
:- use_module(library(lists), [member/2]).
:- use_module(library(ordsets), [ord_memberchk/2]).
:- use_module('../foreign').
:- use_module('../formula').
:- use_module('../poly').
:- use_module(loops).
:- use_module(potential, [entry_peak/4, loop_potential/5, peak_before_any/4]).
:- use_module(program).

/** <module> Loops that shrink or grow by a factor

Let f >= 1 at the back edges. If each of them divides f by at least B > 1, and no
other edge raises f, then there are at most log(B, f) + 1 passes, for f on entry.
If each multiplies f by at least B, and no other edge lowers f, the same holds for
the largest f at a back edge.
*/

%!  multiplies(+Loop) is semidet.
%
%   Some update of Loop does more than copy a variable and add a constant.

multiplies(Loop) :-
    loop_edges(Loop, Edges),
    member(Edge, Edges),
    edge_update(Edge, Update),
    member(_-Value, Update),
    poly_split(Value, _, Varying),
    Varying \== [],
    \+ ( Varying = [[Var]-1], is_plain(Var, Edge) ),
    !.

is_plain(Var, Edge) :-
    (   Var = t(_)
    ->  edge_guard(Edge, Guard),
        \+ ( member(Constraint, Guard),
             arg(1, Constraint, Poly),
             memberchk([Var]-_, Poly),
             member([_]-Coefficient, Poly),
             abs(Coefficient) > 1
           )
    ;   true
    ).

%!  logarithmic_passes(+Context, +Loop, -Answer:pair) is semidet.
%
%   Bounds the passes of one visit.

logarithmic_passes(Context, Loop, Count-logarithm(Way, Base, Functions)) :-
    technique(logarithms),
    member(Way, [shrinks, grows]),
    scales(Loop, Way, 9r8, Least),
    largest_base([3r2, 2, 3, 4, 8, 10, 16], Loop, Way, 9r8-Least, Base-Functions),
    extent(Way, Context, Loop, Functions, Extent),
    !,
    formula_log(Base, Extent, Logarithm),
    formula_floor(Logarithm, Whole),
    poly_add_const(Whole, 1, Count).

largest_base([Base|Bases], Loop, Way, _, Best) :-
    scales(Loop, Way, Base, Functions),
    !,
    largest_base(Bases, Loop, Way, Base-Functions, Best).
largest_base(_, _, _, Best, Best).

scales(Loop, Way, Base, Functions) :-
    loop_edges(Loop, Edges),
    loop_back(Loop, Back),
    foldl(edge_demands(Back, Way, Base), Edges, Demands, []),
    loop_potential(Loop, Demands, [], Functions, _).

edge_demands(Back, Way, Base, Edge, [Change|Demands0], Demands) :-
    edge_id(Edge, Id),
    (   ord_memberchk(Edge, Back)
    ->  change(Way, Base, Id, Change),
        Demands0 = [demand(Id, 1, 0, [], [[]-1], none)|Demands]
    ;   change(Way, 1, Id, Change),
        Demands0 = Demands
    ).

change(shrinks, Base, Id, demand(Id, Before, After, [Id], [], none)) :-
    rational(Base, Numerator, Before),
    After is -Numerator.
change(grows, Base, Id, demand(Id, Before, After, [Id], [], none)) :-
    rational(Base, Numerator, After),
    Before is -Numerator.

extent(shrinks, Context, Loop, Functions, Extent) :-
    entry_peak(Context, Loop, Functions, Extent).
extent(grows, Context, Loop, Functions, Extent) :-
    loop_back(Loop, Back),
    peak_before_any(Context, Back, Functions, Extent).
