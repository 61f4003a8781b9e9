#pragma once

// First multipliers for the simplex method, in a few passes.
//
// At a given price, each element in turn pays all it can without lifting an item above its price.
// This is dual ascent, as for facility location. From the leaves up it is exact on a tree, and on a
// network it leaves few pivots to do.

#include <algorithm>
#include <cmath>
#include <vector>

#include <scanpd/detail/watchdog.hpp>
#include <scanpd/diversity/detail/core/context.hpp>
#include <scanpd/diversity/detail/solvers/coverage/coverage_bound.hpp>

namespace scanpd::detail {

/// Sets the matrix's multipliers for one price, and returns about the bound that they give.
SCANPD_DETAIL_SHARED inline double ascend_at(double price, coverage_matrix& matrix,
                                             const coverage_goal& goal, watchdog& limits) {
  double bound = price * static_cast<double>(goal.budget);
  std::vector<double> room(matrix.items());
  for (const index_t i : indices(room.size())) {
    room[i] = price * static_cast<double>(matrix.cost[i]) - goal.profit[i];
    bound += std::max(-room[i], 0.0);
  }
  for (const index_t e : indices(matrix.elements())) {
    double paid = goal.gain[e];
    matrix.items_of.for_each(e, [&](index_t i, double share) {
      if (paid * share > room[i]) paid = room[i] / share;
    });
    paid = within(paid, goal.gain[e]);
    matrix.multiplier[e] = paid;
    bound += goal.gain[e] - paid;
    if (paid > 0) matrix.items_of.add_to(room, e, -paid);
  }
  limits.spend(2 * matrix.entries() + matrix.items());
  return bound;
}

/// Sets the matrix's multipliers for a good price near the given one, and returns that price.
inline double ascend(double price, coverage_matrix& matrix, const coverage_goal& goal,
                     context& call) {
  constexpr int most_passes = 24;
  constexpr double first_factor = 1.1;  // A guessed price is about this far off.
  watchdog& limits = call.limits;
  const double finest = 1 + call.tuning.price_resolution / std::sqrt(matrix.items() + 1.0);
  double factor = goal.has_unit_price ? 1 : first_factor;
  double least = ascend_at(price, matrix, goal, limits);
  for (int pass = 0; pass < most_passes && std::max(factor, 1 / factor) > finest; ++pass) {
    const double bound = ascend_at(factor * price, matrix, goal, limits);
    if (bound < least) {
      least = bound;
      price *= factor;
    } else {
      factor = pass == 0 ? 1 / factor : 1 / std::sqrt(factor);
    }
  }
  ascend_at(price, matrix, goal, limits);
  return price;
}

}  // namespace scanpd::detail
