#!/usr/bin/env bats
# --explain, --check and --report.
# shellcheck disable=SC2154 # bats sets stderr

load programs

EXAMPLES=$BATS_TEST_DIRNAME/../../examples

# Usage: in_browser PAGE EXPRESSION. Prints the value of the JavaScript expression in the page.
in_browser() {
  local flags=(--headless --disable-gpu --disable-quic --no-first-run --disable-sync
    --disable-background-networking --disable-component-update "--window-size=1280,900"
    "--user-data-dir=$BATS_TEST_TMPDIR/profile")
  [ "$(id -u)" != 0 ] || flags+=(--no-sandbox)
  {
    cat "$1"
    printf '%s' "<script>const all = s => [...document.querySelectorAll(s)];
      const width = e => e.getBoundingClientRect().width, value = JSON.stringify($2);
      document.body.textContent = '\\nvalue ' + encodeURIComponent(value) + '\\n';</script>"
  } >probe.html
  local value
  value=$(timeout 120 chromium "${flags[@]}" --dump-dom "file://$PWD/probe.html" 2>/dev/null |
    sed -n 's/^value //p')
  printf '%b\n' "${value//%/\\x}"
}

@test "an explanation has each phase, its ranking function and its sizes, and the sum" {
  run -0 "$MAXCORE" --explain "$EXAMPLES/aaron3.c"
  [[ $output == *"The loop at line 7, in "*"when z >= 1"*"ranking function  z"* ]]
  [[ $output == *"when z <= 0"*"ranking function  x - y + 1"*"x is at most "*z*"Adding up"* ]]
  [[ $output != *aaron3_loop* ]]
}

@test "an explanation covers the loops that a recursion calls" {
  run -0 "$MAXCORE" --explain "$EXAMPLES/merge_sort.c"
  [[ $output == *"The recursion of merge_sort (line 3)"*"line 9"*"line 14"* ]]
}

@test "asking for an explanation changes no answer" {
  run -0 "$MAXCORE" --json square.koat
  plain=$output
  run -0 "$MAXCORE" --json --explain square.koat
  answers ".[0] | (.explanation | contains(\"ranking function\")) and
    del(.seconds, .explanation) == ($plain | del(.seconds))"
}

@test "the copies of a loop are listed as one" {
  cat >twice.c <<'EOF'
int nondet(void);
static void spin(void) { while (nondet()) {} }
void twice(void) { spin(); spin(); }
EOF
  run -0 "$MAXCORE" --function twice twice.c
  [ "${#lines[@]}" = 3 ]
  [ "${lines[2]}" = "  loops         line 2: no ranking function was found" ]
}

@test "a check shows the longest runs beside the bound, the same each time" {
  run -0 "$MAXCORE" --check square.koat
  first=$output
  [[ $output == *"no run exceeds the bound"*"longest run"*"n = "* ]]
  run -0 "$MAXCORE" --check square.koat
  [ "$output" = "$first" ]
}

@test "a check in JSON stays within the precondition, and has the true costs" {
  run -0 "$MAXCORE" --json --check --assume 'x >= 0' unequal.koat
  answers '.[0].check | .exceeded == null and (.runs | length) > 3 and
    all(.runs[]; .ended and .inputs[0] >= 0 and .cost == .inputs[0] + 1 and .bound >= .cost)'
}

@test "a check cuts endless runs off, and says when it ran nothing" {
  run -0 "$MAXCORE" --json --check endless.koat "$EXAMPLES/relations.pl"
  output=$(grep '^{' <<<"$output")
  answers 'all(.[0].check.runs[]; .bound == null and (.ended | not)) and .[1].check.skipped != null'
}

