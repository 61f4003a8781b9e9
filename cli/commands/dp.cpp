#include <utility>

#include <scanpd/dp.hpp>

#include "commands/dp.hpp"

namespace cli {

using scanpd::cost_type;
using scanpd::detail::dp::best_on_found_extension;
using scanpd::detail::dp::find_extension;

solution best_by_dp(const dataset& input, const arguments& args, cost_type budget) {
  solution found{
      best_on_found_extension(input.graph, args.plain_measure(), scanpd::edge_lengths(input.graph),
                              input.table.costs.data(), budget, options_for(input, args))};
  found.items = found.best.taxa;
  return found;
}

double diversity_by_dp(const dataset& input, const arguments& args,
                       const std::vector<std::size_t>& taxa) {
  const scanpd::compact_network& g = input.graph;
  diversity_options options = options_for(input, args);
  if (args.plain_measure() == scanpd::min_tree) {
    const auto tree = find_extension(g, options);
    return scanpd::dp::min_tree_pd(g, tree, scanpd::edge_lengths(g), taxa, options);
  }
  // No taxon lowers these measures, so a set is worth the optimum where it alone is on offer, free.
  std::vector<bool> is_given(num_vertices(g));
  for (const std::size_t x : taxa) is_given[x] = true;
  options.excluded = scanpd::all_taxa(g);
  std::erase_if(options.excluded, [&](std::size_t x) { return is_given[x]; });
  const std::vector<cost_type> no_costs(num_vertices(g));
  return best_on_found_extension(g, args.plain_measure(), scanpd::edge_lengths(g), no_costs.data(),
                                 0, std::move(options))
      .diversity;
}

}  // namespace cli
