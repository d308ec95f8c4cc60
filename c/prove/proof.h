/* Lexicographic phase-level termination proofs: the paper's Definition 1. */
#ifndef MAXCORE_PROVE_PROOF_H
#define MAXCORE_PROVE_PROOF_H

#include "ts/ts.h"

/* The proof for one component, that is, for the rules of one strongly connected part. After the
 * unfolding, the conditional invariant Q is the `phase` of its locations and part of its guards. */
typedef struct Proof Proof;
typedef VEC(Proof *) Proofs;
struct Proof {
  Ints locations, rules; /* sets */
  /* The set C^>. Without it the component falls apart into `inner`, and rules on no cycle. */
  Ints strict;
  /* For each of `locations` that is entered, polynomials over its parameters. From there, `strict`
   * rules run at most ceil(m / step) times before the component is left, where m is the largest of
   * the polynomials and 0. Null if no ranking function was found: the loop is then open. */
  Polys *ranking;
  Num step;
  Proofs inner;
};

#endif
