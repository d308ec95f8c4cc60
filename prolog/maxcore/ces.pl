:- module(maxcore_ces,
          [ ces_text/2                  % +System, -Result
          ]).
:- use_module(library(apply), [foldl/4, foldl/5, include/3, maplist/3, partition/4]).
:- use_module(library(lists), [append/3, member/2, select/3]).
:- use_module(clauses).
:- use_module(last_pass, [ranked_relations/2]).
:- use_module(layout).
:- use_module(poly).

/** <module> A system as cost equations for CoFloCo and PUBS

These tools take linear constraints, and relations without outputs. So a call's
outputs become variables that only its size relation constrains, as in
Definition 5 of the paper. Constraints that they cannot read are left out, which
only adds evaluations. A cost that they cannot read is refused.
*/

%!  ces_text(+System, -Result) is det.
%
%   Result is a string, or refused(Reason).

ces_text(System, Result) :-
    catch(with_output_to(string(Result), \+ \+ write_system(System)),
          refused(Reason),
          Result = refused(Reason)).

write_system(System) :-
    System = system(Entry, Vars, _, Precondition, Assumptions, _),
    ranked_relations(System, Relations),
    system_scope(System, Scope),
    variable_spellings(Vars, Spellings),
    write_comment("Cost equations for CoFloCo and PUBS, by maxcore-clp.", []),
    forall(member(Assumption, Assumptions), write_comment("Assumed: ~w", [Assumption])),
    (   member(relation(_, _, _, _, Rules), Relations),
        member(rule(Equation, _, _), Rules),
        \+ linear_equation(Equation)
    ->  write_comment("Non-linear constraints are left out; non-linear values are arbitrary.", [])
    ;   true
    ),
    First = relation(Entry, Ins, _, _, _),
    once(select(First, Relations, Others)),
    \+ \+ write_entry(Entry, Ins, Precondition, Scope, Spellings),
    findall(Name-Ids, member(relation(Name, Ids, _, _, _), Relations), Pairs),
    dict_pairs(Parameters, parameters, Pairs),
    forall(member(Relation, [First|Others]),
           write_relation(Relation, Scope, Spellings, Parameters)).

linear_equation(eq(Guard, _, Calls, _, _)) :-
    forall(member(Constraint, Guard), linear_constraint(Constraint)),
    forall(( member(call(_, Args, _, _), Calls), member(Arg, Args) ), linear_argument(Arg)).

linear_constraint(Constraint) :-
    arg(1, Constraint, Poly),
    poly_linear(Poly).

linear_argument(Arg) :-
    (   Arg = max(Polys)
    ->  forall(member(Poly, Polys), poly_linear(Poly))
    ;   poly_linear(Arg)
    ).

% An entry has one conjunction. The cases of any other precondition are in its equations.

write_entry(Entry, Ins, Precondition, Scope, Spellings) :-
    scope_variables(Ins, Scope, Inputs),
    name_inputs(Spellings, Ins, Inputs, _),
    (   Precondition = [Case]
    ->  include(convex, Case, Constraints)
    ;   Constraints = []
    ),
    maplist(linear_goal(Scope), Constraints, Goals),
    Head =.. [Entry|Inputs],
    format("~nentry("),
    write_goal(Head),
    write(:),
    write_goal(Goals),
    format(").~n").

convex(Constraint) :-
    Constraint \= ne(_),
    linear_constraint(Constraint).

write_relation(relation(Name, Ins, _, Info, Rules), Scope0, Spellings, Parameters) :-
    nl,
    write_location(Info),
    scope_variables(Ins, Scope0, Inputs),
    name_inputs(Spellings, Ins, Inputs, Taken0),
    Head =.. [Name|Inputs],
    (   Rules == []
    ->  Written = [rule(eq([ge([[]-(-1)])], [], [], [], []), [], [])]
    ;   Written = Rules
    ),
    forall(( member(rule(Equation, Unless, LocalNames), Written),
             rule_scope(Scope0, LocalNames, Scope, Locals),
             linear_case(Equation, Unless, Info, Scope, Cost, Calls, Goals)
           ),
           ( foldl(name_local, Locals, Taken0, Taken),
             foldl(name_arguments(Spellings, Parameters), Calls, Taken, _),
             write_clause(eq(Head, Cost, Calls, Goals))
           )).

