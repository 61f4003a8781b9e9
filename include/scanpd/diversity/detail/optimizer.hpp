#pragma once

#include <optional>
#include <utility>

#include <scanpd/diversity/detail/heuristics/local_search.hpp>
#include <scanpd/diversity/detail/scoring/check.hpp>
#include <scanpd/diversity/detail/search/price_first.hpp>
#include <scanpd/diversity/detail/sites/select_sites.hpp>
#include <scanpd/diversity/detail/solver/maximize.hpp>

namespace scanpd::detail {

/// Tables of moderate size come first. Then a local search leaves a good set for when the limits
/// come, and often a proof, before the tables get all the room there is.
template <class Value>
answer<Value> maximize_by_outlooks(const problem<Value>& input, cost_type budget, context& call) {
  if (!call.limits.has_room(bytes_to_shrink(*input.graph)))
    return search_locally(input, budget, call);
  answer<Value> best = price_first<Value>(input, budget, call).run();
  if (best.optimal() || call.limits.expired()) return best;
  try {
    best = better_of(std::move(best), search_locally(input, budget, call), input);
    if (best.optimal()) return best;
    call.limits.check();
    context roomy = call;
    roomy.outlook_allowance = any_number;
    best = better_of(price_first<Value>(input, budget, roomy).run(), std::move(best), input);
  } catch (const limit_exceeded& error) {
    best.settle(best.bound, input, error.reason());
  }
  if (!best.optimal()) best.reason = call.limits.reason(best.reason);
  return best;
}

template <class Value>
answer<Value> maximize_unchecked(const problem<Value>& input, cost_type budget, context& call,
                                 std::optional<Value> target) {
  const bool has_program = !input.measured().traits().has_outlooks();
  if (call.forces_solver && !has_program)
    throw invalid_request(
        "min-tree has an integer program for scoring only, so no solver can choose");
  // A memory limit of 0 leaves no room for any method but the solver, and so asks for it too.
  if (call.solver && has_program && (call.forces_solver || !call.limits.has_room(1)))
    return maximize_by_program(input, budget, call);
  if (input.of_taxa != nullptr) return site_selector<Value>(input, budget, target, call).run();
  if (!has_program) return maximize_by_outlooks(input, budget, call);
  obstacle reason = obstacle::width;
  try {
    if (call.limits.has_room(bytes_to_shrink(*input.graph)))
      return price_first<Value>(input, budget, call).run();
  } catch (const limit_exceeded& error) {
    reason = error.reason();
    // Its set could not be scored within the grace, and another set would fare no better.
    if (reason == obstacle::time_limit || reason == obstacle::stop_request) throw;
  }
  if (call.solver) return maximize_by_program(input, budget, call);
  answer<Value> greedy = select_without_tables(input, budget, call);
  if (!greedy.optimal()) greedy.reason = call.limits.reason(reason);
  return greedy;
}

/// Answers one budget by the best method that is open, and checks the answer. `budget` covers the
/// required taxa. If it only matters whether a `target` can be reached, a search may end sooner.
template <class Value>
answer<Value> maximize(const problem<Value>& input, cost_type budget, context& call,
                       std::optional<Value> target = std::nullopt) {
  return checked(maximize_unchecked(input, budget, call, target), input, budget, call);
}

}  // namespace scanpd::detail
