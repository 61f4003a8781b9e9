#pragma once

#include <algorithm>
#include <cstddef>
#include <limits>
#include <vector>

#include <scanpd/detail/problem.hpp>

namespace scanpd::detail {

/// An upper bound on the best Lagrangian value, in one pass. It is exact on a tree.
///
/// From the leaves up, each vertex gives of its gain until some taxon below it has been given its
/// price. The least that such a taxon still lacks is the vertex's *deficit*, and several parents
/// share it. No taxon is then given more than its price, so no set has a higher Lagrangian value
/// than what the vertices keep. Under average-tree, a parent is taken only with its edge's chance,
/// so each may give the whole deficit.
template <class Value>
class deficit_bound {
 public:
  /// `budget` is what the required taxa leave.
  SCANPD_DETAIL_PASS deficit_bound(const problem<Value>& input, cost_type budget, double price)
      : price_(price) {
    const dag& graph = *input.graph;
    const bool is_mean = input.traits().weighs_by_chance;
    std::vector<double> deficit(graph.size(), std::numeric_limits<double>::infinity());
    std::vector<index_t> height(graph.size());
    for (const index_t v : input.with_status(choice::required)) deficit[v] = 0;
    for (const index_t v : input.with_status(choice::open)) {
      if (input.cost[v] <= budget) deficit[v] = price * static_cast<double>(input.cost[v]);
    }
    for (index_t v = graph.size(); v-- > 0;) {
      const double excess = static_cast<double>(input.most_gain(v)) - deficit[v];
      value_ += std::max(excess, 0.0);
      depth_ = std::max<std::size_t>(depth_, height[v] + graph.in_degree(v));
      const double share =
          std::max(-excess, 0.0) / (is_mean ? 1 : std::max<index_t>(graph.in_degree(v), 1));
      for (const index_t parent : graph.parents(v)) {
        deficit[parent] = std::min(deficit[parent], share);
        height[parent] = std::max(height[parent], height[v] + graph.in_degree(v));
      }
    }
  }

  /// The depth of the sums that gave the bound.
  [[nodiscard]] std::size_t depth() const { return depth_; }

  /// No set whose open taxa cost at most `budget` is more diverse.
  [[nodiscard]] Value within(cost_type budget, const problem<Value>& input) const {
    const double spent = price_ * static_cast<double>(budget);
    const rounding<Value> sums = input.sums.at_depth(depth_);
    return sums.to_sum(sums.widen(value_.value() + spent, value_.value() + 2 * spent),
                       input.total_length);
  }

 private:
  double price_;
  length_sum<double> value_;
  std::size_t depth_ = 0;
};

}  // namespace scanpd::detail
