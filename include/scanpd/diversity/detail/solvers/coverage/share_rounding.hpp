#pragma once

// Rounding for a matrix with shares.
//
// There, thousands of items can be fractional, and each meets a small part of many targets. Taking
// the largest fractions overshoots some targets and misses others. So the items are rounded one by
// one, each to the side that is better at its price while the others keep their values. Later items
// then make up for earlier ones, and further sweeps correct what is left.

#include <algorithm>
#include <cstddef>
#include <utility>
#include <vector>

#include <scanpd/detail/plain_vector.hpp>
#include <scanpd/detail/random.hpp>
#include <scanpd/diversity/detail/core/sort_key.hpp>
#include <scanpd/diversity/detail/solvers/coverage/coverage_matrix.hpp>
#include <scanpd/diversity/detail/solvers/greedy/greedy_set.hpp>

namespace scanpd::detail {

/// The items that are rounded up, with their gain for their cost as a negative key. They cost about
/// the budget, and perhaps more.
SCANPD_DETAIL_SHARED inline plain_vector<sort_key> round_shares(const coverage_matrix& matrix,
                                                                double price, cost_type budget,
                                                                watchdog& limits) {
  // These decide only how good the set is. They are fitted on maps of the world's mammals.
  constexpr int sweeps = 4;
  constexpr double least_fraction = 0.02;  // An item this close to 0 or 1 is just rounded.
  constexpr double stiffness = 0.01;       // The price rises by this for each item too many.

  std::vector<double> part(matrix.items());
  std::vector<double> covered(matrix.elements());
  auto excess = -static_cast<double>(budget);
  const auto set_part = [&](index_t i, double value) {
    if (value == part[i]) return;
    matrix.elements_of.add_to(covered, i, value - part[i]);
    excess += (value - part[i]) * static_cast<double>(matrix.cost[i]);
    part[i] = value;
  };
  const auto gain_of = [&](index_t i) {
    double sum = matrix.profit[i];
    matrix.elements_of.for_each(i, [&, own = part[i]](index_t e, double share) {
      sum += matrix.gain[e] * within(1 - covered[e] + own * share, share);
    });
    limits.spend(2 * matrix.elements_of[i].size());
    return sum;
  };

  // Neighbours on a map come in a row, and should not decide one after another.
  random_source random(1);
  std::vector<index_t> doubtful;
  double their_cost = 0;
  for (const index_t i : indices(matrix.items())) {
    const double fraction = matrix.fraction[i];
    if (fraction < least_fraction) continue;
    set_part(i, fraction > 1 - least_fraction ? 1 : fraction);
    if (part[i] == 1) continue;
    doubtful.push_back(i);
    std::swap(doubtful.back(), doubtful[random.below(count_of(doubtful))]);
    their_cost += static_cast<double>(matrix.cost[i]);
  }
  const double rise = stiffness * static_cast<double>(doubtful.size()) / std::max(their_cost, 1.0);
  for (int sweep = 0; sweep < sweeps; ++sweep) {
    for (const index_t i : doubtful) {
      const auto cost = static_cast<double>(matrix.cost[i]);
      const double factor = 1 + rise * (excess + (0.5 - part[i]) * cost);
      set_part(i, gain_of(i) > std::max(factor, 0.0) * price * cost ? 1 : 0);
    }
    price *= std::max(1 + rise * excess, 0.5);
  }

  plain_vector<sort_key> order;
  for (const index_t i : indices(matrix.items())) {
    if (part[i] == 1)
      order.push_back({-priority(greedy_rule::gain_per_cost, gain_of(i), matrix.cost[i]), 0, i});
  }
  return order;
}

}  // namespace scanpd::detail
