#pragma once

// The diversity of a given set. All-paths takes one pass. Max-tree and min-tree take narrow tables,
// or else a flow or a Steiner tree. Average-tree takes tables with one signature each.

#include <algorithm>
#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include <scanpd/detail/ranges.hpp>
#include <scanpd/detail/unrooted.hpp>
#include <scanpd/diversity/detail/core/coverage_measure.hpp>
#include <scanpd/diversity/detail/core/solve_state.hpp>
#include <scanpd/diversity/detail/search/shortest_switching.hpp>
#include <scanpd/diversity/detail/solvers/flow/path_packing.hpp>
#include <scanpd/diversity/detail/solvers/program/by_program.hpp>
#include <scanpd/diversity/detail/tables/reach.hpp>

namespace scanpd::detail {

/// The switching that gives the required taxa their diversity.
///
/// `without_tables` finds it on a wide network, or nothing if it does not fit. Tables of any size
/// are then tried, since on a deep network they can need less memory, and last the solver.
template <class Value, class WithoutTables>
switching best_switching(const problem<Value>& input, context& call, WithoutTables without_tables) {
  if (call.forces_solver) return switching_by_program(input, "", call);
  const dag& graph = *input.graph;
  constexpr circuit_extras extras{.edge_atoms = true};
  if (const auto tables = tables_to_score(input, call, call.narrow_terms(graph), extras))
    return switching_in(*tables, graph);
  if (std::optional<switching> found = without_tables(input, call)) return *std::move(found);

  const auto tree = extension_for(graph, call, steps_to_score);
  if (const auto tables = lay_out_subsets(input, *tree, call, extras, any_number))
    return switching_in(*tables, graph);
  const std::size_t width = width_of(graph, *tree);
  if (!call.solver) throw too_wide(width);
  return switching_by_program(
      input, "at width " + std::to_string(width) + " the network is too wide for the tables, and ",
      call);
}

template <class Value>
std::optional<switching> switching_by_flow(const problem<Value>& input, context& call) {
  if (!has_flow(input, call.limits)) return std::nullopt;
  return path_packing<Value>(input, {}, call.limits).kept_edges();
}

template <class Value>
switching longest_switching(const problem<Value>& input, context& call) {
  return best_switching(input, call, &switching_by_flow<Value>);
}

template <class Value>
switching shortest_switching(const problem<Value>& input, context& call) {
  return best_switching(input, call, &switching_by_steiner_tree<Value>);
}

/// The edges that count towards the diversity of `taxa`, in rising order. Not for average-tree.
template <class Value>
std::vector<index_t> edges_counted_for(const problem<Value>& input, std::span<const index_t> taxa,
                                       context& call) {
  const dag& graph = *input.graph;
  if (!input.traits().keeps_one_in_edge) return edges_above(graph, taxa);
  // The ancestors of a few taxa can be far narrower than the network.
  const std::vector<bool> above = ancestors_of(graph, taxa);
  problem<Value> relevant = input.with_edges([&](index_t e) { return above[graph.head(e)]; });
  relevant.fix(taxa);
  std::vector<index_t> edges =
      edges_above(*relevant.graph, taxa, input.methods.best_switching(relevant, call));
  // A vertex has kept all its in-edges or none, so an edge has the same place among them.
  for (index_t& e : edges) {
    const index_t v = relevant.graph->head(e);
    e = graph.in_edges(v).front() + (e - relevant.graph->in_edges(v).front());
  }
  return edges;
}

/// For each edge, the chance that it counts towards the diversity of `taxa`.
template <class Value>
std::vector<double> chances_to_count(const problem<Value>& input, std::span<const index_t> taxa,
                                     context& call) {
  std::vector<double> chances(input.graph->edge_count());
  if (!input.traits().weighs_by_chance) {
    for (const index_t e : edges_counted_for(input, taxa, call)) chances[e] = 1;
    return chances;
  }
  const std::vector<Value> reach = input.methods.chances_to_reach(input, taxa, call);
  for (const index_t e : input.graph->edges())
    chances[e] = std::min(input.chance[e] * static_cast<double>(reach[input.graph->head(e)]), 1.0);
  return chances;
}

/// The diversity of distinct sites under a range target.
inline double score_ranges(const dag& graph, const site_ranges& ranges,
                           std::span<const index_t> sites) {
  const std::vector<double> held = amount_walk(graph, ranges).amounts_in(sites);
  length_sum<double> sum;
  for (const index_t v : indices(held.size()))
    sum += ranges.length[v] * ranges.part_met(v, held[v]);
  return sum.value();
}

/// The diversity of some taxa, or of some sites if those are on offer. Throws `limit_exceeded` at a
/// limit, and `too_wide` if no method fits.
template <class Value>
Value score(const problem<Value>& input, std::span<const index_t> items, context& call) {
  if (input.ranges) return static_cast<Value>(score_ranges(*input.graph, *input.ranges, items));
  if (input.of_taxa != nullptr)
    return score<Value>(*input.of_taxa, taxa_held_by(input, items), call);
  if (!input.unrooted.empty())
    return quick_score(input, items) + length_of_missed_trees(input, items);
  if (input.traits().is_coverage()) return quick_score(input, items);
  if (input.traits().weighs_by_chance) {
    const std::vector<Value> reach = input.methods.chances_to_reach(input, items, call);
    length_sum<Value> sum;
    for (const index_t v : input.graph->vertices()) sum += reach[v] * input.in_length(v);
    return sum.value();
  }
  if (has_flow(input, call.limits) && !call.forces_solver) {
    // A large set often gains the most at each ancestor at once, and then needs no flow.
    const Value least = quick_score(input, items);
    if (least >= most_gain_above(input, items)) return least;
  }
  return input.length_of(edges_counted_for(input, items, call));
}

/// About what it takes to set up the scoring of one set, which counts only its later steps itself.
template <class Value>
std::size_t steps_to_score_one(const problem<Value>& input) {
  constexpr std::size_t steps_per_vertex = 100;
  return steps_per_vertex * input.measured().graph->size();
}

/// Gives a set its true diversity, also after a limit. Returns the limit that kept it from that.
template <class Value>
std::optional<limit_met> score_with_grace(const problem<Value>& input, solution<Value>& found,
                                          const context& call) {
  return run_with_grace(call, [&](context& extra) {
    found.diversity = score<Value>(input, found.items, extra);
    found.is_scored = true;
  });
}

/// Scores the state's estimate and offers it, unless it cannot improve on the best set.
template <class Value>
void score_estimate(solve_state<Value>& state) {
  solution<Value> found = state.take_estimate();
  if (!found.exists() || state.is_optimal() || !state.is_improved_by(found.diversity, found.cost))
    return;
  if (const std::optional<limit_met> met = score_with_grace(state.input, found, state.call)) {
    state.note(*met);
  } else {
    state.offer(std::move(found));
  }
}

}  // namespace scanpd::detail
