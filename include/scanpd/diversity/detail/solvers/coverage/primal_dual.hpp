#pragma once

// First-order steps on the linear program of coverage. With a fraction x[i] of each item, a
// multiplier m[e] for each element and a price p, its optimum is the saddle point of
//
//     sum of profit[i] x[i]  +  sum of (gain[e] - m[e] + m[e] covered[e])  +  p (budget - cost(x)),
//
// where covered[e] is the sum of x times the shares, 0 <= x <= 1, 0 <= m <= gain and p >= 0.
//
// The steps are those of the primal-dual hybrid gradient method (Chambolle and Pock), with
// Halpern's anchor, reflection and restarts (Lu and Yang). A step takes time in the items, the
// elements, and the entries of those that are in use. No proof depends on convergence, since the
// bound is computed afresh from the multipliers.
//
// Each quantity has an array of its own, so that the loops over them become vector instructions.

#include <algorithm>
#include <cstddef>
#include <limits>
#include <numeric>
#include <utility>
#include <vector>

#include <scanpd/detail/searching.hpp>
#include <scanpd/diversity/detail/core/context.hpp>
#include <scanpd/diversity/detail/solvers/coverage/coverage_relaxation.hpp>
#include <scanpd/diversity/detail/solvers/coverage/greedy_start.hpp>
#include <scanpd/diversity/detail/solvers/coverage/matrix_products.hpp>

namespace scanpd::detail {

class primal_dual final : public coverage_relaxation {
 public:
  /// If there are no multipliers yet, it starts from a greedy set.
  SCANPD_DETAIL_COLD primal_dual(coverage_matrix& matrix, const coverage_goal& goal, double price,
                                 context& call)
      : matrix_(matrix),
        goal_(goal),
        products_(matrix, call),
        cost_(matrix.cost.begin(), matrix.cost.end()),
        least_load_(matrix.items(), std::numeric_limits<double>::min()),
        item_step_(matrix.items()),
        ahead_(matrix.items()),
        element_step_(matrix.elements()),
        covered_(matrix.elements()),
        change_(matrix.elements()) {
    if (all_of(matrix.multiplier, [](double m) { return m == 0; }))
      start_from_greedy_set(matrix, goal, call.limits);
    for (const index_t e : indices(matrix.elements())) {
      matrix.multiplier[e] = within(matrix.multiplier[e], goal.gain[e]);
      all_shares_.push_back(total_share(matrix.items_of[e], matrix.items_of.shares(e)));
      least_weight_.push_back(least_element_weight * goal.gain[e] /
                              static_cast<double>(matrix.items_of[e].size()));
    }
    multiplier_.set(matrix.multiplier);
    fraction_.set(matrix.fraction);
    thread_team team(products_.threads());
    update_bound(team);
    earnings_.set(bound_.earnings);
    price_.set({price > 0 && !goal.has_unit_price ? price : bound_.price});

    const double total_cost = std::accumulate(cost_.begin(), cost_.end(), 1.0);
    const double total_earnings = std::accumulate(earnings_.now.begin(), earnings_.now.end(), 0.0);
    products_.add_to_items(team, least_load_, least_weight_);
    price_weight_ = price_.now[0] > 0 ? price_.now[0] : total_earnings / total_cost;
    mean_fraction_ = std::min((static_cast<double>(goal.budget) + 1) / total_cost, 1.0);
    set_step_sizes(team);
  }

  [[nodiscard]] const coverage_bound& bound() const override { return bound_; }

  void run(double /*cutoff*/) override {
    thread_team team(products_.threads());
    for (int i = 0; i < steps_per_round; ++i) step(team);
    update_bound(team);
  }

  /// About how much further the bound can fall: its distance from what the fractions are worth.
  [[nodiscard]] double room_to_fall() const override { return bound_.value - worth_; }

 private:
  // These decide only the speed. They are fitted on large maps and on real tables of sites.
  static constexpr int steps_per_round = 12;  ///< A bound takes about as long as two steps.
  static constexpr double dual_share = 0.5;   ///< Scales dual steps, and primal ones inversely.

  /// A restart sets new step sizes but loses momentum. It comes after this share of all steps.
  static constexpr double run_share = 0.2;
  static constexpr double shortest_run = 8;

  /// More weight lets a variable enter sooner, but shortens the steps of its neighbours.
  static constexpr double rising_item_weight = 0.5;
  static constexpr double rising_element_weight = 0.4;  ///< Of the gain that is not yet covered.
  static constexpr double least_element_weight = 0.3;   ///< Of the gain for each of its items.

  struct variables {
    std::vector<double> now;
    std::vector<double> next;    ///< After a plain step from `now`. Only these are within range.
    std::vector<double> anchor;  ///< At the last restart.

    SCANPD_DETAIL_SHARED void set(const std::vector<double>& values) {
      anchor = now = next = values;
    }

    /// Reflects `now` in `next`, and draws it back towards the anchor.
    SCANPD_DETAIL_SHARED void advance(std::size_t first, std::size_t last, double pull) {
      for (std::size_t k = first; k < last; ++k)
        now[k] = (1 - pull) * (2 * next[k] - now[k]) + pull * anchor[k];
    }
  };

