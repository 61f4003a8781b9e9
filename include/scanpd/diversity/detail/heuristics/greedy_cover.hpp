#pragma once

#include <algorithm>
#include <cstddef>
#include <limits>
#include <utility>
#include <vector>

#include <scanpd/diversity/detail/heuristics/without_tables.hpp>

namespace scanpd::detail {

/// Drops each open site all of whose taxa the other sites hold, the latest first. That changes the
/// diversity under no measure.
template <class Value>
void drop_redundant_sites(const problem<Value>& input, std::vector<index_t>& chosen) {
  std::vector<index_t> holders(first_site(input));
  for (const index_t site : chosen) {
    for (const index_t taxon : input.graph->parents(site)) ++holders[taxon];
  }
  for (std::size_t i = chosen.size(); i-- > 0;) {
    const auto taxa = input.graph->parents(chosen[i]);
    const auto is_shared = [&](index_t taxon) { return holders[taxon] > 1; };
    if (input.status[chosen[i]] != choice::open ||
        !std::all_of(taxa.begin(), taxa.end(), is_shared))
      continue;
    for (const index_t taxon : taxa) --holders[taxon];
    chosen[i] = none;
  }
  std::erase(chosen, none);
}

/// Adds all that is open and not yet `chosen`, the cheapest first.
template <class Value>
void add_the_rest(const problem<Value>& input, std::vector<index_t>& chosen) {
  std::vector<bool> is_chosen(input.graph->size());
  for (const index_t v : chosen) is_chosen[v] = true;
  std::vector<index_t> rest = input.with_status(choice::open);
  std::erase_if(rest, [&](index_t v) { return is_chosen[v]; });
  std::sort(rest.begin(), rest.end(), [&](index_t a, index_t b) {
    return std::pair(input.cost[a], a) < std::pair(input.cost[b], b);
  });
  chosen.insert(chosen.end(), rest.begin(), rest.end());
}

/// A cheap set that reaches `target`, or else one that keeps all that can be kept. It is scored,
/// but not proved in any way. Throws `limit_exceeded` if it cannot be scored.
///
/// Taxa or sites are added by their gain for their cost under all-paths, which values no set less
/// than the measure does. Where the true diversity then falls short, the set grows by half.
template <class Value>
answer<Value> greedy_cover(const problem<Value>& input, Value target, context& call) {
  answer<Value> found{.taxa = input.with_status(choice::required),
                      .bound = {input.total_length},
                      .method = selection_method::greedy};
  const auto score_set = [&](const context& limits) {
    if (input.of_taxa != nullptr) drop_redundant_sites(input, found.taxa);
    found.cost = input.cost_of(found.taxa);
    rescore(input, found, limits);
  };
  const problem<Value> relaxed = as_coverage(input);
  lazy_greedy<Value, coverage_gains<Value>> greedy(relaxed, greedy_rule::gain_per_cost, call);
  std::size_t added = 0;
  // Returns false if nothing is left to gain.
  const auto grow_to = [&](std::size_t count) {
    for (; added < count || greedy.state().diversity() < target; ++added) {
      const index_t next = greedy.add_next(std::numeric_limits<cost_type>::max());
      if (next == none) return false;
      found.taxa.push_back(next);
    }
    return true;
  };
  // Under the other measures, a taxon can add something even if all its ancestors are covered.
  bool ends_with_all_kept = input.measured().traits().is_coverage();
  try {
    for (std::size_t count = 0;; count = added + added / 2 + 1) {
      const bool can_grow = grow_to(count);
      score_set(call.for_one_of_many());
      if (found.diversity >= target) return found;
      if (!can_grow) break;
    }
  } catch (const limit_exceeded&) {
    // On a tangled network, a few taxa can be far harder to score than all of them.
    ends_with_all_kept = false;
  }
  if (ends_with_all_kept) return found;
  add_the_rest(input, found.taxa);
  score_set(call);  // No other set is left to try, so this one gets the whole grace.
  return found;
}

}  // namespace scanpd::detail
