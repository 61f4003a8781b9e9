#pragma once

#include <span>

#include <scanpd/detail/index.hpp>
#include <scanpd/detail/measures/traits.hpp>
#include <scanpd/detail/plain_vector.hpp>

namespace scanpd::detail {

/// The edges above the taxa count, as a mean over switchings.
///
/// Whether a vertex is taken depends only on the edges that are kept below it, and not on its own
/// in-edge. So it gains its expected in-edge, times the chance that it is taken. In a signature, a
/// subset weighs its chance.
struct average_tree_rules {
  static constexpr measure_traits traits{.keeps_one_in_edge = false,
                                         .takes_worst_switching = false,
                                         .has_diminishing_returns = true,
                                         .weighs_by_chance = true};

  template <class Value, class Way>
  static void ways_to_take(std::span<const Value> lengths, std::span<const mask_t> parents,
                           Way way) {
    Value gain = 0;
    for (const Value length : lengths) gain += length;
    for (const index_t i : indices(parents.size())) way(parents[i], gain, i);
  }

  static constexpr int certain = 1;
  static auto both(auto a, auto b) { return a * b; }
  static auto either(auto a, auto b) { return a + b; }
  static double weight_of(auto /*length*/, double chance) { return chance; }

  template <class Value>
  static Value take_out(plain_vector<weighted_subset<Value>>& signature, Value reach, Value gain) {
    // A lone subset is certain, whatever rounding made of its chance.
    if (signature.size() == 1) signature.front().weight = certain;
    return reach * gain;
  }

  /// Any joint distribution of the two subsets bounds the lead. This takes them as independent.
  static bool may_lead(const auto& a, const auto& b, std::span<const double> potential, double by) {
    const auto chance_of = [](const auto& signature, index_t i, mask_t bit) {
      double sum = 0;
      for (const auto& [mask, weight] : signature)
        sum += (mask >> i & 1U) == bit ? static_cast<double>(weight) : 0;
      return sum;
    };
    double lead = 0;
    for (index_t i = 0; i < potential.size() && lead < by; ++i)
      lead += potential[i] * chance_of(a, i, 1) * chance_of(b, i, 0);
    return lead >= by;
  }
};

}  // namespace scanpd::detail
