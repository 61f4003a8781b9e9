#pragma once

#include <span>

#include <scanpd/detail/index.hpp>
#include <scanpd/detail/measures/traits.hpp>

namespace scanpd::detail {

/// Every edge on a path to a taxon counts.
struct all_paths_rules {
  static constexpr measure_traits traits{
      .keeps_one_in_edge = false, .takes_worst_switching = false, .has_diminishing_returns = true};

  template <class Value, class Way>
  static void ways_to_take(std::span<const Value> lengths, std::span<const mask_t> parents,
                           Way way) {
    mask_t all = 0;
    Value gain = 0;
    for (const index_t i : indices(parents.size())) {
      all |= parents[i];
      gain += lengths[i];
    }
    way(all, gain, none);
  }
};

}  // namespace scanpd::detail
