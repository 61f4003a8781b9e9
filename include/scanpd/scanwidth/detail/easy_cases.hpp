#pragma once

#include <algorithm>
#include <span>
#include <utility>
#include <vector>

#include <scanpd/detail/dag.hpp>
#include <scanpd/scanwidth/options.hpp>

namespace scanpd::detail {

/// Hangs each vertex below its first parent. Outside blocks, a DAG is its own tree-extension.
inline std::vector<index_t> first_parents(const dag& graph) {
  std::vector<index_t> parent(graph.size(), none);
  for (const index_t v : graph.vertices()) {
    if (graph.in_degree(v) > 0) parent[v] = graph.parents(v).front();
  }
  return parent;
}

/// Lays out a block with one reticulation as a path, and tells whether it was such a block.
///
/// All of the block leads to the reticulation, so no bag on the path is larger than the last.
inline bool lay_out_single_reticulation(const dag& graph, index_t top,
                                        std::span<const index_t> members,
                                        std::vector<index_t>& parent) {
  const auto is_reticulation = [&](index_t v) { return graph.in_degree(v) > 1; };
  if (std::count_if(members.begin(), members.end(), is_reticulation) != 1) return false;
  for (const index_t v : members) parent[v] = std::exchange(top, v);
  return true;
}

/// Every bag holds its vertex's parents. This bound is the width in both easy cases.
inline index_t in_degree_bound(const dag& graph, width_kind kind) {
  index_t bound = 0;
  std::vector<index_t> last_child(graph.size(), none);
  for (const index_t v : graph.vertices()) {
    index_t counted = 0;
    for (const index_t parent : graph.parents(v)) {
      if (std::exchange(last_child[parent], v) != v || kind == width_kind::edge) ++counted;
    }
    bound = std::max(bound, counted);
  }
  return bound;
}

}  // namespace scanpd::detail
