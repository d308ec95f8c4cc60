# shellcheck shell=bash
# Small programs for the tests of the command line, in a scratch folder for each test.

bats_require_minimum_version 1.5.0

# Usage: system FILE VARIABLES RULE ...
system() {
  local file=$1 variables=$2
  shift 2
  printf '%s\n' '(GOAL COMPLEXITY)' '(STARTTERM (FUNCTIONSYMBOLS start))' "(VAR $variables)" \
    '(RULES' "$@" ')' >"$file"
}

setup() {
  mkdir "$BATS_TEST_TMPDIR/work"
  cd "$BATS_TEST_TMPDIR/work" || return
  system constant.koat x 'start(x) -> stop(x)'
  system linear.koat 'x y' 'start(x, y) -> loop(x, y)' 'loop(x, y) -> loop(x - 1, y) :|: x > 0'
  system square.koat 'n i j' 'start(n, i, j) -> outer(n, n, j)' \
    'outer(n, i, j) -> inner(n, i - 1, n) :|: i > 0' \
    'inner(n, i, j) -> inner(n, i, j - 1) :|: j > 0' \
    'inner(n, i, j) -> outer(n, i, j) :|: j <= 0'
  system unequal.koat x 'start(x) -> loop(x)' 'loop(x) -> loop(x - 1) :|: x != 0'
  system endless.koat x 'start(x) -> count(x)' 'count(x) -> count(x - 1) :|: x > 0' \
    'count(x) -> spin(x) :|: x <= 0' 'spin(x) -> spin(x)'
  system broken.koat x 'start(x) -> loop(x'
  cat >two.c <<'EOF'
void down(int n) { while (n > 0) n--; }
void grid(int n) { for (int i = 0; i < n; i++) for (int j = 0; j < n; j++) {} }
EOF
}

# Whether the jq filter is true of the array of JSON lines that the last `run` printed.
answers() {
  # shellcheck disable=SC2154 # bats sets it
  jq -se "$1" <<<"$output" >/dev/null
}
