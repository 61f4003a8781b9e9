#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <limits>
#include <span>
#include <vector>

#include <scanpd/detail/knapsack.hpp>
#include <scanpd/detail/plain_vector.hpp>
#include <scanpd/diversity/detail/solvers/coverage/coverage_matrix.hpp>

namespace scanpd::detail {

/// What a relaxation of a matrix maximizes, within a budget.
struct coverage_goal : coverage_weights {
  cost_type budget = 0;
  bool has_unit_price = false;  ///< The price of cost is held at 1.
  double fines = 0;  ///< Added to some weights and taken off the constant, for `demands`.

  /// The goal for when a set must cover each element that gains more than `may_miss`, and the only
  /// question is whether the budget suffices. This is the set cover problem.
  ///
  /// A set is worth what it leaves of the budget, less a fine for each such element that it misses.
  /// So a cover is affordable only if it is worth at least 0. A fine of the element's cheapest item
  /// makes the bound as strong as any.
  static coverage_goal to_cover(const coverage_matrix& matrix, cost_type budget, double may_miss) {
    coverage_goal goal{
        {std::vector<double>(matrix.items()), std::vector<double>(matrix.elements())},
        budget,
        true};
    length_sum<double> fines;
    for (const index_t e : indices(matrix.elements())) {
      if (matrix.gain[e] <= may_miss) continue;
      cost_type cheapest = std::numeric_limits<cost_type>::max();
      for (const index_t i : matrix.items_of[e]) cheapest = std::min(cheapest, matrix.cost[i]);
      goal.gain[e] = static_cast<double>(cheapest);
      fines += goal.gain[e];
    }
    goal.constant = -fines.value();
    return goal;
  }
};

/// The Lagrangian bound on coverage, from any multipliers.
///
/// Let each element keep a part of its gain for certain, and pay the rest, its *multiplier*, to
/// every chosen item that covers it, times the item's share. No set gets less than it is worth that
/// way, and what is left is a knapsack. So at any price, no affordable set is worth more than the
/// parts kept, plus each item's earnings above its price, plus the price of the budget.
struct coverage_bound {
  double value = std::numeric_limits<double>::infinity();  ///< It is not yet widened.
  double magnitude = 0;                                    ///< Of the terms that add up to it.
  double price = 0;
  double kept = 0;
  std::vector<double> earnings;  ///< Of each item.

  /// The depth of its sums. Only the earnings are added up without compensation.
  static std::size_t depth_for(const coverage_matrix& matrix) {
    constexpr std::size_t roundings = 6;  // Of products, differences and two compensated sums.
    return matrix.depth + matrix.longest_list + roundings;
  }

  /// What the bound loses if an item is left out or, if it is negative, if the item is chosen.
  [[nodiscard]] double reduced_cost(const coverage_matrix& matrix, index_t item) const {
    return earnings[item] - price * static_cast<double>(matrix.cost[item]);
  }

  [[nodiscard]] double lagrangian_value(const coverage_matrix& matrix, double at_price) const {
    length_sum<double> sum;
    sum += kept;
    for (const index_t i : indices(matrix.items()))
      sum += std::max(earnings[i] - at_price * static_cast<double>(matrix.cost[i]), 0.0);
    return sum.value();
  }

  /// Computes the earnings and the parts kept afresh. Each multiplier is from 0 to its gain.
  void pay(const coverage_matrix& matrix, const coverage_goal& goal,
           std::span<const double> multipliers) {
    earnings = goal.profit;
    for (const index_t e : indices(matrix.elements())) {
      if (multipliers[e] != 0) matrix.items_of.add_to(earnings, e, multipliers[e]);
    }
    keep_the_rest(goal, multipliers);
  }

  /// The second half of `pay`, for a caller who has computed the earnings.
  void keep_the_rest(const coverage_goal& goal, std::span<const double> multipliers) {
    length_sum<double> parts;
    for (const index_t e : indices(multipliers.size())) parts += goal.gain[e] - multipliers[e];
    kept = goal.constant + parts.value();
  }

  /// Finds the price that gives the least bound, and that bound.
  void solve_knapsack(const coverage_matrix& matrix, const coverage_goal& goal) {
    price = goal.has_unit_price ? 1 : best_price(matrix, goal.budget);
    const double spent = price * static_cast<double>(goal.budget);
    magnitude = std::abs(kept) + std::abs(goal.constant) + goal.fines + spent;
    for (const index_t i : indices(matrix.items()))
      magnitude += reduced_cost(matrix, i) > 0 ? earnings[i] : 0;
    value = lagrangian_value(matrix, price) + spent;
  }

 private:
  /// The price seldom falls far, so at first only the items near the last one are ranked.
  double best_price(const coverage_matrix& matrix, cost_type budget) {
    constexpr double usual_fall = 0.8;
    ranked_.resize(earnings.size() + 1);
    for (double least = usual_fall * price;; least = 0) {
      std::size_t count = 0;
      for (const index_t i : indices(earnings.size())) {
        const cost_type cost = matrix.cost[i];
        ranked_[count] = {earnings[i] / static_cast<double>(std::max<cost_type>(cost, 1)), cost};
        count += cost > 0 && ranked_[count].ratio > least ? 1U : 0U;
      }
      const double found = critical_ratio(std::span(ranked_).first(count), budget);
      if (found > 0 || least == 0) return found;
    }
  }

  plain_vector<knapsack_item> ranked_;
};

}  // namespace scanpd::detail
