#pragma once

#include <algorithm>
#include <cstddef>
#include <vector>

#include <boost/property_map/property_map.hpp>

#include <scanpd/diversity/detail/front/site_instance.hpp>

namespace scanpd {

/// How much of the range of a taxon, or of an inner vertex, some sites hold.
template <class Vertex>
struct range_share {
  Vertex vertex{};
  double held = 0;  ///< As a share of the range. It is 0 if no site holds any.
  double met = 0;   ///< The part of the target that this meets, up to exactly 1.
};

/// What the sites at `positions` hold of each range, in the order of `vertices(g)`. Each edge's
/// length times the `met` of its head adds up to their diversity.
///
/// Throws as `diversity` does for sites. The time is linear in the sites' ancestors.
template <input_graph Graph>
std::vector<range_share<vertex_t<Graph>>> range_shares(
    const Graph& g, range_target_measure target, const std::vector<site<vertex_t<Graph>>>& sites,
    const std::vector<std::size_t>& positions) {
  using namespace detail;
  call_context call(diversity_options<vertex_t<Graph>>{});
  const site_instance<vertex_t<Graph>, double> front(
      g, target, boost::static_property_map<double>(0), sites, {}, call, {});
  const site_ranges& ranges = *front.input.ranges;
  const std::vector<double> held =
      amount_walk(*front.input.graph, ranges).amounts_in(front.ids_of(positions));
  std::vector<range_share<vertex_t<Graph>>> shares;
  shares.reserve(held.size());
  for (const index_t v : front.taxa.copy.id_at) {
    shares.push_back({front.taxa.copy.vertex(v),
                      held[v] > 0 ? std::min(held[v] / ranges.range[v], 1.0) : 0,
                      ranges.part_met(v, held[v])});
  }
  return shares;
}

}  // namespace scanpd
