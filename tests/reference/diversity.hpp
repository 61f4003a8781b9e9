#pragma once

// The measures and their optima, straight from the definitions.

#include <algorithm>
#include <cstddef>
#include <optional>
#include <vector>

#include <scanpd/measure.hpp>

#include "support/catch.hpp"
#include "support/networks.hpp"

namespace reference {

using test::cost_type;
using test::network;
using test::vertex_set;

/// The length of the edges on paths to `taxa`. With a `switching`, vertex v is entered only
/// through its in-edge number `switching[v]`.
inline double length_above(const network& g, vertex_set taxa,
                           const vertex_set* switching = nullptr) {
  std::vector<char> seen(num_vertices(g));  // Bits are slow in a build that does not inline.
  double sum = 0;
  while (!taxa.empty()) {
    const std::size_t v = taxa.back();
    taxa.pop_back();
    if (seen[v] != 0) continue;
    seen[v] = 1;
    std::size_t number = 0;
    for (auto [e, last] = in_edges(v, g); e != last; ++e, ++number) {
      if (switching != nullptr && (*switching)[v] != number) continue;
      sum += g[*e].length;
      taxa.push_back(source(*e, g));
    }
  }
  return sum;
}

/// Calls `action(switching, chance)` for each.
template <class Action>
void for_each_switching(const network& g, Action action) {
  vertex_set switching(num_vertices(g));
  for (;;) {
    double chance = 1;
    for (std::size_t u = 0; u < switching.size(); ++u) {
      if (in_degree(u, g) < 2) continue;
      const auto kept = in_edges(u, g).first + static_cast<std::ptrdiff_t>(switching[u]);
      chance *= g[*kept].inheritance.value_or(0);
    }
    action(switching, chance);
    std::size_t v = 0;
    while (v < switching.size() && ++switching[v] >= in_degree(v, g)) switching[v++] = 0;
    if (v == switching.size()) return;
  }
}

inline double diversity(const network& g, scanpd::measure counted, const vertex_set& taxa) {
  if (counted == scanpd::all_paths) return length_above(g, taxa);
  std::optional<double> best;
  for_each_switching(g, [&](const vertex_set& switching, double /*chance*/) {
    const double length = length_above(g, taxa, &switching);
    if (!best || (counted == scanpd::max_tree ? length > *best : length < *best)) best = length;
  });
  return best.value_or(0);
}

/// The chances are those of the edges of `g`.
template <class Map>
double diversity(const network& g, scanpd::average_tree_measure<Map> /*counted*/,
                 const vertex_set& taxa) {
  double mean = 0;
  for_each_switching(g, [&](const vertex_set& switching, double chance) {
    if (chance > 0) mean += chance * length_above(g, taxa, &switching);
  });
  return mean;
}

struct scored_set {
  cost_type cost = 0;
  double diversity = -1;
};

/// Every set of taxa that holds all of `required` and none of `excluded`.
class all_sets {
 public:
  template <class Measure>
  all_sets(const test::dataset& input, Measure counted, const vertex_set& required = {},
           const vertex_set& excluded = {}) {
    vertex_set open = input.taxa();
    std::erase_if(open, [&](std::size_t v) {
      return std::count(required.begin(), required.end(), v) +
                 std::count(excluded.begin(), excluded.end(), v) >
             0;
    });
    for (std::size_t mask = 0; mask < std::size_t{1} << open.size(); ++mask) {
      vertex_set taxa = required;
      for (std::size_t i = 0; i < open.size(); ++i) {
        if (((mask >> i) & 1U) != 0) taxa.push_back(open[i]);
      }
      sets_.push_back({input.cost_of(taxa), diversity(input.g, counted, taxa)});
    }
    std::sort(sets_.begin(), sets_.end(), [](scored_set a, scored_set b) {
      return a.cost != b.cost ? a.cost < b.cost : a.diversity > b.diversity;
    });
  }

  /// The sets that beat all cheaper ones.
  [[nodiscard]] std::vector<scored_set> curve() const {
    std::vector<scored_set> points{sets_.front()};
    for (const scored_set& set : sets_) {
      if (set.diversity > points.back().diversity &&
          !test::close(set.diversity, points.back().diversity))
        points.push_back(set);
    }
    return points;
  }

  /// The most diverse affordable set; of equals, the cheapest.
  [[nodiscard]] scored_set best(cost_type budget) const {
    scored_set found;
    for (const scored_set& point : curve()) found = point.cost <= budget ? point : found;
    return found;
  }

 private:
  std::vector<scored_set> sets_;
};

}  // namespace reference
