#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

#include <scanpd/detail/plain_vector.hpp>
#include <scanpd/detail/watchdog.hpp>
#include <scanpd/diversity/detail/solvers/steiner/steiner_graph.hpp>

namespace scanpd::detail {

/// For each terminal, its own copy of all that lies above it. The copies of vertices are *nodes*,
/// and those of edges are *arcs*. The cones have only the ground in common, which is node 0.
struct terminal_cones {
  /// With what the flows and the shares keep for an arc and its head.
  static constexpr std::size_t bytes_per_arc = 192;

  struct arc {
    index_t tail, head, edge;
  };

  /// Its nodes and arcs run from the terminal upwards, so the terminal is node `first_node`.
  struct cone {
    index_t first_node, last_node, first_arc, last_arc;
  };

  plain_vector<arc> arcs;
  plain_vector<cone> cones;
  index_t node_count = 1;

  /// They are empty if they do not fit beside `bytes_held`.
  static std::optional<terminal_cones> of(const steiner_graph& graph, std::size_t bytes_held,
                                          watchdog& limits) {
    terminal_cones made;
    auto& [arcs, cones, node_count] = made;
    const dag& shape = graph.shape;
    std::vector<index_t> seen_from(shape.size(), none);
    std::vector<index_t> node(shape.size(), steiner_graph::ground);
    std::vector<index_t> above;
    for (const index_t terminal : graph.vertices()) {
      if (!graph.is_terminal(terminal)) continue;
      above.assign(1, terminal);
      seen_from[steiner_graph::ground] = terminal;
      for (std::size_t next = 0; next < above.size(); ++next) {
        for (const index_t parent : shape.parents(above[next])) {
          if (std::exchange(seen_from[parent], terminal) != terminal) above.push_back(parent);
        }
      }
      std::sort(above.begin(), above.end());
      std::reverse(above.begin(), above.end());
      const index_t first_arc = count_of(arcs);
      for (const index_t v : above) node[v] = node_count++;
      for (const index_t v : above) {
        for (const index_t e : shape.in_edges(v)) arcs.push_back({node[shape.tail(e)], node[v], e});
      }
      if (arcs.size() >= none ||
          !limits.has_room(static_cast<double>(bytes_held + bytes_per_arc * arcs.size())))
        return std::nullopt;
      cones.push_back({node[terminal], node_count, first_arc, count_of(arcs)});
      limits.spend(16 * (arcs.size() - first_arc));
    }
    return made;
  }
};

}  // namespace scanpd::detail
