#pragma once

#include <utility>

#include <scanpd/diversity/detail/heuristics/lazy_greedy.hpp>
#include <scanpd/diversity/detail/heuristics/working_set.hpp>
#include <scanpd/diversity/detail/scoring/scoring.hpp>

namespace scanpd::detail {

template <class Value>
answer<Value> select_greedily(const problem<Value>& input, cost_type budget, context& call) {
  const auto by_both_rules = [&](auto select) {
    call.limits.begin_stage("selecting greedily");
    answer<Value> first = select(greedy_rule::gain_per_cost);
    return has_equal_costs(input) ? first
                                  : better_of(std::move(first), select(greedy_rule::gain), input);
  };
  if (input.traits().is_coverage()) {
    return by_both_rules([&](greedy_rule rule) {
      return select_lazily<coverage_gains<Value>>(input, budget, rule, call);
    });
  }
  if (has_flow(input, call)) {
    return by_both_rules([&](greedy_rule rule) {
      return select_lazily<flow_gains<Value>>(input, budget, rule, call);
    });
  }
  marginal_tables<Value> tables(input, call, input.graph->size());
  return by_both_rules(
      [&](greedy_rule rule) { return grow_greedily(input, budget, rule, tables, call.limits); });
}

}  // namespace scanpd::detail
