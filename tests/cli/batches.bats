#!/usr/bin/env bats
# Many files, and the limits on each. A named pipe without a writer stands for a step that hangs.
# shellcheck disable=SC2154 # bats sets stderr

load programs

# Prints the children of a process, once it has some.
children_of() {
  for _ in {1..500}; do
    pgrep -P "$1" && return
    sleep 0.02
  done
  false
}

# Whether the process ends soon.
ends() {
  for _ in {1..250}; do
    [[ $(ps -o stat= -p "$1") == [^Z]* ]] || return 0
    sleep 0.02
  done
  false
}

@test "a folder gives its programs in order, and a table by class" {
  mkdir -p set/b set/.hidden
  cp square.koat set/a.koat
  cp linear.koat endless.koat two.c set/b
  cp linear.koat set/.hidden
  touch set/notes.txt
  ln -s .. set/b/cycle
  run -0 "$MAXCORE" -j 3 set
  [ "$(grep '^set' <<<"$output")" = "set/a.koat: O(n^2)
set/b/endless.koat: no bound
set/b/linear.koat: O(n)
set/b/two.c: down: O(n)
set/b/two.c: grid: O(n^2)" ]
  [ "$(tail -n 4 <<<"$output" | xargs)" = "2 O(n) 2 O(n^2) 1 no bound 5 in all" ]
}

@test "a folder without programs is an error" {
  mkdir empty
  run -2 "$MAXCORE" empty
  [[ $output == "empty: no .koat"* ]]
}

@test "a batch gives the answers of single runs" {
  single=$(for file in *.koat *.c; do "$MAXCORE" --json "$file" || true; done 2>/dev/null)
  run -2 --separate-stderr "$MAXCORE" --json -j 0 -- *.koat *.c
  [ "$(jq -c 'del(.seconds)' <<<"$output")" = "$(jq -c 'del(.seconds)' <<<"$single")" ]
}

@test "a file that hangs costs only itself, and keeps its place" {
  mkfifo stuck.koat
  run -0 --separate-stderr timeout 60 "$MAXCORE" --json --timeout 2 -j 2 stuck.koat linear.koat
  answers 'map([.status, .limit]) == [["timeout", "time"], ["bounded", null]]'
}

@test "a crash costs only its own file" {
  mkfifo stuck.koat
  "$MAXCORE" --json --timeout 60 stuck.koat linear.koat >out 2>/dev/null 3>&- &
  supervisor=$!
  kill -ABRT "$(children_of $supervisor)"
  wait $supervisor || ended=$?
  [ "$ended" = 3 ]
  run cat out
  answers 'map(.status) == ["error", "bounded"] and (.[0].message | contains("internal error"))'
}

@test "a compiler that hangs ends with the time limit" {
  mkfifo stuck.h
  echo '#include "stuck.h"' >hang.c
  "$MAXCORE" --json --timeout 2 hang.c >out 3>&- &
  supervisor=$!
  compiler=$(children_of "$(children_of $supervisor)")
  wait $supervisor
  run -1 ps -p "$compiler"
  run cat out
  answers '.[0].status == "timeout"'
}

@test "Ctrl-C leaves no process and no file" {
  mkfifo stuck.h
  mkdir scratch
  echo '#include "stuck.h"' >hang.c
  TMPDIR=$PWD/scratch env --default-signal=INT \
    "$MAXCORE" --timeout 60 --emit clp -o scratch/out.pl hang.c 3>&- &
  supervisor=$!
  worker=$(children_of $supervisor)
  compiler=$(children_of "$worker")
  kill -INT $supervisor
  wait $supervisor || ended=$?
  [ "$ended" = 130 ]
  run -1 ps -p "$worker,$compiler"
  [ -z "$(ls -A scratch)" ]
}

@test "a worker does not outlive a supervisor that is killed" {
  mkfifo stuck.koat
  "$MAXCORE" --timeout 60 stuck.koat 3>&- &
  supervisor=$!
  worker=$(children_of $supervisor)
  kill -KILL $supervisor
  ends "$worker"
}

@test "an export that runs out of time writes nothing" {
  mkfifo stuck.koat
  run -3 "$MAXCORE" --timeout 0.1 --emit clp -o out.pl stuck.koat
  [[ $output == *"nothing was exported" ]]
  [ ! -e out.pl ]
}

@test "wherever the time runs out, the answer is sound" {
  for milliseconds in 001 003 006 010 013 016 020 025 030 040 060; do
    run -0 --separate-stderr "$MAXCORE" --json --timeout 0.$milliseconds --at n=10 square.koat
    answers '.[0] | .status == "timeout" or .at.value >= 121'
    run -0 --separate-stderr "$MAXCORE" --json --timeout 0.$milliseconds endless.koat unequal.koat
    answers 'all(.status != "bounded")'
  done
}

@test "wherever the memory runs out, the answer is sound or says so" {
  [ -z "$MAXCORE_SANITIZED" ] || skip "the sanitizers need all of the address space"
  starved=0
  for megabytes in 16 18 20 22 24 26 28 32 40 60 100; do
    (ulimit -v $((megabytes * 1024)) && "$MAXCORE" --version) &>/dev/null || continue
    run -0 --separate-stderr bash -c \
      "ulimit -v $((megabytes * 1024)) && \"\$MAXCORE\" --json --at n=10 square.koat"
    answers '.[0] | .message == "ran out of memory" or .at.value >= 121'
    [[ $output != *"ran out of memory"* ]] || starved=1
  done
  [ $starved = 1 ]
}

@test "a terminal shows progress, and a pipe does not" {
  TERM=xterm run -0 script -qec '"$MAXCORE" linear.koat square.koat' /dev/null </dev/null
  [[ $output == *"] 1/2"*"] 2/2"* ]]
  run -0 "$MAXCORE" linear.koat square.koat
  [[ $output != *"1/2"* ]]
}

@test "the benchmarks measure generated programs and a corpus" {
  bench=$BATS_TEST_DIRNAME/../../bench
  SIZES=3 DEPTHS=3 run -0 "$bench/growth"
  [ ${#lines[@]} = 7 ]
  run -0 "$bench/corpus" .
  [[ $output == *" 2  O(n^2)"*" 1  error"*" 7  files"* ]]
}
