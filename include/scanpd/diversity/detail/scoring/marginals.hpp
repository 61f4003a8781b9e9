#pragma once

#include <algorithm>
#include <utility>
#include <vector>

#include <scanpd/diversity/detail/scoring/coverage.hpp>
#include <scanpd/diversity/detail/scoring/marginal_tables.hpp>
#include <scanpd/diversity/detail/scoring/scoring.hpp>

namespace scanpd::detail {

/// One flow for the set, and one search from the ground in each direction.
template <class Value>
std::vector<Value> marginals_by_flow(const problem<Value>& input, const std::vector<bool>& chosen,
                                     watchdog& limits) {
  const std::vector<index_t> taxa = input.with_status(choice::open);
  path_packing<Value> paths(input, {}, limits);
  for (const index_t v : taxa) {
    if (chosen[v]) paths.add(v, limits);
  }
  std::vector<Value> change(chosen.size());
  for (const bool in_set : {false, true}) {
    in_set ? paths.find_all_losses(limits) : paths.find_all_gains(limits);
    for (const index_t v : taxa) {
      if (chosen[v] == in_set) change[v] = paths.gain_bound(v);
    }
  }
  return change;
}

/// For each open taxon, what it adds to the others that are `chosen`.
template <class Value>
std::vector<Value> marginals_of(const problem<Value>& input, const std::vector<bool>& chosen,
                                context& call) {
  const std::vector<index_t> taxa = input.with_status(choice::open);
  const auto set_changed_at = [&](index_t changed) {
    std::vector<index_t> set = taxa;
    std::erase_if(set, [&](index_t v) { return chosen[v] == (v == changed); });
    return set;
  };
  const auto from = [&](marginal_tables<Value> tables) {
    tables.evaluate(chosen);
    return tables.marginals();
  };
  if (input.traits().is_coverage())
    return all_paths_marginals(input, set_changed_at(none), call.limits);
  if (has_flow(input, call) && !call.forces_solver) {
    auto tables = build_narrow_circuit(input, call, call.narrow_terms(*input.graph),
                                       marginal_tables<Value>::extras_for(input), steps_to_score);
    return tables ? from({input, *std::move(tables)})
                  : marginals_by_flow(input, chosen, call.limits);
  }
  // Tables that take longer than a scoring for each taxon are of no use.
  const double most_terms = call.narrow_terms(*input.graph) * static_cast<double>(taxa.size() + 1);
  if (!call.forces_solver) {
    auto tables = build_narrow_circuit(input, call, most_terms,
                                       marginal_tables<Value>::extras_for(input), steps_to_score);
    if (tables) return from({input, *std::move(tables)});
  }
  call.limits.begin_stage("scoring each change");
  context inner = call.for_subproblem();
  const Value value = score(input, set_changed_at(none), inner);
  std::vector<Value> change(chosen.size());
  for (const index_t v : taxa) {
    inner.limits.spend(16 * chosen.size());
    const Value changed = score(input, set_changed_at(v), inner);
    change[v] = std::max<Value>(chosen[v] ? value - changed : changed - value, 0);
  }
  return change;
}

}  // namespace scanpd::detail
