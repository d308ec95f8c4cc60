// A member that lies at no multiple of its size can still be where another pointer leads.
struct part {
  int a, b;
};
struct whole {
  int before;
  struct part part;
  int after;
};
struct part *find(void);

// function: given
// expect: conditional at most O(1)
// assumes: no other pointer leads into the struct
void given(struct whole *s, struct part *p) {
  if (p == &s->part)
    for (int i = 0; i < 50; i++)
      ;
}

// function: found
// expect: not bounded
void found(struct whole *s) {
  struct part *p = find();
  while (p == &s->part)
    ;
}
