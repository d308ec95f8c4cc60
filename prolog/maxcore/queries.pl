:- module(maxcore_queries,
          [ cost_predicate/3,           % :Name, -Inputs, -Outputs
            symbolic_bound/2,           % :Name, -Bound
            complexity/2,               % :Name, -Class
            ranking_function/2,         % :Name, -Ranking
            size_relation/2,            % :Name, -Constraints
            growth_class/2              % +Growth, -Class
          ]).
:- use_module(library(apply), [foldl/5, maplist/3]).
:- use_module(library(error), [existence_error/2, must_be/2]).
:- use_module(library(lists), [list_to_set/2, max_list/2, member/2, min_list/2, nth0/3]).
:- use_module(library(occurs), [sub_term/2]).
:- use_module(library(pairs), [pairs_keys/2]).
:- use_module(library(terms), [mapsubterms/3]).
:- use_module(clauses).
:- use_module(engine, [solve/2]).
:- use_module(equations, [module_crs/2]).
:- use_module(formula, [formula_max/2, formula_term/3]).
:- use_module(poly, [poly_scale/3]).

/** <module> Symbolic questions about loaded cost predicates

Each predicate takes the name of a cost predicate, such as `c_loop`, and
enumerates them all if it is unbound. In the answers, a variable of the program
is the atom of its name.
*/

:- meta_predicate
    cost_predicate(:, -, -),
    symbolic_bound(:, -),
    complexity(:, -),
    ranking_function(:, -),
    size_relation(:, -).

%!  cost_predicate(:Name, -Inputs:list(atom), -Outputs:list(atom)) is nondet.
%
%   The arguments of Name are Inputs, Outputs, and the cost.

cost_predicate(Qualified, Inputs, Outputs) :-
    relation(Qualified, crs(_, Vars, _), relation(_, Ins, Outs, _, _)),
    maplist(name_of(Vars), Ins, Inputs),
    maplist(name_of(Vars), Outs, Outputs).

relation(Module:Name, Crs, Relation) :-
    (   current_predicate(cost, Module:cost(_, _)),
        predicate_property(Module:cost(_, _), implementation_module(Home)),
        module_crs(Home, Crs)
    ->  Crs = crs(_, _, Relations)
    ;   existence_error(cost_predicates, Module)
    ),
    Relation = relation(Name, _, _, _, _),
    (   var(Name)
    ->  member(Relation, Relations)
    ;   must_be(atom, Name),
        memberchk(Relation, Relations)
    ->  true
    ;   existence_error(cost_predicate, Name)
    ).

name_of(Vars, Id, Name) :-
    memberchk(var(Id, Name, _), Vars).

%!  symbolic_bound(:Name, -Bound) is nondet.
%!  complexity(:Name, -Class) is nondet.
%
%   Bound is a closed form over the inputs of Name, and Class its growth as in
%   growth_class/2. Both fail where the solver finds no bound.

symbolic_bound(Qualified, Bound) :-
    solved(Qualified, Vars, shown(_, _, _, _, bound(_, Formula))),
    named_formula(Vars, Formula, Bound).

complexity(Qualified, Class) :-
    solved(Qualified, _, shown(_, _, _, Growth, _)),
    growth_class(Growth, Class).

named_formula(Vars, Formula, Term) :-
    findall(Id-Name, member(var(Id, Name, _), Vars), Names),
    formula_term(Formula, Names, Term).

solved(Qualified, Vars, Shown) :-
    relation(Qualified, crs(_, Vars, Relations), relation(Name, _, _, _, _)),
    with_mutex(maxcore, solve(crs(Name, Vars, Relations), solution(Found, _))),
    Shown = Found.

%!  growth_class(+Growth, -Class) is det.
%
%   Class is o(1), o(log(n)), o(n), o(n*log(n)), o(n^2) and so on, or
%   2^Exponent for a class Exponent.

growth_class(growth(Level, Degree, Logs), Class) :-
    (   Level > 0
    ->  Lower is Level-1,
        growth_class(growth(Lower, Degree, Logs), Exponent),
        Class = 2^Exponent
    ;   power(n, Degree, Power),
        power(log(n), Logs, Log),
        (   Logs =:= 0
        ->  Class = o(Power)
        ;   Degree =:= 0
        ->  Class = o(Log)
        ;   Class = o(Power*Log)
        )
    ).

power(Base, Exponent, Power) :-
    (   Exponent =:= 0
    ->  Power = 1
    ;   Exponent =:= 1
    ->  Power = Base
    ;   Power = Base^Exponent
    ).

%!  ranking_function(:Name, -Ranking) is nondet.
%
%   Name is in a loop, and Ranking limits the iterations of the innermost one, in
%   terms of the values at its entry. It is the function that the clauses embed,
%   or else the one that the solver finds. A loop with several entries has one
%   answer for each.

ranking_function(Qualified, Ranking) :-
    Qualified = Module:Name,
    once(relation(Module:_, Crs, _)),
    (   var(Name)
    ->  true
    ;   relation(Qualified, _, _)
    ),
    findall(Name-Found,
            ( embedded_ranking(Crs, Name, Found) ; solver_ranking(Crs, Name, Found) ),
            Pairs),
    list_to_set(Pairs, Distinct),
    member(Name-Ranking, Distinct).

