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
// Threads share a step by ranges of the elements, and then of the items. Each sum is made by one
// thread, in the same order however many there are, so the results do not depend on their number.

#include <algorithm>
#include <cstddef>
#include <limits>
#include <numeric>
#include <span>
#include <utility>
#include <vector>

#include <scanpd/detail/parallel.hpp>
#include <scanpd/detail/searching.hpp>
#include <scanpd/diversity/detail/core/context.hpp>
#include <scanpd/diversity/detail/solvers/coverage/coverage_bound.hpp>
#include <scanpd/diversity/detail/solvers/coverage/greedy_start.hpp>

namespace scanpd::detail {

class primal_dual {
 public:
  /// It starts from the matrix's fractions and multipliers, and leaves its own there. If there are
  /// no multipliers yet, it starts from a greedy set. The matrix's lists must be in rising order.
  primal_dual(coverage_matrix& matrix, const coverage_goal& goal, double price, context& call)
      : matrix_(matrix),
        goal_(goal),
        limits_(call.limits),
        cost_(matrix.cost.begin(), matrix.cost.end()),
        least_load_(matrix.items(), std::numeric_limits<double>::min()),
        item_step_(matrix.items()),
        ahead_(matrix.items()),

        element_step_(matrix.elements()),
        covered_(matrix.elements()),
        change_(matrix.elements()),
        parts_(static_cast<unsigned>(std::min<std::size_t>(
            thread_count(call.threads), matrix.entries() / call.tuning.entries_per_thread + 1))),
        item_ranges_(equal_ranges(matrix.elements_of, parts_)),
        element_ranges_(equal_ranges(matrix.items_of, parts_)) {
    if (all_of(matrix.multiplier, [](double m) { return m == 0; }))
      start_from_greedy_set(matrix, goal, limits_);
    for (const index_t e : indices(matrix.elements()))
      matrix.multiplier[e] = within(matrix.multiplier[e], goal.gain[e]);
    multiplier_.set(matrix.multiplier);
    fraction_.set(matrix.fraction);
    update_bound();
    earnings_.set(bound_.earnings);
    price_.set({price > 0 && !goal.has_unit_price ? price : bound_.price});

    const double total_cost = std::accumulate(cost_.begin(), cost_.end(), 1.0);
    const double total_earnings = std::accumulate(earnings_.now.begin(), earnings_.now.end(), 0.0);
    for (const index_t e : indices(matrix.elements())) change_[e] = least_weight_of(e);
    add_to_items(least_load_, change_);
    price_weight_ = price_.now[0] > 0 ? price_.now[0] : total_earnings / total_cost;
    mean_fraction_ = std::min((static_cast<double>(goal.budget) + 1) / total_cost, 1.0);
    for (const index_t e : indices(matrix.elements()))
      all_shares_.push_back(total_share(matrix.items_of[e], matrix.items_of.shares(e)));
    set_step_sizes();
  }

  /// The least so far.
  [[nodiscard]] const coverage_bound& bound() const { return bound_; }

  /// Takes one round of steps.
  void run() {
    for (int i = 0; i < steps_per_round; ++i) step();
    update_bound();
  }

  /// About how much further the bound can fall: its distance from what the fractions are worth.
  [[nodiscard]] double room_to_fall() const {
    std::vector<double> covered(matrix_.elements());
    add_to_elements(covered, matrix_.fraction);
    double value = goal_.constant + bound_.price * static_cast<double>(goal_.budget);
    for (const index_t i : indices(cost_.size()))
      value += matrix_.fraction[i] * (goal_.profit[i] - bound_.price * cost_[i]);
    for (const index_t e : indices(covered.size()))
      value += goal_.gain[e] * std::min(covered[e], 1.0);
    return bound_.value - value;
  }

 private:
  // These decide only the speed. They are fitted on large maps and on real tables of sites.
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

  struct variables {
    std::vector<double> now;
    std::vector<double> next;    ///< After a plain step from `now`. Only these are within range.
    std::vector<double> anchor;  ///< At the last restart.

    void set(const std::vector<double>& values) { anchor = now = next = values; }

    /// Reflects `now` in `next`, and draws it back towards the anchor.
    void advance(index_t first, index_t last, double pull) {
      for (std::size_t k = first; k < last; ++k)
        now[k] = (1 - pull) * (2 * next[k] - now[k]) + pull * anchor[k];
    }
  };

  /// The ends of `parts` ranges of lists with about as many entries each.
  static std::vector<index_t> equal_ranges(const incidence& lists, unsigned parts) {
    std::vector<index_t> ends{0};
    std::size_t entries = 0;
    for (const index_t k : indices(lists.size())) {
      if (entries * parts > ends.size() * lists.entries()) ends.push_back(k);
      entries += lists[k].size();
    }
    ends.resize(parts + 1, lists.size());
    return ends;
  }

  /// Calls `work(first, last)` for each range, side by side.
  template <class Work>
  void share(const std::vector<index_t>& ends, Work work) const {
    parallel_for(
        parts_, parts_, [&](std::size_t part) { work(ends[part], ends[part + 1]); }, [] {});
  }

  /// Adds each list's amount to the sums of its entries from `first` to before `last`.
  SCANPD_DETAIL_SHARED static void spread(const incidence& lists, std::span<const double> amounts,
                                          std::span<double> sums, index_t first, index_t last) {
    for (const index_t k : indices(amounts.size())) {
      if (amounts[k] == 0) continue;
      const std::span<const index_t> list = lists[k];
      const auto begin =
          first == 0 ? list.begin() : std::lower_bound(list.begin(), list.end(), first);
      const auto end = last == sums.size() ? list.end() : std::lower_bound(begin, list.end(), last);
      lists.add_to(sums, {begin, end}, amounts[k]);
    }
  }

