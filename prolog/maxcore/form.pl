:- module(maxcore_form,
          [ clause_rules/4,             % +Predicates, +Clause, +Names, -Rules
            refuse/3                    % +Format, +Terms, +Names
          ]).
:- use_module(library(apply), [maplist/2, maplist/3]).
:- use_module(library(error), [is_of_type/2]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module(library(occurs), [occurrences_of_var/3]).
:- use_module(library(solution_sequences), [limit/2]).
:- use_module(clauses, [conjunction/2, op(_, _, _)]).
:- use_module(equations, [clause_equation/6]).

/** <module> Checks that a clause is in the form, and makes rules of it

A person may write more than an export holds: Prolog's own arithmetic, in/2,
disjunctions, division by a constant, abs, min and max. Each is rewritten here
into polynomial constraints with the same solutions, over several clauses where
it has several cases. No goal of the clause is ever called.
*/

most_cases(64).

%!  clause_rules(+Predicates, +Clause, +Names:list, -Rules:list) is det.
%
%   Rules are as in maxcore_clauses. Predicates is predicates(Known, Signatures):
%   Known maps each cost predicate's name to predicate(Relation, Arity, Roles),
%   with the roles of its inputs, and Signatures is as in maxcore_equations.
%
%   @throws refused(Message) for a clause outside the form.

clause_rules(predicates(Known, Signatures), (Head :- Body), Names, Rules) :-
    rank_arguments(Body, Known, (Head :- Body), Ranks),
    Context = context(Known, Names, Ranks),
    most_cases(Most),
    Enough is Most+1,
    findall(Rule, limit(Enough, rule(Context, Signatures, Head, Body, Rule)), Rules),
    (   length(Rules, Enough)
    ->  refuse("it has more than ~w cases", [Most], [])
    ;   true
    ).

%!  refuse(+Format:string, +Terms:list, +Names:list) is det.
%
%   Throws refused(Message), which shows Terms with the Names of their variables.

refuse(Format, Terms, Names) :-
    maplist(shown(Names), Terms, Texts),
    format(string(Message), Format, Texts),
    throw(refused(Message)).

shown(Names, Term, Text) :-
    format(string(Text), "~W",
           [ Term,
             [ quoted(true), variable_names(Names), max_depth(8), spacing(next_argument),
               module(maxcore_form)
             ]
           ]).

rule(Context, Signatures, Head0, Body0, rule(Equation, Unless, Locals)) :-
    phrase(( cost_goal(Head0, Context, Head), goal(Body0, Context) ), Goals),
    conjunction(Goals, Body),
    catch(clause_equation(Signatures, Head, Body, Equation, Unless, Count),
          error(domain_error(Kind, _), _),
          malformed(Kind)),
    check_flow(Equation, Unless),
    Context = context(_, Names, _),
    compound_name_arity(Table, locals, Count),
    maplist(name_local(Table), Names),
    compound_name_arguments(Table, locals, Locals),
    term_variables(Locals, Unnamed),
    maplist(=('T'), Unnamed).

malformed(cost_sum) :-
    refuse("its cost must be its own cost plus that of each call, once", [], []).
malformed(polynomial) :-
    refuse("an expression is too large", [], []).

name_local(Table, Name=Value) :-
    (   nonvar(Value),
        Value = value([[t(N)]-1])
    ->  I is N+1,
        arg(I, Table, Name)
    ;   true
    ).

check_flow(Equation, Unless) :-
    Equation = eq(_, _, Calls, _, _),
    (   holds_term(cost(_), Equation-Unless)
    ->  refuse("the cost of a call may only be added to the cost in the head", [], [])
    ;   append(_, [Call|Later], Calls),
        Call = call(_, Args, _, _),
        member(call(_, _, Outs, _), [Call|Later]),
        member(Out, Outs),
        holds_term(Out, Args)
    ->  refuse("a call uses an output before it is computed", [], [])
    ;   true
    ).

holds_term(Part, Term) :-
    compound(Term),
    (   Term = Part
    ->  true
    ;   arg(_, Term, Argument),
        holds_term(Part, Argument)
    ->  true
    ).

% Ranks are the variables that only carry a value to a rank argument, which may be a maximum.

rank_arguments(Body, Known, Clause, Ranks) :-
    (   var(Body)
    ->  Ranks = []
    ;   Body = (First, Second)
    ->  rank_arguments(First, Known, Clause, Some),
        rank_arguments(Second, Known, Clause, Others),
        append(Some, Others, Ranks)
    ;   known_call(Body, Known, _, Roles, Arguments)
    ->  carried_ranks(Roles, Arguments, Clause, Ranks)
    ;   Ranks = []
    ).

carried_ranks([], _, _, []).
carried_ranks([Role|Roles], [Argument|Arguments], Clause, Ranks) :-
    (   Role == rank,
        var(Argument),
        occurrences_of_var(Argument, Clause, 2)
    ->  Ranks = [Argument|More]
    ;   Ranks = More
    ),
    carried_ranks(Roles, Arguments, Clause, More).

known_call(Goal, Known, Relation, Roles, Arguments) :-
    compound(Goal),
    compound_name_arguments(Goal, Name, Arguments),
    atom(Name),
    get_dict(Name, Known, predicate(Relation, Arity, Roles)),
    length(Arguments, Arity).

cost_goal(Goal0, Context, Goal) -->
    { Context = context(Known, _, _),
      known_call(Goal0, Known, Relation, _, Arguments0)
    },
    expressions(Arguments0, Context, Arguments),
    { Goal =.. [Relation|Arguments] }.

goal(Goal, Context) -->
    { var(Goal) },
    !,
    { outside(Goal, Context) }.
goal(true, _) -->
    !.
goal((First, Second), Context) -->
    !,
    goal(First, Context),
    goal(Second, Context).
goal((Either ; Or), Context) -->
    !,
    ( goal(Either, Context) ; goal(Or, Context) ).
goal(Value in Range, Context) -->
    { nonvar(Range), Range = Low..High },
    !,
    ( { Low == inf } -> [] ; goal(Value #>= Low, Context) ),
    ( { High == sup } -> [] ; goal(Value #=< High, Context) ).
goal(Rank #= Value, Context) -->
    { Context = context(_, _, Ranks), member(Other, Ranks), Other == Rank },
    !,
    maximum(Value, Context, Maximum),
    [Rank #= Maximum].
goal(Goal, Context) -->
    { comparison(Goal, Relation, Left0, Right0) },
    !,
    expressions([Left0, Right0], Context, [Left, Right]),
    { Constraint =.. [Relation, Left, Right] },
    [Constraint].
goal(Goal, Context) -->
    { annotation(Goal, Context) },
    !,
    [Goal].
goal(Goal0, Context) -->
    (   { Context = context(Known, _, _), known_call(Goal0, Known, _, _, _) }
    ->  cost_goal(Goal0, Context, Goal),
        [Goal]
    ;   { outside(Goal0, Context) }
    ).

outside(Goal, context(_, Names, _)) :-
    refuse("~w is neither a constraint nor a call of a cost predicate of this file", [Goal], Names).

comparison(Goal, Relation, Left, Right) :-
    compound(Goal),
    compound_name_arguments(Goal, Name, [Left, Right]),
    (   Name == (=)
    ->  \+ compound(Left),
        \+ compound(Right),
        Relation = (#=)
    ;   spelled(Relation, Spellings),
        memberchk(Name, Spellings)
    ->  true
    ).

spelled(#=,  [#=, =:=, is]).
spelled(#\=, [#\=, =\=]).
spelled(#>=, [#>=, >=]).
spelled(#=<, [#=<, =<]).
spelled(#>,  [#>, >]).
spelled(#<,  [#<, <]).

annotation(source_lines(Lines), _) :-
    is_of_type(list(between(0, 0x7fffffff)), Lines).
annotation(choose(Variables), _) :-
    is_of_type(list(var), Variables).
annotation(unless(Case), Context) :-
    nonvar(Case),
    (   Case = Variable^Inner
    ->  var(Variable),
        annotation(unless(Inner), Context)
    ;   is_list(Case),
        maplist(plain_constraint(Context), Case)
    ).

plain_constraint(Context, Goal) :-
    comparison(Goal, Relation, Left, Right),
    functor(Goal, Relation, 2),
    once(phrase(expressions([Left, Right], Context, _), Added)),
    Added == [].

maximum(Value, Context, Maximum) -->
    (   { nonvar(Value), Value = max(A0, B0) }
    ->  maximum(A0, Context, A),
        maximum(B0, Context, B),
        { Maximum = max(A, B) }
    ;   expression(Value, Context, Maximum)
    ).

expressions([], _, []) --> [].
expressions([Term|Terms], Context, [Expression|Expressions]) -->
    expression(Term, Context, Expression),
    expressions(Terms, Context, Expressions).

expression(Term, Context, Expression) -->
    (   { var(Term) ; integer(Term) }
    ->  { Expression = Term }
    ;   { arithmetic(Term) }
    ->  { Term =.. [Name|Arguments0] },
        expressions(Arguments0, Context, Arguments),
        { Applied =.. [Name|Arguments] },
        polynomial(Applied, Expression)
    ;   { Context = context(_, Names, _),
          refuse("~w is not an integer expression that cost relations can hold", [Term], Names)
        }
    ).

arithmetic(_+_).
arithmetic(_-_).
arithmetic(-_).
arithmetic(_*_).
arithmetic(abs(_)).
arithmetic(min(_, _)).
arithmetic(max(_, _)).
arithmetic(_^N) :- is_of_type(nonneg, N).
arithmetic(_ div N) :- is_of_type(positive_integer, N).
arithmetic(_ mod N) :- is_of_type(positive_integer, N).
arithmetic(_ // N) :- is_of_type(positive_integer, N).
arithmetic(_ rem N) :- is_of_type(positive_integer, N).

polynomial(abs(A), Value) -->
    !,
    polynomial(max(A, -A), Value).
polynomial(max(A, B), Value) -->
    !,
    ( [A #>= B, Value #= A] ; [A #< B, Value #= B] ).
polynomial(min(A, B), Value) -->
    !,
    ( [A #=< B, Value #= A] ; [A #> B, Value #= B] ).
polynomial(A div N, Quotient) -->
    !,
    [N*Quotient #=< A, A #< N*Quotient+N].
polynomial(A // N, Quotient) -->
    !,
    (   [A #>= 0, N*Quotient #=< A, A #< N*Quotient+N]
    ;   [A #< 0, N*Quotient #>= A, A #> N*Quotient-N]
    ).
polynomial(A mod N, A-N*Quotient) -->
    !,
    polynomial(A div N, Quotient).
polynomial(A rem N, A-N*Quotient) -->
    !,
    polynomial(A // N, Quotient).
polynomial(Value, Value) --> [].
