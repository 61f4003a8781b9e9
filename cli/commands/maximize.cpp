#include <algorithm>
#include <limits>
#include <tuple>
#include <vector>

#include "commands/commands.hpp"
#include "commands/dp.hpp"
#include "commands/extras.hpp"
#include "commands/plans.hpp"
#include "files/amounts.hpp"

namespace cli {
namespace {

scanpd::decimal budget_of(const dataset& input, const arguments& args) {
  if (args.budget) return input.budget("--budget", *args.budget, args);
  if (args.count) {
    const auto [value, percent] = parse_amount("-k", *args.count, args);
    if (percent || value.places > 0) throw usage_error("-k takes a whole number");
    return value;
  }
  if (!input.table.budget)
    throw usage_error("maximize needs --budget, as the cost table gives none");
  say(args.costs_file + ": using the budget on its first line, " +
      scanpd::to_string(*input.table.budget));
  return *input.table.budget;
}

/// From the most needed to the least wanted, so that the close calls meet in the middle.
std::vector<decision> decisions_of(solution& found, const plan_result& plan, const dataset& input) {
  const auto place = [](const auto& entry) {
    const double loss = entry.loss.value_or(std::numeric_limits<double>::infinity());
    return std::tuple(!entry.chosen, entry.chosen ? -loss : loss, entry.item);
  };
  std::sort(found.explanations.begin(), found.explanations.end(),
            [&](const auto& a, const auto& b) { return place(a) < place(b); });
  const auto& held = plan.chosen.held;
  std::vector<decision> decisions;
  decisions.reserve(found.explanations.size());
  for (const auto& [item, chosen, loss, proved] : found.explanations) {
    const std::vector<std::size_t>& fixed = chosen ? input.required : input.excluded;
    decisions.push_back({.item = {input.name_of(item), input.cost_of(item)},
                         .chosen = chosen,
                         .is_fixed = std::binary_search(fixed.begin(), fixed.end(), item),
                         .proved = proved,
                         .loss = loss});
    if (!chosen || !held || !held->contributions) continue;
    const auto at = std::lower_bound(found.items.begin(), found.items.end(), item);
    decisions.back().contribution = held->contributions->begin()[at - found.items.begin()];
  }
  return decisions;
}

}  // namespace

report maximize(const dataset& input, const arguments& args) {
  const scanpd::decimal budget = budget_of(input, args);
  const scanpd::cost_type units = in_units(budget, input);
  check_required(input, units);
  const engine calls{input, args};
  report found;
  if (!args.lp_file.empty()) found.files.push_back(program_file(calls.program_within(units), args));
  solution chosen = timed(found.seconds, [&] {
    return args.method == "dp" ? best_by_dp(input, args, units) : calls.best_within(units);
  });
  plan_result& plan = report_plan(chosen, std::nullopt, input, args, found);
  plan.budget = budget;
  if (args.explain) plan.decisions = decisions_of(chosen, plan, input);
  return found;
}

}  // namespace cli
