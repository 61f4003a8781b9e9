#pragma once

// The diversity and the cost of every set of items, with none of the library's code.

#include <algorithm>
#include <bit>
#include <cstddef>
#include <optional>
#include <unordered_map>
#include <vector>

#include "sweep/problem.hpp"

namespace sweep {

/// The diversity of any set of vertices, by the choices of its lowest one.
///
/// No other member lies below the vertex with the highest number. So the set is worth an in-edge of
/// that vertex, plus the set in which the edge's tail takes its place. The measures differ in which
/// in-edges count.
class diversities {
 public:
  explicit diversities(const problem& input) : input_(input) {}

  number of(bit_set vertices) {
    if (vertices == 0) return 0;
    if (const auto known = known_.find(vertices); known != known_.end()) return known->second;
    const auto lowest = static_cast<std::size_t>(std::bit_width(vertices) - 1);
    const number value = through_in_edges(lowest, vertices ^ only(lowest));
    return known_[vertices] = value;
  }

 private:
  number through_in_edges(std::size_t v, bit_set others) {
    const network& g = input_.g;
    number sum = 0;
    if (input_.counted == measure::all_paths || in_degree(v, g) < 2) {
      for (auto [e, last] = in_edges(v, g); e != last; ++e) {
        sum += input_.length(*e);
        others |= only(source(*e, g));
      }
      return sum + of(others);
    }
    std::optional<number> longest;
    std::optional<number> shortest;
    for (auto [e, last] = in_edges(v, g); e != last; ++e) {
      const number value = input_.length(*e) + of(others | only(source(*e, g)));
      longest = std::max(longest.value_or(value), value);
      shortest = std::min(shortest.value_or(value), value);
      sum += value * g[*e].inheritance.value_or(0);
    }
    if (input_.counted == measure::average_tree) return sum;
    return (input_.counted == measure::max_tree ? longest : shortest).value_or(0);
  }

  const problem& input_;
  std::unordered_map<bit_set, number> known_;
};

/// A set of items.
struct plan {
  bit_set items = 0;
  cost_type cost = 0;
  number diversity = 0;
  bool is_allowed = true;  ///< It holds all required items, and no excluded one.
};

/// Every plan, at the index that its `items` spell.
inline std::vector<plan> all_plans(const problem& input) {
  // The taxa have bits of their own here, so that all their sets fit in one array.
  const test::vertex_set taxa = scanpd::all_taxa(input.g);
  diversities plain(input);
  std::vector<number> secured(only(taxa.size()));
  for (bit_set set = 0; set < secured.size(); ++set) {
    bit_set vertices = 0;
    for (std::size_t i = 0; i < taxa.size(); ++i)
      vertices |= (set & only(i)) != 0 ? only(taxa[i]) : 0;
    secured[set] = plain.of(vertices);
  }
  for (std::size_t i = 0; i < taxa.size() && !input.risk.empty(); ++i) {
    const number risk = input.risk[taxa[i]];
    for (bit_set set = 0; set < secured.size(); ++set) {
      if ((set & only(i)) == 0)
        secured[set] = risk * secured[set] + (1 - risk) * secured[set | only(i)];
    }
  }

  std::vector<plan> plans;
  for (plan next; next.items < only(input.items.size()); next = {next.items + 1}) {
    bit_set vertices = 0;
    for (std::size_t i = 0; i < input.items.size(); ++i) {
      const item& one = input.items[i];
      const bool is_chosen = (next.items & only(i)) != 0;
      if (is_chosen ? one.excluded : one.required) next.is_allowed = false;
      if (!is_chosen) continue;
      vertices |= one.taxa;
      next.cost += one.cost;
    }
    bit_set set = 0;
    for (std::size_t i = 0; i < taxa.size(); ++i)
      set |= (vertices & only(taxa[i])) != 0 ? only(i) : 0;
    next.diversity = secured[set];
    plans.push_back(next);
  }
  return plans;
}

}  // namespace sweep
