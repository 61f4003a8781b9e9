#pragma once

#include <algorithm>
#include <cstddef>
#include <exception>
#include <optional>
#include <vector>

#include <scanpd/detail/searching.hpp>
#include <scanpd/diversity/detail/search/check.hpp>
#include <scanpd/diversity/detail/solvers/greedy/gains.hpp>
#include <scanpd/diversity/detail/solvers/greedy/greedy_set.hpp>

namespace scanpd::detail {
/// Drops each open site all of whose taxa the other sites hold, the latest first. That keeps the
/// taxa, and so the diversity. It must not be used under a range target, where amounts count too.
template <class Value>
void drop_redundant_sites(const problem<Value>& input, std::vector<index_t>& chosen) {
  std::vector<index_t> holders(first_site(input));
  for (const index_t site : chosen) {
    for (const index_t taxon : input.graph->parents(site)) ++holders[taxon];
  }
  for (std::size_t i = chosen.size(); i-- > 0;) {
    const auto taxa = input.graph->parents(chosen[i]);
    const auto is_shared = [&](index_t taxon) { return holders[taxon] > 1; };
    if (input.status[chosen[i]] != choice::open || !all_of(taxa, is_shared)) continue;
    for (const index_t taxon : taxa) --holders[taxon];
    chosen[i] = none;
  }
  std::erase(chosen, none);
}

/// A cheap set that reaches `target`, or else one that keeps all that can be kept. It is scored and
/// checked, but not proved in any way. Throws `limit_exceeded` if it cannot be scored.
///
/// Items are added by their gain for their cost under all-paths, which values no set less than the
/// measure does. Where the true diversity then falls short, the set grows by half.
template <class Value>
solution<Value> greedy_cover(const problem<Value>& input, Value target, context call) {
  const problem<Value> relaxed = as_coverage(input);
  const std::vector<index_t> open = input.with_status(choice::open);
  greedy_set<coverage_gains<Value>> set(input.cost, relaxed);
  solution<Value> found{.method = selection_method::greedy};
  const auto score_set = [&](const context& limits) {
    found.items = input.with_required(set.items);
    if (input.of_taxa != nullptr && !input.ranges) drop_redundant_sites(input, found.items);
    found.cost = input.cost_of(found.items);
    check_feasible(found, input, any_cost);
    return score_with_grace(input, found, limits);
  };

  set.consider(open, greedy_rule::gain_per_cost, any_cost);
  for (std::size_t count = 0;; count = set.items.size() + set.items.size() / 2 + 1) {
    const auto wants_more = [&] {
      return set.items.size() < count || set.gains.diversity() < target;
    };
    set.grow(call.limits, wants_more);
    // On a tangled network, a few taxa can be far harder to score than all of them.
    if (score_set(call.for_one_of_many())) break;
    if (found.diversity >= target) return found;
    if (!wants_more()) continue;
    // Under the other measures, a taxon can add something even if all its ancestors are covered.
    if (input.measured().traits().is_coverage()) return found;
    break;
  }
  for (const index_t v : input.by_rising_cost(open)) {
    if (!set.holds(v)) set.add(v);
  }
  // No other set is left to try, so this one gets the whole grace.
  if (const std::optional<limit_met> met = score_set(call)) std::rethrow_exception(met->error);
  return found;
}

}  // namespace scanpd::detail
