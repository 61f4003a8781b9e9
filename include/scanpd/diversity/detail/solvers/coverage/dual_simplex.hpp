#pragma once

// The linear program of coverage, solved exactly by a bounded dual simplex method.
//
// On a dated phylogeny at equal costs, very many sets differ by a billionth of their diversity.
// First-order steps cannot tell those apart, and branching on them does not end. A pivot can.
//
// In the words of simplex_basis.hpp, a solution is optimal if
//
//     1. each item with a positive reduced cost is taken, and none with a negative one,
//     2. each row with a positive slack pays nothing, and each with a negative one its whole gain,
//     3. each fraction is from 0 to 1.
//
// The first rule always holds. A pivot takes a row that breaks the second or a basic item that
// breaks the third, and moves the multipliers to mend that, for as long as the bound falls. Items
// whose reduced costs change sign on the way are flipped between 0 and 1.
//
// A row that is not tight may have any multiplier, so the method can start from any. No proof
// depends on it, since the bound is computed afresh from the multipliers.

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <limits>
#include <utility>
#include <vector>

#include <scanpd/detail/plain_vector.hpp>
#include <scanpd/detail/random.hpp>
#include <scanpd/detail/searching.hpp>
#include <scanpd/diversity/detail/core/context.hpp>
#include <scanpd/diversity/detail/core/sort_key.hpp>
#include <scanpd/diversity/detail/solvers/coverage/coverage_relaxation.hpp>
#include <scanpd/diversity/detail/solvers/coverage/dual_ascent.hpp>
#include <scanpd/diversity/detail/solvers/coverage/simplex_basis.hpp>

namespace scanpd::detail {

class dual_simplex final : public coverage_relaxation, private simplex_basis {
 public:
  /// If there are no multipliers yet, it starts from dual ascent.
  dual_simplex(coverage_matrix& matrix, const coverage_goal& goal, double price, context& call)
      : simplex_basis(matrix, call.limits), matrix_(matrix), goal_(goal), limits_(call.limits) {
    if (goal.has_unit_price) price = 1;
    if (all_of(matrix.multiplier, [](double m) { return m == 0; }))
      price = ascend(price, matrix, goal, call);
    for (const index_t e : indices(matrix.elements())) {
      const double paid = within(matrix.multiplier[e], goal.gain[e]);
      variables[e] = {.dual = paid, .is_basic = 0 < paid && paid < goal.gain[e]};
      largest_gain_ = std::max(largest_gain_, goal.gain[e]);
    }
    variables[budget_row].dual = price * unit;
    recompute_reduced_costs();
    for (const index_t k : items()) {
      variables[k].primal = matrix.fraction[item_at(k)];
      variables[k].is_basic = is_at_price(k);
    }
    rebuild_inverse();
    recompute_values();
    keep_bound();
    if (call.tuning.perturbs_at_once) perturb();
  }

  [[nodiscard]] const coverage_bound& bound() const override { return bound_; }

  /// Pivots for one round. The rounds grow, so that computing the bound takes little of the time.
  void run(double /*cutoff*/) override {
    const std::size_t shortest = passes_per_round * (matrix_.entries() + variables.size());
    const std::size_t last_step = work() + std::max(work() / 2, shortest);
    bool is_fresh = true;
    while (!is_finished_ && work() < last_step) {
      const bool has_pivoted = pivot();
      // Rounding adds up, so a solution counts as final only once its values are recomputed.
      is_finished_ = !has_pivoted && is_fresh && shifts_.empty();
      if (!has_pivoted && !shifts_.empty()) take_back_shifts();
      is_fresh = !has_pivoted || is_stale();
      if (is_stale()) rebuild_inverse();
      if (is_fresh && !is_finished_) recompute_values();
      limits_.spend(slowness * (work() - reported_));
      reported_ = work();
    }
    if (!is_fresh) recompute_values();
    keep_bound();
    const double objective = current_.lagrangian_value(matrix_, current_.price) +
                             current_.price * static_cast<double>(goal_.budget);
    idle_rounds_ = objective < least_objective_ ? 0 : idle_rounds_ + 1;
    least_objective_ = std::min(least_objective_, objective);
    if (idle_rounds_ > 0 && shifts_.empty() && !is_finished_) perturb();
  }

  /// It is 0 once the solution is optimal or several rounds in a row have not lowered the bound,
  /// and infinite until then.
  [[nodiscard]] double room_to_fall() const override {
    return is_finished_ || idle_rounds_ >= most_idle_rounds ? 0 : endless;
  }

 private:
  static constexpr double endless = std::numeric_limits<double>::infinity();
  static constexpr int most_idle_rounds = 5;

  /// A round takes at least so many passes over the matrix. A bound takes about two.
  static constexpr std::size_t passes_per_round = 16;

