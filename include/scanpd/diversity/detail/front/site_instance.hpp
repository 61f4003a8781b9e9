#pragma once

#include <algorithm>
#include <cstddef>
#include <limits>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include <scanpd/diversity/detail/core/coverage_measure.hpp>
#include <scanpd/diversity/detail/front/call_context.hpp>
#include <scanpd/diversity/site.hpp>

namespace scanpd::detail {

/// The generic front for sites. They become leaves below their taxa, by edges of length 0.
template <class Vertex, class Length>
class site_instance {
  using value_type = sum_t<Length>;

 public:
  instance<Vertex, Length> taxa;
  /// By itself it is all-paths, which is the measure of `taxa` or else a bound on it.
  problem<value_type> input;

  template <class Graph, class Measure, class LengthMap>
  site_instance(const Graph& g, Measure counted, LengthMap length,
                const std::vector<site<Vertex>>& sites, const diversity_options<Vertex>& options,
                call_context& call, const measure_methods<value_type>& methods)
      : taxa(g, counted, length, call.limits) {
    if (!options.required.empty() || !options.excluded.empty())
      throw invalid_request("where sites are chosen, only sites can be required or excluded");
    call.attach(g, taxa, options, methods);
    const dag& graph = taxa.copy.graph;
    dag::builder parts;
    bool is_forest = true;
    for (const index_t v : graph.vertices()) {
      for (const index_t parent : graph.parents(v)) parts.add_in_edge(parent);
      parts.finish_vertex();
      is_forest = is_forest && graph.in_degree(v) < 2;
    }
    if (is_forest) taxa.input.counted = all_paths;  // All measures agree.
    input = as_coverage(taxa.input);
    input.of_taxa = &taxa.input;
    input.fix({});

    std::vector<index_t> last_site(graph.size(), none);  // It lists each taxon of a site once.
    cost_type room = std::numeric_limits<cost_type>::max();
    for (const index_t i : indices(sites.size())) {
      const site<Vertex>& one = sites[i];
      if (parts.tails.size() + parts.first_in.size() + one.taxa.size() >
          2 * std::size_t{max_graph_size})
        throw limit_exceeded("the sites have over 2^30 entries");
      for (const index_t v : taxa.taxon_ids(g, one.taxa)) {
        if (std::exchange(last_site[v], i) != i) parts.add_in_edge(v);
      }
      parts.finish_vertex();
      if (one.cost < 0 || one.cost > room) {
        throw invalid_network("the cost of site " + std::to_string(i) +
                              (one.cost < 0 ? " is negative" : " makes the sum of costs overflow"));
      }
      if (one.required && one.excluded)
        throw invalid_request("site " + std::to_string(i) + " is both required and excluded");
      room -= one.cost;
      input.cost.push_back(one.cost);
      input.status.push_back(one.required ? choice::required
                                          : (one.excluded ? choice::excluded : choice::open));
    }
    input.set_graph(std::move(parts));
    input.length.resize(input.graph->edge_count());
  }

  [[nodiscard]] index_t id_of(std::size_t position) const {
    if (position >= input.graph->size() - first_site(input))
      throw invalid_request("there is no site " + std::to_string(position));
    return first_site(input) + static_cast<index_t>(position);
  }

  /// The positions of the sites among `ids`.
  [[nodiscard]] std::vector<std::size_t> in_callers_order(std::span<const index_t> ids) const {
    std::vector<std::size_t> positions;
    for (const index_t v : ids) {
      if (v >= first_site(input)) positions.push_back(v - first_site(input));
    }
    std::sort(positions.begin(), positions.end());
    return positions;
  }

  [[nodiscard]] Length to_diversity(value_type sum) const { return taxa.to_diversity(sum); }

  void check_budget(cost_type budget) const {
    taxa.check_budget(budget);
    if (cost_scale(input).fixed > budget)
      throw invalid_request("the required sites exceed the budget");
  }

  [[nodiscard]] site_selection<Vertex, Length> to_selection(
      selection<index_t, value_type> found) const {
    std::vector<std::size_t> sites = in_callers_order(found.taxa);
    found.taxa = taxa_held_by(input, found.taxa);
    return {detail::to_selection(taxa, found), std::move(sites)};
  }
};

template <class Graph, class LengthMap, class Measure>
using site_instance_for = site_instance<vertex_t<Graph>, diversity_t<Measure, LengthMap>>;

}  // namespace scanpd::detail
