#pragma once

// One budget, with presolve first, so that only what is in doubt gets tables or a search.
//
// It guesses a window for the price and a gap, presolves by them, and solves the reduced problem.
// At any price in the window that has the whole's best Lagrangian value, so it gives an upper bound
// U on the whole. Every set with a diversity of at least U - gap is in the reduced problem, with
// its true diversity. So if the reduced problem's optimum reaches U - gap, it is the whole's.
// Otherwise the window moves, or the gap grows.

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include <scanpd/diversity/detail/core/coverage_measure.hpp>
#include <scanpd/diversity/detail/presolve/deficit_bound.hpp>
#include <scanpd/diversity/detail/presolve/reduced_context.hpp>
#include <scanpd/diversity/detail/presolve/window_search.hpp>
#include <scanpd/diversity/detail/tables/budget/table_search.hpp>

namespace scanpd::detail {

/// Offers the set that a guess of the price buys, and the deficit bound at that price. It takes
/// linear time.
template <class Value>
void offer_guess(const problem<Value>& input, const price_guess<Value>& guess, cost_type budget,
                 solve_state<Value>& state) {
  const cost_scale scale(input);
  std::vector<index_t> taxa = guess.taxa();
  const cost_type spent = input.cost_of(taxa);
  for (const index_t v : input.with_status(choice::required)) taxa.push_back(v);
  const cost_type cost = scale.fixed + spent;

  const deficit_bound<Value> bound(input, budget - scale.fixed, guess.price);
  state.allow_for_depth(bound.depth());
  const Value most = bound.within((budget - scale.fixed) / scale.unit * scale.unit, input);
  state.tighten({most});
  if (input.traits().has_signatures()) {
    // Scoring takes tables here, so the guess is only the last resort.
    if (!state.has_set())
      state.offer_estimate({std::move(taxa), most, cost, selection_method::greedy});
    return;
  }
  // A quick score is too low at worst, so it is exact if it meets the bound.
  const Value diversity = quick_score(input, taxa);
  const bool is_exact = input.traits().is_coverage() || state.sums.reaches(diversity, most);
  state.offer({std::move(taxa), diversity, cost, selection_method::greedy, is_exact});
  if (spent > 0 && state.sums.reaches(diversity, most) &&
      state.sums.exceeds(diversity, bound.within(spent - scale.unit, input)))
    state.tighten({diversity, cost});
}

template <class Value>
class presolved_search {
 public:
  /// Tables are used up to `table_allowance` times the size of narrow ones. Beyond that, the
  /// reduced problem goes to `wide_solver`, or the search gives up if that is null.
  presolved_search(const problem<Value>& input, cost_type budget, double table_allowance,
                   make_solver<Value> wide_solver, solve_state<Value>& state, context& call)
      : input_(input),
        state_(state),
        call_(call),
        budget_(budget),
        spare_(budget - input.cost_of(input.with_status(choice::required))),
        table_allowance_(table_allowance),
        wide_solver_(wide_solver),
        guess_(input, spare_),
        // Rounding alone can part the bound from the optimum by this much.
        windows_(guess_, first_gap_share(input),
                 64 * input.sums.noise(static_cast<double>(input.total_length))) {}

  void run() {
    // On a large network with equal costs the guess is often optimal, and ties slow all else.
    if (input_.graph->size() > call_.tuning.few_vertices && !input_.traits().has_signatures() &&
        has_equal_costs(input_)) {
      offer_guess(input_, guess_, budget_, state_);
      if (state_.is_optimal()) return;
    }
    for (std::size_t steps = 0; !try_window(); steps += input_.graph->size())
      call_.limits.spend(steps);
  }

 private:
  /// With signatures a gap costs many states, and at equal costs it is seldom needed.
  static double first_gap_share(const problem<Value>& input) {
    return input.traits().has_signatures() && has_equal_costs(input) ? 1.0 / 16 : 1;
  }

  /// One reduced problem, and what solves it.
  struct attempt {
    const reduced_problem<Value>& reduced;
    solve_state<Value> state;
    reduced_context call;
    std::optional<circuit<Value>> tables{};
    std::unique_ptr<budget_solver<Value>> solver{};
  };

