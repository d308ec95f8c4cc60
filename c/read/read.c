#include "read/read.h"

#include "read/ari.h"
#include "read/c_input.h"
#include "read/koat.h"

bool read_programs(const Source *source, const ReadOptions *options, Programs *programs,
                   Diagnostic *error) {
  *programs = (Programs){0};
  if (source->format == FORMAT_C || source->format == FORMAT_LLVM)
    return read_c(source, options, programs, error);
  Reader reader = reader_of(source, error);
  if (source->format == FORMAT_CLP)
    return reader_fail(&reader, source->text, "these are cost relations, not a program");
  Ts *ts = source->format == FORMAT_KOAT ? read_koat(&reader) : read_ari(&reader);
  if (!ts)
    return false;
  PUSH(programs->systems, ts);
  programs->warnings = reader.warnings;
  return true;
}
