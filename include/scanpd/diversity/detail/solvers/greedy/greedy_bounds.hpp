#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include <scanpd/detail/knapsack.hpp>
#include <scanpd/detail/plain_vector.hpp>
#include <scanpd/detail/searching.hpp>
#include <scanpd/diversity/detail/core/solve_state.hpp>

namespace scanpd::detail {

/// Bounds the optimum of a measure with diminishing returns. No set adds more to a given one, whose
/// diversity is `base`, than the best fractional knapsack of the `gains` of single taxa. `budget`
/// is what the required taxa leave.
template <class Value>
Value knapsack_bound(const problem<Value>& input, Value base, std::span<const Value> gains,
                     cost_type budget) {
  std::vector<index_t> taxa = input.with_status(choice::open);
  erase_where(taxa, [&](index_t v) { return input.cost[v] > budget || gains[v] == 0; });
  if (taxa.empty()) return base;
  plain_vector<knapsack_item> items;
  for (const index_t v : taxa) {
    if (input.cost[v] == 0) continue;
    items.push_back(
        {static_cast<double>(gains[v]) / static_cast<double>(input.cost[v]), input.cost[v]});
  }
  const double price = critical_ratio(items, budget);
  double bound = static_cast<double>(base) + price * static_cast<double>(budget);
  for (const index_t v : taxa)
    bound +=
        std::max(static_cast<double>(gains[v]) - price * static_cast<double>(input.cost[v]), 0.0);
  // A gain can be a sum along a path, and so as deep as the network.
  return input.sums.to_sum(input.sums.at_depth(input.graph->size()).widen(bound, 2 * bound),
                           input.total_length);
}

/// The bound that the `diversity` of all taxa gives. Under every measure, a set loses at least a
/// taxon's shortest in-edge with that taxon. So an equal needs each taxon whose in-edges are long.
template <class Value>
proved_bound<Value> bound_by_all_taxa(const problem<Value>& input, Value diversity,
                                      rounding<Value> sums) {
  proved_bound<Value> all{diversity, cost_scale(input).fixed};
  for (const index_t v : input.with_status(choice::open)) {
    if (input.shortest_in_length(v) > 2 * sums.margin(diversity)) all.cost += input.cost[v];
  }
  return all;
}

}  // namespace scanpd::detail
