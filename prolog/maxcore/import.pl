:- module(maxcore_import,
          [ text_system/2               % +Text, -Result
          ]).
:- use_module(library(apply), [foldl/4, foldl/5, include/3, maplist/2, maplist/3, maplist/4]).
:- use_module(library(lists), [append/2, append/3, list_to_set/2, member/2, nth1/3]).
:- use_module(library(pairs), [group_pairs_by_key/2, pairs_keys/2]).
:- use_module(equations, [declared_crs/3]).
:- use_module(form, [clause_rules/4, refuse/3]).
:- use_module(poly, [poly_var/2]).
:- use_module(source, [in_item/2, text_items/2]).

/** <module> From a file of clauses to a system

What a file does not declare is supplied: the entry is its first predicate, all
arguments but the last are inputs, and the inputs in one position are one
variable. A bound that the file states is not read.
*/

%!  text_system(+Text:string, -Result) is det.
%
%   Result is a system as in maxcore_clauses, or bad_input(Line:Offset, Message).

text_system(Text, Result) :-
    catch(( text_items(Text, Items), items_system(Items, Found) ),
          bad_input(Position, Message),
          Found = bad_input(Position, Message)),
    Result = Found.

items_system(Items, system(Entry, Vars, Relations, Precondition, Assumptions, Flags)) :-
    include(cost_clause, Items, Clauses),
    declarations(Items, Clauses, Written),
    relation_names(Written, Renaming),
    entry_name(Items, Written, Renaming, First),
    declared_variables(Items, Written, Declared),
    maplist(renamed(Renaming), Written, Facts),
    declared_crs([entry(First), variables(Declared)|Facts], crs(_, Vars, Empty), Signatures),
    predicates(Written, Empty, Vars, Known),
    (   memberchk(item(clp_format(_), _, _), Items)
    ->  Origin = exported
    ;   Origin = written
    ),
    maplist(item_rules(predicates(Known, Signatures), Origin), Clauses, Pairs),
    with_rules(Empty, Pairs, Plain),
    get_dict(First, Signatures, Ins),
    precondition(Items, Ins, Precondition),
    entered(Origin, Precondition, First, Plain, Entry, Relations),
    findall(Text, member(item(assumption(Text), _, _), Items), Assumptions),
    (   memberchk(item(abstracted, _, _), Items)
    ->  Flags = [abstracted, imported]
    ;   Flags = [imported]
    ).

cost_clause(item((Head :- _), _, _)) :-
    Head \= precondition(_).

% One relation/4 for each predicate: those that the file declares, then the others.

declarations(Items, Clauses, Declarations) :-
    findall(Name-Item,
            (   member(Item, Items),
                Item = item(relation(Name, _, _, _), _, _)
            ;   member(Item, Clauses),
                Item = item((Head :- _), _, _),
                functor(Head, Name, _)
            ),
            Pairs),
    pairs_keys(Pairs, Repeated),
    list_to_set(Repeated, Names),
    grouped(Pairs, Groups),
    position_names(Names, Groups, Positions),
    maplist(declaration(Groups, Positions), Names, Declarations).

grouped(Pairs, Groups) :-
    keysort(Pairs, Sorted),
    group_pairs_by_key(Sorted, Grouped),
    dict_pairs(Groups, groups, Grouped).

declaration(Groups, Positions, Name, relation(Name, Ins, Outs, Info)) :-
    get_dict(Name, Groups, [First|Others]),
    (   First = item(relation(_, Ins, Outs, Given), _, Line:_)
    ->  true
    ;   First = item((Head :- _), _, Line:_),
        in_item(First, input_count(Head, Count)),
        length(Ins, Count),
        append(Ins, _, Positions),
        Outs = [],
        Given = []
    ),
    atom_string(Name, Location),
    foldl(by_default, [location(Location), line(Line)], Given, Info),
    arity(Ins, Outs, Arity),
    forall(member(Other, Others), in_item(Other, agrees(Other, Name, Arity))).

by_default(Item, Info0, Info) :-
    functor(Item, Key, 1),
    functor(Any, Key, 1),
    (   memberchk(Any, Info0)
    ->  Info = Info0
    ;   append(Info0, [Item], Info)
    ).

input_count(Head, Count) :-
    functor(Head, _, Arity),
    (   Arity > 0
    ->  Count is Arity-1
    ;   refuse("it has no argument for the cost", [], [])
    ).

