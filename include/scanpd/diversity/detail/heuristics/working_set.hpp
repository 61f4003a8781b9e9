#pragma once

#include <span>
#include <utility>
#include <vector>

#include <scanpd/diversity/detail/heuristics/greedy_bounds.hpp>
#include <scanpd/diversity/detail/scoring/marginal_tables.hpp>

namespace scanpd::detail {

/// A set of taxa under change, for the measures that need tables to be scored.
template <class Value>
struct working_set {
  std::vector<bool> chosen;  ///< Of the open taxa.
  cost_type cost = 0;
  Value diversity = 0;

  working_set(const problem<Value>& input, std::span<const index_t> taxa)
      : chosen(input.graph->size()), cost(input.cost_of(taxa)) {
    for (const index_t v : taxa) chosen[v] = true;
  }

  void toggle(const problem<Value>& input, index_t v) {
    chosen[v].flip();
    cost += chosen[v] ? input.cost[v] : -input.cost[v];
  }

  /// Adds the best affordable one of `candidates` while any gains, and `may_go_on()`.
  template <class MayGoOn>
  void grow(const problem<Value>& input, std::span<const index_t> candidates, cost_type budget,
            greedy_rule rule, marginal_tables<Value>& tables, MayGoOn may_go_on) {
    for (;;) {
      diversity = tables.evaluate(chosen);
      std::pair<double, index_t> best{0, none};
      for (const index_t v : candidates) {
        if (chosen[v] || input.cost[v] > budget - cost) continue;
        const double worth = priority(rule, tables.marginals()[v], input.cost[v]);
        if (worth > best.first) best = {worth, v};
      }
      if (best.second == none || !may_go_on()) return;
      toggle(input, best.second);
    }
  }

  [[nodiscard]] answer<Value> to_answer(selection_method method) const {
    answer<Value> result{.diversity = diversity, .cost = cost, .method = method, .is_scored = true};
    for (const index_t v : indices(chosen.size())) {
      if (chosen[v]) result.taxa.push_back(v);
    }
    return result;
  }
};

template <class Value>
answer<Value> grow_greedily(const problem<Value>& input, cost_type budget, greedy_rule rule,
                            marginal_tables<Value>& tables, watchdog& limits) {
  const std::vector<index_t> open = input.with_status(choice::open);
  ceiling<Value> bound = ceiling_of_all(
      input, tables.evaluate(std::vector<bool>(input.graph->size(), true)), tables.sums());
  working_set<Value> set(input, input.with_status(choice::required));
  set.grow(input, open, budget, rule, tables, [&] { return !limits.expired(); });
  if (input.traits().has_diminishing_returns) {
    std::vector<Value> gains = tables.marginals();
    for (const index_t v : open) gains[v] = set.chosen[v] ? 0 : gains[v];
    bound = lower_of(bound, {knapsack_bound<Value>(input, set.diversity, gains, budget)},
                     tables.sums());
  }
  answer<Value> result = set.to_answer(selection_method::greedy);
  result.depth = tables.sums().depth;
  result.settle(bound, input, limits.reason(obstacle::heuristic));
  return result;
}

}  // namespace scanpd::detail
