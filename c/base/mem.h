/* Region memory and growable vectors.
 *
 * Everything that one analysis allocates lives in one region and dies with it, so no function
 * returns a pointer that its caller must free, and values may share structure freely. */
#ifndef MAXCORE_BASE_MEM_H
#define MAXCORE_BASE_MEM_H

#include <stdbool.h>
#include <stddef.h>

/* The exit status of a process that the system refuses memory. */
enum { EXIT_OUT_OF_MEMORY = 71 };

typedef struct Region Region;

/* Opens a region, which serves this thread until it is closed. Regions nest. */
Region *region_open(void);
/* Lets the region around it serve again, so that results can be copied out before it is closed. */
void region_step_out(const Region *region);
void region_close(Region *region);
size_t region_bytes(void);

/* A point in the current region. Releasing it frees all that was allocated since, unless mem_pin
 * has been called meanwhile: by whatever stores a new pointer in older data, such as a cache. */
typedef struct {
  void *chunk;
  size_t used, pins;
} Mark;
Mark mem_mark(void);
void mem_pin(void);
void mem_release(Mark mark);
/* Releases in spite of pins, for a caller who knows that no older data has changed. */
void mem_discard(Mark mark);

/* Zeroed memory from the current region; never null. */
void *mem_alloc(size_t size);
void *mem_copy(const void *data, size_t size);
_Noreturn void mem_exhausted(void);
#define NEW(type) ((type *)mem_alloc(sizeof(type)))
#define NEW_ARRAY(type, count) ((type *)mem_alloc(sizeof(type) * (size_t)(count)))

/* A vector; all zero is empty. Copies share their items: CLONE one before changing it. */
#define VEC(type)                                                                                  \
  struct {                                                                                         \
    type *at;                                                                                      \
    int len, cap;                                                                                  \
  }
void *vec_grow(const void *items, int len, int *cap, size_t item_size);
#define PUSH(vec, ...)                                                                             \
  do {                                                                                             \
    __typeof__(*(vec).at) pushed_ = (__VA_ARGS__);                                                 \
    if ((vec).len >= (vec).cap)                                                                    \
      (vec).at = vec_grow((vec).at, (vec).len, &(vec).cap, sizeof(__typeof__(pushed_)));           \
    (vec).at[(vec).len++] = pushed_;                                                               \
  } while (0)
#define CLONE(vec)                                                                                 \
  ((__typeof__(vec)){mem_copy((vec).at, sizeof(__typeof__(*(vec).at)) * (size_t)(vec).len),        \
                     (vec).len, (vec).len})
/* Runs over pointers to the items. The vector must not grow meanwhile. */
#define EACH(item, vec)                                                                            \
  for (__typeof__(&*(vec).at) item = (vec).at; (item) && (item) < (vec).at + (vec).len; (item)++)
#define APPEND(vec, more)                                                                          \
  do {                                                                                             \
    for (int appended_ = 0; appended_ < (more).len; appended_++)                                   \
      PUSH(vec, (more).at[appended_]);                                                             \
  } while (0)

typedef VEC(int) Ints;
typedef VEC(const char *) Strings;

#endif
