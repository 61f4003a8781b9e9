#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include <scanpd/detail/graph_copy.hpp>
#include <scanpd/io/detail/text/escape.hpp>

namespace scanpd::detail {

inline std::string newick_label(const std::string& name) {
  const bool plain = all_of(
      name, [](char c) { return is_letter(c) || is_digit(c) || contains("_-./|", {&c, 1}); });
  return plain ? name : enclosed(name, '\'');
}

template <class Graph>
std::size_t only_root(const Graph& g) {
  const auto copy = copy_graph(g);  // Refuses a cycle.
  std::vector<std::size_t> roots;
  for (const index_t v : copy.graph.vertices()) {
    if (copy.graph.in_degree(v) == 0) roots.push_back(copy.vertex(v));
    if (copy.graph.is_leaf(v) && g[copy.vertex(v)].name.empty()) {
      throw invalid_network("taxon " + describe_id(g, copy, v) + " has no name");
    }
  }
  if (roots.size() != 1)
    throw invalid_network("Newick needs one root, and the network has " +
                          std::to_string(roots.size()));
  return roots[0];
}

}  // namespace scanpd::detail
