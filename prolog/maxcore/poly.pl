:- module(maxcore_poly,
          [ poly_const/2,               % ?Constant, ?Poly
            poly_var/2,                 % +Factor, -Poly
            poly_add/3,                 % +P, +Q, -Sum
            poly_sub/3,                 % +P, +Q, -Difference
            poly_add_const/3,           % +P, +Constant, -Sum
            poly_neg/2,                 % +P, -Negated
            poly_scale/3,               % +K, +P, -Scaled
            poly_mul/3,                 % +P, +Q, -Product
            poly_pow/3,                 % +P, +Exponent, -Power
            poly_sum/2,                 % +Polys, -Sum
            poly_product/2,             % +Polys, -Product
            poly_from_terms/2,          % +Terms, -Poly
            poly_split/3,               % +P, -Constant, -Rest
            poly_coef/3,                % +P, +Factor, -Coefficient
            poly_degree/2,              % +P, -Degree
            poly_linear/1,              % +P
            poly_vars/2,                % +P, -Factors
            poly_subst/3,               % +P, +Update, -Q
            poly_primitive/3,           % +P, -K, -Q
            monomial_powers/2           % +Monomial, -Powers
          ]).
:- use_module(library(lists), [append/3, clumped/2]).
:- set_prolog_flag(optimise, true).

/** <module> Polynomials with rational coefficients

A polynomial is a list of Monomial-Coefficient in the standard order of the
monomials, without zero coefficients. A monomial is a sorted list of ground
factors, with repeats. So `2*x*y - 3` is `[[]-(-3), [x,y]-2]`, zero is `[]`,
and two polynomials are equal exactly when their terms are.
*/

%!  poly_const(+Constant:rational, -Poly) is det.
%!  poly_const(-Constant:rational, +Poly) is semidet.
%
%   Poly is the constant polynomial Constant.

poly_const(C, P) :-
    (   var(C)
    ->  (   P == []
        ->  C = 0
        ;   P = [[]-C]
        )
    ;   C =:= 0
    ->  P = []
    ;   P = [[]-C]
    ).

%!  poly_var(+Factor, -Poly) is det.

poly_var(V, [[V]-1]).

%!  poly_add(+P, +Q, -Sum) is det.

poly_add([], Q, Q).
poly_add([M-C|P], Q, Sum) :-
    add(Q, M, C, P, Sum).

add([], M, C, P, [M-C|P]).
add([N-D|Q], M, C, P, Sum) :-
    compare(Order, M, N),
    add(Order, M, C, P, N, D, Q, Sum).

add(<, M, C, P, N, D, Q, [M-C|Sum]) :-
    add(P, N, D, Q, Sum).
add(>, M, C, P, N, D, Q, [N-D|Sum]) :-
    add(Q, M, C, P, Sum).
add(=, M, C, P, _, D, Q, Sum) :-
    E is C+D,
    (   E == 0
    ->  Sum = Rest
    ;   Sum = [M-E|Rest]
    ),
    poly_add(P, Q, Rest).

%!  poly_sub(+P, +Q, -Difference) is det.

poly_sub(P, Q, Difference) :-
    scale(Q, -1, Negated),
    poly_add(P, Negated, Difference).

%!  poly_add_const(+P, +Constant:rational, -Sum) is det.

poly_add_const(P, C, Sum) :-
    (   C == 0
    ->  Sum = P
    ;   add(P, [], C, [], Sum)
    ).

%!  poly_neg(+P, -Negated) is det.

poly_neg(P, Negated) :-
    scale(P, -1, Negated).

%!  poly_scale(+K:rational, +P, -Scaled) is det.

poly_scale(K, P, Scaled) :-
    (   K == 1
    ->  Scaled = P
    ;   K == 0
    ->  Scaled = []
    ;   scale(P, K, Scaled)
    ).

scale([], _, []).
scale([M-C|P], K, [M-D|Q]) :-
    D is K*C,
    scale(P, K, Q).

%!  poly_mul(+P, +Q, -Product) is det.

poly_mul(P, Q, Product) :-
    (   P = [[]-K]
    ->  poly_scale(K, Q, Product)
    ;   Q = [[]-K]
    ->  poly_scale(K, P, Product)
    ;   products(P, Q, Terms),
        poly_from_terms(Terms, Product)
    ).

products([], _, []).
products([M-C|P], Q, Terms) :-
    term_products(Q, M, C, Terms, Rest),
    products(P, Q, Rest).

term_products([], _, _, Terms, Terms).
term_products([N-D|Q], M, C, [MN-E|Terms], Rest) :-
    append(M, N, Factors),
    msort(Factors, MN),
    E is C*D,
    term_products(Q, M, C, Terms, Rest).

%!  poly_pow(+P, +Exponent:nonneg, -Power) is det.

poly_pow(P, N, Power) :-
    (   N =:= 0
    ->  Power = [[]-1]
    ;   N =:= 1
    ->  Power = P
    ;   Half is N >> 1,
        poly_pow(P, Half, Root),
        poly_mul(Root, Root, Square),
        (   N /\ 1 =:= 0
        ->  Power = Square
        ;   poly_mul(Square, P, Power)
        )
    ).

