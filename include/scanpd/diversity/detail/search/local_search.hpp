#pragma once

// A good set and a bound for min-tree and average-tree, where signatures are too many for tables.
//
// Coverage with shares bounds both measures, and its sets start a search by swaps. Min-tree is also
// bounded by single switchings, which on a dated network usually meet the best set.

#include <algorithm>
#include <cstddef>
#include <utility>
#include <vector>

#include <scanpd/diversity/detail/search/attempt.hpp>
#include <scanpd/diversity/detail/search/share_search.hpp>
#include <scanpd/diversity/detail/search/swap_search.hpp>
#include <scanpd/diversity/detail/tables/budget/table_search.hpp>

namespace scanpd::detail {

/// Min-tree values no set more than any one switching does. So this takes turns: the best set for a
/// switching, and the worst switching for that set. Returns the share of the turns that kept each
/// edge, as chances for a mean.
template <class Value>
std::vector<double> bound_by_switchings(solve_state<Value>& state) {
  constexpr std::size_t most_turns = 24;  // The turns usually come back to a switching far sooner.
  const problem<Value>& input = state.input;
  context quiet = state.call.for_subproblem();
  std::vector<switching> tried;
  std::vector<index_t> counted = edges_counted_for<Value>(input, state.best().items, quiet);
  do {
    switching kept = extreme_switching(input, counted);
    if (std::find(tried.begin(), tried.end(), kept) != tried.end()) break;
    const problem<Value> forest = forest_of(input, tried.emplace_back(std::move(kept)));
    solve_state<Value> relaxed(forest, state.budget, quiet.for_other_graph());
    if (!table_search<Value>::solve(relaxed, any_number)) break;
    state.allow_for_depth(relaxed.sums.depth);
    state.tighten(relaxed.bound());

    const solution<Value>& found = relaxed.best();
    counted = edges_counted_for<Value>(input, found.items, quiet);
    state.offer(
        {found.items, input.length_of(counted), found.cost, selection_method::local_search, true});
  } while (tried.size() < most_turns && !state.is_settled() && !quiet.limits.expired());

  std::vector<double> chance(input.graph->edge_count());
  for (const switching& kept : tried) {
    for (const index_t e : kept) {
      if (e != none) chance[e] += 1 / static_cast<double>(tried.size());
    }
  }
  return chance;
}

/// The same, and if a set meets the bound, smaller budgets find a cheaper equal or rule one out.
template <class Value>
std::vector<double> bound_min_tree(solve_state<Value>& state) {
  std::vector<double> chance = bound_by_switchings(state);
  while (state.has_proved_diversity() && !state.is_settled()) {
    solve_state<Value> cheaper(state.input, state.best().cost - 1, state.call);
    bound_by_switchings(cheaper);
    if (state.sums.exceeds(state.best().diversity, cheaper.bound().diversity))
      state.finish_search();
    if (!cheaper.best().exists() || !state.offer(cheaper.best())) break;
  }
  return chance;
}

/// `chances` may offer sets and bounds, and returns the chances of a mean that values no set less
/// than the measure does. It is asked again once the swaps have found a better set.
template <class Value>
void search_locally(solve_state<Value>& state,
                    std::vector<double> (*chances)(solve_state<Value>&)) {
  constexpr double edges_to_double = 1e5;   // A large network needs more steps to bound its root.
  constexpr double first_share = 1.0 / 16;  // Of the usual steps. The swaps only need a start.
  const double usual = state.call.tuning.local_search_steps;
  const double more = usual * state.input.graph->edge_count() / edges_to_double;
  const auto bound = [&] {
    state.call.limits.begin_stage("bounding by a simpler measure");
    const std::vector<double> chance = chances(state);
    if (!state.is_settled()) search_by_shares<Value>(state, chance);
  };
  attempt(state, bound, first_share * usual + more);
  attempt(state, [&] { swap_search<Value>(state).run(); }, usual + more);
  attempt(state, bound, usual + more);
}

}  // namespace scanpd::detail
