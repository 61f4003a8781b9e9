#pragma once

// First-order steps on the linear program of coverage. With a fraction x[i] of each item, a
// multiplier m[e] for each element and a price p, its optimum is the saddle point of
//
//     sum of profit[i] x[i]  +  sum of (gain[e] - m[e] + m[e] covered[e])  +  p (budget - cost(x)),
//
// where covered[e] is the sum of x over the items of e, 0 <= x <= 1, 0 <= m <= gain and p >= 0.
//
// The steps are those of the primal-dual hybrid gradient method (Chambolle and Pock), with
// Halpern's anchor, reflection and restarts (Lu and Yang). A step takes time in the items, the
// elements, and the entries of those that are in use. No proof depends on convergence, since the
// bound is computed afresh from the multipliers.

#include <algorithm>
#include <cstddef>
#include <limits>
#include <span>
#include <utility>
#include <vector>

#include <scanpd/detail/plain_vector.hpp>
#include <scanpd/detail/searching.hpp>
#include <scanpd/diversity/detail/solvers/coverage/coverage_bound.hpp>
#include <scanpd/diversity/detail/solvers/coverage/rounding_heuristic.hpp>

namespace scanpd::detail {

class primal_dual {
 public:
  static constexpr bool is_coverage = true;

  /// It starts from the matrix's fractions and multipliers, and leaves its own there. If there are
  /// no multipliers yet, it starts from a greedy set.
  primal_dual(coverage_matrix& matrix, const coverage_goal& goal, double price, watchdog& limits)
      : matrix_(matrix), goal_(goal), items_(matrix.items()), elements_(matrix.elements()) {
    if (all_of(matrix.multiplier, [](double m) { return m == 0; }))
      start_from_greedy_set(matrix, goal, limits);
    for (const index_t e : indices(elements_.size()))
      elements_[e].multiplier.set(within(matrix.multiplier[e], goal.gain[e]));
    for (const index_t i : indices(items_.size())) items_[i].fraction.set(matrix.fraction[i]);
    update_bound();
    price_.set(price > 0 && !goal.has_unit_price ? price : bound_.price);

    double total_cost = 1;
    double total_earnings = 0;
    for (const index_t i : indices(items_.size())) {
      items_[i].cost = static_cast<double>(matrix.cost[i]);
      items_[i].earnings.set(bound_.earnings[i]);
      total_cost += items_[i].cost;
      total_earnings += bound_.earnings[i];
    }
    for (const index_t e : indices(elements_.size())) {
      const double weight = least_weight_of(e);
      for (const index_t i : matrix.items_of[e]) items_[i].least_load += weight;
    }
    price_weight_ = price_.now > 0 ? price_.now : total_earnings / total_cost;
    mean_fraction_ = std::min((static_cast<double>(goal.budget) + 1) / total_cost, 1.0);
    set_step_sizes();
  }

  /// The least so far.
  [[nodiscard]] const coverage_bound& bound() const { return bound_; }

  /// Takes one round of steps, and returns the work since the last round.
  std::size_t run(double /*cutoff*/) {
    for (int i = 0; i < steps_per_round; ++i) step();
    update_bound();
    return std::exchange(work_, 0);
  }

  /// About how much further the bound can fall: its distance from what the fractions are worth.
  [[nodiscard]] double room_to_fall() const {
    std::vector<double> covered(elements_.size());
    double value = goal_.constant + bound_.price * static_cast<double>(goal_.budget);
    for (const index_t i : indices(items_.size())) {
      const double x = matrix_.fraction[i];
      if (x == 0) continue;
      value += x * (goal_.profit[i] - bound_.price * items_[i].cost);
      for (const index_t e : matrix_.elements_of[i]) covered[e] += x;
    }
    for (const index_t e : indices(covered.size()))
      value += goal_.gain[e] * std::min(covered[e], 1.0);
    return bound_.value - value;
  }

 private:
  // These decide only the speed. They are fitted on wide networks and on real tables of sites.
  static constexpr int steps_per_round = 12;  ///< A bound takes about as long as two steps.
  static constexpr double dual_share = 0.5;   ///< Scales dual steps, and primal ones inversely.

  /// A restart sets new step sizes but loses momentum. It comes after this share of all steps so
  /// far.
  static constexpr double run_share = 0.2;
  static constexpr double shortest_run = 8;

  /// More weight lets a variable enter sooner, but shortens the steps of its neighbours.
  static constexpr double rising_item_weight = 0.5;
  static constexpr double rising_element_weight = 0.4;  ///< Of the gain that is not yet covered.
  static constexpr double least_element_weight = 0.3;   ///< Of the gain for each of its items.

  struct variable {
    double now = 0;
    double next = 0;    ///< After a plain step from `now`. Only this is within its range.
    double anchor = 0;  ///< At the last restart.

    void set(double value) { now = next = anchor = value; }

    /// Reflects `now` in `next`, and draws it back towards the anchor.
    void advance(double pull) { now = (1 - pull) * (2 * next - now) + pull * anchor; }
  };

  struct item {
    variable fraction;
    variable earnings;  ///< It follows the multipliers, so that only their changes are passed on.
    double cost = 0;
    double step = 0;
    double least_load = std::numeric_limits<double>::min();  ///< Its elements' least weights.
  };

  struct element {
    variable multiplier;
    double step = 0;
  };

