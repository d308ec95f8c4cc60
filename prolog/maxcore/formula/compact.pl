:- module(maxcore_formula_compact,
          [ formula_compact/2,          % +F, -G
            formula_shrink/3,           % +F, +Allowance, -G
            formula_shifts/2            % +F, -Groups
          ]).
:- use_module(library(apply), [convlist/3, foldl/4, include/3, maplist/3]).
:- use_module(library(lists), [last/2]).
:- use_module(library(pairs), [group_pairs_by_key/2]).
:- use_module('../poly').
:- use_module(shape).
:- use_module(coarse).
:- set_prolog_flag(optimise, true).

/** <module> Keeping formulas small

A formula that has outgrown its allowance goes through ever coarser stages until
it fits. The early stages keep its plain polynomials, which a later maximisation
may know more about than about their variables.
*/

%!  formula_compact(+F, -G) is det.
%
%   G >= F has the same growth, and a size that is linear in the number of
%   variables. A small formula stays as it is.

formula_compact(F, G) :-
    formula_shrink(F, 120, G).

%!  formula_shrink(+F, +Allowance:nonneg, -G) is det.
%
%   As formula_compact/2, for a size of Allowance and a little for each variable.

formula_shrink(F, Allowance, G) :-
    formula_size(F, Size),
    (   Size =< Allowance
    ->  G = F
    ;   formula_vars(F, Variables),
        length(Variables, Count),
        Limit is Allowance+6*Count,
        shrink([formula_flat, highest_shifts, formula_absorbed, formula_uniform],
               F, Size, Limit, G)
    ).

shrink(Stages, F, Size, Limit, G) :-
    (   Size > Limit,
        Stages = [Stage|Coarser]
    ->  call(Stage, F, F1),
        formula_size(F1, Size1),
        shrink(Coarser, F1, Size1, Limit, G)
    ;   G = F
    ).

%!  formula_shifts(+F, -Groups:list(pair)) is det.
%
%   Groups has Core-Offsets for the factors nat(Core + Offset) of F that differ
%   from another only by their constant. Offsets is in ascending order.

formula_shifts(F, Groups) :-
    poly_vars(F, Factors),
    convlist(shift, Factors, Shifts),
    msort(Shifts, Sorted),
    group_pairs_by_key(Sorted, All),
    include(several, All, Groups).

shift(nat(F), Core-Offset) :-
    poly_split(F, Offset, Core).

several(_-[_,_|_]).

highest_shifts(F, G) :-
    formula_shifts(F, Groups),
    foldl(raise_group, Groups, Update, []),
    poly_subst(F, Update, G).

raise_group(Core-Offsets, Update, Tail) :-
    maplist(shifted(Core), Offsets, Factors),
    last(Factors, Highest),
    foldl(raise(Highest), Factors, Update, Tail).

shifted(Core, Offset, nat(F)) :-
    poly_add_const(Core, Offset, F).

raise(Highest, Factor, [Factor-[[Highest]-1]|Tail], Tail).
