:- module(regress, [main/0]).

/** <module> Runs the regression cases named on the command line

A case is a program with comment lines that say what the analyser must answer:

    | `expect: O(n^2)`              | this class, for all inputs                          |
    | `expect: at most O(n^2)`      | this class or a lower one, for all inputs           |
    | `expect: conditional O(n)`    | under a precondition or assumption; also `at most`  |
    | `expect: exponential`         | a bound beyond every polynomial                     |
    | `expect: unknown`             | no bound                                            |
    | `expect: not bounded`         | no bound that holds for all inputs                  |
    | `expect: error TEXT`          | an input error whose message contains TEXT          |
    | `at: x=10,y=3 = 25`           | the bound's value; also `<=`, `>=`, or `outside`    |
    | `message: TEXT`               | the message contains TEXT                           |
    | `assumes: TEXT`               | an assumption contains TEXT                         |
    | `options: --cost tick`        | shell words for every run of this file              |
    | `function: f`                 | the lines below speak of f, not of the last function |

Classes and values are compared, never the text of a bound. Every bound is also held against
sampled runs, by `--check`.
*/

:- use_module(library(apply)).
:- use_module(library(dcg/basics)).
:- use_module(library(http/json)).
:- use_module(library(lists)).
:- use_module(library(process)).
:- use_module(library(readutil)).
:- use_module(library(thread)).
:- use_module(library(utf8)).

%!  main is det.
%
%   Fails the process unless every case in the flag `argv` holds. The environment variable MAXCORE
%   names the program.
main :-
    current_prolog_flag(argv, Files),
    concurrent_maplist(case_faults, Files, Faults),
    maplist(show_faults, Files, Faults),
    partition(==([]), Faults, Passed, Failed),
    length(Passed, PassedCount),
    length(Failed, FailedCount),
    format("regress: ~d passed, ~d failed~n", [PassedCount, FailedCount]),
    (   Failed == [], Passed \== []
    ->  true
    ;   halt(1)
    ).

show_faults(File, Faults) :-
    forall(member(Fault, Faults), format("~w: ~w~n", [File, Fault])).

case_faults(File, Faults) :-
    catch(findall(Fault, case_fault(File, Fault), Faults), fault(Fatal), Faults = [Fatal]).

case_fault(File, Fault) :-
    directives(File, Directives),
    (   memberchk(expect-_, Directives)
    ->  true
    ;   throw(fault("no `expect:` line"))
    ),
    findall(Words, member(options-Words, Directives), Options),
    section(Directives, [], Selection, Claims),
    append(Options, Selection, Shell),
    section_fault(run(File, Shell), Claims, Fault).

% The claims about one function, with the shell words that select it.
section(Directives, Selection0, Selection, Claims) :-
    (   append(Before, [function-Name|After], Directives)
    ->  (   section(Before, Selection0, Selection, Claims)
        ;   section(After, ['--function', Name], Selection, Claims)
        )
    ;   exclude(is_options, Directives, Claims),
        Claims \== [],
        Selection = Selection0
    ).

is_options(options-_).

section_fault(Run, Claims, Fault) :-
    answer(Run, ['--check'], Answer),
    member(Key-Text, Claims),
    string_codes(Text, Codes),
    (   phrase(claim(Key, Claim), Codes)
    ->  true
    ;   format(string(Unreadable), "cannot read `~w: ~w`", [Key, Text]),
        throw(fault(Unreadable))
    ),
    (   Claim = at(Inputs, _)
    ->  answer(Run, ['--at', Inputs], Judged)
    ;   Judged = Answer
    ),
    \+ holds(Claim, Judged),
    summary(Judged, Summary),
    format(string(Fault), "`~w: ~w`, but the answer is ~w", [Key, Text, Summary]).

summary(Answer, Summary) :-
    findall(Part,
            (   member(Key, [status, complexity, bound, precondition, message, assumptions, at]),
                get_dict(Key, Answer, Value),
                \+ memberchk(Value, [null, []]),
                format(string(Part), "~w ~w", [Key, Value])
            ),
            Parts),
    atomic_list_concat(Parts, '; ', Summary).

% Reading a case.

directives(File, Directives) :-
    read_file_to_string(File, Bytes, [encoding(octet)]),
    split_string(Bytes, "\r\n", " \t", Lines),
    convlist(line_directive, Lines, Directives).

line_directive(Line, Key-Text) :-
    string_codes(Line, Bytes),
    once(phrase(directive(Key, Codes), Bytes)),
    split_string(Codes, "", " \t", [Text]).

