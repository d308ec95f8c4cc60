/* Components and orders of random graphs, against their transitive closure. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>

#include <cmocka.h>

#include "base/graph.h"
#include "base/set.h"
#include "support/boxes.h"
#include "support/reading.h"

enum { NODES = 8, SPACING = 7 };

/* Node i has the number SPACING * i, since numbers need not be dense. */
typedef struct {
  Edges edges;
  bool path[NODES][NODES]; /* of at least one edge */
} Graph;

static Graph random_graph(Random *random) {
  Graph graph = {0};
  for (int count = random_between(random, 0, 14); count > 0; count--) {
    const int from = random_between(random, 0, NODES - 1);
    const int to = random_between(random, 0, NODES - 1);
    PUSH(graph.edges, (Edge){SPACING * from, SPACING * to, count});
    graph.path[from][to] = true;
  }
  for (int via = 0; via < NODES; via++)
    for (int from = 0; from < NODES; from++)
      for (int to = 0; to < NODES; to++)
        graph.path[from][to] |= graph.path[from][via] && graph.path[via][to];
  return graph;
}

static bool reaches(const Graph *graph, int from, int to) {
  return from == to || graph->path[from / SPACING][to / SPACING];
}

static int component_of(Components parts, int node) {
  int found = -1;
  for (int i = 0; i < parts.len; i++)
    if (set_has(parts.at[i].nodes, node)) {
      EXPECT(found < 0);
      found = i;
    }
  EXPECT(found >= 0);
  return found;
}

PROPERTY(components_are_mutual_reachability_in_order, 1000) {
  const Graph graph = random_graph(random);
  const Components parts = graph_components(graph.edges), loops = graph_loops(graph.edges);
  int cyclic = 0;
  EACH (edge, graph.edges) {
    const int from = component_of(parts, edge->source), to = component_of(parts, edge->target);
    const bool on_cycle = reaches(&graph, edge->target, edge->source);
    EXPECT(on_cycle ? from == to : from < to);
    EXPECT(set_has(graph_labels(parts.at[from].edges), edge->label) == on_cycle);
    cyclic += on_cycle;
  }
  EACH (part, parts)
    EACH (node, part->nodes)
      EXPECT(reaches(&graph, *node, part->nodes.at[0]) &&
             reaches(&graph, part->nodes.at[0], *node));
  EACH (loop, loops) {
    EXPECT(loop->edges.len > 0);
    cyclic -= loop->edges.len;
  }
  EXPECT(cyclic == 0);
  return loops.len > 1;
}

static int position_of(Ints order, int node) {
  for (int i = 0; i < order.len; i++)
    if (order.at[i] == node)
      return i;
  return -1;
}

PROPERTY(only_edges_on_cycles_lead_backward, 1000) {
  const Graph graph = random_graph(random);
  if (!graph.edges.len)
    return false;
  int root = graph.edges.at[0].source, reached = 0;
  const Ints order = graph_order(graph.edges, (Ints){&root, 1, 1});
  for (int node = 0; node < SPACING * NODES; node += SPACING) {
    EXPECT((position_of(order, node) >= 0) == reaches(&graph, root, node));
    reached += reaches(&graph, root, node);
  }
  EXPECT(order.len == reached && order.at[0] == root);
  EACH (edge, graph.edges)
    if (reaches(&graph, root, edge->source) && !reaches(&graph, edge->target, edge->source))
      EXPECT(position_of(order, edge->source) < position_of(order, edge->target));
  return reached > 2;
}

static void a_long_cycle_needs_no_deep_stack(void **state) {
  (void)state;
  enum { LENGTH = 200000 };
  Edges ring = {0};
  for (int i = 0; i < LENGTH; i++)
    PUSH(ring, (Edge){i, (i + 1) % LENGTH, i});
  assert_int_equal(graph_components(ring).len, 1);
  assert_int_equal(graph_order(ring, set_range(1)).len, LENGTH);
  assert_int_equal(graph_loops(graph_without(ring, set_range(1))).len, 0);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      READING_TEST(components_are_mutual_reachability_in_order),
      READING_TEST(only_edges_on_cycles_lead_backward),
      READING_TEST(a_long_cycle_needs_no_deep_stack),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
