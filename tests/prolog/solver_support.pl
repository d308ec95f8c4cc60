:- module(solver_support,
          [ variable/2,                 % ?Name, ?Id
            poly/2,                     % +Expression, -Poly
            constraints/2,              % +Comparisons, -Constraints
            system/2                    % +Relations, -Crs
          ]).
:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(library(terms), [mapsubterms/3]).
:- use_module(algebra_support).

/** <module> Writing cost relations in tests
*/

%!  variable(?Name, ?Id) is nondet.
%
%   The variable r is a rank, c is a control variable, and the others are data.

variable(Name, Id) :-
    nth0(Id, [x, y, z, r, c], Name).

role(r, rank) :- !.
role(c, control) :- !.
role(_, data).

id(Name, Id) :-
    atom(Name),
    once(variable(Name, Id)).

%!  poly(+Expression, -Poly) is det.

poly(Expression, Poly) :-
    formula(Expression, Named),
    maplist(numbered_term, Named, Terms),
    keysort(Terms, Poly).

numbered_term(Names-Coefficient, Monomial-Coefficient) :-
    mapsubterms(id, Names, Ids),
    msort(Ids, Monomial).

%!  constraints(+Comparisons:list, -Constraints:list) is det.

constraints(Comparisons, Constraints) :-
    maplist(constraint, Comparisons, Constraints).

constraint(A>=B, ge(P)) :- poly(A-B, P).
constraint(A>B, ge(P)) :- poly(A-B-1, P).
constraint(A=:=B, eq(P)) :- poly(A-B, P).
constraint(A=\=B, ne(P)) :- poly(A-B, P).

%!  system(+Relations:list, -Crs) is det.
%
%   A relation is Head-Equations, or Head/Outs-Equations, and the first is the entry. An
%   equation is eq(Guard, Cost, Calls) or eq(Guard, Cost, Calls, Outputs). A call is written
%   like a head, or as call(Goal, Outs, Size).

system(Written, crs(Entry, Vars, Relations)) :-
    findall(var(Id, Text, Role),
            ( variable(Name, Id), role(Name, Role), atom_string(Name, Text) ),
            Vars),
    maplist(relation, Written, Relations),
    Relations = [relation(Entry, _, _, _, _)|_].

relation(Head/Results-Written, relation(Name, Ins, Outs, [location(Text), line(1)], Equations)) :-
    !,
    Head =.. [Name|Parameters],
    atom_string(Name, Text),
    maplist(id, Parameters, Ins),
    maplist(id, Results, Outs),
    maplist(equation, Written, Equations).
relation(Head-Written, Relation) :-
    relation(Head/[]-Written, Relation).

equation(eq(Comparisons, Cost, Calls), Equation) :-
    !,
    equation(eq(Comparisons, Cost, Calls, []), Equation).
equation(eq(Comparisons, Expression, Goals, Results), eq(Guard, Cost, Calls, Outputs, [1])) :-
    constraints(Comparisons, Guard),
    poly(Expression, Cost),
    maplist(goal_call, Goals, Calls),
    maplist(poly, Results, Outputs).

goal_call(call(Goal, Outs, Comparisons), call(Name, Args, Outs, Size)) :-
    !,
    Goal =.. [Name|Expressions],
    maplist(poly, Expressions, Args),
    constraints(Comparisons, Size).
goal_call(Goal, Call) :-
    goal_call(call(Goal, [], []), Call).
