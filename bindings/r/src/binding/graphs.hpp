// R holds a network as plain vectors: `name` for the vertices, and `parent`, `child`, `length` and
// `inheritance` for the edges.

#pragma once

#include <cstddef>
#include <string>
#include <utility>
#include <vector>

#include <boost/range/iterator_range_core.hpp>

#include <scanpd/io/detail/front/graph_of.hpp>
#include <scanpd/io/detail/text/text.hpp>
#include <scanpd/io/inheritance.hpp>
#include <scanpd/io/read_network.hpp>

#include "values.hpp"

namespace binding {

using graph = scanpd::compact_network;
using edge = scanpd::edge_t<graph>;

inline scanpd::detail::raw_network raw_network_from(const cpp11::list& network) {
  using scanpd::detail::index_t;
  using scanpd::detail::nowhere;
  scanpd::detail::raw_network raw;
  for (std::string& name : strings_from(network["name"]))
    raw.vertices.push_back({std::move(name), nowhere});
  const auto parent = indices_from(network["parent"]);
  const auto child = indices_from(network["child"]);
  const auto length = field<std::vector<double>>(network, "length");
  const auto inheritance = field<std::vector<double>>(network, "inheritance");
  for (std::size_t e = 0; e < parent.size(); ++e) {
    if (parent[e] >= raw.vertices.size() || child.at(e) >= raw.vertices.size())
      throw scanpd::invalid_network("an edge ends at no vertex");
    raw.edges.push_back({static_cast<index_t>(parent[e]), static_cast<index_t>(child[e]),
                         unless_na(length.at(e)), nowhere, unless_na(inheritance.at(e))});
  }
  return raw;
}

/// For a network that has passed the checks already.
inline graph graph_from(const cpp11::list& network) {
  return scanpd::detail::graph_of<graph>(raw_network_from(network));
}

inline cpp11::sexp vectors_of(const graph& g) {
  const auto all = boost::make_iterator_range(edges(g));
  const std::vector<edge> rows(all.begin(), all.end());
  return record({
      "name"_nm =
          column(boost::make_iterator_range(vertices(g)), [&](std::size_t v) { return g[v].name; }),
      "parent"_nm = column(rows, [&](edge e) { return position_of(source(e, g)); }),
      "child"_nm = column(rows, [&](edge e) { return position_of(target(e, g)); }),
      "length"_nm = column(rows, [&](edge e) { return g[e].length; }),
      "inheritance"_nm = column(rows, [&](edge e) { return g[e].inheritance.value_or(NA_REAL); }),
  });
}

}  // namespace binding
