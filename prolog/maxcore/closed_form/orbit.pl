:- module(maxcore_closed_form_orbit,
          [ orbit/3,                    % +Steps, +Poly, -Orbit
            orbit_rhythm/3,             % +Orbit, -Skip, -Period
            orbit_value/3,              % +Orbit, +Index, -Poly
            orbit_form/4,               % +Orbit, +Start, +Stride, -Form
            poly_after/3,               % +Poly, +Step, -Image
            has_local/1                 % +Poly
          ]).
:- use_module(library(apply), [foldl/4, foldl/5, maplist/3, maplist/4]).
:- use_module(library(lists), [append/3, clumped/2, last/2, member/2]).
:- use_module('../poly').
:- use_module('../foreign').
:- set_prolog_flag(optimise, true).

/** <module> The closed form of a polynomial along a loop

Let p(n) be a polynomial after n steps, written over the values on entry. If
p(d) is a linear combination of p(0), ..., p(d-1), then substituting the update
shows that the same recurrence holds at every n. That is so for each polynomial
of a triangular or solvable loop, and for some polynomials of other loops; and it
leaves out by itself the variables that do not matter.

Skipping the first few steps removes the root 0 of the recurrence. Taking every
k-th step raises the other roots to the power k, which makes natural numbers of
negative ones and of roots of unity. The sequence is then a sum of terms
alpha * n^a * b^n, with polynomials alpha that its first values determine.

The recurrence is worked on in coordinates: the variable s(I) stands for p(I).
*/

longest_recurrence(20).

%!  orbit(+Steps:list, +Poly, -Orbit) is semidet.
%
%   Orbit describes Poly along every run of Steps. Fails if that depends on the
%   choice of steps or on a local, or has no closed form of the kind above.

orbit(Steps, Poly, orbit(Values, Shift, Skip, Period, Roots)) :-
    \+ has_local(Poly),
    recurrence(common_image(Steps), Poly, Polys, Next),
    foldl(coordinate, Polys, Values, 0, Order),
    findall(s(I)-Image, shifted(Order, Next, I, Image), Shift),
    (   Next = [[s(Skip)]-_|_]
    ->  member(Period, [1, 2, 3, 4, 5, 6, 8, 12]),
        recurrence(advance(Shift, Period), [[s(Skip)]-1], Strided, Relation),
        length(Strided, Degree),
        natural_roots(Degree, Relation, Roots),
        !
    ;   Skip = Order,
        Period = 1,
        Roots = []
    ).

coordinate(Poly, s(I)-Poly, I, Next) :-
    Next is I+1.

shifted(Order, Last, I, Image) :-
    between(1, Order, J),
    I is J-1,
    (   J < Order
    ->  Image = [[s(J)]-1]
    ;   Image = Last
    ).

advance(Shift, Count, P, Q) :-
    (   Count =:= 0
    ->  Q = P
    ;   poly_subst(P, Shift, P1),
        Left is Count-1,
        advance(Shift, Left, P1, Q)
    ).

common_image(Steps, Poly, Image) :-
    maplist(poly_after(Poly), Steps, Images),
    sort(Images, [Image]),
    \+ has_local(Image).

%!  has_local(+Poly) is semidet.

has_local(Poly) :-
    member(M-_, Poly),
    memberchk(t(_), M),
    !.

%!  poly_after(+Poly, +Step, -Image) is semidet.
%
%   Image is Poly after Step. Fails if it may be too large to work with.

poly_after(Poly, step(_, Update), Image) :-
    foldl(expansion(Update), Poly, 0, Terms),
    Terms =< 600,
    Work is 50*Terms,
    spend(Work),
    poly_subst(Poly, Update, Image).

% Counts the terms that substituting a monomial can give, if its degree stays low.
expansion(Update, M-_, Terms0, Terms) :-
    monomial_powers(M, Powers),
    foldl(power_expansion(Update), Powers, 0-1, Degree-Count),
    Degree =< 24,
    Terms is Terms0+Count.

power_expansion(Update, V-Exponent, Degree0-Count0, Degree-Count) :-
    (   memberchk(V-Image, Update)
    ->  poly_degree(Image, Own),
        length(Image, Length),
        multisets(Length, Exponent, Choices)
    ;   Own = 1,
        Choices = 1
    ),
    Degree is Degree0+Own*Exponent,
    Count is Count0*Choices.

multisets(Kinds, Size, Count) :-
    (   Size =:= 0
    ->  Count = 1
    ;   Smaller is Size-1,
        multisets(Kinds, Smaller, Fewer),
        Count is Fewer*(Kinds+Smaller) // Size
    ).

% recurrence(:Step, +First, -Polys, -Next): Polys are the values from First on
% while they are independent, and Next is the following one in their coordinates.
recurrence(Step, First, Polys, Next) :-
    recurrence(Step, First, 0, [], Polys, Next).

% Each of Rows is Poly-Coordinates, and no later row has the first monomial of Poly.
recurrence(Step, P, I, Rows, Polys, Next) :-
    foldl(reduce, Rows, P-[], Residue-Removed),
    (   Residue == []
    ->  Polys = [],
        Next = Removed
    ;   longest_recurrence(Limit),
        I < Limit,
        poly_sub([[s(I)]-1], Removed, Coordinates),
        append(Rows, [Residue-Coordinates], MoreRows),
        \+ degree_keeps_rising(MoreRows),
        call(Step, P, Q),
        J is I+1,
        Polys = [P|Later],
        recurrence(Step, Q, J, MoreRows, Later, Next)
    ).

