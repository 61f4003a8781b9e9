#pragma once

// The coverage matrices that a search starts from.

#include <algorithm>
#include <cstddef>
#include <span>
#include <utility>
#include <vector>

#include <scanpd/detail/plain_vector.hpp>
#include <scanpd/detail/watchdog.hpp>
#include <scanpd/diversity/detail/core/sort_key.hpp>
#include <scanpd/diversity/detail/solvers/coverage/coverage_matrix.hpp>
#include <scanpd/diversity/detail/solvers/greedy/coverage_gains.hpp>

namespace scanpd::detail {

/// For each vertex of a network, the leaves below it. Leaves are numbered from 0, in the order of
/// their vertices.
class leaves_below {
 public:
  /// The lists have about `room` entries at most. If all do not fit, only the short ones are kept.
  leaves_below(const dag& graph, std::size_t room, watchdog& limits)
      : graph_(graph), is_complete_(list(room, room, limits)) {
    if (!is_complete_) list(room / graph.size(), room, limits);
  }

  [[nodiscard]] bool is_complete() const { return is_complete_; }

  /// A list that is left out is empty.
  std::span<const index_t> operator[](index_t v) const { return lists_[graph_.size() - 1 - v]; }

 private:
  /// Lists the vertices with at most `longest` leaves, and returns whether they fit in `room`.
  bool list(std::size_t longest, std::size_t room, watchdog& limits) {
    constexpr std::size_t copies = 4;  // These lists with room to grow, and a matrix's two.
    index_t leaf = 0;
    for (const index_t v : graph_.vertices()) leaf += graph_.is_leaf(v) ? 1U : 0U;
    std::vector<index_t> last_seen_at(leaf, none);
    std::vector<index_t> found(std::size_t{leaf} + 1);
    lists_ = {};
    for (index_t v = graph_.size(); v-- > 0 && lists_.entries() <= room;) {
      std::size_t count = 0;
      if (graph_.is_leaf(v)) found[count++] = --leaf;
      for (const index_t e : graph_.out_edges(v)) {
        const std::span<const index_t> below = (*this)[graph_.head(e)];
        // The loop has no branch, since a processor could not predict one.
        for (const index_t next : below) {
          found[count] = next;
          count += std::exchange(last_seen_at[next], v) != v ? 1U : 0U;
        }
        if (!below.empty() && count <= longest) continue;
        count = 0;
        break;
      }
      lists_.add_list(std::span(found).first(count));
      limits.spend(2 * count + graph_.out_degree(v));
      limits.check_memory(copies * sizeof(index_t) * lists_.entries());
    }
    return lists_.entries() <= room;
  }

  const dag& graph_;
  incidence lists_;
  bool is_complete_;
};

/// Lists may take this many entries for each edge, so that memory stays linear on a deep network.
inline std::size_t room_for_lists(const dag& graph) {
  constexpr std::size_t entries_per_edge = 32;
  constexpr std::size_t small_network = 32'768;  // It gets the room of one with so many edges.
  return entries_per_edge * (graph.edge_count() + small_network) + std::size_t{2} * graph.size();
}

/// All-paths as coverage: the items are the leaves, which must all be open, and the elements are
/// the inner vertices. A vertex whose leaves are not listed counts as covered, which can only raise
/// a bound. `start` has each leaf's fraction and each other vertex's multiplier, or is empty.
template <class Value>
coverage_matrix matrix_of_network(const problem<Value>& input, const leaves_below& leaves,
                                  std::span<const double> start = {}) {
  const dag& graph = *input.graph;
  const auto start_at = [&](index_t v) { return start.empty() ? 0 : start[v]; };
  coverage_matrix matrix;
  matrix.depth = std::size_t{2} * graph.size();
  for (const index_t v : graph.vertices()) {
    if (graph.is_leaf(v))
      matrix.add_item(v, input.cost[v], static_cast<double>(input.in_length(v)), start_at(v));
  }
  // From the leaves up, rare elements tend to come first.
  element_builder elements(matrix, graph.size(), true);
  for (index_t v = graph.size(); v-- > 0;) {
    if (graph.is_leaf(v)) continue;
    const auto length = static_cast<double>(input.in_length(v));
    if (leaves[v].empty()) matrix.constant += length;
    if (length > 0) elements.add(v, leaves[v], length, start_at(v));
  }
  elements.finish();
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
    elements.add(v, items, static_cast<double>(most_gain[v]), share);
  }
  elements.finish();
  return matrix;
}

}  // namespace scanpd::detail
