:- module(maxcore,
          [ maxcore_analyse/2,          % +Source, -Result
            maxcore_analyse/3,          % +Source, -Result, +Options
            maxcore_load/2,             % +Result, +Module
            maxcore_export/3            % +Result, +Format, -Text
          ]).
:- use_module(library(apply), [maplist/2, maplist/3]).
:- use_module(library(error), [domain_error/2, existence_error/2, must_be/2, permission_error/3]).
:- use_module(library(lists), [member/2]).
:- use_module(library(option), [option/2, option/3]).
:- use_module(library(pairs), [pairs_keys_values/3]).

/** <module> Closed-form bounds on the cost of integer programs

```
?- maxcore_analyse('examples/aaron3.koat', Result),
   get_dict(complexity, Result, Class),
   maxcore_load(Result, aaron3),
   aaron3:worst_cost([3,0,2], Worst).
```

The library also exports the symbolic questions of maxcore_queries. Analyses
share no state. Those of several threads take turns.
*/

% The solver's modules export foreign predicates, so these are defined first. The library is found
% from this file, so that a checkout works without being attached as a pack.

:- multifile user:file_search_path/2.

user:file_search_path(maxcore_lib, Folder) :-
    module_property(maxcore, file(File)),
    file_directory_name(File, Sources),
    current_prolog_flag(arch, Arch),
    atomic_list_concat([Sources, '..', lib, Arch], /, Folder).

:- use_foreign_library(maxcore_lib(maxcore4pl)).

:- use_module(maxcore/ces, [ces_text/2]).
:- use_module(maxcore/clauses, [constraint_goal/3, scope_variables/3, system_scope/2]).
:- use_module(maxcore/engine, []).
:- use_module(maxcore/export, [clp_text/4, load_program/4]).
:- use_module(maxcore/formula, [formula_class/3, formula_growth/2, formula_term/3]).
:- use_module(maxcore/queries, [growth_class/2]).
:- reexport(maxcore/queries, except([growth_class/2])).

%!  maxcore_analyse(+Source, -Result:dict) is nondet.
%!  maxcore_analyse(+Source, -Result:dict, +Options:list) is nondet.
%
%   Analyses a file, or text(Text), in any input format. There is one Result
%   for each function of a C program, and else exactly one. Its keys are:
%
%     | status       | `bounded`, `conditional`, `unknown` or `timeout` |
%     | function     | the C function, or `none` |
%     | variables    | the names of the inputs, as atoms |
%     | bound        | an arithmetic term over those atoms, or `none` |
%     | complexity   | as in growth_class/2, or `none` |
%     | degree       | the least K for which the bound is O(n^K), or `none` |
%     | precondition | a list of cases, each a list of constraints; `[[]]` is true |
%     | assumptions  | a list of strings |
%     | message      | why there is no bound, or `none` |
%     | loops        | dicts with location, line, depth, phase, iterations, cost, obstacle |
%     | program      | for maxcore_load/2 and maxcore_export/3 |
%
%   Options are:
%
%     - format(+Format)
%       For a text: `koat`, `ari`, `c`, `ll` or `pl`. By default its content tells.
%     - assume(+Condition)
%       A precondition, as text such as `"y >= 1 && n <= m"`.
%     - timeout(+Seconds)
%       For each function. The result is the best that was found in time.
%     - stage(+Stage)
%       The system in `program`: `input`, `unfolded` or `nested`, the default.
%     - function(+Name), include(+Folder), define(+Macro), cost(tick)
%       For C, as on the command line.
%
%   @error existence_error(source_sink, File), permission_error(open, source_sink, File)
%   @error syntax_error(Message), with the context file(Path, Line, Column, _), for bad input
%   @error domain_error(assumption, Condition), domain_error(maxcore_option, Option)
%   @error system_error for an internal error

maxcore_analyse(Source, Result) :-
    maxcore_analyse(Source, Result, []).

maxcore_analyse(Source, Result, Options) :-
    request(Source, Options, Request),
    with_mutex(maxcore, analyse_request(Request, Outcome)),
    (   Outcome = results(Analyses, Warnings)
    ->  forall(member(Warning, Warnings), print_message(warning, maxcore(Warning)))
    ;   Outcome = diagnostic(Path, Line, Column, Message),
        throw(error(syntax_error(Message), file(Path, Line, Column, _)))
    ),
    member(Analysis, Analyses),
    result(Analysis, Options, Result).

:- multifile prolog:message//1.

prolog:message(maxcore(diagnostic(Path, Line, Column, Message))) -->
    ['~w:~d:~d: ~w'-[Path, Line, Column, Message]].

request(Source, Options, request(Path, Text, Function, Flags, Cost, Assumed, Seconds, Stage)) :-
    must_be(list, Options),
    maplist(check_option, Options),
    source(Source, Options, Path, Text),
    text_option(function, Options, Function),
    text_option(assume, Options, Assumed),
    findall(Flag, ( member(Option, Options), compiler_flag(Option, Flag) ), Flags),
    option(cost(Cost), Options, steps),
    option(timeout(Seconds), Options, 0),
    option(stage(Stage), Options, nested).

check_option(Option) :-
    must_be(nonvar, Option),
    (   option_type(Option, Type, Value)
    ->  must_be(Type, Value)
    ;   domain_error(maxcore_option, Option)
    ).

