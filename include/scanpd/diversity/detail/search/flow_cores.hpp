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

#include <scanpd/diversity/detail/core/gap_schedule.hpp>
#include <scanpd/diversity/detail/search/branch_and_bound.hpp>
#include <scanpd/diversity/detail/solvers/flow/count_search.hpp>
#include <scanpd/diversity/detail/tables/budget/table_search.hpp>

namespace scanpd::detail {

/// The search on counts, as a solver.
template <class Value>
class count_solver final : public budget_solver<Value> {
 public:
  count_search<Value> method;

  count_solver(const problem<Value>& input, cost_type budget, double near_price,
               solve_state<Value>& state, context& call)
      : method(input, budget, near_price, state, call.limits),
        search_(method, method.root(), state, call.limits) {}

  [[nodiscard]] double price() const override { return method.price(); }
  double lagrangian_value(double price) override { return method.lagrangian_value(price); }
  bool run(double steps) override { return search_.run(steps); }

 private:
  set_search<Value, count_search<Value>> search_;
};

template <class Value>
class flow_solver final : public budget_solver<Value> {
 public:
  flow_solver(const problem<Value>& input, cost_type budget, double near_price,
              solve_state<Value>& state, context& call)
      : input_(input),
        state_(state),
        call_(call),
        budget_(budget),
        whole_(input, budget, near_price, state, call) {}

  [[nodiscard]] double price() const override { return whole_.price(); }
  double lagrangian_value(double price) override { return whole_.lagrangian_value(price); }

  bool run(double steps) override {
    if (!gaps_) {
      if (whole_.run(call_.tuning.flow_branching_effort * whole_.method.steps())) return true;
      losses_ = whole_.method.reduced_costs();
      bound_ = losses_.best_value + price() * static_cast<double>(budget_);
      bound_ = input_.sums.widen(bound_, bound_);
      gaps_.emplace(first_gap_share * std::min(enough_gap(), bound_), input_.sums.noise(bound_));
    }
    if (!core_) open_core();
    if (core_ && !core_->solver->run(steps)) return false;
    core_.reset();

    const double gap = gaps_->gap();
    if (gap >= std::min(enough_gap(), bound_)) {
      state_.finish_search();
      return true;
    }
    state_.tighten_to(bound_ - gap);
    gaps_->grow(enough_gap(), {1, 2});
    return false;
  }

 private:
  /// The optimum is usually far closer to the bound than the best set so far.
  static constexpr double first_gap_share = 1.0 / 64;

  /// The tables may be this many times as large as narrow ones, since a core's search is slow.
  static constexpr double table_allowance = 4;

  struct core {
    std::unique_ptr<reduced_problem<Value>> reduced;
    solve_state<Value> state;
    context call;
    std::optional<circuit<Value>> tables{};
    std::unique_ptr<budget_solver<Value>> solver{};
  };

  /// The gap that holds every set which reaches the cutoff.
  [[nodiscard]] double enough_gap() const { return bound_ - state_.cutoff(); }

  /// Leaves no core if the taxa that it would fix exceed the budget.
  void open_core() {
    // The fixing, the cutoff and the proof each leave the rounding of the next some room.
    const double noise = input_.sums.noise(2 * bound_);
    const double gap = gaps_->gap() + 2 * noise;
    subproblem<Value> narrowed(input_, [&](index_t e) { return losses_.with_edge[e] <= gap; });
    for (const index_t v : input_.with_status(choice::open)) {
      const double loss = losses_.without_taxon[v];
      if (std::abs(loss) > gap) narrowed.status[v] = loss > 0 ? choice::required : choice::excluded;
    }
    auto reduced = presolve<Value>(narrowed, budget_, {price(), price(), gap});
    const cost_type left = budget_ - reduced->spent;
    if (left < 0) return;

    solve_state<Value> found = reduced->state_for(state_);
    found.raise_cutoff(bound_ - gaps_->gap() - noise -
                       static_cast<double>(reduced->constant.value()));
    core& made = core_.emplace(core{std::move(reduced), std::move(found), call_.for_other_graph()});
    const problem<Value>& small = *made.reduced;
    made.tables =
        tables_to_choose(small, made.call, table_allowance * call_.narrow_terms(*small.graph), {});
    if (made.tables) {
      made.solver =
          std::make_unique<table_search<Value>>(small, *made.tables, left, made.state, made.call);
    } else {
      made.solver =
          std::make_unique<count_solver<Value>>(small, left, price(), made.state, made.call);
    }
  }

  const problem<Value>& input_;
  solve_state<Value>& state_;
  context& call_;
  cost_type budget_;
  count_solver<Value> whole_;
  typename count_search<Value>::losses losses_{};
  double bound_ = 0;  ///< The Lagrangian bound at the price.
  std::optional<gap_schedule> gaps_;
  std::optional<core> core_;
};

}  // namespace scanpd::detail
