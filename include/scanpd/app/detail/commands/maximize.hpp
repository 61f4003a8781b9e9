#pragma once

#include <algorithm>
#include <cstddef>
#include <limits>
#include <optional>
#include <tuple>
#include <vector>

#include <scanpd/app/detail/commands/dp.hpp>
#include <scanpd/app/detail/commands/plans.hpp>

namespace scanpd::detail::app {

inline decimal budget_of(const dataset& input, const request& asked) {
  if (asked.budget) return input.budget("budget", *asked.budget, asked);
  if (!input.table.budget)
    throw usage_error("maximize needs " + asked.option("budget") +
                      ", as the cost table gives none");
  asked.say(input.costs_label + ": using the budget on its first line, " +
            to_string(*input.table.budget));
  return *input.table.budget;
}

/// Gives the plan its decisions, and puts their losses into any list of all candidates.
inline void add_explanations(solution& found, plan_result& plan, const dataset& input) {
  const auto place = [](const auto& entry) {
    const double loss = entry.loss.value_or(std::numeric_limits<double>::infinity());
    return std::tuple(!entry.chosen, entry.chosen ? -loss : loss, entry.item);
  };
  std::sort(found.explanations.begin(), found.explanations.end(),
            [&](const auto& a, const auto& b) { return place(a) < place(b); });
  const std::vector<std::size_t> all = input.all_items();
  std::vector<decision>& decisions = plan.decisions.emplace();
  decisions.reserve(found.explanations.size());
  for (const auto& reason : found.explanations) {
    decision& made =
        decisions.emplace_back(decision_on(reason.item, found.items, plan.chosen, input));
    made.loss = reason.loss;
    made.proved = reason.proved;
    if (!plan.chosen.candidates) continue;
    const auto at = std::lower_bound(all.begin(), all.end(), reason.item);
    plan.chosen.candidates->begin()[at - all.begin()] = made;
  }
}

inline report maximize(const dataset& input, const request& asked) {
  const decimal budget = budget_of(input, asked);
  const cost_type units = in_units(budget, input);
  check_required(input, units);
  const engine calls{input, asked};
  report found;
  if (!asked.lp_file.empty())
    found.files.push_back(program_file(calls.program_within(units), asked));
  solution chosen = timed(found.seconds, [&] {
    return asked.method == "dp" ? best_by_dp(input, asked, units) : calls.best_within(units);
  });
  plan_result& plan = report_plan(chosen, std::nullopt, input, asked, found);
  plan.budget = budget;
  if (asked.unrooted && chosen.items.empty() && chosen.best.optimal && units > 0)
    asked.say(
        "nothing affordable adds diversity; without a root, one taxon alone is worth nothing");
  if (asked.explain) add_explanations(chosen, plan, input);
  return found;
}

}  // namespace scanpd::detail::app
