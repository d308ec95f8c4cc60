:- module(lint, []).

/** <module> Loads the files named on the command line, and fails on any finding of check/0 */

:- use_module(library(check)).

main :-
    current_prolog_flag(argv, Files),
    load_files(user:Files, [imports([]), if(not_loaded)]),
    forall(module_property(Unit, class(test)), set_module(Unit:class(user))),
    check.
