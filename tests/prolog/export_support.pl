:- module(export_support,
          [ koat/2,                     % +Rules, -Source
            loaded/2,                   % +Source, +Options
            ask/1,                      % +Goal
            costs/2,                    % +Inputs, -Costs
            text_terms/2                % +Text, -Terms
          ]).
:- use_module(library(maxcore)).

/** <module> Programs for the tests of exports and of library(maxcore) */

%!  koat(+Rules:list(string), -Source) is det.
%
%   The system starts at the first rule's symbol, and its rules start on line 2.

koat(Rules, text(Text)) :-
    atomic_list_concat(Rules, '\n', Joined),
    format(string(Text), "(STARTTERM CONSTRUCTOR-BASED) (RULES~n~w~n)", [Joined]).

%!  loaded(+Source, +Options:list) is det.
%
%   Loads the cost predicates of Source, or of a list of rules, for ask/1.

loaded(Rules, Options) :-
    (   is_list(Rules)
    ->  koat(Rules, Source)
    ;   Source = Rules
    ),
    maxcore_analyse(Source, Result, Options),
    maxcore_load(Result, under_test).

%!  ask(+Goal) is nondet.

ask(Goal) :-
    strip_module(under_test:Goal, Module, Plain),
    call(Module:Plain).

%!  costs(+Inputs:list(integer), -Costs:list(integer)) is det.

costs(Inputs, Costs) :-
    findall(Cost, ask(cost(Inputs, Cost)), Unsorted),
    msort(Unsorted, Costs).

%!  text_terms(+Text:string, -Terms:list) is det.

text_terms(Text, Terms) :-
    setup_call_cleanup(open_string(Text, In), stream_terms(In, Terms), close(In)).

stream_terms(In, Terms) :-
    read_term(In, Term, []),
    (   Term == end_of_file
    ->  Terms = []
    ;   Terms = [Term|More],
        stream_terms(In, More)
    ).
