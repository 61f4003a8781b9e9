#pragma once

#include <algorithm>
#include <cstddef>
#include <functional>
#include <memory>
#include <span>
#include <utility>
#include <vector>

#include <scanpd/detail/plain_vector.hpp>
#include <scanpd/diversity/detail/core/price_window.hpp>
#include <scanpd/diversity/detail/core/solve_state.hpp>
#include <scanpd/diversity/detail/solvers/coverage/coverage_bound.hpp>

namespace scanpd::detail {

/// The sets that a node of the coverage search has left, as a matrix. This is for sites that
/// overlap much: their network never falls apart, but many of them are dominated.
template <class Value, class Relaxation>
class matrix_subproblem {
 public:
  using relaxation = Relaxation;

  /// What all nodes have in common.
  struct whole {
    const problem<Value>& sites;
    /// The true diversity of some sites.
    std::function<Value(std::span<const index_t>)> score;
    /// Starts a relaxation near a price, for a node that has `taken` some sites already.
    std::function<Relaxation(coverage_matrix&, const coverage_goal&, double price,
                             std::span<const index_t> taken, watchdog&)>
        relax;
    Value diversity_of_all = score(sites.allowed());
  };

  matrix_subproblem(const whole& common, coverage_matrix matrix, std::vector<index_t> taken)
      : common_(&common),
        matrix_(std::make_unique<coverage_matrix>(std::move(matrix))),
        taken_(std::move(taken)),
        spent_(common.sites.cost_of(taken_)) {}

  [[nodiscard]] cost_type spent() const { return spent_; }
  [[nodiscard]] Value diversity_of_all() const { return common_->diversity_of_all; }
  [[nodiscard]] std::size_t steps_to_open() const { return 8 * matrix_->entries(); }
  [[nodiscard]] std::size_t bytes() const {
    return matrix_->bytes() + sizeof(index_t) * taken_.size();
  }
  coverage_matrix& matrix(watchdog& /*limits*/) { return *matrix_; }

  [[nodiscard]] relaxation relax(const coverage_goal& goal, double price, watchdog& limits) const {
    return common_->relax(*matrix_, goal, price, taken_, limits);
  }

  void offer(std::span<const index_t> items, solve_state<Value>& state) const {
    std::vector<index_t> sites = taken_;
    sites.insert(sites.end(), items.begin(), items.end());
    const Value diversity = common_->score(sites);
    state.offer(
        {std::move(sites), diversity, spent_ + common_->sites.cost_of(items), state.method, true});
  }

  /// Closes the node if no site is left to decide.
  bool solve_directly(cost_type /*budget*/, solve_state<Value>& state) const {
    if (matrix_->items() == 0) offer({}, state);
    return matrix_->items() == 0;
  }

  /// The subproblem that the items' `status` leaves, with `left` to spend.
  [[nodiscard]] matrix_subproblem restricted(plain_vector<choice> status, cost_type left,
                                             price_window /*window*/, watchdog& limits) const {
    std::vector<index_t> taken = taken_;
    for (const index_t i : indices(status.size())) {
      if (status[i] == choice::required) taken.push_back(matrix_->item_vertex[i]);
      if (status[i] == choice::open && matrix_->cost[i] > left) status[i] = choice::excluded;
    }
    // Under other measures each taxon needs a price of its own, so elements must stay apart.
    coverage_matrix rest = detail::restricted(*matrix_, status, Relaxation::is_coverage);
    const std::vector<bool> dominated = rest.dominated_items(limits);
    constexpr index_t worth_a_pass = 16;  // If one site in so many is dominated.
    if (std::count(dominated.begin(), dominated.end(), true) > rest.items() / worth_a_pass) {
      status.clear();
      for (const bool is_dominated : dominated)
        status.push_back(is_dominated ? choice::excluded : choice::open);
      rest = detail::restricted(rest, status, Relaxation::is_coverage);
    }
    return {*common_, std::move(rest), std::move(taken)};
  }

 private:
  const whole* common_;
  std::unique_ptr<coverage_matrix> matrix_;
  std::vector<index_t> taken_;
  cost_type spent_;
};

}  // namespace scanpd::detail
