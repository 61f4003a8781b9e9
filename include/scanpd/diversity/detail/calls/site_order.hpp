#pragma once

#include <algorithm>
#include <vector>

#include <scanpd/diversity/detail/calls/marginals.hpp>
#include <scanpd/diversity/detail/core/results.hpp>
#include <scanpd/diversity/detail/solvers/greedy/greedy_set.hpp>

namespace scanpd::detail {

/// Puts sites in the order in which the greedy heuristic takes them.
template <class Value>
class site_order {
 public:
  std::vector<ranked_site<Value>> ranks;

  site_order(const problem<Value>& input, watchdog& limits)
      : input_(input), limits_(limits), set_(input.cost, input, std::span<const index_t>()) {}

  /// Those that gain nothing come last, the cheapest first.
  void append(const std::vector<index_t>& sites) {
    const std::vector<index_t> cheapest_first = input_.by_rising_cost(sites);
    reach_unrooted_trees(cheapest_first);
    set_.consider(sites, greedy_rule::gain_per_cost, any_cost);
    while (set_.add_best(limits_)) record_last();
    for (const index_t site : cheapest_first) {
      if (set_.holds(site)) continue;
      set_.add(site);
      record_last();
    }
  }

 private:
  /// Gains can rise until each unrooted tree holds a chosen taxon, so until then each choice finds
  /// all of them afresh.
  void reach_unrooted_trees(const std::vector<index_t>& sites) {
    if (input_.unrooted.empty()) return;
    std::vector<index_t> all = set_.items;
    all.insert(all.end(), sites.begin(), sites.end());
    const Value out_of_reach = length_of_missed_trees<Value>(input_, all);
    while (missed_ > out_of_reach && set_.items.size() < all.size()) {
      limits_.spend(input_.graph->edge_count());
      const std::vector<Value> gains = unrooted_marginals<Value>(input_, set_.items, limits_);
      const auto worth = [&](index_t v) {
        return set_.holds(v) ? -1 : priority(greedy_rule::gain_per_cost, gains[v], input_.cost[v]);
      };
      set_.add(*std::max_element(sites.begin(), sites.end(),
                                 [&](index_t a, index_t b) { return worth(a) < worth(b); }));
      missed_ = length_of_missed_trees<Value>(input_, set_.items);
      record_last();
    }
  }

  void record_last() { ranks.push_back({set_.items.back(), set_.gains.diversity() + missed_}); }

  const problem<Value>& input_;
  watchdog& limits_;
  greedy_set<coverage_gains<Value>> set_;
  Value missed_ = input_.excess;  ///< The length of the unrooted trees without a chosen taxon.
};

/// All sites: first the required ones, then the open ones, and last the excluded ones.
template <class Value>
std::vector<ranked_site<Value>> order_sites(const problem<Value>& input, context& call) {
  if (!input.measured().traits().is_coverage())
    throw invalid_request("on a network, sites are ranked under all-paths only");
  call.limits.begin_stage("ranking the sites");
  site_order<Value> order(input, call.limits);
  for (const choice status : {choice::required, choice::open, choice::excluded}) {
    std::vector<index_t> sites = input.with_status(status);
    erase_where(sites, [&](index_t v) { return v < first_site(input); });
    order.append(sites);
  }
  return std::move(order.ranks);
}

}  // namespace scanpd::detail
