#pragma once

// The budgets b for which the tables of Theorem 4.1 have entries.
//
// Let the taxa of a subtree cost C. Spending at most b on them is saving at least C - b, so
// DP1[v, Y, b] = DP2[v, Y, C - b]. The paper reads DP1 for b <= B, or DP2 for savings <= B̄. Here
// both bounds hold at once: a row spans max(0, C - B̄) <= b <= min(C, B). So one table is DP1 and
// DP2 alike, and no row has more than min(B, B̄, C) + 1 entries.

#include <algorithm>
#include <bit>
#include <cmath>
#include <vector>

#include <scanpd/detail/problem.hpp>
#include <scanpd/dp/detail/bags.hpp>

namespace scanpd::detail::dp {

/// Costs count in their greatest common divisor. Required taxa are paid for first, and then free.
struct budget_axis {
  cost_scale scale;
  cost_type budget;             ///< B.
  std::vector<cost_type> cost;  ///< For each vertex.

  template <class Value>
  budget_axis(const problem<Value>& input, cost_type callers_budget)
      : scale(input), budget(scale.to_units(callers_budget)), cost(input.cost.size()) {
    for (const index_t x : input.with_status(choice::open)) cost[x] = input.cost[x] / scale.unit;
  }

  /// B̄.
  [[nodiscard]] cost_type complement() const { return scale.total - budget; }

  /// The ends of the rows of a subtree whose taxa cost `total`.
  [[nodiscard]] cost_type first(cost_type total) const {
    return std::max<cost_type>(total - complement(), 0);
  }
  [[nodiscard]] cost_type last(cost_type total) const { return std::min(total, budget); }
};

/// A program that makes no tables, but counts the most that they can hold. The counts may be far
/// too large for an integer.
struct budget_census {
  using table = cost_type;  ///< What the taxa below cost.

  const budget_axis& axis;
  double tables = 0;
  double rows = 0;
  double entries = 0;
  double most_rows = 0;  ///< Of one table.

  table taxon(index_t x) { return count(1, axis.cost[x]); }
  table join(const bag_step& step, table left, table right) {
    if ((step.left & step.right) != 0) {  // The cheaper side is copied first.
      const mask_t bag = left < right ? step.left : step.right;
      count(static_cast<index_t>(std::popcount(bag)), std::min(left, right));
    }
    return count(step.size, left + right);
  }
  table finish(const bag_step& step, table joined) { return count(step.size, joined); }

  table count(index_t bag_size, cost_type total) {
    const double subsets = std::exp2(bag_size);
    tables += 1;
    rows += subsets;
    most_rows = std::max(most_rows, subsets);
    entries += subsets * (static_cast<double>(axis.last(total) - axis.first(total)) + 1);
    return total;
  }
};

}  // namespace scanpd::detail::dp
