#pragma once

// The two ways between a relaxation and a set: rounding, and a start from a greedy set.

#include <algorithm>
#include <array>
#include <cstddef>
#include <numeric>
#include <span>
#include <vector>

#include <scanpd/detail/plain_vector.hpp>
#include <scanpd/diversity/detail/core/sort_key.hpp>
#include <scanpd/diversity/detail/solvers/coverage/coverage_bound.hpp>
#include <scanpd/diversity/detail/solvers/greedy/greedy_set.hpp>

namespace scanpd::detail {

/// The marginal gains of a matrix's items, for `greedy_set`. They are running sums, and not exact.
class matrix_gains {
 public:
  using value_type = double;
  static constexpr bool is_lazy = true;
  static constexpr bool is_linear = true;

  /// The sums are taken to have had this many additions, which decides what counts as no gain.
  static constexpr rounding<double> sums{.exact = false, .depth = 200};

  matrix_gains(const coverage_matrix& matrix, std::span<const double> gain)
      : matrix_(matrix), gain_(gain), covering_(matrix.elements()) {}

  [[nodiscard]] double diversity() const { return diversity_; }
  [[nodiscard]] std::size_t steps() const { return steps_; }
  [[nodiscard]] index_t covering(index_t element) const { return covering_[element]; }
  const std::vector<double>& all_gains(watchdog& /*limits*/) { return gain_bounds(); }
  void add(index_t i) { change(i, true); }
  void remove(index_t i) { change(i, false); }

  double gain(index_t i) {
    if (!all_.empty()) return all_[i] > sums.margin(diversity_) ? all_[i] : 0;
    double sum = matrix_.profit[i];
    for (const index_t e : matrix_.elements_of[i]) sum += covering_[e] == 0 ? gain_[e] : 0;
    return sum;
  }

  /// All gains are kept up to date only from the first call on. By then most elements are usually
  /// covered, and never need to be passed on to their items.
  const std::vector<double>& gain_bounds() {
    steps_ += std::size_t{8} * matrix_.items();
    if (!all_.empty()) return all_;
    all_ = matrix_.profit;
    for (const index_t e : indices(covering_.size())) {
      if (covering_[e] == 0) pass_on(e, gain_[e]);
    }
    return all_;
  }

 private:
  void change(index_t i, bool adds) {
    const double sign = adds ? 1 : -1;
    diversity_ += sign * matrix_.profit[i];
    for (const index_t e : matrix_.elements_of[i]) {
      const index_t others = adds ? covering_[e] : covering_[e] - 1;
      covering_[e] = adds ? others + 1 : others;
      if (others > 0) continue;
      diversity_ += sign * gain_[e];
      if (!all_.empty()) pass_on(e, -sign * gain_[e]);
    }
    steps_ += matrix_.elements_of[i].size();
  }

  void pass_on(index_t e, double amount) {
    for (const index_t i : matrix_.items_of[e]) all_[i] += amount;
    steps_ += matrix_.items_of[e].size();
  }

  const coverage_matrix& matrix_;
  std::span<const double> gain_;
  std::vector<index_t> covering_;  ///< For each element, how many chosen items cover it.
  std::vector<double> all_;
  double diversity_ = 0;
  std::size_t steps_ = 0;
};

/// Rounds the matrix's fractions to an affordable set: it takes the items by falling fraction,
/// fills up greedily from the `candidates`, and swaps items for about `swap_steps`.
inline greedy_set<matrix_gains> round_off(const coverage_matrix& matrix,
                                          std::span<const double> gain, const coverage_bound& bound,
                                          std::span<const index_t> candidates, cost_type budget,
                                          double swap_steps, watchdog& limits) {
  constexpr double least_fraction = 0.3;  // Below this, greedy gains are the better guide.
  plain_vector<sort_key> order;
  for (const index_t i : candidates) {
    if (matrix.fraction[i] > least_fraction)
      order.push_back({-matrix.fraction[i], -bound.reduced_cost(matrix, i), i});
  }
  sort_by_key(order);
  greedy_set<matrix_gains> set(matrix.cost, matrix, gain);
  // An item must still about pay its price, since two halves of twins may both come early.
  constexpr double about = 0.999;
  const double least_ratio = about * bound.price;
  for (const sort_key& next : order) {
    const cost_type cost = matrix.cost[next.index];
    if (cost <= budget - set.cost &&
        set.gains.gain(next.index) > least_ratio * static_cast<double>(cost))
      set.add(next.index);
  }
  constexpr std::array rules{greedy_rule::gain_per_cost};
  set.fill(candidates, rules[0], budget, limits);
  const double last_step = static_cast<double>(set.gains.steps()) + swap_steps;
  for (bool has_swapped = swap_steps > 0; has_swapped;)
    has_swapped = set.swap_one(candidates, rules, budget, matrix_gains::sums, last_step, limits);
  return set;
}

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
    matrix.multiplier[e] = set.gains.covering(e) == 0 ? goal.gain[e] : 0;
  for (const index_t i : set.items) {
    double own = 0;
    for (const index_t e : matrix.elements_of[i])
      own += set.gains.covering(e) == 1 ? goal.gain[e] : 0;
    const double part =
        within((earned * price * static_cast<double>(matrix.cost[i]) - goal.profit[i]) / own, 1);
    for (const index_t e : matrix.elements_of[i]) {
      if (set.gains.covering(e) == 1) matrix.multiplier[e] = part * goal.gain[e];
    }
  }
}

}  // namespace scanpd::detail
