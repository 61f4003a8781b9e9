#pragma once

#include <algorithm>
#include <numeric>
#include <vector>

#include <scanpd/detail/plain_vector.hpp>
#include <scanpd/detail/watchdog.hpp>
#include <scanpd/scanwidth/detail/decomposition.hpp>

namespace scanpd::detail {

/// Counts disjoint paths from the ancestors of a vertex to that vertex and its descendants.
///
/// In every tree-extension the vertex's subtree holds its descendants and none of its ancestors,
/// so each such path passes through its bag.
class path_counter {
 public:
  explicit path_counter(const piece& part) : part_(part), graph_(part.graph) {}

  index_t count(index_t v) {
    above_ = ancestors_of(graph_, graph_.parents(v));
    if (part_.phantom() != none) above_[0] = false;
    below_.assign(graph_.size(), false);
    below_[v] = true;
    for (const index_t e : graph_.edges()) {
      if (below_[graph_.tail(e)]) below_[graph_.head(e)] = true;
    }
    through_.assign(graph_.size(), 0);
    used_.assign(graph_.edge_count(), false);
    index_t paths = 0;
    while (augment()) ++paths;
    return paths;
  }

 private:
  // A vertex u is split into an entrance 2u and an exit 2u + 1, so that it can have a capacity.
  struct step {
    index_t from = none;
    index_t edge = none;  ///< `none` between the two halves of a vertex.
  };

  void reach(index_t half, index_t from, index_t edge) {
    if (steps_[half].from != none) return;
    steps_[half] = {from, edge};
    queue_.push_back(half);
  }

  bool augment() {
    steps_.assign(std::size_t{2} * graph_.size(), {});
    queue_.clear();

    for (const index_t u : graph_.vertices()) {
      if (above_[u]) reach(2 * u, 2 * u, none);
    }
    for (std::size_t next = 0; next < queue_.size();) {
      const index_t half = queue_[next++];
      const index_t u = half / 2;
      if (below_[u]) {
        send_flow_to(half);
        return true;
      }
      if (half % 2 == 0) {
        if (through_[u] == 0 || part_.kind == width_kind::edge) reach(half + 1, half, none);
        for (const index_t e : graph_.in_edges(u)) {
          if (used_[e]) reach(2 * graph_.tail(e) + 1, half, e);
        }
      } else {
        if (through_[u] > 0) reach(half - 1, half, none);
        for (const index_t e : graph_.out_edges(u)) {
          if (!used_[e]) reach(2 * graph_.head(e), half, e);
        }
      }
    }
    return false;
  }

  void send_flow_to(index_t half) {
    for (; steps_[half].from != half; half = steps_[half].from) {
      if (steps_[half].edge != none) {
        used_[steps_[half].edge].flip();
      } else {
        through_[half / 2] += half % 2 == 1 ? 1 : -1;
      }
    }
  }

  const piece& part_;
  const dag& graph_;
  std::vector<bool> above_, below_, used_;
  plain_vector<int> through_;
  plain_vector<step> steps_;
  std::vector<index_t> queue_;
};

/// Raises `bound` by path counts, trying the vertices with the largest bags for about `steps`.
inline void raise_by_disjoint_paths(const hard_piece& hard, index_t& bound, double steps,
                                    watchdog& limits) {
  const std::vector<index_t> sizes = hard.part.bag_sizes(hard.best.parent);
  const grouping by_size(sizes, hard.best.width + 1);
  path_counter counter(hard.part);
  for (index_t size = hard.best.width; size > bound; --size) {
    for (const index_t v : by_size[size]) {
      const std::size_t work = std::size_t{4} * hard.part.graph.edge_count() * (size + 1);
      steps -= static_cast<double>(work);
      if (steps < 0 || size <= bound) return;
      bound = std::max(bound, counter.count(v));
      limits.spend(work);
    }
  }
}

}  // namespace scanpd::detail
