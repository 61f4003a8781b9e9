#pragma once

#include <algorithm>
#include <bit>
#include <vector>

#include <scanpd/detail/plain_vector.hpp>
#include <scanpd/scanwidth/detail/rooted_tree.hpp>

namespace scanpd::detail {

/// Lists the edges that enter any subtree, in linear space. All bags together can be quadratic.
class cut_index {
 public:
  cut_index(const dag& graph, const rooted_tree& tree)
      : leaves_(std::bit_ceil(graph.edge_count())), highest_tail_(std::size_t{2} * leaves_, none) {
    for (const index_t v : tree.preorder) {
      first_.push_back(count_of(edges_));
      for (const index_t e : graph.in_edges(v)) {
        highest_tail_[leaves_ + edges_.size()] = tree.rank[graph.tail(e)];
        edges_.push_back(e);
      }
    }
    first_.push_back(count_of(edges_));
    for (std::size_t i = leaves_; i-- > 1;) {
      highest_tail_[i] = std::min(highest_tail_[2 * i], highest_tail_[2 * i + 1]);
    }
  }

  /// The edges with their head in the subtree of `v` and their tail above it.
  [[nodiscard]] std::vector<index_t> entering(const rooted_tree& tree, index_t v) const {
    struct segment {
      index_t node, first, size;
    };
    const index_t rank = tree.rank[v];
    std::vector<index_t> found;
    plain_vector<segment> pending{{1, 0, leaves_}};
    while (!pending.empty()) {
      const auto [node, first, size] = pending.back();
      pending.pop_back();
      const bool overlaps = first < first_[rank + tree.size[v]] && first + size > first_[rank];
      if (!overlaps || highest_tail_[node] >= rank) continue;
      if (size == 1) {
        found.push_back(edges_[first]);
      } else {
        pending.push_back({2 * node + 1, first + size / 2, size / 2});
        pending.push_back({2 * node, first, size / 2});
      }
    }
    return found;
  }

 private:
  index_t leaves_;
  std::vector<index_t> highest_tail_;  ///< A segment tree of least ranks over `edges_`.
  std::vector<index_t> edges_;         ///< By the rank of their heads.
  std::vector<index_t> first_;         ///< For each rank, where its edges begin.
};

}  // namespace scanpd::detail
