:- use_module(library(plunit)).
:- use_module(library(clpfd)).
:- use_module(library(lists)).
:- use_module(library(thread)).
:- use_module(library(time)).
:- use_module(library(maxcore)).
:- use_module(export_support).

analysed(Rules, Options, Result) :-
    koat(Rules, Source),
    maxcore_analyse(Source, Result, Options).

stride(["start(x, y) -> f(x, y)", "f(x, y) -> f(x - y, y) :|: x > 0"]).

% The inner loop lowers the outer loop's variable.
nest([ "start(x, y) -> outer(x, y)",
       "outer(x, y) -> inner(x - 1, x) :|: x > 0",
       "inner(x, y) -> inner(x - 1, y - 1) :|: y > 0 && u > 0",
       "inner(x, y) -> inner(x, y - 1) :|: y > 0",
       "inner(x, y) -> outer(x, y) :|: y <= 0"
     ]).

% Enough loops to keep the analysis busy for a while.
many_loops(Rules) :-
    findall(Rule,
            ( between(1, 1000, N),
              Next is N+1,
              (   format(string(Rule), "l~d(x, y, z) -> l~d(z, y + x, z) :|: x <= 0", [N, Next])
              ;   format(string(Rule), "l~d(x, y, z) -> l~d(x - 1, y + 1, z) :|: x > 0", [N, N])
              )
            ),
            Rules).

:- begin_tests(analysis).

test(result, Found == bounded-[x]-o(n)-1-[[]]) :-
    analysed(["start(x) -> f(x)", "f(x) -> f(x - 1) :|: x > 0"], [], Result),
    _{status:Status, variables:Variables, complexity:Class, degree:Degree, precondition:Pre,
      bound:Bound, loops:[Loop]} :< Result,
    assertion(Bound == nat(x)+1),
    assertion(_{location:f, iterations:nat(x)} :< Loop),
    Found = Status-Variables-Class-Degree-Pre.
