#pragma once

#include <memory>

#include <scanpd/diversity/detail/core/solve_state.hpp>

namespace scanpd::detail {

/// An exact solver for one budget: the tables, or a search for networks that are too wide for them.
///
/// Its constructor finds a price and leaves the state alone. So the caller can first choose a
/// cutoff from the bound at that price, or choose not to run it at all.
template <class Value>
class budget_solver {
 public:
  budget_solver() = default;
  budget_solver(const budget_solver&) = delete;
  budget_solver& operator=(const budget_solver&) = delete;
  virtual ~budget_solver() = default;

  /// About the price that gives the least bound.
  [[nodiscard]] virtual double price() const = 0;

  /// At least the best Lagrangian value at `price`. It must not be called after `run`.
  virtual double lagrangian_value(double price) = 0;

  /// Works for about `steps`, and returns whether the search is finished.
  virtual bool run(double steps) = 0;
};

template <class Value>
using solver_ptr = std::unique_ptr<budget_solver<Value>>;

/// Makes a solver for a state, which starts from a price near the right one.
template <class Value>
using make_solver = solver_ptr<Value> (*)(solve_state<Value>&, double near_price);

}  // namespace scanpd::detail
