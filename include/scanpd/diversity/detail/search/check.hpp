#pragma once

// The check that every answer gets before it leaves the library, in release builds too. It catches
// a set that is not allowed, or has another diversity than was claimed, as after a fault in tracing
// it back. It cannot show that no better set exists, and it shares scoring and presolve with the
// search.

#include <algorithm>
#include <cstddef>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include <scanpd/detail/number_text.hpp>
#include <scanpd/diversity/detail/search/scoring.hpp>

namespace scanpd::detail {

/// The diversity of a set after presolving for this one set, which leaves only the reticulations
/// that matter. That is no wider than the reduced problem in which a search found the set.
template <class Value>
Value score_after_presolve(const problem<Value>& input, std::span<const index_t> taxa,
                           context& call) {
  if (!input.traits().keeps_one_in_edge) return score(input, taxa, call);
  problem<Value> fixed_set = input;
  fixed_set.fix(taxa);
  reduced_problem<Value> reduced = presolve(fixed_set, /*dearest=*/0, price_window{});
  context inner = reduced.context_for(call);
  inner.solver = {};  // The integer programs leave out `root_length`, which a reduced problem uses.
  inner.forces_solver = false;
  std::vector<index_t> reached = reduced.with_status(choice::required);
  const std::vector<index_t> edges =
      edges_above(*reduced.graph, reached, input.methods.best_switching(reduced, inner));
  for (const index_t e : edges) reached.push_back(reduced.graph->tail(e));
  length_sum<Value> sum = reduced.constant;
  sum += reduced.length_of(edges);
  // A root can be listed several times, so its length is cleared once it has counted.
  for (const index_t v : reached) sum += std::exchange(reduced.root_length[v], 0);
  return sum.value();
}

/// Throws `internal_error` if `value` is less than `least` by more than rounding can explain. The
/// allowance is for the deepest sums that the network can have, so that a right answer never fails.
template <class Value>
void check_at_least(Value value, Value least, const problem<Value>& input, std::size_t depth,
                    const char* finding) {
  const rounding<Value> sums =
      input.sums.at_depth(depth + input.graph->size() + input.graph->edge_count());
  // The inner margin is for the searches by flows, which drop what is lost in the total length.
  if (value >= least - sums.margin(least + sums.margin(input.total_length))) return;
  const auto text = [&](Value sum) {
    return format_number(static_cast<double>(input.to_diversity(sum)));
  };
  throw internal_error(finding + (" (" + text(value)) + " against " + text(least) + ')');
}

/// Throws `internal_error` unless `items` have the diversity that was `claimed`. Returns the limit
/// that kept them from being scored, if any.
template <class Value>
std::optional<limit_met> check_diversity(Value claimed, std::span<const index_t> items,
                                         const problem<Value>& input, std::size_t depth,
                                         const context& call) {
  return run_with_grace(call, [&](context& extra) {
    const Value scored = score_after_presolve(input, items, extra);
    check_at_least(scored, claimed, input, depth, "a set is worth less than the search claimed");
    check_at_least(claimed, scored, input, depth, "the search claimed less than a set is worth");
  });
}

template <class Value>
void check_feasible(const solution<Value>& found, const problem<Value>& input, cost_type budget) {
  std::vector<bool> is_chosen(input.graph->size());
  auto required = std::count(input.status.begin(), input.status.end(), choice::required);
  for (const index_t v : found.items) {
    if (v >= is_chosen.size() || input.status[v] == choice::excluded)
      throw internal_error("the set holds something that is excluded");
    if (is_chosen[v]) throw internal_error("the set holds something twice");
    is_chosen[v] = true;
    if (input.status[v] == choice::required) --required;
  }
  if (required > 0) throw internal_error("the set lacks something that is required");
  if (input.cost_of(found.items) != found.cost)
    throw internal_error("the set does not cost what the search claimed");
  if (found.cost > budget) throw internal_error("the set costs more than the budget");
}

/// Checks the best set, which must exist, and makes sure that its diversity is true.
///
/// If the limits leave no room to score it, a set whose diversity is proved stays but is not called
/// optimal. Any other may be underrated, and is dropped.
template <class Value>
void check_best(solve_state<Value>& state) {
  const problem<Value>& input = state.input;
  const context& call = state.call;
  check_feasible(state.best(), input, state.budget);
  const std::size_t depth = state.sums.depth;
  const Value claimed = state.best().diversity;
  if (!state.best().is_scored && state.has_proved_diversity()) {
    if (const auto met = check_diversity<Value>(claimed, state.best().items, input, depth, call)) {
      state.note(*met);
      state.withdraw_proof();
    }
  } else if (!state.best().is_scored) {
    solution<Value> scored = state.best();
    if (const auto met = score_with_grace(input, scored, call)) {
      state.note(*met);
      return state.replace_best({});
    }
    check_at_least(scored.diversity, claimed, input, depth,
                   "a set is worth less than the search claimed");
    state.replace_best(std::move(scored));
  }
  check_at_least(state.bound().diversity, state.best().diversity, input, depth,
                 "the upper bound is less than a set is worth");
}

/// Turns what the solvers left in the state into an answer that has passed the check.
template <class Value>
void conclude(solve_state<Value>& state) {
  score_estimate(state);
  if (state.best().exists()) check_best(state);
  if (state.is_optimal()) return;
  state.reason =
      state.is_within_accepted_gap() ? obstacle::gap : state.call.limits.reason(state.reason);
}

}  // namespace scanpd::detail
