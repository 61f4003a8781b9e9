#pragma once

#include <scanpd/diversity/detail/heuristics/greedy.hpp>
#include <scanpd/diversity/detail/scoring/scoring.hpp>

namespace scanpd::detail {

/// All-paths with each vertex's `most_gain`. It values no set less than the input's measure does.
template <class Value>
problem<Value> as_coverage(const problem<Value>& input) {
  problem<Value> relaxed = input;
  relaxed.counted = all_paths;
  relaxed.chance.clear();
  for (const index_t v : input.graph->vertices()) {
    for (const index_t e : input.graph->in_edges(v))
      relaxed.length[e] = e == input.graph->in_edges(v).front() ? input.most_gain(v) : 0;
  }
  return relaxed;
}

/// A greedy set with an upper bound. Throws `limit_exceeded` if the measure cannot score it.
template <class Value>
answer<Value> select_without_tables(const problem<Value>& input, cost_type budget, context& call) {
  if (input.measured().traits().is_coverage()) return select_greedily(input, budget, call);
  answer<Value> result = select_greedily(as_coverage(input), budget, call);
  const ceiling<Value> bound = result.bound;
  if (const measure_traits traits = input.traits(); traits.keeps_one_in_edge) {
    const switched_problem<Value> forest(input,
                                         extreme_switching(input, !traits.takes_worst_switching,
                                                           switching(input.graph->size(), none)));
    result = select_greedily<Value>(forest, budget, call);
  }
  rescore(input, result, call);
  result.settle(bound, input, call.limits.reason(obstacle::heuristic));
  return result;
}

}  // namespace scanpd::detail
