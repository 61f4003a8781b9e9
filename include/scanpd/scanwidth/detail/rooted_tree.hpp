#pragma once

#include <algorithm>
#include <span>
#include <utility>
#include <vector>

#include <scanpd/detail/dag.hpp>
#include <scanpd/detail/disjoint_sets.hpp>
#include <scanpd/scanwidth/options.hpp>

namespace scanpd::detail {

/// A forest given by its parents, laid out so that each subtree is a run of `preorder`.
struct rooted_tree {
  std::vector<index_t> parent;
  std::vector<index_t> preorder;
  std::vector<index_t> rank;  ///< The inverse of `preorder`; `none` on a cycle of parents.
  std::vector<index_t> size;  ///< Of each subtree.

  rooted_tree() = default;

  explicit rooted_tree(std::vector<index_t> parents)
      : parent(std::move(parents)), rank(parent.size(), none), size(parent.size(), 1) {
    std::vector<index_t> waiting(parent.size());
    for (const index_t above : parent) {
      if (above != none) ++waiting[above];
    }
    std::vector<index_t> bottom_up;
    bottom_up.reserve(parent.size());
    for (index_t leaf = count_of(parent); leaf-- > 0;) {
      for (index_t v = leaf; v != none && waiting[v] == 0; v = parent[v]) {
        waiting[v] = none;
        bottom_up.push_back(v);
        if (parent[v] == none) break;
        size[parent[v]] += size[v];
        --waiting[parent[v]];
      }
    }
    if (bottom_up.size() < parent.size()) {
      for (const index_t v : bottom_up) rank[v] = 0;
      return;
    }
    preorder.resize(parent.size());
    std::vector<index_t>& next_rank = waiting;
    index_t next_root_rank = 0;
    for (index_t i = count_of(bottom_up); i-- > 0;) {
      const index_t v = bottom_up[i];
      index_t& next = parent[v] == none ? next_root_rank : next_rank[parent[v]];
      rank[v] = std::exchange(next, next + size[v]);
      next_rank[v] = rank[v] + 1;
      preorder[rank[v]] = v;
    }
  }

  [[nodiscard]] bool is_above(index_t u, index_t v) const {
    return rank[u] < rank[v] && rank[v] < rank[u] + size[u];
  }
};

/// The size of every bag, without listing any. Edges from `ignored_tail` do not count.
///
/// An edge is in the bags from its head up to, but without, its tail. Two edges of one tail count
/// once from the point where their paths meet.
inline std::vector<index_t> bag_sizes(const dag& graph, const rooted_tree& tree, width_kind kind,
                                      index_t ignored_tail = none) {
  std::vector<index_t> size(graph.size());  // Differences at first, which may wrap around.
  std::vector<index_t> last_head(graph.size(), none);
  std::vector<index_t> path;
  for (const index_t v : tree.preorder) {
    while (!path.empty() && path.back() != tree.parent[v]) path.pop_back();
    path.push_back(v);
    for (const index_t tail : graph.parents(v)) {
      if (tail == ignored_tail) continue;
      ++size[v];
      const index_t previous = std::exchange(last_head[tail], v);
      if (kind == width_kind::edge || previous == none) {
        --size[tail];
      } else {
        const auto shared = [&](index_t u) { return tree.rank[u] <= tree.rank[previous]; };
        --size[*(std::partition_point(path.begin(), path.end(), shared) - 1)];
      }
    }
  }
  for (index_t i = graph.size(); i-- > 0;) {
    const index_t v = tree.preorder[i];
    if (tree.parent[v] != none) size[tree.parent[v]] += size[v];
  }
  return size;
}

inline index_t largest(std::span<const index_t> sizes) {
  return sizes.empty() ? 0 : *std::max_element(sizes.begin(), sizes.end());
}

inline index_t width_of(const dag& graph, const rooted_tree& tree,
                        width_kind kind = width_kind::node) {
  return largest(bag_sizes(graph, tree, kind));
}

/// Hangs all roots of a forest below the first. No edge joins them, so no bag grows.
inline void join_roots(std::vector<index_t>& parent) {
  index_t root = none;
  for (const index_t v : indices(parent.size())) {
    if (parent[v] != none) continue;
    parent[v] = root;
    if (root == none) root = v;
  }
}

/// Makes `v` the parent of each subtree that holds one of its children.
inline void adopt_subtrees(const dag& graph, index_t v, disjoint_sets& subtrees,
                           std::vector<index_t>& parent) {
  for (const index_t e : graph.out_edges(v)) {
    const index_t root = subtrees.find(graph.head(e));
    if (root == v) continue;
    parent[root] = v;
    subtrees.merge(root, v);
  }
}

/// The parents in the tree-extension that follows a topological order and branches where it can.
inline std::vector<index_t> canonical_parents(const dag& graph, std::span<const index_t> order) {
  std::vector<index_t> parent(graph.size(), none);
  disjoint_sets subtrees(graph.size());
  for (index_t i = graph.size(); i-- > 0;) adopt_subtrees(graph, order[i], subtrees, parent);
  return parent;
}

}  // namespace scanpd::detail
