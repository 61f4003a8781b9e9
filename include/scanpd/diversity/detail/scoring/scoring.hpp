#pragma once

#include <concepts>
#include <cstdint>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include <scanpd/diversity/detail/call/answer.hpp>
#include <scanpd/diversity/detail/flow/path_packing.hpp>
#include <scanpd/diversity/detail/scoring/by_solver.hpp>
#include <scanpd/diversity/detail/scoring/reach.hpp>
#include <scanpd/diversity/detail/steiner/shortest_switching.hpp>
#include <scanpd/diversity/detail/tables/build_circuit.hpp>

namespace scanpd::detail {

/// Whether a flow can stand in for tables that are not narrow.
template <class Value>
bool has_flow(const problem<Value>& input, const context& call) {
  const measure_traits traits = input.traits();
  return traits.keeps_one_in_edge && !traits.takes_worst_switching &&
         call.limits.has_room(static_cast<double>(path_packing<Value>::bytes_for(*input.graph)));
}

template <class Value>
switching best_switching(const problem<Value>& input, context& call) {
  if (call.forces_solver) return switching_by_solver(input, "", call);
  constexpr circuit_extras extras{.edge_atoms = true};
  const bool by_flow = has_flow(input, call);
  if (by_flow || input.traits().takes_worst_switching) {
    const auto tables =
        build_narrow_circuit(input, call, call.narrow_terms(*input.graph), extras, steps_to_score);
    if (tables) return switching_in(*tables, input);
    if (by_flow) return path_packing<Value>(input, {}, call.limits).kept_edges();
    try {
      return shortest_switching(input, call);
    } catch (const limit_exceeded& error) {
      // On a deep network, tables may fit where the search does not.
      if (error.reason() != obstacle::memory_limit) throw;
    }
  }
  std::size_t width = 0;
  try {
    return switching_in(build_circuit(input, call, steps_to_score, extras), input);
  } catch (const too_wide& error) {
    if (!call.solver) throw;
    width = error.width();
  }
  return switching_by_solver(
      input, "at width " + std::to_string(width) + " the network is too wide for the tables, and ",
      call);
}

/// The edges that count towards the diversity of `taxa`, in rising order. Not for a mean.
template <class Value>
std::vector<index_t> edges_counted_for(const problem<Value>& input, std::span<const index_t> taxa,
                                       context& call) {
  const dag& graph = *input.graph;
  const std::vector<bool> above = ancestors_of(graph, taxa);
  std::vector<index_t> edges;
  if (!input.traits().keeps_one_in_edge) {
    for (const index_t e : graph.edges()) {
      if (above[graph.head(e)]) edges.push_back(e);
    }
    return edges;
  }
  // The ancestors of a few taxa can be far narrower than the network.
  subproblem<Value> relevant(input, [&](index_t e) { return above[graph.head(e)]; });
  relevant.fix(taxa);
  edges = edges_above(*relevant.graph, taxa, best_switching(relevant, call));
  for (index_t& e : edges) e = relevant.original_edge(e);
  return edges;
}

/// In one pass, no more than the diversity: all of it for coverage, and else that in one switching
/// of long edges. Not for a measure with outlooks.
template <class Value>
SCANPD_DETAIL_PASS Value quick_score(const problem<Value>& input, std::span<const index_t> taxa) {
  const dag& graph = *input.graph;
  const bool all_in_edges = !input.traits().keeps_one_in_edge;
  std::vector<std::uint8_t> reached(graph.size());
  for (const index_t v : taxa) reached[v] = 1;
  length_sum<Value> sum;
  for (index_t v = graph.size(); v-- > 0;) {
    const Value gain = input.most_gain(v);
    sum += gain * static_cast<Value>(reached[v]);
    for (const index_t e : graph.in_edges(v)) {
      if (!all_in_edges && input.length[e] < gain) continue;
      reached[graph.tail(e)] |= reached[v];
      if (!all_in_edges) break;
    }
  }
  return sum.value();
}

/// No less than the diversity: the most that each ancestor of `taxa` can gain.
template <class Value>
Value most_gain_above(const problem<Value>& input, std::span<const index_t> taxa) {
  const std::vector<bool> above = ancestors_of(*input.graph, taxa);
  length_sum<Value> sum;
  for (index_t v = input.graph->size(); v-- > 0;) sum += above[v] ? input.most_gain(v) : 0;
  return sum.value();
}

/// For each edge, the chance that it counts towards the diversity of `taxa`.
template <class Value>
std::vector<double> chances_to_count(const problem<Value>& input, std::span<const index_t> taxa,
                                     context& call) {
  std::vector<double> chances(input.graph->edge_count());
  if (!input.traits().weighs_by_chance) {
    for (const index_t e : edges_counted_for(input, taxa, call)) chances[e] = 1;
  } else if constexpr (std::floating_point<Value>) {
    const std::vector<Value> reach = chances_to_reach(input, taxa, call);
    for (const index_t e : input.graph->edges())
      chances[e] =
          std::min(input.chance[e] * static_cast<double>(reach[input.graph->head(e)]), 1.0);
  }
  return chances;
}

template <class Value>
Value score(const problem<Value>& input, std::span<const index_t> taxa, context& call) {
  if (input.traits().is_coverage()) return quick_score(input, taxa);
  if (has_flow(input, call) && !call.forces_solver) {
    // A large set often gains the most at each ancestor at once, and then needs no flow.
    const Value least = quick_score(input, taxa);
    if (least >= most_gain_above(input, taxa)) return least;
  }
  if constexpr (std::floating_point<Value>) {
    if (input.traits().weighs_by_chance) {
      const std::vector<Value> reach = chances_to_reach(input, taxa, call);
      length_sum<Value> sum;
      for (const index_t v : input.graph->vertices()) sum += reach[v] * input.in_length(v);
      return sum.value();
    }
  }
  return input.length_of(edges_counted_for(input, taxa, call));
}

/// Gives a set that was chosen by an estimate its true diversity, also after a limit.
template <class Value>
void rescore(const problem<Value>& input, answer<Value>& found, const context& call) {
  const auto score_with_grace = [&] {
    context extra = call.with_grace();
    if (input.of_taxa == nullptr) return score(input, found.taxa, extra);
    return score(*input.of_taxa, taxa_held_by(input, found.taxa), extra);
  };
  try {
    found.diversity = score_with_grace();
  } catch (const limit_exceeded& error) {
    if (error.reason() != obstacle::stop_request) throw;
    found.diversity = score_with_grace();  // A grace covers only the requests that came before it.
  }
  found.is_scored = true;
}

}  // namespace scanpd::detail
