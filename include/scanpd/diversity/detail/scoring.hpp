#pragma once

#include <algorithm>
#include <span>
#include <utility>
#include <vector>

#include <scanpd/diversity/detail/build_circuit.hpp>
#include <scanpd/ilp/detail/checks.hpp>
#include <scanpd/ilp/detail/diversity_model.hpp>

namespace scanpd::detail {

/// For each vertex, the in-edge that it keeps; `none` at a root.
using switching = std::vector<index_t>;

inline switching first_in_edges(const dag& graph) {
  switching kept(graph.size(), none);
  for (const index_t v : graph.vertices()) {
    if (graph.in_degree(v) > 0) kept[v] = graph.in_edges(v).front();
  }
  return kept;
}

inline std::vector<index_t> edges_above(const dag& graph, std::span<const index_t> taxa,
                                        const switching& kept) {
  std::vector<index_t> edges;
  std::vector<bool> reached(graph.size());
  for (index_t v : taxa) {
    for (; !reached[v] && kept[v] != none; v = graph.tail(kept[v])) {
      reached[v] = true;
      edges.push_back(kept[v]);
    }
  }
  std::sort(edges.begin(), edges.end());  // The sum must not depend on the order of `taxa`.
  return edges;
}

/// The switching that gives the required taxa their diversity: the engine without a budget axis.
template <class Value>
switching switching_by_tables(const problem<Value>& input, context& call) {
  const circuit<Value> tables = build_circuit(input, call, steps_to_score, {.edge_atoms = true});
  std::vector<Value> values(tables.size());
  const auto value_of = [&](const auto& way) {
    return values[way.left] + values[way.right] + way.gain;
  };
  const auto best_term = [&](index_t node) {
    const auto ways = tables.terms_of(node);
    return &*std::max_element(ways.begin(), ways.end(), [&](const auto& a, const auto& b) {
      return value_of(a) < value_of(b);
    });
  };
  for (const index_t node : tables.inner_nodes()) values[node] = value_of(*best_term(node));
  const derivation<Value> best =
      trace(tables, 0, [&](index_t node, cost_type) { return descent<Value>{best_term(node)}; });
  switching kept = first_in_edges(*input.graph);
  for (const index_t atom : best.atoms)
    kept[input.graph->head(tables.atoms[atom].id)] = tables.atoms[atom].id;
  return kept;
}

template <class Value>
switching switching_in(const diversity_model<Value>& model, const dag& graph,
                       const ilp_solution& solution) {
  switching kept = first_in_edges(graph);
  for (const index_t e : graph.edges()) {
    if (solution.values[model.edge(e)] > 0.5) kept[graph.head(e)] = e;
  }
  return kept;
}

template <class Value>
switching best_switching(const problem<Value>& input, context& call) {
  std::size_t width = 0;
  try {
    return switching_by_tables(input, call);
  } catch (const too_wide& error) {
    if (!call.solver) throw;
    width = error.width();
  }
  call.dog.begin_stage("solving an integer program, as the network is too wide for the tables");
  const diversity_model<Value> model(input);
  const ilp_solution solution = solve_within(call.solver, model.build(), call.dog);
  if (!solution.optimal || solution.values.empty()) {
    throw limit_exceeded("at width " + std::to_string(width) +
                         " the network is too wide for the tables, and the solver did not finish");
  }
  return switching_in(model, *input.graph, solution);
}

/// The edges that count towards the diversity of `taxa`, in rising order.
template <class Value>
std::vector<index_t> edges_counted_for(const problem<Value>& input, std::span<const index_t> taxa,
                                       context& call) {
  const dag& graph = *input.graph;
  const std::vector<bool> above = ancestors_of(graph, taxa);
  std::vector<index_t> edges;
  if (input.counted == all_paths) {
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

template <class Value>
Value score(const problem<Value>& input, std::span<const index_t> taxa, context& call) {
  return input.length_of(edges_counted_for(input, taxa, call));
}

}  // namespace scanpd::detail
