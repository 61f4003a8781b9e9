#pragma once

#include <limits>
#include <optional>

#include <scanpd/diversity/detail/core/solve_state.hpp>

namespace scanpd::detail {

/// Runs a solver for at most `steps`, unless the state needs no more. A solver that meets a limit
/// unwinds to here, and what it found stays in the state.
template <class Value, class Solver>
void attempt(solve_state<Value>& state, Solver solver,
             double steps = std::numeric_limits<double>::infinity()) {
  if (state.is_settled()) return;
  watchdog& limits = state.call.limits;
  const auto outer_limit = limits.limit_steps(steps);
  const std::optional<limit_met> met = run_within_limits(solver);
  limits.restore_step_limit(outer_limit);
  if (met) state.note(*met);
}

}  // namespace scanpd::detail
