:- module(maxcore_closed_form_eventual,
          [ eventual_iterations/3       % +Steps, +Entry, -Formula
          ]).
:- use_module(library(apply), [convlist/3, foldl/4, include/3, maplist/3]).
:- use_module(library(lists), [append/2, append/3, member/2]).
:- use_module('../poly').
:- use_module('../formula').
:- use_module('../sign').
:- use_module(orbit).
:- use_module(threshold).

/** <module> Loops whose guards end up false

Each inequality of a guard that has a closed form (orbit.pl) ends up with the
sign of its first non-zero coefficient, and keeps it from a threshold on
(threshold.pl). The others are left out, which only allows more runs.

A loop is looked at in strides, so it has several _beats_: the steps numbered
Start + Stride*n, for each Start. A run has ended once, on one beat, every guard
has an inequality that is false. We split the entry states into cases by the signs
of the coefficients, and show that each case is empty or has such a beat. The
bound is the largest threshold that any case relies on.
*/

%!  eventual_iterations(+Steps:list, +Entry:list, -Formula) is semidet.

eventual_iterations(Steps, Entry, Formula) :-
    findall(Guard, ( member(step(Whole, _), Steps), convex_case(Whole, 2, Guard) ), Cases),
    sort(Cases, Guards),
    length(Guards, Count),
    between(1, 8, Count),
    maplist(inequalities, Guards, PolySets),
    append(PolySets, AllPolys),
    sort(AllPolys, Polys),
    convlist(keyed_orbit(Steps), Polys, Orbits),
    maplist(guard_orbits(Orbits), PolySets, OrbitSets),
    beats(Orbits, OrbitSets, Beats),
    Allowance = allowance(300),
    maplist(from_first_step(Beats, Entry, Allowance), Guards, Bounds),
    formula_max([[]|Bounds], Formula).

% Splits the first few disequalities, and drops the others.
convex_case([], _, []).
convex_case([Constraint|Constraints], Splits, Case) :-
    (   Constraint \= ne(_)
    ->  Case = [Constraint|Rest],
        Left = Splits
    ;   Splits > 0
    ->  Constraint = ne(P),
        ( Q = P ; poly_neg(P, Q) ),
        positive(Q, Strict),
        Case = [Strict|Rest],
        Left is Splits-1
    ;   Case = Rest,
        Left = 0
    ),
    convex_case(Constraints, Left, Rest).

positive(P, ge(Q)) :-
    poly_primitive(P, _, Integral),
    poly_add_const(Integral, -1, Q).

inequalities(Guard, Polys) :-
    findall(P, ( member(ge(P), Guard)
               ; member(eq(Q), Guard), ( P = Q ; poly_neg(Q, P) )
               ),
            Polys).

keyed_orbit(Steps, P, P-Orbit) :-
    orbit(Steps, P, Orbit).

% A guard without any closed form never ends up false.
guard_orbits(Orbits, Polys, Own) :-
    convlist(orbit_of(Orbits), Polys, Own),
    Own \== [].

orbit_of(Orbits, P, Orbit) :-
    memberchk(P-Orbit, Orbits).

% A beat is beat(Start, Stride, Guards), with a list of closed forms for a guard.
beats(Orbits, OrbitSets, Beats) :-
    foldl(common_rhythm, Orbits, 0-1, Skip-Stride),
    Stride =< 12,
    Last is Skip+Stride-1,
    findall(beat(Start, Stride, Guards),
            ( between(Skip, Last, Start),
              maplist(maplist(form(Start, Stride)), OrbitSets, Guards)
            ),
            Beats).

common_rhythm(_-Orbit, Skip0-Stride0, Skip-Stride) :-
    orbit_rhythm(Orbit, Own, Period),
    Skip is max(Skip0, Own),
    Stride is lcm(Stride0, Period).

form(Start, Stride, Orbit, Form) :-
    orbit_form(Orbit, Start, Stride, Form).

% Bounds the runs that start with Guard. Locals in Entry are not those of Guard.
from_first_step(Beats, Entry, Allowance, Guard, Bound) :-
    include(without_local, Entry, Known),
    append(Guard, Known, Facts),
    (   constraints_empty(Facts)
    ->  Bound = []
    ;   ends(Beats, Facts, Allowance, Bound)
    ).

without_local(Constraint) :-
    arg(1, Constraint, P),
    \+ has_local(P).

% ends(+Beats, +Facts, +Allowance, -Bound): wherever Facts hold, one of Beats has
% all its guards false from step Bound on.
ends([beat(Start, Stride, Guards)|Beats], Facts, Allowance, Bound) :-
    (   Guards == []
    ->  Bound = []
    ;   Guards = [Forms|Others],
        Search = search(Start, Stride, Others, Beats, Allowance),
        (   best_alone(Forms, Search, Facts, Best)
        ->  Bound = Best
        ;   Forms = [Form|Rest]
        ->  signs(Form, [beat(Start, Stride, [Rest|Others])|Beats], Search, Facts, Bound)
        ;   ends(Beats, Facts, Allowance, Bound)
        )
    ).

% Prefers an inequality that ends up false by itself, and of those the quickest.
best_alone(Forms, Search, Facts, Best) :-
    Forms = [_,_|_],
    convlist(alone(Search, Facts), Forms, Ranked),
    keysort(Ranked, [_-Best|_]).

alone(Search, Facts, Form, Growth-Bound) :-
    signs(Form, [], Search, Facts, Bound),
    formula_growth(Bound, Growth).

% Splits on the leading coefficient of Form. Where Form ends up true, the beats
% Otherwise must end the run.
signs([], Otherwise, search(_, _, _, _, Allowance), Facts, Bound) :-
    ends(Otherwise, Facts, Allowance, Bound).
signs([Leading|Lower], Otherwise, Search, Facts, Bound) :-
    Search = search(Start, Stride, Others, Beats, Allowance),
    Leading = term(_, _, Alpha),
    poly_neg(Alpha, Opposite),
    positive(Alpha, Positive),
    positive(Opposite, Negative),
    poly_primitive(Alpha, _, Integral),
    case(Positive, Facts, Allowance, ends_under(Otherwise, Allowance), Rising),
    case(eq(Integral), Facts, Allowance, signs(Lower, Otherwise, Search), Level),
    case(Negative, Facts, Allowance,
         falls([Leading|Lower], [beat(Start, Stride, Others)|Beats], Allowance), Falling),
    formula_max([Rising, Level, Falling], Bound).

ends_under(Beats, Allowance, Facts, Bound) :-
    ends(Beats, Facts, Allowance, Bound).

falls(Form, Beats, Allowance, Facts, Bound) :-
    ends(Beats, Facts, Allowance, Others),
    Beats = [beat(Start, Stride, _)|_],
    threshold(Form, Facts, Strides),
    poly_scale(Stride, Strides, Steps),
    poly_add_const(Steps, Start, Own),
    formula_max([Own, Others], Bound).

case(Constraint, Facts, Allowance, Goal, Bound) :-
    arg(1, Allowance, Cases),
    Cases > 0,
    Left is Cases-1,
    nb_setarg(1, Allowance, Left),
    (   ( memberchk(Constraint, Facts) ; Constraint == ge([]) )
    ->  call(Goal, Facts, Bound)
    ;   constraints_empty([Constraint|Facts])
    ->  Bound = []
    ;   call(Goal, [Constraint|Facts], Bound)
    ).
