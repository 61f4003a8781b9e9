#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <span>
#include <utility>
#include <vector>

#include <scanpd/detail/plain_vector.hpp>
#include <scanpd/diversity/detail/solvers/steiner/cones.hpp>

namespace scanpd::detail {

/// The linear program in which each terminal draws one unit of flow from the ground, and an edge is
/// paid for by its largest flow. Primal-dual hybrid gradient steps approach its solution, with
/// reflection and restarts. It only suggests a split of the lengths and a tree, so no proof depends
/// on it.
class flow_relaxation {
 public:
  flow_relaxation(const steiner_graph& graph, const terminal_cones& cones)
      : nodes_(cones.node_count), use_(graph.length.size()), share_(cones.arcs.size()) {
    std::vector<index_t> edge_of;
    edge_of.reserve(cones.arcs.size());
    for (const auto& one : cones.arcs) edge_of.push_back(one.edge);
    copies_ = grouping(edge_of, graph.shape.edge_count());
    arcs_.reserve(cones.arcs.size());
    double total = 0;
    for (const index_t e : graph.shape.edges()) {
      total += length_.emplace_back(static_cast<double>(graph.length[e]));
      for (const index_t a : copies_[e]) {
        arcs_.push_back({cones.arcs[a].tail, cones.arcs[a].head});
        ++nodes_[arcs_.back().tail].degree;
        ++nodes_[arcs_.back().head].degree;
      }
    }
    for (const auto& cone : cones.cones) nodes_[cone.first_node].demand = 1;
    step_size_ = static_cast<double>(length_.size()) / std::max(total, 1.0);
  }

  /// For each edge, how much of it is bought: from 0 to about 1.
  [[nodiscard]] std::span<const double> use() const { return use_; }
  /// For each arc, what its terminal pays of the edge's length.
  [[nodiscard]] std::span<const double> shares() const { return share_; }

  /// Restarts from where it is, and takes `steps`.
  void advance(index_t steps, watchdog& limits) {
    for (arc& one : arcs_) one.anchor = one.flow;
    for (node& one : nodes_) one.anchor = one.potential;
    for (index_t k = 1; k < steps; ++k) step<false>(1.0 / (k + 1), limits);
    step<true>(0, limits);
    balance_step_sizes();
  }

 private:
  struct arc {
    index_t tail, head;
    double flow = 0, anchor = 0;
  };
  struct node {
    double potential = 0, anchor = 0, inflow = 0;
    float degree = 0, demand = 0;
  };

  /// Each but the last is reflected, and drawn back to the anchor by `pull`.
  template <bool Last>
  void step(double pull, watchdog& limits) {
    arc* next = arcs_.data();
    for (const index_t e : indices(length_.size())) {
      const std::span<arc> copies(next, copies_[e].size());
      next += copies.size();
      if (wanted_.size() < copies.size()) wanted_.resize(copies.size());
      for (std::size_t i = 0; i < copies.size(); ++i) {
        const arc& one = copies[i];
        wanted_[i] =
            one.flow + step_size_ * (nodes_[one.head].potential - nodes_[one.tail].potential);
      }
      const double cap = use_[e] =
          cap_for({wanted_.data(), copies.size()}, step_size_ * length_[e], use_[e]);
      for (std::size_t i = 0; i < copies.size(); ++i) {
        arc& one = copies[i];
        const double flow = std::min(std::max(wanted_[i], 0.0), cap);
        const double reflected = 2 * flow - one.flow;
        nodes_[one.head].inflow += reflected;
        nodes_[one.tail].inflow -= reflected;
        one.flow = Last ? flow : reflected + pull * (one.anchor - reflected);
        if (Last) share_[copies_[e][i]] = std::max(wanted_[i] - cap, 0.0) / step_size_;
      }
    }
    for (node& one : std::span(nodes_).subspan(1)) {
      const double rise = (one.demand - std::exchange(one.inflow, 0)) / (step_size_ * one.degree);
      one.potential += Last ? rise / 2 : rise;
      one.potential += pull * (one.anchor - one.potential);
    }
    limits.spend(4 * arcs_.size());
  }

  /// The level, at least 0, above which `wanted` adds up to `excess`. That sum is convex in the
  /// level, so after its first step Newton's method rises to it and ends.
  static double cap_for(std::span<const double> wanted, double excess, double level) {
    if (wanted.size() == 1) return std::max(wanted[0] - excess, 0.0);
    for (bool first = true;; first = false) {
      double sum = 0;
      double count = 0;
      for (const double flow : wanted) {
        const double above = flow > level ? 1 : 0;
        sum += above * flow;
        count += above;
      }
      const double next = count > 0 ? std::max((sum - excess) / count, 0.0) : 0;
      if (next == level || (!first && !(next > level))) return level;
      level = next;
    }
  }

  /// Sets the step size so that flows and potentials have equally far to go, which converges best.
  void balance_step_sizes() {
    double flows = 0;
    double potentials = 0;
    for (const arc& one : arcs_) flows += (one.flow - one.anchor) * (one.flow - one.anchor);
    for (const node& one : nodes_)
      potentials += one.degree * (one.potential - one.anchor) * (one.potential - one.anchor);
    if (!(flows > 0 && potentials > 0)) return;
    constexpr double most_change = 4;  // One round says too little to justify more.
    step_size_ *= std::clamp(std::sqrt(std::sqrt(flows / (2 * potentials)) / step_size_),
                             1 / most_change, most_change);
  }

  plain_vector<arc> arcs_;  ///< In the order of `copies_`.
  plain_vector<node> nodes_;
  grouping copies_;  ///< The arcs of each edge.
  std::vector<double> length_, use_, share_, wanted_;
  double step_size_ = 1;
};

}  // namespace scanpd::detail
