#pragma once

#include <algorithm>
#include <span>
#include <utility>
#include <vector>

#include <scanpd/detail/dag.hpp>
#include <scanpd/detail/disjoint_sets.hpp>

namespace scanpd::detail {

/// Reduction Rule 2: the parts of a DAG that can be solved on their own.
///
/// These are the biconnected components, bridges aside, once a phantom root is put above all
/// roots. That keeps whatever connects several roots in one part, and gives each part a single
/// source, its *top*. All in-edges of a member lie in its block.
class blocks {
 public:
  explicit blocks(const dag& graph) {
    // Vertices are shifted by one here, to make room for the phantom root. Each stands for its
    // first in-edge; every further in-edge closes a cycle, whose edges share a block.
    const index_t count = graph.size() + 1;
    std::vector<index_t> top(count, 0);
    for (const index_t v : graph.vertices()) {
      if (graph.in_degree(v) > 0) top[v + 1] = graph.parents(v).front() + 1;
    }
    disjoint_sets cycles(count);
    std::vector<bool> on_cycle(count);
    for (const index_t v : graph.vertices()) {
      if (graph.in_degree(v) < 2) continue;
      for (const index_t parent : graph.parents(v).subspan(1)) {
        const index_t block = cycles.find(v + 1);
        for (index_t deeper = v + 1, other = parent + 1; deeper != other;) {
          if (deeper < other) std::swap(deeper, other);
          const index_t met = cycles.find(deeper);
          on_cycle[deeper] = true;
          deeper = top[met];
          top[block] = std::min(top[block], top[met]);
          cycles.merge(met, block);
        }
      }
    }

    std::vector<index_t> block_of(graph.size(), none);
    for (const index_t v : graph.vertices()) {
      if (!on_cycle[v + 1]) continue;
      const index_t representative = cycles.find(v + 1);
      index_t& number = block_of[representative - 1];
      if (number == none) {
        number = count_of(tops_);
        tops_.push_back(top[representative] == 0 ? none : top[representative] - 1);
      }
      block_of[v] = number;
    }
    members_ = grouping(block_of, size());
  }

  [[nodiscard]] index_t size() const { return count_of(tops_); }

  /// The block's source, or `none` for the phantom root.
  [[nodiscard]] index_t top(index_t block) const { return tops_[block]; }

  /// The block's other vertices, in topological order.
  [[nodiscard]] std::span<const index_t> members(index_t block) const { return members_[block]; }

 private:
  std::vector<index_t> tops_;
  grouping members_;
};

/// The most in-edges that a switching drops from one block.
inline index_t level_of(const dag& graph) {
  const blocks parts(graph);
  index_t level = 0;
  for (const index_t block : indices(parts.size())) {
    index_t dropped = 0;
    for (const index_t v : parts.members(block)) dropped += std::max(graph.in_degree(v), 1U) - 1;
    level = std::max(level, dropped);
  }
  return level;
}

}  // namespace scanpd::detail