% A recurrence bounds the degree, and the top is usually reached at once.
degree_keeps_rising(Rows) :-
    Rows = [_,_,_,_,_|_],
    setof(Degree, Row^Coordinates^( member(Row-Coordinates, Rows), poly_degree(Row, Degree) ),
          Degrees),
    Degrees = [_,_,_,_,_|_],
    last(Rows, Latest-_),
    last(Degrees, Highest),
    poly_degree(Latest, Highest).

reduce(Row-Coordinates, P0-Removed0, P-Removed) :-
    Row = [Pivot-C|_],
    (   memberchk(Pivot-D, P0)
    ->  K is D rdiv C,
        poly_scale(K, Row, Part),
        poly_sub(P0, Part, P),
        poly_scale(K, Coordinates, Counted),
        poly_add(Removed0, Counted, Removed)
    ;   P = P0,
        Removed = Removed0
    ).

% The roots of x^Degree = Relation, largest first, if all are positive integers.
natural_roots(Degree, Relation, Roots) :-
    findall(C, ( between(1, Degree, J),
                 I is Degree-J,
                 poly_coef(Relation, s(I), D),
                 C is -D
               ),
            Coefficients),
    roots([1|Coefficients], Roots).

% The sum of positive roots is above them all.
roots([1|Coefficients], Roots) :-
    (   Coefficients = [C|_]
    ->  Sum is floor(-C),
        largest_root(Sum, [1|Coefficients], Root, Quotient),
        Roots = [Root|Smaller],
        roots(Quotient, Smaller)
    ;   Roots = []
    ).

% From above, Newton's method never passes the largest root if all roots are real.
largest_root(X, Coefficients, Root, Quotient) :-
    X >= 1,
    spend(50),
    divide(Coefficients, X, Divided, Value),
    (   Value =:= 0
    ->  Root = X,
        Quotient = Divided
    ;   Value > 0,
        divide(Divided, X, _, Slope),
        Slope > 0,
        Closer is floor(X - Value rdiv Slope),
        largest_root(Closer, Coefficients, Root, Quotient)
    ).

divide(Coefficients, X, Quotient, Remainder) :-
    foldl(horner(X), Coefficients, [_|Quotient], 0, Remainder).

horner(X, C, Sum0, Sum0, Sum) :-
    Sum is Sum0*X+C.

%!  orbit_rhythm(+Orbit, -Skip:nonneg, -Period:positive_integer) is det.
%
%   Orbit has closed forms from step Skip on, in strides of multiples of Period.

orbit_rhythm(orbit(_, _, Skip, Period, _), Skip, Period).

%!  orbit_value(+Orbit, +Index:nonneg, -Poly) is det.
%
%   Poly is the value after Index steps.

orbit_value(orbit(Values, Shift, _, _, _), Index, Poly) :-
    (   Values == []
    ->  Poly = []
    ;   advance(Shift, Index, [[s(0)]-1], Coordinates),
        poly_subst(Coordinates, Values, Poly)
    ).

%!  orbit_form(+Orbit, +Start:nonneg, +Stride:positive_integer, -Form:list) is det.
%
%   The value after Start + Stride*n steps is the sum of Alpha * n^A * B^n for
%   the term(B, A, Alpha) of Form. The fastest-growing term comes first.

orbit_form(orbit(Values, Shift, _, Period, Roots), Start, Stride, Form) :-
    clumped(Roots, Multiplicities),
    findall(B-A, ( member(Root-Count, Multiplicities),
                   B is Root^(Stride // Period),
                   between(1, Count, J),
                   A is Count-J
                 ),
            Basis),
    advance(Shift, Start, [[s(0)]-1], First),
    foldl(sample(Shift, Stride), Basis, Samples, First, _),
    interpolate(Basis, Samples, Values, Form).

sample(Shift, Stride, _, P, P, Next) :-
    advance(Shift, Stride, P, Next).

% The operator that sends f(n) to f(n+1) - b*f(n), once for each of the other
% terms, leaves only a multiple of the first.
interpolate([], [], _, []).
interpolate([B-A|Basis], Samples, Values, Form) :-
    foldl(basis_value(B, A), Samples, Units, 0, _),
    foldl(differences, Basis, Samples, [Sample]),
    foldl(differences, Basis, Units, [[[]-Unit]]),
    Inverse is 1 rdiv Unit,
    poly_scale(Inverse, Sample, Coordinates),
    maplist(less_multiple(Coordinates), Samples, Units, Remainders),
    once(append(Fewer, [_], Remainders)),
    poly_subst(Coordinates, Values, Alpha),
    (   Alpha == []
    ->  Form = Rest
    ;   Form = [term(B, A, Alpha)|Rest]
    ),
    interpolate(Basis, Fewer, Values, Rest).

basis_value(B, A, _, Unit, N, Next) :-
    C is N^A*B^N,
    poly_const(C, Unit),
    Next is N+1.

differences(B-_, [First|Samples], Differences) :-
    foldl(difference(B), Samples, Differences, First, _).

difference(B, Sample, Difference, Previous, Sample) :-
    poly_scale(B, Previous, Scaled),
    poly_sub(Sample, Scaled, Difference).

less_multiple(Coordinates, Sample, Unit, Remainder) :-
    poly_mul(Unit, Coordinates, Part),
    poly_sub(Sample, Part, Remainder).
