#pragma once

#include <concepts>
#include <cstddef>
#include <string>
#include <vector>

#include <scanpd/diversity/edge_chance.hpp>
#include <scanpd/errors.hpp>
#include <scanpd/io/network.hpp>

namespace scanpd {

/// The most edges that `to_svg` draws.
inline constexpr std::size_t max_drawn_edges = 100'000;

struct network_svg_options {
  std::string title{};
  std::vector<vertex_t<network>> taxa{};  ///< To highlight.
  std::vector<edge_t<network>> edges{};   ///< To highlight, as from `counted_edges`.
  /// More to highlight, as from `edge_chances`. Those below 1 are labelled.
  std::vector<edge_chance<edge_t<network>>> chances{};
  std::vector<double> risks{};  ///< To show beside the taxa: none, or one for each vertex.
  std::vector<std::string> risk_labels{};  ///< The same. A label is shown in place of its risk.
};

/// The same for a `compact_network`, whose edges are of another type.
struct compact_network_svg_options {
  std::string title{};
  std::vector<vertex_t<compact_network>> taxa{};
  std::vector<edge_t<compact_network>> edges{};
  std::vector<edge_chance<edge_t<compact_network>>> chances{};
  std::vector<double> risks{};
  std::vector<std::string> risk_labels{};
};

namespace detail {

/// Defined for `network` and `compact_network`, each with its own options.
template <any_network Graph, class Options>
std::string draw_network(const Graph& g, const Options& options);

}  // namespace detail

/// The network drawn from left to right, with edges into reticulations dashed.
///
/// Throws `invalid_network` for a cycle or a bad length, `invalid_request` for a vertex that is no
/// taxon, a chance or risk outside [0, 1] or risks of another number than the vertices, and
/// `limit_exceeded` above `max_drawn_edges`.
inline std::string to_svg(const network& g, const network_svg_options& options = {}) {
  return detail::draw_network(g, options);
}

template <std::same_as<compact_network> Graph>
std::string to_svg(const Graph& g, const compact_network_svg_options& options = {}) {
  return detail::draw_network(g, options);
}

}  // namespace scanpd

#ifndef SCANPD_SEPARATE_COMPILATION
#include <scanpd/io/impl/network_svg.ipp>
#endif
