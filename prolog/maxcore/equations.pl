:- module(maxcore_equations,
          [ module_crs/2,               % +Module, -Crs
            declared_crs/3,             % +Declarations, -Crs, -Signatures
            clause_equation/6           % +Signatures, +Head, +Body, -Equation, -Unless, -Locals
          ]).
:- use_module(library(apply), [foldl/4, foldl/5, maplist/3]).
:- use_module(library(lists), [append/3, member/2, reverse/2]).
:- use_module(clauses, [op(_, _, _)]).
:- use_module(poly, [poly_from_terms/2, poly_mul/3]).
:- set_prolog_flag(optimise, true).

/** <module> From CLP(Z) clauses to the equations that the solver works on

    crs(Entry, Vars, Relations)
    var(Id, Name, Role)                         % Role is data, control or rank
    relation(Name, Ins, Outs, Info, Equations)  % Ins and Outs are lists of Id
    eq(Guard, Cost, Calls, Outputs, Lines)
    call(Name, Args, Outs, Size)

Costs, outputs and arguments are polynomials (see maxcore_poly) over Ins and the
locals t(N); an argument may also be max(Polys). Guard and Size are lists of
ge(P), eq(P) and ne(P), which compare P with 0. The Outs of a call are distinct
locals. Its Size holds once it has returned, and not before.

Definitions such as `X1 #= X - 1` are substituted away. A variable that is
listed in choose/1 is never taken as defined, so the clauses of a system give
its own equations back, with the locals numbered in their order of appearance.

A clause is read by binding each of its variables to value(Poly), or to
defined(Expression, none), which keeps its polynomial once that is computed.
The clauses must be in the form; maxcore_form sees to that for a person's.
*/

%!  module_crs(+Module, -Crs) is det.
%
%   Crs holds the equations of the cost predicates that Module declares.

module_crs(Module, Crs) :-
    findall(Fact, declaration(Module, Fact), Declarations),
    declared_crs(Declarations, Crs, Signatures),
    Crs = crs(_, _, Relations),
    read_relations(Relations, Module, Signatures).

declaration(Module, Fact) :-
    member(Fact, [entry(_), variables(_), relation(_, _, _, _)]),
    clause(Module:Fact, true).

read_relations([], _, _).
read_relations([relation(Name, Ins, Outs, _, Equations)|Relations], Module, Signatures) :-
    length(Ins, Inputs),
    length(Outs, Outputs),
    Arity is Inputs+Outputs+1,
    functor(Head, Name, Arity),
    findall(Equation,
            ( clause(Module:Head, Body),
              read_clause(Signatures, Head, Body, Equation, _, _)
            ),
            Equations),
    read_relations(Relations, Module, Signatures).

%!  declared_crs(+Declarations:list, -Crs, -Signatures:dict) is det.
%
%   Crs has everything but the equations. Signatures maps the name of each
%   relation to its Ins.

declared_crs(Declarations, crs(Entry, Vars, Relations), Signatures) :-
    memberchk(entry(Entry), Declarations),
    memberchk(variables(Declared), Declarations),
    foldl(declared_var, Declared, Vars, 0, _),
    maplist(name_id, Vars, Pairs),
    dict_pairs(Ids, ids, Pairs),
    declared_relations(Declarations, Ids, Relations, Inputs),
    dict_pairs(Signatures, signatures, Inputs).

declared_var(Declared, var(Id, Name, Role), Id, Next) :-
    Next is Id+1,
    (   compound(Declared)
    ->  Declared =.. [Role, Name]
    ;   Role = data,
        Name = Declared
    ).

name_id(var(Id, Name, _), Name-Id).

declared_relations([], _, [], []).
declared_relations([Fact|Facts], Ids, Relations, Inputs) :-
    (   Fact = relation(Name, In, Out, Info)
    ->  ids(In, Ids, Ins),
        ids(Out, Ids, Outs),
        Relations = [relation(Name, Ins, Outs, Info, _)|Relations1],
        Inputs = [Name-Ins|Inputs1],
        declared_relations(Facts, Ids, Relations1, Inputs1)
    ;   declared_relations(Facts, Ids, Relations, Inputs)
    ).

