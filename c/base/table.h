/* A hash table from byte strings to integers. It cannot be listed, so no result depends on the
 * order of its keys. */
#ifndef MAXCORE_BASE_TABLE_H
#define MAXCORE_BASE_TABLE_H

#include <stddef.h>

/* All zero is empty. */
typedef struct {
  struct Slot *slots;
  size_t len, cap;
} Table;

enum { ABSENT = -1 };

/* The key's value, or ABSENT. */
int table_get(const Table *table, const void *key, size_t size);
/* The place of the key's value, which is ABSENT for a new key. Valid until the next insertion. */
int *table_at(Table *table, const void *key, size_t size);

#endif
