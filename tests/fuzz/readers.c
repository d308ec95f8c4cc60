/* A libFuzzer target. Any bytes are either refused with a position, or give a well-formed system
 * that can be printed, read back and run. */
#include "read/ari.h"
#include "read/koat.h"
#include "ts/print_dot.h"
#include "ts/print_koat.h"
#include "ts/run.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static void require(bool holds, const char *fault) {
  if (holds)
    return;
  (void)fprintf(stderr, "%s\n", fault);
  abort();
}

static void check_system(const Ts *ts) {
  const char *fault = ts_check(ts);
  require(!fault, fault);
  print_dot(ts, NULL);
  const char *text = print_koat(ts);
  const Source printed = {"printed", text, strlen(text), FORMAT_KOAT};
  Diagnostic error = {0};
  Reader reader = reader_of(&printed, &error);
  const Ts *again = read_koat(&reader);
  require(again, error.message);
  require(again->inputs.len == ts->inputs.len, "printing changed the inputs");
  const Num *zeros = NEW_ARRAY(Num, ts->inputs.len);
  run_random(ts, zeros, &(Random){0}, 4);
}

static void check_condition(const char *text) {
  Ts ts = {0};
  PUSH(ts.inputs, ts_add_var(&ts, "x"));
  PUSH(ts.inputs, ts_add_var(&ts, "*p"));
  Cases cases = {0};
  Diagnostic error = {0};
  const bool read = read_condition(text, &ts, &cases, &error);
  require(read ? cases.len > 0 : error.column > 0, "a condition has no cases and no error");
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  static Region *region; /* opening one takes the sanitizer longer than most inputs do */
  if (!region)
    region = region_open();
  const Mark mark = mem_mark();
  Source source = {0};
  Diagnostic error = {0};
  check_condition(str_copy((const char *)data, size));
  if (source_from_bytes("-", (const char *)data, size, &source, &error) &&
      (source.format == FORMAT_KOAT || source.format == FORMAT_ARI)) {
    Reader reader = reader_of(&source, &error);
    const Ts *ts = source.format == FORMAT_KOAT ? read_koat(&reader) : read_ari(&reader);
    require(ts || (error.message && error.line > 0 && error.column > 0), "no position");
    if (ts)
      check_system(ts);
  }
  mem_release(mark);
  return 0;
}
