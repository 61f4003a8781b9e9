#pragma once

#include <numeric>
#include <span>
#include <vector>

#include <scanpd/detail/plain_vector.hpp>
#include <scanpd/diversity/detail/core/sort_key.hpp>
#include <scanpd/diversity/detail/solvers/coverage/coverage_bound.hpp>
#include <scanpd/diversity/detail/solvers/coverage/matrix_gains.hpp>
#include <scanpd/diversity/detail/solvers/coverage/share_rounding.hpp>
#include <scanpd/diversity/detail/solvers/greedy/greedy_set.hpp>

namespace scanpd::detail {

/// Rounds the matrix's fractions to an affordable set: it takes the items by falling fraction, or
/// as `round_shares` has them, and fills up greedily.
SCANPD_DETAIL_SHARED inline greedy_set<matrix_gains> round_off(const coverage_matrix& matrix,
                                                               std::span<const double> gain,
                                                               double price, cost_type budget,
                                                               watchdog& limits) {
  constexpr double least_fraction = 0.3;  // Below this, greedy gains are the better guide.
  std::vector<index_t> all(matrix.items());
  std::iota(all.begin(), all.end(), index_t{0});
  plain_vector<sort_key> order;
  if (matrix.has_shares()) {
    order = round_shares(matrix, price, budget, limits);
  } else {
    for (const index_t i : all) {
      if (matrix.fraction[i] > least_fraction) order.push_back({-matrix.fraction[i], 0, i});
    }
  }
  sort_by_key(order);
  greedy_set<matrix_gains> set(matrix.cost, matrix, gain);
  // An item must still about pay its price, since two halves of twins may both come early.
  constexpr double about = 0.999;
  for (const sort_key& next : order) {
    const cost_type cost = matrix.cost[next.index];
    if (cost <= budget - set.cost &&
        set.gains.gain(next.index) > about * price * static_cast<double>(cost))
      set.add(next.index);
  }
  set.fill(all, greedy_rule::gain_per_cost, budget, limits);
  return set;
}

}  // namespace scanpd::detail
