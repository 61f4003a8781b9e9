#pragma once

#include <algorithm>

#include <scanpd/detail/number_text.hpp>
#include <scanpd/diversity/detail/calls/greedy_cover.hpp>
#include <scanpd/diversity/detail/search/policy.hpp>

namespace scanpd::detail {

/// The cheapest set that reaches `target`. Throws `invalid_request` if no set does.
///
/// It starts from a greedy set, so that a limit leaves a good one, and bisects the budget below
/// that. The result is optimal if a bound has shown that one unit less is too little.
template <class Value>
answer<Value> cheapest_to_reach(const problem<Value>& input, Value target, context& call) {
  call.limits.begin_stage("bisecting the budget");
  const solution<Value> first = greedy_cover(input, target, call.for_subproblem());
  // The target may be the diversity of everything, added up in another order.
  if (!input.sums.at_depth(input.graph->size()).reaches(first.diversity, target)) {
    const auto most = static_cast<double>(input.to_diversity(first.diversity));
    throw invalid_request("the target exceeds the diversity of all taxa that are not excluded, " +
                          format_number(most, 10));
  }
  target = std::min(target, first.diversity);
  answer<Value> best{first.items,
                     first.diversity,
                     first.cost,
                     false,
                     std::max(input.total_length, first.diversity),
                     first.method};
  // The set returned may be a cheaper equal of the best, whose sum has its own error.
  const auto enough = [&](const solve_state<Value>& found) {
    return target - 2 * found.sums.margin(target);
  };

  const cost_scale scale(input);
  obstacle reason = obstacle::heuristic;
  bool is_checked = true;
  const auto take = [&](const solve_state<Value>& found) {
    best = found.result();
    is_checked = !found.is_unchecked();
    if (!is_checked) reason = found.reason;
  };
  cost_type tried = -1;
  cost_type too_little = -1;
  while (tried + 1 < scale.to_units(best.cost) && !call.limits.expired()) {
    const cost_type trial = tried + 1 + (scale.to_units(best.cost) - tried - 1) / 2;
    solve_state<Value> found(input, scale.from_units(trial), call.for_one_of_many());
    found.target = target;
    solve(found);
    if (found.has_set() && found.best().diversity >= enough(found)) {
      take(found);
      continue;
    }
    if (!found.is_optimal()) reason = found.reason;
    if (!found.has_set()) break;
    tried = trial;
    if (found.upper_bound() < enough(found)) too_little = trial;
  }
  if (!best.optimal && !call.limits.expired()) {  // Another set of that cost may be more diverse.
    solve_state<Value> found(input, best.cost, call.for_one_of_many());
    solve(found);
    if (found.has_set() &&
        found.best().diversity >= (found.is_optimal() ? enough(found) : best.diversity))
      take(found);
  }
  best.optimal = is_checked && too_little + 1 >= scale.to_units(best.cost);
  best.reason = best.optimal ? obstacle::none : call.limits.reason(reason);
  return best;
}

}  // namespace scanpd::detail
