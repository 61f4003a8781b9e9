#pragma once

#include <vector>

#include <scanpd/scanwidth/detail/piece.hpp>

namespace scanpd::detail {

/// A topological order in linear time: first any vertex that does not enlarge the bag, and
/// otherwise depth first, which closes cycles soon after it opens them.
inline std::vector<index_t> greedy_order(const piece& part) {
  const dag& graph = part.graph;
  std::vector<index_t> parents_left(graph.size());
  std::vector<index_t> children_left(graph.size());
  for (const index_t v : graph.vertices()) {
    parents_left[v] = graph.in_degree(v);
    children_left[v] = graph.out_degree(v);
  }
  const auto is_free = [&](index_t v) {
    if (part.kind == width_kind::edge) return graph.out_degree(v) <= part.counted_in_degree(v);
    bool frees_a_parent = false;
    for (const index_t parent : graph.parents(v)) frees_a_parent |= children_left[parent] == 1;
    return frees_a_parent || graph.is_leaf(v);
  };

  std::vector<index_t> order;
  order.reserve(graph.size());
  std::vector<index_t> free;
  std::vector<index_t> costly{0};
  const auto offer_children = [&](index_t v) {
    for (const index_t e : graph.out_edges(v)) {
      const index_t child = graph.head(e);
      if (parents_left[child] == 0) (is_free(child) ? free : costly).push_back(child);
    }
  };
  while (order.size() < graph.size()) {
    std::vector<index_t>& stack = free.empty() ? costly : free;
    const index_t v = stack.back();
    stack.pop_back();
    if (parents_left[v] == none) continue;  // It was offered twice.
    parents_left[v] = none;
    order.push_back(v);
    for (const index_t parent : graph.parents(v)) {
      if (--children_left[parent] == 1 && part.kind == width_kind::node) offer_children(parent);
    }
    for (const index_t e : graph.out_edges(v)) --parents_left[graph.head(e)];
    offer_children(v);
  }
  return order;
}

}  // namespace scanpd::detail
