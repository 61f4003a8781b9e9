#pragma once

#include <algorithm>
#include <numeric>
#include <vector>

#include <scanpd/diversity/detail/solvers/coverage/rounding_heuristic.hpp>

namespace scanpd::detail {

/// Sets the matrix's fractions to a greedy set, and its multipliers as if that were the optimum of
/// the linear program. An element that is not covered then pays its whole gain, and one that is
/// covered twice pays nothing. The others pay about enough for their item to earn its price.
inline void start_from_greedy_set(coverage_matrix& matrix, const coverage_goal& goal,
                                  watchdog& limits) {
  std::vector<index_t> all(matrix.items());
  std::iota(all.begin(), all.end(), index_t{0});
  greedy_set<matrix_gains> set(matrix.cost, matrix, matrix.gain);
  set.fill(all, greedy_rule::gain_per_cost, goal.budget, limits);
  // The best item that is left out gives the price. Chosen items earn less than that at first,
  // since the price of the linear program is usually lower.
  constexpr double earned = 0.7;
  double price = goal.has_unit_price ? 1 : 0;
  for (const index_t i : all) {
    matrix.fraction[i] = set.holds(i) ? 1 : 0;
    if (!set.holds(i) && matrix.cost[i] > 0 && !goal.has_unit_price)
      price = std::max(price, set.gains.gain(i) / static_cast<double>(matrix.cost[i]));
  }
  for (const index_t e : indices(matrix.elements()))
    matrix.multiplier[e] = set.gains.covered(e) < 1 ? goal.gain[e] : 0;
  for (const index_t i : set.items) {
    double own = 0;
    for (const index_t e : matrix.elements_of[i])
      own += set.gains.covered(e) == 1 ? goal.gain[e] : 0;
    const double part =
        within((earned * price * static_cast<double>(matrix.cost[i]) - goal.profit[i]) / own, 1);
    for (const index_t e : matrix.elements_of[i]) {
      if (set.gains.covered(e) == 1) matrix.multiplier[e] = part * goal.gain[e];
    }
  }
}

}  // namespace scanpd::detail
