#pragma once

#include <cstddef>
#include <span>
#include <utility>
#include <vector>

#include <scanpd/detail/problem.hpp>
#include <scanpd/detail/watchdog.hpp>

namespace scanpd::detail {

/// All-paths as weighted coverage: an *item* is an open taxon or site, and an *element* is an inner
/// vertex, which gains if any item below it is chosen.
///
/// The lists are kept to a multiple of the network's size. Elements with more items than that
/// allows count as `certain`, which can only raise a bound.
class cover_matrix {
 public:
  std::vector<index_t> item_vertex, element_vertex;
  std::vector<double> profit;  ///< Of each item by itself.
  std::vector<cost_type> cost;
  std::vector<double> gain;  ///< Of each element.
  double certain = 0;

  /// Every leaf of `input` must be open, as in a residue.
  template <class Value>
  cover_matrix(const problem<Value>& input, watchdog& limits, std::size_t entries_per_edge = 32) {
    const dag& graph = *input.graph;
    const std::size_t room =
        entries_per_edge * (graph.edge_count() + 32'768) + 2 * std::size_t{graph.size()};
    if (!list(graph, room, room, limits)) list(graph, room / graph.size(), room, limits);
    length_sum<double> unlisted;
    for (const index_t v : graph.vertices()) {
      const auto length = static_cast<double>(input.in_length(v));
      if (graph.is_leaf(v)) {
        item_vertex.push_back(v);
        profit.push_back(length);
        cost.push_back(input.cost[v]);
      } else if (runs_[v].size == 0) {
        unlisted += length;
      } else if (length > 0) {
        element_vertex.push_back(v);
        gain.push_back(length);
      }
    }
    certain = unlisted.value();
  }

  [[nodiscard]] index_t items() const { return count_of(profit); }
  [[nodiscard]] index_t elements() const { return count_of(gain); }
  [[nodiscard]] std::size_t entries() const { return entries_.size(); }

  [[nodiscard]] std::span<const index_t> items_of(index_t element) const {
    const run found = runs_[element_vertex[element]];
    return {entries_.data() + found.first, found.size};
  }

 private:
  struct run {
    std::size_t first = 0;
    index_t size = 0;
  };

  /// Lists the items below each vertex that has at most `longest`. Returns false if out of `room`.
  bool list(const dag& graph, std::size_t longest, std::size_t room, watchdog& limits) {
    index_t item = 0;
    for (const index_t v : graph.vertices()) item += graph.is_leaf(v) ? 1U : 0U;
    std::vector<index_t> met_by(item, none);
    runs_.assign(graph.size(), {});
    entries_.clear();
    for (index_t v = graph.size(); v-- > 0 && entries_.size() <= room;) {
      const std::size_t first = entries_.size();
      if (graph.is_leaf(v)) entries_.push_back(--item);
      for (const index_t e : graph.out_edges(v)) {
        const run below = runs_[graph.head(e)];
        for (std::size_t i = below.first; i < below.first + below.size; ++i) {
          const index_t next = entries_[i];
          if (std::exchange(met_by[next], v) != v) entries_.push_back(next);
        }
        limits.spend(below.size);
        if (below.size > 0 && entries_.size() - first <= longest) continue;
        entries_.resize(first);
        break;
      }
      runs_[v] = {first, static_cast<index_t>(entries_.size() - first)};
      limits.check_memory(2 * sizeof(index_t) * entries_.size());
    }
    return entries_.size() <= room;
  }

  std::vector<run> runs_;  ///< For each vertex; empty if it has too many items.
  std::vector<index_t> entries_;
};

}  // namespace scanpd::detail
