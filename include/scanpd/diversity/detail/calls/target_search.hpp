#pragma once

#include <algorithm>
#include <utility>

#include <scanpd/detail/number_text.hpp>
#include <scanpd/diversity/detail/calls/greedy_cover.hpp>
#include <scanpd/diversity/detail/search/policy.hpp>

namespace scanpd::detail {

/// The cheapest set that reaches `target`. Throws `invalid_request` if no set does.
///
/// It starts from a greedy set, so that a limit leaves a good one, and bisects the budget below
/// that. The result is optimal if a bound has shown that one unit less is too little.
template <class Value>
selection<index_t, Value> cheapest_to_reach(const problem<Value>& input, Value target,
                                            context& call) {
  call.limits.begin_stage("bisecting the budget");
  solve_state<Value> best(input);
  best.offer(greedy_cover(input, target, call.for_subproblem()));
  // The target may be the diversity of everything, added up in another order.
  if (!input.sums.at_depth(input.graph->size()).reaches(best.best().diversity, target)) {
    const auto most = static_cast<double>(input.to_diversity(best.best().diversity));
    throw invalid_request("the target exceeds the diversity of all taxa that are not excluded, " +
                          format_number(most, 10));
  }
  target = std::min(target, best.best().diversity);
  // The set returned may be a cheaper equal of the best, whose sum has its own error.
  const auto enough = [&](const solve_state<Value>& found) {
    return target - 2 * found.sums.margin(target);
  };

  const cost_scale scale(input);
  const auto units = [&] { return scale.to_units(best.best().cost); };
  obstacle reason = obstacle::heuristic;
  cost_type tried = -1;
  cost_type too_little = -1;
  while (tried + 1 < units() && !call.limits.expired()) {
    const cost_type trial = tried + 1 + (units() - tried - 1) / 2;
    solve_state<Value> found(input);
    found.target = target;
    solve(input, scale.from_units(trial), found, call.for_one_of_many());
    if (found.best().exists() && found.best().diversity >= enough(found)) {
      best = std::move(found);
      continue;
    }
    if (!found.is_optimal()) reason = found.reason;
    if (!found.best().exists()) break;
    tried = trial;
    if (found.result().upper_bound < enough(found)) too_little = trial;
  }
  if (!best.is_optimal() &&
      !call.limits.expired()) {  // Another set of that cost may be more diverse.
    solve_state<Value> found(input);
    solve(input, best.best().cost, found, call.for_one_of_many());
    if (found.best().exists() &&
        found.best().diversity >= (found.is_optimal() ? enough(found) : best.best().diversity))
      best = std::move(found);
  }
  selection<index_t, Value> result = best.result();
  result.optimal = too_little + 1 >= units();
  result.reason = result.optimal ? obstacle::none : call.limits.reason(reason);
  return result;
}

}  // namespace scanpd::detail
