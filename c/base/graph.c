/* Components by Kosaraju's two searches, with an explicit stack: programs can be very long. */
#include "base/graph.h"

#include "base/budget.h"
#include "base/set.h"

typedef struct {
  Ints nodes; /* node i is called nodes.at[i] by the caller */
  Ints *successors, *predecessors;
} Graph;

static Graph graph_of(Edges edges, Ints more_nodes) {
  Ints nodes = CLONE(more_nodes);
  budget_spend(20 * (Work)edges.len);
  EACH (edge, edges) {
    PUSH(nodes, edge->source);
    PUSH(nodes, edge->target);
  }
  nodes = set_of(nodes);
  const Graph graph = {nodes, NEW_ARRAY(Ints, nodes.len), NEW_ARRAY(Ints, nodes.len)};
  EACH (edge, edges) {
    const int source = set_find(nodes, edge->source), target = set_find(nodes, edge->target);
    PUSH(graph.successors[source], target);
    PUSH(graph.predecessors[target], source);
  }
  return graph;
}

/* Appends the unseen nodes that `root` reaches, in postorder. `next` counts from 1 once seen. */
static void search(const Ints *neighbours, int root, int *next, Ints *finished) {
  if (next[root])
    return;
  Ints stack = {0};
  next[root] = 1;
  PUSH(stack, root);
  while (stack.len) {
    const int node = stack.at[stack.len - 1];
    if (next[node] > neighbours[node].len) {
      PUSH(*finished, node);
      stack.len--;
      continue;
    }
    const int neighbour = neighbours[node].at[next[node]++ - 1];
    if (!next[neighbour]) {
      next[neighbour] = 1;
      PUSH(stack, neighbour);
    }
  }
}

Components graph_components(Edges edges) {
  const Graph graph = graph_of(edges, (Ints){0});
  int *forward = NEW_ARRAY(int, graph.nodes.len), *backward = NEW_ARRAY(int, graph.nodes.len);
  int *component_of = NEW_ARRAY(int, graph.nodes.len);
  Ints finished = {0};
  for (int node = graph.nodes.len; node-- > 0;)
    search(graph.successors, node, forward, &finished);
  Components components = {0};
  for (int i = finished.len; i-- > 0;) {
    Ints members = {0};
    search(graph.predecessors, finished.at[i], backward, &members);
    EACH (member, members) {
      component_of[*member] = components.len;
      *member = graph.nodes.at[*member];
    }
    if (members.len)
      PUSH(components, (Component){.nodes = set_of(members)});
  }
  EACH (edge, edges) {
    const int component = component_of[set_find(graph.nodes, edge->source)];
    if (components.at && component == component_of[set_find(graph.nodes, edge->target)])
      PUSH(components.at[component].edges, *edge);
  }
  return components;
}

Components graph_loops(Edges edges) {
  const Components all = graph_components(edges);
  Components loops = {0};
  EACH (component, all)
    if (component->edges.len)
      PUSH(loops, *component);
  return loops;
}

Ints graph_order(Edges edges, Ints roots) {
  const Graph graph = graph_of(edges, roots);
  int *next = NEW_ARRAY(int, graph.nodes.len);
  Ints finished = {0}, order = {0};
  EACH (root, roots)
    search(graph.successors, set_find(graph.nodes, *root), next, &finished);
  for (int i = finished.len; i-- > 0;)
    PUSH(order, graph.nodes.at[finished.at[i]]);
  return order;
}

Ints graph_labels(Edges edges) {
  Ints labels = {0};
  EACH (edge, edges)
    PUSH(labels, edge->label);
  return set_of(labels);
}

Edges graph_without(Edges edges, Ints labels) {
  Edges rest = {0};
  EACH (edge, edges)
    if (!set_has(labels, edge->label))
      PUSH(rest, *edge);
  return rest;
}
