#pragma once

// The check that every answer gets before it leaves the library, in release builds too. It catches
// a set that is not allowed, or is not worth what was claimed, as after a fault in tracing it back.
// It cannot show that no better set exists, and it shares scoring and shrinking with the search.

#include <algorithm>
#include <cstddef>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include <scanpd/detail/number_text.hpp>
#include <scanpd/diversity/detail/scoring/scoring.hpp>

namespace scanpd::detail {

/// The diversity of a set by way of its residue, in which only the reticulations that matter are
/// left. That is no wider than the residue in which a search found the set.
template <class Value>
Value score_on_residue(const problem<Value>& input, std::span<const index_t> taxa, context& call) {
  if (!input.traits().keeps_one_in_edge) return score(input, taxa, call);
  problem<Value> fixed_set = input;
  fixed_set.fix(taxa);
  const auto rest = shrink(fixed_set, /*dearest=*/0, price_window{});
  residue_context inner(call, *rest);
  inner.solver = {};  // The integer programs leave out `root_length`, which a residue uses.
  inner.forces_solver = false;
  std::vector<index_t> reached = rest->with_status(choice::required);
  const std::vector<index_t> edges =
      edges_above(*rest->graph, reached, best_switching<Value>(*rest, inner));
  for (const index_t e : edges) reached.push_back(rest->graph->tail(e));
  length_sum<Value> sum = rest->constant;
  sum += rest->length_of(edges);
  // A root can be listed several times, so its length is cleared once it has counted.
  for (const index_t v : reached) sum += std::exchange(rest->root_length[v], 0);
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

/// Throws `internal_error` unless `taxa` are worth what was `claimed`. Throws `limit_exceeded` if a
/// limit stops the scoring.
template <class Value>
void check_diversity(Value claimed, std::span<const index_t> taxa, const problem<Value>& input,
                     std::size_t depth, const context& call) {
  context extra = call.with_grace();
  const Value scored = score_on_residue(input, taxa, extra);
  check_at_least(scored, claimed, input, depth, "a set is worth less than the search claimed");
  check_at_least(claimed, scored, input, depth, "the search claimed less than a set is worth");
}

template <class Value>
void check_feasible(const answer<Value>& found, const problem<Value>& input, cost_type budget) {
  std::vector<bool> is_chosen(input.graph->size());
  auto required = std::count(input.status.begin(), input.status.end(), choice::required);
  for (const index_t v : found.taxa) {
    if (v >= is_chosen.size() || input.status[v] == choice::excluded)
      throw internal_error("the set holds something that is excluded");
    if (is_chosen[v]) throw internal_error("the set holds something twice");
    is_chosen[v] = true;
    if (input.status[v] == choice::required) --required;
  }
  if (required > 0) throw internal_error("the set lacks something that is required");
  if (input.cost_of(found.taxa) != found.cost)
    throw internal_error("the set does not cost what the search claimed");
  if (found.cost > budget) throw internal_error("the set costs more than the budget");
}

/// The answer, if it passes. A diversity that was worked out from the set itself is not scored
/// again. If the limits leave no room to score the set, it is not called optimal.
template <class Value>
answer<Value> checked(answer<Value> found, const problem<Value>& input, cost_type budget,
                      const context& call) {
  check_feasible(found, input, budget);
  check_at_least(found.bound.diversity, found.diversity, input, found.depth,
                 "the upper bound is less than a set is worth");
  if (found.is_scored) return found;
  try {
    check_diversity<Value>(found.diversity, found.taxa, input, found.depth, call);
    found.is_scored = true;
  } catch (const limit_exceeded& error) {
    found.reason = error.reason() == obstacle::none ? obstacle::heuristic : error.reason();
  }
  return found;
}

}  // namespace scanpd::detail
