:- module(maxcore_argument,
          [ loop_argument/6             % +Context, +Frame, +Loop, +Head, +Figures, -Notes
          ]).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(lists), [member/2]).
:- use_module('../formula').
:- use_module('../poly').
:- use_module(context).
:- use_module(loops).
:- use_module(passes, [passes/4]).
:- use_module(peak, [peak_after_any/4]).
:- use_module(program).
:- use_module(recursion, [branches/1]).

/** <module> The argument for the bound of one loop, in words

The solver remembers by which method it counted each loop. This module, which is
loaded only when an explanation is asked for, words those reasons and the sizes
that they rest on.
*/

%!  loop_argument(+Context, +Frame, +Loop, +Head:integer, +Figures, -Notes:list(pair)) is det.
%
%   Notes are Label-Text, in the order of the argument. Frame and Figures are as in
%   report.pl.

loop_argument(Context, Frame, Loop, Head, Figures, Notes) :-
    context_program(Context, Program),
    program_names(Program, Names),
    findall(Label-Text,
            ( note(Context, Frame, Loop, Figures, Label, Words),
              maplist(word_text(Head, Names), Words, Pieces),
              atomic_list_concat(Pieces, Atom),
              atom_string(Atom, Text)
            ),
            Notes).

%   A word is a text, a formula, or a function that depends on the node.

word_text(Head, Names, Word, Text) :-
    (   Word = formula(Formula)
    ->  formula_text(Formula, Names, Text)
    ;   Word = function(Functions)
    ->  memberchk(Head-Function, Functions),
        formula_text(Function, Names, Text)
    ;   Text = Word
    ).

note(_, _, Loop, _, "",
     ["(what a multiphase ranking function allows from the entry; it need not fall itself)"]) :-
    loop_rank(Loop, rank(_, _, [start(_, _, [_, _|_])|_])).
note(Context, callee(Node), _, _, "scope",
     ["one call that starts at ", Place, "; below, the inputs are the values there"]) :-
    context_program(Context, Program),
    node_info(Program, Node, Info),
    (   memberchk(line(Line), Info),
        Line > 0
    ->  format(string(Place), "line ~d", [Line])
    ;   memberchk(location(Place), Info)
    ).
note(Context, _, Loop, _, "on entry", Words) :-
    size(Context, Loop, Words).
note(Context, _, Loop, Figures, Label, Words) :-
    (   branches(Loop)
    ->  tree_note(Context, Loop, Label, Words)
    ;   count_note(Context, Loop, Figures, Label, Words)
    ).
note(_, _, Loop, figures(_, InTotal, Cost), "cost", ["at most ", formula(Cost)|More]) :-
    Cost \== none,
    Cost \== InTotal,
    (   branches(Loop)
    ->  More = [", for the whole tree of calls"]
    ;   loop_children(Loop, [_|_])
    ->  More = [", with what is nested in it"]
    ;   loop_edges(Loop, Edges),
        member(Edge, Edges),
        edge_rule(Edge, rule(_, [_|_], _, _))
    ->  More = [", with its calls"]
    ;   More = []
    ).

count_note(Context, Loop, figures(Each, InTotal, _), Label, Words) :-
    outermost_loop(Context, Loop, Outermost),
    (   loop_parent(Loop, 0)
    ->  counted(Context, Loop, Loop, "in total", Each, Label, Words)
    ;   (   counted(Context, Loop, Loop, "for each entry", Each, Label, Words)
        ;   counted(Context, Outermost, Loop, "in total", InTotal, Label, Words)
        )
    ).

counted(_, _, _, Label, Count, Label, ["at most ", formula(Count), " iterations"]) :-
    Count \== none.
counted(Context, Scope, Loop, _, Count, "because", Words) :-
    Count \== none,
    loop_id(Scope, ScopeId),
    loop_id(Loop, Id),
    recall(Context, reason(ScopeId, Id), Reason),
    reason(Reason, Words).

tree_note(Context, Loop, Label, Words) :-
    passes(Context, Loop, Loop, Passes),
    formula_tidy(Passes, Depth),
    counted(Context, Loop, Loop, "on one path", Depth, Label, Words).
tree_note(Context, Loop, Label, Words) :-
    loop_id(Loop, Id),
    recall(Context, forks(Id), Forks-Reason),
    formula_tidy(Forks, Tidy),
    (   Label = "calls that fork",
        Words = ["at most ", formula(Tidy)]
    ;   Label = "because",
        reason(Reason, Words)
    ).

%   A count that is just the ranking function on entry needs no reason.

reason(potential(Functions),
       [ "they are paid from the potential ", function(Functions),
         ", so they number at most its start value plus all that is added to it"
       ]).
reason(logarithm(Way, Base, Functions),
       [ function(Functions), " is at least 1, and ", Way, " by a factor of at least ",
         formula([[]-Base]), " in each one"
       ]).
reason(closed_form(Local),
       [ "by the closed form of its updates, its guard fails within ", formula(Tidy),
         " iterations, in terms of the values on entry"
       ]) :-
    formula_tidy(Local, Tidy).
reason(entries, ["that is the sum of the ranking function over all entries"]).
reason(visits, ["that is the number of entries times the iterations for each"]).
reason(budget(Functions),
       ["the calls share the budget ", function(Functions), ", and each fork spends some"]).
reason(depth(Width, Depth),
       ["a call forks into at most ", Width, ", at most ", formula(Tidy), " times on one path"]) :-
    formula_tidy(Depth, Tidy).

%   Each variable of the ranking function is bounded on the side that matters.

size(Context, Loop, [formula([[Var]-1]), Relation|Words]) :-
    loop_rank(Loop, rank(_, _, Starts)),
    findall(Var-Sign,
            ( member(start(_, _, Polys), Starts),
              member(Poly, Polys),
              member([Var]-Coefficient, Poly),
              integer(Var),
              Sign is sign(Coefficient)
            ),
            Found),
    sort(Found, Sides),
    member(Var-Sign, Sides),
    findall(Entry, ( member(start(Entry, _, Polys), Starts), mentions(Polys, Var) ), Entries),
    peak_after_any(Context, Entries, [[Var]-Sign], Peak),
    formula_tidy(Peak, Tidy),
    poly_scale(Sign, Tidy, Limit),
    (   Sign > 0
    ->  Relation = " is at most "
    ;   Relation = " is at least "
    ),
    (   Limit == [[Var]-1]
    ->  Words = ["its input value"]
    ;   Words = [formula(Limit)]
    ).

mentions(Polys, Var) :-
    member(Poly, Polys),
    memberchk([Var]-_, Poly),
    !.
