#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <utility>
#include <vector>

#include <scanpd/diversity/detail/heuristics/without_tables.hpp>
#include <scanpd/diversity/detail/scoring/check.hpp>
#include <scanpd/diversity/detail/search/price_first.hpp>

// For where outlooks are too many. A simpler measure that values no set less gives an upper bound,
// and the true score of its best set a lower one.
namespace scanpd::detail {

/// No set scores more in its worst switching than in any one. So this takes turns: the best set for
/// a switching, and the worst switching for that set.
template <class Value>
answer<Value> alternate(const problem<Value>& input, cost_type budget, context& call) {
  constexpr std::size_t most_turns = 24;
  const dag& graph = *input.graph;
  answer<Value> best;
  std::vector<std::vector<index_t>> tried;
  for (std::vector<index_t> counted; tried.size() < most_turns;) {
    const bool first_turn = tried.empty();
    switching kept(graph.size(), none);
    for (const index_t e : counted) kept[graph.head(e)] = e;
    tried.push_back(std::move(counted));
    const switched_problem<Value> forest(input, extreme_switching(input, false, std::move(kept)));
    context inner = call.for_subproblem();
    inner.extension = nullptr;  // A forest is its own, and the narrowest.
    answer<Value> found = maximize_by_tables<Value>(
        forest, build_circuit<Value>(forest, inner, steps_to_maximize), budget, inner);
    try {
      context scoring = first_turn ? call.with_grace() : call.for_subproblem();
      counted = edges_counted_for(input, found.taxa, scoring);
    } catch (const limit_exceeded&) {
      if (first_turn) throw;
      break;
    }
    found.diversity = input.length_of(counted);
    found.is_scored = true;
    found.method = selection_method::local_search;
    found.reason = found.optimal() ? obstacle::heuristic : found.reason;
    if (first_turn) best = found;
    best = better_of(std::move(best), std::move(found), input);
    call.limits.set_bounds(static_cast<double>(best.diversity),
                           static_cast<double>(best.bound.diversity));
    if (best.optimal() || call.limits.expired() ||
        std::find(tried.begin(), tried.end(), counted) != tried.end())
      break;
  }
  return best;
}

/// Coverage overrates a lone taxon below a reticulation, and deficits do not. Any price gives a
/// bound, so this only looks for a good one.
template <class Value>
Value least_deficit_bound(const problem<Value>& input, cost_type budget) {
  budget -= cost_scale(input).fixed;
  const auto bound_at = [&](double price) {
    return deficit_bound<Value>(input, budget, price).within(budget, input);
  };
  double price = price_guess<Value>(input, budget).price;
  Value least = bound_at(price);
  for (int halvings = 0; halvings < 24; ++halvings) {
    const double factor = 1 + std::ldexp(1.0, -halvings);
    for (const double trial : {price * factor, price / factor}) {
      if (const Value bound = bound_at(trial); bound < least) least = bound, price = trial;
    }
  }
  return least;
}

template <class Value>
answer<Value> select_by_simpler_measure(const problem<Value>& input, cost_type budget,
                                        context& call) {
  if (input.traits().takes_worst_switching) return alternate(input, budget, call);
  context inner = call.for_subproblem();
  const problem<Value> relaxed = as_coverage(input);
  answer<Value> found =
      checked(price_first<Value>(relaxed, budget, inner).run(), relaxed, budget, inner);
  rescore(input, found, call);
  found.method = selection_method::local_search;
  found.settle(lower_of(found.bound, {least_deficit_bound(input, budget)}, input.sums), input,
               found.reason);
  return found;
}

/// Drops one taxon and refills greedily, while that helps, for about a second at most.
template <class Value>
answer<Value> improve_by_swaps(const problem<Value>& input, cost_type budget,
                               const answer<Value>& start, context& call) {
  context inner = call.for_subproblem();
  marginal_tables<Value> tables(input, inner, 100);
  double steps_left = heuristic_steps;
  const auto may_go_on = [&] {
    steps_left -= static_cast<double>(tables.steps_per_pass());
    return steps_left > 0 && !call.limits.expired();
  };
  const std::vector<index_t> open = input.with_status(choice::open);
  working_set<Value> best(input, start.taxa);
  best.grow(input, open, budget, greedy_rule::gain_per_cost, tables, may_go_on);
  for (std::size_t i = 0, unchanged = 0; unchanged < open.size();
       i = (i + 1) % open.size(), ++unchanged) {
    if (!best.chosen[open[i]]) continue;
    if (!may_go_on()) break;
    std::vector<index_t> others = open;
    std::erase(others, open[i]);
    working_set<Value> without = best;
    without.toggle(input, open[i]);
    for (const greedy_rule rule : {greedy_rule::gain_per_cost, greedy_rule::gain}) {
      working_set<Value> trial = without;
      trial.grow(input, others, budget, rule, tables, may_go_on);
      const Value margin = tables.sums().margin(best.diversity);
      if (trial.diversity > best.diversity + margin ||
          (trial.diversity >= best.diversity && trial.cost < best.cost)) {
        best = std::move(trial);
        unchanged = 0;
      }
    }
  }
  answer<Value> result = best.to_answer(selection_method::local_search);
  result.depth = std::max(start.depth, tables.sums().depth);
  result.settle(start.bound, input, start.reason);
  return result;
}

/// Of a set that meets its bound, finds or rules out cheaper equals, as far as the bounds go.
template <class Value>
void prove_cheapest(const problem<Value>& input, answer<Value>& best, context& call) {
  const rounding<Value> sums = input.sums.at_depth(best.depth);
  while (!best.optimal() && best.diversity == best.bound.diversity) {
    answer<Value> cheaper = select_by_simpler_measure(input, best.cost - 1, call);
    if (sums.exceeds(best.diversity, cheaper.bound.diversity)) return best.set_proved();
    if (sums.exceeds(best.diversity, cheaper.diversity)) return;
    cheaper.settle(best.bound, input, best.reason);
    best = std::move(cheaper);
  }
}

template <class Value>
answer<Value> search_locally(const problem<Value>& input, cost_type budget, context& call) {
  call.limits.begin_stage("bounding by a simpler measure");
  answer<Value> best = select_by_simpler_measure(input, budget, call);
  try {
    if (!best.optimal()) {
      call.limits.check();
      call.limits.begin_stage("swapping taxa");
      best = improve_by_swaps(input, budget, best, call);
      prove_cheapest(input, best, call);
    }
  } catch (const limit_exceeded& error) {
    best.settle(best.bound, input, error.reason());  // Swaps need tables for the whole network.
  }
  if (!best.optimal()) best.reason = call.limits.reason(best.reason);
  return best;
}

}  // namespace scanpd::detail
