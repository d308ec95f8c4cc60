/* A cell that is only read is an input. Whatever might change it is an assumption. */
#include <stdio.h>
#include <string.h>

struct vector {
  int len;
  int *data;
  int small[4];
  struct vector *next;
};
struct span {
  int from, to;
};
int limit;
static int hidden;

// function: reads
// expect: O(n)
// at: s->len=10 = 10
int reads(const struct vector *s) {
  int sum = 0;
  for (int i = 0; i < s->len; i++)
    sum += s->data[i];
  return sum;
}

// function: writes
// expect: conditional O(n)
// assumes: s->len is not changed by the store at line 32
void writes(struct vector *s) {
  for (int i = 0; i < s->len; i++)
    s->data[i] = i + 2;
}

// function: writes_another_member
// expect: O(n)
void writes_another_member(struct vector *s) {
  for (int i = 0; i < s->len; i++)
    s->small[i & 3] = i + 2;
}

// function: two_steps_away
// expect: conditional O(n)
// assumes: s->next is not changed by the call of puts
// assumes: s->next->len is not changed by the call of puts
void two_steps_away(struct vector *s) {
  for (int i = 0; i < s->next->len; i++)
    puts("");
}

// function: aliases
// expect: conditional O(n)
// assumes: *a is not changed
void aliases(int *a, int *b) {
  while (*a > 0) {
    --*a;
    ++*b;
  }
}

// function: pointers
// expect: O(n)
// at: begin=3,end=13 = 10
void pointers(long *begin, long *end) {
  for (long *p = begin; p < end; p++)
    *p = 0;
}

// function: local_array
// expect: O(1)
void local_array(void) {
  int a[10];
  for (int *p = a; p != a + 10; p++)
    *p = 0;
}

// function: global
// expect: O(n)
// at: limit=10 = 10
void global(void) {
  for (int i = 0; i < limit; i++)
    ;
}

// function: global_and_call
// expect: conditional O(n)
// assumes: limit is not changed by the call of puts
void global_and_call(void) {
  for (int i = 0; i < limit; i++)
    puts("");
}

// function: out_of_reach
// expect: O(n)
void out_of_reach(int *a) {
  for (int i = 0; i < hidden; i++)
    a[i] = puts("");
}

// function: scanned
// expect: unknown
void scanned(void) {
  int n = 0;
  scanf("%d", &n);
  while (n > 0)
    n--;
}

// function: either_variable
// expect: not bounded
void either_variable(int n, int which) {
  int other = 0, *p = which ? &n : &other;
  while (n-- > 0)
    ++*p;
}

// function: punned
// expect: unknown
void punned(void) {
  union {
    int whole;
    char bytes[4];
  } u = {0};
  u.bytes[1] = 1;
  while (u.whole)
    ;
}

// function: copied
// expect: O(n)
// at: n=10 = 10
void copied(int n) {
  struct span a, b;
  memset(&a, 0, sizeof a);
  a.to = n;
  b = a;
  while (b.from < b.to)
    b.from++;
}

// function: by_value
// expect: O(n)
// at: s.from=2,s.to=12 = 10
void by_value(struct span s) {
  while (s.from < s.to)
    s.from++;
}

// function: three_members
// expect: O(n)
// at: s.to=10 = 10
struct stepped {
  int from, step, to;
};
void three_members(struct stepped s) {
  for (int i = 0; i < s.to; i++)
    ;
}

// function: keeps_its_copy
// expect: O(n)
// at: n=10 >= 20
void keeps_its_copy(int n) {
  struct span s = {0, n};
  by_value(s);
  by_value(s);
}

// function: flag_from_elsewhere
// expect: unknown
void flag_from_elsewhere(volatile int *n) {
  while (*n > 0)
    --*n;
}

// function: list
// expect: unknown
void list(struct vector *s) {
  for (; s; s = s->next)
    ;
}