  /// Counts the work of spreading the amounts.
  void spend(const incidence& lists, std::span<const double> amounts) const {
    std::size_t steps = 4 * amounts.size();
    for (const index_t k : indices(amounts.size())) steps += amounts[k] != 0 ? lists[k].size() : 0;
    limits_.spend(steps);
  }

  void add_to_items(std::span<double> sums, std::span<const double> amounts) const {
    share(item_ranges_, [&](index_t first, index_t last) {
      spread(matrix_.items_of, amounts, sums, first, last);
    });
    spend(matrix_.items_of, amounts);
  }

  void add_to_elements(std::span<double> sums, std::span<const double> amounts) const {
    share(element_ranges_, [&](index_t first, index_t last) {
      spread(matrix_.elements_of, amounts, sums, first, last);
    });
    spend(matrix_.elements_of, amounts);
  }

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
    add_to_elements(load, weight);
    add_to_elements(covered, fraction_.now);
    weight.resize(load.size());
    for (const index_t e : indices(load.size())) {
      const double m = multiplier_.now[e];
      const double lack = m < goal_.gain[e] ? std::max(1 - covered[e], 0.0) : 0;
      weight[e] = m + rising_element_weight * lack * goal_.gain[e];
      element_step_[e] = dual_share * (weight[e] + least_weight_of(e)) /
                         (load[e] + mean_fraction_ * all_shares_[e]);
    }
    load = least_load_;
    add_to_items(load, weight);
    // The price weighs half its value, but its weight falls only slowly, as it may touch 0.
    if (price > 0) price_weight_ = std::max(price, price_weight_) / 2;
    for (const index_t i : indices(cost_.size()))
      item_step_[i] /= dual_share * (load[i] + price_weight_ * cost_[i]);
    price_step_ =
        price_load > 0 && !goal_.has_unit_price ? dual_share * price_weight_ / price_load : 0;
  }

  void step() {
    const double pull = 1 / (since_restart_ + 2);
    const double price = price_.now[0];
    for (std::size_t i = 0; i < cost_.size(); ++i)
      fraction_.next[i] =
          within(fraction_.now[i] + item_step_[i] * (earnings_.now[i] - price * cost_[i]), 1);
    for (std::size_t i = 0; i < cost_.size(); ++i)
      ahead_[i] = 2 * fraction_.next[i] - fraction_.now[i];
    double spent = 0;
    for (std::size_t i = 0; i < cost_.size(); ++i) spent += ahead_[i] * cost_[i];
    price_.next[0] =
        std::max(0.0, price + price_step_ * (spent - static_cast<double>(goal_.budget)));
    price_.advance(0, 1, pull);

    share(element_ranges_, [&](index_t first, index_t last) {
      std::fill(covered_.begin() + first, covered_.begin() + last, 0.0);
      spread(matrix_.elements_of, ahead_, covered_, first, last);
      for (std::size_t e = first; e < last; ++e)
        multiplier_.next[e] =
            within(multiplier_.now[e] + element_step_[e] * (1 - covered_[e]), goal_.gain[e]);
      for (std::size_t e = first; e < last; ++e)
        change_[e] = multiplier_.next[e] - multiplier_.now[e];
      multiplier_.advance(first, last, pull);
    });
    // The earnings follow the multipliers, so only the changes are passed on.
    share(item_ranges_, [&](index_t first, index_t last) {
      std::copy(earnings_.now.begin() + first, earnings_.now.begin() + last,
                earnings_.next.begin() + first);
      spread(matrix_.items_of, change_, earnings_.next, first, last);
      earnings_.advance(first, last, pull);
      fraction_.advance(first, last, pull);
    });
    spend(matrix_.elements_of, ahead_);
    spend(matrix_.items_of, change_);
    ++since_restart_;
    ++steps_;
    if (since_restart_ >= std::max(shortest_run, run_share * steps_)) restart();
  }

  void restart() {
    for (variables* one : {&fraction_, &earnings_, &multiplier_, &price_}) one->set(one->next);
    since_restart_ = 0;
    set_step_sizes();
  }

  void update_bound() {
    matrix_.fraction = fraction_.next;
    matrix_.multiplier = multiplier_.next;
    trial_.price = bound_.price;
    trial_.pay(matrix_, goal_, matrix_.multiplier);
    trial_.solve_knapsack(matrix_, goal_);
    if (trial_.value < bound_.value) std::swap(trial_, bound_);
    spend(matrix_.items_of, matrix_.multiplier);
  }

  coverage_matrix& matrix_;
  const coverage_goal& goal_;
  watchdog& limits_;
  variables fraction_, earnings_, multiplier_, price_;
  std::vector<double> cost_, least_load_, item_step_, ahead_;
  std::vector<double> element_step_, covered_, change_;
  std::vector<double> all_shares_;  ///< Of each element's items.
  unsigned parts_;
  std::vector<index_t> item_ranges_, element_ranges_;
  double price_step_ = 0;
  double price_weight_ = 0;
  double mean_fraction_ = 0;  ///< Of the items, if the budget is spent. It is their least weight.
  double since_restart_ = 0;
  double steps_ = 0;
  coverage_bound bound_, trial_;
};

}  // namespace scanpd::detail
