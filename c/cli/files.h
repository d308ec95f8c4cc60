/* Finding input files, and writing output files. */
#ifndef MAXCORE_CLI_FILES_H
#define MAXCORE_CLI_FILES_H

#include "base/mem.h"

typedef struct {
  const char *path;
  const char *problem; /* why a folder yields nothing; or null */
} Input;
typedef VEC(Input) Inputs;

/* The paths in their order, each folder replaced by the programs below it, sorted by name. */
Inputs files_find(Strings paths);
bool is_folder(const char *path);
/* Whether both paths lead to one regular file. */
bool same_file(const char *a, const char *b);

bool write_all(int descriptor, const char *bytes, size_t size);
/* Replaces the file by the whole text, or leaves it as it was and sets errno. */
bool write_file(const char *path, const char *text);

#endif
