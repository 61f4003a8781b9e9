#pragma once

#include <cmath>
#include <cstddef>
#include <memory>
#include <span>
#include <utility>
#include <vector>

#include <scanpd/diversity/detail/core/coverage_measure.hpp>
#include <scanpd/diversity/detail/presolve/reduced_problem.hpp>
#include <scanpd/diversity/detail/solvers/coverage/dual_simplex.hpp>
#include <scanpd/diversity/detail/solvers/coverage/first_matrix.hpp>
#include <scanpd/diversity/detail/tables/budget/table_search.hpp>

namespace scanpd::detail {

/// The sets that a node of the coverage search has left, as a reduced network. This is for items
/// that share little: presolve then takes the network apart, and the tables can finish it.
template <class Value>
class network_subproblem {
 public:
  using relaxation = dual_simplex;

  /// The whole of `input`, which is known to be too wide for the tables.
  explicit network_subproblem(const problem<Value>& input)
      : reduced_(presolve_once(input, any_cost, {})), is_wide_(true) {}

  [[nodiscard]] cost_type spent() const { return reduced_.spent; }
  [[nodiscard]] Value diversity_of_all() const {
    return reduced_.constant.value() + reduced_.total_length;
  }

  /// These two are in the numbers of the whole problem.
  [[nodiscard]] std::span<const index_t> taken() const { return reduced_.taken; }
  [[nodiscard]] index_t vertex_of(index_t item) const {
    return reduced_.origin[matrix_->item_vertex[item]];
  }

  [[nodiscard]] std::size_t bytes() const {
    return std::size_t{56} * graph().size() + std::size_t{24} * graph().edge_count() +
           sizeof(index_t) * reduced_.taken.size() + (matrix_ ? matrix_->bytes() : 0);
  }

  /// It is made when it is first needed, since many nodes are closed without it.
  coverage_matrix& matrix(context& call) {
    if (matrix_) return *matrix_;
    const leaves_below leaves(graph(), call);
    matrix_ = std::make_unique<coverage_matrix>(matrix_of_reduced(reduced_, leaves, start_));
    return *matrix_;
  }

  [[nodiscard]] std::unique_ptr<relaxation> relax(const coverage_goal& goal, double price,
                                                  context& call) const {
    return std::make_unique<relaxation>(*matrix_, goal, price, call);
  }

  /// Presolve may overrate a set, but only one that does not improve on the best or lies below the
  /// given cutoff.
  void offer(std::span<const index_t> items, solve_state<Value>& state) const {
    reduced_.offer_in_whole(items, quick_score<Value>(reduced_, items), state);
  }

  /// Hands the node over to the tables if it is narrow, and returns whether that closed it.
  bool solve_directly(cost_type budget, solve_state<Value>& state) const {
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

  /// The subproblem that the items' `status` leaves, with `left` to spend.
  [[nodiscard]] network_subproblem restricted(std::span<const choice> status, cost_type left,
                                              price_window window, watchdog& limits) const {
    constexpr std::size_t steps_per_vertex = 100;  // For presolve, and for a try at the tables.
    limits.spend(steps_per_vertex * graph().size());
    problem<Value> decided = reduced_;
    for (const index_t i : indices(status.size()))
      decided.status[matrix_->item_vertex[i]] = status[i];
    network_subproblem rest(presolve(decided, left, window));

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
    return rest;
  }

 private:
  explicit network_subproblem(reduced_problem<Value> reduced) : reduced_(std::move(reduced)) {}

  [[nodiscard]] const dag& graph() const { return *reduced_.graph; }

  reduced_problem<Value> reduced_;
  std::vector<double> start_;  ///< The parent node's fractions and multipliers, by vertex.
  std::unique_ptr<coverage_matrix> matrix_;
  bool is_wide_ = false;
};

}  // namespace scanpd::detail
