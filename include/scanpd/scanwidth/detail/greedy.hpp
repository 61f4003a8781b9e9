#pragma once

#include <algorithm>
#include <cstddef>
#include <utility>
#include <vector>

#include <scanpd/detail/disjoint_sets.hpp>
#include <scanpd/detail/min_heap.hpp>
#include <scanpd/scanwidth/detail/piece.hpp>

namespace scanpd::detail {

/// Builds a canonical tree-extension from the leaves up, small bags first.
///
/// That keeps subtrees apart for as long as can be, which an order chosen from the top does not.
class greedy_tree {
 public:
  explicit greedy_tree(const piece& part)
      : part_(part),
        graph_(part.graph),
        subtrees_(graph_.size()),
        nodes_(graph_.size()),
        parent_(graph_.size(), none) {
    bags_.reserve(std::size_t{4} * graph_.size());
  }

  /// Near linear: once huge bags have used up its steps, it takes the rest in any order. Empty at
  /// the first bag that is larger than `widest`.
  std::vector<index_t> parents(index_t widest = none) && {
    for (const index_t v : graph_.vertices()) {
      nodes_[v].children_left = graph_.out_degree(v);
      if (graph_.is_leaf(v)) offer(v);
    }
    while (!ready_.empty() && steps_ < most_steps_) {
      const auto [burden, from_end] = ready_.pop();
      const index_t v = graph_.size() - from_end;
      if (is_placed(v) || burden != nodes_[v].burden) continue;
      place(v);
      if (nodes_[v].size > widest) return {};
    }
    for (index_t v = graph_.size(); v-- > 0;) {
      if (!is_placed(v)) adopt_subtrees(graph_, v, subtrees_, parent_);
    }
    return std::move(parent_);
  }

 private:
  struct node {
    index_t children_left = 0;
    int burden = 0;
    index_t first = none;  ///< Of its bag in `bags_`, once it is placed.
    index_t size = 0;
    index_t seen_as_tail = 0;  ///< The last `round_` that met it.
    index_t seen_as_subtree = 0;
  };

  [[nodiscard]] bool is_placed(index_t v) const { return nodes_[v].first != none; }

  /// Appends the bag that `v` would have to `bags_`, and returns the size of the largest below.
  index_t gather(index_t v) {
    ++round_;
    const auto add = [&](index_t tail) {
      const bool repeated = std::exchange(nodes_[tail].seen_as_tail, round_) == round_;
      if (tail == v || tail == part_.phantom() || (repeated && part_.kind == width_kind::node))
        return;
      bags_.push_back(tail);
    };
    for (const index_t tail : graph_.parents(v)) add(tail);
    index_t largest_below = 0;
    for (const index_t e : graph_.out_edges(v)) {
      node& below = nodes_[subtrees_.find(graph_.head(e))];
      if (std::exchange(below.seen_as_subtree, round_) == round_) continue;
      for (const index_t i : index_range(below.first, below.first + below.size)) add(bags_[i]);
      largest_below = std::max(largest_below, below.size);
      steps_ += below.size;
    }
    steps_ += graph_.in_degree(v) + graph_.out_degree(v);
    return largest_below;
  }

  void offer(index_t v) {
    const index_t first = count_of(bags_);
    const auto largest_below = static_cast<int>(gather(v));
    const auto size = static_cast<int>(count_of(bags_) - first);
    bags_.resize(first);
    const int growth = size - largest_below;
    nodes_[v].burden = size + growth;
    ready_.push(nodes_[v].burden, graph_.size() - v);  // Of equals, the last vertex goes first.
  }

  void place(index_t v) {
    node& placed = nodes_[v];
    placed.first = count_of(bags_);
    gather(v);
    placed.size = count_of(bags_) - placed.first;
    adopt_subtrees(graph_, v, subtrees_, parent_);
    for (const index_t tail : graph_.parents(v)) --nodes_[tail].children_left;
    for (const index_t i : index_range(placed.first, placed.first + placed.size)) {
      if (nodes_[bags_[i]].children_left == 0 && steps_ < most_steps_) offer(bags_[i]);
    }
  }

  const piece& part_;
  const dag& graph_;
  disjoint_sets subtrees_;
  plain_vector<node> nodes_;
  std::vector<index_t> parent_;
  std::vector<index_t> bags_;
  min_heap<double> ready_;  ///< Entries with an outdated burden are passed over.
  index_t round_ = 0;
  std::size_t steps_ = 0;
  std::size_t most_steps_ = 1'000'000 + std::size_t{100} * std::min(graph_.edge_count(), 1U << 23U);
};

}  // namespace scanpd::detail
