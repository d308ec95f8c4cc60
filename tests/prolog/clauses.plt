:- use_module(library(plunit)).
:- use_module(library(lists)).
:- use_module(library(maxcore), []).
:- use_module('../../prolog/maxcore/engine', [system_crs/2]).
:- use_module('../../prolog/maxcore/export', [clp_text/4]).
:- use_module('../../prolog/maxcore/import', [text_system/2]).

% The equations that the solver sees for the relation Name of a text.
equations(Text, Name, Equations) :-
    text_system(Text, System),
    system_crs(System, crs(_, _, Relations)),
    memberchk(relation(Name, _, _, _, Equations), Relations).

refusal(Text, Line, Message) :-
    text_system(Text, bad_input(Line:_, Message)).

says(Message, Part) :-
    once(sub_string(Message, _, _, _, Part)).

nest("variables([n, i, rank(r), control(exit)]).
      relation(c_go, [n], [], []).
      relation(c_in, [i, r], [exit, i], []).
      c_go(N, C) :- N #\\= 7, R #= max(N, 2*N - 1), c_in(N, R, E, I, C1), I #=< N, E #= 1,
                    c_end(I, C2), C #= C1 + C2 + N^2.
      c_in(I, R, E, J, C) :- I #> 0, R #> 0, U #= I, choose([U]), I1 #= U - 1, R1 #= R - 1,
                             c_in(I1, R1, E, J, C1), C #= C1 + 1.
      c_in(I, _, 1, I, 0) :- unless(U^[I #> 0, U #= I]).
      c_end(_, 3).").

:- begin_tests(equations).

test(definitions_are_substituted,
     Equations == [eq([ge([[]-(-1), [0]-1])], [[]-2],
                      [call(c_f, [[[]-(-2), [0]-1], [[0, 1]-1]], [], [])], [], [1])]) :-
    equations("c_f(X, Y, C) :- C #= D + 2, X #> 0, Z #= W - 1, X - 1 #= W, c_f(Z, X*Y, D).",
              c_f, Equations).
test(head_patterns_become_guards, Guard == [eq([[0]-1]), eq([[1]-(-1), [2]-1])]) :-
    equations("c_f(0, X, X, 0).", c_f, [eq(Guard, _, _, _, _)]).
test(outputs_sizes_and_maxima,
     Calls == [ call(c_in, [[[0]-1], max([[[0]-1], [[]-(-1), [0]-2]])], [t(0), t(1)],
                     [ge([[0]-1, [t(1)]-(-1)]), eq([[]-(-1), [t(0)]-1])]),
                call(c_end, [[[t(1)]-1]], [], [])
              ]) :-
    nest(Text),
    equations(Text, c_go, [eq(_, [[0, 0]-1], Calls, [], _)]).
test(chosen_locals_and_stops, Guard-Stop == Expected) :-
    Expected = [ge([[]-(-1), [1]-1]), ge([[]-(-1), [2]-1]), eq([[1]-(-1), [t(0)]-1])]-
               eq([], [], [], [[[]-1], [[1]-1]], [8]),
    nest(Text),
    equations(Text, c_in, [eq(Guard, _, _, _, _), Stop]).
test(a_size_relation_is_no_guard, Guard-Size == []-[ge([[0]-1])]) :-
    equations("relation(c_g, [x], [], []). relation(c_f, [x], [x], []).
               c_g(X, C) :- c_f(X, _, C), X #>= 0.  c_f(X, X, 0).",
              c_g, [eq(Guard, _, [call(_, _, _, Size)], _, _)]).
test(an_early_constraint_waits_for_its_output, Guard-Size == []-[ge([[t(0)]-1])]) :-
    equations("relation(c_g, [x], [], []). relation(c_f, [x], [x], []).
               c_g(X, C) :- Y #>= 0, c_f(X, Y, C).  c_f(X, X, 0).",
              c_g, [eq(Guard, _, [call(_, _, _, Size)], _, _)]).
test(circular_definition, Guard == [eq([[]-(-2)])]) :-
    equations("c_f(0) :- A #= B + 1, B #= A + 1.", c_f, [eq(Guard, _, _, _, _)]).
test(an_export_gives_its_equations_back, Again == First) :-
    nest(Text),
    text_system(Text, System),
    system_crs(System, First),
    clp_text(System, none, nest, Export),
    text_system(Export, Read),
    system_crs(Read, Again).
test(the_clauses_are_removed, After == Before) :-
    nest(Text),
    text_system(Text, System),
    statistics(modules, Before),
    system_crs(System, _),
    statistics(modules, After).

:- end_tests(equations).

:- begin_tests(form).

refused("c_f(X, C) :-\n shell(X), C #= 1.", 1, "c_f(X, C) is outside the form: shell(X) is neither").
refused("c_f(0).\nc_f(C) :- !, C #= 1.", 2, "! is neither").
refused("c_f(C) :- G, C #= 1, G = 1.", 1, "G is neither").
refused("c_f(X, C) :- ( X #> 0 -> C #= 1 ; C #= 2 ).", 1, "is neither").
refused("c_f(X, 1) :- X #> 0 #\\/ X #< 0.", 1, "is neither").
refused("c_f(X, C) :- C #= X / 2.", 1, "X/2 is not an integer expression").
refused("c_f(X, C) :- C #= 2^X.", 1, "2^X is not an integer expression").
refused("c_f(C) :- C #= 1.5.", 1, "1.5 is not").
refused("c_f(C) :- C #= value([]).", 1, "value([]) is not").
refused("c_f(X, C) :- c_f(X, D), C #= 2*D.", 1, "plus that of each call").
refused("c_f(X, 1) :- c_f(X, _).", 1, "plus that of each call").
refused("c_f(X, C) :- c_f(X, D), c_f(X, _), C #= 2*D.", 1, "plus that of each call").
refused("c_f(X, C) :- c_f(X, C), c_f(X, C).", 1, "plus that of each call").
refused("c_f(X, C) :- c_f(X, D), C #= D + D*X.", 1, "may only be added").
refused("c_f(X, C) :- c_f(X, D), D #< 5, C #= D.", 1, "may only be added").
refused("relation(c_f, [x], [x], []).\nc_f(_, Y, C) :- c_f(Y, Y, C).", 2, "before it is computed").
refused("c_f(X, C) :- C #= (X + 1)^100000.", 1, "too large").
refused("c_f(X, C) :- C #= abs(X)+abs(X)+abs(X)+abs(X)+abs(X)+abs(X)+abs(X).", 1, "64 cases").
refused("c_f(0).\nc_f(0, 0).", 2, "c_f has 1 arguments elsewhere").
refused("main.", 1, "no argument for the cost").
refused("user:c_f(0).", 1, "cannot be the head").
refused("c_f --> [a].", 1, "cannot be the head").
refused("X.", 1, "is not a clause").
refused("c_f(0).\n:- initialization(halt).", 2, "the directive").
refused(":- include(more).", 1, "the directive").
refused("c_f(X) :- X = {|string(Y)||text|}.", 1, "quasi quotation").
refused("clp_format(2).", 1, "clp_format(1), the only version").
refused("variables([x, rank(x)]).", 1, "distinct names").
refused("relation(c_f, [x, x], [], []).", 1, "distinct names").
refused("relation(c_f, [], [], []).\nrelation(c_f, [], [], []).", 2, "declared twice").
refused("support([c_f/1]).\nrelation(c_f, [], [], []).\nc_f(9).", 2, "as support too").
refused("support([g/1]).\ng(9).\nc_f(C) :- g(C).", 3, "g(C) is neither").
refused("c_f(0).\nentry(g).", 2, "the entry g is not").
refused("c_f(_, 0).\nprecondition([X, Y]) :- X #> Y.", 2, "entry's 1 inputs").
refused("c_f(0).\n\nc_f(1", 3, "syntax error").
refused("% nothing", 1, "no cost predicates").

test(refused, [forall(refused(Text, Expected, Part)), Line == Expected]) :-
    refusal(Text, Line, Message),
    assertion(says(Message, Part)).

:- end_tests(form).
