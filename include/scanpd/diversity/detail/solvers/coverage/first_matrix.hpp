#pragma once

// The coverage matrices that a search starts from.

#include <algorithm>
#include <cstddef>
#include <span>
#include <vector>

#include <scanpd/detail/plain_vector.hpp>
#include <scanpd/detail/ranges.hpp>
#include <scanpd/diversity/detail/core/sort_key.hpp>
#include <scanpd/diversity/detail/presolve/reduced_problem.hpp>
#include <scanpd/diversity/detail/solvers/coverage/coverage_matrix.hpp>
#include <scanpd/diversity/detail/solvers/coverage/leaves_below.hpp>
#include <scanpd/diversity/detail/solvers/greedy/coverage_gains.hpp>

namespace scanpd::detail {

/// The items are the leaves, and the elements are the inner vertices, each with its `gain`. A
/// vertex whose leaves are not listed counts as covered, which can only raise a bound. `start` has
/// each leaf's fraction and each other vertex's multiplier, or is empty.
SCANPD_DETAIL_SHARED inline coverage_matrix matrix_of_network(const dag& graph,
                                                              std::span<const double> gain,
                                                              std::span<const cost_type> cost,
                                                              const leaves_below& leaves,
                                                              std::span<const double> start = {}) {
  const auto start_at = [&](index_t v) { return start.empty() ? 0 : start[v]; };
  coverage_matrix matrix;
  for (const index_t v : graph.vertices()) {
    if (graph.is_leaf(v)) matrix.add_item(v, cost[v], gain[v], start_at(v));
  }
  // From the leaves up, rare elements tend to come first.
  element_builder elements(matrix, graph.size(), true);
  matrix.items_of.reserve(leaves.entries());
  for (index_t v = graph.size(); v-- > 0;) {
    if (graph.is_leaf(v) || gain[v] == 0) continue;
    if (!leaves.is_listed(v)) elements.add_constant(gain[v]);
    elements.add(v, leaves[v], leaves.shares(v), gain[v], start_at(v));
  }
  elements.finish();
  return matrix;
}

/// All-paths as coverage. Presolve leaves only open leaves, and one length above each vertex.
template <class Value>
coverage_matrix matrix_of_reduced(const reduced_problem<Value>& reduced, const leaves_below& leaves,
                                  std::span<const double> start = {}) {
  constexpr std::size_t roundings_per_pass = 3;  // A compensated sum, and a conversion.
  std::vector<double> gain(reduced.graph->size());
  for (const index_t v : indices(gain.size())) gain[v] = static_cast<double>(reduced.in_length(v));
  coverage_matrix matrix = matrix_of_network(*reduced.graph, gain, reduced.cost, leaves, start);
  matrix.constant += static_cast<double>(reduced.constant.value());
  matrix.depth += reduced.sums.depth + roundings_per_pass * reduced.passes;
  return matrix;
}

/// The open sites that cost at most `dearest`, with the taxa that they would add as elements. An
/// element's gain is only the most that it can add, under any measure.
template <class Value>
coverage_matrix matrix_of_taxa(const problem<Value>& sites, cost_type dearest) {
  const dag& graph = *sites.graph;
  coverage_matrix matrix;
  matrix.depth = std::size_t{2} * graph.size();
  std::vector<index_t> number(graph.size(), none);
  for (const index_t site : sites.with_status(choice::open)) {
    if (sites.cost[site] > dearest) continue;
    number[site] = matrix.items();
    matrix.add_item(site, sites.cost[site], 0, 0);
  }
  std::vector<bool> is_held(graph.size());
  for (const index_t v : taxa_held_by(sites, sites.with_status(choice::required)))
    is_held[v] = true;
  plain_vector<sort_key> rarest_first;
  for (const index_t v : indices(first_site(sites))) {
    if (sites.of_taxa->graph->is_leaf(v) && !is_held[v])
      rarest_first.push_back({static_cast<double>(graph.out_degree(v)), 0, v});
  }
  sort_by_key(rarest_first);

  const std::vector<Value> most_gain = coverage_gains<Value>(sites).gain_bounds();
  element_builder elements(matrix, rarest_first.size(), false);
  matrix.items_of.reserve(graph.edge_count());
  std::vector<index_t> items;
  for (const sort_key& taxon : rarest_first) {
    const index_t v = taxon.index;
    items.clear();
    for (const index_t e : graph.out_edges(v)) {
      if (number[graph.head(e)] != none) items.push_back(number[graph.head(e)]);
    }
    // The taxon's own edge, which it surely adds, is shared out among its sites.
    const double share = static_cast<double>(sites.in_length(v)) / std::max(taxon.first, 1.0);
    elements.add(v, items, {}, static_cast<double>(most_gain[v]), share);
  }
  elements.finish();
  return matrix;
}

/// The open sites that cost at most `dearest`, under a range target. The elements are what the
/// required sites leave of the vertices' targets.
template <class Value>
coverage_matrix matrix_of_ranges(const problem<Value>& sites, cost_type dearest, watchdog& limits) {
  constexpr std::size_t roundings = 16;  // Of a share, and the leeway that `lack_after` gives.
  const site_ranges& ranges = *sites.ranges;
  range_holdings held(*sites.graph, ranges);
  length_sum<double> constant;
  for (const index_t site : sites.with_status(choice::required)) constant += held.add(site);
  coverage_matrix matrix;
  matrix.constant = constant.value();
  matrix.depth = roundings;

  incidence lists;
  amount_walk walk(*sites.graph, ranges);
  std::vector<index_t> vertices;
  std::vector<double> shares;
  for (const index_t site : sites.with_status(choice::open)) {
    if (sites.cost[site] > dearest) continue;
    vertices.clear();
    shares.clear();
    walk.for_each_share(site, [&](index_t v, double share) {
      if (ranges.length[v] == 0 || held.lack(v) == 0) return;
      vertices.push_back(v);
      shares.push_back(std::min(share / held.lack(v), 1.0));
    });
    if (vertices.empty()) continue;
    matrix.add_item(site, sites.cost[site], 0, 0);
    lists.add_list(vertices, shares);
    limits.spend(4 * vertices.size());
    limits.check_memory(2 * lists.bytes());
  }
  lists = lists.transposed(first_site(sites));
  element_builder elements(matrix, lists.size(), true);
  matrix.items_of.reserve(lists.entries());
  for (index_t v = lists.size(); v-- > 0;)
    elements.add(v, lists[v], lists.shares(v), ranges.length[v] * held.lack(v), 0);
  lists = {};
  elements.finish();
  return matrix;
}

}  // namespace scanpd::detail
