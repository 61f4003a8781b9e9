#pragma once

#include <algorithm>
#include <cstddef>
#include <span>
#include <vector>

#include <scanpd/concepts.hpp>
#include <scanpd/convolution/detail/dispatch.hpp>
#include <scanpd/detail/rounding.hpp>
#include <scanpd/detail/watchdog.hpp>

namespace scanpd::detail::dp {

/// A set of taxa that a row stands for, and enough to trace it back.
template <class Value>
struct candidate {
  cost_type cost = 0;  ///< At most.
  Value value = 0;
  /// It is the row's `cheapest_first`. Otherwise it is any set behind the entry for `cost`.
  bool is_cheapest_first = false;
};

/// The entries for one v and Y, which never fall as the budget b rises. Before `first` they are -∞,
/// and after `last()` they stay level. No -∞ is stored, so sums of lengths may fill their type.
template <class Value>
struct budget_row {
  cost_type first = 0;
  std::vector<Value> entries{};  ///< Empty if all are -∞.
  /// The cheapest set behind the first entry. Where a row is cut off as in DP2, it can cost much
  /// less than `first`, which the entries alone would not tell.
  candidate<Value> cheapest_first{};

  [[nodiscard]] cost_type last() const { return first + (std::ssize(entries) - 1); }
  [[nodiscard]] Value operator[](cost_type b) const {
    return entries[static_cast<std::size_t>(std::min(b, last()) - first)];
  }

  /// The cheapest set that is as diverse as the entry for `b`.
  [[nodiscard]] candidate<Value> cheapest(cost_type b, rounding<Value> sums) const {
    const auto falls_short = [&](Value value) { return !sums.reaches(value, (*this)[b]); };
    if (!falls_short(cheapest_first.value)) return cheapest_first;
    const auto found = std::partition_point(entries.begin(), entries.end(), falls_short);
    return {first + (found - entries.begin()), *found};
  }

  /// Drops the last entries as far as `other` is no worse. The first stays for `cheapest_first`.
  void drop_tail_dominated_by(const budget_row& other) {
    if (other.entries.empty()) return;
    while (entries.size() > 1 && last() >= other.first && entries.back() <= other[last()])
      entries.pop_back();
  }
};

/// The most entries of the shorter row that the kernel gets at once, so that a few milliseconds
/// pass between two looks at the limits.
inline constexpr std::size_t entries_per_slice = std::size_t{1} << 14U;

/// About how many sums the vector kernel forms in one step of the watchdog.
inline constexpr std::size_t sums_per_step = 16;

/// Raises each stored out[b] to the greatest left[i] + right[b - i] + gain of stored entries.
template <class Value>
void convolve(const budget_row<Value>& left, const budget_row<Value>& right, Value gain,
              budget_row<Value>& out, unsigned threads, watchdog& limits) {
  const bool left_is_shorter = left.entries.size() < right.entries.size();
  const std::span<const Value> shorter = left_is_shorter ? left.entries : right.entries;
  const std::span<const Value> longer = left_is_shorter ? right.entries : left.entries;
  const auto offset = static_cast<std::ptrdiff_t>(out.first - left.first - right.first);
  max_plus_job<Value> job{shorter, longer, gain, minus_infinity<Value>, out.entries, offset};
  if (shorter.size() == 1) {  // The kernel's buffers would cost more than they save.
    run_unblocked(job);
    limits.spend(longer.size());
    return;
  }
  for (std::size_t done = 0; done < shorter.size(); done += entries_per_slice) {
    job.shorter = shorter.subspan(done, std::min(entries_per_slice, shorter.size() - done));
    job.first = offset - static_cast<std::ptrdiff_t>(done);
    const std::size_t sums = job.shorter.size() * std::min(job.out.size(), max_plus_stretch);
    run_max_plus(job, {.threads = threads}, [&] { limits.spend(sums / sums_per_step); });
  }
}

}  // namespace scanpd::detail::dp
