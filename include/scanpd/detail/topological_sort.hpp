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

/// Keeps the caller's order as far as it is topological, which spares the cache: a vertex that
/// comes too early follows its last parent, depth first. `describe` names a position in an error.
SCANPD_DETAIL_DECL sorted_dag topological_sort(const out_lists& input,
                                               const std::function<std::string(index_t)>& describe);

}  // namespace scanpd::detail

#ifndef SCANPD_SEPARATE_COMPILATION
#include <scanpd/detail/impl/topological_sort.ipp>
#endif
