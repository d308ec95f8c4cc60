:- module(imports, []).

/** <module> Fails if the road of a bound relies on autoloading

The first autoloaded predicate makes a run read the library's index, which takes
several times as long as solving a small system.
*/

:- use_module(library(prolog_codewalk), [prolog_walk_code/1]).

:- multifile user:message_hook/3.

user:message_hook(undefined_export(maxcore_foreign, _), error, _).

main :-
    use_module('prolog/maxcore/engine.pl', []),
    set_prolog_flag(autoload, explicit),
    forall(( current_module(Module), sub_atom(Module, 0, _, _, maxcore_) ),
           prolog_walk_code([module(Module), undefined(trace), on_trace(missing), source(false)])).

:- public missing/3.

missing(_:Goal, Caller, _) :-
    (   functor(Goal, Name, Arity),
        module_property(maxcore_foreign, exports(InC)),
        memberchk(Name/Arity, [math_open/0, math_close/0|InC])
    ->  true
    ;   print_message(error, format("~p calls ~p without importing it", [Caller, Goal]))
    ).
