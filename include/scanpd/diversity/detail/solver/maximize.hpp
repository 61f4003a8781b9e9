#pragma once

#include <optional>
#include <utility>

#include <scanpd/diversity/detail/heuristics/without_tables.hpp>
#include <scanpd/diversity/detail/scoring/program_search.hpp>

namespace scanpd::detail {

template <class Value>
answer<Value> as_answer(const checked_solution<Value>& found) {
  return {.taxa = found.taxa,
          .diversity = found.length,
          .cost = found.cost,
          .method = selection_method::integer_program,
          .is_scored = true};
}

/// The solver's unproved set with its score, if it has both. Its own switching may not be the best.
template <class Value>
std::optional<answer<Value>> scored_set_of(const problem<Value>& input, const verdict<Value>& found,
                                           context& call) {
  if (!found.best) return std::nullopt;
  answer<Value> result = as_answer(*found.best);
  try {
    rescore(input, result, call);
  } catch (const limit_exceeded&) {
    return std::nullopt;
  }
  result.settle({found.bound}, input, found.reason);
  return result;
}

/// The better of the solver's set and a greedy one. Throws `limit_exceeded` if neither has a score.
template <class Value>
answer<Value> best_without_proof(const problem<Value>& input, cost_type budget,
                                 const verdict<Value>& found, context& call) {
  std::optional<answer<Value>> own = scored_set_of(input, found, call);
  answer<Value> greedy;
  try {
    greedy = select_without_tables(input, budget, call);
  } catch (const limit_exceeded&) {
    if (own) return *std::move(own);
    throw;
  }
  greedy.settle(lower_of({found.bound}, greedy.bound, input.sums), input, found.reason);
  return own ? better_of(*std::move(own), std::move(greedy), input) : greedy;
}

/// The cheapest set that equals `best`, whose diversity is proved and exact, by bisection.
template <class Value>
answer<Value> cheapest_equal(const problem<Value>& input, const program_search<Value>& search,
                             answer<Value> best, context& call) {
  const cost_scale scale(input);
  cost_type too_little = -1;
  // Mostly one unit less already loses.
  for (cost_type trial = scale.to_units(best.cost) - 1; trial > too_little;) {
    const verdict<Value> cheaper = search.solve(scale.from_units(trial), call);
    if (cheaper.best && cheaper.best->length >= best.diversity) {
      best = as_answer(*cheaper.best);
    } else if (cheaper.reason == obstacle::none) {
      too_little = trial;
    } else {
      best.settle({best.diversity, scale.from_units(too_little + 1)}, input, cheaper.reason);
      return best;
    }
    trial = too_little + (scale.to_units(best.cost) - too_little) / 2;
  }
  best.set_proved();
  return best;
}

template <class Value>
answer<Value> maximize_by_program(const problem<Value>& input, cost_type budget, context& call) {
  call.limits.begin_stage("solving an integer program");
  const program_search search(input);
  const verdict<Value> found = search.solve(budget, call);
  if (!found.best || found.reason != obstacle::none)
    return best_without_proof(input, budget, found, call);
  // No set has a longer switching than this one, so it is also the best for its own set.
  answer<Value> best = as_answer(*found.best);
  if (search.may_miss_cheaper_equals()) return cheapest_equal(input, search, std::move(best), call);
  best.set_proved();
  return best;
}

}  // namespace scanpd::detail
