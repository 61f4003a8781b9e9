#pragma once

#include <cstdint>

namespace scanpd::detail {

/// A subset of a bag.
using mask_t = std::uint64_t;

/// What code outside this folder may ask of a measure.
///
/// A measure is a struct with these `traits` and one rule, `ways_to_take(lengths, parents, way)`.
/// It gets the lengths of a vertex's in-edges and the bits of their tails in the bag, and calls
/// `way(parents, gain, i)` for each way to take the vertex: which parents then have a taken child,
/// what is gained, and by which in-edge if only one counts.
///
/// A measure whose switching the planner cannot pick also has rules for *signatures*. For one
/// choice of the taxa below a bag, a signature lists the subsets of the bag that can have a taken
/// child, each with a weight. That is all that the rest of the network needs to know of the choice.
/// - `certain` is the weight of the only subset; `both` joins weights, and `either` merges them.
/// - `weight_of(length, chance)` is the weight of taking a vertex by one in-edge.
/// - `take_out(signature, reach, gain)` leaves the signature in a normal form, and returns what
///   that adds to the value. A vertex that gains `gain` was just taken in subsets that weigh
///   `reach`.
/// - `may_lead(a, b, potential, by)` is false only if signature `a` cannot gain `by` more than
///   `b` from here on. Taking vertex i of the bag adds at most `potential[i]`.
struct measure_traits {
  /// A taken vertex counts one in-edge and not all, so the counted edges lie in a switching.
  bool keeps_one_in_edge;
  /// The switching is the worst for the set. Gains are then negated, so that tables can maximize.
  bool takes_worst_switching;
  /// A taxon adds no more to a set than to any part of it.
  bool has_diminishing_returns;
  /// The switching is left to chance. An edge's length is then its expected one, and a taken vertex
  /// gains all of those.
  bool weighs_by_chance = false;

  [[nodiscard]] constexpr bool has_signatures() const {
    return takes_worst_switching || weighs_by_chance;
  }
  /// Where one in-edge counts: whether a way up of length `a` beats one of `b`.
  [[nodiscard]] constexpr bool prefers(auto a, auto b) const {
    return takes_worst_switching ? a < b : a > b;
  }
  /// A vertex counts whenever a taxon below it is chosen.
  [[nodiscard]] constexpr bool is_coverage() const {
    return !keeps_one_in_edge && !weighs_by_chance;
  }
};

/// One entry of a signature.
template <class Value>
struct weighted_subset {
  mask_t mask;
  Value weight;

  friend bool operator==(const weighted_subset&, const weighted_subset&) = default;
};

}  // namespace scanpd::detail