  [[nodiscard]] double least_weight_of(index_t e) const {
    return least_element_weight * goal_.gain[e] / static_cast<double>(matrix_.items_of[e].size());
  }

  /// The steps converge for any positive weights, if each variable's step is its weight over its
  /// *load*, the sum of its neighbours' weights (diagonal scaling).
  ///
  /// Of thousands of sites, a solution uses few, and most elements need no multiplier. With equal
  /// weights, those would make all steps tiny. So a variable weighs its own value, and more if it
  /// is about to rise. The others get a least weight, which keeps them able to enter.
  void set_step_sizes() {
    std::vector<double> element_load(elements_.size());
    covered_.assign(elements_.size(), 0);
    double price_load = 0;
    for (const index_t i : indices(items_.size())) {
      item& one = items_[i];
      const double x = one.fraction.now;
      const double weight =
          x + (x < 1 && one.earnings.now > price_.now * one.cost ? rising_item_weight : 0);
      one.step = weight + mean_fraction_;
      price_load += one.step * one.cost;
      if (weight == 0) continue;
      for (const index_t e : matrix_.elements_of[i]) {
        element_load[e] += weight;
        covered_[e] += x;
      }
    }
    std::vector<double> item_load(items_.size());
    for (const index_t e : indices(elements_.size())) {
      const std::span<const index_t> items = matrix_.items_of[e];
      const double m = elements_[e].multiplier.now;
      const double lack = m < goal_.gain[e] ? std::max(1 - covered_[e], 0.0) : 0;
      const double weight = m + rising_element_weight * lack * goal_.gain[e];
      const double load = element_load[e] + mean_fraction_ * static_cast<double>(items.size());
      elements_[e].step = dual_share * (weight + least_weight_of(e)) / load;
      if (weight == 0) continue;
      for (const index_t i : items) item_load[i] += weight;
    }
    // The price weighs half its value, but its weight falls only slowly, as it may touch 0.
    if (price_.now > 0) price_weight_ = std::max(price_.now, price_weight_) / 2;
    for (const index_t i : indices(items_.size()))
      items_[i].step /=
          dual_share * (item_load[i] + items_[i].least_load + price_weight_ * items_[i].cost);
    price_step_ =
        price_load > 0 && !goal_.has_unit_price ? dual_share * price_weight_ / price_load : 0;
  }

  void step() {
    covered_.assign(elements_.size(), 0);
    paid_.assign(items_.size(), 0);
    double spent = 0;
    for (const index_t i : indices(items_.size())) {
      item& one = items_[i];
      one.fraction.next =
          within(one.fraction.now + one.step * (one.earnings.now - price_.now * one.cost), 1);
      const double ahead = 2 * one.fraction.next - one.fraction.now;
      if (ahead == 0) continue;
      spent += ahead * one.cost;
      for (const index_t e : matrix_.elements_of[i]) covered_[e] += ahead;
      work_ += matrix_.elements_of[i].size();
    }
    const double pull = 1 / (since_restart_ + 2);
    for (const index_t e : indices(elements_.size())) {
      auto& [multiplier, step] = elements_[e];
      multiplier.next = within(multiplier.now + step * (1 - covered_[e]), goal_.gain[e]);
      const double change = multiplier.next - multiplier.now;
      multiplier.advance(pull);
      if (change == 0) continue;
      for (const index_t i : matrix_.items_of[e]) paid_[i] += change;
      work_ += matrix_.items_of[e].size();
    }
    price_.next =
        std::max(0.0, price_.now + price_step_ * (spent - static_cast<double>(goal_.budget)));
    price_.advance(pull);
    for (const index_t i : indices(items_.size())) {
      items_[i].earnings.next = items_[i].earnings.now + paid_[i];
      items_[i].earnings.advance(pull);
      items_[i].fraction.advance(pull);
    }
    work_ += 10 * items_.size() + 4 * elements_.size();
    ++since_restart_;
    ++steps_;
    if (since_restart_ >= std::max(shortest_run, run_share * steps_)) restart();
  }

  void restart() {
    for (item& one : items_) {
      one.fraction.set(one.fraction.next);
      one.earnings.set(one.earnings.next);
    }
    for (element& one : elements_) one.multiplier.set(one.multiplier.next);
    price_.set(price_.next);
    since_restart_ = 0;
    set_step_sizes();
  }

  void update_bound() {
    for (const index_t i : indices(items_.size())) matrix_.fraction[i] = items_[i].fraction.next;
    for (const index_t e : indices(elements_.size()))
      matrix_.multiplier[e] = elements_[e].multiplier.next;
    trial_.price = bound_.price;
    trial_.pay(matrix_, goal_, matrix_.multiplier);
    trial_.solve_knapsack(matrix_, goal_);
    if (trial_.value < bound_.value) std::swap(trial_, bound_);
    work_ += matrix_.entries();
  }

  coverage_matrix& matrix_;
  const coverage_goal& goal_;
  plain_vector<item> items_;
  plain_vector<element> elements_;
  variable price_;
  double price_step_ = 0;
  double price_weight_ = 0;
  double mean_fraction_ = 0;  ///< Of the items, if the budget is spent. It is their least weight.
  double since_restart_ = 0;
  double steps_ = 0;
  std::size_t work_ = 0;
  std::vector<double> covered_, paid_;
  coverage_bound bound_, trial_;
};

}  // namespace scanpd::detail
