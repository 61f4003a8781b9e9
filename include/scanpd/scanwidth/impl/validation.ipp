#pragma once

// The definition for scanwidth/detail/validation.hpp, which must come first.

#include <utility>

#include <scanpd/errors.hpp>

namespace scanpd::detail {

SCANPD_DETAIL_DECL rooted_tree validated_tree(const dag& graph, std::vector<index_t> parent,
                                              const std::function<std::string(index_t)>& describe) {
  rooted_tree tree(std::move(parent));
  index_t root = none;
  for (const index_t v : graph.vertices()) {
    if (tree.rank[v] == none) {
      throw invalid_tree_extension("the tree has a cycle through vertex " + describe(v));
    }
    if (tree.parent[v] != none) continue;
    if (root != none) {
      throw invalid_tree_extension("the tree has two roots: vertices " + describe(root) + " and " +
                                   describe(v));
    }
    root = v;
  }
  for (const index_t e : graph.edges()) {
    if (!tree.is_above(graph.tail(e), graph.head(e))) {
      throw invalid_tree_extension("vertex " + describe(graph.tail(e)) +
                                   " is not above its child " + describe(graph.head(e)) +
                                   " in the tree");
    }
  }
  return tree;
}

}  // namespace scanpd::detail
