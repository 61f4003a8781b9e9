#pragma once

// The variables and the basis of the simplex method for coverage. See dual_simplex.hpp.
//
// The *rows* are the elements and the budget. Each has a multiplier, which for the budget is the
// price, and a *slack*: how much it is covered beyond 1, or what is left of the budget. Each item
// has a fraction and a reduced cost. Rows and items are numbered together, the rows first.
//
// The *basis* is some *basic* items, whose reduced costs are held at 0, and as many *tight* rows,
// whose slacks are. It is as large as the solution is intricate, and not as large as the matrix.

#include <cmath>
#include <cstddef>
#include <limits>
#include <utility>
#include <vector>

#include <scanpd/detail/plain_vector.hpp>
#include <scanpd/detail/watchdog.hpp>
#include <scanpd/diversity/detail/solvers/coverage/basis_inverse.hpp>
#include <scanpd/diversity/detail/solvers/coverage/coverage_matrix.hpp>

namespace scanpd::detail {

class simplex_basis {
 public:
  /// Fractions, slacks and directions are all of the order of 1, and less than this counts as 0.
  static constexpr double tolerance = 1e-9;

  /// A row or an item.
  struct variable {
    double primal = 0;      ///< A row's slack, or an item's fraction.
    double dual = 0;        ///< A row's multiplier, or an item's reduced cost.
    bool is_basic = false;  ///< For a row: it is tight.
    bool is_queued = false;
  };

  index_t budget_row;
  plain_vector<variable> variables;

  /// The budget's row counts in this, the mean cost, so that its entries are of the order of 1 too.
  double unit = std::numeric_limits<double>::min();

  /// The directions of the pivot that is under way. The earnings follow the multipliers.
  sparse_vector fractions, multipliers, earnings;

  SCANPD_DETAIL_COLD simplex_basis(const coverage_matrix& matrix, const watchdog& limits)
      : budget_row(matrix.elements()),
        variables(std::size_t{matrix.elements()} + 1 + matrix.items()),
        fractions(variables.size()),
        multipliers(variables.size()),
        earnings(variables.size()),
        matrix_(matrix),
        limits_(limits) {
    for (const cost_type cost : matrix.cost) unit += static_cast<double>(cost) / matrix.items();
  }

  [[nodiscard]] bool is_item(index_t k) const { return k > budget_row; }
  [[nodiscard]] index_t item_at(index_t k) const { return k - budget_row - 1; }
  [[nodiscard]] index_range rows() const { return {0, budget_row + 1}; }
  [[nodiscard]] index_range items() const { return {budget_row + 1, count_of(variables)}; }
  [[nodiscard]] std::size_t steps() const { return steps_ + inverse_.steps(); }

  /// Whether products with the inverse have taken so long that a fresh one pays.
  [[nodiscard]] bool is_stale() const { return inverse_.steps() > stale_step_; }

  /// Calls `visit(item, entry)` along a row, or `visit(row, entry)` along an item's column.
  template <class Visit>
  void for_each_entry(index_t k, Visit visit) {
    if (k == budget_row) {
      for (const index_t item : items()) visit(item, budget_entry(item));
      steps_ += matrix_.items();
      return;
    }
    const incidence& lists = is_item(k) ? matrix_.elements_of : matrix_.items_of;
    const index_t list = is_item(k) ? item_at(k) : k;
    const index_t offset = is_item(k) ? 0 : budget_row + 1;
    lists.for_each(list, [&](index_t other, double share) { visit(offset + other, share); });
    if (is_item(k)) visit(budget_row, budget_entry(k));
    steps_ += lists[list].size();
  }

  /// Asks that the next `solve` change a basic item's reduced cost, or a tight row's slack.
  void ask(index_t k, double change) {
    if (variables[k].is_basic) inverse_.load(k, change);
  }

  /// Asks that it make up for a `change` of an item's fraction or of a row's multiplier.
  SCANPD_DETAIL_SHARED void make_up_for(index_t k, double change) {
    for_each_entry(k, [&](index_t other, double entry) { ask(other, -change * entry); });
  }

  /// How the tight rows' multipliers, or else the basic items' fractions, must move for what was
  /// asked. Moves of no more than `least` are taken to be rounding.
  SCANPD_DETAIL_SHARED void solve(sparse_vector& moves, double least = tolerance / 100) {
    moves.clear();
    inverse_.add_product(moves);
    moves.keep_only([&](index_t k) { return variables[k].is_basic && std::abs(moves[k]) > least; });
  }

  /// Sets `multipliers` and `earnings` to the direction that raises a row's multiplier, or lowers a
  /// basic item's reduced cost, and keeps the reduced costs of the other basic items.
  SCANPD_DETAIL_SHARED void find_dual_direction(index_t k) {
    find_direction(k, multipliers);
    earnings.clear();
    for (const index_t row : multipliers.support()) {
      const double rate = multipliers[row];
      for_each_entry(row, [&](index_t item, double entry) { earnings.add(item, rate * entry); });
    }
  }

  /// Each of the two enters the basis or leaves it. `freed` is that of the last dual direction.
  /// Sets `fractions` to a direction that keeps the other tight rows so, and returns the rate at
  /// which that changes the slack or the fraction of `freed`.
  SCANPD_DETAIL_SHARED double exchange(index_t freed, index_t blocking) {
    const double pivot = is_item(blocking) ? earnings[blocking] : multipliers[blocking];
    find_direction(blocking, fractions);
    inverse_.add_term(fractions, multipliers, pivot);
    limits_.check_memory(inverse_.bytes());
    for (const index_t k : {freed, blocking}) variables[k].is_basic = !variables[k].is_basic;
    return pivot;
  }

  /// Builds the inverse afresh, row by row. Whatever finds no partner leaves the basis.
  SCANPD_DETAIL_SHARED void rebuild_inverse() {
    constexpr double least_pivot = 100 * tolerance;
    constexpr double tie_break = 1e-3;  // Of equal pivots, that of the largest fraction is best.
    // The inverse is stale once its products have taken as long as so many rebuilds.
    constexpr std::size_t rebuilds_until_stale = 2;
    const std::size_t before = steps();
    std::vector<bool> was_basic(variables.size());
    for (const index_t k : indices(variables.size()))
      was_basic[k] = std::exchange(variables[k].is_basic, false);
    inverse_.clear(variables.size());
    for (const index_t row : rows()) {
      if (!was_basic[row]) continue;
      find_dual_direction(row);
      std::pair<double, index_t> best{least_pivot, none};
      for (const index_t k : earnings.support()) {
        const double merit =
            std::abs(earnings[k]) * (1 + tie_break * within(variables[k].primal, 1));
        if (was_basic[k] && !variables[k].is_basic && merit > best.first) best = {merit, k};
      }
      if (best.second != none) exchange(row, best.second);
    }
    stale_step_ = inverse_.steps() + rebuilds_until_stale * (steps() - before + matrix_.entries());
  }

 private:
  [[nodiscard]] double budget_entry(index_t k) const {
    return -static_cast<double>(matrix_.cost[item_at(k)]) / unit;
  }

  /// How the basis must move as a variable enters it, or leaves it.
  void find_direction(index_t k, sparse_vector& direction) {
    const bool leaves = variables[k].is_basic;
    if (leaves) {
      ask(k, -1);
    } else {
      make_up_for(k, 1);
    }
    solve(direction);
    if (!leaves) direction.add(k, 1);
  }

  const coverage_matrix& matrix_;
  const watchdog& limits_;
  basis_inverse inverse_;
  std::size_t steps_ = 0;
  std::size_t stale_step_ = 0;
};

}  // namespace scanpd::detail
