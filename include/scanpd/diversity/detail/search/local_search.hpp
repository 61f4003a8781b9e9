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

/// Takes the bound of a simpler measure that values no set less, and offers its best set with the
/// set's true diversity.
template <class Value>
void offer_relaxed(const solve_state<Value>& relaxed, selection_method method,
                   const problem<Value>& input, solve_state<Value>& state, const context& call) {
  state.allow_for_depth(relaxed.sums.depth);
  state.tighten(relaxed.bound());
  solution<Value> found = relaxed.best();
  found.method = method;
  found.is_scored = false;
  state.offer_estimate(std::move(found));
  score_estimate(input, state, call);
}

/// Min-tree values no set more than any one switching does. So this takes turns: the best set for a
/// switching, and the worst switching for that set.
template <class Value>
void bound_by_switchings(const problem<Value>& input, cost_type budget, solve_state<Value>& state,
                         context& call) {
  constexpr std::size_t most_turns = 24;  // The turns usually come back to a switching far sooner.
  const dag& graph = *input.graph;
  context inner = call.for_other_graph();  // A forest is its own narrowest tree-extension.
  std::vector<std::vector<index_t>> tried;
  for (std::vector<index_t> counted; tried.size() < most_turns;) {
    switching kept(graph.size(), none);
    for (const index_t e : counted) kept[graph.head(e)] = e;
    tried.push_back(std::move(counted));
    const switched_problem<Value> forest(input, extreme_switching(input, false, std::move(kept)));
    const auto tables = tables_to_choose<Value>(forest, inner, any_number, {});
    if (!tables) return;
    solve_state<Value> relaxed(forest);
    table_search<Value>(forest, *tables, budget, relaxed, inner).run();
    state.allow_for_depth(relaxed.sums.depth);
    state.tighten(relaxed.bound());

    const solution<Value>& found = relaxed.best();
    context scoring = call.for_subproblem();
    counted = edges_counted_for<Value>(input, found.items, scoring);
    state.offer(
        {found.items, input.length_of(counted), found.cost, selection_method::local_search, true});
    if (state.is_optimal() || call.limits.expired() ||
        std::find(tried.begin(), tried.end(), counted) != tried.end())
      return;
  }
}

/// All-paths overrates a lone taxon below a reticulation, and the deficit bound does not. Any price
/// gives a bound, so this only looks for a good one, with steps that halve.
template <class Value>
Value least_deficit_bound(const problem<Value>& input, cost_type budget) {
  constexpr int halvings = 24;
  budget -= cost_scale(input).fixed;
  const auto at = [&](double price) {
    return std::pair(deficit_bound<Value>(input, budget, price).within(budget, input), price);
  };
  std::pair<Value, double> best = at(price_guess<Value>(input, budget).price);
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
void improve_by_swaps(const problem<Value>& input, cost_type budget, solve_state<Value>& state,
                      context& call) {
  call.limits.begin_stage("swapping taxa");
  context inner = call.for_subproblem();
  constexpr double expected_passes = 100;
  auto tables = marginal_tables<Value>::build(input, inner, any_number, expected_passes);
  if (!tables) {
    state.reason = obstacle::width;
    return;
  }
  state.allow_for_depth(tables->sums().depth);
  const std::vector<index_t> required = input.with_status(choice::required);
  const std::vector<index_t> open = input.with_status(choice::open);
  const cost_type fixed_cost = input.cost_of(required);
  greedy_set<table_gains<Value>> set(input.cost, input, *tables);
  for (const index_t v : state.best().items) {
    if (input.status[v] == choice::open) set.add(v);
  }
  constexpr std::array rules{greedy_rule::gain_per_cost, greedy_rule::gain};
  set.consider(open, rules[0], budget - fixed_cost);
  set.grow(inner.limits, [&] { return static_cast<double>(set.gains.steps()) < heuristic_steps; });
  do {
    std::vector<index_t> taxa = required;
    taxa.insert(taxa.end(), set.items.begin(), set.items.end());
    state.offer({std::move(taxa), set.gains.diversity(), fixed_cost + set.cost,
                 selection_method::local_search, true});
  } while (
      set.swap_one(open, rules, budget - fixed_cost, state.sums, heuristic_steps, inner.limits));
}

/// `solve_relaxed(input, budget, state, call)` offers a set and a bound from a simpler measure.
template <class Value, class SolveRelaxed>
void search_locally(const problem<Value>& input, cost_type budget, SolveRelaxed solve_relaxed,
                    solve_state<Value>& state, context& call) {
  call.limits.begin_stage("bounding by a simpler measure");
  solve_relaxed(input, budget, state, call);
  if (state.is_optimal() || !state.best().exists()) return;
  call.limits.check();
  improve_by_swaps(input, budget, state, call);

  // If the set meets the bound, a smaller budget may find a cheaper equal or rule one out.
  while (state.has_proved_diversity() && !state.is_optimal()) {
    const solution<Value> best = state.best();
    solve_state<Value> cheaper(input);
    solve_relaxed(input, best.cost - 1, cheaper, call);
    if (state.sums.exceeds(best.diversity, cheaper.bound().diversity)) return state.finish_search();
    if (cheaper.best().exists()) state.offer(cheaper.best());
    if (state.best().cost == best.cost) return;
  }
}

}  // namespace scanpd::detail
