#pragma once

// The linear program for sites: first-order steps, and the simplex method as their exact finish.
//
// Sites overlap much, so dual ascent is a poor start and a pivot is slow. The first-order steps get
// near the optimum in a few rounds, which decides most search nodes. Where it does not, as among
// near ties, the pivots go on from there. A small node takes pivots at once, from its parent's
// basis.

#include <optional>

#include <scanpd/diversity/detail/solvers/coverage/coverage_relaxation.hpp>
#include <scanpd/diversity/detail/solvers/coverage/dual_simplex.hpp>
#include <scanpd/diversity/detail/solvers/coverage/primal_dual.hpp>

namespace scanpd::detail {

/// It is a template so that only a call on sites compiles it, and with it the `Steps`.
template <class Steps = primal_dual>
class site_relaxation final : public coverage_relaxation {
 public:
  /// The `price` is the parent's, or 0 at the root.
  site_relaxation(coverage_matrix& matrix, const coverage_goal& goal, double price, context& call)
      : matrix_(matrix), goal_(goal), call_(call) {
    constexpr double entries_to_double = 1e6;  // Pivots slow down faster than steps do.
    rounds_left_ = call.tuning.rounds_before_pivots *
                   (1 + static_cast<double>(matrix.entries()) / entries_to_double);
    if (price > 0 && matrix.entries() < call.tuning.few_entries) {
      exact_.emplace(matrix, goal, price, call);
    } else {
      steps_.emplace(matrix, goal, price, call);
    }
  }

  [[nodiscard]] const coverage_bound& bound() const override {
    const bool is_exact = !steps_ || (exact_ && exact_->bound().value < steps_->bound().value);
    return is_exact ? exact_->bound() : steps_->bound();
  }

  void run(double cutoff) override {
    if (!exact_ && rounds_left_ < 1) exact_.emplace(matrix_, goal_, bound().price, call_);
    if (exact_) return exact_->run(cutoff);
    steps_->run();
    --rounds_left_;
  }

  [[nodiscard]] double room_to_fall() const override {
    return exact_ ? exact_->room_to_fall() : steps_->room_to_fall();
  }

 private:
  coverage_matrix& matrix_;
  const coverage_goal& goal_;
  context& call_;
  std::optional<Steps> steps_;
  std::optional<dual_simplex> exact_;
  double rounds_left_;
};

}  // namespace scanpd::detail
