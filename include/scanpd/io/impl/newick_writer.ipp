#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <string>
#include <vector>

#include <scanpd/detail/graph_copy.hpp>
#include <scanpd/detail/number_text.hpp>
#include <scanpd/io/detail/text/escape.hpp>
#include <scanpd/io/newick_writer.hpp>

namespace scanpd {

namespace detail {

inline std::string newick_label(const std::string& name) {
  const bool plain = std::all_of(name.begin(), name.end(), [](char c) {
    return is_letter(c) || is_digit(c) || contains("_-./|", {&c, 1});
  });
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

template <any_network Graph>
std::string write_newick(const Graph& g) {
  struct frame {
    std::size_t vertex;
    std::size_t next_child;
    network_edge above;
  };
  std::string text;
  std::vector<std::size_t> tags(num_vertices(g));
  std::size_t last_tag = 0;
  std::vector<frame> open{{only_root(g), 0, {}}};
  while (!open.empty()) {
    const auto [v, next_child, above] = open.back();
    const bool repeated = tags[v] != 0;
    if (!repeated && next_child < out_degree(v, g)) {
      text += open.back().next_child++ == 0 ? '(' : ',';
      const edge_t<Graph> e = *(out_edges(v, g).first + static_cast<std::ptrdiff_t>(next_child));
      open.push_back({target(e, g), 0, g[e]});
      continue;
    }
    open.pop_back();
    if (next_child > 0) text += ')';
    text += newick_label(g[v].name);
    if (!repeated && in_degree(v, g) > 1) tags[v] = ++last_tag;
    if (tags[v] != 0) text += "#H" + std::to_string(tags[v]);
    if (!std::isfinite(above.length) || !std::isfinite(above.inheritance.value_or(0))) {
      throw invalid_network("an edge to vertex " + std::to_string(v) + " has a " +
                            (std::isfinite(above.length) ? "probability" : "length") +
                            " that is not finite");
    }
    if (!open.empty()) text += ':' + format_number(above.length);
    if (above.inheritance) text += "::" + format_number(*above.inheritance);
  }
  return text + ";\n";
}

}  // namespace detail

}  // namespace scanpd