  /// A sparse step takes as long as so many plain ones.
  static constexpr std::size_t slowness = 3;

  /// How far the multipliers move, and the variable that stops them.
  struct dual_step {
    double length = endless;
    index_t blocking = none;
  };

  [[nodiscard]] std::size_t work() const { return steps() + work_; }

  /// The most that a row's multiplier can be.
  [[nodiscard]] double limit_of(index_t row) const {
    return row == budget_row ? endless : goal_.gain[row];
  }

  /// Whether an item's reduced cost is 0 up to rounding. The tolerance is only a part of the worst
  /// possible error, since real errors are far smaller.
  [[nodiscard]] bool is_at_price(index_t k) const {
    constexpr std::size_t additions_per_error = 16;
    const std::size_t depth = matrix_.elements_of[item_at(k)].size() / additions_per_error;
    return std::abs(variables[k].dual) <=
           rounding<double>{false, depth}.noise(current_.earnings[item_at(k)]);
  }

  /// How far a variable is from its rule. The sign is that of the change which mends it.
  [[nodiscard]] double violation(index_t k) const {
    const variable& one = variables[k];
    if (is_item(k)) return within(one.primal, 1) - one.primal;
    if (one.is_basic || (k == budget_row && goal_.has_unit_price)) return 0;
    const bool can_move = one.primal < 0 ? one.dual < limit_of(k) : one.dual > 0;
    return can_move ? -one.primal : 0;
  }

  void queue_if_violated(index_t k) {
    if (variables[k].is_queued || std::abs(violation(k)) <= tolerance) return;
    variables[k].is_queued = true;
    queue_.push_back(k);
  }

  /// Each element's violation is weighed by its gain, which is faster here than steepest edge.
  /// Items come first, and the budget last, since a change of the price touches every item.
  index_t most_violated() {
    std::pair<double, index_t> worst{-1, none};
    work_ += 2 * queue_.size();
    erase_where(queue_, [&](index_t k) {
      const double amount = std::abs(violation(k));
      variables[k].is_queued = amount > tolerance;
      const double weight = k < budget_row ? goal_.gain[k] : (is_item(k) ? largest_gain_ : 0);
      if (variables[k].is_queued && amount * weight > worst.first) worst = {amount * weight, k};
      return !variables[k].is_queued;
    });
    return worst.second;
  }

  SCANPD_DETAIL_SHARED void move_item(index_t k, double change) {
    variables[k].primal += change;
    queue_if_violated(k);
    for_each_entry(k, [&](index_t row, double entry) {
      variables[row].primal += change * entry;
      queue_if_violated(row);
    });
  }

  void move_fractions(double length) {
    for (const index_t k : fractions.support()) move_item(k, length * fractions[k]);
  }

  /// The ratio test. The bound falls at the rate `slope` at first, and each item that is flipped
  /// takes some of that away. It leaves the items to flip in `flips_`.
  dual_step longest_step(index_t freed, double sign, double slope) {
    dual_step step;
    for (const index_t row : multipliers.support()) {
      const double rate = sign * multipliers[row];
      const double paid = variables[row].dual;
      const double length = (rate > 0 ? limit_of(row) - paid : paid) / std::abs(rate);
      if (length < step.length || (length == step.length && row == freed)) step = {length, row};
    }
    flips_.clear();
    for (const index_t k : earnings.support()) {
      const variable& item = variables[k];
      const double side = item.primal > 0 ? -1 : 1;
      const double rate = side * sign * earnings[k];
      if (item.is_basic || rate < tolerance) continue;
      const double length = std::max(-side * item.dual, 0.0) / rate;
      if (length > step.length) continue;
      // An item that takes the whole slope ends the step, so no later one needs sorting.
      if (rate >= slope - tolerance) step = {length, k};
      flips_.push_back({length, -rate, k});
    }
    erase_where(flips_, [&](const sort_key& flip) { return flip.first > step.length; });
    sort_by_key(flips_);
    work_ += 3 * earnings.support().size() + 8 * flips_.size();
    for (const index_t n : indices(flips_.size())) {
      slope += flips_[n].second;
      if (slope > tolerance) continue;
      step = {flips_[n].first, flips_[n].index};
      flips_.resize(n);
      break;
    }
    return step;
  }

