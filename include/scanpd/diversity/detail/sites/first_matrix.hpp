#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include <scanpd/diversity/detail/sites/site_matrix.hpp>
#include <scanpd/diversity/detail/sites/site_problem.hpp>

namespace scanpd::detail {

/// The sites of a problem with the taxa that they would add, less those that are dominated.
template <class Value>
site_matrix matrix_of_taxa(const problem<Value>& input, cost_type budget, watchdog& limits) {
  const dag& graph = *input.graph;
  site_matrix all;
  all.is_coverage = false;
  const std::vector<index_t> required = input.with_status(choice::required);
  all.spent = input.cost_of(required);
  std::vector<bool> is_held(first_site(input));
  for (const index_t v : taxa_held_by(input, required)) is_held[v] = true;
  for (const index_t v : indices(first_site(input))) {
    if (!is_held[v] && !graph.is_leaf(v) && input.of_taxa->graph->is_leaf(v))
      all.element_id.push_back(v);
  }
  // Rare taxa tell soonest that a site is not dominated.
  std::sort(all.element_id.begin(), all.element_id.end(), [&](index_t a, index_t b) {
    return std::pair(graph.out_degree(a), a) < std::pair(graph.out_degree(b), b);
  });
  const std::vector<Value> most = coverage<Value>(input).gain_bounds();
  all.sites_of.reserve(graph.edge_count());
  for (const index_t v : all.element_id) {
    for (const index_t e : graph.out_edges(v)) all.sites_of.add(graph.head(e) - first_site(input));
    all.sites_of.finish_list();
    all.gain.push_back(static_cast<double>(most[v]));
    all.multiplier.push_back(static_cast<double>(input.in_length(v)) / graph.out_degree(v));
  }
  std::vector<choice> status;
  for (const index_t site : index_range(first_site(input), graph.size())) {
    all.site_id.push_back(site);
    all.cost.push_back(input.cost[site]);
    status.push_back(input.status[site] == choice::open ? choice::open : choice::excluded);
  }
  all.profit.resize(all.sites());
  return restricted(all, status, budget, limits);
}

/// The same sites with all the vertices that they would add, unless the lists pass `most_entries`.
/// Throws `limit_exceeded` as soon as they would not fit in the memory limit.
template <class Value>
std::optional<site_matrix> matrix_of_vertices(const problem<Value>& input,
                                              const site_matrix& of_taxa, cost_type budget,
                                              std::size_t most_entries, watchdog& limits) {
  const dag& graph = *input.of_taxa->graph;
  const std::vector<index_t> held = taxa_held_by(input, input.with_status(choice::required));
  const std::vector<bool> is_held = ancestors_of(graph, held);
  site_matrix all;
  all.site_id = of_taxa.site_id;
  all.cost = of_taxa.cost;
  all.profit = of_taxa.profit;
  all.spent = of_taxa.spent;
  std::vector<index_t> element_of(graph.size(), none);
  for (const index_t e : indices(of_taxa.elements())) element_of[of_taxa.element_id[e]] = e;

  // From the leaves up, the sites below a vertex are those below its children.
  incidence below;
  std::vector<index_t> met_by(all.sites(), none);
  std::vector<std::pair<std::size_t, index_t>> by_size;
  const auto list_of = [&](index_t v) { return below[graph.size() - 1 - v]; };
  for (index_t v = graph.size(); v-- > 0; below.finish_list()) {
    if (is_held[v]) {
      all.constant += static_cast<double>(input.in_length(v));
      continue;
    }
    if (element_of[v] != none) {
      for (const index_t s : of_taxa.sites_of[element_of[v]]) below.add(s);
    }
    for (const index_t e : graph.out_edges(v)) {
      const std::size_t count = list_of(graph.head(e)).size();
      for (const index_t i : indices(count)) {
        const index_t s = list_of(graph.head(e))[i];
        if (std::exchange(met_by[s], v) != v) below.add(s);
      }
      limits.spend(count);
    }
    if (below.entries() > most_entries) return std::nullopt;
    limits.check_memory(of_taxa.bytes() +
                        site_matrix::copies_at_work *
                            site_matrix::bytes_for(below.entries(), all.sites() + below.size()));
    if (input.in_length(v) > 0) by_size.emplace_back(below.unfinished().size(), v);
  }

  std::sort(by_size.begin(), by_size.end());
  incidence unsorted;
  unsorted.reserve(below.entries());
  for (const auto& [size, v] : by_size) {
    for (const index_t s : list_of(v)) unsorted.add(s);
    unsorted.finish_list();
    all.element_id.push_back(v);
    all.gain.push_back(static_cast<double>(input.in_length(v)));
    all.multiplier.push_back(all.gain.back() / static_cast<double>(std::max<std::size_t>(size, 1)));
  }
  below = {};
  all.sites_of = std::exchange(unsorted, {}).transposed(all.sites());
  all.sites_of = all.sites_of.transposed(all.elements());  // Twice, to sort each list.
  return restricted(all, std::vector<choice>(all.sites(), choice::open), budget, limits);
}

}  // namespace scanpd::detail
