#pragma once

// One budget, with presolve first, so that only what is in doubt gets tables or a search.
//
// It guesses a window for the price and a gap, presolves by them, and solves the reduced problem.
// At each price in the window, that has the same best Lagrangian value as the whole. So it gives an
// upper bound U on the whole. Every set with a diversity of at least U - gap is in the reduced
// problem, with its true diversity. So if the reduced problem's optimum reaches U - gap, it is the
// whole's. Otherwise the window moves, or the gap grows.

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <utility>
#include <vector>

#include <scanpd/diversity/detail/core/coverage_measure.hpp>
#include <scanpd/diversity/detail/presolve/deficit_bound.hpp>
#include <scanpd/diversity/detail/presolve/window_search.hpp>
#include <scanpd/diversity/detail/search/check.hpp>
#include <scanpd/diversity/detail/tables/budget/table_search.hpp>

namespace scanpd::detail {

/// Offers the set that a guess of the price buys, and the deficit bound at that price. It takes
/// linear time.
template <class Value>
SCANPD_DETAIL_COLD void offer_guess(solve_state<Value>& state, const price_guess<Value>& guess) {
  const problem<Value>& input = state.input;
  std::vector<index_t> taxa = guess.taxa();
  const cost_type spent = input.cost_of(taxa);
  taxa = input.with_required(std::move(taxa));
  const cost_type cost = input.cost_of(taxa);

  const cost_type unit = cost_scale(input).unit;
  const deficit_bound<Value> bound(input, state.spare(), guess.price);
  const Value most = bound.within(state.spare() / unit * unit, input);
  state.allow_for_depth(bound.depth());
  state.tighten({most});
  if (input.traits().has_signatures()) {
    // Scoring takes tables here, so the guess is only the last resort.
    if (!state.has_set())
      state.offer_estimate({std::move(taxa), most, cost, selection_method::greedy});
    return;
  }
  // A quick score is too low at worst, so it is exact if it meets the bound.
  const Value diversity = quick_score(input, taxa);
  const bool meets_bound = state.sums.reaches(diversity, most);
  state.offer({std::move(taxa), diversity, cost, selection_method::greedy, meets_bound});
  if (meets_bound && spent > 0 && state.sums.exceeds(diversity, bound.within(spent - unit, input)))
    state.tighten({diversity, cost});
}

template <class Value>
class presolved_search {
 public:
  /// Tables are used up to `table_allowance` times the size of narrow ones. Beyond that, the
  /// reduced problem goes to `wide_solver`, or the search gives up if that is null. A slow
  /// `wide_solver` may still hand over to larger tables.
  presolved_search(solve_state<Value>& state, double table_allowance,
                   make_solver<Value> wide_solver)
      : state_(state),
        input_(state.input),
        table_allowance_(table_allowance),
        wide_solver_(wide_solver),
        guess_(input_, state.spare()),
        windows_(input_, guess_) {}

  void run() {
    // On a large network with equal costs the guess is often optimal, and ties slow all else.
    if (input_.graph->size() > state_.call.tuning.few_vertices &&
        !input_.traits().has_signatures() && has_equal_costs(input_)) {
      offer_guess(state_, guess_);
      if (state_.is_settled()) return;
    }
    for (std::size_t steps = 0; !try_window(); steps += input_.graph->size())
      state_.call.limits.spend(steps);
  }

