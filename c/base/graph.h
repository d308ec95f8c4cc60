/* Directed multigraphs, given as lists of edges between arbitrary integers. */
#ifndef MAXCORE_BASE_GRAPH_H
#define MAXCORE_BASE_GRAPH_H

#include "base/mem.h"

typedef struct {
  int source, target;
  int label; /* the caller's name for the edge */
} Edge;
typedef VEC(Edge) Edges;

/* A strongly connected component: its set of nodes, and the edges among them. */
typedef struct {
  Ints nodes;
  Edges edges;
} Component;
typedef VEC(Component) Components;

/* The components of all nodes that the edges touch, each before those that it reaches. */
Components graph_components(Edges edges);
/* Only the components that have an edge. */
Components graph_loops(Edges edges);
/* The nodes that the roots reach, in reverse postorder: every cycle has an edge that does not lead
 * forward in it. */
Ints graph_order(Edges edges, Ints roots);
/* The set of the edges' labels. */
Ints graph_labels(Edges edges);
/* The edges whose label is not in the set. */
Edges graph_without(Edges edges, Ints labels);

#endif
