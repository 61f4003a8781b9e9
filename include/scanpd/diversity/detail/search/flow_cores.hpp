#pragma once

// Max-tree on a network that is too wide for the tables.
//
// A little branching on the whole flow settles most problems. For the others, the flow's reduced
// costs fix every taxon and remove every edge in which no set within a gap can differ. What is left
// is the *core*, as in the knapsack problem. It goes to the tables if it is narrow, and otherwise
// gets a search of its own. The gap grows until the core holds the optimum.

#include <algorithm>
#include <cmath>
#include <memory>
#include <optional>
#include <utility>

#include <scanpd/detail/make_as.hpp>
#include <scanpd/diversity/detail/core/gap_schedule.hpp>
#include <scanpd/diversity/detail/search/branch_and_bound.hpp>
#include <scanpd/diversity/detail/solvers/flow/count_search.hpp>
#include <scanpd/diversity/detail/tables/budget/table_search.hpp>

namespace scanpd::detail {

template <class Value>
class flow_solver final : public budget_solver<Value> {
  using search = set_search<Value, count_search<Value>>;

 public:
  flow_solver(solve_state<Value>& state, double near_price)
      : state_(state), whole_(state, near_price) {}

  [[nodiscard]] double price() const override { return whole_.price(); }
  double lagrangian_value(double price) override { return whole_.lagrangian_value(price); }

  bool run(double steps) override {
    if (!std::exchange(has_left_whole_, true)) {
      if (whole_.run(state_.call.tuning.flow_branching_effort * whole_.method.steps())) return true;
      losses_ = whole_.method.reduced_costs();
      bound_ = losses_.best_value + price() * static_cast<double>(state_.budget);
      bound_ = state_.input.sums.widen(bound_, bound_);
      gaps_ = {first_gap_share * enough_gap(), state_.input.sums.noise(bound_)};
    }
    if (!core_solver_) open_core();
    if (core_solver_ && !core_solver_->run(steps)) return false;
    core_solver_.reset();
    if (state_.is_settled()) return true;

    if (gaps_.gap() >= enough_gap()) {
      state_.finish_search();
      return true;
    }
    state_.tighten_to(bound_ - gaps_.gap());
    gaps_.grow(enough_gap(), {1, 2});
    return false;
  }

 private:
  /// The optimum is usually far closer to the bound than the best set so far.
  static constexpr double first_gap_share = 1.0 / 64;

  /// The tables may be this many times as large as narrow ones, since a core's search is slow.
  static constexpr double table_allowance = 4;

  /// The gap that holds every set which reaches the cutoff.
  [[nodiscard]] double enough_gap() const { return bound_ - std::max(state_.cutoff(), 0.0); }

  /// Leaves no solver if the taxa that the core would fix exceed the budget.
  void open_core() {
    // The fixing uses a wider gap than the cutoff, and the cutoff a wider one than the proof, so
    // that rounding loses no set.
    const double noise = state_.input.sums.noise(2 * bound_);
    const double gap = gaps_.gap() + 2 * noise;
    problem<Value> narrowed =
        state_.input.with_edges([&](index_t e) { return losses_.with_edge[e] <= gap; });
    for (const index_t v : narrowed.with_status(choice::open)) {
      const double loss = losses_.without_taxon[v];
      if (std::abs(loss) > gap) narrowed.status[v] = loss > 0 ? choice::required : choice::excluded;
    }
    const reduced_problem<Value>& core =
        core_.emplace(presolve(narrowed, state_.budget, {price(), price(), gap}));
    if (core.spent > state_.budget) return;

    solve_state<Value>& found =
        core_state_.emplace(core.state_for(state_, state_.call.for_other_graph()));
    found.raise_cutoff(bound_ - gaps_.gap() - noise - static_cast<double>(core.constant.value()));
    core_solver_ =
        table_search<Value>::make(found, table_allowance * found.call.narrow_terms(*core.graph));
    if (!core_solver_) core_solver_ = make_as<budget_solver<Value>, search>(found, price());
  }

  solve_state<Value>& state_;
  search whole_;
  typename count_search<Value>::losses losses_{};
  double bound_ = 0;  ///< The Lagrangian bound at the price.
  bool has_left_whole_ = false;
  gap_schedule gaps_{0, 0};  ///< It is set once the search leaves the whole flow for cores.
  std::optional<reduced_problem<Value>> core_;
  std::optional<solve_state<Value>> core_state_;
  std::unique_ptr<budget_solver<Value>> core_solver_;
};

}  // namespace scanpd::detail