 private:
  /// Returns whether the search is over.
  SCANPD_DETAIL_COLD bool try_window() {
    const price_window window = windows_.window();
    const reduced_problem<Value> reduced = presolve(input_, state_.spare(), window);
    if (reduced.spent > state_.budget) {
      windows_.move_towards(price_window::endless);
      return false;
    }
    solve_state<Value> found = reduced.state_for(state_, reduced.context_for(state_.call));
    solver_ptr<Value> solver = tables_for(found, table_allowance_);
    if (!solver) {
      if (wide_solver_ == nullptr) {
        state_.reason = obstacle::width;
        return true;
      }
      found.call.limits.begin_stage("bounding without tables");
      state_.method = selection_method::branch_and_bound;
      solver = wide_solver_(found, std::sqrt(window.low) * std::sqrt(window.high));
    }

    const auto constant = static_cast<double>(reduced.constant.value());
    const auto bound_at = [&](double price) {
      const double bound =
          solver->lagrangian_value(price) + price * static_cast<double>(found.budget);
      return input_.sums.widen(bound, bound + constant);
    };
    const double best_price = solver->price();
    const double price = std::clamp(best_price, window.low, window.high);
    const double bound = bound_at(price);
    state_.tighten_to(constant + bound);
    state_.limit_unspent(state_.budget, constant + bound, price);
    // If the window's price wastes over half of the gap, a better window is cheaper than a search.
    if (!windows_.is_closed() && price != best_price &&
        bound - bound_at(best_price) > window.gap / 2) {
      windows_.move_towards(best_price);
      return false;
    }

    found.raise_cutoff(bound - window.gap);
    solve(reduced, found, std::move(solver));
    if (found.is_optimal()) {
      check_at_least(reduced.constant.value() + found.best().diversity, state_.best().diversity,
                     input_, found.sums.depth, "presolve has lost the best set");
      found.prove_in_whole();
      return true;
    }
    if (!state_.is_settled()) pass_on(reduced, found.best());
    if (state_.is_settled()) return true;
    if (found.best().exists())
      reached_ = std::max(reached_, constant + static_cast<double>(found.best().diversity));
    // Subset tables and the flow solver start with a small gap of their own, so a wide gap here
    // costs them little.
    const bool has_own_gap =
        !input_.traits().has_signatures() &&
        (state_.method == selection_method::tables || input_.traits().keeps_one_in_edge);
    windows_.close_on(price, constant + bound - reached_, has_own_gap);
    return false;
  }

  /// It is null if the tables would be over `allowance` times as large as narrow ones.
  solver_ptr<Value> tables_for(solve_state<Value>& found, double allowance) {
    if (allowance == 0 && wide_solver_ != nullptr) return nullptr;
    const double most_terms = allowance * found.call.narrow_terms(*found.input.graph);
    auto tables = table_search<Value>::make(found, most_terms, windows_.window());
    if (tables) state_.method = selection_method::tables;
    return tables;
  }

  /// A set below the given cutoff may be overrated, so it goes to the whole with a quick score.
  SCANPD_DETAIL_COLD void pass_on(const reduced_problem<Value>& reduced,
                                  const solution<Value>& found) {
    if (!found.exists() || input_.traits().has_signatures()) return;
    const std::vector<index_t> taxa = reduced.postsolve(found.items);
    state_.offer({taxa, quick_score(input_, taxa), input_.cost_of(taxa), state_.method});
  }

  /// Whenever a search has worked for as long as larger tables would take, those get a chance. So
  /// it is never far behind them.
  void solve(const reduced_problem<Value>& reduced, solve_state<Value>& found,
             solver_ptr<Value> solver) {
    constexpr double steps_per_turn = 1e6;
    constexpr double steps_per_term = 100;
    constexpr double growth = 4;
    double allowance = growth * growth;
    Value last_offered = found.best().diversity;
    for (double steps = 0; !solver->run(steps_per_turn); steps += steps_per_turn) {
      if (std::exchange(last_offered, found.best().diversity) != found.best().diversity)
        pass_on(reduced, found.best());
      found.call.limits.begin_stage("branching");
      if (steps < steps_per_term * allowance * found.call.narrow_terms(*reduced.graph)) continue;
      if (solver_ptr<Value> tables = tables_for(found, allowance)) solver = std::move(tables);
      allowance *= growth;
    }
  }

  solve_state<Value>& state_;
  const problem<Value>& input_;
  double table_allowance_;
  make_solver<Value> wide_solver_;
  price_guess<Value> guess_;
  window_search windows_;
  double reached_ = 0;  ///< The most that a reduced problem has claimed for a set.
};

}  // namespace scanpd::detail
