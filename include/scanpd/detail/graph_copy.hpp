#pragma once

#include <algorithm>
#include <concepts>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <scanpd/concepts.hpp>
#include <scanpd/detail/topological_sort.hpp>
#include <scanpd/detail/vertex_list.hpp>
#include <scanpd/errors.hpp>

namespace scanpd::detail {

/// The most vertices, and the most edges, that a graph may have.
inline constexpr index_t max_graph_size = index_t{1} << 29U;

/// A compact copy of the caller's graph, and the way back to the caller's vertices.
template <class Vertex>
struct graph_copy : sorted_dag {
  vertex_list<Vertex> descriptors;

  [[nodiscard]] Vertex vertex(index_t id) const { return descriptors[position[id]]; }

  /// The number of `v` in `graph`, or `none`.
  [[nodiscard]] index_t find(const Vertex& v) const {
    const index_t at = descriptors.find(v);
    return at == none ? none : id_at[at];
  }

  /// The descriptors of `ids`, in the caller's order. Phantoms have none, and are left out.
  [[nodiscard]] std::vector<Vertex> in_callers_order(std::span<const index_t> ids) const {
    std::vector<bool> listed(descriptors.size());
    for (const index_t id : ids) {
      if (position[id] != none) listed[position[id]] = true;
    }
    std::vector<Vertex> result;
    result.reserve(ids.size());
    for (const index_t at : indices(listed.size())) {
      if (listed[at]) result.push_back(descriptors[at]);
    }
    return result;
  }
};

/// The bundled `name` of `v`, or nothing.
///
/// In a `labeled_graph`, `g[v]` takes a label and no descriptor, and Boost's filtered and reversed
/// views pass that on. They all share their descriptors with the graph inside, so that is asked.
template <class Graph, class Vertex>
std::string bundled_name([[maybe_unused]] const Graph& g, [[maybe_unused]] const Vertex& v) {
  if constexpr (requires {
                  typename Graph::label_type;
                  g.graph();
                }) {
    return bundled_name(g.graph(), v);
  } else if constexpr (requires {
                         typename Graph::graph_tag;
                         g.m_g;
                       }) {
    return bundled_name(g.m_g, v);
  } else if constexpr (requires { std::string_view(g[v].name); }) {
    return std::string(std::string_view(g[v].name));
  } else {
    return {};
  }
}

/// How an error names a vertex: by its bundled `name`, its number, or its place in `vertices(g)`.
template <class Graph>
SCANPD_DETAIL_COLD std::string describe_vertex(const Graph& g,
                                               const vertex_list<vertex_t<Graph>>& descriptors,
                                               const vertex_t<Graph>& v) {
  const index_t at = descriptors.find(v);
  const std::string name = at == none ? "" : bundled_name(g, v);
  if (!name.empty()) return "'" + name + "'";
  if constexpr (std::integral<vertex_t<Graph>>) {
    return std::to_string(v);
  } else {
    return at == none ? "(unknown)" : "at position " + std::to_string(at);
  }
}

template <class Graph>
SCANPD_DETAIL_COLD std::string describe_id(const Graph& g, const graph_copy<vertex_t<Graph>>& copy,
                                           index_t id) {
  return describe_vertex(g, copy.descriptors, copy.vertex(id));
}

inline void check_graph_size(std::size_t size) {
  if (size > max_graph_size) throw limit_exceeded("the graph has over 2^29 vertices or edges");
}

template <class Graph>
[[noreturn]] SCANPD_DETAIL_COLD void refuse_edge_from(
    const Graph& g, const vertex_list<vertex_t<Graph>>& descriptors, index_t at) {
  throw invalid_network("an edge from vertex " + describe_vertex(g, descriptors, descriptors[at]) +
                        " leads out of the graph");
}

template <class Graph, class OnEdge>
SCANPD_DETAIL_PASS void list_out_edges(const Graph& g,
                                       const vertex_list<vertex_t<Graph>>& descriptors,
                                       out_lists& lists, OnEdge& on_edge) {
  for (const index_t at : indices(descriptors.size())) {
    for (auto [e, last] = out_edges(descriptors[at], g); e != last; ++e) {
      lists.heads.push_back(descriptors.find(target(*e, g)));
      if (lists.heads.back() == none) refuse_edge_from(g, descriptors, at);
      on_edge(*e);
    }
    if (lists.heads.size() > max_graph_size) return;
    lists.first_out[at + 1] = count_of(lists.heads);
  }
}

/// Copies `g` in one pass, and shows each edge to `on_edge` in the order of `edge_position`.
template <class Graph, class OnEdge>
graph_copy<vertex_t<Graph>> copy_graph(const Graph& g, OnEdge on_edge) {
  vertex_list<vertex_t<Graph>> descriptors;
  for (auto [v, last] = vertices(g); v != last; ++v) {
    descriptors.push_back(*v);
    check_graph_size(descriptors.size());
  }
  descriptors.make_searchable();

  out_lists lists;
  lists.first_out.resize(std::size_t{descriptors.size()} + 1);
  lists.heads.reserve(std::size_t{descriptors.size()} * 5 / 4);
  list_out_edges(g, descriptors, lists, on_edge);
  check_graph_size(lists.heads.size());
  const auto describe = [&](index_t at) {
    return describe_vertex(g, descriptors, descriptors[at]);
  };
  return {topological_sort(lists, describe), std::move(descriptors)};
}

template <class Graph>
graph_copy<vertex_t<Graph>> copy_graph(const Graph& g) {
  return copy_graph(g, [](const auto&) {});
}

}  // namespace scanpd::detail
