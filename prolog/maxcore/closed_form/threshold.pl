:- module(maxcore_closed_form_threshold,
          [ threshold/3,                % +Form, +Facts, -Formula
            ceiling_root/3              % +Degree, +Number, -Root
          ]).
:- use_module(library(apply), [convlist/3, exclude/3, foldl/4, maplist/3, partition/4]).
:- use_module(library(lists), [max_list/2, member/2, min_list/2, selectchk/3]).
:- use_module('../poly').
:- use_module('../formula').
:- use_module('../formula/order', [monomial_nonneg/1]).
:- use_module('../foreign').
:- use_module('../sign').

/** <module> When the leading term of a closed form takes over

Divided by the magnitude of its negative leading term alpha * n^a * b^n, a closed
form is -1 plus a sum of terms R * n^(a'-a) * (b'/b)^n, where R = alpha'/|alpha|.
It is negative once the positive ones add up to less than 1.

  - Those with b' = b are R/n^g for a gap g >= 1. Each is at most R^(1/g)/n as
    soon as that is below 1, so n above the sum of the roots R^(1/g) will do.
  - The others add up to at most S * n^e / q^n, for the sum S of their R and the
    least ratio q of bases. That takes n above a logarithm of S.

If there are both kinds, each has to stay below 1/2.
*/

%!  threshold(+Form:list, +Facts:list, -Formula) is semidet.
%
%   The closed form Form is negative at every n >= Formula, where Facts hold.
%   They must include that its leading coefficient is negative.

threshold([term(B, A, Alpha)|Lower], Facts, Formula) :-
    poly_neg(Alpha, Magnitude),
    least_value(Magnitude, Facts, Least),
    convlist(rival(Magnitude, Least, Facts), Lower, Rivals),
    partition(has_base(B), Rivals, Polynomial, Exponential),
    (   Rivals == []
    ->  First is sign(A),
        poly_const(First, Formula)
    ;   (   Polynomial \== [], Exponential \== []
        ->  Share = 2
        ;   Share = 1
        ),
        maplist(polynomial_lead(A, Share, Magnitude), Polynomial, Leads),
        poly_sum(Leads, Lead),
        exponential_lead(Exponential, B, A, Share, Logarithm),
        maplist(formula_floor, [Lead, Logarithm], Floors),
        formula_max(Floors, Last),
        poly_add_const(Last, 1, Formula)
    ).

% Magnitude is known to be positive.
least_value(Magnitude, Facts, Least) :-
    poly_primitive(Magnitude, K, Integral),
    poly_neg(Integral, Opposite),
    exclude(disequality, Facts, Convex),
    (   lp_maximum(Convex, Opposite, max(Most))
    ->  Least is K*max(1, -Most)
    ;   Least = K
    ).

disequality(ne(_)).

% rival(B, A, Ratio, Divisor): the coefficient is at most Ratio/Divisor times the
% leading magnitude. Fails for a term that is never positive.
rival(Magnitude, Least, Facts, term(B, A, Alpha), rival(B, A, Ratio, Divisor)) :-
    \+ within(Facts, Alpha, Magnitude, 0),
    (   \+ poly_const(_, Alpha),
        foldl(add_divisor(Magnitude), Alpha, 0, Sum)
    ->  Ratio = [[]-Sum],
        Divisor = 1
    ;   \+ poly_const(_, Alpha),
        within(Facts, Alpha, Magnitude, 65536),
        member(K, [1, 2, 4, 8, 32, 256, 4096, 65536]),
        within(Facts, Alpha, Magnitude, K)
    ->  Ratio = [[]-K],
        Divisor = 1
    ;   Ratio = Alpha,
        Divisor = Least
    ).

add_divisor(Magnitude, M-C, Sum0, Sum) :-
    cancelled(Magnitude, M, [], K),
    Sum is Sum0 + abs(C) rdiv K.

within(Facts, Alpha, Magnitude, K) :-
    poly_scale(K, Magnitude, Multiple),
    poly_sub(Multiple, Alpha, Room),
    poly_nonneg(Facts, Room).

has_base(B, rival(B, _, _, _)).

