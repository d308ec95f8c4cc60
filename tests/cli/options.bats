#!/usr/bin/env bats
# The command line on single files.
# shellcheck disable=SC2154 # bats sets stderr

load programs

@test "a person sees the class and the bound" {
  run -0 "$MAXCORE" linear.koat
  [ "${lines[0]}" = "linear.koat: O(n)" ]
  [[ ${lines[1]} == "  bound "*x* ]]
}

@test "a person sees the precondition" {
  run -0 "$MAXCORE" unequal.koat
  [ "${lines[0]}" = "unequal.koat: O(n), conditional" ]
  [[ ${lines[2]} == "  precondition "*x* ]]
}

@test "without a bound, the obstacle and the other loops are named" {
  run -0 "$MAXCORE" endless.koat
  [ "${lines[0]}" = "endless.koat: no bound" ]
  [[ $output == *"count, line 6: at most "*"spin, line 8"* ]]
  run -0 "$MAXCORE" --json endless.koat
  answers '.[0] | .status == "unknown" and .bound == null and .degree == null and .message != null
    and (.loops | map([.line, .obstacle != null]) == [[6, false], [8, true]])'
}

@test "JSON has every field of the interface" {
  run -0 "$MAXCORE" --json linear.koat
  answers 'length == 1 and (.[0] | .seconds >= 0 and (.bound | contains("x")) and
    del(.seconds, .bound, .loops) == {file: "linear.koat", function: null, status: "bounded",
      variables: ["x", "y"], complexity: "O(n)", degree: 1, precondition: null, assumptions: [],
      message: null, limit: null})'
}

@test "JSON stays valid UTF-8 whatever the name of the file" {
  name=$'a "b"\\\n\xff\xed\xa0\x80\xc3\xa9.koat'
  cp linear.koat "$name"
  run -0 "$MAXCORE" --json "$name"
  iconv -f UTF-8 -t UTF-16 <<<"$output" >/dev/null
  answers '.[0].file == "a \"b\"\\\n\ufffd\ufffd\ufffd\ufffd\u00e9.koat"'
}

@test "an input error has a position, status 2, and a JSON line" {
  run -2 --separate-stderr "$MAXCORE" broken.koat
  [ -z "$output" ]
  [[ $stderr =~ ^broken.koat:[0-9]+:[0-9]+:\  ]]
  run -2 --separate-stderr "$MAXCORE" --json missing.koat
  answers '.[0] | .status == "error" and (.message | startswith("missing.koat: "))'
}

@test "the competition gets its exact first line" {
  for pair in 'constant.koat WORST_CASE(?,O(1))' 'linear.koat WORST_CASE(?,O(n^1))' \
    'two.c WORST_CASE(?,O(n^2))' 'unequal.koat MAYBE' 'endless.koat MAYBE'; do
    run -0 "$MAXCORE" --competition "${pair% *}"
    [ "${lines[0]}" = "${pair#* }" ]
  done
}

@test "--max-degree is a gate" {
  run -0 "$MAXCORE" --max-degree 2 square.koat
  run -1 "$MAXCORE" --max-degree 1 square.koat
  run -1 "$MAXCORE" --max-degree 1 two.c
  run -1 "$MAXCORE" --max-degree 9 endless.koat
  run -2 "$MAXCORE" --max-degree 1 square.koat broken.koat
}

@test "--max-degree accepts what was assumed, and no more" {
  run -1 "$MAXCORE" --max-degree 1 unequal.koat
  run -1 "$MAXCORE" --max-degree 1 --assume 'x >= -5' unequal.koat
  run -0 "$MAXCORE" --max-degree 1 --assume 'x >= 0' unequal.koat
  [ "${lines[0]}" = "unequal.koat: O(n), conditional" ]
}

@test "an assumption must be satisfiable and about the inputs" {
  run -2 "$MAXCORE" --assume 'z > 0' linear.koat
  [[ $output == "linear.koat: --assume: "*z* ]]
  run -2 "$MAXCORE" --assume 'x > y && y > x' linear.koat
}

@test "--at evaluates the bound exactly" {
  run -0 "$MAXCORE" --at x=10 linear.koat
  [ "${lines[2]}" = "  value         11 at x = 10" ]
  run -0 "$MAXCORE" --json --at 'x = 1000000000000000000000000, y = -3' linear.koat
  [[ $output == *'"at": {"value": 1000000000000000000000001,'* ]]
}

@test "--at gives no value outside the precondition" {
  run -0 "$MAXCORE" --json --at x=-1 unequal.koat
  answers '.[0].at == {value: null, reason: "outside the precondition"}'
}

@test "--at wants the inputs that matter, and no others" {
  run -2 "$MAXCORE" --at y=1 linear.koat
  [[ $output == *"depends on 'x'"* ]]
  run -2 "$MAXCORE" --at x=1,z=1 linear.koat
  [[ $output == *"'z' is not an input; the inputs are x, y" ]]
}

@test "standard input is recognised by its content" {
  run -0 "$MAXCORE" - <square.koat
  [ "${lines[0]}" = "-: O(n^2)" ]
  run -0 "$MAXCORE" --json - <two.c
  answers 'map([.function, .degree]) == [["down", 1], ["grid", 2]]'
}

