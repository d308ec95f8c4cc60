:- module(maxcore_source,
          [ text_items/2,               % +Text, -Items
            in_item/2                   % +Item, :Goal
          ]).
:- use_module(library(apply), [exclude/3, partition/4]).
:- use_module(library(error), [is_of_type/2]).
:- use_module(library(lists), [member/2]).
:- use_module(clauses, [clause_format/1, op(_, _, _)]).
:- use_module(form, [refuse/3]).

/** <module> The terms of a file of clauses, read as data

Nothing is loaded, expanded or called. A directive that cannot change what the
clauses mean is skipped, and any other is refused.

An _item_ is item(Term, Names, Line:Offset), where Term is a declaration or
`Head :- Body`. Bad input throws bad_input(Line:Offset, Message). Offset
counts the characters from the start of the text.
*/

:- meta_predicate in_item(+, 0).

% So that the rest of CLP(Z) is refused by name, and not as a syntax error.
:- op(760, yfx, #<==>).
:- op(750, xfy, #==>).
:- op(750, yfx, #<==).
:- op(740, yfx, #\/).
:- op(720, yfx, #/\).
:- op(710, fy, #\).
:- op(700, xfx, ins).

%!  text_items(+Text:string, -Items:list) is det.
%
%   Items are the declarations and the clauses of Text, without the predicates
%   that it declares as support.

text_items(Text, Items) :-
    setup_call_cleanup(open_string(Text, In), read_items(In, All), close(In)),
    findall(Indicator,
            (   member(item(support(Indicators), _, _), All),
                member(Indicator, Indicators)
            ;   member(Indicator, [source_lines/1, choose/1, unless/1, closed_form/2])
            ),
            Support),
    exclude(defines_one_of(Support), All, Items),
    forall(( member(Item, Items), Item = item(relation(Name, _, _, _), _, _) ),
           in_item(Item, not_support(Name, Support))).

defines_one_of(Indicators, item((Head :- _), _, _)) :-
    functor(Head, Name, Arity),
    memberchk(Name/Arity, Indicators).

not_support(Name, Support) :-
    (   memberchk(Name/_, Support)
    ->  refuse("~w is declared as support too", [Name], [])
    ;   true
    ).

%!  in_item(+Item, :Goal) is semidet.
%
%   Gives a refusal by Goal the position of Item, and the head of its clause.

in_item(item(Term, Names, Position), Goal) :-
    catch(Goal, refused(Reason), bad_item(Term, Names, Position, Reason)).

bad_item(Term, Names, Position, Reason) :-
    (   nonvar(Term),
        Term = (Head :- _)
    ->  format(string(Message), "the clause for ~W is outside the form: ~w",
               [ Head, [quoted(true), variable_names(Names), spacing(next_argument), max_depth(12)],
                 Reason
               ])
    ;   Message = Reason
    ),
    throw(bad_input(Position, Message)).

read_items(In, Items) :-
    catch(read_term(In, Term,
                    [ module(maxcore_source), variable_names(Names), term_position(Start),
                      quasi_quotations(Quotations), double_quotes(string)
                    ]),
          error(syntax_error(What), stream(_, Line, _, Offset)),
          bad_syntax(What, Line:Offset)),
    (   Term == end_of_file
    ->  Items = []
    ;   stream_position_data(line_count, Start, Line),
        stream_position_data(char_count, Start, Offset),
        in_item(item(Term, Names, Line:Offset), classified(Term, Names, Quotations, Kept)),
        (   Kept == skipped
        ->  Items = More
        ;   Items = [item(Kept, Names, Line:Offset)|More]
        ),
        read_items(In, More)
    ).

bad_syntax(What, Position) :-
    functor(What, Name, _),
    atomic_list_concat(Words, '_', Name),
    atomic_list_concat(Words, ' ', Cause),
    format(string(Message), "syntax error: ~w", [Cause]),
    throw(bad_input(Position, Message)).

classified(Term, Names, Quotations, Kept) :-
    (   Quotations \== []
    ->  refuse("a quasi quotation is outside the form", [], [])
    ;   \+ callable(Term)
    ->  refuse("~w is not a clause", [Term], Names)
    ;   ( Term = (:- Directive) ; Term = (?- Directive) )
    ->  (   harmless(Pattern),
            subsumes_term(Pattern, Directive)
        ->  Kept = skipped
        ;   refuse("the directive ~w is outside the form", [Directive], Names)
        )
    ;   declaration(Term, Test, Shape)
    ->  (   ground(Term),
            call(Test)
        ->  Kept = Term
        ;   format(string(Format), "~~w should be ~w", [Shape]),
            refuse(Format, [Term], Names)
        )
    ;   Term = (Head :- _)
    ->  check_head(Head, Names),
        Kept = Term
    ;   check_head(Term, Names),
        Kept = (Term :- true)
    ).

harmless(module(_, _)).
harmless(use_module(library(_))).
harmless(use_module(library(_), _)).
harmless(encoding(utf8)).
harmless(discontiguous(_)).
harmless(dynamic(_)).
harmless(public(_)).
harmless(style_check(_)).
harmless(set_prolog_flag(clpfd_goal_expansion, _)).
harmless(create_prolog_flag(clpfd_goal_expansion, _, _)).

check_head(Head, Names) :-
    (   callable(Head),
        \+ ( compound(Head), compound_name_arity(Head, _, 0) ),
        functor(Head, Name, Arity),
        atom(Name),
        \+ ( Arity =:= 2, current_op(_, _, maxcore_source:Name) ),
        \+ declaration(Head, _, _)
    ->  true
    ;   refuse("~w cannot be the head of a cost predicate", [Head], Names)
    ).

declaration(clp_format(Version), clause_format(Version), Shape) :-
    clause_format(Known),
    format(string(Shape), "clp_format(~d), the only version that this maxcore-clp reads", [Known]).
declaration(entry(Name), atom(Name), "entry(Name)").
declaration(variables(Declared), distinct_variables(Declared),
            "a list of distinct names, each perhaps inside rank/1 or control/1").
declaration(relation(Name, Ins, Outs, Info), relation_declared(Name, Ins, Outs, Info),
            "relation(Name, InputNames, OutputNames, Info), with distinct names in each list").
declaration(assumption(Text), string(Text), "assumption(String)").
declaration(abstracted, true, "abstracted").
declaration(support(Indicators), is_list(Indicators), "a list of Name/Arity").

distinct_variables(Declared) :-
    is_list(Declared),
    partition(atom, Declared, Plain, Others),
    findall(Name, ( member(Other, Others), memberchk(Other, [rank(Name), control(Name)]) ),
            Names, Plain),
    distinct_names(Names),
    length(Declared, Count),
    length(Names, Count).

distinct_names(Names) :-
    is_of_type(list(atom), Names),
    sort(Names, Sorted),
    length(Names, Count),
    length(Sorted, Count).

relation_declared(Name, Ins, Outs, Info) :-
    atom(Name),
    distinct_names(Ins),
    distinct_names(Outs),
    is_list(Info),
    forall(member(Item, Info), info(Item)).

info(location(Text)) :- string(Text).
info(phase(Text)) :- string(Text).
info(purpose(Text)) :- string(Text).
info(line(Line)) :- is_of_type(between(0, 0x7fffffff), Line).
