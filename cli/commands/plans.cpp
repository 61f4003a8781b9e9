#include <algorithm>
#include <limits>
#include <stdexcept>
#include <string>
#include <utility>

#include "commands/extras.hpp"
#include "commands/plans.hpp"
#include "writers/numbers.hpp"

namespace cli {
namespace {

using scanpd::cost_type;

output_file drawing_of(const solution& chosen, std::optional<double> total, const dataset& input,
                       const arguments& args) {
  const auto& best = chosen.best;
  const std::string kept = total ? percentage(share_of(best.diversity, *total)) + " of the"
                                 : readable(best.diversity) + " of";
  const std::string title = counts_in_words(chosen.items.size(), best.taxa.size(), input) +
                            " for " + scanpd::to_string(input.table.money(best.cost)) + ' ' +
                            kept_in_words(kept, args) +
                            (best.optimal ? "" : " (not proved optimal)");
  try {
    const engine extras{input, args, options_for_extras(input, args)};
    return drawing_file(title, best.taxa, extras.edges_secured_by(best.taxa), input, args);
  } catch (const scanpd::limit_exceeded& error) {
    if (error.reason() != scanpd::obstacle::time_limit) throw;
    // That limit is not the one that --time-limit sets.
    throw std::length_error(
        "finding the edges to draw takes too long. Drop --svg, and draw the set with score");
  }
}

}  // namespace

cost_type in_units(scanpd::decimal budget, const dataset& input) {
  try {
    return scanpd::to_units(budget, input.table.places);
  } catch (const scanpd::invalid_request&) {
    return std::numeric_limits<cost_type>::max();
  }
}

void check_required(const dataset& input, cost_type budget) {
  cost_type required = 0;
  for (const std::size_t v : input.required)
    required += std::min(input.table.costs[v], std::numeric_limits<cost_type>::max() - required);
  if (required <= budget) return;
  throw std::runtime_error("the required " + input.plural() + " exceed the budget: they cost " +
                           scanpd::to_string(input.table.money(required)) + ", and it is " +
                           scanpd::to_string(input.table.money(budget)));
}

chosen_set set_of(const std::vector<std::size_t>& items, cost_type cost, double diversity,
                  const dataset& input, const arguments& args) {
  chosen_set chosen{.cost = input.table.money(cost), .diversity = diversity};
  chosen.items.reserve(items.size());
  for (const std::size_t item : items)
    chosen.items.push_back({input.name_of(item), input.cost_of(item)});
  if (!input.sites) return chosen;
  auto& held = chosen.held.emplace();
  for (const std::size_t v : input.taxa_of(items)) held.taxa.push_back(input.graph[v].name);
  for (const std::size_t site : items) held.counts.push_back(input.sites->sites[site].taxa.size());
  held.contributions = site_contributions(items, input, args);
  return chosen;
}

plan_result& report_plan(const solution& chosen, std::optional<double> total, const dataset& input,
                         const arguments& args, report& found) {
  const auto& best = chosen.best;
  if (!args.prune_file.empty()) found.files.push_back(pruned_file(best.taxa, input, args));
  if (!total) total = total_for_shares(input, args, best.diversity, found.seconds);
  if (!args.svg_file.empty()) found.files.push_back(drawing_of(chosen, total, input, args));
  return found.result.emplace<plan_result>(
      plan_result{.measure = args.measure,
                  .chosen = set_of(chosen.items, best.cost, best.diversity, input, args),
                  .taxon_count = input.taxon_count,
                  .item_count = input.item_count(),
                  .total_diversity = total,
                  .baseline = baseline_of(input, args),
                  .optimal = best.optimal,
                  .reason = best.reason,
                  .upper_bound = best.upper_bound,
                  .gap = best.gap(),
                  .method = best.method});
}

}  // namespace cli
