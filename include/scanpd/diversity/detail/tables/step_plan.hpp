#pragma once

#include <algorithm>
#include <bit>

#include <scanpd/detail/problem.hpp>
#include <scanpd/diversity/detail/tables/walk.hpp>

// How each step is done, and what that adds to the circuit. The tables and the estimate of their
// size both follow this.

namespace scanpd::detail {

/// Bounds on what a step adds to the circuit.
struct step_size {
  double states = 0;  ///< Of the table that it leaves.
  double terms = 0;
  double nodes = 0;

  /// For a step that sorts `candidates` by mask, and makes a node of each mask.
  static step_size of_candidates(double candidates, unsigned bits) {
    const double states = std::min(candidates, static_cast<double>(mask_t{1} << bits));
    return {states, candidates, states};
  }
};

enum class join_method {
  all_pairs,
  pendant,  ///< One side has only two states, and may be a subtree that hangs from one vertex.
  halving,  ///< Three cases for each shared vertex, not four.
};

/// A join tries all pairs of states if its bags share at most this many vertices.
inline constexpr int few_shared_bits = 2;

/// `Count` is an integer for real tables, and a double for their bounds.
template <class Count>
join_method method_for(mask_t shared, Count left, Count right) {
  const auto [fewer, more] = std::minmax(left, right);
  constexpr int few_states = 4;  // With so few, the pendant's own node would save little.
  if (fewer == 2 && more > few_states && std::has_single_bit(shared)) return join_method::pendant;
  return fewer > 2 && std::popcount(shared) > few_shared_bits ? join_method::halving
                                                              : join_method::all_pairs;
}

inline step_size size_of(const join_step& step, double left, double right) {
  const join_method method = method_for(step.shared(), left, right);
  auto pairs = static_cast<double>(mask_t{1} << step.bits);
  const int shared = std::popcount(step.shared());
  for (int i = 0; i < shared; ++i)
    pairs *= method == join_method::halving && i >= few_shared_bits ? 1.5 : 2;
  step_size size = step_size::of_candidates(std::min(left * right, pairs), step.bits);
  if (method == join_method::pendant) {
    size.terms += 2;
    ++size.nodes;
  }
  if (method == join_method::halving) {  // Merged halves of the right table are nodes too.
    const double merged = std::min(left * right * (shared - few_shared_bits), pairs);
    size.terms += merged;
    size.nodes += merged / 2;
  }
  return size;
}

/// The first two methods are for a vertex whose only parent is new to the bag, as nearly all are.
/// No two states can then get the same subset, so the step needs no new node.
enum class visit_method { hand_on, offer_taxon, general };

/// A taxon is `plain` if it is open, and skipping it needs no atom.
inline visit_method method_for(const visit_step& step, bool plain) {
  if (step.parent_bits.size() != 1 || step.added == 0) return visit_method::general;
  if (step.own_bit != 0) return visit_method::hand_on;
  return plain && step.starts_table ? visit_method::offer_taxon : visit_method::general;
}

template <class Value>
step_size size_of(const visit_step& step, const problem<Value>& input, bool skip_atoms,
                  double states) {
  const choice status = input.status[step.vertex];
  const visit_method method = method_for(step, status == choice::open && !skip_atoms);
  if (method != visit_method::general) return {method == visit_method::hand_on ? states : 2};
  double ways = 0;
  input.for_each_way_to_take(step.vertex, step.parent_bits, [&](auto...) { ++ways; });
  if (step.own_bit == 0 && status != choice::required) ways = status == choice::open ? ways + 1 : 1;
  return step_size::of_candidates(states * ways, step.bits);
}

}  // namespace scanpd::detail
