#pragma once

// What maximize and curve share.

#include <algorithm>
#include <cstddef>
#include <limits>
#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

#include <scanpd/app/detail/commands/extras.hpp>
#include <scanpd/app/detail/commands/reductions.hpp>
#include <scanpd/io/budget_in_money.hpp>

namespace scanpd::detail::app {

inline output_file drawing_of(const solution& chosen, std::optional<double> total,
                              const dataset& input, const request& asked) {
  const auto& best = chosen.best;
  const std::string kept = total ? percentage(share_of(best.diversity, *total)) + " of the"
                                 : readable(best.diversity) + " of";
  const std::string title = counts_in_words(chosen.items.size(), best.taxa.size(), input) +
                            " for " + to_string(input.table.money(best.cost)) + ' ' +
                            kept_in_words(kept, asked) +
                            (best.optimal ? "" : " (not proved optimal)");
  try {
    const engine extras{input, asked, options_for_extras(input, asked)};
    return drawing_file(title, best.taxa, extras.edges_secured_by(chosen.items), input, asked);
  } catch (const limit_exceeded& error) {
    if (error.reason() != obstacle::time_limit) throw;
    // That limit is not the one that the request sets.
    throw std::length_error("finding the edges to draw takes too long. Drop " +
                            asked.option("svg") + ", and draw the set with score");
  }
}

/// For a front's own numbers, whose `places` are negative if they are round. One that is too large
/// becomes the largest.
inline decimal as_amount(decimal number) {
  const int places = std::max(number.places, 0);
  return {budget_in_units(number, places), places};
}

/// 1 - `bound` / `cost`.
inline double cost_gap_of(decimal bound, decimal cost) {
  const int places = std::max(bound.places, cost.places);
  return relative_gap(budget_in_units(bound, places), budget_in_units(cost, places));
}

inline cost_type in_units(decimal budget, const dataset& input) {
  return budget_in_units(budget, input.table.places);
}

/// Throws if the required items exceed the budget. The library would too, but not in the table's
/// money.
inline void check_required(const dataset& input, cost_type budget) {
  cost_type required = 0;
  for (const std::size_t v : input.required)
    required += std::min(input.table.costs[v], std::numeric_limits<cost_type>::max() - required);
  if (required <= budget) return;
  throw std::runtime_error("the required " + input.plural() + " exceed the budget: they cost " +
                           to_string(input.table.money(required)) + ", and it is " +
                           to_string(input.table.money(budget)));
}

/// What is known of an item without an explanation. `items` are those of `set`, in rising order.
inline decision decision_on(std::size_t item, const std::vector<std::size_t>& items,
                            const chosen_set& set, const dataset& input) {
  const auto at = std::lower_bound(items.begin(), items.end(), item);
  const bool chosen = at != items.end() && *at == item;
  const std::vector<std::size_t>& fixed = chosen ? input.required : input.excluded;
  decision made{.item = {input.name_of(item), input.cost_of(item)},
                .chosen = chosen,
                .is_fixed = std::binary_search(fixed.begin(), fixed.end(), item)};
  if (chosen && set.held && set.held->contributions)
    made.contribution = set.held->contributions->begin()[at - items.begin()];
  return made;
}

inline holdings holdings_of(const std::vector<std::size_t>& sites, const site_table& table,
                            const dataset& input, const request& asked) {
  holdings held;
  for (const std::size_t v : input.taxa_of(sites)) held.taxa.push_back(input.graph[v].name);
  for (const std::size_t position : sites) held.counts.push_back(table.sites[position].taxa.size());
  held.contributions = site_contributions(sites, input, asked);
  return held;
}

inline chosen_set set_of(const std::vector<std::size_t>& items, cost_type cost, double diversity,
                         const dataset& input, const request& asked) {
  chosen_set chosen{.cost = input.table.money(cost), .diversity = diversity};
  chosen.items.reserve(items.size());
  for (const std::size_t item : items)
    chosen.items.push_back({input.name_of(item), input.cost_of(item)});
  if (input.sites) chosen.held = holdings_of(items, *input.sites, input, asked);
  if (!asked.list_all) return chosen;
  std::vector<decision>& candidates = chosen.candidates.emplace();
  for (const std::size_t item : input.all_items())
    candidates.push_back(decision_on(item, items, chosen, input));
  return chosen;
}

/// Makes it the result of `found`, and adds the files that show it. `total` is the diversity of all
/// taxa, if that is known already.
inline plan_result& report_plan(const solution& chosen, std::optional<double> total,
                                const dataset& input, const request& asked, report& found) {
  const auto& best = chosen.best;
  if (!asked.prune_file.empty()) found.files.push_back(pruned_file(best.taxa, input, asked));
  if (!total) total = total_for_shares(input, asked, best.diversity, found.seconds);
  if (!asked.svg_file.empty()) found.files.push_back(drawing_of(chosen, total, input, asked));
  found.reduced = reductions_for(chosen.items, input, asked);
  return found.result.emplace<plan_result>(
      plan_result{.measure = asked.measure,
                  .chosen = set_of(chosen.items, best.cost, best.diversity, input, asked),
                  .taxon_count = input.taxon_count,
                  .item_count = input.item_count(),
                  .total_diversity = total,
                  .baseline = baseline_of(input, asked),
                  .optimal = best.optimal,
                  .reason = best.reason,
                  .upper_bound = best.upper_bound,
                  .gap = best.gap(),
                  .method = best.method});
}

}  // namespace scanpd::detail::app