  /// The *freed* variable is the one whose rule is mended, and the *blocking* one ends the step. An
  /// item that is freed leaves the basis, and a row becomes tight. For the blocking one it is the
  /// reverse. Returns false if there is nothing to mend, or no way to mend it.
  bool pivot() {
    const index_t freed = most_violated();
    if (freed == none) return false;
    const double sign = violation(freed) > 0 ? 1 : -1;
    find_dual_direction(freed);
    const auto [length, blocking] = longest_step(freed, sign, std::abs(violation(freed)));
    if (!(length < endless)) return false;

    for (const index_t row : multipliers.support()) {
      double& paid = variables[row].dual;
      paid = within(paid + sign * length * multipliers[row], limit_of(row));
      if (row == blocking) paid = sign * multipliers[row] > 0 ? limit_of(row) : 0;
    }
    for (const index_t k : earnings.support()) variables[k].dual += sign * length * earnings[k];
    for (const sort_key& flip : flips_) {
      const double change = 1 - 2 * variables[flip.index].primal;
      move_item(flip.index, change);
      make_up_for(flip.index, change);
    }
    solve(fractions);
    move_fractions(1);
    if (blocking == freed) return true;  // The row's own multiplier has reached its limit.

    const double final_value = is_item(freed) && sign < 0 ? 1 : 0;
    const double distance = final_value - variables[freed].primal;
    move_fractions(distance / exchange(freed, blocking));
    variables[freed].primal = final_value;
    queue_if_violated(blocking);
    return true;
  }

  /// Among exact ties, pivots can wander without lowering the bound. Small random shifts of the
  /// reduced costs end the ties, and are taken back once the solution is optimal with them.
  SCANPD_DETAIL_COLD void perturb() {
    constexpr double smallness = 1e-8;
    random_source random(work());
    for (const index_t k : items()) {
      const double side = variables[k].primal > 0 ? 1 : -1;
      const double size = smallness * largest_gain_ * (1 + random.fraction());
      shifts_.push_back(variables[k].is_basic ? 0 : side * size);
      variables[k].dual += shifts_.back();
    }
  }

  /// The multipliers move to fit the true reduced costs. If one meets its limit on the way, some
  /// items stay off their price, and those must leave the basis.
  SCANPD_DETAIL_COLD void take_back_shifts() {
    shifts_.clear();
    recompute_values();
    for (const index_t k : items()) variables[k].is_basic = variables[k].is_basic && is_at_price(k);
    rebuild_inverse();
  }

  SCANPD_DETAIL_SHARED void recompute_reduced_costs() {
    for (const index_t e : indices(matrix_.elements())) matrix_.multiplier[e] = variables[e].dual;
    current_.pay(matrix_, goal_, matrix_.multiplier);
    current_.price = variables[budget_row].dual / unit;
    for (const index_t k : items())
      variables[k].dual =
          current_.reduced_cost(matrix_, item_at(k)) + (shifts_.empty() ? 0 : shifts_[item_at(k)]);
    work_ += matrix_.entries() / 4 + variables.size();
  }

  /// Computes all values afresh, and corrects those of the basis for what rounding has added up.
  SCANPD_DETAIL_SHARED void recompute_values() {
    recompute_reduced_costs();
    for (const index_t k : items()) ask(k, -variables[k].dual);
    solve(multipliers, 0);
    for (const index_t row : multipliers.support())
      variables[row].dual = within(variables[row].dual + multipliers[row], limit_of(row));
    recompute_reduced_costs();

    for (const index_t row : rows()) variables[row].primal = -1;
    variables[budget_row].primal = static_cast<double>(goal_.budget) / unit;
    for (const index_t k : items()) {
      const double fraction = std::exchange(variables[k].primal, 0);
      const bool is_taken = is_at_price(k) ? fraction > 0.5 : variables[k].dual > 0;
      if (variables[k].is_basic || is_taken) move_item(k, variables[k].is_basic ? fraction : 1);
    }
    for (const index_t row : rows()) {
      ask(row, -variables[row].primal);
      queue_if_violated(row);
    }
    solve(fractions, 0);
    move_fractions(1);
  }

  /// Keeps the bound of the current multipliers if it is the lowest so far. The values must just
  /// have been computed afresh.
  void keep_bound() {
    for (const index_t k : items()) matrix_.fraction[item_at(k)] = within(variables[k].primal, 1);
    coverage_bound found = current_;
    found.solve_knapsack(matrix_, goal_);
    if (found.value <= bound_.value) bound_ = std::move(found);
  }

  coverage_matrix& matrix_;
  const coverage_goal& goal_;
  watchdog& limits_;
  double largest_gain_ = 0;
  std::vector<double> shifts_;  ///< Of the items' reduced costs, or empty.
  plain_vector<sort_key> flips_;
  std::vector<index_t> queue_;  ///< It holds every variable that breaks its rule.
  coverage_bound bound_, current_;
  bool is_finished_ = false;          ///< It is optimal, or rounding has left no pivot to take.
  double least_objective_ = endless;  ///< The bound at the method's own price.
  int idle_rounds_ = 0;
  std::size_t work_ = 0;      ///< The steps that the basis has not counted.
  std::size_t reported_ = 0;  ///< The work that the limits have been told of.
};

}  // namespace scanpd::detail
