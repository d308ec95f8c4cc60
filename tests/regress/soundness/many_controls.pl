% The control inputs have a million combinations of known values.
% expect: O(n)
variables([
    control(a), control(b), control(c), control(d), control(e),
    control(f), control(g), control(h), control(i), control(j),
    control(k), control(l), control(m), control(n), control(o),
    control(p), control(q), control(r), control(s), control(t)]).
relation(flags, [a,b,c,d,e,f,g,h,i,j,k,l,m,n,o,p,q,r,s,t,x], [], []).
flags(_,B,C,D,E,F,G,H,I,J,K,L,M,N,O,P,Q,R,S,T,X, Cost) :- X #> 0, Y #= X - 1,
    flags(1,B,C,D,E,F,G,H,I,J,K,L,M,N,O,P,Q,R,S,T,Y, Rest), Cost #= Rest + 1.
flags(A,_,C,D,E,F,G,H,I,J,K,L,M,N,O,P,Q,R,S,T,X, Cost) :- X #> 0, Y #= X - 1,
    flags(A,1,C,D,E,F,G,H,I,J,K,L,M,N,O,P,Q,R,S,T,Y, Rest), Cost #= Rest + 1.
flags(A,B,_,D,E,F,G,H,I,J,K,L,M,N,O,P,Q,R,S,T,X, Cost) :- X #> 0, Y #= X - 1,
    flags(A,B,1,D,E,F,G,H,I,J,K,L,M,N,O,P,Q,R,S,T,Y, Rest), Cost #= Rest + 1.
flags(A,B,C,_,E,F,G,H,I,J,K,L,M,N,O,P,Q,R,S,T,X, Cost) :- X #> 0, Y #= X - 1,
    flags(A,B,C,1,E,F,G,H,I,J,K,L,M,N,O,P,Q,R,S,T,Y, Rest), Cost #= Rest + 1.
flags(A,B,C,D,_,F,G,H,I,J,K,L,M,N,O,P,Q,R,S,T,X, Cost) :- X #> 0, Y #= X - 1,
    flags(A,B,C,D,1,F,G,H,I,J,K,L,M,N,O,P,Q,R,S,T,Y, Rest), Cost #= Rest + 1.
flags(A,B,C,D,E,_,G,H,I,J,K,L,M,N,O,P,Q,R,S,T,X, Cost) :- X #> 0, Y #= X - 1,
    flags(A,B,C,D,E,1,G,H,I,J,K,L,M,N,O,P,Q,R,S,T,Y, Rest), Cost #= Rest + 1.
flags(A,B,C,D,E,F,_,H,I,J,K,L,M,N,O,P,Q,R,S,T,X, Cost) :- X #> 0, Y #= X - 1,
    flags(A,B,C,D,E,F,1,H,I,J,K,L,M,N,O,P,Q,R,S,T,Y, Rest), Cost #= Rest + 1.
flags(A,B,C,D,E,F,G,_,I,J,K,L,M,N,O,P,Q,R,S,T,X, Cost) :- X #> 0, Y #= X - 1,
    flags(A,B,C,D,E,F,G,1,I,J,K,L,M,N,O,P,Q,R,S,T,Y, Rest), Cost #= Rest + 1.
flags(A,B,C,D,E,F,G,H,_,J,K,L,M,N,O,P,Q,R,S,T,X, Cost) :- X #> 0, Y #= X - 1,
    flags(A,B,C,D,E,F,G,H,1,J,K,L,M,N,O,P,Q,R,S,T,Y, Rest), Cost #= Rest + 1.
flags(A,B,C,D,E,F,G,H,I,_,K,L,M,N,O,P,Q,R,S,T,X, Cost) :- X #> 0, Y #= X - 1,
    flags(A,B,C,D,E,F,G,H,I,1,K,L,M,N,O,P,Q,R,S,T,Y, Rest), Cost #= Rest + 1.
flags(A,B,C,D,E,F,G,H,I,J,_,L,M,N,O,P,Q,R,S,T,X, Cost) :- X #> 0, Y #= X - 1,
    flags(A,B,C,D,E,F,G,H,I,J,1,L,M,N,O,P,Q,R,S,T,Y, Rest), Cost #= Rest + 1.
flags(A,B,C,D,E,F,G,H,I,J,K,_,M,N,O,P,Q,R,S,T,X, Cost) :- X #> 0, Y #= X - 1,
    flags(A,B,C,D,E,F,G,H,I,J,K,1,M,N,O,P,Q,R,S,T,Y, Rest), Cost #= Rest + 1.
flags(A,B,C,D,E,F,G,H,I,J,K,L,_,N,O,P,Q,R,S,T,X, Cost) :- X #> 0, Y #= X - 1,
    flags(A,B,C,D,E,F,G,H,I,J,K,L,1,N,O,P,Q,R,S,T,Y, Rest), Cost #= Rest + 1.
flags(A,B,C,D,E,F,G,H,I,J,K,L,M,_,O,P,Q,R,S,T,X, Cost) :- X #> 0, Y #= X - 1,
    flags(A,B,C,D,E,F,G,H,I,J,K,L,M,1,O,P,Q,R,S,T,Y, Rest), Cost #= Rest + 1.
flags(A,B,C,D,E,F,G,H,I,J,K,L,M,N,_,P,Q,R,S,T,X, Cost) :- X #> 0, Y #= X - 1,
    flags(A,B,C,D,E,F,G,H,I,J,K,L,M,N,1,P,Q,R,S,T,Y, Rest), Cost #= Rest + 1.
flags(A,B,C,D,E,F,G,H,I,J,K,L,M,N,O,_,Q,R,S,T,X, Cost) :- X #> 0, Y #= X - 1,
    flags(A,B,C,D,E,F,G,H,I,J,K,L,M,N,O,1,Q,R,S,T,Y, Rest), Cost #= Rest + 1.
flags(A,B,C,D,E,F,G,H,I,J,K,L,M,N,O,P,_,R,S,T,X, Cost) :- X #> 0, Y #= X - 1,
    flags(A,B,C,D,E,F,G,H,I,J,K,L,M,N,O,P,1,R,S,T,Y, Rest), Cost #= Rest + 1.
flags(A,B,C,D,E,F,G,H,I,J,K,L,M,N,O,P,Q,_,S,T,X, Cost) :- X #> 0, Y #= X - 1,
    flags(A,B,C,D,E,F,G,H,I,J,K,L,M,N,O,P,Q,1,S,T,Y, Rest), Cost #= Rest + 1.
flags(A,B,C,D,E,F,G,H,I,J,K,L,M,N,O,P,Q,R,_,T,X, Cost) :- X #> 0, Y #= X - 1,
    flags(A,B,C,D,E,F,G,H,I,J,K,L,M,N,O,P,Q,R,1,T,Y, Rest), Cost #= Rest + 1.
flags(A,B,C,D,E,F,G,H,I,J,K,L,M,N,O,P,Q,R,S,_,X, Cost) :- X #> 0, Y #= X - 1,
    flags(A,B,C,D,E,F,G,H,I,J,K,L,M,N,O,P,Q,R,S,1,Y, Rest), Cost #= Rest + 1.
flags(_,_,_,_,_,_,_,_,_,_,_,_,_,_,_,_,_,_,_,_,X, 0) :- X #=< 0.