directive(Key, Codes) -->
    comment_marks, whites,
    string_without(`: `, Word), ":",
    { atom_codes(Key, Word),
      memberchk(Key, [expect, at, message, assumes, options, function])
    },
    string(Bytes), ( "*/" ; [] ), eos,
    { phrase(utf8_codes(Codes), Bytes) }.

comment_marks --> [Mark], { memberchk(Mark, `#;/%*`) }, ( comment_marks ; [] ).

claim(expect, status(["unknown"])) --> "unknown".
claim(expect, status(["unknown", "conditional"])) --> "not bounded".
claim(expect, error(Codes)) --> "error", whites, remainder(Codes).
claim(expect, class("conditional", Order, Growth)) --> "conditional ", class_claim(Order, Growth).
claim(expect, class("bounded", Order, Growth)) --> class_claim(Order, Growth).
claim(message, message(Codes)) --> remainder(Codes).
claim(assumes, assumes(Codes)) --> remainder(Codes).
claim(at, at(Inputs, Value)) -->
    string(Codes), " ", value_claim(Value), eos,
    { atom_codes(Inputs, Codes) }.

class_claim(@=<, Growth) --> "at most ", remainder(Codes), { growth(Codes, Growth) }.
class_claim(==, Growth) --> remainder(Codes), { growth(Codes, Growth) }.

value_claim(outside) --> "outside".
value_claim(value(=:=, N)) --> "=", whites, integer(N).
value_claim(value(=<, N)) --> "<=", whites, integer(N).
value_claim(value(>=, N)) --> ">=", whites, integer(N).

% Growth is Degree-Logarithms, and the standard order of terms is the order of growth.
growth(Codes, Growth) :-
    exclude(is_filler, Codes, Bare),
    once(phrase(growth(Growth), Bare)).

is_filler(Code) :- memberchk(Code, ` ()*`).

growth(exponential-0) --> "exponential".
growth(exponential-0) --> "O", string(_), "^n", remainder(_).
growth(0-0) --> "O1".
growth(Degree-Logs) --> "O", ( "n", power(Degree) ; { Degree = 0 } ), logarithms(Logs).

logarithms(Logs) --> "log", power(Before), "n", power(After), { Logs is Before * After }.
logarithms(0) --> [].

power(Exponent) --> "^", integer(Exponent).
power(1) --> [].

% Judging an answer.

holds(status(Allowed), Answer) :-
    memberchk(Answer.status, Allowed).
holds(error(Codes), Answer) :-
    Answer.status == "error",
    contains(Answer.message, Codes).
holds(class(Status, Order, Expected), Answer) :-
    Answer.status == Status,
    (   Answer.degree == null
    ->  Growth = exponential-0
    ;   string_codes(Answer.complexity, Codes),
        growth(Codes, Growth)
    ),
    call(Order, Growth, Expected).
holds(message(Codes), Answer) :-
    contains(Answer.message, Codes).
holds(assumes(Codes), Answer) :-
    member(Assumption, Answer.assumptions),
    contains(Assumption, Codes).
holds(at(_, outside), Answer) :-
    get_dict(at, Answer, At),
    At.reason == "outside the precondition".
holds(at(_, value(Comparison, Expected)), Answer) :-
    get_dict(at, Answer, At),
    integer(At.value),
    call(Comparison, At.value, Expected).

contains(String, Codes) :-
    string(String),
    string_codes(Part, Codes),
    sub_string(String, _, _, _, Part).

% The last answer for the file. Anything but an analysis or an input error is a fault.
answer(run(File, Shell), Arguments, Answer) :-
    atomic_list_concat(['exec "$MAXCORE" --json --timeout 60 "$@"'|Shell], ' ', Command),
    process_create(path(sh), ['-c', Command, sh, file(File)|Arguments],
                   [stdin(null), stdout(pipe(Out)), stderr(pipe(Out)), process(Process)]),
    set_stream(Out, encoding(utf8)),
    call_cleanup(read_string(Out, _, Output), close(Out)),
    process_wait(Process, Status),
    split_string(Output, "\n", "", Lines),
    (   memberchk(Status, [exit(0), exit(2)]),
        include(is_json, Lines, Objects),
        last(Objects, Object)
    ->  atom_json_dict(Object, Answer, [])
    ;   format(string(Fault), "~w~n~w", [Status, Output]),
        throw(fault(Fault))
    ).

is_json(Line) :- sub_string(Line, 0, _, _, "{\"").
