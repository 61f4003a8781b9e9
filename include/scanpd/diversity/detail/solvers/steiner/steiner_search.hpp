#pragma once

// The min-tree diversity of a set on a network of any width. It is a directed Steiner tree:
//
//     minimize  the length of a set of edges  that holds a way from the ground to every terminal.
//
// A search node is reduced by the rules of reduction.hpp, and bounded by splitting the lengths
// among the terminals as the flow relaxation suggests. Edges are barred by their reduced costs, and
// the node branches on a vertex if few are. This is exponential at worst, and narrow pieces are
// faster in the tables.

#include <algorithm>
#include <cstddef>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include <scanpd/diversity/detail/core/node_status.hpp>
#include <scanpd/diversity/detail/solvers/steiner/flow_relaxation.hpp>
#include <scanpd/diversity/detail/solvers/steiner/reduction.hpp>
#include <scanpd/diversity/detail/solvers/steiner/share_bound.hpp>
#include <scanpd/diversity/detail/solvers/steiner/short_tree.hpp>

namespace scanpd::detail {

class steiner_search {
 public:
  struct node {
    steiner_graph graph;
    steiner_tree settled;  ///< What every tree of the node has beside one in `graph`.

    [[nodiscard]] std::size_t bytes() const {
      return steiner_graph::bytes_for(graph.shape) + sizeof(index_t) * settled.names.size();
    }
  };

  /// The other ways to the shortest tree of a reduced graph. Each may find that it does not fit.
  struct helpers {
    /// With tables that take no longer than so many steps on arcs.
    std::function<std::optional<steiner_tree>(const steiner_graph&, double steps)> by_tables;
    /// With a search of its own, beside so many bytes that are in use.
    std::function<std::optional<steiner_tree>(steiner_graph, std::size_t bytes)> by_search;
  };

  /// Two trees differ in length by 0 or by at least `grain`. `bytes_held` follows the open nodes.
  steiner_search(fixed grain, const helpers& others, const std::size_t& bytes_held,
                 watchdog& limits)
      : grain_(grain), others_(others), bytes_held_(bytes_held), limits_(limits) {}

  [[nodiscard]] const steiner_tree& best() const { return best_; }
  [[nodiscard]] double steps() const { return steps_; }

  node_status open(node& next) {
    relaxed_.reset();
    if (!reduce(next.graph, next.settled, limits_)) return node_status::closed;
    if (const node_status status = keep_largest_piece(next); status != node_status::improving)
      return status;
    std::optional<terminal_cones> cones = terminal_cones::of(next.graph, bytes_held_, limits_);
    if (!cones) return node_status::too_large;
    // In a deep graph each edge lies in many cones, and flows converge slowly too.
    const double arcs = count_of(cones->arcs);
    if (arcs > deep_arcs_per_edge * next.graph.shape.edge_count() &&
        close_by_tables(next, usual_steps * arcs))
      return node_status::closed;
    relaxed_ = std::make_unique<relaxation>(next.graph, *std::move(cones));
    return node_status::improving;
  }

  void bound(const node& /*next*/) {
    relaxation& now = *relaxed_;
    now.flows.advance(now.steps_per_round, limits_);
    const double steps = now.steps_per_round * static_cast<double>(now.cones.arcs.size());
    now.steps += steps;
    steps_ += steps;
    now.steps_per_round += now.steps_per_round / round_growth;
    now.shares.raise(now.flows.shares(), limits_);
  }

  void round(const node& next) {
    offer(next, short_tree::find(next.graph, relaxed_->flows.use(), limits_));
  }

  /// Bars each edge that is in no tree short enough to beat the best.
  node_status fix(const node& next) {
    relaxation& now = *relaxed_;
    const fixed gap = allowance(next) - now.shares.overall();
    if (gap < 0) return node_status::closed;
    now.barred.clear();
    for (const index_t e : next.graph.shape.edges()) {
      if (now.shares.with_edge(e) > allowance(next)) now.barred.push_back(e);
    }
    ++now.stalls;
    if (gap < now.gap_to_beat) {
      now.gap_to_beat = gap - gap / least_cut;
      now.stalls = 0;
    }
    return now.stalls < most_stalls && !has_barred(next, at_once) ? node_status::improving
                                                                  : node_status::stalled;
  }

