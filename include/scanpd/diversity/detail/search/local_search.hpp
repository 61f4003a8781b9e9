#pragma once

// A good set and a bound for min-tree and average-tree, where signatures are too many for tables.
//
// A simpler measure that values no set less is solved exactly. Its optimum is an upper bound, and
// the true diversity of its best set is a lower one. Swaps then improve that set.

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <utility>
#include <vector>

#include <scanpd/diversity/detail/presolve/deficit_bound.hpp>
#include <scanpd/diversity/detail/presolve/price_guess.hpp>
#include <scanpd/diversity/detail/search/check.hpp>
#include <scanpd/diversity/detail/solvers/greedy/gains.hpp>
#include <scanpd/diversity/detail/solvers/greedy/greedy_set.hpp>
#include <scanpd/diversity/detail/tables/budget/table_search.hpp>

namespace scanpd::detail {

/// What growing and swapping may spend, in steps of a few nanoseconds: about a second.
inline constexpr double local_search_steps = 3e8;

/// Takes the bound of a simpler measure that values no set less, and offers its best set with the
/// set's true diversity.
template <class Value>
void offer_relaxed(solve_state<Value>& state, const solve_state<Value>& relaxed,
                   selection_method method) {
  state.allow_for_depth(relaxed.sums.depth);
  state.tighten(relaxed.bound());
  state.offer_estimate(
      {relaxed.best().items, relaxed.best().diversity, relaxed.best().cost, method});
  score_estimate(state);
}

/// Min-tree values no set more than any one switching does. So this takes turns: the best set for a
/// switching, and the worst switching for that set.
template <class Value>
void bound_by_switchings(solve_state<Value>& state) {
  constexpr std::size_t most_turns = 24;  // The turns usually come back to a switching far sooner.
  const problem<Value>& input = state.input;
  context quiet = state.call.for_subproblem();
  std::vector<std::vector<index_t>> tried;
  for (std::vector<index_t> counted; tried.size() < most_turns;) {
    const problem<Value> forest = forest_of_extremes(input, counted);
    tried.push_back(std::move(counted));
    solve_state<Value> relaxed(forest, state.budget, quiet.for_other_graph());
    if (!table_search<Value>::solve(relaxed, any_number)) return;
    state.allow_for_depth(relaxed.sums.depth);
    state.tighten(relaxed.bound());

    const solution<Value>& found = relaxed.best();
    counted = edges_counted_for<Value>(input, found.items, quiet);
    state.offer(
        {found.items, input.length_of(counted), found.cost, selection_method::local_search, true});
    if (state.is_optimal() || quiet.limits.expired() ||
        std::find(tried.begin(), tried.end(), counted) != tried.end())
      return;
  }
}

/// All-paths overrates a lone taxon below a reticulation, and the deficit bound does not. Any price
/// gives a bound, so this only looks for a good one, with steps that halve.
template <class Value>
Value least_deficit_bound(const problem<Value>& input, cost_type spare) {
  constexpr int halvings = 24;
  const auto at = [&](double price) {
    return std::pair(deficit_bound<Value>(input, spare, price).within(spare, input), price);
  };
  std::pair<Value, double> best = at(price_guess<Value>(input, spare).price);
  for (int i = 0; i < halvings; ++i) {
    const double factor = 1 + std::ldexp(1.0, -i);
    for (const auto& trial : {at(best.second * factor), at(best.second / factor)}) {
      if (trial.first < best.first) best = trial;
    }
  }
  return best.first;
}

/// Drops one taxon of the best set and refills greedily, while that helps, for about a second.
template <class Value>
void improve_by_swaps(solve_state<Value>& state) {
  constexpr double expected_passes = 100;
  const problem<Value>& input = state.input;
  state.call.limits.begin_stage("swapping taxa");
  context quiet = state.call.for_subproblem();
  auto tables = marginal_tables<Value>::build(input, quiet, any_number, expected_passes);
  if (!tables) return;
  state.allow_for_depth(tables->sums().depth);
  const std::vector<index_t> open = input.with_status(choice::open);
  greedy_set<table_gains<Value>> set(input.cost, input, *tables);
  for (const index_t v : state.best().items) {
    if (input.status[v] == choice::open) set.add(v);
  }
  constexpr std::array rules{greedy_rule::gain_per_cost, greedy_rule::gain};
  set.consider(open, rules[0], state.spare());
  set.grow(quiet.limits,
           [&] { return static_cast<double>(set.gains.steps()) < local_search_steps; });
  do {
    const std::vector<index_t> taxa = input.with_required(set.items);
    state.offer(
        {taxa, set.gains.diversity(), input.cost_of(taxa), selection_method::local_search, true});
  } while (set.swap_one(open, rules, state.spare(), state.sums, local_search_steps, quiet.limits));
}

/// `solve_relaxed` offers a set and a bound from a simpler measure.
template <class Value>
void search_locally(solve_state<Value>& state, void (*solve_relaxed)(solve_state<Value>&)) {
  state.call.limits.begin_stage("bounding by a simpler measure");
  solve_relaxed(state);
  if (state.is_optimal() || !state.best().exists()) return;
  state.call.limits.check();
  improve_by_swaps(state);

  // If the set meets the bound, a smaller budget may find a cheaper equal or rule one out.
  while (state.has_proved_diversity() && !state.is_optimal()) {
    solve_state<Value> cheaper(state.input, state.best().cost - 1, state.call);
    solve_relaxed(cheaper);
    if (state.sums.exceeds(state.best().diversity, cheaper.bound().diversity))
      return state.finish_search();
    if (!cheaper.best().exists() || !state.offer(cheaper.best())) return;
  }
}

}  // namespace scanpd::detail