arity(Ins, Outs, Arity) :-
    length(Ins, Inputs),
    length(Outs, Outputs),
    Arity is Inputs+Outputs+1.

agrees(item(Term, _, _), Name, Arity) :-
    (   Term = relation(_, _, _, _)
    ->  refuse("~w is declared twice", [Name], [])
    ;   Term = (Head :- _),
        functor(Head, _, Arity)
    ->  true
    ;   refuse("~w has ~w arguments elsewhere", [Name, Arity], [])
    ).

% Each position is named after the first variable that a head has there.

position_names(Names, Groups, Positions) :-
    findall(N-Candidate,
            ( member(Name, Names),
              get_dict(Name, Groups, Items),
              Items \= [item(relation(_, _, _, _), _, _)|_],
              member(item((Head :- _), Bindings, _), Items),
              maplist(bind_name, Bindings),
              position_name(Head, N, Candidate)
            ),
            Pairs),
    keysort(Pairs, Sorted),
    group_pairs_by_key(Sorted, Candidates),
    foldl(distinct_name, Candidates, Positions, [], _).

bind_name(Name=named(Name)).

position_name(Head, N, Candidate) :-
    compound(Head),
    compound_name_arity(Head, _, Arity),
    arg(N, Head, Argument),
    N < Arity,
    (   nonvar(Argument),
        Argument = named(Name),
        atom(Name),
        \+ sub_atom(Name, 0, _, _, '_')
    ->  Candidate = Argument
    ;   Candidate = unnamed
    ).

distinct_name(N-Candidates, Name, Taken, [Name|Taken]) :-
    (   member(named(Name), Candidates)
    ;   between(N, inf, Number),
        atom_concat('X', Number, Name)
    ),
    \+ memberchk(Name, Taken),
    !.

declared_variables(Items, Declarations, Declared) :-
    (   only_declaration(Items, variables(Given), _)
    ->  true
    ;   Given = []
    ),
    maplist(bare_name, Given, Known),
    findall(Name,
            ( member(relation(_, Ins, Outs, _), Declarations),
              ( member(Name, Ins) ; member(Name, Outs) )
            ),
            Used),
    append(Known, Used, Repeated),
    list_to_set(Repeated, All),
    append(Known, Added, All),
    append(Given, Added, Declared).

bare_name(Declared, Name) :-
    (   compound(Declared)
    ->  arg(1, Declared, Name)
    ;   Name = Declared
    ).

only_declaration(Items, Declaration, Item) :-
    Item = item(Declaration, _, _),
    findall(Item, member(Item, Items), [Item|Others]),
    (   Others = [Second|_]
    ->  functor(Declaration, Name, Arity),
        in_item(Second, refuse("~w is declared twice", [Name/Arity], []))
    ;   true
    ).

% A relation's name starts with "c_", which keeps it apart from the predicates of Prolog.

relation_names(Declarations, Renaming) :-
    findall(Name, member(relation(Name, _, _, _), Declarations), Names),
    foldl(relation_name, Names, Pairs, Names, _),
    dict_pairs(Renaming, renaming, Pairs).

relation_name(Name, Name-New, Taken, [New|Taken]) :-
    (   sub_atom(Name, 0, _, _, c_)
    ->  New = Name
    ;   atom_concat(c_, Name, Base),
        unused_name(Base, Taken, New)
    ).

unused_name(Base, Taken, Name) :-
    (   Name = Base
    ;   between(2, inf, N),
        atomic_list_concat([Base, '_', N], Name)
    ),
    \+ memberchk(Name, Taken),
    !.

renamed(Renaming, relation(Name, Ins, Outs, Info), relation(New, Ins, Outs, Info)) :-
    get_dict(Name, Renaming, New).

entry_name(Items, Declarations, Renaming, Entry) :-
    (   only_declaration(Items, entry(Name), Item)
    ->  (   get_dict(Name, Renaming, Entry)
        ->  true
        ;   in_item(Item, refuse("the entry ~w is not a cost predicate of this file", [Name], []))
        )
    ;   Declarations == []
    ->  throw(bad_input(1:0, "there are no cost predicates"))
    ;   once(( member(item((Head :- _), _, _), Items), Head \= precondition(_) )),
        functor(Head, Name, _)
    ->  get_dict(Name, Renaming, Entry)
    ;   Declarations = [relation(Name, _, _, _)|_],
        get_dict(Name, Renaming, Entry)
    ).