%!  poly_sum(+Polys:list, -Sum) is det.

poly_sum(Polys, Sum) :-
    concatenate(Polys, Terms),
    poly_from_terms(Terms, Sum).

concatenate([], []).
concatenate([P|Polys], Terms) :-
    append(P, Rest, Terms),
    concatenate(Polys, Rest).

%!  poly_product(+Polys:list, -Product) is det.

poly_product(Polys, Product) :-
    product(Polys, [[]-1], Product).

product([], Product, Product).
product([P|Polys], Product0, Product) :-
    poly_mul(Product0, P, Product1),
    product(Polys, Product1, Product).

%!  poly_from_terms(+Terms:list(pair), -Poly) is det.
%
%   Poly is the sum of Terms, which are Monomial-Coefficient in any order.

poly_from_terms(Terms, Poly) :-
    keysort(Terms, Sorted),
    merge_like(Sorted, Poly).

merge_like([], []).
merge_like([M-C|Terms], Poly) :-
    (   Terms = [M-D|Rest]
    ->  E is C+D,
        merge_like([M-E|Rest], Poly)
    ;   C == 0
    ->  merge_like(Terms, Poly)
    ;   Poly = [M-C|Tail],
        merge_like(Terms, Tail)
    ).

%!  poly_split(+P, -Constant:rational, -Rest) is det.
%
%   P is Constant + Rest, and Rest has no constant term.

poly_split(P, Constant, Rest) :-
    (   P = [[]-C|Tail]
    ->  Constant = C,
        Rest = Tail
    ;   Constant = 0,
        Rest = P
    ).

%!  poly_coef(+P, +Factor, -Coefficient:rational) is det.
%
%   Coefficient belongs to the term of P whose only factor is Factor.

poly_coef(P, V, Coefficient) :-
    (   memberchk([V]-C, P)
    ->  Coefficient = C
    ;   Coefficient = 0
    ).

%!  poly_degree(+P, -Degree:nonneg) is det.
%
%   Degree is the largest number of factors in a monomial; 0 for zero.

poly_degree(P, Degree) :-
    degree(P, 0, Degree).

degree([], Degree, Degree).
degree([M-_|P], Degree0, Degree) :-
    length(M, Length),
    Degree1 is max(Degree0, Length),
    degree(P, Degree1, Degree).

%!  poly_linear(+P) is semidet.

poly_linear([]).
poly_linear([M-_|P]) :-
    M \= [_,_|_],
    poly_linear(P).

%!  poly_vars(+P, -Factors:ordset) is det.

poly_vars(P, Factors) :-
    factors(P, All),
    sort(All, Factors).

factors([], []).
factors([M-_|P], Factors) :-
    append(M, Rest, Factors),
    factors(P, Rest).

%!  poly_subst(+P, +Update:list(pair), -Q) is det.
%
%   Q is P with each Factor replaced by its Poly, all at once, for the
%   Factor-Poly pairs of Update.

poly_subst(P, Update, Q) :-
    (   Update == []
    ->  Q = P
    ;   subst_terms(P, Update, Kept, Changed),
        (   Changed == []
        ->  Q = Kept
        ;   poly_from_terms(Changed, Sum),
            poly_add(Kept, Sum, Q)
        )
    ).

subst_terms([], _, [], []).
subst_terms([Term|P], Update, Kept, Changed) :-
    Term = M-C,
    subst_factors(M, Update, Fixed, Images),
    (   Images == []
    ->  Kept = [Term|Kept1],
        Changed = Changed1
    ;   product(Images, [Fixed-C], Product),
        append(Product, Changed1, Changed),
        Kept = Kept1
    ),
    subst_terms(P, Update, Kept1, Changed1).

subst_factors([], _, [], []).
subst_factors([V|M], Update, Fixed, Images) :-
    (   memberchk(V-Image, Update)
    ->  Images = [Image|Images1],
        subst_factors(M, Update, Fixed, Images1)
    ;   Fixed = [V|Fixed1],
        subst_factors(M, Update, Fixed1, Images)
    ).

%!  poly_primitive(+P, -K:rational, -Q) is det.
%
%   P is K*Q, where K is positive and Q has coprime integer coefficients.

poly_primitive(P, K, Q) :-
    content(P, 0, 1, Content),
    (   ( Content == 1 ; Content == 0 )
    ->  K = 1,
        Q = P
    ;   K = Content,
        Inverse is 1 rdiv K,
        scale(P, Inverse, Q)
    ).

content([], Numerator, Denominator, Content) :-
    Content is Numerator rdiv Denominator.
content([_-C|P], Numerator0, Denominator0, Content) :-
    Numerator is gcd(Numerator0, numerator(C)),
    Denominator is lcm(Denominator0, denominator(C)),
    content(P, Numerator, Denominator, Content).

%!  monomial_powers(+Monomial, -Powers:list(pair)) is det.
%
%   Powers has Factor-Exponent for each distinct factor of Monomial.

monomial_powers(Monomial, Powers) :-
    clumped(Monomial, Powers).
