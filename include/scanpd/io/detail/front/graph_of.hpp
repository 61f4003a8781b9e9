#pragma once

#include <concepts>
#include <cstddef>
#include <utility>

#include <boost/iterator/transform_iterator.hpp>

#include <scanpd/io/detail/front/raw_network.hpp>
#include <scanpd/io/network.hpp>

namespace scanpd::detail {

inline network_edge edge_from(const raw_network::edge& e) {
  return {e.length.value_or(0), e.inheritance};
}

/// Either kind of graph keeps the order of each vertex's out-edges.
template <class Graph>
Graph unnamed_graph_of(const raw_network& raw) {
  if constexpr (std::same_as<Graph, compact_network>) {
    const auto ends_of = [](const raw_network::edge& e) {
      return std::pair<std::size_t, std::size_t>(e.tail, e.head);
    };
    return {boost::edges_are_unsorted_multi_pass,
            boost::make_transform_iterator(raw.edges.begin(), ends_of),
            boost::make_transform_iterator(raw.edges.end(), ends_of),
            boost::make_transform_iterator(raw.edges.begin(), edge_from), raw.vertices.size()};
  } else {
    Graph g(raw.vertices.size());
    for (const raw_network::edge& e : raw.edges) add_edge(e.tail, e.head, edge_from(e), g);
    return g;
  }
}

template <class Graph>
Graph graph_of(raw_network raw) {
  Graph g = unnamed_graph_of<Graph>(raw);
  for (const index_t v : indices(raw.vertices.size())) g[v].name = std::move(raw.vertices[v].name);
  return g;
}

#ifdef SCANPD_SEPARATE_COMPILATION
extern template network graph_of(raw_network);
extern template compact_network graph_of(raw_network);
#endif

}  // namespace scanpd::detail
