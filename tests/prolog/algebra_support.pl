:- module(algebra_support,
          [ formula/2,                  % +Expression, -Formula
            expression_value/3,         % +Expression, +Bindings, -Value
            exact_value/3,              % +Formula, +Bindings, -Value
            random_expression/3,        % +Functions, +Depth, -Expression
            random_bindings/2,          % +Variables, -Bindings
            for_seeds/2                 % +Count, :Goal
          ]).
:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(library(random)).
:- use_module('../../prolog/maxcore/poly').
:- use_module('../../prolog/maxcore/formula').

:- meta_predicate for_seeds(+, 0).

/** <module> Writing, drawing and evaluating formulas in tests

The evaluators share no code with those of the product.
*/

%!  formula(+Expression, -Formula) is det.
%
%   Atoms and t(N) are the variables of Expression.

formula(N, F) :- rational(N), !, poly_const(N, F).
formula(V, F) :- ( atom(V) ; V = t(_) ), !, poly_var(V, F).
formula(A^N, F) :- integer(N), !, formula(A, P), poly_pow(P, N, F).
formula(A/N, F) :- !, K is 1 rdiv N, formula(A, P), poly_scale(K, P, F).
formula(log(Base, A), F) :- !, formula(A, P), formula_log(Base, P, F).
formula(Expression, F) :-
    Expression =.. [Name|Arguments],
    maplist(formula, Arguments, Fs),
    once(constructor(Name, Fs, F)).

constructor(+, [A, B], F) :- poly_add(A, B, F).
constructor(-, [A, B], F) :- poly_sub(A, B, F).
constructor(-, [A], F) :- poly_neg(A, F).
constructor(*, [A, B], F) :- poly_mul(A, B, F).
constructor(^, [A, B], F) :- formula_pow(A, B, F).
constructor(nat, [A], F) :- formula_nat(A, F).
constructor(abs, [A], F) :- formula_abs(A, F).
constructor(floor, [A], F) :- formula_floor(A, F).
constructor(ceil, [A], F) :- formula_ceil(A, F).
constructor(max, Fs, F) :- formula_max(Fs, F).

%!  expression_value(+Expression, +Bindings, -Value:rational) is det.
%
%   Logarithms are rounded to 30 binary places.

expression_value(N, _, N) :- rational(N), !.
expression_value(V, Bindings, Value) :- memberchk(V-Value, Bindings), !.
expression_value(Expression, Bindings, Value) :-
    Expression =.. [Name|Arguments],
    maplist(value_at(Bindings), Arguments, Values),
    once(function(Name, Values, Value)).

value_at(Bindings, Expression, Value) :-
    expression_value(Expression, Bindings, Value).

function(nat, [A], Value) :- Value is max(A, 0).
function(ceil, [A], Value) :- Value is ceiling(A).
function(max, Values, Value) :- max_list(Values, Value).
function(/, [A, B], Value) :- Value is A rdiv B.
function(log, [Base, A], Value) :-
    Shift is max(0, msb(max(1, floor(A)))-64),
    Log is (log(max(A, 1) rdiv 2^Shift)+Shift*log(2))/log(Base),
    Value is round(Log*2^30) rdiv 2^30.
function(Name, Values, Value) :- Term =.. [Name|Values], Value is Term.

%!  exact_value(+Formula, +Bindings, -Value:rational) is det.

exact_value(F, Bindings, Value) :-
    expression(F, Expression),
    expression_value(Expression, Bindings, Value).

expression(F, Expression) :- foldl(plus_term, F, 0, Expression).

plus_term(M-C, Sum, Sum+Product) :- foldl(times_factor, M, C, Product).

times_factor(Factor, Product, Product*Expression) :- once(factor(Factor, Expression)).

factor(max(Fs), Max) :- maplist(expression, Fs, Es), Max =.. [max|Es].
factor(log(Base, F), log(Base, E)) :- expression(F, E).
factor(pow(Base, F), Base^E) :- number(Base), expression(F, E).
factor(pow(Base, F), B^E) :- expression(Base, B), expression(F, E).
factor(Factor, Term) :- Factor =.. [Name, F], is_list(F), expression(F, E), Term =.. [Name, E].
factor(V, V).

%!  random_expression(+Functions:list, +Depth, -Expression) is det.
%
%   Expression is over x, y and z; Functions may add `log` and `pow`.

random_expression(_, 0, Expression) :-
    !,
    random_between(-3, 3, C),
    random_member(Expression, [x, x, y, z, x+C, x-y, C, C, 2*x+C, nat(x+C), nat(y)]).
random_expression(Functions, Depth, Expression) :-
    Lower is Depth-1,
    random_between(0, Lower, Other),
    random_expression(Functions, Lower, A),
    random_expression(Functions, Other, B),
    random_between(2, 3, K),
    random_member(V, [x, y]),
    findall(E, ( member(Name-E, [log-log(K, A), pow-(B+K^nat(V)*A), pow-log(2, A*K^abs(V))]),
                 memberchk(Name, Functions)
               ),
            Extra),
    random_member(Expression, [A+B, A+B, A-B, A*B, A/K, nat(A), nat(A), nat(A)*nat(B), abs(A),
                               max(A, B), max(A, B, K), floor(A/K), ceil(A/K)|Extra]).

%!  random_bindings(+Variables, -Bindings) is det.

random_bindings(Variables, Bindings) :-
    random_member(Size, [1, 3, 12]),
    maplist(random_binding(Size), Variables, Bindings).

random_binding(Size, V, V-Value) :-
    Low is -Size,
    random_between(Low, Size, Value).

%!  for_seeds(+Count, :Goal) is det.
%
%   Runs Goal from Count seeds, times MAXCORE_EFFORT if that is set.
%
%   @throws failed_for_seed(Seed)

for_seeds(Count, Goal) :-
    (   getenv('MAXCORE_EFFORT', Text)
    ->  atom_number(Text, Effort)
    ;   Effort = 1
    ),
    Last is Count*Effort,
    forall(between(1, Last, Seed),
           (   set_random(seed(Seed)),
               (   call(Goal)
               ->  true
               ;   throw(failed_for_seed(Seed))
               )
           )).
