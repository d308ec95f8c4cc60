:- module(maxcore_formula_eval,
          [ closed_form_value/2         % +Term, -Value
          ]).

/** <module> The value of a written-out bound

This file needs no library, so that an exported program can carry its clauses.
*/

%!  closed_form_value(+Term, -Value:integer) is semidet.
%
%   Value is the floor of Term, which is made of integers, `+ - * / ^`, nat/1,
%   abs/1, floor/1, ceil/1, log/2, and max and min of any arity. Logarithms are
%   enclosed in narrow intervals, so Value is never too small. Fails on a power
%   of more than a million bits.

closed_form_value(Term, Value) :-
    enclosure(Term, _-High),
    Value is floor(High).

% enclosure(+Term, -Interval): Term lies in Interval, a pair of rationals.
enclosure(Term, Interval) :-
    (   rational(Term)
    ->  Interval = Term-Term
    ;   compound_name_arguments(Term, Name, Arguments),
        enclosures(Arguments, Intervals),
        once(enclose(Name, Intervals, Low, High)),
        Interval = Low-High
    ).

enclosures([], []).
enclosures([Term|Terms], [Interval|Intervals]) :-
    enclosure(Term, Interval),
    enclosures(Terms, Intervals).

enclose(+, [A-B, C-D], Low, High) :-
    Low is A+C,
    High is B+D.
enclose(-, [A-B, C-D], Low, High) :-
    Low is A-D,
    High is B-C.
enclose(-, [A-B], Low, High) :-
    Low is -B,
    High is -A.
enclose(*, [A-B, C-D], Low, High) :-
    Low is min(min(A*C, A*D), min(B*C, B*D)),
    High is max(max(A*C, A*D), max(B*C, B*D)).
enclose(/, [Interval, C-D], Low, High) :-
    C > 0,
    Small is 1 rdiv D,
    Large is 1 rdiv C,
    enclose(*, [Interval, Small-Large], Low, High).
enclose(^, [A-B, C-D], Low, High) :-
    Least is max(0, ceiling(C)),
    Most is max(0, ceiling(D)),
    Most*msb(abs(numerator(A)*numerator(B))+1) =< 2000000,
    (   A < 0, B > 0
    ->  High is max(-A, B)^Most,
        Low is -High
    ;   Low is min(min(A^Least, A^Most), min(B^Least, B^Most)),
        High is max(max(A^Least, A^Most), max(B^Least, B^Most))
    ).
enclose(^, [1-1, _], 1, 1).
enclose(nat, [Interval], Low, High) :-
    enclose(max, [Interval, 0-0], Low, High).
enclose(abs, [A-B], Low, High) :-
    Low is max(0, max(A, -B)),
    High is max(-A, B).
enclose(floor, [A-B], Low, High) :-
    Low is floor(A),
    High is floor(B).
enclose(ceil, [A-B], Low, High) :-
    Low is ceiling(A),
    High is ceiling(B).
enclose(max, [Low-High], Low, High).
enclose(max, [A-B, C-D|Intervals], Low, High) :-
    E is max(A, C),
    F is max(B, D),
    enclose(max, [E-F|Intervals], Low, High).
enclose(min, [Low-High], Low, High).
enclose(min, [A-B, C-D|Intervals], Low, High) :-
    E is min(A, C),
    F is min(B, D),
    enclose(min, [E-F|Intervals], Low, High).
enclose(log, [Base-Base, A-B], Low, High) :-
    binary_log(0, Base, BaseLow),
    binary_log(1, Base, BaseHigh),
    binary_log(0, max(A, 1), LogLow),
    binary_log(1, max(B, 1), LogHigh),
    enclose(/, [LogLow-LogHigh, BaseLow-BaseHigh], Below, Above),
    Whole is floor(Above),
    (   A =:= B,
        Whole >= Below,
        Base^Whole =:= max(A, 1)
    ->  Low = Whole,
        High = Whole
    ;   Low = Below,
        High = Above
    ).

% Each squaring of a number in 1..2 shows one more binary digit of its logarithm.
% Rounding always down (Up is 0) or up (1) keeps the result on that side of the truth.
binary_log(Up, Expression, Log) :-
    Number is Expression,
    Whole is msb(floor(Number)),
    Fixed is floor(Number*2^60 rdiv 2^Whole)+Up,
    log_digits(40, Up, Fixed, Whole, Digits),
    Log is (Digits+Up) rdiv 2^40.

log_digits(Count, Up, Fixed, Digits0, Digits) :-
    (   Count =:= 0
    ->  Digits = Digits0
    ;   Square is Fixed*Fixed,
        Digit is msb(Square)-120,
        Next is (Square >> (60+Digit))+Up,
        Digits1 is 2*Digits0+Digit,
        Left is Count-1,
        log_digits(Left, Up, Next, Digits1, Digits)
    ).
