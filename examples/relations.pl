% Cost relations written by hand: selection sort scans what is left, and then sorts the rest.
% The first predicate is the entry, and the last argument of each is its cost.
% expect: O(n^2)
:- use_module(library(clpfd)).

selection_sort(N, 0) :-
    N #=< 1.
selection_sort(N, Cost) :-
    N #> 1,
    Rest #= N - 1,
    scan(Rest, Scanning),
    selection_sort(Rest, Sorting),
    Cost #= 1 + Scanning + Sorting.

scan(N, 0) :-
    N #=< 0.
scan(N, Cost) :-
    N #> 0,
    Rest #= N - 1,
    scan(Rest, Later),
    Cost #= 1 + Later.
