:- module(maxcore_clauses,
          [ clause_format/1,            % -Version
            system_declarations/2,      % +System, -Facts
            system_scope/2,             % +System, -Scope
            rule_scope/4,               % +Shared, +LocalNames, -Scope, -Names
            relation_clause/4,          % +Scope, +Relation, -Clause, -Names
            poly_expression/3,          % +Poly, +Scope, -Expression
            constraint_goal/3,          % +Scope, +Constraint, -Goal
            scope_variables/3,          % +Ids, +Scope, -Variables
            conjunction/2,              % +Goals, -Conjunction
            op(700, xfx, #=),
            op(700, xfx, #\=),
            op(700, xfx, #>=),
            op(700, xfx, #=<),
            op(700, xfx, #>),
            op(700, xfx, #<),
            op(700, xfx, in),
            op(450, xfx, ..)
          ]).
:- use_module(library(apply), [foldl/4, maplist/3]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module(library(ordsets), [ord_subtract/3, ord_union/3]).
:- use_module(library(pairs), [pairs_keys_values/3]).
:- set_prolog_flag(optimise, true).

/** <module> From a cost relation system to CLP(Z) clauses

The solver, the exports, the toplevel and the library all get their clauses
from here. docs/prolog.md describes the form.

A _system_ is the image of a `Crs` of the C core:

    system(Entry, Vars, Relations, Precondition, Assumptions, Flags)
    relation(Name, Ins, Outs, Info, Rules)
    rule(Equation, Unless, LocalNames)

Vars, Info and Equation are as in maxcore_equations, except that the terms of a
polynomial may come in any order. Precondition and Unless are lists of cases,
each a list of constraints. Flags may hold `abstracted` and `imported`.

A _scope_ gives each variable of the system its name and a Prolog variable,
which all clauses share.
*/

%!  clause_format(-Version:integer) is det.

clause_format(1).

%!  system_scope(+System, -Scope) is det.

system_scope(system(_, Vars, _, _, _, _), scope(Globals, none, Names)) :-
    maplist(var_name, Vars, List),
    compound_name_arguments(Names, names, List),
    length(List, Count),
    compound_name_arity(Globals, globals, Count).

var_name(var(_, Name, _), Name).

%!  rule_scope(+Shared, +LocalNames:list, -Scope, -Names:list(pair)) is det.
%
%   Scope has a new variable for each local of a rule; Names has Variable-Name.

rule_scope(scope(Globals, _, VarNames), LocalNames, scope(Globals, Locals, VarNames), Names) :-
    pairs_keys_values(Names, Variables, LocalNames),
    compound_name_arguments(Locals, locals, Variables).

variable(t(N), scope(_, Locals, _), Variable) :-
    !,
    I is N+1,
    arg(I, Locals, Variable).
variable(Id, scope(Globals, _, _), Variable) :-
    I is Id+1,
    arg(I, Globals, Variable).

%!  scope_variables(+Ids:list, +Scope, -Variables:list) is det.

scope_variables([], _, []).
scope_variables([Id|Ids], Scope, [Variable|Variables]) :-
    variable(Id, Scope, Variable),
    scope_variables(Ids, Scope, Variables).

id_name(scope(_, _, Names), Id, Name) :-
    I is Id+1,
    arg(I, Names, Name).

%!  system_declarations(+System, -Facts:list) is det.
%
%   Facts say which arguments of the clauses are inputs, and what they stand for.

system_declarations(System, [clp_format(Version), entry(Entry), variables(Declared)|Facts]) :-
    System = system(Entry, Vars, Relations, _, _, _),
    clause_format(Version),
    system_scope(System, Scope),
    maplist(declared_variable, Vars, Declared),
    maplist(declared_relation(Scope), Relations, Facts).

declared_variable(var(_, Name, Role), Declared) :-
    (   Role == data
    ->  Declared = Name
    ;   Declared =.. [Role, Name]
    ).

declared_relation(Scope, relation(Name, Ins, Outs, Info, _), relation(Name, In, Out, Info)) :-
    maplist(id_name(Scope), Ins, In),
    maplist(id_name(Scope), Outs, Out).

%!  relation_clause(+Scope, +Relation, -Clause, -Names:list(pair)) is nondet.
%
%   Clause is one of the relation's, in order. Names has Variable-Name for the
%   locals of its rule.

relation_clause(Shared, relation(Name, Ins, _, _, Rules), (Head :- Body), Names) :-
    scope_variables(Ins, Shared, Inputs),
    member(rule(Equation, Unless, LocalNames), Rules),
    rule_scope(Shared, LocalNames, Scope, Names),
    phrase(body(Equation, Unless, Scope, Results, Cost), Goals),
    append(Results, [Cost], Last),
    append(Inputs, Last, Arguments),
    Head =.. [Name|Arguments],
    conjunction(Goals, Body).

body(eq(Guard, Own, Calls, Outputs, Lines), Unless, Scope, Results, Cost) -->
    { call_outputs(Calls, Unsorted),
      sort(Unsorted, Known0),
      Last = [Own|Outputs]
    },
    (   { Lines == [] }
    ->  []
    ;   [source_lines(Lines)]
    ),
    constraints(Guard, Scope),
    choices(Guard, Calls, Last, Scope, Known0, Known),
    exclusions(Unless, Scope, Known),
    calls(Calls, Last, Scope, Known, Costs),
    arguments(Outputs, Scope, Results, []),
    { cost_expression(Costs, Own, Scope, Sum) },
    [Cost #= Sum].

call_outputs([], []).
call_outputs([call(_, _, Outs, _)|Calls], Outputs) :-
    append(Outs, Rest, Outputs),
    call_outputs(Calls, Rest).

constraints([], _) --> [].
constraints([Constraint|Constraints], Scope) -->
    { constraint_goal(Scope, Constraint, Goal) },
    [Goal],
    constraints(Constraints, Scope).

% A free local gets its value after the first constraints that mention it, or when it is needed.

choices(Constraints, Calls, Last, Scope, Known0, Known) -->
    { (   Calls = [call(_, Needed, _, _)|_]
      ->  true
      ;   Needed = Last
      ),
      new_locals([Constraints, Needed], Scope, Known0, New),
      ord_union(Known0, New, Known)
    },
    (   { New == [] }
    ->  []
    ;   { scope_variables(New, Scope, Variables) },
        [choose(Variables)]
    ).

new_locals(Term, scope(_, Locals, _), Known, New) :-
    (   compound_name_arity(Locals, _, 0)
    ->  New = []
    ;   locals(Term, Unsorted, []),
        sort(Unsorted, All),
        ord_subtract(All, Known, New)
    ).

locals(t(N), [t(N)|Rest], Rest) :-
    !.
locals([Item|Items], Locals, Rest) :-
    !,
    (   Item = [[Id]-_],
        integer(Id)
    ->  More = Locals
    ;   locals(Item, Locals, More)
    ),
    locals(Items, More, Rest).
locals(Term, Locals, Rest) :-
    (   compound(Term)
    ->  arg(1, Term, Inner),
        locals(Inner, Locals, Rest)
    ;   Locals = Rest
    ).

exclusions([], _, _) --> [].
exclusions([Case|Cases], Scope, Known) -->
    { maplist(constraint_goal(Scope), Case, Goals),
      new_locals(Case, Scope, Known, Quantified),
      scope_variables(Quantified, Scope, Variables),
      quantified(Variables, Goals, Excluded)
    },
    [unless(Excluded)],
    exclusions(Cases, Scope, Known).

quantified([], Goals, Goals).
quantified([Variable|Variables], Goals, Variable^Inner) :-
    quantified(Variables, Goals, Inner).

% A size relation holds only if its call returns. After a call without outputs it would read as a
% part of the guard, so it is left out there.

calls([], _, _, _, []) --> [].
calls([call(Name, Args, Outs, Size0)|Calls], Last, Scope, Known0, [Cost|Costs]) -->
    { scope_variables(Outs, Scope, Outputs),
      append(Outputs, [Cost], Tail),
      (   Outs == []
      ->  Size = []
      ;   Size = Size0
      )
    },
    arguments(Args, Scope, Arguments, Tail),
    { Goal =.. [Name|Arguments] },
    [Goal],
    constraints(Size, Scope),
    choices(Size, Calls, Last, Scope, Known0, Known),
    calls(Calls, Last, Scope, Known, Costs).

arguments([], _, Tail, Tail) --> [].
arguments([Value|Values], Scope, [Argument|Arguments], Tail) -->
    (   { Value = [[Id]-1] }
    ->  { variable(Id, Scope, Argument) }
    ;   { value_expression(Value, Scope, Expression) },
        (   { integer(Expression) }
        ->  { Argument = Expression }
        ;   [Argument #= Expression]
        )
    ),
    arguments(Values, Scope, Arguments, Tail).

value_expression(max([Poly|Polys]), Scope, Expression) :-
    !,
    poly_expression(Poly, Scope, First),
    (   Polys == []
    ->  Expression = First
    ;   Expression = max(First, Rest),
        value_expression(max(Polys), Scope, Rest)
    ).
value_expression(Poly, Scope, Expression) :-
    poly_expression(Poly, Scope, Expression).

cost_expression([], Own, Scope, Sum) :-
    poly_expression(Own, Scope, Sum).
cost_expression([First|Costs], Own, Scope, Sum) :-
    add_all(Costs, +, First, Called),
    by_sign(Own, Positive, Negative, 0, Constant),
    add_terms(Positive, +, Scope, Called, Sum1),
    add_terms(Negative, -, Scope, Sum1, Sum2),
    add_constant(Constant, Sum2, Sum).

%!  constraint_goal(+Scope, +Constraint, -Goal) is det.
%
%   Goal is the constraint as a person writes it, with positive terms on both sides.

constraint_goal(Scope, Constraint, Goal) :-
    Constraint =.. [Kind, Poly],
    by_sign(Poly, Positive, Negative, 0, Constant0),
    (   Kind == ge,
        Constant0 == -1
    ->  Relation = gt,
        Constant = 0
    ;   Relation = Kind,
        Constant = Constant0
    ),
    (   Positive == [],
        mirrored(Relation, Goal, Left, Right)
    ->  sum(Negative, [], 0, Scope, Left),
        Right = Constant
    ;   comparison(Relation, Goal, Left, Right),
        Moved is -Constant,
        sum(Positive, [], 0, Scope, Left),
        sum(Negative, [], Moved, Scope, Right)
    ).

comparison(ge, A #>= B, A, B).
comparison(gt, A #> B, A, B).
comparison(eq, A #= B, A, B).
comparison(ne, A #\= B, A, B).

mirrored(ge, A #=< B, A, B).
mirrored(gt, A #< B, A, B).

%!  poly_expression(+Poly, +Scope, -Expression) is det.

poly_expression(Poly, Scope, Expression) :-
    by_sign(Poly, Positive, Negative, 0, Constant),
    sum(Positive, Negative, Constant, Scope, Expression).

by_sign([], [], [], Constant, Constant).
by_sign([Monomial-Coef|Terms], Positive, Negative, Constant0, Constant) :-
    (   Monomial == []
    ->  by_sign(Terms, Positive, Negative, Coef, Constant)
    ;   Coef > 0
    ->  Positive = [Monomial-Coef|More],
        by_sign(Terms, More, Negative, Constant0, Constant)
    ;   Size is -Coef,
        Negative = [Monomial-Size|More],
        by_sign(Terms, Positive, More, Constant0, Constant)
    ).

sum([Term|Positive], Negative, Constant, Scope, Sum) :-
    product(Term, Scope, First),
    add_terms(Positive, +, Scope, First, Sum1),
    add_terms(Negative, -, Scope, Sum1, Sum2),
    add_constant(Constant, Sum2, Sum).
sum([], Negative, Constant, Scope, Sum) :-
    (   Constant == 0,
        Negative = [Monomial-Size|Rest]
    ->  Coef is -Size,
        product(Monomial-Coef, Scope, First),
        add_terms(Rest, -, Scope, First, Sum)
    ;   add_terms(Negative, -, Scope, Constant, Sum)
    ).

add_terms([], _, _, Sum, Sum).
add_terms([Term|Terms], Sign, Scope, Sum0, Sum) :-
    products([Term|Terms], Scope, Products),
    add_all(Products, Sign, Sum0, Sum).

products([], _, []).
products([Term|Terms], Scope, [Product|Products]) :-
    product(Term, Scope, Product),
    products(Terms, Scope, Products).

% A very long sum is put in brackets by halves, as assertz/1 recurses on the C stack.

add_all(Summands, Sign, Sum0, Sum) :-
    length(Summands, Count),
    (   Count =< 500
    ->  foldl(add(Sign), Summands, Sum0, Sum)
    ;   Half is Count//2,
        length(Front, Half),
        append(Front, [First|Back], Summands),
        add_all(Front, Sign, Sum0, Left),
        add_all(Back, +, First, Right),
        add(Sign, Right, Left, Sum)
    ).

add(+, Summand, Sum, Sum+Summand).
add(-, Summand, Sum, Sum-Summand).

add_constant(Constant, Sum0, Sum) :-
    (   Constant == 0
    ->  Sum = Sum0
    ;   Constant > 0
    ->  Sum = Sum0+Constant
    ;   Size is -Constant,
        Sum = Sum0-Size
    ).

product([Id|Ids]-Coef, Scope, Product) :-
    power(Ids, Id, 1, Scope, Power, Rest),
    (   Coef == 1
    ->  First = Power
    ;   Coef == -1
    ->  First = -Power
    ;   First = Coef*Power
    ),
    factors(Rest, Scope, First, Product).

factors([], _, Product, Product).
factors([Id|Ids], Scope, Product0, Product) :-
    power(Ids, Id, 1, Scope, Power, Rest),
    factors(Rest, Scope, Product0*Power, Product).

power(Ids, Id, Exponent, Scope, Power, Rest) :-
    (   Ids = [Id|More]
    ->  Next is Exponent+1,
        power(More, Id, Next, Scope, Power, Rest)
    ;   Rest = Ids,
        variable(Id, Scope, Variable),
        (   Exponent == 1
        ->  Power = Variable
        ;   Power = Variable^Exponent
        )
    ).

%!  conjunction(+Goals:list, -Conjunction) is det.

conjunction([], true).
conjunction([Goal|Goals], Conjunction) :-
    conjunction(Goals, Goal, Conjunction).

conjunction([], Goal, Goal).
conjunction([Next|Goals], Goal, (Goal, Conjunction)) :-
    conjunction(Goals, Next, Conjunction).
