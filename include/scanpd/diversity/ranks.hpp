#pragma once

#include <algorithm>
#include <span>
#include <type_traits>
#include <utility>
#include <vector>

#include <scanpd/detail/instance.hpp>
#include <scanpd/diversity/detail/calls/rank_scores.hpp>
#include <scanpd/diversity/options.hpp>

namespace scanpd {

/// A taxon's scores. They are sums over the edges above it, each counted once.
template <class Vertex>
struct taxon_rank {
  Vertex taxon{};
  double distinctiveness = 0;  ///< Of the length, divided by the number of taxa below the edge.
  double ed2 = 0;  ///< Of the length, times the risks of the other taxa below it. 0 without risks.
  double edge2 = 0;  ///< `ed2` times its own risk: the expected gain from securing it alone.
};

namespace detail {

template <class Graph, class LengthMap>
using rank_instance = instance<vertex_t<Graph>, std::common_type_t<map_value_t<LengthMap>, double>>;

/// Scores with their positions, highest first. Those that only rounding parts become equal, and
/// keep the order of their positions.
inline void sort_scores(std::vector<std::pair<double, index_t>>& scores) {
  constexpr rounding<double> sums{.exact = false, .depth = 64};
  const auto comes_first = [](const auto& a, const auto& b) {
    return a.first != b.first ? a.first > b.first : a.second < b.second;
  };
  std::sort(scores.begin(), scores.end(), comes_first);
  for (auto first = scores.begin(), last = first; first != scores.end(); first = last) {
    for (++last; last != scores.end() && sums.reaches(last->first, first->first); ++last)
      last->first = first->first;
    std::sort(first, last, comes_first);
  }
}

template <class Vertex, class Length>
std::vector<taxon_rank<Vertex>> ranks_of(const instance<Vertex, Length>& front,
                                         std::span<const double> risks, watchdog& limits) {
  limits.begin_stage("ranking the taxa");
  const rank_scores scores(front.input, risks, limits);
  std::vector<std::pair<double, index_t>> order;
  for (const index_t v : front.input.with_status(choice::open)) {
    order.emplace_back(risks.empty() ? scores.fair_share(v) : scores.kept_alone(v) * risks[v],
                       front.copy.position[v]);
  }
  sort_scores(order);
  std::vector<taxon_rank<Vertex>> ranks;
  ranks.reserve(order.size());
  for (const auto& [score, position] : order) {
    const index_t v = front.copy.id_at[position];
    if (risks.empty()) {
      ranks.push_back({front.copy.vertex(v), score, 0, 0});
    } else {
      ranks.push_back({front.copy.vertex(v), scores.fair_share(v), scores.kept_alone(v), score});
    }
  }
  return ranks;
}

}  // namespace detail

/// All taxa by their distinctiveness, highest first; ties in the order of `vertices(g)`.
///
/// Throws `invalid_network` for a cycle or a bad length, and `limit_exceeded` at a limit. The time
/// is near linear unless the network is very wide, and O(m n log n) at worst.
template <input_graph Graph, length_map<Graph> LengthMap>
std::vector<taxon_rank<vertex_t<Graph>>> rank_taxa(
    const Graph& g, LengthMap length, const diversity_options<vertex_t<Graph>>& options = {}) {
  detail::watchdog limits(options);
  const detail::rank_instance<Graph, LengthMap> front(g, all_paths, length);
  return detail::ranks_of(front, {}, limits);
}

/// The same by `edge2`. Also throws `invalid_network` for a risk outside [0, 1].
template <input_graph Graph, length_map<Graph> LengthMap, risk_map<Graph> RiskMap>
std::vector<taxon_rank<vertex_t<Graph>>> rank_taxa(
    const Graph& g, LengthMap length, RiskMap risk,
    const diversity_options<vertex_t<Graph>>& options = {}) {
  detail::watchdog limits(options);
  const detail::rank_instance<Graph, LengthMap> front(g, all_paths, length);
  return detail::ranks_of(front, detail::read_risks(g, front.copy, risk), limits);
}

}  // namespace scanpd
