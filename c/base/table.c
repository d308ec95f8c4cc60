#include "base/table.h"

#include "base/mem.h"

#include <stdint.h>
#include <string.h>

typedef struct Slot {
  const void *key; /* null in a free slot */
  size_t size;
  uint32_t hash;
  int value;
} Slot;

static uint32_t fnv1a(const unsigned char *bytes, size_t size) {
  uint64_t hash = 14695981039346656037U;
  for (size_t i = 0; i < size; i++)
    hash = (hash ^ bytes[i]) * 1099511628211U;
  return (uint32_t)(hash ^ hash >> 32);
}

static Slot *probe(const Table *table, const void *key, size_t size, uint32_t hash) {
  for (size_t i = hash;; i++) {
    Slot *slot = &table->slots[i & (table->cap - 1)];
    if (!slot->key ||
        (slot->hash == hash && slot->size == size && (!size || memcmp(slot->key, key, size) == 0)))
      return slot;
  }
}

static void grow(Table *table) {
  const Table old = *table;
  table->cap = old.cap ? 2 * old.cap : 16;
  table->slots = NEW_ARRAY(Slot, table->cap);
  for (size_t i = 0; i < old.cap; i++)
    if (old.slots[i].key)
      *probe(table, old.slots[i].key, old.slots[i].size, old.slots[i].hash) = old.slots[i];
}

int table_get(const Table *table, const void *key, size_t size) {
  if (!table->cap)
    return ABSENT;
  const Slot *slot = probe(table, key, size, fnv1a(key, size));
  return slot->key ? slot->value : ABSENT;
}

int *table_at(Table *table, const void *key, size_t size) {
  if (2 * table->len >= table->cap)
    grow(table);
  const uint32_t hash = fnv1a(key, size);
  Slot *slot = probe(table, key, size, hash);
  if (!slot->key) {
    *slot = (Slot){size ? mem_copy(key, size) : "", size, hash, ABSENT};
    table->len++;
  }
  return &slot->value;
}
