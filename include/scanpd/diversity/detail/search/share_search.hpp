#pragma once

// Average-tree, bounded by coverage with shares.
//
// A vertex is taken if the way up from some chosen taxon passes it. The chance of that is at most
// 1, and at most the sum of the chances for each taxon. So with those as shares, coverage values no
// set less than average-tree does, and it is close unless the ways of the taxa often meet by
// chance. The coverage search offers each set with its true diversity, so given time it is exact.
//
// No switching is shorter than the shortest, so a mean with any chances bounds min-tree too.

#include <cstddef>
#include <memory>
#include <span>
#include <utility>
#include <vector>

#include <scanpd/diversity/detail/presolve/price_guess.hpp>
#include <scanpd/diversity/detail/search/best_bound_search.hpp>
#include <scanpd/diversity/detail/search/scoring.hpp>
#include <scanpd/diversity/detail/solvers/coverage/coverage_search.hpp>
#include <scanpd/diversity/detail/solvers/coverage/first_matrix.hpp>
#include <scanpd/diversity/detail/solvers/coverage/linear_relaxation.hpp>
#include <scanpd/diversity/detail/solvers/coverage/matrix_subproblem.hpp>

namespace scanpd::detail {

/// The open taxa within `spare`, for the mean over switchings that keep each edge with its
/// `chance`.
template <class Value>
coverage_matrix matrix_of_shares(const problem<Value>& input, std::span<const double> chance,
                                 cost_type spare, context& call) {
  const dag& graph = *input.graph;
  std::vector<double> gain(graph.size());
  // Under average-tree, the lengths are already weighed by their chances.
  for (const index_t e : graph.edges())
    gain[graph.head(e)] +=
        static_cast<double>(input.length[e]) * (input.traits().weighs_by_chance ? 1 : chance[e]);
  coverage_matrix all =
      matrix_of_network(graph, gain, input.cost, leaves_below(graph, call, chance));
  all.depth += graph.size() + graph.edge_count();
  plain_vector<choice> status;
  for (const index_t v : all.item_vertex)
    status.push_back(input.status[v] == choice::open && input.cost[v] > spare ? choice::excluded
                                                                              : input.status[v]);
  return restricted(all, all, status, true);
}

/// `chance` has one entry for each edge.
template <class Value>
void search_by_shares(solve_state<Value>& state, std::span<const double> chance) {
  using subproblem = matrix_subproblem<Value>;
  const problem<Value>& input = state.input;
  context quiet = state.call.for_subproblem();
  const auto score_taxa = [&](std::span<const index_t> taxa) {
    quiet.limits.spend(steps_to_score_one(input));
    return score(input, taxa, quiet);
  };
  const typename subproblem::whole common{input, input.total_length, score_taxa,
                                          &relax_linearly<false>};
  auto root =
      std::make_shared<subproblem>(common, matrix_of_shares(input, chance, state.spare(), quiet),
                                   input.with_status(choice::required));
  state.method = selection_method::branch_and_bound;
  best_bound_search<Value, coverage_search<Value>>(state, std::move(root),
                                                   price_guess<Value>(input, state.spare()).price)
      .run(any_number);
}

}  // namespace scanpd::detail