@test "the options for C reach the compiler and the reader" {
  mkdir 'my headers'
  echo 'void tick(int);' >'my headers/tick.h'
  printf '#include <tick.h>\nvoid f(void) { tick(PRICE); }\nvoid g(void) {}\n' >price.c
  run -0 "$MAXCORE" --json -I 'my headers' -DPRICE=7 --cost tick --function f price.c
  answers 'map([.function, .bound]) == [["f", "7"]]'
}

@test "--disable switches a technique off" {
  run -0 "$MAXCORE" --json --disable series,preconditions unequal.koat
  answers '.[0].status == "unknown"'
}

@test "--stats shows the same work on every run" {
  run -0 "$MAXCORE" --stats square.koat
  [[ $output == *prove*solve*"engine start"*"peak memory"* ]]
  run -0 --separate-stderr "$MAXCORE" --json --stats square.koat square.koat
  answers 'map(.stats.passes | map_values(.work)) | .[0] == .[1] and (.[0] | add > 0)'
}

@test "a slip on the command line is explained" {
  while IFS=: read -r words complaint; do
    # shellcheck disable=SC2086 # several words
    run -2 --separate-stderr "$MAXCORE" $words </dev/null
    [ -z "$output" ]
    [[ $stderr == "maxcore-clp: "*"$complaint"* ]] || { echo "$words: $stderr" && false; }
  done <<'EOF'
:no input
--frob linear.koat:unknown option '--frob'
-x linear.koat:unknown option '-x'
--json=1 linear.koat:--json takes no argument
linear.koat --timeout:--timeout needs an argument
--timeout 0 linear.koat:--timeout expects a number
--timeout nan linear.koat:--timeout expects a number
--max-degree -1 linear.koat:--max-degree expects a whole number
--emit pdf linear.koat:one of clp|ces|koat|dot
--disable luck linear.koat:--disable expects techniques
--at x=1.5 linear.koat:--at expects integer values
--at x=1,x=2 linear.koat:one value for each name
--json --competition linear.koat:cannot be combined
--emit dot --max-degree 1 linear.koat:cannot be combined
--stage input linear.koat:--stage needs --emit
--emit dot linear.koat square.koat:--emit takes one file
--emit koat -o ./linear.koat linear.koat:would replace the input
--emit koat --stage input --assume x>0 linear.koat:has no effect
- -:only once
EOF
}

@test "help, manual page and completion all know every option" {
  run -0 "$MAXCORE" --version
  [[ $output =~ ^maxcore-clp\ [0-9]+\.[0-9]+ ]]
  eval "$("$MAXCORE" --describe bash)"
  _maxcore_clp maxcore-clp -- maxcore-clp
  [[ ${COMPREPLY[*]} == *--json*--max-degree*--help* ]]
  help=$("$MAXCORE" --help) manual=$("$MAXCORE" --describe man | tr -d '\134')
  for option in "${COMPREPLY[@]}"; do
    [[ $help == *" $option"* && $manual == *"$option"* ]]
    grep -q -e "$option" "$BATS_TEST_DIRNAME/../../docs/cli.md" || { echo "$option" && false; }
  done
  _maxcore_clp maxcore-clp c --emit
  [ "${COMPREPLY[*]}" = "clp ces" ]
  _maxcore_clp maxcore-clp lin --json
  [ "${COMPREPLY[*]}" = linear.koat ]
}

@test "every stage is written in every format, and rules and clauses read back" {
  for stage in input unfolded nested; do
    for format in koat clp; do
      "$MAXCORE" --emit $format --stage $stage -o out square.koat
      run -0 "$MAXCORE" --json out
      answers '.[0].status != "error"'
    done
    [[ $("$MAXCORE" --emit dot --stage $stage square.koat) == *digraph* ]]
    [[ $("$MAXCORE" --emit ces --stage $stage square.koat) == *entry\(*eq\(* ]]
  done
  answers '.[0].degree == 2'
}

@test "an export of C takes one function" {
  run -2 "$MAXCORE" --emit koat two.c
  [[ $output == *"--function among down, grid" ]]
  "$MAXCORE" --emit koat --stage input --function grid two.c >grid.koat
  run -0 "$MAXCORE" grid.koat
  [ "${lines[0]}" = "grid.koat: O(n^2)" ]
}

@test "-o replaces a file whole or not at all" {
  mkdir out
  echo precious >out/file
  chmod 640 out/file
  ln -s file out/link
  run -2 "$MAXCORE" --emit koat -o out/link broken.koat
  run -2 "$MAXCORE" --emit koat -o out/nowhere/file linear.koat
  [[ $output == *"cannot write out/nowhere/file"* ]]
  [ "$(cat out/file)" = precious ]
  "$MAXCORE" --emit koat -o out/link linear.koat
  grep -q RULES out/file
  [ "$(stat -c %a out/file)" = 640 ]
  [ "$(ls -A out)" = $'file\nlink' ]
}

@test "output that cannot be written is an error" {
  run -2 bash -c '"$MAXCORE" linear.koat >/dev/full'
  [[ $output == *"cannot write standard output"* ]]
}

@test "closed standard input and error do no harm" {
  run -0 bash -c '"$MAXCORE" linear.koat two.c <&- 2>&-'
  [ "${lines[0]}" = "linear.koat: O(n)" ]
  [[ $output == *"two.c: grid: O(n^2)"* ]]
}

@test "--toplevel answers piped queries" {
  run -0 "$MAXCORE" --toplevel linear.koat <<<'cost([10, 0], Cost).'
  [[ $output == *"Cost = 11"* ]]
}
