#!/usr/bin/env bats
# Cost relations as Prolog programs, from the command line.
# shellcheck disable=SC2154 # bats sets stderr

load programs

STORED="$BATS_TEST_DIRNAME/data/format1.pl"

stock_swipl() {
  swipl -f none --no-packs -q --on-error=status --on-warning=status -g "$2" -t halt "$1" </dev/null
}

answer_of() {
  "$MAXCORE" --json "$@" | jq -c '[.status, .variables, .bound, .precondition, .assumptions]'
}

@test "a stock swipl runs an export, without a warning and in any locale" {
  system lists.koat 'x' 'start(x) -> halt(x)' 'halt(x) -> halt(x - 1) :|: x > 0'
  for stage in input unfolded nested; do
    "$MAXCORE" --emit clp --stage $stage lists.koat >export.pl
    LC_ALL=C run -0 stock_swipl export.pl 'cost([4], C), bound([4], B), print(C-B), list_undefined'
    [ "$output" = 5-5 ]
  done
}

@test "an export reads back with the same answer" {
  system away.koat 'x s' 'start(x, s) -> loop(x, s)' 'loop(x, s) -> loop(x - 1, s) :|: x > 0' \
    'loop(x, s) -> loop(x, s) :|: s = 0'
  for program in square unequal endless away; do
    "$MAXCORE" --emit clp -o export.pl $program.koat
    [ "$(answer_of export.pl)" = "$(answer_of $program.koat)" ]
  done
}

@test "an export of C keeps its assumptions, and says that it is an abstraction" {
  echo 'void g(void); struct s { int len; };
        void f(struct s *s, int a) {
          for (int i = 0; i < s->len; i++) { g(); if ((i & a) > 3) break; } }' >f.c
  "$MAXCORE" --emit clp -o export.pl f.c
  grep -q '^assumption(' export.pl
  grep -q 'are an abstraction' export.pl
  [ "$(answer_of export.pl)" = "$(answer_of f.c)" ]
}

@test "the solver finds the ranking functions of a direct export" {
  "$MAXCORE" --emit clp --stage input -o export.pl linear.koat
  run -0 "$MAXCORE" export.pl
  [ "${lines[0]}" = "export.pl: O(n)" ]
}

@test "a stored export of format 1 still loads and reads back" {
  run -0 stock_swipl "$STORED" 'worst_cost([3, 0, 0], C), bound([3, 0, 0], B), print(C-B)'
  [ "$output" = 13-13 ]
  run -0 "$MAXCORE" --json "$STORED"
  answers '.[0] | .degree == 2 and .status == "conditional" and .precondition == "n >= 1"'
}

@test "nothing in a file of clauses is run" {
  printf '%s\n' 'f(1).' ':- open(ran, write, S), close(S).' >directive.pl
  run -2 --separate-stderr "$MAXCORE" directive.pl
  [[ $stderr == "directive.pl:2:1: the directive "* ]]
  printf '%s\n' 'f(1).' '  term_expansion(_, _) :- open(ran, write, _).' >expansion.pl
  run -2 --separate-stderr "$MAXCORE" expansion.pl
  [[ $stderr == "expansion.pl:2:3: the clause for term_expansion("* ]]
  [ ! -e ran ]
}

@test "deep nesting is refused" {
  { printf 'f(C) :- C #= '; printf '(%.0s' {1..100000}; } >deep.pl
  run -2 --separate-stderr "$MAXCORE" deep.pl
  [[ $stderr == *"nest more than 1000 deep"* ]]
}

@test "piped queries show all their answers" {
  run -0 "$MAXCORE" --toplevel linear.koat <<<'X in 1..2, cost([X, 0], C).
listing(c_loop).
complexity(c_start, Class).'
  [[ $output == *"Inputs: [x, y]"*"C = 2 ;"*"C = 3."*"c_loop(X, "*"Class = o(n)."* ]]
}

@test "every query of the greeting succeeds" {
  "$MAXCORE" --toplevel square.koat </dev/null | sed -n 's/^    //p' >queries
  [ "$(wc -l <queries)" -ge 4 ]
  run -0 "$MAXCORE" --toplevel square.koat <queries
  [[ $output != *false* && $output != *ERROR* && $output != *Warning* ]]
}

@test "the toplevel passes on the status of halt/1" {
  run -7 "$MAXCORE" --toplevel linear.koat <<<'halt(7).'
}

@test "the toplevel has a line editor on a terminal" {
  run -5 timeout 20 script -qec "TERM=xterm HOME=$PWD '$MAXCORE' --toplevel linear.koat" /dev/null \
    <<<'( current_prolog_flag(readline, false) -> halt(4) ; halt(5) ).'
}

@test "a saved state of another SWI-Prolog is not used" {
  LC_ALL=C sed 's/SWI-Prolog [0-9]\([0-9]\{4,\} [0-9]\)/SWI-Prolog 0\1/' "$MAXCORE" >outdated
  chmod +x outdated
  run -1 cmp -s "$MAXCORE" outdated
  [ "$(MAXCORE=./outdated answer_of square.koat)" = "$(answer_of square.koat)" ]
  [ "$(./outdated --emit clp square.koat)" = "$("$MAXCORE" --emit clp square.koat)" ]
}
