#pragma once

#include <cmath>
#include <cstddef>
#include <memory>
#include <span>
#include <utility>
#include <vector>

#include <scanpd/detail/make_as.hpp>
#include <scanpd/diversity/detail/core/coverage_measure.hpp>
#include <scanpd/diversity/detail/presolve/reduced_problem.hpp>
#include <scanpd/diversity/detail/solvers/coverage/coverage_subproblem.hpp>
#include <scanpd/diversity/detail/solvers/coverage/first_matrix.hpp>
#include <scanpd/diversity/detail/solvers/coverage/linear_relaxation.hpp>
#include <scanpd/diversity/detail/tables/budget/table_search.hpp>

namespace scanpd::detail {

/// The sets that a node of the coverage search has left, as a reduced network. This is for items
/// that share little: presolve then takes the network apart, and the tables can finish it.
template <class Value>
class network_subproblem final : public coverage_subproblem<Value> {
 public:
  /// If it `is_wide`, the tables get no try.
  SCANPD_DETAIL_COLD network_subproblem(reduced_problem<Value>&& reduced, bool is_wide)
      : reduced_(std::move(reduced)), is_wide_(is_wide) {}

  [[nodiscard]] bool is_coverage() const override { return true; }

  [[nodiscard]] cost_type spent() const override { return reduced_.spent; }
  [[nodiscard]] Value diversity_of_all() const override {
    return reduced_.constant.value() + reduced_.total_length;
  }

  [[nodiscard]] std::span<const index_t> taken() const override { return reduced_.taken; }
  [[nodiscard]] index_t vertex_of(index_t item) const override {
    return reduced_.origin[matrix_->item_vertex[item]];
  }

  [[nodiscard]] std::size_t bytes() const override {
    return std::size_t{56} * graph().size() + std::size_t{24} * graph().edge_count() +
           sizeof(index_t) * reduced_.taken.size() + (matrix_ ? matrix_->bytes() : 0);
  }

  /// It is made when it is first needed, since many nodes are closed without it.
  SCANPD_DETAIL_COLD coverage_matrix& matrix(context& call) override {
    if (matrix_) return *matrix_;
    const leaves_below leaves(graph(), call);
    matrix_ = std::make_unique<coverage_matrix>(matrix_of_reduced(reduced_, leaves, start_));
    return *matrix_;
  }

  std::unique_ptr<coverage_relaxation> relax(const coverage_goal& goal, double price,
                                             context& call) const override {
    return make_as<coverage_relaxation, linear_relaxation>(*matrix_, goal, price, call,
                                                           /*overlap=*/false);
  }

  /// Presolve may overrate a set, but only one that does not improve on the best or lies below the
  /// given cutoff.
  void offer(std::span<const index_t> items, solve_state<Value>& state) const override {
    reduced_.offer_in_whole(items, quick_score<Value>(reduced_, items), state);
  }

  /// Hands the node over to the tables if it is narrow, and returns whether that closed it.
  SCANPD_DETAIL_COLD bool solve_directly(cost_type budget,
                                         solve_state<Value>& state) const override {
    if (graph().size() == 0) {
      offer({}, state);
      return true;
    }
    if (is_wide_) return false;
    solve_state<Value> found(reduced_, budget - spent(), state.call.for_other_graph());
    found.raise_cutoff(state.cutoff() - static_cast<double>(reduced_.constant.value()) -
                       reduced_.sums.noise(std::abs(state.cutoff())));
    if (!table_search<Value>::solve(found, found.call.narrow_terms(graph()))) return false;
    state.allow_for_depth(found.sums.depth);
    reduced_.offer_in_whole(found.best().items, found.best().diversity, state);
    return true;
  }

  SCANPD_DETAIL_COLD std::shared_ptr<coverage_subproblem<Value>> restricted(
      std::span<const choice> status, cost_type left, price_window window,
      watchdog& limits) const override {
    constexpr std::size_t steps_per_vertex = 100;  // For presolve, and for a try at the tables.
    limits.spend(steps_per_vertex * graph().size());
    problem<Value> decided = reduced_;
    for (const index_t i : indices(status.size()))
      decided.status[matrix_->item_vertex[i]] = status[i];
    auto made = std::make_shared<network_subproblem>(presolve(decided, left, window), false);
    network_subproblem& rest = *made;

    rest.start_.resize(rest.graph().size());
    for (const index_t i : indices(status.size())) {
      if (const index_t v = rest.reduced_.destination_of(matrix_->item_vertex[i]); v != none)
        rest.start_[v] = matrix_->fraction[i];
    }
    for (const index_t e : indices(matrix_->elements())) {
      // An element that has merged into a leaf is profit now, and needs no multiplier.
      const index_t v = rest.reduced_.destination_of(matrix_->element_vertex[e]);
      if (v != none && !rest.graph().is_leaf(v)) rest.start_[v] += matrix_->multiplier[e];
    }
    rest.reduced_.compose_with(reduced_);
    return made;
  }

 private:
  [[nodiscard]] const dag& graph() const { return *reduced_.graph; }

  reduced_problem<Value> reduced_;
  std::vector<double> start_;  ///< The parent node's fractions and multipliers, by vertex.
  std::unique_ptr<coverage_matrix> matrix_;
  bool is_wide_;
};

}  // namespace scanpd::detail
