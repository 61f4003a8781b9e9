#pragma once

#include <algorithm>
#include <cstddef>
#include <utility>

#include <scanpd/concepts.hpp>
#include <scanpd/detail/rounding.hpp>
#include <scanpd/diversity/detail/core/price_window.hpp>

namespace scanpd::detail {

/// The part of a node's entries that a derivation within the window's gap can use.
///
/// No part of such a derivation is further than the gap from its node's best Lagrangian value. An
/// entry that is dearer than the best at the low price only falls further behind at higher prices,
/// and one that is cheaper than the best at the high price does at lower ones. `entry(i)` gives the
/// i-th of `count` points, by rising cost. Returns the first to keep, and the one after the last.
template <class Value, class Entry>
std::pair<std::size_t, std::size_t> useful_entries(std::size_t count, Entry entry,
                                                   price_window window, rounding<Value> sums) {
  // The best values are taken from a sample, since too low a best only keeps more entries.
  constexpr std::size_t stride = 8;
  if (count < 2 * stride) return {0, count};
  const cost_type least = entry(0).cost;
  const double gap = window.gap + 4 * sums.noise(static_cast<double>(entry(count - 1).value));
  const auto value = [&](std::size_t i, double price) {
    return static_cast<double>(entry(i).value) - price * static_cast<double>(entry(i).cost - least);
  };
  double best_high = value(0, window.high);
  double best_low = best_high;
  for (std::size_t i = stride - 1; i < count; i += stride) {
    best_high = std::max(best_high, value(i, window.high));
    best_low = std::max(best_low, value(i, window.low));
  }
  std::size_t first = 0;
  while (value(first, window.high) < best_high - gap) ++first;
  while (value(count - 1, window.low) < best_low - gap) --count;
  return {first, count};
}

}  // namespace scanpd::detail
