#pragma once

// Sites are leaves below their taxa, so they need no solver of their own. This file sets up the
// coverage search for those that overlap much, for range targets, and for measures other than
// all-paths.

#include <cstddef>
#include <memory>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include <scanpd/detail/make_as.hpp>
#include <scanpd/diversity/detail/search/best_bound_search.hpp>
#include <scanpd/diversity/detail/search/scoring.hpp>
#include <scanpd/diversity/detail/solvers/coverage/coverage_search.hpp>
#include <scanpd/diversity/detail/solvers/coverage/first_matrix.hpp>
#include <scanpd/diversity/detail/solvers/coverage/linear_relaxation.hpp>
#include <scanpd/diversity/detail/solvers/coverage/matrix_subproblem.hpp>
#include <scanpd/diversity/detail/solvers/coverage/priced_taxa.hpp>
#include <scanpd/diversity/detail/solvers/coverage/subgradient.hpp>

namespace scanpd::detail {

/// The problem without the sites that are too dear or dominated.
template <class Value>
problem<Value> without_useless_sites(const problem<Value>& input, cost_type spare,
                                     watchdog limits) {
  const coverage_matrix all = matrix_of_taxa(input, spare);
  const std::vector<bool> dominated = all.dominated_items(limits);
  problem<Value> sites = input;
  for (const index_t site : input.with_status(choice::open)) sites.status[site] = choice::excluded;
  for (const index_t i : indices(all.items())) {
    if (!dominated[i]) sites.status[all.item_vertex[i]] = choice::open;
  }
  return sites;
}

/// Whether the taxa of the open sites lie in so many of them, on average.
template <class Value>
bool has_overlap(const problem<Value>& sites, double sites_per_taxon) {
  const std::vector<index_t> open = sites.with_status(choice::open);
  double presences = 0;
  for (const index_t site : open) presences += sites.graph->in_degree(site);
  return presences >= sites_per_taxon * static_cast<double>(taxa_held_by(sites, open).size());
}

template <class Value>
void search_sites(solve_state<Value>& state, const typename matrix_subproblem<Value>::whole& common,
                  coverage_matrix&& matrix, std::vector<index_t> taken) {
  best_bound_search<Value, coverage_search<Value>> search(
      state,
      std::make_shared<matrix_subproblem<Value>>(common, std::move(matrix), std::move(taken)), 0);
  state.method = selection_method::branch_and_bound;
  if (state.target) state.raise_cutoff(state.short_of_target());
  search.run(any_number);
}

/// Its items are named as in the whole problem. It is empty if it would be too large.
template <class Value>
std::optional<coverage_matrix> matrix_of_sites(const reduced_problem<Value>& reduced,
                                               context& call) {
  std::optional<leaves_below> leaves(std::in_place, *reduced.graph, call);
  if (!leaves->is_complete()) return std::nullopt;
  coverage_matrix matrix = matrix_of_reduced(reduced, *leaves);
  leaves.reset();

  for (index_t& v : matrix.item_vertex) v = reduced.origin[v];
  return matrix;
}

/// Searches the sites under all-paths. Returns false if their matrix would be too large.
template <class Value>
bool search_covering_sites(solve_state<Value>& state, const problem<Value>& sites) {
  std::vector<index_t> taken;
  std::optional<coverage_matrix> matrix = [&] {
    const auto reduced = presolve_once(sites, state.budget, {});
    taken = reduced.taken;
    return matrix_of_sites(reduced, state.call);
  }();
  if (!matrix) return false;

  const auto score_sites = [&](std::span<const index_t> chosen) {
    return most_gain_above(*sites.of_taxa, taxa_held_by(sites, chosen));
  };
  search_sites(state, {sites, score_sites(sites.allowed()), score_sites, &relax_linearly<true>},
               *std::move(matrix), std::move(taken));
  return true;
}

/// Searches the sites under a range target, which is coverage with shares.
template <class Value>
void search_ranges(solve_state<Value>& state) {
  const problem<Value>& sites = state.input;
  const auto score_sites = [&](std::span<const index_t> chosen) {
    return score(sites, chosen, state.call);
  };
  search_sites(state, {sites, score_sites(sites.allowed()), score_sites, &relax_linearly<true>},
               matrix_of_ranges(sites, state.spare(), state.call.limits),
               sites.with_status(choice::required));
}

/// Searches the sites under another measure, with a price on each taxon.
template <class Value>
void search_priced_sites(solve_state<Value>& state, const problem<Value>& sites) {
  state.call.limits.begin_stage("pricing the taxa");
  state.call.limits.check();
  const std::vector<index_t> required = sites.with_status(choice::required);
  coverage_matrix matrix = matrix_of_taxa(sites, state.spare());
  problem<Value> taxa = *sites.of_taxa;
  taxa.fix(taxa_held_by(sites, required));
  for (const index_t v : matrix.element_vertex) taxa.status[v] = choice::open;
  context inner = state.call.for_subproblem();
  const priced_taxa best_taxa = price_taxa(taxa, inner);
  if (!best_taxa) {
    state.reason = obstacle::width;
    return;
  }

  const auto score_sites = [&](std::span<const index_t> chosen) {
    inner.limits.spend(steps_to_score_one(sites));
    return score(sites, chosen, inner);
  };
  // Taxa that the chosen sites hold are free, and those of no open site cannot be had.
  const auto relax = [&](coverage_matrix& left, const coverage_goal& goal, double /*price*/,
                         std::span<const index_t> taken, context& call) {
    std::vector<double> prices(first_site(sites), -1);
    for (const index_t v : taxa_held_by(sites, taken)) prices[v] = 0;
    return make_as<coverage_relaxation, subgradient<priced_taxa>>(left, goal, best_taxa,
                                                                  std::move(prices), call.limits);
  };
  search_sites(state,
               {sites, score_sites(sites.allowed()), score_sites, relax, /*is_coverage=*/false},
               std::move(matrix), required);
}

}  // namespace scanpd::detail
