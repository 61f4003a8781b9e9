#pragma once

#include <functional>
#include <string>
#include <vector>

#include <scanpd/detail/dag.hpp>
#include <scanpd/detail/linkage.hpp>

namespace scanpd::detail {

/// A directed graph in the caller's own order of vertices and out-edges.
struct out_lists {
  std::vector<index_t> first_out{0};
  std::vector<index_t> heads;

  [[nodiscard]] index_t size() const { return count_of(first_out) - 1; }
  [[nodiscard]] index_range out_edges(index_t v) const { return {first_out[v], first_out[v + 1]}; }
};

/// A `dag`, and where its parts stood in the caller's order.
struct sorted_dag {
  dag graph;
  std::vector<index_t> id_at;          ///< The vertex at each of the caller's positions.
  std::vector<index_t> position;       ///< The inverse of `id_at`.
  std::vector<index_t> edge_position;  ///< For each edge.
};

/// A vertex on a cycle, given the in-edges that a topological sort could not remove.
SCANPD_DETAIL_COLD inline index_t vertex_on_cycle(const out_lists& input,
                                                  const std::vector<index_t>& waiting) {
  std::vector<index_t> predecessor(input.size(), none);
  index_t at = none;
  for (const index_t v : indices(input.size())) {
    if (waiting[v] == 0) continue;
    at = v;
    for (const index_t e : input.out_edges(v)) predecessor[input.heads[e]] = v;
  }
  for (index_t step = 0; step < input.size(); ++step) at = predecessor[at];
  return at;
}

/// Keeps the caller's order as far as it is topological, which spares the cache: a vertex that
/// comes too early follows its last parent, depth first. `describe` names a position in an error.
SCANPD_DETAIL_DECL sorted_dag topological_sort(const out_lists& input,
                                               const std::function<std::string(index_t)>& describe);

}  // namespace scanpd::detail

#ifndef SCANPD_SEPARATE_COMPILATION
#include <scanpd/detail/impl/topological_sort.ipp>
#endif