  /// The steps converge for any positive weights, if each variable's step is its weight over its
  /// *load*, the sum of its neighbours' weights (diagonal scaling).
  ///
  /// Of thousands of sites, a solution uses few, and most elements need no multiplier. With equal
  /// weights, those would make all steps tiny. So a variable weighs its own value, and more if it
  /// is about to rise. The others get a least weight, which keeps them able to enter.
  SCANPD_DETAIL_SHARED void set_step_sizes(thread_team& team) {
    const double price = price_.now[0];
    std::vector<double> weight(cost_.size());
    double price_load = 0;
    for (const index_t i : indices(cost_.size())) {
      const double x = fraction_.now[i];
      weight[i] = x + (x < 1 && earnings_.now[i] > price * cost_[i] ? rising_item_weight : 0);
      item_step_[i] = weight[i] + mean_fraction_;
      price_load += item_step_[i] * cost_[i];
    }
    std::vector<double> load(matrix_.elements());
    std::vector<double> covered(matrix_.elements());
    products_.add_to_elements(team, load, weight);
    products_.add_to_elements(team, covered, fraction_.now);
    weight.resize(load.size());
    for (const index_t e : indices(load.size())) {
      const double m = multiplier_.now[e];
      const double lack = m < goal_.gain[e] ? std::max(1 - covered[e], 0.0) : 0;
      weight[e] = m + rising_element_weight * lack * goal_.gain[e];
      element_step_[e] =
          dual_share * (weight[e] + least_weight_[e]) / (load[e] + mean_fraction_ * all_shares_[e]);
    }
    load = least_load_;
    products_.add_to_items(team, load, weight);
    // The price weighs half its value, but its weight falls only slowly, as it may touch 0.
    if (price > 0) price_weight_ = std::max(price, price_weight_) / 2;
    for (const index_t i : indices(cost_.size()))
      item_step_[i] /= dual_share * (load[i] + price_weight_ * cost_[i]);
    price_step_ =
        price_load > 0 && !goal_.has_unit_price ? dual_share * price_weight_ / price_load : 0;
  }

  void step(thread_team& team) {
    const double pull = 1 / (since_restart_ + 2);
    const double price = price_.now[0];
    products_.for_items(team, [&](std::size_t first, std::size_t last) {
      for (std::size_t i = first; i < last; ++i)
        fraction_.next[i] =
            within(fraction_.now[i] + item_step_[i] * (earnings_.now[i] - price * cost_[i]), 1);
      for (std::size_t i = first; i < last; ++i)
        ahead_[i] = 2 * fraction_.next[i] - fraction_.now[i];
      fraction_.advance(first, last, pull);
      // The earnings follow the multipliers, so that only the changes need be passed on.
      for (std::size_t i = first; i < last; ++i) earnings_.next[i] = earnings_.now[i];
    });
    covered_.assign(covered_.size(), 0);
    products_.add_to_elements(team, covered_, ahead_, [&](std::size_t first, std::size_t last) {
      for (std::size_t e = first; e < last; ++e)
        multiplier_.next[e] =
            within(multiplier_.now[e] + element_step_[e] * (1 - covered_[e]), goal_.gain[e]);
      for (std::size_t e = first; e < last; ++e)
        change_[e] = multiplier_.next[e] - multiplier_.now[e];
      multiplier_.advance(first, last, pull);
    });
    double spent = 0;
    for (const index_t i : products_.nonzero()) spent += ahead_[i] * cost_[i];
    price_.next[0] =
        std::max(0.0, price + price_step_ * (spent - static_cast<double>(goal_.budget)));
    price_.advance(0, 1, pull);
    products_.add_to_items(team, earnings_.next, change_, [&](std::size_t first, std::size_t last) {
      earnings_.advance(first, last, pull);
    });
    ++since_restart_;
    ++steps_;
    if (since_restart_ >= std::max(shortest_run, run_share * steps_)) restart(team);
  }

  void restart(thread_team& team) {
    for (variables* one : {&fraction_, &earnings_, &multiplier_, &price_}) one->set(one->next);
    since_restart_ = 0;
    set_step_sizes(team);
  }

  SCANPD_DETAIL_SHARED void update_bound(thread_team& team) {
    matrix_.fraction = fraction_.next;
    matrix_.multiplier = multiplier_.next;
    trial_.price = bound_.price;
    trial_.earnings = goal_.profit;
    products_.add_to_items(team, trial_.earnings, matrix_.multiplier);
    trial_.keep_the_rest(goal_, matrix_.multiplier);
    trial_.solve_knapsack(matrix_, goal_);
    if (trial_.value < bound_.value) std::swap(trial_, bound_);

    covered_.assign(covered_.size(), 0);
    products_.add_to_elements(team, covered_, matrix_.fraction);
    worth_ = goal_.constant + bound_.price * static_cast<double>(goal_.budget);
    for (const index_t i : products_.nonzero())
      worth_ += matrix_.fraction[i] * (goal_.profit[i] - bound_.price * cost_[i]);
    for (const index_t e : indices(covered_.size()))
      worth_ += goal_.gain[e] * std::min(covered_[e], 1.0);
  }

  coverage_matrix& matrix_;
  const coverage_goal& goal_;
  matrix_products products_;
  variables fraction_, earnings_, multiplier_, price_;
  std::vector<double> cost_, least_load_, item_step_, ahead_;
  std::vector<double> element_step_, covered_, change_, least_weight_;
  std::vector<double> all_shares_;  ///< Of each element's items.
  double price_step_ = 0;
  double price_weight_ = 0;
  double mean_fraction_ = 0;  ///< Of the items, if the budget is spent. It is their least weight.
  double worth_ = 0;          ///< Of the fractions, with the budget at its price.
  double since_restart_ = 0;
  double steps_ = 0;
  coverage_bound bound_, trial_;
};

}  // namespace scanpd::detail
