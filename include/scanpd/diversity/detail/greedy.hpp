#pragma once

#include <algorithm>
#include <limits>
#include <span>
#include <utility>
#include <vector>

#include <scanpd/diversity/detail/coverage.hpp>
#include <scanpd/diversity/detail/marginal_tables.hpp>

namespace scanpd::detail {

/// Either rule alone can be arbitrarily bad when costs differ; the better of both cannot.
enum class greedy_rule { gain_per_cost, gain };

template <class Value>
double priority(greedy_rule rule, Value gain, cost_type cost) {
  if (cost == 0) return gain > 0 ? std::numeric_limits<double>::max() : 0;
  return static_cast<double>(gain) / (rule == greedy_rule::gain ? 1 : static_cast<double>(cost));
}

/// Bounds the optimum of a measure with diminishing returns: no set adds more to a given one,
/// worth `value`, than the best fractional knapsack of the `gains` of single taxa.
template <class Value>
Value knapsack_bound(const problem<Value>& input, Value value, std::span<const Value> gains,
                     cost_type budget) {
  budget -= cost_scale(input).fixed;
  std::vector<index_t> taxa = input.with_status(choice::open);
  std::erase_if(taxa, [&](index_t v) { return input.cost[v] > budget || gains[v] == 0; });
  const auto worth = [&](index_t v) {
    return priority(greedy_rule::gain_per_cost, gains[v], input.cost[v]);
  };
  std::sort(taxa.begin(), taxa.end(), [&](index_t a, index_t b) { return worth(a) > worth(b); });
  double added = 0;
  for (const index_t v : taxa) {
    const bool whole = input.cost[v] <= budget;
    added += whole ? static_cast<double>(gains[v]) : worth(v) * static_cast<double>(budget);
    if (!whole) break;
    budget -= input.cost[v];
  }
  if (added == 0) return value;
  const double rounding = 1 + 0x1p-51 * static_cast<double>(taxa.size() + 2);
  return bound_as_value((static_cast<double>(value) + added) * rounding, input.total_length,
                        input.whole_lengths);
}

/// Gains only fall, so a taxon is looked at again only when its last known gain is the best.
/// Past a limit, gains are taken as last known, and the rest takes linear time.
template <class Value>
answer<Value> cover_greedily(const problem<Value>& input, cost_type budget, greedy_rule rule,
                             watchdog& dog) {
  answer<Value> result{.taxa = input.with_status(choice::required),
                       .method = selection_method::greedy};
  result.cost = input.cost_of(result.taxa);
  coverage<Value> covered(input);
  for (const index_t v : result.taxa) result.diversity += covered.cover(v);
  std::vector<Value> gains = covered.all_gains(nullptr);
  const Value first_bound = knapsack_bound<Value>(input, result.diversity, gains, budget);

  const auto ranked = [&](index_t v) {
    return std::pair(priority(rule, gains[v], input.cost[v]), none - v);
  };
  std::vector<std::pair<double, index_t>> heap;
  for (const index_t v : input.with_status(choice::open)) heap.push_back(ranked(v));
  std::make_heap(heap.begin(), heap.end());
  bool hurry = false;
  for (std::size_t steps = 0; !heap.empty();) {
    std::pop_heap(heap.begin(), heap.end());
    const index_t v = none - heap.back().second;
    heap.pop_back();
    if (input.cost[v] > budget - result.cost) continue;
    if (!hurry) gains[v] = covered.gain(v);
    steps += covered.last_steps();
    if (steps > (1U << 20U) && !hurry) {
      hurry = dog.expired();
      steps = 0;
    }
    if (gains[v] == 0) continue;
    if (!heap.empty() && ranked(v) < heap.front()) {
      heap.push_back(ranked(v));
      std::push_heap(heap.begin(), heap.end());
    } else if (const Value gain = covered.cover(v); gain > 0) {
      result.taxa.push_back(v);
      result.diversity += gain;
      result.cost += input.cost[v];
    }
  }
  gains = covered.all_gains(nullptr);
  Value bound =
      std::min(first_bound, knapsack_bound<Value>(input, result.diversity, gains, budget));
  Value everything = result.diversity;
  for (const index_t v : input.with_status(choice::open)) everything += covered.cover(v);
  settle_bound(result, std::min(bound, everything), input);
  return result;
}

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
    answer<Value> result{.diversity = diversity, .cost = cost, .method = method};
    for (const index_t v : indices(chosen.size())) {
      if (chosen[v]) result.taxa.push_back(v);
    }
    return result;
  }
};

template <class Value>
answer<Value> grow_greedily(const problem<Value>& input, cost_type budget, greedy_rule rule,
                            marginal_tables<Value>& tables, watchdog& dog) {
  const std::vector<index_t> open = input.with_status(choice::open);
  Value bound = tables.evaluate(std::vector<bool>(input.graph->size(), true));
  working_set<Value> set(input, input.with_status(choice::required));
  set.grow(input, open, budget, rule, tables, [&] { return !dog.expired(); });
  if (input.counted == max_tree) {  // Min-tree has no diminishing returns.
    std::vector<Value> gains = tables.marginals();
    for (const index_t v : open) gains[v] = set.chosen[v] ? 0 : gains[v];
    bound = std::min(bound, knapsack_bound<Value>(input, set.diversity, gains, budget));
  }
  answer<Value> result = set.to_answer(selection_method::greedy);
  settle_bound(result, bound, input);
  return result;
}

/// The more diverse of two answers, or else the cheaper, with the better of their bounds.
template <class Value>
answer<Value> better_of(answer<Value> a, answer<Value> b, const problem<Value>& input) {
  const Value bound = std::min(a.upper_bound, b.upper_bound);
  if (std::pair(b.diversity, a.cost) > std::pair(a.diversity, b.cost)) a = std::move(b);
  settle_bound(a, bound, input);
  return a;
}

template <class Value>
answer<Value> select_greedily(const problem<Value>& input, cost_type budget, context& call) {
  const auto by_both_rules = [&](auto select) {
    call.dog.begin_stage("selecting greedily");
    const bool equal_costs = cost_scale(input).total == count_of(input.with_status(choice::open));
    answer<Value> first = select(greedy_rule::gain_per_cost);
    return equal_costs ? first : better_of(std::move(first), select(greedy_rule::gain), input);
  };
  if (input.counted == all_paths) {
    return by_both_rules(
        [&](greedy_rule rule) { return cover_greedily(input, budget, rule, call.dog); });
  }
  marginal_tables<Value> tables(input, call, input.graph->size());
  return by_both_rules(
      [&](greedy_rule rule) { return grow_greedily(input, budget, rule, tables, call.dog); });
}

}  // namespace scanpd::detail
