#pragma once

#include <cstddef>
#include <string>
#include <utility>
#include <vector>

#include <boost/range/iterator_range_core.hpp>

#include <scanpd/io/network.hpp>

namespace scanpd::detail {

/// Such as "2 edges above taxon 'A'", for the nearest taxon with a name. Empty if there is none.
template <any_network Graph>
std::string place_above_taxon(const Graph& g, std::size_t start) {
  std::vector<bool> seen(num_vertices(g));
  std::vector<std::pair<std::size_t, std::size_t>> queue{{start, 0}};
  for (std::size_t next = 0; next < queue.size(); ++next) {
    const auto [v, steps] = queue[next];
    if (out_degree(v, g) == 0 && !g[v].name.empty()) {
      return (steps == 1 ? "just" : std::to_string(steps) + " edges") + " above taxon '" +
             g[v].name + "'";
    }
    for (const auto& e : boost::make_iterator_range(out_edges(v, g))) {
      if (!seen[target(e, g)]) queue.emplace_back(target(e, g), steps + 1);
      seen[target(e, g)] = true;
    }
  }
  return {};
}

/// Words by which a user finds `v` in a file, where inner vertices may share a name or have none.
template <any_network Graph>
std::string describe_hybrid(const Graph& g, std::size_t v) {
  const std::string& name = g[v].name;
  const std::string place = out_degree(v, g) > 0 ? place_above_taxon(g, v) : "";
  if (name.empty()) return place.empty() ? "vertex " + std::to_string(v) : "the hybrid " + place;
  return "the hybrid '" + name + "'" + (place.empty() ? "" : " " + place);
}

}  // namespace scanpd::detail