ids([], _, []).
ids([Name|Names], Ids, [Id|Rest]) :-
    get_dict(Name, Ids, Id),
    ids(Names, Ids, Rest).

%!  clause_equation(+Signatures, +Head, +Body, -Equation, -Unless:list, -Locals:integer) is det.
%
%   Reads one clause, with the cases of its stop condition and the number of its
%   locals. Afterwards the variable of local t(N) is bound to value([[t(N)]-1]).
%
%   @error domain_error(cost_sum, _) unless the cost adds those of the calls.
%   @error domain_error(polynomial, _) for an expression that is far too large.

clause_equation(Signatures, Head, Body, Equation, Unless, Locals) :-
    read_clause(Signatures, Head, Body, Equation, Excluded, Next),
    term_variables(Excluded, Quantified),
    foldl(new_local, Quantified, Next, Locals),
    maplist(excluded_case, Excluded, Unless).

excluded_case(Excluded, Case) :-
    (   Excluded = _^Inner
    ->  excluded_case(Inner, Case)
    ;   maplist(goal_constraint, Excluded, Case)
    ).

read_clause(Signatures, Head, Body, eq(Guard, Cost, Calls, Outputs, Lines), Excluded, Next) :-
    Head =.. [Name|Arguments],
    get_dict(Name, Signatures, Ins),
    head_inputs(Ins, Arguments, Results, Items, BodyItems),
    last_apart(Results, Returned, Total),
    body_goals(Body, Goals, []),
    classify(Goals, Signatures, 0, Next0, BodyItems, Excluded, AllLines),
    sort(AllLines, Lines),
    define(Items, Remaining),
    free_locals(Remaining-Results, Next0, Next),
    place(Remaining, Guard, Calls),
    polys(Returned, Outputs),
    expression_poly(Total, Sum),
    own_cost(Sum, Calls, Cost).

head_inputs([], Results, Results, Items, Items).
head_inputs([Id|Ids], [Argument|Arguments], Results, Items, Rest) :-
    bind(Argument, Id, Items, More),
    head_inputs(Ids, Arguments, Results, More, Rest).

% Where an argument is not a new variable, an equality says so.

