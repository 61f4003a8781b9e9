#pragma once

#include <optional>
#include <string>
#include <utility>

#include <scanpd/diversity/detail/core/solve_state.hpp>
#include <scanpd/diversity/detail/solvers/program/program_search.hpp>

namespace scanpd::detail {

/// The switching that gives the required taxa their diversity. If the solver gives no proof, this
/// throws `limit_exceeded` with a message that begins with `why_solver`.
template <class Value>
SCANPD_DETAIL_COLD switching switching_by_program(const problem<Value>& input,
                                                  const std::string& why_solver, context& call) {
  call.limits.begin_stage("solving an integer program");
  std::optional<program_solution<Value>> best;
  const obstacle reason = program_search(input).solve(
      cost_scale(input).fixed, call, [&](const program_solution<Value>& found) {
        if (!best || input.traits().prefers(found.length, best->length)) best = found;
      });
  if (best && reason == obstacle::none) return std::move(best->kept);
  throw limit_exceeded(
      reason,
      why_solver +
          (reason == obstacle::precision
               ? "the network's trees differ in length by less than the solver can tell apart"
               : "the solver did not finish"));
}

/// Solves one budget with the caller's solver, under all-paths or max-tree.
template <class Value>
SCANPD_DETAIL_COLD void solve_by_program(solve_state<Value>& state) {
  context& call = state.call;
  call.limits.begin_stage("solving an integer program");
  state.method = selection_method::integer_program;
  const program_search search(state.input);
  const auto offer = [&](const program_solution<Value>& found) {
    state.offer(found.length, found.cost, [&] { return found.items; });
  };
  obstacle reason =
      search.solve(state.budget, call, offer, [&](Value bound) { state.tighten({bound}); });
  if (reason != obstacle::none) {
    state.reason = reason;
    return;
  }

  // The diversity is proved. Bisecting the budget finds the cheapest equal, and it starts at the
  // top because one unit less usually loses already.
  const cost_scale scale(state.input);
  cost_type too_little = -1;
  for (cost_type trial = scale.to_units(state.best().cost) - 1;
       search.may_miss_cheaper_equals() && trial > too_little;
       trial = too_little + (scale.to_units(state.best().cost) - too_little) / 2) {
    const obstacle unproved = search.solve(scale.from_units(trial), call, offer);
    if (scale.to_units(state.best().cost) <= trial) continue;
    reason = unproved;
    if (reason != obstacle::none) break;
    too_little = trial;
  }

  // No set has a longer switching than this one, so it is also the best for its own set.
  solution<Value> best = state.best();
  best.is_scored = true;
  state.replace_best(std::move(best));
  if (reason == obstacle::none) return state.finish_search();
  state.tighten({state.best().diversity, scale.from_units(too_little + 1)});
  state.reason = reason;
}

}  // namespace scanpd::detail
