#pragma once

#include <algorithm>
#include <cstddef>
#include <span>
#include <vector>

#include <scanpd/detail/watchdog.hpp>
#include <scanpd/diversity/detail/solvers/coverage/coverage_matrix.hpp>

namespace scanpd::detail {

/// The marginal gains of a matrix's items, for `greedy_set` and for annealing. They are running
/// sums, and not exact.
class matrix_gains {
 public:
  using value_type = double;
  static constexpr bool is_lazy = true;
  static constexpr bool is_linear = true;

  /// The sums are taken to have had this many additions, which decides what counts as no gain.
  static constexpr rounding<double> sums{.exact = false, .depth = 200};

  matrix_gains(const coverage_matrix& matrix, std::span<const double> gain)
      : matrix_(matrix), gain_(gain), covered_(matrix.elements()) {}

  [[nodiscard]] double diversity() const { return diversity_; }
  [[nodiscard]] std::size_t steps() const { return steps_; }

  /// The sum of the chosen items' shares.
  [[nodiscard]] double covered(index_t element) const { return covered_[element]; }
  const std::vector<double>& all_gains(watchdog& /*limits*/) { return gain_bounds(); }
  void add(index_t i) { change(i, 1); }
  void remove(index_t i) { change(i, -1); }

  double gain(index_t i) {
    if (!all_.empty()) return all_[i] > sums.margin(diversity_) ? all_[i] : 0;
    double sum = matrix_.profit[i];
    matrix_.elements_of.for_each(
        i, [&](index_t e, double share) { sum += gain_[e] * std::min(share, lack_of(e)); });
    return sum;
  }

  /// All gains are kept up to date only from the first call on. By then most elements are usually
  /// covered, and never need to be passed on to their items.
  const std::vector<double>& gain_bounds() {
    steps_ += std::size_t{8} * matrix_.items();
    if (!all_.empty()) return all_;
    all_ = matrix_.profit;
    for (const index_t e : indices(covered_.size())) {
      if (covered_[e] < 1) pass_on(e, 0);
    }
    return all_;
  }

 private:
  [[nodiscard]] double lack_of(index_t e) const { return std::max(1 - covered_[e], 0.0); }

  SCANPD_DETAIL_SHARED void change(index_t i, double sign) {
    diversity_ += sign * matrix_.profit[i];
    matrix_.elements_of.for_each(i, [&](index_t e, double share) {
      const double lack = lack_of(e);
      covered_[e] += sign * share;
      if (lack_of(e) == lack) return;
      diversity_ += gain_[e] * (lack - lack_of(e));
      if (!all_.empty()) pass_on(e, lack);
    });
    steps_ += matrix_.elements_of[i].size();
  }

  /// Tells the items of an element that it no longer lacks `before`.
  SCANPD_DETAIL_SHARED void pass_on(index_t e, double before) {
    const double gain = gain_[e];
    const double lack = lack_of(e);
    // A wide range lacks more than any one share for most of the time, and no gain changes then.
    if (matrix_.has_shares() && std::min(lack, before) >= matrix_.largest_share[e]) return;
    steps_ += matrix_.items_of[e].size();
    if (!matrix_.has_shares()) return matrix_.items_of.add_to(all_, e, gain * (lack - before));
    matrix_.items_of.for_each(e, [&](index_t i, double share) {
      all_[i] += gain * (std::min(share, lack) - std::min(share, before));
    });
  }

  const coverage_matrix& matrix_;
  std::span<const double> gain_;
  std::vector<double> covered_;
  std::vector<double> all_;
  double diversity_ = 0;
  std::size_t steps_ = 0;
};

}  // namespace scanpd::detail
