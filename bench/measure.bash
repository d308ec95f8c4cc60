# shellcheck shell=bash
# What the benchmarks share. MAXCORE names the program, and TIMEOUT the seconds for each file.

export LC_ALL=C
: "${MAXCORE:=build/maxcore-clp}"

# Analyses one file in a process of its own, and prints its last answer with the wall-clock time.
measure() {
  local began=$EPOCHREALTIME answers
  answers=$("$MAXCORE" --json --stats --timeout "$TIMEOUT" -- "$1" 2>/dev/null </dev/null) || true
  local micros=$((${EPOCHREALTIME/./} - ${began/./}))
  [[ $answers ]] || answers='{"status": "error"}'
  echo "{\"micros\": $micros, \"answer\": $(tail -n 1 <<<"$answers")}"
}

# For jq: the answer in a line of measure, with its `wall` seconds, `class` and peak `megabytes`.
# shellcheck disable=SC2034
readonly MEASURED='def measured: .answer + {wall: (.micros / 1e6), class: (.answer |
  if .status == "bounded" then .complexity
  elif .status == "conditional" then .complexity + ", conditional"
  else .status end), megabytes: ((.answer.stats.peak_kilobytes // 0) / 1024)};'
