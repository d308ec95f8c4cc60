:- module(maxcore_engine,
          [ system_crs/2,               % +System, -Crs
            solve/2,                    % +Crs, -Solution
            bound_value/3,              % +Bound, +Inputs, -Value
            bound_balance/4,            % +Added, +Subtracted, +Names, -Shown
            export_clp/4,               % +System, +Bound, +Module, -Text
            export_ces/2,               % +System, -Result
            read_clp/2,                 % +Text, -Result
            prepare_toplevel/2,         % +System, +Bound
            failure_text/2              % +Exception, -Text
          ]).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(lists), [member/2]).
:- use_module(library(modules), [in_temporary_module/3]).
:- use_module(library(pairs), [pairs_keys_values/3]).
:- use_module(clauses, [relation_clause/4, system_declarations/2, system_scope/2]).
:- use_module(equations, [module_crs/2]).
:- use_module(formula, [formula_class/3, formula_growth/2, formula_text/3, formula_value/3]).
:- use_module(poly, [poly_sub/3, poly_sum/2]).
:- use_module(solver, [solve_crs/2]).
:- autoload(ces, [ces_text/2]).
:- autoload(export, [clp_text/4]).
:- autoload(import, [text_system/2]).
:- autoload(toplevel, [set_up_session/2]).

/** <module> What c/engine calls

The saved state holds this module and all that it loads, which is the road of
every bound. What only an export, the toplevel or a file of clauses needs is
loaded when it is first called.

A _bound_ is `none` or bound(Ins, Formula), where Ins are the entry's inputs.
*/

%!  system_crs(+System, -Crs) is det.
%
%   Asserts the clauses of System, reads them as equations, and removes them.

system_crs(System, Crs) :-
    thread_self(Thread),
    format(atom(Module), "maxcore_system_~w", [Thread]),
    in_temporary_module(Module, assert_system(System, Module), module_crs(Module, Crs)).

assert_system(System, Module) :-
    System = system(_, _, Relations, _, _, _),
    system_declarations(System, Facts),
    forall(member(Fact, Facts), assertz(Module:Fact)),
    system_scope(System, Scope),
    forall(( member(Relation, Relations), relation_clause(Scope, Relation, Clause, _) ),
           assertz(Module:Clause)).

%!  solve(+Crs, -Solution) is det.
%
%   Solution is that of the solver, with each formula other than `none` replaced
%   by shown(Text, Class, Degree, Growth, Bound).

solve(Crs, solution(Shown, Reports)) :-
    solve_crs(Crs, solution(Formula, Loops)),
    Crs = crs(Entry, Vars, Relations),
    memberchk(relation(Entry, Ins, _, _, _), Relations),
    maplist(id_name, Vars, Names),
    shown(Ins-Names, Formula, Shown),
    maplist(report_shown(Ins-Names), Loops, Reports).

id_name(var(Id, Name, _), Id-Name).

shown(Ins-Names, Formula, Shown) :-
    (   Formula == none
    ->  Shown = none
    ;   Shown = shown(Text, Class, Degree, Growth, bound(Ins, Formula)),
        formula_text(Formula, Names, Text),
        formula_class(Formula, Class, Degree),
        formula_growth(Formula, Growth)
    ).

report_shown(Context, Report, Shown) :-
    (   Report = step(_)
    ->  Shown = Report
    ;   loop_report(Context, Report, Shown)
    ).

loop_report(Context,
            loop(Location, Line, Lines, Depth, Phase, Ranking, E0, T0, C0, Notes, Obstacle),
            loop(Location, Line, Lines, Depth, Phase, Ranking, E, T, C, Notes, Obstacle)) :-
    shown(Context, E0, E),
    shown_again(Context, E0-E, T0, T),
    shown_again(Context, T0-T, C0, C).

shown_again(Context, Last-LastShown, Formula, Shown) :-
    (   Formula == Last
    ->  Shown = LastShown
    ;   shown(Context, Formula, Shown)
    ).

%!  bound_value(+Bound, +Inputs:list(integer), -Value:integer) is semidet.

bound_value(bound(Ins, Formula), Inputs, Value) :-
    pairs_keys_values(Values, Ins, Inputs),
    formula_value(Formula, Values, Exact),
    Value is floor(Exact).

%!  bound_balance(+Added:list, +Subtracted:list, +Names:list, -Shown) is det.
%
%   Shown is the exact difference of two sums of bounds. Names are those of the inputs.

bound_balance(Added, Subtracted, Names, Shown) :-
    Added = [bound(Ins, _)|_],
    maplist(bounds_sum, [Added, Subtracted], [Plus, Minus]),
    poly_sub(Plus, Minus, Balance),
    pairs_keys_values(Named, Ins, Names),
    shown(Ins-Named, Balance, Shown).

bounds_sum(Bounds, Sum) :-
    maplist(arg(2), Bounds, Formulas),
    poly_sum(Formulas, Sum).

%!  export_clp(+System, +Bound, +Module:atom, -Text:string) is det.
%!  export_ces(+System, -Result) is det.
%!  read_clp(+Text:string, -Result) is det.
%!  prepare_toplevel(+System, +Bound) is det.

export_clp(System, Bound, Module, Text) :-
    clp_text(System, Bound, Module, Text).

export_ces(System, Result) :-
    ces_text(System, Result).

read_clp(Text, Result) :-
    text_system(Text, Result).

prepare_toplevel(System, Bound) :-
    set_up_session(System, Bound).

%!  failure_text(+Exception, -Text:string) is det.

failure_text(error(resource_error(_), _), "the Prolog engine ran out of memory") :-
    !.
failure_text(error(representation_error(max_procedure_arity), _), Text) :-
    !,
    current_prolog_flag(max_procedure_arity, Most),
    format(string(Text), "a cost relation has more than ~d arguments", [Most]).
failure_text(Exception, Text) :-
    format(string(Text), "internal error in Prolog: ~W",
           [Exception, [quoted(true), max_depth(12)]]).
