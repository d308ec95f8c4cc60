#include "cli/tally.h"

#include "cli/show.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct TallyRow {
  char name[64];
  int rank[4]; /* rows are ordered by this, then by name */
  int count;
} Row;

static int compare_rows(const void *left, const void *right) {
  const Row *a = left;
  const Row *b = right;
  for (size_t i = 0; i < sizeof a->rank / sizeof *a->rank; i++)
    if (a->rank[i] != b->rank[i])
      return a->rank[i] < b->rank[i] ? -1 : 1;
  return strcmp(a->name, b->name);
}

void tally_add(Tally *tally, const Answer *answer) {
  const Growth growth = answer_has_bound(answer) ? answer->solution.bound.growth : (Growth){0};
  Row row = {.rank = {(int)answer->status, growth.exponential, growth.degree, growth.logs}};
  (void)snprintf(row.name, sizeof row.name, "%s", show_class(answer));
  int i = 0;
  while (i < tally->len && strcmp(tally->rows[i].name, row.name) != 0)
    i++;
  if (i == tally->len) {
    Row *rows = realloc(tally->rows, sizeof(Row) * (size_t)++tally->len);
    if (!rows)
      mem_exhausted();
    rows[i] = row;
    tally->rows = rows;
  }
  tally->rows[i].count++;
}

const char *tally_close(Tally *tally) {
  if (tally->len)
    qsort(tally->rows, (size_t)tally->len, sizeof(Row), compare_rows);
  Text text = {0};
  int total = 0;
  text_printf(&text, "\n%8s  %s\n", "programs", "class");
  for (const Row *row = tally->rows; row < tally->rows + tally->len; row++) {
    text_printf(&text, "%8d  %s\n", row->count, row->name);
    total += row->count;
  }
  text_printf(&text, "%8d  in all\n", total);
  free(tally->rows);
  *tally = (Tally){0};
  return text_string(&text);
}
