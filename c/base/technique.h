/* The techniques that can be switched off, to measure what each one wins. */
#ifndef MAXCORE_BASE_TECHNIQUE_H
#define MAXCORE_BASE_TECHNIQUE_H

#include <stdbool.h>
#include <stdint.h>

#define TECHNIQUES(X)                                                                              \
  X(CHAINING, "chaining", "merge rules that follow each other")                                    \
  X(INVARIANTS, "invariants", "polyhedral invariants")                                             \
  X(PHASES, "phases", "split a loop by a conditional invariant")                                   \
  X(MULTIPHASE, "multiphase", "nested ranking functions")                                          \
  X(REFINEMENT, "refinement", "split locations by the guards that hold there")                     \
  X(UNROLLING, "unrolling", "chain a loop with itself")                                            \
  X(PRODUCTS, "products", "give products in guards a variable of their own")                       \
  X(CONGRUENCES, "congruences", "parity and other strides of a variable")                          \
  X(AMORTISATION, "amortisation", "sum inner costs through a potential")                           \
  X(SERIES, "series", "sum an arithmetic series exactly")                                          \
  X(LOGARITHMS, "logarithms", "loops that shrink or grow by a factor")                             \
  X(CLOSED_FORMS, "closed-forms", "closed forms of polynomial loops")                              \
  X(PRECONDITIONS, "preconditions", "infer a precondition where no bound holds for all inputs")

#define TECHNIQUE_ENUM(id, name, help) TECHNIQUE_##id,
typedef enum { TECHNIQUES(TECHNIQUE_ENUM) TECHNIQUE_COUNT } Technique;
#undef TECHNIQUE_ENUM

/* One bit a technique. */
typedef uint32_t TechniqueSet;

/* The technique of that name, or TECHNIQUE_COUNT. */
Technique technique_named(const char *name);
/* Switches off exactly these techniques for this thread. */
void techniques_disable(TechniqueSet disabled);
bool technique_enabled(Technique technique);

#endif
