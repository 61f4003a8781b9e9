#pragma once

#include <span>
#include <vector>

#include <scanpd/detail/problem.hpp>

namespace scanpd::detail {

/// For each vertex, the in-edge that it keeps; `none` at a root.
using switching = std::vector<index_t>;

inline switching first_in_edges(const dag& graph) {
  switching kept(graph.size(), none);
  for (const index_t v : graph.vertices()) {
    if (graph.in_degree(v) > 0) kept[v] = graph.in_edges(v).front();
  }
  return kept;
}

/// The edges above `taxa` in a switching. They are sorted, so that their sum does not depend on the
/// order of `taxa`.
inline std::vector<index_t> edges_above(const dag& graph, std::span<const index_t> taxa,
                                        const switching& kept) {
  std::vector<bool> reached(graph.size());
  for (index_t v : taxa) {
    for (; !reached[v] && kept[v] != none; v = graph.tail(kept[v])) reached[v] = true;
  }
  std::vector<index_t> edges;
  for (const index_t v : graph.vertices()) {
    if (reached[v]) edges.push_back(kept[v]);
  }
  return edges;
}

/// The edges above `taxa` in the whole network, in rising order.
inline std::vector<index_t> edges_above(const dag& graph, std::span<const index_t> taxa) {
  const std::vector<bool> above = ancestors_of(graph, taxa);
  std::vector<index_t> edges;
  for (const index_t e : graph.edges()) {
    if (above[graph.head(e)]) edges.push_back(e);
  }
  return edges;
}

/// The switching in which each vertex has its longest way up under max-tree, or its shortest under
/// min-tree. The `given` edges stay, and their heads count as roots.
template <class Value>
switching extreme_switching(const problem<Value>& input, std::span<const index_t> given) {
  const dag& graph = *input.graph;
  switching kept(graph.size(), none);
  for (const index_t e : given) kept[graph.head(e)] = e;
  std::vector<Value> depth(graph.size());
  for (const index_t v : graph.vertices()) {
    if (kept[v] != none) continue;
    for (const index_t e : graph.in_edges(v)) {
      const Value through = depth[graph.tail(e)] + input.length[e];
      if (kept[v] != none && !input.traits().prefers(through, depth[v])) continue;
      kept[v] = e;
      depth[v] = through;
    }
  }
  return kept;
}

/// All measures agree on it.
template <class Value>
problem<Value> forest_of(const problem<Value>& input, const switching& kept) {
  problem<Value> forest =
      input.with_edges([&](index_t e) { return kept[input.graph->head(e)] == e; });
  forest.counted = all_paths;
  return forest;
}

}  // namespace scanpd::detail
