#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include <scanpd/app/detail/commands/engine.hpp>
#include <scanpd/detail/instance.hpp>
#include <scanpd/io/detail/drawing/network_layout.hpp>

namespace scanpd::detail::app {

/// What a front needs to draw a network and a set as the library's own drawings do.
struct sketch {
  struct vertex {
    double depth = 0, row = 0;
    std::optional<std::size_t> tree_edge{};  ///< The index of the edge that it hangs from.
  };

  std::vector<vertex> vertices{};
  std::vector<double> chances{};  ///< For each edge, that it counts for the set.
};

inline sketch sketch_of(const std::vector<std::size_t>& taxa, const dataset& input,
                        const request& asked) {
  const compact_network& g = input.graph;
  sketch drawn{.chances = std::vector<double>(num_edges(g))};
  for (const auto& [e, chance] : engine{input, asked}.edges_secured_by(taxa))
    drawn.chances[get(boost::edge_index, g, e)] = chance;
  const instance<std::size_t, double> compact(g, all_paths, edge_lengths(g));
  const network_layout layout(compact.copy.graph, compact.input.length);
  for (const index_t v : compact.copy.id_at) {
    sketch::vertex& placed =
        drawn.vertices.emplace_back(sketch::vertex{layout.depth[v], layout.row[v]});
    if (const index_t e = layout.tree_edge[v]; e != none)
      placed.tree_edge = compact.copy.edge_position[e];
  }
  return drawn;
}

}  // namespace scanpd::detail::app
