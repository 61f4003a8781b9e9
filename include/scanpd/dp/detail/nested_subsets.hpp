#pragma once

// The layout and the size of the tables of Theorem 4.10.

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <vector>

#include <scanpd/dp/detail/bags.hpp>

namespace scanpd::detail::dp {

/// Numbers the pairs Y ⊆ Z of subsets of a bag in base 3. A member's digit is the number of the
/// two sets that hold it.
class nested_subsets {
 public:
  /// For masks of so many `bits`. Those that are not in `bag` have no digit.
  nested_subsets(mask_t bag, index_t bits) : ones_(std::size_t{1} << bits) {
    std::size_t place = 1;
    for (std::size_t bit = 1; bit < ones_.size(); bit *= 2) {
      const bool is_member = (bag & bit) != 0;
      for (std::size_t i = 0; i < bit; ++i) ones_[bit + i] = ones_[i] + (is_member ? place : 0);
      if (is_member) place *= 3;
    }
  }

  std::size_t operator()(mask_t Y, mask_t Z) const { return ones_[Y] + ones_[Z]; }

  /// The number of pairs. It may be far too large for an integer.
  static double count(index_t bag_size) { return std::pow(3, bag_size); }

  /// Calls `visit(Y, Z)` for all pairs, in the order of their numbers.
  template <class Visit>
  static void for_each(index_t bag_size, Visit visit) {
    mask_t Y = 0;
    mask_t Z = 0;
    while (Z >> bag_size == 0) {
      visit(Y, Z);
      const mask_t raised = ~Y & (Y + 1);  // The lowest digit below 2 rises, and lower ones wrap.
      Y = (Y & ~(raised - 1)) | (Z & raised);
      Z = (Z & ~(raised - 1)) | raised;
    }
  }

 private:
  std::vector<std::size_t> ones_;  ///< For each subset, the number whose digits are its bits.
};

/// A program that makes no tables, but finds how much memory those that are alive would take.
struct nested_census {
  using table = double;  ///< Its bytes.

  double entry_bytes;
  double entries = 0;  ///< Of all joins and vertices.
  double live_bytes = 0;
  double peak_bytes = 0;

  table taxon(index_t /*x*/) {
    live_bytes += 3 * entry_bytes;
    return 3 * entry_bytes;
  }

  table join(const bag_step& step, table left, table right) { return finish(step, left + right); }

  table finish(const bag_step& step, table operands) {
    const double count = nested_subsets::count(step.size);
    const double numbering = std::exp2(step.size + 1) * sizeof(std::size_t);
    entries += count;
    live_bytes += count * entry_bytes;
    peak_bytes = std::max(peak_bytes, live_bytes + numbering);
    live_bytes -= operands;
    return count * entry_bytes;
  }
};

}  // namespace scanpd::detail::dp