name_local(Variable-Name, Taken0, Taken) :-
    name_variable(Variable, Name, Taken0, Taken).

name_arguments(Spellings, Parameters, Call, Taken0, Taken) :-
    Call =.. [Name|Arguments],
    get_dict(Name, Parameters, Ids),
    maplist(spelling(Spellings), Ids, Names),
    foldl(name_variable, Arguments, Names, Taken0, Taken).

write_clause(Term) :-
    write_goal(Term),
    format(".~n").

% One solution for each side of a disequality, and for each value that a maximum can take.

linear_case(eq(Guard, Own, Calls0, _, Lines), Unless, Info, Scope, Cost, Calls, Goals) :-
    cost_term(Own, Lines, Info, Scope, Cost),
    findall(Constraint,
            (   member(Constraint, Guard)
            ;   member([ge(Poly)], Unless),
                \+ ( member(Monomial-_, Poly), memberchk(t(_), Monomial) ),
                negated(Poly, Constraint)
            ;   member(call(_, _, [_|_], Size), Calls0),
                member(Constraint, Size)
            ),
            All),
    include(linear_constraint, All, Linear),
    partition(convex, Linear, Convex, Disequalities),
    sides(Disequalities, 4, Sides),
    append(Convex, Sides, Constraints),
    maplist(linear_goal(Scope), Constraints, Conditions),
    phrase(calls(Calls0, Scope, Calls), Definitions),
    append(Conditions, Definitions, Goals).

cost_term(Poly, Lines, Info, Scope, Cost) :-
    (   poly_linear(Poly)
    ->  poly_expression(Poly, Scope, Expression),
        (   integer(Expression)
        ->  Cost is max(Expression, 0)
        ;   Cost = nat(Expression)
        )
    ;   memberchk(location(Location), Info),
        (   Lines = [Line|_]
        ->  format(string(Where), "line ~d", [Line])
        ;   Where = Location
        ),
        format(string(Reason), "the cost at ~w is not linear, which ces cannot express", [Where]),
        throw(refused(Reason))
    ).

negated(Poly, ge(Negated)) :-
    poly_from_terms(Poly, Normal),
    poly_sub([[]-(-1)], Normal, Negated).

sides([], _, []).
sides([ne(Poly)|Others], Allowed, Sides) :-
    (   Allowed =:= 0
    ->  Sides = []
    ;   poly_from_terms([[]-(-1)|Poly], Above),
        ( Side = ge(Above) ; negated(Poly, Side) ),
        Sides = [Side|More],
        Left is Allowed-1,
        sides(Others, Left, More)
    ).

calls([], _, []) --> [].
calls([call(Name, Args, _, _)|Calls], Scope, [Goal|Goals]) -->
    arguments(Args, Scope, Arguments),
    { Goal =.. [Name|Arguments] },
    calls(Calls, Scope, Goals).

arguments([], _, []) --> [].
arguments([Arg|Args], Scope, [Argument|Arguments]) -->
    argument(Arg, Scope, Argument),
    arguments(Args, Scope, Arguments).

argument(Arg, _, _) -->
    { \+ linear_argument(Arg) },
    !.
argument([[Id]-1], Scope, Argument) -->
    !,
    { scope_variables([Id], Scope, [Argument]) }.
argument(max(Polys), Scope, Argument) -->
    !,
    { select(Largest, Polys, Others),
      poly_expression(Largest, Scope, Expression)
    },
    [Argument = Expression],
    at_least(Others, Scope, Argument).
argument(Poly, Scope, Argument) -->
    { poly_expression(Poly, Scope, Expression) },
    [Argument = Expression].

at_least([], _, _) --> [].
at_least([Poly|Polys], Scope, Argument) -->
    { poly_expression(Poly, Scope, Expression) },
    [Argument >= Expression],
    at_least(Polys, Scope, Argument).

linear_goal(Scope, Constraint, Goal) :-
    constraint_goal(Scope, Constraint, Strict),
    weak(Strict, Goal).

weak(A #= B, A = B).
weak(A #>= B, A >= B).
weak(A #=< B, A =< B).
weak(A #> B, A >= Above) :-
    (   B == 0
    ->  Above = 1
    ;   Above = B+1
    ).
weak(A #< 0, A =< -1).
