:- module(maxcore_memo,
          [ memo_new/1,                 % -Memo
            memo_free/1,                % +Memo
            memo_ask/4,                 % +Memo, +Key, :Goal, -Answer
            memo_nested/4,              % +Memo, +Key, +Most, :Goal
            memo_put/3,                 % +Memo, +Key, +Value
            memo_get/3                  % +Memo, +Key, -Value
          ]).
:- use_module('../foreign', [spend/1]).

/** <module> Questions that are answered once

The solver's questions depend on each other. One that is asked while it is being
answered fails, so no bound ever rests on itself. A failure that such a cycle
caused is remembered only for as long as the question that closed it is open.
*/

:- meta_predicate
    memo_ask(+, +, 1, -),
    memo_nested(+, +, +, 0).

%   An inference takes about as long as this many units of work in C.
inference_work(12).

%!  memo_new(-Memo) is det.

memo_new(memo(Trie, 0, 0, 0, Now)) :-   % depth, shallowest cycle, serial number, last charge
    statistics(inferences, Now),
    trie_new(Trie).

%!  memo_free(+Memo) is det.

memo_free(memo(Trie, _, _, _, _)) :-
    trie_destroy(Trie).

%!  memo_ask(+Memo, +Key, :Goal, -Answer) is semidet.
%
%   Answer is what call(Goal, Answer) gave the first time that Key was asked.

memo_ask(Memo, Key, Goal, Answer) :-
    arg(1, Memo, Trie),
    (   trie_lookup(Trie, Key, Entry),
        is_current(Entry, Trie)
    ->  recall(Entry, Memo, Answer)
    ;   charge_inferences(Memo),
        compute(Memo, Key, Goal, Answer)
    ).

charge_inferences(Memo) :-
    statistics(inferences, Now),
    arg(5, Memo, Before),
    nb_setarg(5, Memo, Now),
    inference_work(Each),
    Work is Each*(Now-Before),
    spend(Work).

is_current(answer(_), _).
is_current(no_answer, _).
is_current(open(_), _).
is_current(blocked(Depth, Serial), Trie) :-
    trie_lookup(Trie, frame(Depth), Serial).

recall(answer(Answer), _, Answer).
recall(open(Depth), Memo, _) :-
    note_cycle(Memo, Depth),
    fail.
recall(blocked(Depth, _), Memo, _) :-
    note_cycle(Memo, Depth),
    fail.

note_cycle(Memo, Depth) :-
    arg(3, Memo, Shallowest),
    (   Depth < Shallowest
    ->  nb_setarg(3, Memo, Depth)
    ;   true
    ).

compute(Memo, Key, Goal, Answer) :-
    Memo = memo(Trie, OuterDepth, OuterCycle, LastSerial, _),
    Depth is OuterDepth+1,
    Serial is LastSerial+1,
    nb_setarg(2, Memo, Depth),
    nb_setarg(3, Memo, Depth),
    nb_setarg(4, Memo, Serial),
    memo_put(Memo, frame(Depth), Serial),
    memo_put(Memo, Key, open(Depth)),
    (   call(Goal, Found)
    ->  Entry = answer(Found)
    ;   failure_entry(Memo, Depth, Entry)
    ),
    memo_put(Memo, Key, Entry),
    trie_update(Trie, frame(Depth), 0),
    nb_setarg(2, Memo, OuterDepth),
    note_cycle(Memo, OuterCycle),
    Entry = answer(Answer).

failure_entry(memo(Trie, _, Cycle, _, _), Depth, Entry) :-
    (   Cycle < Depth
    ->  trie_lookup(Trie, frame(Cycle), Serial),
        Entry = blocked(Cycle, Serial)
    ;   Entry = no_answer
    ).

%!  memo_nested(+Memo, +Key, +Most:integer, :Goal) is semidet.
%
%   Runs Goal once, unless Most goals are already running under Key. That ends a
%   regress of ever new questions. Such a refusal counts as a cycle.

memo_nested(Memo, Key, Most, Goal) :-
    (   memo_get(Memo, Key, Open)
    ->  true
    ;   Open = []
    ),
    (   length(Open, Most)
    ->  Open = [Innermost|_],
        note_cycle(Memo, Innermost),
        fail
    ;   arg(2, Memo, Depth),
        memo_put(Memo, Key, [Depth|Open]),
        (   call(Goal)
        ->  memo_put(Memo, Key, Open)
        ;   memo_put(Memo, Key, Open),
            fail
        )
    ).

%!  memo_put(+Memo, +Key, +Value) is det.

memo_put(memo(Trie, _, _, _, _), Key, Value) :-
    trie_update(Trie, Key, Value).

%!  memo_get(+Memo, +Key, -Value) is semidet.

memo_get(memo(Trie, _, _, _, _), Key, Value) :-
    trie_lookup(Trie, Key, Value).
