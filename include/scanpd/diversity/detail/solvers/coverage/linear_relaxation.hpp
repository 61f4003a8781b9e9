#pragma once

// The linear program of coverage, by first-order steps and pivots in turn.
//
// Pivots are exact, and on a phylogeny or from a parent node's solution they are few. But where
// items overlap much or at random, each is slow, and a very large matrix needs many. First-order
// steps then get near the optimum in a few rounds, but cannot decide near ties. So the likelier
// method gets a head start. If that does not settle the node, the other starts from its
// multipliers, and both get equal work from then on.

#include <algorithm>
#include <memory>

#include <scanpd/detail/make_as.hpp>
#include <scanpd/diversity/detail/solvers/coverage/coverage_relaxation.hpp>
#include <scanpd/diversity/detail/solvers/coverage/dual_simplex.hpp>
#include <scanpd/diversity/detail/solvers/coverage/primal_dual.hpp>

namespace scanpd::detail {

class linear_relaxation final : public coverage_relaxation {
 public:
  /// The `price` is the parent's or a guess, and 0 if there is neither. The `overlap` says whether
  /// the items are sites that overlap much.
  linear_relaxation(coverage_matrix& matrix, const coverage_goal& goal, double price, context& call,
                    bool overlap)
      : matrix_(matrix),
        goal_(goal),
        call_(call),
        pivots_first_(overlap ? price > 0 && matrix.entries() < call.tuning.few_entries
                              : matrix.entries() < call.tuning.many_entries),
        first_(start(pivots_first_, price)),
        lead_(-call.tuning.head_start *
              (static_cast<double>(matrix.entries()) +
               matrix.items() * (pivots_first_ && !overlap ? entries_per_taxon : 1))) {}

  [[nodiscard]] const coverage_bound& bound() const override {
    return second_ && second_->bound().value < first_->bound().value ? second_->bound()
                                                                     : first_->bound();
  }

  void run(double cutoff) override {
    const double before = call_.limits.steps();
    const bool is_first = lead_ < 0;
    if (!is_first && !second_) second_ = start(!pivots_first_, bound().price);
    last_ = is_first ? first_.get() : second_.get();
    last_->run(cutoff);
    lead_ += (is_first ? 1 : -1) * (call_.limits.steps() - before);
  }

  /// This is by the method whose fractions the matrix holds.
  [[nodiscard]] double room_to_fall() const override { return last_->room_to_fall(); }

 private:
  /// Pivots usually win for taxa, but need a few for each. So in their head start, a taxon counts
  /// as this many entries.
  static constexpr double entries_per_taxon = 128;

  std::unique_ptr<coverage_relaxation> start(bool pivots, double price) {
    if (pivots) return make_as<coverage_relaxation, dual_simplex>(matrix_, goal_, price, call_);
    return make_as<coverage_relaxation, primal_dual>(matrix_, goal_, price, call_);
  }

  coverage_matrix& matrix_;
  const coverage_goal& goal_;
  context& call_;
  bool pivots_first_;
  std::unique_ptr<coverage_relaxation> first_, second_;
  coverage_relaxation* last_ = first_.get();
  double lead_;  ///< The steps by which the first method is ahead, less its head start.
};

}  // namespace scanpd::detail