test(assume, Status-Precondition == conditional-[[y #>= 2]]) :-
    stride(Rules),
    analysed(Rules, [assume("y >= 2")], Result),
    _{status:Status, precondition:Precondition} :< Result.
test(unknown, Bound-Class == none-none) :-
    analysed(["start(x) -> f(x)", "f(x) -> f(x)"], [], Result),
    _{status:unknown, bound:Bound, complexity:Class, message:Message} :< Result,
    string(Message).
test(file, Class == o(n^2)) :-
    maxcore_analyse('examples/aaron3.koat', Result),
    get_dict(complexity, Result, Class).
test(ari, Class == o(n)) :-
    maxcore_analyse(text("(format LCTRS) (theory Ints) (fun s (-> Int Int)) (fun f (-> Int Int))
                          (entrypoint s) (rule (s x) (f x)) (rule (f x) (f (- x 1)) :guard (> x 0))"),
                    Result),
    get_dict(complexity, Result, Class).
test(each_function_of_c, Found == [one-o(1), down-o(n)]) :-
    findall(Function-Class,
            ( maxcore_analyse(text("void one(void) {} void down(int n) { while (n > LOW) n--; }"),
                              Result, [format(c), define('LOW=0')]),
              _{function:Function, complexity:Class} :< Result
            ),
            Found).
test(a_stated_bound_is_not_trusted, Class == o(n)) :-
    maxcore_analyse(text("closed_form([_], 1).
                          f(X, C) :- X #> 0, Y #= X - 1, f(Y, D), C #= D + 1.
                          f(X, 0) :- X #=< 0."), Result),
    get_dict(complexity, Result, Class).
test(a_rank_is_not_trusted, Bound == none) :-
    maxcore_analyse(text("variables([x, rank(r)]).
                          relation(s, [x], [], []). relation(f, [x, r], [], []).
                          s(X, C) :- f(X, 5, C).
                          f(X, R, C) :- R1 #= R - 1, f(X, R1, D), C #= D + 1.
                          f(_, _, 0)."), Result),
    get_dict(bound, Result, Bound).
test(big_integers, Bound == Big) :-
    Big is 7^60,
    format(string(Rule), "start(x) -{~d}> done(x)", [Big]),
    analysed([Rule], [], Result),
    get_dict(bound, Result, Bound).

:- end_tests(analysis).

:- begin_tests(errors).

test(missing_file, error(existence_error(source_sink, 'no such.koat'))) :-
    maxcore_analyse('no such.koat', _).
test(bad_input, Line == 3) :-
    catch(analysed(["start(x) -> f(x)", "f(x) -> -> f(x)"], [], _),
          error(syntax_error(_), file(_, Line, _, _)),
          true).
test(bad_option, error(domain_error(maxcore_option, speed(9)))) :-
    maxcore_analyse(text(""), _, [speed(9)]).
test(bad_assumption, [forall(member(Condition, ["w > 0", "y > 0 && y < 0"])),
                      error(domain_error(assumption, _))]) :-
    stride(Rules),
    analysed(Rules, [assume(Condition)], _).
test(unknown_predicate, error(existence_error(cost_predicate, c_none))) :-
    stride(Rules),
    loaded(Rules, []),
    symbolic_bound(under_test:c_none, _).

:- end_tests(errors).

:- begin_tests(isolation).

test(timeout_then_the_same_answer, Again == First) :-
    nest(Rules),
    analysed(Rules, [], First),
    many_loops(Many),
    analysed(Many, [timeout(0.2)], Cut),
    assertion(get_dict(status, Cut, timeout)),
    analysed(Rules, [], Again).
test(interrupt_then_the_same_answer, Again == First) :-
    nest(Rules),
    analysed(Rules, [], First),
    many_loops(Many),
    catch(call_with_time_limit(0.2, analysed(Many, [], _)), Ball, true),
    assertion(Ball == time_limit_exceeded),
    analysed(Rules, [], Again).
test(out_of_stack, Outcome == exited(unknown-"the Prolog engine ran out of memory")) :-
    many_loops(Many),
    length(Rules, 60),
    append(Rules, _, Many),
    thread_create(( analysed(Rules, [], Result),
                    _{status:Status, message:Message} :< Result,
                    thread_exit(Status-Message)
                  ),
                  Thread, [stack_limit(400000)]),
    thread_join(Thread, Outcome).
test(threads, Distinct == [First]) :-
    nest(Rules),
    analysed(Rules, [], First),
    length(Results, 4),
    concurrent_maplist(analysed(Rules, []), Results),
    sort(Results, Distinct).
test(nothing_is_left_behind, After == Before) :-
    nest(Rules),
    Keys = [modules, functors],
    analysed(Rules, [], _),
    maplist(statistics, Keys, Before),
    forall(between(1, 5, _), analysed(Rules, [], _)),
    maplist(statistics, Keys, After).
test(loading_replaces, Names == [c_other]) :-
    nest(Rules),
    loaded(Rules, []),
    loaded(text("other(1)."), [format(pl)]),
    findall(Name, cost_predicate(under_test:Name, _, _), Names),
    \+ current_predicate(under_test:c_inner/_).

:- end_tests(isolation).

:- begin_tests(questions, [setup(( nest(Rules), loaded(Rules, []) ))]).

test(bound_of_the_entry, Bound-Class == Whole-o(n^2)) :-
    nest(Rules),
    analysed(Rules, [], Result),
    get_dict(bound, Result, Whole),
    symbolic_bound(under_test:c_start, Bound),
    complexity(under_test:c_start, Class).
test(class_of_an_inner_loop, Class == o(n)) :-
    complexity(under_test:c_inner, Class).
test(ranking_function, Ranking == y) :-
    ranking_function(under_test:c_inner, Ranking).
test(size_relation) :-
    size_relation(under_test:c_inner, Constraints),
    memberchk(x #>= out(x), Constraints).

:- end_tests(questions).
