#pragma once

// Multipliers for sites under a measure that is not coverage.
//
// The elements are then the taxa. A set pays the multiplier of each taxon that it keeps, and each
// of its sites earns those of all the taxa that it holds, so no set loses. The best taxa at these
// prices and the best sites can then be chosen apart.
//
// The best taxa come from an oracle and not from a linear program, so the primal-dual steps do not
// apply. The volume algorithm (Barahona and Anbil, IBM Research Report RC 21103, 1998) takes their
// place: subgradient steps along a running mean. Each step gives a valid bound by itself.

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <utility>
#include <vector>

#include <scanpd/diversity/detail/solvers/coverage/coverage_relaxation.hpp>
#include <scanpd/diversity/detail/solvers/coverage/priced_taxa.hpp>

namespace scanpd::detail {

/// The `Oracle` is called like `priced_taxa`.
template <class Oracle>
class subgradient final : public coverage_relaxation {
 public:
  /// It starts from the matrix's multipliers, and leaves there those of the least bound, and how
  /// often it chose each item lately. `prices` are for the taxa that are no elements.
  subgradient(coverage_matrix& matrix, const coverage_goal& goal, const Oracle& oracle,
              std::vector<double> prices, watchdog& limits)
      : matrix_(matrix),
        goal_(goal),
        oracle_(oracle),
        limits_(limits),
        prices_(std::move(prices)),
        tried_(matrix.multiplier),
        lack_(matrix.elements()),
        mean_lack_(matrix.elements()) {}

  [[nodiscard]] const coverage_bound& bound() const override { return bound_; }

  /// Takes one round of steps towards the `cutoff`.
  void run(double cutoff) override {
    const double before = bound_.value;
    for (int i = 0; i < steps_per_round; ++i) step(cutoff);
    last_fall_ = before - bound_.value;
    limits_.spend(steps_per_round *
                  (matrix_.entries() + std::size_t{8} * (matrix_.items() + matrix_.elements())));
  }

  /// About how much further the bound can fall: many times what the last round gained.
  [[nodiscard]] double room_to_fall() const override { return rounds_ahead * last_fall_; }

 private:
  static constexpr int steps_per_round = 16;
  static constexpr double rounds_ahead = 16;    ///< The bound may go on falling for about so many.
  static constexpr double least_weight = 0.05;  ///< Of a step in the running mean.

  /// The pace rises after a step that could have gone further, and falls after several failures.
  static constexpr double first_pace = 0.5;
  static constexpr double speed_up = 1.1;
  static constexpr double highest_pace = 2;
  static constexpr double slow_down = 0.66;
  static constexpr int patience = 4;

  void step(double cutoff) {
    if (steps_ > 0) move(cutoff);
    trial_.pay(matrix_, goal_, tried_);
    for (const index_t e : indices(tried_.size())) prices_[matrix_.element_vertex[e]] = tried_[e];
    std::vector<bool> is_used(prices_.size());
    trial_.kept = oracle_(prices_, is_used, limits_);
    for (const index_t e : indices(tried_.size()))
      lack_[e] = is_used[matrix_.element_vertex[e]] ? 1 : 0;
    trial_.solve_knapsack(matrix_, goal_);
    const double weight = std::max(least_weight, 1 / static_cast<double>(++steps_));
    choose_items(weight);
    double agreement = 0;
    for (const index_t e : indices(matrix_.elements())) {
      mean_lack_[e] += weight * (lack_[e] - mean_lack_[e]);
      agreement += (tried_[e] - matrix_.multiplier[e]) * lack_[e];
    }

    if (trial_.value < bound_.value) {
      bound_ = trial_;
      matrix_.multiplier = tried_;
      failures_ = 0;
      if (agreement >= 0) pace_ = std::min(speed_up * pace_, highest_pace);
    } else if (++failures_ % patience == 0) {
      pace_ *= slow_down;
    }
  }

  /// Raises the multipliers of the taxa that the oracle uses and the chosen sites lack. The step
  /// aims a little below the cutoff, which keeps it from fading as the bound comes near.
  void move(double cutoff) {
    constexpr double overshoot = 0.2;         // Of the distance to the cutoff.
    constexpr double least_overshoot = 1e-5;  // Of the cutoff.
    const double above = std::max(bound_.value - cutoff, 0.0);
    const double to_fall = above + std::max(overshoot * above, least_overshoot * std::abs(cutoff));
    double norm = 0;
    for (const index_t e : indices(tried_.size())) {
      const double lack = mean_lack_[e];
      const bool can_move =
          lack > 0 ? matrix_.multiplier[e] < goal_.gain[e] : matrix_.multiplier[e] > 0;
      tried_[e] = can_move ? lack * std::sqrt(goal_.gain[e]) : 0;
      norm += tried_[e] * lack;
    }
    const double length = norm > 0 ? pace_ * to_fall / norm : 0;
    for (const index_t e : indices(tried_.size()))
      tried_[e] = within(matrix_.multiplier[e] + length * tried_[e], goal_.gain[e]);
  }

  /// Takes the knapsack's solution, in which the items at the price share what is left.
  void choose_items(double weight) {
    constexpr double tolerance = 1e-12;  // Relative to an item's price, for being at the price.
    const auto side_of = [&](index_t i) {
      const double margin = tolerance * trial_.price * static_cast<double>(matrix_.cost[i]);
      const double reduced_cost = trial_.reduced_cost(matrix_, i);
      return reduced_cost > margin ? 1 : (reduced_cost > -margin ? 0 : -1);
    };
    auto left = static_cast<double>(goal_.budget);
    double tied = 0;
    for (const index_t i : indices(matrix_.items())) {
      if (side_of(i) > 0) left -= static_cast<double>(matrix_.cost[i]);
      if (side_of(i) == 0) tied += static_cast<double>(matrix_.cost[i]);
    }
    for (const index_t i : indices(matrix_.items())) {
      matrix_.fraction[i] *= 1 - weight;
      if (side_of(i) < 0) continue;
      const double part = side_of(i) > 0 ? 1 : within(left / tied, 1);
      matrix_.fraction[i] += weight * part;
      for (const index_t e : matrix_.elements_of[i]) lack_[e] -= part;
    }
  }

  coverage_matrix& matrix_;
  const coverage_goal& goal_;
  const Oracle& oracle_;
  watchdog& limits_;
  std::vector<double> prices_;  ///< By vertex.
  std::vector<double> tried_;
  std::vector<double> lack_;  ///< Of each element: its use, less the chosen items that cover it.
  std::vector<double> mean_lack_;
  coverage_bound bound_, trial_;
  double pace_ = first_pace;
  double last_fall_ = 0;
  std::size_t steps_ = 0;
  int failures_ = 0;
};

}  // namespace scanpd::detail