bind(Argument, Id, Items, Rest) :-
    (   var(Argument)
    ->  Argument = value([[Id]-1]),
        Items = Rest
    ;   Items = [value([[Id]-1]) #= Argument|Rest]
    ).

last_apart([Item|Items], Front, Last) :-
    (   Items == []
    ->  Front = [],
        Last = Item
    ;   Front = [Item|More],
        last_apart(Items, More, Last)
    ).

body_goals(Body, Goals, Rest) :-
    (   Body = (First, Second)
    ->  body_goals(First, Goals, More),
        body_goals(Second, More, Rest)
    ;   Body == true
    ->  Goals = Rest
    ;   Goals = [Body|Rest]
    ).

% Items are the constraints and call(Name, Arguments, Outs). The cost of a call becomes the
% factor cost(Place).

classify([], _, Next, Next, [], [], []).
classify([Goal|Goals], Signatures, N, Next, Items, Excluded, Lines) :-
    (   Goal = source_lines(Own)
    ->  append(Own, More, Lines),
        classify(Goals, Signatures, N, Next, Items, Excluded, More)
    ;   Goal = unless(Case)
    ->  Excluded = [Case|More],
        classify(Goals, Signatures, N, Next, Items, More, Lines)
    ;   Goal = choose(Chosen)
    ->  foldl(new_local, Chosen, N, N1),
        classify(Goals, Signatures, N1, Next, Items, Excluded, Lines)
    ;   Goal =.. [Name|Arguments],
        get_dict(Name, Signatures, Ins)
    ->  call_inputs(Ins, Arguments, Inputs, Results),
        Items = [call(Name, Inputs, Outs)|Equalities],
        length(Goals, Place),
        call_results(Results, cost(Place), Outs, N, N1, Equalities, More),
        classify(Goals, Signatures, N1, Next, More, Excluded, Lines)
    ;   Items = [Goal|More],
        classify(Goals, Signatures, N, Next, More, Excluded, Lines)
    ).

new_local(Variable, N, Next) :-
    (   var(Variable)
    ->  Variable = value([[t(N)]-1]),
        Next is N+1
    ;   Next = N
    ).

call_inputs([], Results, [], Results).
call_inputs([_|Ins], [Argument|Arguments], [Argument|Inputs], Results) :-
    call_inputs(Ins, Arguments, Inputs, Results).

call_results([Result|Results], Cost, Outs, N, Next, Items, Rest) :-
    (   Results == []
    ->  (   var(Result)
        ->  Result = value([[Cost]-1])
        ;   throw(error(domain_error(cost_sum, Result), _))
        ),
        Outs = [],
        Next = N,
        Items = Rest
    ;   Outs = [t(N)|MoreOuts],
        bind(Result, t(N), Items, More),
        N1 is N+1,
        call_results(Results, Cost, MoreOuts, N1, Next, More, Rest)
    ).

own_cost([], Calls, []) :-
    (   Calls == []
    ->  true
    ;   throw(error(domain_error(cost_sum, Calls), _))
    ).
own_cost([Term|Terms], Calls, Cost) :-
    (   Term = [cost(_)]-1
    ->  Calls = [_|Others],
        own_cost(Terms, Others, Cost)
    ;   Cost = [Term|More],
        own_cost(Terms, Calls, More)
    ).

define([], []).
define([Item|Items], Remaining) :-
    (   Item = (Left #= Right),
        (   defines(Left, Right)
        ->  true
        ;   defines(Right, Left)
        )
    ->  define(Items, Remaining)
    ;   Remaining = [Item|More],
        define(Items, More)
    ).

defines(Variable, Expression) :-
    var(Variable),
    unify_with_occurs_check(Variable, defined(Expression, none)).

free_locals(Term, N, Next) :-
    term_variables(Term, Free),
    foldl(new_local, Free, N, Next).

% A constraint belongs to the last call with outputs that stands before it, or else to the guard.
% One that mentions the output of a later call waits for that call.

place(Items, Guard, Calls) :-
    place(Items, _, [], Guard, Calls).

% Pending are the outputs of the calls in Items, once they have been needed.

place([], _, _, [], []).
place([Item|Items], Pending, Waiting, Constraints, Calls) :-
    (   Item = call(Name, Inputs, Outs)
    ->  arguments(Inputs, Args),
        Calls = [call(Name, Args, Outs, Size)|More],
        (   Outs == []
        ->  Size = [],
            place(Items, Pending, Waiting, Constraints, More)
        ;   Constraints = [],
            reverse(Waiting, Early),
            append(Early, Items, Later),
            place(Later, _, [], Size, More)
        )
    ;   goal_constraint(Item, Constraint),
        pending_outputs(Items, Pending),
        (   mentions(Constraint, Pending)
        ->  place(Items, Pending, [Item|Waiting], Constraints, Calls)
        ;   Constraints = [Constraint|More],
            place(Items, Pending, Waiting, More, Calls)
        )
    ).

pending_outputs(Items, Pending) :-
    (   nonvar(Pending)
    ->  true
    ;   Items = [Item|Others]
    ->  (   Item = call(_, _, Outs)
        ->  append(Outs, More, Pending)
        ;   More = Pending
        ),
        pending_outputs(Others, More)
    ;   Pending = []
    ).

mentions(Constraint, Locals) :-
    Locals \== [],
    arg(1, Constraint, Poly),
    member(Monomial-_, Poly),
    member(t(N), Monomial),
    memberchk(t(N), Locals),
    !.

goal_constraint(Goal, Constraint) :-
    difference(Goal, Difference, Poly, Constraint),
    expression_poly(Difference, Poly).

difference(A #>= B, A-B,   P, ge(P)).
difference(A #=< B, B-A,   P, ge(P)).
difference(A #> B,  A-B-1, P, ge(P)).
difference(A #< B,  B-A-1, P, ge(P)).
difference(A #= B,  A-B,   P, eq(P)).
difference(A #\= B, A-B,   P, ne(P)).

arguments([], []).
arguments([Expression|Expressions], [Argument|Arguments]) :-
    (   Expression = value(Poly)
    ->  Argument = Poly
    ;   alternatives(Expression, Polys, []),
        (   Polys = [Poly]
        ->  Argument = Poly
        ;   Argument = max(Polys)
        )
    ),
    arguments(Expressions, Arguments).

alternatives(Expression, Polys, Rest) :-
    (   ( Expression = max(A, B) ; Expression = defined(max(A, B), _) )
    ->  alternatives(A, Polys, More),
        alternatives(B, More, Rest)
    ;   Polys = [Poly|Rest],
        expression_poly(Expression, Poly)
    ).

polys([], []).
polys([Expression|Expressions], [Poly|Polys]) :-
    expression_poly(Expression, Poly),
    polys(Expressions, Polys).

expression_poly(Expression, Poly) :-
    (   Expression = value(Known)
    ->  Poly = Known
    ;   terms(Expression, 1, Terms, []),
        poly_from_terms(Terms, Poly)
    ).

terms(N, K, Terms, Rest) :-
    integer(N),
    !,
    C is K*N,
    Terms = [[]-C|Rest].
terms(value(Poly), K, Terms, Rest) :-
    !,
    scaled(Poly, K, Terms, Rest).
terms(A+B, K, Terms, Rest) :-
    !,
    terms(A, K, Terms, More),
    terms(B, K, More, Rest).
terms(A-B, K, Terms, Rest) :-
    !,
    terms(A, K, Terms, More),
    terms(-B, K, More, Rest).
terms(-A, K, Terms, Rest) :-
    !,
    Negated is -K,
    terms(A, Negated, Terms, Rest).
terms(N*A, K, Terms, Rest) :-
    integer(N),
    !,
    C is K*N,
    terms(A, C, Terms, Rest).
terms(Expression, K, Terms, Rest) :-
    compound_poly(Expression, Poly),
    scaled(Poly, K, Terms, Rest).

compound_poly(Definition, Poly) :-
    Definition = defined(Expression, Known),
    !,
    (   Known == none
    ->  expression_poly(Expression, Poly),
        setarg(2, Definition, Poly)
    ;   Poly = Known
    ).
compound_poly(A*B, Poly) :-
    !,
    expression_poly(A, P),
    expression_poly(B, Q),
    product(P, Q, Poly).
compound_poly(A^Exponent, Poly) :-
    integer(Exponent),
    Exponent >= 0,
    !,
    expression_poly(A, P),
    power(P, Exponent, Poly).
compound_poly(Expression, _) :-
    throw(error(domain_error(polynomial, Expression), _)).

power(P, Exponent, Power) :-
    (   Exponent =:= 0
    ->  Power = [[]-1]
    ;   Half is Exponent >> 1,
        power(P, Half, Root),
        product(Root, Root, Square),
        (   Exponent /\ 1 =:= 0
        ->  Power = Square
        ;   product(Square, P, Power)
        )
    ).

% A few definitions can square a polynomial again and again.

product(P, Q, Product) :-
    foldl(add_weight, P, 0, WeightP),
    foldl(add_weight, Q, 0, WeightQ),
    (   WeightP*WeightQ =< 1 << 17
    ->  poly_mul(P, Q, Product)
    ;   throw(error(domain_error(polynomial, too_large), _))
    ).

add_weight(Monomial-Coef, Weight0, Weight) :-
    length(Monomial, Degree),
    Weight is Weight0 + 1 + (Degree//16)^2 + msb(abs(Coef))//256.

scaled([], _, Terms, Terms).
scaled([Monomial-C|Poly], K, [Monomial-D|Terms], Rest) :-
    D is K*C,
    scaled(Poly, K, Terms, Rest).
