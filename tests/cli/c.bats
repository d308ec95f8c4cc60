#!/usr/bin/env bats
# C and LLVM IR as files: what reaches clang and LLVM, and what comes back from them.
# shellcheck disable=SC2154 # bats sets stderr

load programs

@test "bitcode and IR give the source's answer, with and without debug information" {
  clang -g -c -emit-llvm two.c -o debug.bc
  clang -S -emit-llvm two.c -o bare.ll
  run -0 "$MAXCORE" --json debug.bc
  answers 'map([.function, .variables, .degree]) == [["down", ["n"], 1], ["grid", ["n"], 2]]'
  run -0 "$MAXCORE" --json - <bare.ll
  answers 'map([.function, .variables, .degree]) == [["down", ["arg1"], 1], ["grid", ["arg1"], 2]]'
}

@test "IR in SSA form with outdated debug information" {
  cat >old.ll <<'EOF'
define i32 @count(i32 %n) {
entry:
  br label %head, !dbg !1
head:
  %a = phi i32 [ 0, %entry ], [ %b, %body ]
  %b = phi i32 [ 1, %entry ], [ %next, %body ]
  %more = icmp slt i32 %a, %n
  br i1 %more, label %body, label %done
body:
  %next = add nsw i32 %b, 1
  br label %head
done:
  ret i32 %a
}
!llvm.module.flags = !{!0}
!0 = !{i32 2, !"Debug Info Version", i32 2}
!1 = !{i32 3, i32 0, null, null}
EOF
  run -0 --separate-stderr "$MAXCORE" --json old.ll
  answers '.[0] | .status == "bounded" and .variables == ["n"] and .degree == 1'
  [ -z "$stderr" ]
}

@test "damaged IR is refused" {
  clang -g -c -emit-llvm two.c -o whole.bc
  head -c 700 whole.bc >cut.bc
  run -2 "$MAXCORE" cut.bc
  [[ $output == cut.bc:* ]]
  printf 'define i32 @f() {\n  ret i64\n}\n' >slip.ll
  run -2 "$MAXCORE" slip.ll
  [[ $output == slip.ll:3:1:* ]]
  printf 'define i32 @f() {\n  %%x = add i32 %%x, 1\n  ret i32 %%x\n}\n' >cyclic.ll
  run -2 "$MAXCORE" cyclic.ll
  [[ $output == *"not valid IR"* ]]
}

@test "clang's errors arrive as they are" {
  printf 'void f(void) {\n  g(x);\n  return 1 +;\n}\n' >'a slip.c'
  run -2 "$MAXCORE" 'a slip.c'
  [ "$output" = "$(clang -w -fsyntax-only 'a slip.c' 2>&1)" ]
}

@test "headers are found beside the file and through -I, and their functions are not listed" {
  mkdir src include
  echo '#error not this one' >near.h
  echo 'static inline void spin(int n) { while (n > 0) n--; }' >src/near.h
  echo '#define TWICE(s) s; s' >include/far.h
  printf '#include "near.h"\n#include <far.h>\nstatic void f(int n) { TWICE(spin(SIZE)); }\n' |
    iconv -t UTF-16 >src/main.c
  run -0 "$MAXCORE" --json -I include -D SIZE=n src/main.c
  answers 'map([.function, .degree]) == [["f", 1]]'
  run -0 "$MAXCORE" --json -I include -D SIZE=n --function spin src/main.c
  answers 'map(.function) == ["spin"]'
}

@test "C on standard input" {
  run -0 "$MAXCORE" --json - <two.c
  answers 'map(.degree) == [1, 2]'
}

@test "an unknown function is refused with the known ones" {
  run -2 "$MAXCORE" --function up two.c
  [[ $output == *"'up'"*"down, grid"* ]]
}

@test "a loop has the line of its statement" {
  printf 'void f(int n) {\n  do {\n    n++;\n  } while (n > 0);\n}\n' >spin.c
  run -0 "$MAXCORE" --json spin.c
  answers '.[0].loops | map(.line) | unique == [2]'
}

@test "the .koat form of a function has its degree" {
  printf 'struct s { int len; };\nvoid f(struct s *s) { for (int i = 0; i < s->len; i++) {} }\n' >s.c
  "$MAXCORE" --emit koat --stage input -o s.koat s.c
  run -0 "$MAXCORE" --json s.koat
  answers '.[0].degree == 1'
}

@test "the time limit ends a compiler that waits" {
  mkfifo never.h
  echo '#include "never.h"' >waits.c
  run "$MAXCORE" --json --timeout 0.5 waits.c
  answers '.[0].status == "timeout"'
}
