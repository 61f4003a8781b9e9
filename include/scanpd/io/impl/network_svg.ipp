#pragma once

// The definitions for io/network_svg.hpp, which must come first.

#include <cstddef>
#include <string>
#include <vector>

#include <scanpd/detail/instance.hpp>
#include <scanpd/io/detail/drawing/edge_highlights.hpp>
#include <scanpd/io/detail/drawing/network_drawing.hpp>

namespace scanpd {

namespace detail {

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