embedded_ranking(crs(_, Vars, Relations), Name, Ranking) :-
    member(relation(Name, Ins, _, _, _), Relations),
    rank_input(Vars, Ins, Rank),
    rank_argument(Relations, Rank, Outside, Argument),
    \+ memberchk(Rank, Outside),
    findall(Step,
            ( rank_argument(Relations, Rank, _, [[]-Change, [Rank]-1]), Step is -Change, Step > 0 ),
            Steps),
    min_list(Steps, Least),
    (   Argument = max(Polys)
    ->  true
    ;   Polys = [Argument]
    ),
    \+ sub_term(t(_), Polys),
    formula_max(Polys, Largest),
    Share is 1 rdiv Least,
    poly_scale(Share, Largest, Formula),
    named_formula(Vars, Formula, Ranking).

rank_input(Vars, Ins, Rank) :-
    member(Rank, Ins),
    memberchk(var(Rank, _, rank), Vars).

% A relation with the inputs CallerIns passes Argument for Rank.

rank_argument(Relations, Rank, CallerIns, Argument) :-
    member(relation(_, CallerIns, _, _, Equations), Relations),
    member(eq(_, _, Calls, _, _), Equations),
    member(call(Callee, Args, _, _), Calls),
    memberchk(relation(Callee, Ins, _, _, _), Relations),
    nth0(I, Ins, Rank),
    nth0(I, Args, Argument).

solver_ranking(crs(Entry, Vars, Relations), Name, Ranking) :-
    \+ \+ unranked(Vars, Relations, Name),
    maplist(numbered, Vars, Numbered),
    maplist(located_at_itself, Relations, Located),
    with_mutex(maxcore, solve(crs(Entry, Numbered, Located), solution(_, Loops))),
    loop_ranking(Loops, Vars, Name, Ranking),
    unranked(Vars, Relations, Name).

unranked(Vars, Relations, Name) :-
    member(relation(Name, Ins, _, _, _), Relations),
    \+ rank_input(Vars, Ins, _).

% The solver reports in text. With these names, that text reads as a term.

numbered(var(Id, _, Role), var(Id, Name, Role)) :-
    format(atom(Name), "v(~d)", [Id]).

located_at_itself(relation(Name, Ins, Outs, _, Equations),
                  relation(Name, Ins, Outs, [location(Location), line(0)], Equations)) :-
    atom_string(Name, Location).

loop_ranking(Loops, Vars, Name, Ranking) :-
    member(loop(Location, _, _, _, _, Text, _, _, _, _, _), Loops),
    atom_string(Name, Location),
    string(Text),
    term_string(Term, Text),
    mapsubterms(unnumbered(Vars), Term, Ranking).

unnumbered(Vars, v(Id), Name) :-
    name_of(Vars, Id, Name).

%!  size_relation(:Name, -Constraints:list) is nondet.
%
%   Constraints hold when a call of Name returns; there is one answer for each
%   distinct call. In them, out(x) is its output `x`, and `x` is the value in
%   the caller. Where the call passes another value, in(x) #= Value says so.

size_relation(Qualified, Constraints) :-
    relation(Qualified, crs(_, Vars, Relations), Callee),
    findall(Found, call_relation(Vars, Relations, Callee, Found), Unsorted),
    sort(Unsorted, All),
    member(Constraints, All).

call_relation(Vars, Relations, relation(Name, Ins, Outs, _, _), Constraints) :-
    member(relation(_, _, _, _, Equations), Relations),
    member(eq(_, _, Calls, _, _), Equations),
    member(call(Name, Args, Results, Size), Calls),
    Size \== [],
    findall(N, sub_term(t(N), Args-Results-Size), Used),
    max_list([0|Used], Last),
    findall(Local, ( between(0, Last, N), local(Vars, Outs, Results, N, Local) ), Locals),
    named_scope(Vars, Locals, Scope),
    foldl(passed(Vars, Scope), Ins, Args, Constraints, Goals),
    maplist(constraint_goal(Scope), Size, Goals).

local(Vars, Outs, Results, N, Local) :-
    (   nth0(I, Results, t(N))
    ->  nth0(I, Outs, Id),
        name_of(Vars, Id, Name),
        Local = out(Name)
    ;   Local = local(N)
    ).

named_scope(Vars, Locals, Scope) :-
    system_scope(system(_, Vars, _, _, _, _), Shared),
    findall(Id, member(var(Id, _, _), Vars), Ids),
    maplist(name_of(Vars), Ids, Names),
    scope_variables(Ids, Shared, Names),
    rule_scope(Shared, Locals, Scope, Pairs),
    pairs_keys(Pairs, Locals).

passed(Vars, Scope, Id, Arg, Constraints, Rest) :-
    (   Arg \== [[Id]-1],
        memberchk(var(Id, Name, data), Vars)
    ->  poly_expression(Arg, Scope, Value),
        Constraints = [in(Name) #= Value|Rest]
    ;   Constraints = Rest
    ).
