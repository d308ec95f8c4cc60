#include "base/mem.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#ifdef __SANITIZE_ADDRESS__
#include <sanitizer/asan_interface.h>
enum { RED_ZONE = 16 };
#else
#define ASAN_POISON_MEMORY_REGION(address, size) ((void)0)
#define ASAN_UNPOISON_MEMORY_REGION(address, size) ((void)0)
enum { RED_ZONE = 0 };
#endif

enum { CHUNK_BYTES = 1 << 20, ALIGNMENT = 8, LARGE_ITEM = 64 };

typedef struct Chunk {
  struct Chunk *older;
  size_t size, used;
  char data[];
} Chunk;

struct Region {
  Region *outer;
  Chunk *newest;
  Chunk *spare; /* kept by mem_release, so that a mark at a chunk's end does not thrash malloc */
  size_t bytes, pins;
};

static _Thread_local Region *current;

_Noreturn void mem_exhausted(void) {
  (void)fputs("maxcore-clp: out of memory\n", stderr);
  _Exit(EXIT_OUT_OF_MEMORY);
}

static Chunk *add_chunk(size_t least) {
  const size_t size = least > CHUNK_BYTES ? least : CHUNK_BYTES;
  Chunk *chunk = current->spare;
  if (chunk && size == CHUNK_BYTES)
    current->spare = NULL;
  else
    chunk = malloc(sizeof(Chunk) + size);
  if (!chunk)
    mem_exhausted();
  *chunk = (Chunk){.older = current->newest, .size = size};
  ASAN_POISON_MEMORY_REGION(chunk->data, size);
  current->bytes += size;
  return current->newest = chunk;
}

static void drop_chunk(Region *region) {
  Chunk *chunk = region->newest;
  region->newest = chunk->older;
  region->bytes -= chunk->size;
  if (!region->spare && chunk->size == CHUNK_BYTES)
    region->spare = chunk;
  else
    free(chunk);
}

Region *region_open(void) {
  Region *region = calloc(1, sizeof(Region));
  if (!region)
    mem_exhausted();
  region->outer = current;
  current = region;
  add_chunk(0);
  return region;
}

void region_step_out(const Region *region) { current = region->outer; }

void region_close(Region *region) {
  while (region->newest)
    drop_chunk(region);
  current = region->outer;
  free(region->spare);
  free(region);
}

size_t region_bytes(void) { return current ? current->bytes : 0; }

Mark mem_mark(void) { return (Mark){current->newest, current->newest->used, current->pins}; }

void mem_pin(void) { current->pins++; }

void mem_release(Mark mark) {
  if (mark.pins == current->pins)
    mem_discard(mark);
}

void mem_discard(Mark mark) {
  current->pins = mark.pins;
  while (current->newest != mark.chunk)
    drop_chunk(current);
  Chunk *chunk = current->newest;
  ASAN_POISON_MEMORY_REGION(chunk->data + mark.used, chunk->used - mark.used);
  chunk->used = mark.used;
}

static void *reserve(size_t size) {
  const size_t padded = ((size + ALIGNMENT - 1) & ~(size_t)(ALIGNMENT - 1)) + RED_ZONE;
  Chunk *chunk = current->newest;
  if (chunk->size - chunk->used < padded)
    chunk = add_chunk(padded);
  void *memory = chunk->data + chunk->used;
  chunk->used += padded;
  ASAN_UNPOISON_MEMORY_REGION(memory, size);
  return memory;
}

void *mem_alloc(size_t size) { return memset(reserve(size), 0, size); }

void *mem_copy(const void *data, size_t size) {
  return size ? memcpy(reserve(size), data, size) : NULL;
}

void *vec_grow(const void *items, int len, int *cap, size_t item_size) {
  *cap = len ? 2 * len : item_size > LARGE_ITEM ? 1 : 4;
  void *grown = reserve((size_t)*cap * item_size);
  return len ? memcpy(grown, items, (size_t)len * item_size) : grown;
}
