#pragma once

// What the coverage search asks of a problem. These are interfaces and not template arguments, so
// that the search is compiled once for taxa, sites and shares.

#include <cstddef>
#include <memory>
#include <span>

#include <scanpd/diversity/detail/core/price_window.hpp>
#include <scanpd/diversity/detail/core/solve_state.hpp>
#include <scanpd/diversity/detail/solvers/coverage/coverage_relaxation.hpp>

namespace scanpd::detail {

/// The sets that a search node has left: some items are taken, and the others are open or gone.
template <class Value>
class coverage_subproblem {
 public:
  coverage_subproblem() = default;
  coverage_subproblem(const coverage_subproblem&) = delete;
  coverage_subproblem& operator=(const coverage_subproblem&) = delete;
  virtual ~coverage_subproblem() = default;

  /// Whether the matrix values each set at its diversity or more. If not, only the relaxation does.
  [[nodiscard]] virtual bool is_coverage() const = 0;

  /// The items that are taken, and the matrix's `item`, as vertices of the whole problem.
  [[nodiscard]] virtual std::span<const index_t> taken() const = 0;
  [[nodiscard]] virtual index_t vertex_of(index_t item) const = 0;

  [[nodiscard]] virtual cost_type spent() const = 0;         ///< On the items that are taken.
  [[nodiscard]] virtual Value diversity_of_all() const = 0;  ///< Or more.
  [[nodiscard]] virtual std::size_t bytes() const = 0;

  /// Solves it within `budget` if that needs no search, and returns whether it has.
  virtual bool solve_directly(cost_type budget, solve_state<Value>& state) const = 0;

  /// The open items. The functions below need this to have been called.
  virtual coverage_matrix& matrix(context& call) = 0;

  /// Starts a relaxation from the matrix's multipliers, and near a price.
  virtual std::unique_ptr<coverage_relaxation> relax(const coverage_goal& goal, double price,
                                                     context& call) const = 0;

  /// Offers the taken items with these, which are named by the matrix's `item_vertex`.
  virtual void offer(std::span<const index_t> items, solve_state<Value>& state) const = 0;

  /// The presolved subproblem that the items' `status` leaves, with `left` to spend. It may lack
  /// the sets that are outside the `window`.
  virtual std::shared_ptr<coverage_subproblem> restricted(std::span<const choice> status,
                                                          cost_type left, price_window window,
                                                          watchdog& limits) const = 0;
};

}  // namespace scanpd::detail