@test "a page shows the source, three graphs that zoom, the proof, the equations and the plot" {
  run -0 "$MAXCORE" --report page.html "$EXAMPLES/aaron3.c"
  run -0 in_browser page.html '{
    loop: all(".source .loop").map(row => row.textContent),
    graphs: all(".graph svg").map(svg => [width(svg) > 100, svg.textContent]),
    proof: all("#proof")[0].textContent, equations: all("#equations pre")[0].textContent,
    runs: all(".plot .run").length, line: all(".plot polyline")[0].points.length,
    fetched: all("[src], link, [href]:not([href^=\"#\"])").length,
    dangling: all("a").filter(a => !document.querySelector(a.hash)).length,
    overflow: document.documentElement.scrollWidth > innerWidth,
    zoom: (svg => { const before = width(svg); all("[data-zoom=\"1.5\"]")[0].click();
                    return width(svg) / before; })(all(".graph svg")[0])}'
  answers '.[0] | (.loop | length == 1 and (.[0] | test("^7at most .*while"))) and
    (.graphs | length == 3 and all(.[0]) and (.[1][1] | contains("[z <= 0]")) and
      (.[2][1] | contains("loop, level 2"))) and
    (.proof | contains("x - y + 1")) and (.equations | contains("c_aaron3(x, y, z) = ")) and
    .runs > 5 and .line > 5 and .fetched == 0 and .dangling == 0 and (.overflow | not) and
    (.zoom - 1.5 | fabs) < 0.05'
}

@test "names stay text in a page" {
  name="<b id=x>&amp;\"'</svg></title>"
  cat >'<u>.ari' <<EOF
; </table><b>
(format LCTRS) (theory Ints)
(fun s (-> Int Int)) (fun |f$name| (-> Int Int)) (entrypoint s)
(rule (s |$name|) (|f$name| |$name|))
(rule (|f$name| |$name|) (|f$name| (- |$name| 1)) :guard (> |$name| 0))
EOF
  run -0 "$MAXCORE" --report page.html '<u>.ari'
  run -0 in_browser page.html '{planted: all("u, #x, :not(figcaption) > b").length,
    texts: ["#source", ".graph", "#proof", "#equations"].map(s => all(s)[0].textContent)}'
  jq -e --arg name "$name" '.planted == 0 and all(.texts[]; contains($name))' <<<"$output"
}

@test "a large system is drawn as an outline" {
  rules=('start(x) -> l0(x)')
  for i in $(seq 0 39); do
    rules+=("l$i(x) -> l$i(x - 1) :|: x > 0" "l$i(x) -> l$((i + 1))(9) :|: x <= 0")
  done
  system long.koat x "${rules[@]}"
  run -0 "$MAXCORE" --report page.html long.koat
  [ "$(grep -c 'drawn without their labels' page.html)" = 3 ]
}

@test "without Graphviz the page says so, and has the rest" {
  run -0 env PATH=/nonexistent "$MAXCORE" --report page.html endless.koat
  [ "$(grep -c 'Graphviz is not installed' page.html)" = 3 ]
  grep -q 'class=obstacle><th>8<' page.html
  grep -q '<svg class=plot' page.html
}

@test "a Graphviz that hangs is stopped at the time limit, and the page is still written" {
  mkdir bin
  printf '#!/bin/sh\nexec sleep 100\n' >bin/dot
  chmod +x bin/dot
  PATH=$PWD/bin:$PATH run "$MAXCORE" --timeout 2 --report page.html linear.koat
  # Under load the process may be killed first, which must then be said.
  if [ "$status" = 0 ]; then
    grep -q 'Graphviz took too long\|The time ran out' page.html
  else
    [[ $status == 3 && $output == *"no report was written"* && ! -e page.html ]]
  fi
}

@test "cost relations have a page too" {
  run -0 "$MAXCORE" --report page.html "$EXAMPLES/relations.pl"
  grep -q 'class=loop><th>6<' page.html
  grep -q 'Nothing was run' page.html
}

@test "a page is for one program, and never replaces it" {
  run -2 "$MAXCORE" --report page.html linear.koat square.koat
  run -2 "$MAXCORE" --report page.html two.c
  [[ $output == *--function* ]]
  run -2 "$MAXCORE" --report linear.koat linear.koat
  run -2 "$MAXCORE" --report page.html broken.koat
  [ ! -e page.html ]
}
