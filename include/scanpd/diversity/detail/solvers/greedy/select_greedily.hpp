#pragma once

#include <algorithm>
#include <cstddef>
#include <limits>
#include <optional>
#include <utility>
#include <vector>

#include <scanpd/diversity/detail/solvers/greedy/gains.hpp>
#include <scanpd/diversity/detail/solvers/greedy/greedy_bounds.hpp>
#include <scanpd/diversity/detail/solvers/greedy/greedy_set.hpp>

namespace scanpd::detail {

/// Offers the greedy set for one rule, and the bounds that its gains give.
template <class Gains, class Value>
SCANPD_DETAIL_COLD void offer_greedy_set(greedy_set<Gains> set, greedy_rule rule,
                                         solve_state<Value>& state) {
  const problem<Value>& input = state.input;
  const Value first_diversity = set.gains.diversity();
  const std::vector<Value> first_gains = set.gains.gain_bounds();
  const auto first_bound = [&](cost_type within) {
    return knapsack_bound<Value>(input, first_diversity, first_gains, within);
  };

  const std::vector<index_t> open = input.with_status(choice::open);
  set.consider(open, rule, state.spare());
  const std::optional<limit_met> met = set.grow(state.call.limits, [] { return true; });
  if (met) state.note(*met);
  std::vector<index_t> taxa = input.with_required(set.items);
  const Value diversity = set.gains.diversity();
  const cost_type cost = input.cost_of(taxa);
  // Scoring the set would repeat the same flow or tables.
  state.offer({std::move(taxa), diversity, cost, state.method, !input.traits().is_coverage()});

  if (input.traits().has_diminishing_returns) {
    watchdog no_limits(std::numeric_limits<std::size_t>::max());
    // A flow gives all exact gains in one search, but coverage may take quadratic time for them.
    std::vector<Value> gains =
        Gains::is_linear ? set.gains.gain_bounds() : set.gains.all_gains(no_limits);
    for (const index_t v : set.items) gains[v] = 0;
    state.tighten({std::min(first_bound(state.spare()),
                            knapsack_bound<Value>(input, diversity, gains, state.spare()))});
    if (state.has_proved_diversity() && set.cost > 0 &&
        state.sums.exceeds(state.best().diversity, first_bound(set.cost - 1)))
      state.tighten({state.best().diversity, cost});
  }

  // A flow takes long to add all taxa, so it does so only to show that no equal is cheaper.
  const bool adds_slowly = Gains::is_lazy && !Gains::is_linear;
  if (adds_slowly && (met || !state.has_proved_diversity())) return;
  for (const index_t v : open) {
    if (!set.holds(v)) set.add(v);
  }
  state.tighten(bound_by_all_taxa(input, set.gains.diversity(), state.sums));
}

/// Offers the greedy sets for both rules. `source` is what `Gains` needs beside the problem.
template <class Gains, class Value, class... Source>
SCANPD_DETAIL_COLD void select_greedily(solve_state<Value>& state, Source&... source) {
  state.call.limits.begin_stage("selecting greedily");
  state.method = selection_method::greedy;
  for (const greedy_rule rule : {greedy_rule::gain_per_cost, greedy_rule::gain}) {
    offer_greedy_set(greedy_set<Gains>(state.input.cost, state.input, source...), rule, state);
    if (has_equal_costs(state.input)) break;  // The rules then agree.
  }
}

}  // namespace scanpd::detail