predicates(Written, Relations, Vars, Known) :-
    Table =.. [vars|Vars],
    maplist(predicate(Table), Written, Relations, Pairs),
    dict_pairs(Known, known, Pairs).

predicate(Table, relation(Name, _, _, _), relation(New, Ins, Outs, _, _),
          Name-predicate(New, Arity, Roles)) :-
    arity(Ins, Outs, Arity),
    maplist(role(Table), Ins, Roles).

role(Table, Id, Role) :-
    I is Id+1,
    arg(I, Table, var(_, _, Role)).

item_rules(Predicates, Origin, Item, Relation-Rules) :-
    Item = item((Head :- Body), Names, Line:_),
    functor(Head, Name, _),
    Predicates = predicates(Known, _),
    get_dict(Name, Known, predicate(Relation, _, _)),
    in_item(Item, clause_rules(Predicates, (Head :- Body), Names, Read)),
    maplist(with_line(Origin, Line), Read, Rules).

with_line(Origin, Line, Rule0, Rule) :-
    (   Origin == written,
        Rule0 = rule(eq(Guard, Cost, Calls, Outputs, []), Unless, Locals)
    ->  Rule = rule(eq(Guard, Cost, Calls, Outputs, [Line]), Unless, Locals)
    ;   Rule = Rule0
    ).

with_rules(Empty, Pairs, Relations) :-
    grouped(Pairs, Groups),
    maplist(relation_with_rules(Groups), Empty, Relations).

relation_with_rules(Groups, relation(Name, Ins, Outs, Info, _),
                    relation(Name, Ins, Outs, Info, Rules)) :-
    (   get_dict(Name, Groups, Lists)
    ->  append(Lists, Rules)
    ;   Rules = []
    ).

% The clauses of precondition/1 are read as those of a relation that costs nothing.

precondition(Items, Ins, Precondition) :-
    findall(Case,
            ( member(Item, Items),
              Item = item((precondition(Inputs) :- Body), Names, _),
              in_item(Item, precondition_cases(Inputs, Body, Names, Ins, Cases)),
              member(Case, Cases)
            ),
            All),
    (   memberchk([], All)
    ->  Precondition = []
    ;   Precondition = All
    ).

precondition_cases(Inputs, Body, Names, Ins, Cases) :-
    length(Ins, Count),
    Arity is Count+1,
    (   is_list(Inputs),
        length(Inputs, Count),
        append(Inputs, [0], Arguments),
        Head =.. [precondition|Arguments],
        Predicates = predicates(_{precondition:predicate(precondition, Arity, [])},
                                _{precondition:Ins}),
        clause_rules(Predicates, (Head :- Body), Names, Rules),
        maplist(plain_guard, Rules, Cases)
    ->  true
    ;   refuse("it must be constraints on a list of the entry's ~w inputs", [Count], [])
    ).

plain_guard(rule(eq(Guard, _, [], _, _), [], []), Guard).

% Nothing calls the entry of a system, it has no outputs, and it checks the precondition.

entered(Origin, Precondition, First, Relations0, Entry, Relations) :-
    memberchk(relation(First, Ins, Outs, Info, _), Relations0),
    (   Outs == [],
        ( Origin == exported ; Precondition == [] ),
        \+ called(First, Relations0)
    ->  Entry = First,
        Relations = Relations0
    ;   findall(Name, member(relation(Name, _, _, _, _), Relations0), Taken),
        unused_name(c_start, Taken, Entry),
        maplist(poly_var, Ins, Args),
        findall(t(N), ( nth1(I, Outs, _), N is I-1 ), Results),
        findall('Result', member(_, Outs), Locals),
        findall(rule(eq(Guard, [], [call(First, Args, Results, [])], [], []), [], Locals),
                ( Precondition == [], Guard = [] ; member(Guard, Precondition) ),
                Rules),
        memberchk(line(Line), Info),
        Relations = [relation(Entry, Ins, [], [location("start"), line(Line)], Rules)|Relations0]
    ).

called(Name, Relations) :-
    member(relation(_, _, _, _, Rules), Relations),
    member(rule(eq(_, _, Calls, _, _), _, _), Rules),
    memberchk(call(Name, _, _, _), Calls).
