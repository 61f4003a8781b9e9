#pragma once

// The engine prunes by Lagrangian relaxation. Put a Lagrange multiplier on the budget, and call it
// the *price* of cost. A set's *Lagrangian value* is its diversity less the price times its cost.
//
// For any price of at least 0, the best Lagrangian value plus the price times the budget is an
// upper bound U on every affordable set. So an affordable set whose diversity is at least U - g has
// a Lagrangian value within the *gap* g of the best, and sets that are further off can be dropped.

#include <limits>

namespace scanpd::detail {

/// Says which sets must be kept: those whose Lagrangian value is within `gap` of the best at some
/// price from `low` to `high`. The default keeps all.
struct price_window {
  static constexpr double endless = std::numeric_limits<double>::infinity();
  static constexpr double highest = 1e280;  ///< Above any ratio, and finite times any cost.

  double low = 0;
  double high = 0;
  double gap = endless;
};

}  // namespace scanpd::detail
