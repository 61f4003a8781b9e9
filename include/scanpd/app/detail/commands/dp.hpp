#pragma once

// The method `dp`: the paper's dynamic programs by themselves, in place of the engine.

#include <cstddef>
#include <utility>
#include <vector>

#include <scanpd/app/detail/commands/engine.hpp>
#include <scanpd/dp.hpp>

namespace scanpd::detail::app {

inline solution best_by_dp(const dataset& input, const request& asked, cost_type budget) {
  solution found{dp::best_on_found_extension(input.graph, asked.plain_measure(),
                                             edge_lengths(input.graph), input.table.costs.data(),
                                             budget, options_for(input, asked))};
  found.items = found.best.taxa;
  return found;
}

inline double diversity_by_dp(const dataset& input, const request& asked,
                              const std::vector<std::size_t>& taxa) {
  const compact_network& g = input.graph;
  diversity_options options = options_for(input, asked);
  if (asked.measure == "min-tree") {
    const auto tree = dp::find_extension(g, options);
    return scanpd::dp::min_tree_pd(g, tree, edge_lengths(g), taxa, options);
  }
  // No taxon lowers these measures, so a set is worth the optimum where it alone is on offer, free.
  std::vector<bool> is_given(num_vertices(g));
  for (const std::size_t x : taxa) is_given[x] = true;
  options.excluded = all_taxa(g);
  std::erase_if(options.excluded, [&](std::size_t x) { return is_given[x]; });
  const std::vector<cost_type> no_costs(num_vertices(g));
  return dp::best_on_found_extension(g, asked.plain_measure(), edge_lengths(g), no_costs.data(), 0,
                                     std::move(options))
      .diversity;
}

}  // namespace scanpd::detail::app
