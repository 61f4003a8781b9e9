#pragma once

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

#include <scanpd/detail/dag.hpp>
#include <scanpd/detail/plain_vector.hpp>

namespace scanpd::detail {

/// Marks the vertices that have one in-edge, as all their descendants do.
inline std::vector<bool> pendant_vertices(const dag& graph) {
  std::vector<bool> pendant(graph.size(), true);
  for (index_t v = graph.size(); v-- > 0;) {
    if (graph.in_degree(v) != 1) pendant[v] = false;
    if (pendant[v]) continue;
    for (const index_t parent : graph.parents(v)) pendant[parent] = false;
  }
  return pendant;
}

/// The places from `first` up to, but without, `last`.
struct taxon_run {
  index_t first = 0;
  index_t last = 0;

  [[nodiscard]] index_t size() const { return last - first; }
};

/// The taxa in the order of a spanning forest. Any forest is right; this one is chosen so that the
/// taxa below a vertex of the network form few runs.
class taxon_order {
 public:
  explicit taxon_order(const dag& graph) : runs_(graph.size()) {
    const std::vector<index_t> parent = spanning_parents(graph);
    std::vector<index_t> taxa(graph.size());
    for (index_t v = graph.size(); v-- > 0;) {
      if (graph.is_leaf(v)) taxa[v] = 1;
      if (parent[v] != none) taxa[parent[v]] += taxa[v];
    }
    // Pendant children go to the front of their parent's run, and the others to the back with the
    // largest innermost. What hangs off a long path and is shared with others then stays together.
    const std::vector<bool> pendant = pendant_vertices(graph);
    std::vector<index_t> largest(graph.size(), none);
    for (const index_t v : graph.vertices()) {
      if (parent[v] == none || pendant[v]) continue;
      index_t& known = largest[parent[v]];
      if (known == none || taxa[v] > taxa[known]) known = v;
    }
    plain_vector<taxon_run> vacant(graph.size());
    std::vector<index_t> pendant_taxa(graph.size());
    for (const index_t v : graph.vertices()) {
      if (pendant[v]) pendant_taxa[parent[v]] += taxa[v];
    }
    for (const index_t v : graph.vertices()) {
      const index_t above = parent[v];
      index_t first = 0;
      if (above == none) {
        first = std::exchange(size_, size_ + taxa[v]);
      } else if (pendant[v]) {
        first = std::exchange(vacant[above].first, vacant[above].first + taxa[v]);
      } else if (v == largest[above]) {
        first = runs_[above].first + pendant_taxa[above];
      } else {
        first = vacant[above].last -= taxa[v];
      }
      runs_[v] = vacant[v] = {first, first + taxa[v]};
    }
  }

  /// The number of taxa.
  [[nodiscard]] index_t size() const { return size_; }
  [[nodiscard]] index_t place_of(index_t taxon) const { return runs_[taxon].first; }
  /// The taxa below `v` in the forest.
  [[nodiscard]] taxon_run run_of(index_t v) const { return runs_[v]; }

 private:
  /// Each ancestor that reaches a vertex outside the forest may need a run for it. So the vertex
  /// hangs from the parent that seems to have the most: the one with the most paths to it.
  static std::vector<index_t> spanning_parents(const dag& graph) {
    std::vector<index_t> parent(graph.size(), none);
    std::vector<double> log_paths(graph.size());
    for (const index_t v : graph.vertices()) {
      for (const index_t other : graph.parents(v)) {
        if (parent[v] == none || log_paths[other] > log_paths[parent[v]]) parent[v] = other;
      }
      if (parent[v] == none) continue;
      log_paths[v] = log_paths[parent[v]];
      if (graph.in_degree(v) == 1) continue;
      double ratio = 0;
      for (const index_t other : graph.parents(v))
        ratio += std::exp(log_paths[other] - log_paths[v]);
      log_paths[v] += std::log(ratio);
    }
    return parent;
  }

  plain_vector<taxon_run> runs_;
  index_t size_ = 0;
};

}  // namespace scanpd::detail
