#pragma once

// All-paths is a *coverage* measure: a vertex gains its in-edges if a chosen taxon lies below it.
// With the most that each vertex can gain, it also bounds the other measures.

#include <cstdint>
#include <span>
#include <vector>

#include <scanpd/detail/plain_vector.hpp>
#include <scanpd/detail/problem.hpp>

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

/// The diversity of `taxa` under `as_coverage`, which is at least their true diversity.
template <class Value>
Value most_gain_above(const problem<Value>& input, std::span<const index_t> taxa) {
  const std::vector<bool> above = ancestors_of(*input.graph, taxa);
  length_sum<Value> sum;
  for (index_t v = input.graph->size(); v-- > 0;) sum += above[v] ? input.most_gain(v) : 0;
  return sum.value();
}

/// In one pass, the all-paths diversity of `taxa`. Under max-tree it gives a lower bound: their
/// diversity in the switching that keeps the longest in-edges. It is not for the other measures.
template <class Value>
SCANPD_DETAIL_PASS Value quick_score(const problem<Value>& input, std::span<const index_t> taxa) {
  const dag& graph = *input.graph;
  const bool all_in_edges = !input.traits().keeps_one_in_edge;
  plain_vector<std::uint8_t> reached(graph.size());
  for (const index_t v : taxa) reached[v] = 1;
  length_sum<Value> sum;
  for (index_t v = graph.size(); v-- > 0;) {
    const Value gain = input.most_gain(v);
    sum += gain * static_cast<Value>(reached[v]);
    for (const index_t e : graph.in_edges(v)) {
      if (!all_in_edges && input.length[e] < gain) continue;
      reached[graph.tail(e)] |= reached[v];
      if (!all_in_edges) break;
    }
  }
  return sum.value();
}

}  // namespace scanpd::detail
