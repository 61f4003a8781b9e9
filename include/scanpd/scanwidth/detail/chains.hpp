#pragma once

#include <span>
#include <utility>
#include <vector>

#include <scanpd/detail/plain_vector.hpp>
#include <scanpd/scanwidth/detail/piece.hpp>

namespace scanpd::detail {

/// A vertex that Rule 1 took out and its only child, both numbered as in the whole DAG.
struct suppressed_vertex {
  index_t vertex;
  index_t child;
};

/// Reduction Rule 1: shortens runs of vertices with one in-edge and one out-edge.
///
/// Edge scanwidth can lose them all. Node scanwidth keeps the last of each run: without it, its
/// parent could stand in a bag for two children at once, and the width would come out too low.
inline piece suppress_chains(const piece& whole, plain_vector<suppressed_vertex>& suppressed) {
  const dag& graph = whole.graph;
  const auto is_chain = [&](index_t v) {
    return whole.counted_in_degree(v) == 1 && graph.out_degree(v) == 1;
  };
  dag::builder parts;
  std::vector<index_t> original;
  std::vector<index_t> stand_in(graph.size());  // The vertex itself, or its nearest kept ancestor.
  for (const index_t v : graph.vertices()) {
    if (is_chain(v)) {
      const index_t child = graph.head(graph.out_edges(v).front());
      if (whole.kind == width_kind::edge || is_chain(child)) {
        stand_in[v] = stand_in[graph.parents(v).front()];
        suppressed.push_back({whole.original[v], whole.original[child]});
        continue;
      }
    }
    for (const index_t parent : graph.parents(v)) parts.add_in_edge(stand_in[parent]);
    stand_in[v] = parts.finish_vertex();
    original.push_back(whole.original[v]);
  }
  return {dag(std::move(parts)), std::move(original), whole.kind};
}

/// Puts each vertex back directly above its child, which widens no canonical tree-extension.
inline void restore_chains(std::span<const suppressed_vertex> suppressed,
                           std::vector<index_t>& parent) {
  for (index_t i = count_of(suppressed); i-- > 0;) {
    const auto [v, child] = suppressed[i];
    parent[v] = std::exchange(parent[child], v);
  }
}

}  // namespace scanpd::detail
