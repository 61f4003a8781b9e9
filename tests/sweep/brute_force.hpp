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

/// For each vertex of a network, the taxa below it, as vertices of the problem's graph.
inline std::vector<bit_set> taxa_below(const member& one) {
  std::vector<bit_set> below(num_vertices(one.g));
  for (std::size_t v = below.size(); v-- > 0;) {
    if (out_degree(v, one.g) == 0) below[v] = only(one.taxon[v]);
    for (auto [e, last] = in_edges(v, one.g); e != last; ++e) below[source(*e, one.g)] |= below[v];
  }
  return below;
}

inline number total_weight(const std::vector<member>& all) {
  number sum = 0;
  for (const member& one : all) sum += one.weight;
  return sum;
}

/// The mean diversity of each set of `taxa`, at the index that has a bit for each of them.
inline std::vector<number> mean_diversities(const problem& input, const test::vertex_set& taxa) {
  std::vector<number> mean(only(taxa.size()));
  const std::vector<member> members = input.members();
  for (const member& one : members) {
    problem alone = input;
    alone.g = one.g;
    diversities rooted(alone);
    const std::vector<bit_set> below = taxa_below(one);
    const test::vertex_set leaves = scanpd::all_taxa(one.g);
    for (bit_set set = 0; set < mean.size(); ++set) {
      bit_set chosen = 0;
      for (std::size_t i = 0; i < taxa.size(); ++i)
        chosen |= (set & only(i)) != 0 ? only(taxa[i]) : 0;
      bit_set vertices = 0;
      for (const std::size_t v : leaves) vertices |= (chosen & below[v]) != 0 ? only(v) : 0;
      number diversity = input.is_unrooted ? 0 : rooted.of(vertices);
      for (auto [e, last] = edges(one.g); input.is_unrooted && e != last; ++e) {
        const bit_set side = below[target(*e, one.g)];
        if ((chosen & side) != 0 && (chosen & below[0] & ~side) != 0) diversity += one.g[*e].length;
      }
      mean[set] += diversity * (one.weight / total_weight(members));
    }
  }
  return mean;
}

/// The mean diversity of each set of sites under the range target.
inline std::vector<number> range_diversities(const problem& input) {
  std::vector<number> mean(only(input.items.size()));
  const std::vector<member> members = input.members();
  for (const member& one : members) {
    const std::vector<bit_set> below = taxa_below(one);
    for (auto [e, last] = edges(one.g); e != last; ++e) {
      std::vector<number> held{0};  // By each set of the sites so far.
      for (const item& site : input.items) {
        number amount = 0;
        for (std::size_t v = 0; v < site.amount.size(); ++v) {
          if ((below[target(*e, one.g)] & only(v)) != 0)
            amount = std::max<number>(amount, site.amount[v]);
        }
        for (std::size_t set = 0, sets = held.size(); set < sets; ++set)
          held.push_back(held[set] + amount);
      }
      const number length = one.g[*e].length * (one.weight / total_weight(members));
      for (bit_set set = 0; set < mean.size() && held.back() > 0; ++set)
        mean[set] += length * std::min<number>(1, held[set] / (input.range_target * held.back()));
    }
  }
  return mean;
}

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
  std::vector<number> secured = mean_diversities(input, taxa);
  const auto by_ranges = input.range_target > 0 ? range_diversities(input) : std::vector<number>();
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
    next.diversity = by_ranges.empty() ? secured[set] : by_ranges[next.items];
    plans.push_back(next);
  }
  return plans;
}

}  // namespace sweep