  /// The node without its barred edges or, if those are few, its halves with and without a vertex.
  std::vector<node> branch(node& parent) {
    const bool has_changed = has_barred(parent, enough);
    if (!has_changed && close_by_tables(parent, relaxed_->steps)) return {};
    steiner_graph& graph = parent.graph;
    for (const index_t e : relaxed_->barred) graph.length[e] = steiner_graph::endless();
    std::vector<node> children;
    if (!has_changed) {
      const index_t v = most_fractional(graph, relaxed_->flows.use());
      steiner_graph& without = children.emplace_back(parent).graph;
      for (const index_t e : graph.shape.in_edges(v)) without.length[e] = steiner_graph::endless();
      graph.terminal[v] = 1;
    }
    children.push_back(std::move(parent));
    return children;
  }

 private:
  static constexpr double deep_arcs_per_edge = 32;
  static constexpr double usual_steps = 256;  ///< That a node's flows take on each arc.

  /// The first round has few steps, so that an easy node closes soon. Each restart loses momentum,
  /// so each later round is longer by one part in `round_growth`.
  static constexpr index_t first_round = 16;
  static constexpr index_t round_growth = 4;
  /// Branching is the faster way once so many rounds in a row fail to cut the gap by one part in
  /// `least_cut`.
  static constexpr int most_stalls = 3;
  static constexpr int least_cut = 4;

  /// With one edge in so many barred, the rules are applied again: at once, or in place of
  /// branching.
  static constexpr std::size_t at_once = 4;
  static constexpr std::size_t enough = 16;

  /// It belongs to the node that is being evaluated.
  struct relaxation {
    terminal_cones cones;
    flow_relaxation flows;
    share_bound shares;
    std::vector<index_t> barred;
    fixed gap_to_beat = steiner_graph::endless();
    double steps = 0;
    index_t steps_per_round = first_round;
    int stalls = 0;

    relaxation(const steiner_graph& graph, terminal_cones made)
        : cones(std::move(made)), flows(graph, cones), shares(graph, cones) {}
  };

  /// The longest that a tree in the node's graph may be, if it is to beat the best.
  [[nodiscard]] fixed allowance(const node& next) const {
    return best_.length - grain_ - next.settled.length;
  }

  [[nodiscard]] bool has_barred(const node& next, std::size_t one_in) const {
    return one_in * relaxed_->barred.size() >= next.graph.length.size();
  }

  void offer(const node& next, const steiner_tree& tree) {
    if (tree.length > allowance(next)) return;
    best_ = next.settled;
    best_ += tree;
  }

  /// Solves all other pieces. Each has at most half of the edges, so searches nest under 32 deep.
  node_status keep_largest_piece(node& next) {
    std::vector<steiner_graph> pieces = independent_pieces(next.graph);
    if (pieces.empty()) {
      offer(next, {});
      return node_status::closed;
    }
    const auto largest = std::max_element(
        pieces.begin(), pieces.end(),
        [](const auto& a, const auto& b) { return a.length.size() < b.length.size(); });
    next.graph = std::move(*largest);
    pieces.erase(largest);
    for (steiner_graph& piece : pieces) {
      if (allowance(next) < 0) break;
      const std::optional<steiner_tree> tree = others_.by_search(std::move(piece), bytes_held_);
      if (!tree) return node_status::too_large;
      next.settled += *tree;
    }
    return allowance(next) < 0 ? node_status::closed : node_status::improving;
  }

  bool close_by_tables(const node& next, double steps) {
    const std::optional<steiner_tree> tree = others_.by_tables(next.graph, steps);
    if (tree) offer(next, *tree);
    return tree.has_value();
  }

  /// A vertex that the relaxation half takes, and on which much hangs.
  static index_t most_fractional(const steiner_graph& graph, std::span<const double> use) {
    constexpr double whole = 1.01;  // A vertex that is fully taken still beats one that is not.
    std::pair<double, index_t> best{0, none};
    for (const index_t v : graph.vertices()) {
      if (graph.is_terminal(v)) continue;
      double taken = 0;
      for (const index_t e : graph.shape.in_edges(v)) taken += use[e];
      taken = std::min(taken, 1.0);
      const double weight = taken * (whole - taken) * graph.shape.out_degree(v);
      if (best.second == none || weight > best.first) best = {weight, v};
    }
    return best.second;
  }

  fixed grain_;
  const helpers& others_;
  const std::size_t& bytes_held_;
  watchdog& limits_;
  steiner_tree best_{steiner_graph::endless(), {}};
  std::unique_ptr<relaxation> relaxed_;
  double steps_ = 0;
};

}  // namespace scanpd::detail