% A root of a sum is at most the sum of the roots, so the ratio may be taken apart.
polynomial_lead(A, Share, Magnitude, rival(_, Lower, Ratio, Divisor), Lead) :-
    Gap is A-Lower,
    partition(kept_whole(Gap, Magnitude), Ratio, Whole, Products),
    poly_primitive(Whole, K, Integral),
    formula_nat(Integral, Positive),
    (   poly_const(C, Positive)
    ->  scaled_root(Gap, Share*K*C rdiv Divisor, [[]-1], Front)
    ;   scaled_root(Gap, Share*K rdiv Divisor, Positive, Front)
    ),
    maplist(product_root(Gap, Share, Magnitude, Divisor), Products, Roots),
    poly_sum([Front|Roots], Lead).

kept_whole(Gap, Magnitude, M-_) :-
    cancelled(Magnitude, M, Rest, _),
    Rest == M,
    ( M \= [_,_|_] ; Gap =:= 1 ),
    !.

% Magnitude is K times the factors that all its terms share, times an integer, and
% none of these is 0. So |M|/Magnitude is at most |Rest|/K, where Rest lacks them.
cancelled(Magnitude, M, Rest, K) :-
    Magnitude = [First-_|Terms],
    foldl(shared_factors, Terms, First, Shared),
    foldl(without, Shared, M, Rest),
    poly_primitive(Magnitude, K, _).

shared_factors(M-_, Shared0, Shared) :-
    foldl(without, M, Shared0, Lacking),
    foldl(without, Lacking, Shared0, Shared).

without(Factor, M, Rest) :-
    (   selectchk(Factor, M, Rest0)
    ->  Rest = Rest0
    ;   Rest = M
    ).

product_root(Gap, Share, Magnitude, Least, M-C, Root) :-
    (   C < 0,
        monomial_nonneg(M)
    ->  Root = []
    ;   cancelled(Magnitude, M, Rest, K),
        ( Rest == M -> Divisor = Least ; Divisor = K ),
        monomial_root(Gap, Rest, Size),
        scaled_root(Gap, Share*abs(C) rdiv Divisor, Size, Root)
    ).

monomial_root(Gap, M, Root) :-
    (   ( Gap =:= 1 ; M == [] )
    ->  formula_abs([M-1], Root)
    ;   maplist(variable_abs, M, Magnitudes),
        formula_max(Magnitudes, Largest),
        length(M, Degree),
        Exponent is ceiling(Degree rdiv Gap),
        poly_pow(Largest, Exponent, Root)
    ).

variable_abs(V, Abs) :-
    formula_abs([[V]-1], Abs).

scaled_root(Gap, Expression, Size, Root) :-
    Number is Expression,
    (   Gap =:= 1
    ->  K = Number
    ;   ceiling_root(Gap, Number, K)
    ),
    poly_scale(K, Size, Root).

%!  ceiling_root(+Degree:positive_integer, +Number:rational, -Root:nonneg) is det.
%
%   Root is the least integer with Root^Degree >= Number, for Number >= 0.

ceiling_root(Degree, Number, Root) :-
    Whole is ceiling(Number),
    nth_integer_root_and_remainder(Degree, Whole, Floor, Remainder),
    Root is Floor+sign(Remainder).

exponential_lead([], _, _, _, []).
exponential_lead([Rival|Rivals], B, A, Share, Logarithm) :-
    findall(Q, ( member(rival(Lower, _, _, _), [Rival|Rivals]), Q is B rdiv Lower ), Ratios),
    findall(E, ( member(rival(_, Power, _, _), [Rival|Rivals]), E is Power-A ), Excesses),
    min_list(Ratios, Ratio),
    max_list(Excesses, Excess),
    outgrown(Excess, Ratio, Base, Hump),
    maplist(positive_ratio, [Rival|Rivals], Positives),
    poly_sum(Positives, Sum),
    K is Share*Hump,
    poly_scale(K, Sum, Argument),
    formula_log(Base, Argument, Logarithm).

positive_ratio(rival(_, _, Ratio, Divisor), Positive) :-
    K is 1 rdiv Divisor,
    poly_scale(K, Ratio, Scaled),
    formula_nat(Scaled, Positive).

% n^Excess/Ratio^n =< Hump/Base^n for n >= 1. With Spare = Ratio/Base, the sequence
% n^Excess/Spare^n rises to one peak and then falls.
outgrown(Excess, Ratio, Base, Hump) :-
    (   Excess =< 0
    ->  Base = Ratio,
        Hump = 1
    ;   Base is (1+Ratio) rdiv 2,
        Spare is Ratio rdiv Base,
        between(1, 2000, N),
        (N+1)^Excess =< Spare*N^Excess,
        !,
        Hump is ceiling(N^Excess rdiv Spare^N)
    ).
