% No clause applies to a negative Y, and the bound is not negative there.
% expect: O(n)
% at: Y=-3 = 0
square_below(Y, Cost) :- U*U #=< Y, Cost #= U*U.
