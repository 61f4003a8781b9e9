#pragma once

#include <algorithm>
#include <cstddef>
#include <utility>
#include <vector>

#include <scanpd/detail/instance.hpp>
#include <scanpd/diversity/selection.hpp>

namespace scanpd::detail {

/// What is proved of all affordable sets.
template <class Value>
struct ceiling {
  Value diversity = 0;  ///< None is more diverse.
  cost_type cost = 0;   ///< None that is as diverse costs less.
};

/// A selection in the compact DAG's numbers.
template <class Value>
struct answer {
  std::vector<index_t> taxa{};
  Value diversity = 0;
  cost_type cost = 0;
  ceiling<Value> bound{};
  selection_method method = selection_method::tables;
  obstacle reason = obstacle::heuristic;
  std::size_t depth = 0;  ///< Of the sums that it was chosen by, for their `rounding`.
  /// The diversity was worked out from the set itself, and not carried along by a search.
  bool is_scored = false;

  /// The most diverse, and the cheapest of equals.
  [[nodiscard]] bool optimal() const { return reason == obstacle::none; }

  void set_proved() {
    bound = {diversity, cost};
    reason = obstacle::none;
  }

  /// Takes the bound. It is a proof if the set meets both its parts; else `otherwise` is to blame.
  void settle(ceiling<Value> proved, const problem<Value>& input, obstacle otherwise) {
    bound = proved;
    reason = otherwise == obstacle::none ? obstacle::heuristic : otherwise;
    if (!input.sums.at_depth(depth).reaches(diversity, bound.diversity)) return;
    bound.diversity = diversity;
    if (cost <= bound.cost || cost == cost_scale(input).fixed) set_proved();
  }
};

template <class Value>
ceiling<Value> lower_of(ceiling<Value> a, ceiling<Value> b, rounding<Value> sums) {
  if (sums.exceeds(a.diversity, b.diversity)) return b;
  if (sums.exceeds(b.diversity, a.diversity)) return a;
  return a.cost >= b.cost ? a : b;
}

/// The more diverse of two answers, or else the cheaper, with the lower of their bounds. Neither is
/// moved from before both exist, so the one stays whole if the search for the other meets a limit.
template <class Value>
answer<Value> better_of(answer<Value>&& a, answer<Value>&& b, const problem<Value>& input) {
  const rounding<Value> sums = input.sums.at_depth(std::max(a.depth, b.depth));
  const ceiling<Value> bound = lower_of(a.bound, b.bound, sums);
  const obstacle reason = a.optimal() ? b.reason : a.reason;
  const bool b_wins = sums.exceeds(b.diversity, a.diversity) ||
                      (sums.reaches(b.diversity, a.diversity) && b.cost < a.cost);
  answer<Value> best = b_wins ? std::move(b) : std::move(a);
  best.depth = sums.depth;
  best.settle(bound, input, reason);
  return best;
}

template <class Vertex, class Length>
selection<Vertex, Length> to_selection(const instance<Vertex, Length>& front,
                                       const answer<sum_t<Length>>& found) {
  return {front.copy.in_callers_order(found.taxa),
          front.to_diversity(found.diversity),
          found.cost,
          found.optimal(),
          front.to_diversity(found.bound.diversity),
          found.method,
          found.reason};
}

}  // namespace scanpd::detail
