#pragma once

#include <algorithm>
#include <cstddef>
#include <limits>
#include <span>
#include <utility>
#include <vector>

#include <scanpd/detail/min_heap.hpp>
#include <scanpd/detail/watchdog.hpp>
#include <scanpd/diversity/detail/solvers/steiner/steiner_graph.hpp>

namespace scanpd::detail {

/// A short tree in a reduced graph, without a proof. Each terminal joins it by the shortest way,
/// on which what the relaxation has bought is free. Then its paths are hung again, at full length.
class short_tree {
 public:
  static steiner_tree find(const steiner_graph& graph, std::span<const double> use,
                           watchdog& limits) {
    short_tree tree(graph, limits);
    constexpr double tie_break = 0.001;  // Of two ways that are fully bought, the shorter wins.
    for (const index_t e : graph.shape.edges())
      tree.length_[e] =
          static_cast<double>(graph.length[e]) * (1 + tie_break - std::min(use[e], 1.0));
    for (const index_t v : graph.vertices()) {
      if (graph.is_terminal(v)) tree.hang(v);
    }
    for (const index_t e : graph.shape.edges())
      tree.length_[e] = static_cast<double>(graph.length[e]);
    for (int sweep = 0; sweep < 2; ++sweep) {
      for (const index_t v : graph.vertices()) {
        if (!graph.is_terminal(v) && tree.children_[v] < 2) continue;
        tree.unhang(v);
        tree.hang(v);
      }
    }
    steiner_tree found;
    for (const index_t v : graph.vertices()) {
      if (tree.kept_[v] == none) continue;
      found.length += graph.length[tree.kept_[v]];
      found.names.push_back(graph.name[v]);
    }
    return found;
  }

 private:
  static constexpr double unseen = std::numeric_limits<double>::infinity();

  short_tree(const steiner_graph& graph, watchdog& limits)
      : shape_(graph.shape),
        limits_(limits),
        length_(shape_.edge_count()),
        distance_(shape_.size(), unseen),
        kept_(shape_.size(), none),
        children_(shape_.size()),
        reached_by_(shape_.size()) {}

  /// Takes out the path that serves only `v`.
  void unhang(index_t v) {
    do {
      v = shape_.tail(std::exchange(kept_[v], none));
    } while (--children_[v] == 0 && v != steiner_graph::ground);
  }

  void hang(index_t v) {
    for (index_t u = nearest_in_tree(v); u != v;) {
      const index_t e = reached_by_[u];
      ++children_[u];
      u = shape_.head(e);
      kept_[u] = e;
    }
  }

  /// Dijkstra's search, upwards.
  index_t nearest_in_tree(index_t v) {
    for (const index_t u : seen_) distance_[u] = unseen;
    seen_.clear();
    queue_.clear();
    queue_.push(0, v);
    for (;;) {
      const auto [distance, u] = queue_.pop();
      if (u == steiner_graph::ground || kept_[u] != none) return u;
      if (distance > distance_[u]) continue;
      for (const index_t e : shape_.in_edges(u)) {
        const index_t parent = shape_.tail(e);
        const double through = distance + length_[e];
        if (through >= distance_[parent]) continue;
        distance_[parent] = through;
        reached_by_[parent] = e;
        seen_.push_back(parent);
        queue_.push(through, parent);
      }
      limits_.spend(std::size_t{8} * shape_.in_degree(u));
    }
  }

  const dag& shape_;
  watchdog& limits_;
  std::vector<double> length_, distance_;
  std::vector<index_t> kept_, children_, reached_by_, seen_;
  min_heap<double> queue_;
};

}  // namespace scanpd::detail
