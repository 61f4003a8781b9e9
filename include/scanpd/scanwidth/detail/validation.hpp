#pragma once

#include <functional>
#include <string>
#include <utility>
#include <vector>

#include <scanpd/scanwidth/tree_extension.hpp>

namespace scanpd::detail {

/// The tree with these parents, if it is a tree-extension of `graph`.
SCANPD_DETAIL_DECL rooted_tree validated_tree(const dag& graph, std::vector<index_t> parent,
                                              const std::function<std::string(index_t)>& describe);

/// `parent_of(v)` is the vertex above `v`, or `v` itself at the root.
template <class Graph, class ParentOf>
rooted_tree tree_from_parents(const Graph& g, const graph_copy<vertex_t<Graph>>& copy,
                              ParentOf parent_of) {
  const auto describe = [&](index_t id) { return describe_id(g, copy, id); };
  std::vector<index_t> parent(copy.graph.size());
  for (const index_t v : copy.graph.vertices()) {
    const index_t above = copy.find(parent_of(copy.vertex(v)));
    if (above == none) {
      throw invalid_tree_extension("the parent of vertex " + describe(v) + " is not in the graph");
    }
    parent[v] = above == v ? none : above;
  }
  return validated_tree(copy.graph, std::move(parent), describe);
}

/// Checks that `extension`, which may stem from another graph, extends this one.
template <class Graph>
rooted_tree adopt_extension(const Graph& g, const graph_copy<vertex_t<Graph>>& copy,
                            const tree_extension<vertex_t<Graph>>& extension) {
  return tree_from_parents(g, copy, [&](const vertex_t<Graph>& v) {
    if (extension_access::data(extension).copy.find(v) == none) {
      throw invalid_tree_extension("vertex " + describe_vertex(g, copy.descriptors, v) +
                                   " is not in the tree-extension");
    }
    return extension.parent(v).value_or(v);
  });
}

}  // namespace scanpd::detail

#ifndef SCANPD_SEPARATE_COMPILATION
#include <scanpd/scanwidth/impl/validation.ipp>
#endif
