#pragma once

#include <algorithm>
#include <optional>
#include <utility>

#include <scanpd/detail/number_text.hpp>
#include <scanpd/diversity/detail/heuristics/greedy_cover.hpp>
#include <scanpd/diversity/detail/optimizer.hpp>

namespace scanpd::detail {

/// A greedy set that reaches `target`. Throws `invalid_request` if no set does.
template <class Value>
answer<Value> first_to_reach(const problem<Value>& input, Value target, context call) {
  answer<Value> found = greedy_cover(input, target, call);
  // The target may be the diversity of everything, added up in another order.
  if (!input.sums.at_depth(input.graph->size()).reaches(found.diversity, target)) {
    const auto most = static_cast<double>(input.to_diversity(found.diversity));
    throw invalid_request("the target exceeds the diversity of all taxa that are not excluded, " +
                          format_number(most, 10));
  }
  return checked(found, input, found.cost, call);
}

/// The cheapest set that reaches `target`. It starts from a greedy set, so that a limit leaves a
/// good one, and bisects the budget below that. The result is optimal if a bound has shown that one
/// unit less is too little.
template <class Value>
answer<Value> cheapest_to_reach(const problem<Value>& input, Value target, context& call) {
  const cost_scale scale(input);
  call.limits.begin_stage("bisecting the budget");
  answer<Value> best = first_to_reach(input, target, call.for_subproblem());
  context inner = call.for_one_of_many();
  target = std::min(target, best.diversity);
  // The set returned may be a cheaper equal of the best, whose sum has its own error.
  const auto enough = [&](const answer<Value>& found) {
    return target - 2 * input.sums.at_depth(found.depth).margin(target);
  };
  obstacle reason = obstacle::heuristic;
  cost_type tried = -1;
  cost_type too_little = -1;
  try {
    while (tried + 1 < scale.to_units(best.cost) && !call.limits.expired()) {
      const cost_type trial = tried + 1 + (scale.to_units(best.cost) - tried - 1) / 2;
      answer<Value> found = maximize(input, scale.from_units(trial), inner, std::optional(target));
      if (found.diversity >= enough(found)) {
        best = std::move(found);
      } else {
        tried = trial;
        if (found.bound.diversity < enough(found)) too_little = trial;
        if (!found.optimal()) reason = found.reason;
      }
    }
    if (!best.optimal() &&
        !call.limits.expired()) {  // Another set of that cost may be more diverse.
      answer<Value> found = maximize(input, best.cost, inner);
      if (found.diversity >= (found.optimal() ? enough(found) : best.diversity))
        best = std::move(found);
    }
  } catch (const limit_exceeded& error) {
    reason = error.reason();
  }
  const bool is_cheapest = too_little + 1 >= scale.to_units(best.cost);
  best.reason = is_cheapest ? obstacle::none : call.limits.reason(reason);
  return best;
}

}  // namespace scanpd::detail
