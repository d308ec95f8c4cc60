% A loop with an embedded rank is left in mid-pass, by a clause that recurs twice.
% expect: O(n)
% at: n=1 >= 100
variables([n,i,p,rank(r)]).
relation(f,[n],[],[]).
relation(o,[n,i],[],[]).
relation(h,[n,i,r],[],[]).
relation(b,[n,i,r],[],[]).
f(N,C) :- N #> 0, N #< 2, o(N,1,C).
f(N,0) :- N #=< 0.
o(N,I,C) :- I #> 0, I #< 2, h(N,I,0,C).
h(N,I,R,C) :- b(N,I,R,D), C #= D + 100.
b(N,I,R,C) :- R #>= 1, S #= R-1, h(N,I,S,C).
h(N,I,_,C) :- J #= I-1, I #> 0, o(N,J,C).
b(N,_,_,C) :- N #> 0, M #= N-1, f(M,A), f(M,B), C #= A+B.
