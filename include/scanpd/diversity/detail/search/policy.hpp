#pragma once

// Which solver runs when, and why. Start at `solve`, near the end. docs/algorithms.md draws it.
//
// All solvers of one budget work on one `solve_state`. A solver that does not fit says so and
// returns. One that meets a limit unwinds to `attempt`, and what it found stays in the state.

#include <memory>
#include <optional>
#include <vector>

#include <scanpd/detail/make_as.hpp>
#include <scanpd/diversity/detail/core/results.hpp>
#include <scanpd/diversity/detail/search/attempt.hpp>
#include <scanpd/diversity/detail/search/check.hpp>
#include <scanpd/diversity/detail/search/flow_cores.hpp>
#include <scanpd/diversity/detail/search/local_search.hpp>
#include <scanpd/diversity/detail/search/presolved_search.hpp>
#include <scanpd/diversity/detail/search/site_search.hpp>
#include <scanpd/diversity/detail/search/unrooted_cases.hpp>
#include <scanpd/diversity/detail/solvers/coverage/network_subproblem.hpp>
#include <scanpd/diversity/detail/solvers/greedy/gains.hpp>
#include <scanpd/diversity/detail/solvers/greedy/select_greedily.hpp>

namespace scanpd::detail {

/// Takes the bound of a simpler measure that values no set less, and offers its best set with the
/// set's true diversity.
template <class Value>
void offer_relaxed(solve_state<Value>& state, const solve_state<Value>& relaxed,
                   selection_method method) {
  state.allow_for_depth(relaxed.sums.depth);
  state.tighten(relaxed.bound());
  state.limit_unspent(relaxed.cost_to_reach_target(), 0);
  state.offer_estimate(
      {relaxed.best().items, relaxed.best().diversity, relaxed.best().cost, method});
  score_estimate(state);
}

/// A greedy set and a bound, in little memory and even after a limit. Under a measure other than
/// all-paths, the set is chosen by a simpler measure and then scored.
template <class Value>
SCANPD_DETAIL_COLD void select_without_tables(solve_state<Value>& state) {
  const problem<Value>& input = state.input;
  if (input.measured().traits().is_coverage()) return select_greedily<coverage_gains<Value>>(state);
  const auto select_in = [&](const problem<Value>& simpler) {
    solve_state<Value> found(simpler, state.budget, state.call);
    select_greedily<coverage_gains<Value>>(found);
    return found;
  };
  const problem<Value> all_paths_bound = as_coverage(input);
  solve_state<Value> relaxed = select_in(all_paths_bound);
  // The forest of one switching is a better guide than all-paths, but it gives no bound.
  if (input.traits().keeps_one_in_edge)
    relaxed.replace_best(select_in(forest_of(input, extreme_switching(input, {}))).best());
  offer_relaxed(state, relaxed, selection_method::greedy);
}

/// The caller's solver, and a greedy set in case that gives no proof.
template <class Value>
SCANPD_DETAIL_COLD void hand_to_solver(solve_state<Value>& state) {
  attempt(state, [&] { solve_by_program(state); });
  const obstacle reason = state.reason;
  if (!state.has_proved_diversity()) select_without_tables(state);
  state.reason = reason;
}

/// Presolve, and then tables or the `wide_solver`. If no proof results, this also offers the set
/// and the bound of the price guess. The state is left without a set only if memory was too short.
template <class Value>
void presolve_and_search(solve_state<Value>& state, double table_allowance,
                         make_solver<Value> wide_solver, double steps = any_number) {
  if (!has_room_to_presolve(state.input, state.call.limits)) {
    state.reason = obstacle::width;  // As for any tables that are refused before they are tried.
    return;
  }
  attempt(
      state, [&] { presolved_search<Value>(state, table_allowance, wide_solver).run(); }, steps);
  if (state.is_settled() || (state.reason == obstacle::memory_limit && !state.has_set())) return;
  offer_guess(state, price_guess<Value>(state.input, state.spare()));
}

/// All-paths and max-tree are exact on any network: narrow reduced problems go to the tables, and
/// wide ones to a search. If memory is too short for either to find a set, the caller's solver
/// runs, or else greedy.
template <class Value>
void solve_exactly(solve_state<Value>& state, double table_allowance,
                   make_solver<Value> wide_solver) {
  presolve_and_search(state, table_allowance, wide_solver);
  if (state.has_set() || state.is_settled()) return;
  if (state.call.solver) return hand_to_solver(state);
  select_without_tables(state);
}

/// At equal costs a relaxation mostly has a whole solution, and needs no search. On a network with
/// many reticulations, it then takes less time than a tree-extension does. A caller who gives one
/// gets the tables.
template <class Value>
bool suits_relaxation(const solve_state<Value>& state) {
  constexpr double small_network = 200;  // Below this, the tables take no time to speak of.
  const dag& graph = *state.input.graph;
  const double reticulations = static_cast<double>(graph.edge_count()) - graph.size();
  return reticulations >
             state.call.tuning.many_reticulations * std::max<double>(graph.size(), small_network) &&
         state.call.extension == nullptr &&
         state.call.convolution == convolution_method::automatic && has_equal_costs(state.input);
}

template <class Value>
void solve_all_paths(solve_state<Value>& state) {
  // On a large network, a pivot takes longer than tables do for as much progress.
  const bool skips_tables =
      state.input.graph->size() <= state.call.tuning.few_vertices && suits_relaxation(state);
  solve_exactly<Value>(
      state, skips_tables ? 0 : 1, [](solve_state<Value>& wide, double price) -> solver_ptr<Value> {
        // The reduced problem has had its try at the tables.
        auto root = std::make_shared<network_subproblem<Value>>(
            presolve_once(wide.input, any_cost, {}), true);
        auto search = std::make_unique<best_bound_search<Value, coverage_search<Value>>>(
            wide, std::move(root), price);
        search->method.find_price();
        return search;
      });
}

template <class Value>
void solve_max_tree(solve_state<Value>& state) {
  // The flow does not even need presolve, unless required taxa cost something. But among exact ties
  // each of its paths may search the whole network, so it gets only a few passes over that.
  if (suits_relaxation(state) && state.spare() == state.budget &&
      has_flow(state.input, state.call.limits)) {
    constexpr double steps_per_edge = 32;
    constexpr double least_steps = 1e6;
    state.method = selection_method::branch_and_bound;
    const auto flow_alone = [&] {
      const price_guess<Value> guess(state.input, state.spare());
      set_search<Value, count_search<Value>>(state, guess.price).run(any_number);
    };
    attempt(state, flow_alone, least_steps + steps_per_edge * state.input.graph->edge_count());
  }
  solve_exactly<Value>(state, 1, [](solve_state<Value>& wide, double price) -> solver_ptr<Value> {
    return make_as<budget_solver<Value>, flow_solver<Value>>(wide, price);
  });
}

/// Min-tree and average-tree are seldom proved unless their tables fit. Tables of moderate size
/// come first, for a moderate time. Then a local search leaves a good set and a close bound in case
/// a limit comes, before the tables get all the room there is.
template <class Value>
void solve_by_signatures(solve_state<Value>& state,
                         std::vector<double> (*chances)(solve_state<Value>&)) {
  constexpr double steps_per_edge = 3000;
  constexpr double least_steps = 3e7;
  watchdog& limits = state.call.limits;
  presolve_and_search<Value>(state, state.call.tuning.signature_allowance, nullptr,
                             least_steps + steps_per_edge * state.input.graph->edge_count());
  if (!state.has_set() && !state.is_settled()) select_without_tables(state);
  score_estimate(state);
  if (limits.expired()) return;
  search_locally(state, chances);
  if (!has_room_to_presolve(state.input, limits) || limits.expired()) return;
  attempt(state, [&] {
    presolved_search<Value>(state, state.call.tuning.last_signature_allowance, nullptr).run();
  });
}

template <class Value>
void solve_min_tree(solve_state<Value>& state) {
  solve_by_signatures(state, &bound_min_tree<Value>);
}

template <class Value>
void solve_average_tree(solve_state<Value>& state) {
  // Without a reticulation, the front has already turned the measure into all-paths.
  if (state.input.traits().is_coverage()) return solve_all_paths(state);
  solve_by_signatures<Value>(state, [](solve_state<Value>& mean) { return mean.input.chance; });
}

/// Sites under all-paths. Those that hardly overlap are like taxa, and presolve takes them apart.
/// Otherwise nothing falls apart, and the coverage search starts at once.
template <class Value>
void cover_with_sites(solve_state<Value>& state, const problem<Value>& sites) {
  bool is_like_taxa = !has_overlap(sites, state.call.tuning.sites_per_taxon);
  if (!is_like_taxa) attempt(state, [&] { is_like_taxa = !search_covering_sites(state, sites); });
  if (is_like_taxa) {
    solve_state<Value> found(sites, state.budget, state.call, {.whole = &state});
    found.call.extension = nullptr;
    found.call.solver = {};
    solve_all_paths(found);
    state.reason = found.reason;
    if (found.is_optimal()) found.prove_in_whole();
  }
}

/// All-paths comes first, since it is the measure or a bound on it. If its best sites fall short
/// under the true measure, a second search puts a price on each taxon.
template <class Value>
void solve_sites(solve_state<Value>& state) {
  const problem<Value>& input = state.input;
  state.call.limits.begin_stage("choosing sites");
  constexpr double copies = 3;  // The problem, its reduced problem, and the search on that.
  std::optional<problem<Value>> sites;
  if (input.ranges) {
    attempt(state, [&] { search_ranges(state); });
  } else if (state.call.limits.has_room(copies * bytes_to_presolve(*input.graph))) {
    attempt(state, [&] {
      sites = without_useless_sites(input, state.spare(), state.call.with_grace().limits);
    });
  } else {
    state.reason = obstacle::memory_limit;
  }
  if (sites && input.of_taxa->traits().is_coverage()) {
    cover_with_sites(state, *sites);
  } else if (sites) {
    problem<Value> simpler = input;
    simpler.of_taxa = nullptr;
    solve_state<Value> relaxed(simpler, state.budget, state.call.for_subproblem());
    relaxed.target = state.target;
    relaxed.accepted_gap = state.accepted_gap;
    cover_with_sites(relaxed, *sites);
    conclude(relaxed);
    state.reason = relaxed.reason;
    // The bound counts even without a set, since a search may rule out a target before it has one.
    offer_relaxed(state, relaxed, relaxed.best().method);
    if (relaxed.has_set()) {
      if (state.has_set()) attempt(state, [&] { search_priced_sites(state, *sites); });
      return;
    }
  }
  if (!state.has_set()) select_without_tables(state);
}

/// Works on one budget, which must cover the required items, and checks the answer. At a limit the
/// state keeps what was found, and it may be passed again to go on from there.
template <class Value>
void solve(solve_state<Value>& state) {
  const context& call = state.call;
  const bool has_program = !state.input.measured().traits().has_signatures() && !state.input.ranges;
  if (call.forces_solver && !has_program)
    throw invalid_request(
        "min-tree has an integer program for scoring only, so no solver can choose");
  state.begin();
  if (!state.input.unrooted.empty()) {
    state.input.methods.solve_unrooted(state, &solve<Value>, /*tries_all=*/true);
  } else if (call.solver && has_program && (call.forces_solver || !call.limits.has_room(1))) {
    // A memory limit of 0 leaves no room for any method but the solver, and so asks for it too.
    hand_to_solver(state);
  } else {
    state.input.methods.solve(state);  // It is the `solve_...` above for the measure, or for sites.
  }
  conclude(state);
}

/// The answer for one budget. Throws `limit_exceeded` if the limits leave no set with a score.
template <class Value>
answer<Value> maximize(const problem<Value>& input, cost_type budget, context& call) {
  solve_state<Value> state(input, budget, call);
  state.accepted_gap = call.gap;
  solve(state);
  return state.result();
}

/// The greedy set, by the measure's own gains if a flow or tables for them fit.
template <class Value>
void solve_greedily(solve_state<Value>& state) {
  const problem<Value>& input = state.input;
  context& call = state.call;
  const bool by_flow = has_flow(input, call.limits);
  const bool needs_tables = !by_flow && !input.traits().is_coverage();
  auto tables = needs_tables
                    ? marginal_tables<Value>::build(input, call, any_number, input.graph->size())
                    : std::nullopt;
  if (!input.unrooted.empty()) {
    input.methods.solve_unrooted(state, &solve_greedily<Value>, /*tries_all=*/false);
  } else if (by_flow) {
    select_greedily<flow_gains<Value>>(state, call);
  } else if (tables) {
    state.allow_for_depth(tables->sums().depth);
    select_greedily<table_gains<Value>>(state, *tables);
  } else {
    select_without_tables(state);
  }
  conclude(state);
}

template <class Value>
answer<Value> maximize_greedily(const problem<Value>& input, cost_type budget, context& call) {
  solve_state<Value> state(input, budget, call);
  solve_greedily(state);
  return state.result();
}

}  // namespace scanpd::detail
