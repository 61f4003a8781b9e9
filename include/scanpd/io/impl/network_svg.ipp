#pragma once

#include <cmath>
#include <cstddef>
#include <map>
#include <string>
#include <vector>

#include <scanpd/detail/instance.hpp>
#include <scanpd/io/detail/drawing/network_drawing.hpp>
#include <scanpd/io/network_svg.hpp>

namespace scanpd {

namespace detail {

template <class Edge>
std::map<Edge, double> chances_by_edge(const std::vector<Edge>& certain,
                                       const std::vector<edge_chance<Edge>>& chances) {
  std::map<Edge, double> result;
  for (const Edge& e : certain) result[e] = 1;
  for (const auto& [edge, chance] : chances) {
    constexpr double most = 1 + 1e-9;  // A computed chance may pass 1 by rounding.
    if (std::isnan(chance) || chance < 0 || chance > most)
      throw invalid_request("the chance of an edge to draw is outside [0, 1]");
    result[edge] = chance;
  }
  return result;
}

template <any_network Graph, class Options>
std::string draw_network(const Graph& g, const Options& options) {
  if (num_edges(g) > max_drawn_edges) {
    throw limit_exceeded("a drawing is limited to " + std::to_string(max_drawn_edges) + " edges");
  }
  const bool has_risks = !options.risks.empty();
  const bool has_labels = !options.risk_labels.empty();
  if (has_risks && options.risks.size() != num_vertices(g))
    throw invalid_request("a drawing needs a risk for each vertex, or none");
  if (has_labels && options.risk_labels.size() != options.risks.size())
    throw invalid_request("a drawing needs a label for each risk, or none");
  const auto highlighted = chances_by_edge(options.edges, options.chances);
  std::vector<double> chances;
  instance<vertex_t<Graph>, double> front(
      g, all_paths, edge_lengths(g), watchdog(), [&](const edge_t<Graph>& e) {
        chances.push_back(highlighted.contains(e) ? highlighted.at(e) : 0);
      });
  front.input.fix(front.taxon_ids(g, options.taxa));
  const dag& graph = front.copy.graph;
  const bool to_scale = front.input.total_length > 1e-280;
  network_drawing drawing(
      graph, to_scale ? front.input.length : std::vector<double>(graph.edge_count(), 1), has_risks);
  const auto chance_of = [&](index_t e) { return chances[front.copy.edge_position[e]]; };
  for (const bool kept : {false, true}) {
    for (const index_t e : graph.edges()) {
      if ((chance_of(e) > 0) == kept) drawing.draw_edge(e, chance_of(e));
    }
  }
  for (const index_t e : graph.edges()) drawing.label_edge(e, chance_of(e));
  for (const index_t v : graph.vertices()) {
    const std::size_t own = front.copy.vertex(v);
    drawing.draw_vertex(v, g[own].name, front.input.status[v] == choice::required);
    if (has_risks && graph.is_leaf(v))
      drawing.label_taxon(v, options.risks[own], has_labels ? options.risk_labels[own] : "");
  }
  return drawing.finish(options.title, to_scale);
}

}  // namespace detail

}  // namespace scanpd
