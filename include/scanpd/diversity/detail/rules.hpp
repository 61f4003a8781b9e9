#pragma once

#include <span>

#include <scanpd/detail/problem.hpp>
#include <scanpd/diversity/detail/circuit.hpp>

namespace scanpd::detail {

/// All that tells the measures apart: the ways to take vertex `v`.
///
/// A state says which vertices of the bag have a taken child below, and a vertex is taken exactly
/// if it has one. `way(parents, gain, edge)` hears which parents then have a taken child.
/// Min-tree is max-tree on negated lengths, so it too has 2^width states.
template <class Value, class Way>
void for_each_way_to_take(const problem<Value>& input, index_t v,
                          std::span<const mask_t> parent_bits, Way way) {
  if (input.counted == all_paths || parent_bits.empty()) {
    mask_t parents = 0;
    for (const mask_t bit : parent_bits) parents |= bit;
    return way(parents, input.in_length(v), none);
  }
  index_t e = input.graph->in_edges(v).front();
  for (const mask_t bit : parent_bits) {
    way(bit, input.counted == max_tree ? input.length[e] : -input.length[e], e);
    ++e;
  }
}

/// The diversity that a value in the circuit stands for.
template <class Value>
Value diversity_of(Value value, measure counted) {
  return counted == min_tree ? 0 - value : value;  // Not -value: that would give minus zero.
}

}  // namespace scanpd::detail
