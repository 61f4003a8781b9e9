#pragma once

// Which solver runs when, and why. docs/algorithms.md has this as a diagram.
//
// All solvers of one budget work on one `solve_state`. A solver that does not fit says so and
// returns. One that meets a limit unwinds to `attempt`, and what it found stays in the state.

#include <algorithm>
#include <memory>
#include <optional>

#include <scanpd/diversity/detail/search/check.hpp>
#include <scanpd/diversity/detail/search/coverage_solver.hpp>
#include <scanpd/diversity/detail/search/flow_cores.hpp>
#include <scanpd/diversity/detail/search/local_search.hpp>
#include <scanpd/diversity/detail/search/presolved_search.hpp>
#include <scanpd/diversity/detail/search/site_search.hpp>
#include <scanpd/diversity/detail/solvers/greedy/select_greedily.hpp>

namespace scanpd::detail {

/// Runs a solver, unless the state needs no more.
template <class Value, class Solver>
void attempt(solve_state<Value>& state, Solver solver) {
  if (state.is_settled()) return;
  if (const std::optional<limit_met> met = run_within_limits(solver)) state.note(*met);
}

/// A greedy set and a bound, in little memory and even after a limit. Under a measure other than
/// all-paths, the set is chosen by a simpler measure and then scored.
template <class Value>
void select_without_tables(const problem<Value>& input, cost_type budget, solve_state<Value>& state,
                           context& call) {
  const auto by_coverage = [&](const problem<Value>& simpler, solve_state<Value>& found) {
    select_greedily<coverage_gains<Value>>(simpler, budget, found, call);
  };
  if (input.measured().traits().is_coverage()) return by_coverage(input, state);
  solve_state<Value> relaxed(input);
  by_coverage(as_coverage(input), relaxed);
  if (const measure_traits traits = input.traits(); traits.keeps_one_in_edge) {
    // The forest of one switching is a better guide than all-paths, but it gives no bound.
    const switched_problem<Value> forest(input,
                                         extreme_switching(input, !traits.takes_worst_switching,
                                                           switching(input.graph->size(), none)));
    solve_state<Value> guided(forest);
    by_coverage(forest, guided);
    relaxed.replace_best(guided.best());
  }
  offer_relaxed(relaxed, selection_method::greedy, input, state, call);
}

/// The caller's solver, and a greedy set in case that gives no proof.
template <class Value>
void hand_to_solver(const problem<Value>& input, cost_type budget, solve_state<Value>& state,
                    context& call) {
  attempt(state, [&] { solve_by_program(input, budget, state, call); });
  const obstacle reason = state.reason;
  if (!state.has_proved_diversity()) select_without_tables(input, budget, state, call);
  state.reason = reason;
}

template <class Value, class Solver>
std::unique_ptr<budget_solver<Value>> make(const problem<Value>& input, cost_type budget,
                                           double price, solve_state<Value>& state, context& call) {
  return std::make_unique<Solver>(input, budget, price, state, call);
}

/// Presolve, and then tables or the `wide_solver`. If that ends without a proof, the guess that
/// presolve started from may be better than what it found, and it has a bound too.
template <class Value>
void presolve_and_search(const problem<Value>& input, cost_type budget, double table_allowance,
                         make_solver<Value> wide_solver, solve_state<Value>& state, context& call) {
  attempt(state, [&] {
    presolved_search<Value>(input, budget, table_allowance, wide_solver, state, call).run();
  });
  if (state.is_optimal() || (state.reason == obstacle::memory_limit && !state.has_set())) return;
  offer_guess(input, price_guess<Value>(input, budget - cost_scale(input).fixed), budget, state);
}

/// All-paths and max-tree are exact on any network: narrow reduced problems go to the tables, and
/// wide ones to a search. Only if memory leaves those no set do the solver or greedy stand in.
template <class Value, class WideSolver>
void solve_exactly(const problem<Value>& input, cost_type budget, solve_state<Value>& state,
                   context& call) {
  if (has_room_to_presolve(input, call.limits)) {
    presolve_and_search(input, budget, 1, &make<Value, WideSolver>, state, call);
  } else {
    state.reason = obstacle::width;
  }
  if (state.has_set()) return;
  if (call.solver) return hand_to_solver(input, budget, state, call);
  select_without_tables(input, budget, state, call);
}

template <class Value>
void solve_all_paths(const problem<Value>& input, cost_type budget, solve_state<Value>& state,
                     context& call) {
  solve_exactly<Value, coverage_solver<Value>>(input, budget, state, call);
}

template <class Value>
void solve_max_tree(const problem<Value>& input, cost_type budget, solve_state<Value>& state,
                    context& call) {
  solve_exactly<Value, flow_solver<Value>>(input, budget, state, call);
}

/// Min-tree and average-tree are exact only as far as their tables fit. Tables of moderate size
/// come first. Then a local search leaves a good set in case a limit comes, and often a proof,
/// before the tables get all the room there is.
template <class Value>
void solve_by_signatures(const problem<Value>& input, cost_type budget,
                         typename measure_methods<Value>::solver solve_relaxed,
                         solve_state<Value>& state, context& call) {
  const bool has_room = has_room_to_presolve(input, call.limits);
  if (has_room)
    presolve_and_search<Value>(input, budget, call.tuning.signature_allowance, nullptr, state,
                               call);
  if (!state.has_set()) select_without_tables(input, budget, state, call);
  score_estimate(input, state, call);
  if (state.is_optimal() || call.limits.expired()) return;
  attempt(state, [&] { search_locally(input, budget, solve_relaxed, state, call); });
  if (!has_room || call.limits.expired()) return;
  attempt(state, [&] {
    presolved_search<Value>(input, budget, call.tuning.last_signature_allowance, nullptr, state,
                            call)
        .run();
  });
}

template <class Value>
void solve_min_tree(const problem<Value>& input, cost_type budget, solve_state<Value>& state,
                    context& call) {
  solve_by_signatures(input, budget, &bound_by_switchings<Value>, state, call);
}

/// All-paths on the expected lengths values no set less than average-tree does.
template <class Value>
void bound_by_all_paths(const problem<Value>& input, cost_type budget, solve_state<Value>& state,
                        context& call) {
  const problem<Value> simpler = as_coverage(input);
  solve_state<Value> relaxed(simpler);
  context inner = call.for_subproblem();
  solve_all_paths(simpler, budget, relaxed, inner);
  conclude(simpler, budget, relaxed, inner);
  state.tighten({least_deficit_bound(input, budget)});
  offer_relaxed(relaxed, selection_method::local_search, input, state, call);
}

template <class Value>
void solve_average_tree(const problem<Value>& input, cost_type budget, solve_state<Value>& state,
                        context& call) {
  // Without a reticulation, the front has already turned the measure into all-paths.
  if (input.traits().is_coverage()) return solve_all_paths(input, budget, state, call);
  solve_by_signatures(input, budget, &bound_by_all_paths<Value>, state, call);
}

/// Sites under all-paths. Those that hardly overlap are like taxa, and presolve takes them apart.
/// Otherwise nothing falls apart, and the coverage search starts at once.
template <class Value>
void cover_with_sites(const problem<Value>& sites, cost_type budget, solve_state<Value>& state,
                      context& call) {
  bool is_like_taxa = !has_overlap(sites, call.tuning.sites_per_taxon);
  if (!is_like_taxa)
    attempt(state, [&] { is_like_taxa = !search_covering_sites(sites, budget, state, call); });
  if (is_like_taxa) {
    context inner = call;
    inner.extension = nullptr;
    presolve_and_search(sites, budget, 1, &make<Value, coverage_solver<Value>>, state, inner);
  }
  if (!state.has_set()) select_greedily<coverage_gains<Value>>(sites, budget, state, call);
}

/// All-paths comes first, since it is the measure or a bound on it. If its best sites fall short
/// under the true measure, a second search puts a price on each taxon.
template <class Value>
void solve_sites(const problem<Value>& input, cost_type budget, solve_state<Value>& state,
                 context& call) {
  call.limits.begin_stage("choosing sites");
  constexpr double copies = 3;  // The problem, its reduced problem, and the search on that.
  std::optional<problem<Value>> sites;
  if (call.limits.has_room(copies * bytes_to_presolve(*input.graph))) {
    attempt(state, [&] {
      context extra = call.with_grace();
      sites = without_useless_sites(input, budget, extra.limits);
    });
  } else {
    state.reason = obstacle::memory_limit;
  }
  if (!sites) return select_without_tables(input, budget, state, call);
  if (input.of_taxa->traits().is_coverage()) return cover_with_sites(*sites, budget, state, call);

  solve_state<Value> relaxed(input);
  relaxed.target = state.target;
  context inner = call.for_subproblem();
  cover_with_sites(*sites, budget, relaxed, inner);
  problem<Value> simpler = *sites;
  simpler.of_taxa = nullptr;
  conclude(simpler, budget, relaxed, inner);
  state.reason = relaxed.reason;
  offer_relaxed(relaxed, relaxed.best().method, input, state, call);
  if (state.best().exists())
    attempt(state, [&] { search_priced_sites(*sites, budget, state, call); });
}

/// Works on one budget, which must cover the required items, and checks the answer. At a limit the
/// state keeps what was found, and it may be passed again to go on from there.
template <class Value>
void solve(const problem<Value>& input, cost_type budget, solve_state<Value>& state, context call) {
  const bool has_program = !input.measured().traits().has_signatures();
  if (call.forces_solver && !has_program)
    throw invalid_request(
        "min-tree has an integer program for scoring only, so no solver can choose");
  call.limits.report_values([&](progress& status) {
    if (state.best().exists())
      status.best = static_cast<double>(input.to_diversity(state.best().diversity));
    status.bound = static_cast<double>(
        input.to_diversity(std::max(state.bound().diversity, state.best().diversity)));
  });
  // A memory limit of 0 leaves no room for any method but the solver, and so asks for it too.
  if (call.solver && has_program && (call.forces_solver || !call.limits.has_room(1))) {
    hand_to_solver(input, budget, state, call);
  } else {
    input.methods.solve(input, budget, state, call);
  }
  conclude(input, budget, state, call);
}

/// The answer for one budget. Throws `limit_exceeded` if the limits leave no set with a score.
template <class Value>
selection<index_t, Value> maximize(const problem<Value>& input, cost_type budget, context& call) {
  solve_state<Value> state(input);
  solve(input, budget, state, call);
  return state.result();
}

/// The greedy set, by the measure's own gains if a flow or tables for them fit.
template <class Value>
selection<index_t, Value> maximize_greedily(const problem<Value>& input, cost_type budget,
                                            context& call) {
  solve_state<Value> state(input);
  if (input.traits().is_coverage()) {
    select_without_tables(input, budget, state, call);
  } else if (has_flow(input, call.limits)) {
    select_greedily<flow_gains<Value>>(input, budget, state, call, call);
  } else if (auto tables =
                 marginal_tables<Value>::build(input, call, any_number, input.graph->size())) {
    state.allow_for_depth(tables->sums().depth);
    select_greedily<table_gains<Value>>(input, budget, state, call, *tables);
  } else {
    select_without_tables(input, budget, state, call);
  }
  conclude(input, budget, state, call);
  return state.result();
}

}  // namespace scanpd::detail
