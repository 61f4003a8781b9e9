#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <span>

#include <scanpd/detail/index.hpp>
#include <scanpd/detail/measures/traits.hpp>
#include <scanpd/detail/plain_vector.hpp>
#include <scanpd/detail/searching.hpp>

namespace scanpd::detail {

/// The edges above the taxa count, in the switching where they are shortest.
///
/// A vertex is taken exactly if it has a taken child, so no derivation has a dead end, and to score
/// a set is max-tree on negated lengths. In a signature, a subset weighs its least length so far.
struct min_tree_rules {
  static constexpr measure_traits traits{
      .keeps_one_in_edge = true, .takes_worst_switching = true, .has_diminishing_returns = false};

  template <class Value, class Way>
  static void ways_to_take(std::span<const Value> lengths, std::span<const mask_t> parents,
                           Way way) {
    for (const index_t i : indices(parents.size())) way(parents[i], -lengths[i], i);
  }

  static constexpr int certain = 0;
  static auto both(auto a, auto b) { return a + b; }
  static auto either(auto a, auto b) { return std::min(a, b); }
  static auto weight_of(auto length, double /*chance*/) { return length; }

  /// Discards S if some subset of S has no greater weight, since taking more vertices never saves
  /// length above them. The signature is sorted, so that subsets come first.
  template <class Value>
  static Value take_out(plain_vector<weighted_subset<Value>>& signature, Value /*reach*/,
                        Value /*gain*/) {
    Value least = signature.front().weight;
    std::size_t kept = 0;
    for (const weighted_subset<Value> next : signature) {
      const auto dominates = [&](const auto& part) {
        return (part.mask & ~next.mask) == 0 && part.weight <= next.weight;
      };
      const auto rivals = std::span(signature).first(std::min(kept, most_rivals));
      if (!any_of(rivals, dominates)) signature[kept++] = next;
      least = std::min(least, next.weight);
    }
    signature.resize(kept);
    for (weighted_subset<Value>& one : signature) one.weight -= least;
    return least;
  }

  /// Whichever subset turns out the shortest for `b`, `a` can use its own nearest subset, at no
  /// more than the potentials of the vertices that it takes in addition.
  static bool may_lead(const auto& a, const auto& b, std::span<const double> potential, double by) {
    return any_of(b, [&](const auto& of_b) {
      return all_of(a, [&](const auto& of_a) {
        auto lead = static_cast<double>(of_a.weight - of_b.weight);
        for (mask_t more = of_a.mask & ~of_b.mask; more != 0; more &= more - 1)
          lead += potential[static_cast<std::size_t>(std::countr_zero(more))];
        return lead >= by;
      });
    });
  }

 private:
  static constexpr std::size_t most_rivals = 256;  ///< More would make a long signature quadratic.
};

}  // namespace scanpd::detail