  /// Returns whether the search is over.
  bool try_window() {
    const price_window window = windows_.window();
    const auto reduced = presolve(input_, spare_, window);
    const cost_type left = budget_ - reduced->spent;
    if (left < 0) {
      windows_.move_towards(price_window::endless);
      return false;
    }

    attempt now{*reduced, reduced->state_for(state_), {call_, *reduced}};
    if (!use_tables(now, table_allowance_ * call_.narrow_terms(*reduced->graph))) {
      if (wide_solver_ == nullptr) {
        state_.reason = obstacle::width;
        return true;
      }
      now.call.limits.begin_stage("bounding without tables");
      state_.method = selection_method::branch_and_bound;
      now.solver = wide_solver_(*reduced, left, std::sqrt(window.low) * std::sqrt(window.high),
                                now.state, now.call);
    }

    const auto constant = static_cast<double>(reduced->constant.value());
    const auto bound_at = [&](double price) {
      const double bound = now.solver->lagrangian_value(price) + price * static_cast<double>(left);
      return input_.sums.widen(bound, bound + constant);
    };
    const double best_price = now.solver->price();
    const double price = std::clamp(best_price, window.low, window.high);
    const double bound = bound_at(price);
    state_.tighten_to(constant + bound);
    // If the window's price wastes over half of the gap, a better window is cheaper than a search.
    if (!windows_.is_closed() && price != best_price &&
        bound - bound_at(best_price) > window.gap / 2) {
      windows_.move_towards(best_price);
      return false;
    }

    now.state.raise_cutoff(bound - window.gap);
    solve(now);
    if (now.state.is_optimal()) {
      now.state.prove_in_whole();
      return true;
    }

    // Tables and flows grow a gap of their own, so a wide one costs them little. The others need
    // small steps, as the optimum is usually far nearer than the set that was found on the way.
    const bool has_own_gap =
        !input_.traits().has_signatures() && (now.tables || input_.traits().keeps_one_in_edge);
    if (now.state.best().exists())
      reached_ = std::max(reached_, constant + static_cast<double>(now.state.best().diversity));
    windows_.close_on(price, 1.01 * (constant + bound - reached_),
                      has_own_gap ? price_window::endless : 4);
    return false;
  }

  /// Makes the tables the solver, if they have fewer than `most_terms`.
  bool use_tables(attempt& now, double most_terms) {
    now.tables = tables_to_choose<Value>(now.reduced, now.call, most_terms,
                                         budgeted_extras(now.reduced, now.call, windows_.window()));
    if (!now.tables) return false;
    state_.method = selection_method::tables;
    now.solver = std::make_unique<table_search<Value>>(
        now.reduced, *now.tables, budget_ - now.reduced.spent, now.state, now.call);
    return true;
  }

  /// Whenever a search has worked for as long as larger tables would take, those get a chance. So
  /// it is never far behind them.
  void solve(attempt& now) {
    constexpr double steps_per_turn = 1e6;
    constexpr double steps_per_term = 100;
    constexpr double growth = 4;
    double terms = growth * growth * call_.narrow_terms(*now.reduced.graph);
    Value shown = now.state.best().diversity;
    for (double steps = 0; !now.solver->run(steps_per_turn); steps += steps_per_turn) {
      now.call.limits.begin_stage("branching");
      if (std::exchange(shown, now.state.best().diversity) != now.state.best().diversity)
        offer_true_value(now);
      if (steps >= steps_per_term * terms && !use_tables(now, terms)) terms *= growth;
    }
  }

  /// The reduced problem may overrate a set below its cutoff, so progress shows its quick score.
  void offer_true_value(const attempt& now) {
    std::vector<index_t> taxa = now.reduced.postsolve(now.state.best().items);
    state_.offer(quick_score(input_, taxa), input_.cost_of(taxa), [&] { return taxa; });
  }

  const problem<Value>& input_;
  solve_state<Value>& state_;
  context& call_;
  cost_type budget_;
  cost_type spare_;  ///< What the required taxa leave of the budget.
  double table_allowance_;
  make_solver<Value> wide_solver_;
  price_guess<Value> guess_;
  window_search windows_;
  double reached_ = 0;  ///< The most that a reduced problem has claimed for a set.
};

}  // namespace scanpd::detail
