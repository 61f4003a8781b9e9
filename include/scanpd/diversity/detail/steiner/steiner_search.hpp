#pragma once

#include <algorithm>
#include <cstddef>
#include <functional>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include <scanpd/diversity/detail/steiner/flow_relaxation.hpp>
#include <scanpd/diversity/detail/steiner/reduction.hpp>
#include <scanpd/diversity/detail/steiner/share_bound.hpp>
#include <scanpd/diversity/detail/steiner/short_tree.hpp>

namespace scanpd::detail {

/// Branch and bound for a shortest tree. Every tree that beats the best one found has an equal or a
/// better in some open branch, so the best is the shortest once none is open.
class steiner_search {
 public:
  /// Gives the shortest tree in a reduced graph, if that takes fewer than so many terms.
  using tables = std::function<std::optional<steiner_tree>(const steiner_graph&, double)>;

  /// Two trees differ in length by 0 or by at least `grain`. Other searches hold `bytes_held`.
  steiner_search(fixed grain, const tables& by_tables, std::size_t bytes_held, watchdog& limits)
      : grain_(grain), by_tables_(by_tables), bytes_held_(bytes_held), limits_(limits) {}

  steiner_tree run(steiner_graph graph) && {
    open({std::move(graph), {}});
    while (!open_.empty()) {
      branch next = std::move(open_.back());
      open_.pop_back();
      const std::size_t bytes = next.bytes();
      if (reduce(next.graph, next.settled, limits_) && keep_largest_piece(next)) narrow(next);
      bytes_held_ -= bytes;
    }
    return std::move(best_);
  }

 private:
  struct branch {
    steiner_graph graph;
    steiner_tree settled;

    [[nodiscard]] std::size_t bytes() const {
      return steiner_graph::bytes_for(graph.shape) + sizeof(index_t) * settled.names.size();
    }
  };

  void open(branch part) {
    limits_.check_memory(bytes_held_ += part.bytes());
    open_.push_back(std::move(part));
  }

  /// The longest that the rest of `part` may be, if it is to beat the best tree.
  [[nodiscard]] fixed allowance(const branch& part) const {
    return best_.length - grain_ - part.settled.length;
  }

  void offer(const branch& part, const steiner_tree& rest) {
    if (rest.length > allowance(part)) return;
    best_ = part.settled;
    best_ += rest;
  }

  /// Settles all other pieces, and says whether anything is left to do. Each has at most half of
  /// the edges, so searches nest fewer than 32 deep.
  bool keep_largest_piece(branch& part) {
    std::vector<steiner_graph> pieces = independent_pieces(part.graph);
    if (pieces.empty()) {
      offer(part, {});
      return false;
    }
    const auto largest = std::max_element(
        pieces.begin(), pieces.end(),
        [](const auto& a, const auto& b) { return a.length.size() < b.length.size(); });
    part.graph = std::move(*largest);
    pieces.erase(largest);
    for (steiner_graph& piece : pieces) {
      if (allowance(part) < 0) break;
      part.settled +=
          steiner_search(grain_, by_tables_, bytes_held_, limits_).run(std::move(piece));
    }
    return allowance(part) >= 0;
  }

  /// Tables are worth a try if they cost less than the `steps` on arcs that they would save.
  bool closed_by_tables(const branch& part, double steps) {
    constexpr double steps_per_term = 32;
    const std::optional<steiner_tree> tree = by_tables_(part.graph, steps / steps_per_term);
    if (tree) offer(part, *tree);
    return tree.has_value();
  }

  /// Tightens both bounds until they meet, or bar many edges, or stall. Opens what is left.
  void narrow(branch& part) {
    steiner_graph& graph = part.graph;
    const terminal_cones cones(graph, bytes_held_, limits_);
    const double arcs = count_of(cones.arcs);
    const bool deep = arcs > 32.0 * graph.shape.edge_count();  // Flows then converge slowly, too.
    if (deep && closed_by_tables(part, 256 * arcs)) return;
    double effort = 0;
    flow_relaxation flows(graph, cones);
    share_bound bound(graph, cones);
    std::vector<index_t> barred;
    const auto many_barred = [&](std::size_t one_in) {
      return one_in * barred.size() >= graph.length.size();
    };
    fixed gap_to_beat = steiner_graph::endless();
    for (index_t steps = 16, stalls = 0; stalls < 3 && !many_barred(4); steps += steps / 4) {
      flows.advance(steps, limits_);
      effort += steps * arcs;
      bound.raise(flows.shares(), limits_);
      offer(part, short_tree::find(graph, flows.use(), limits_));
      const fixed gap = allowance(part) - bound.overall();
      if (gap < 0) return;
      barred.clear();
      for (const index_t e : graph.shape.edges()) {
        if (bound.with_edge(e) > allowance(part)) barred.push_back(e);
      }
      ++stalls;
      if (gap < gap_to_beat) gap_to_beat = gap - gap / 4, stalls = 0;
    }
    if (!many_barred(16) && closed_by_tables(part, effort)) return;
    for (const index_t e : barred) graph.length[e] = steiner_graph::endless();
    if (many_barred(16)) return open(std::move(part));
    const index_t v = most_doubtful(graph, flows.use());
    branch without = part;
    for (const index_t e : graph.shape.in_edges(v))
      without.graph.length[e] = steiner_graph::endless();
    graph.terminal[v] = 1;
    open(std::move(without));
    open(std::move(part));
  }

  /// A vertex that the relaxation half takes, and on which much hangs.
  static index_t most_doubtful(const steiner_graph& graph, std::span<const double> use) {
    index_t found = none;
    double highest = 0;
    for (const index_t v : graph.vertices()) {
      if (graph.is_terminal(v)) continue;
      double taken = 0;
      for (const index_t e : graph.shape.in_edges(v)) taken += use[e];
      taken = std::min(taken, 1.0);
      const double doubt = taken * (1.01 - taken) * graph.shape.out_degree(v);
      if (found == none || doubt > highest) found = v, highest = doubt;
    }
    return found;
  }

  fixed grain_;
  const tables& by_tables_;
  std::size_t bytes_held_;
  watchdog& limits_;
  std::vector<branch> open_;
  steiner_tree best_{steiner_graph::endless(), {}};
};

}  // namespace scanpd::detail
