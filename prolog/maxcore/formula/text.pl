:- module(maxcore_formula_text,
          [ formula_text/3,             % +F, +Names, -Text
            formula_term/3,             % +F, +Names, -Term
            formula_value/3             % +F, +Bindings, -Value
          ]).
:- use_module(library(apply), [foldl/4, maplist/3]).
:- use_module(library(error), [existence_error/2]).
:- use_module('../poly').
:- use_module(shape).
:- use_module(layout).
:- use_module('../formula_eval').

/** <module> Formulas as text, as terms and as numbers */

%!  formula_term(+F, +Names:list(pair), -Term) is det.
%
%   Term writes F out with integers, `+ - * / ^`, nat/1, abs/1, floor/1, ceil/1,
%   log/2 and max of two or more arguments. Names has Variable-Leaf for each
%   variable of F; a Leaf may be unbound.

formula_term(F, Names, Term) :-
    formula_layout(F, Layout),
    named(Names, Layout, Term).

named(Names, Layout, Term) :-
    (   integer(Layout)
    ->  Term = Layout
    ;   Layout = variable(V)
    ->  leaf(V, Names, Term)
    ;   compound_name_arguments(Layout, Name, Layouts),
        maplist(named(Names), Layouts, Terms),
        compound_name_arguments(Term, Name, Terms)
    ).

leaf(V, Names, Leaf) :-
    (   memberchk(V-Found, Names)
    ->  Leaf = Found
    ;   existence_error(variable, V)
    ).

%!  formula_value(+F, +Bindings:list(pair), -Value:integer) is semidet.
%
%   Value is the floor of F at the Variable-Integer pairs of Bindings, and never
%   less. Fails if it is astronomically large.

formula_value(F, Bindings, Value) :-
    sum_term(Bindings, F, Term),
    closed_form_value(Term, Value).

% As formula_term/3, without the cost of a layout.
sum_term(Bindings, F, Term) :-
    foldl(add_term(Bindings), F, 0, Term).

add_term(Bindings, M-C, Sum, Sum+Product) :-
    monomial_powers(M, Powers),
    foldl(times_power(Bindings), Powers, C, Product).

times_power(Bindings, Factor-Exponent, Product, Product*Power) :-
    (   factor_arguments(Factor, Fs)
    ->  maplist(sum_term(Bindings), Fs, Terms),
        once(function_term(Factor, Terms, Term))
    ;   leaf(Factor, Bindings, Term)
    ),
    (   Exponent =:= 1
    ->  Power = Term
    ;   Power = Term^Exponent
    ).

function_term(log(Base, _), [Term], log(Base, Term)).
function_term(pow(Base, _), [Term], Base^Term).
function_term(pow(_, _), [Base, Term], Base^Term).
function_term(Factor, Terms, Term) :-
    compound_name_arity(Factor, Name, 1),
    compound_name_arguments(Term, Name, Terms).

%!  formula_text(+F, +Names:list(pair), -Text:string) is det.
%
%   Text writes F out, with the Variable-Name pairs of Names.

formula_text(F, Names, Text) :-
    formula_layout(F, Layout),
    phrase(text(Layout, 3, Names), Pieces),
    atomic_list_concat(Pieces, Atom),
    atom_string(Atom, Text).

% text(+Layout, +Loosest, +Names): brackets go round an operator above Loosest.
text(Layout, Loosest, Names) -->
    (   { integer(Layout) }
    ->  [Layout]
    ;   { Layout = variable(V) }
    ->  { leaf(V, Names, Name) },
        [Name]
    ;   { operator(Layout, Level, _, _, _) }
    ->  (   { Level > Loosest }
        ->  ['('], operation(Layout, Names), [')']
        ;   operation(Layout, Names)
        )
    ;   { compound_name_arguments(Layout, Function, [First|Others]) },
        [Function, '('], text(First, 3, Names), arguments(Others, Names), [')']
    ).

operation(Layout, Names) -->
    { operator(Layout, _, Left, Symbol, Right-RightLevel) },
    (   { Left = Operand-LeftLevel }
    ->  text(Operand, LeftLevel, Names)
    ;   []
    ),
    [Symbol],
    text(Right, RightLevel, Names).

arguments([], _) -->
    [].
arguments([Layout|Layouts], Names) -->
    [', '], text(Layout, 3, Names), arguments(Layouts, Names).

operator(A+B, 3, A-3, ' + ', B-2).
operator(A-B, 3, A-3, ' - ', B-2).
operator(-A, 3, none, -, A-2).
operator(A*B, 2, A-2, *, B-1).
operator(A/B, 2, A-2, /, B-1).
operator(A^B, 1, A-0, ^, B-0).