option_type(format(Value), oneof([koat, ari, c, ll, pl]), Value).
option_type(assume(Value), text, Value).
option_type(timeout(Value), between(1.0e-9, 1.0e9), Value).
option_type(stage(Value), oneof([input, unfolded, nested]), Value).
option_type(function(Value), text, Value).
option_type(include(Value), atomic, Value).
option_type(define(Value), atomic, Value).
option_type(cost(Value), oneof([steps, tick]), Value).

text_option(Name, Options, Text) :-
    Option =.. [Name, Value],
    (   option(Option, Options)
    ->  text_to_string(Value, Text)
    ;   Text = none
    ).

compiler_flag(include(Folder), Flag) :-
    string_concat("-I", Folder, Flag).
compiler_flag(define(Macro), Flag) :-
    string_concat("-D", Macro, Flag).

source(Source, Options, Path, Text) :-
    must_be(nonvar, Source),
    (   Source = text(Given)
    ->  must_be(text, Given),
        text_to_string(Given, Text),
        (   sub_string(Text, _, _, _, "\0\")
        ->  throw(error(syntax_error("the text has a zero character"), _))
        ;   option(format(Format), Options)
        ->  file_name_extension(text, Format, Path)
        ;   Path = text
        )
    ;   Text = none,
        absolute_file_name(Source, Path, [access(exist)]),
        (   access_file(Path, read),
            \+ exists_directory(Path)
        ->  true
        ;   permission_error(open, source_sink, Source)
        )
    ).

result(bad_assumption(Message), Options, _) :-
    refused(Message, Options).
result(analysis(Function, Status, Variables, Bound, Assumptions, Message, Reports, System),
       Options, Result) :-
    (   Status == refused
    ->  refused(Message, Options)
    ;   Status == error
    ->  throw(error(system_error, context(maxcore_analyse/3, Message)))
    ;   true
    ),
    bound_term(Bound, Variables, Term),
    bound_class(Bound, Class, Degree),
    precondition(System, Precondition),
    maplist(loop(Variables), Reports, Loops),
    Result = maxcore{ status:Status, function:Function, variables:Variables, bound:Term,
                      complexity:Class, degree:Degree, precondition:Precondition,
                      assumptions:Assumptions, message:Message, loops:Loops,
                      program:program(System, Bound)
                    }.

refused(Message, Options) :-
    option(assume(Condition), Options, none),
    throw(error(domain_error(assumption, Condition), context(maxcore_analyse/3, Message))).

bound_term(none, _, none).
bound_term(bound(Ins, Formula), Variables, Term) :-
    pairs_keys_values(Names, Ins, Variables),
    formula_term(Formula, Names, Term).

bound_class(none, none, none).
bound_class(bound(_, Formula), Class, Degree) :-
    formula_growth(Formula, Growth),
    growth_class(Growth, Class),
    formula_class(Formula, _, Degree).

precondition(System, Precondition) :-
    (   System = system(_, Vars, _, Cases, _, _),
        Cases \== []
    ->  system_scope(System, Scope),
        maplist(stands_for_itself(Scope), Vars),
        maplist(maplist(constraint_goal(Scope)), Cases, Precondition)
    ;   Precondition = [[]]
    ).

stands_for_itself(Scope, var(Id, Name, _)) :-
    scope_variables([Id], Scope, [Name]).

loop(Variables, loop(Location, Line, Depth, Phase, InTotal, Total, Obstacle), Loop) :-
    bound_term(InTotal, Variables, Iterations),
    bound_term(Total, Variables, Cost),
    Loop = loop{ location:Location, line:Line, depth:Depth, phase:Phase, iterations:Iterations,
                 cost:Cost, obstacle:Obstacle
               }.

%!  maxcore_load(+Result:dict, +Module:atom) is det.
%
%   Defines the predicates of Result's CLP(Z) export in Module, in place of any
%   that were loaded there before. Their helpers come with them, so Module should
%   serve nothing else.
%
%   @error existence_error(cost_relations, Status) if the analysis ended before it had any.

maxcore_load(Result, Module) :-
    must_be(atom, Module),
    program(Result, System, Bound),
    load_program(System, Bound, none, Module).

program(Result, System, Bound) :-
    must_be(dict, Result),
    (   get_dict(program, Result, program(System, Bound))
    ->  true
    ;   domain_error(maxcore_result, Result)
    ),
    (   System == none
    ->  get_dict(status, Result, Status),
        existence_error(cost_relations, Status)
    ;   true
    ).

%!  maxcore_export(+Result:dict, +Format, -Text:string) is det.
%
%   Text is what `--emit` writes. Format is clp(Module) or `ces`.
%
%   @error representation_error(ces) for a cost that the format cannot express.

maxcore_export(Result, Format, Text) :-
    program(Result, System, Bound),
    must_be(nonvar, Format),
    (   Format = clp(Module)
    ->  must_be(atom, Module),
        clp_text(System, Bound, Module, Text)
    ;   Format == ces
    ->  ces_text(System, Written),
        (   Written = refused(Reason)
        ->  throw(error(representation_error(ces), context(maxcore_export/3, Reason)))
        ;   Text = Written
        )
    ;   domain_error(export_format, Format)
    ).
