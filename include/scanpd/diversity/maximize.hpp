#pragma once

#include <cmath>
#include <type_traits>

#include <scanpd/diversity/detail/optimizer.hpp>
#include <scanpd/diversity/options.hpp>
#include <scanpd/diversity/selection.hpp>

namespace scanpd {

/// The most diverse set of taxa that costs at most `budget`; of equals, the cheapest.
///
/// At a limit, the best set so far. Min-tree has no exact method: its answer is optimal only where
/// its bounds meet. A network too wide for the tables goes to `options.solver`, or gets a greedy
/// set.
///
/// Throws `invalid_network` for a cycle or a bad length or cost, `invalid_request` for a negative
/// budget or required taxa beyond it, and `too_wide` or `limit_exceeded` if no set can be scored.
/// Time O(3^w n B^2) at worst for node scanwidth w, and usually near O(2^w n).
template <directed_graph Graph, length_map<Graph> LengthMap, cost_map<Graph> CostMap>
selection<vertex_t<Graph>, map_value_t<LengthMap>> maximize_diversity(
    const Graph& g, measure counted, LengthMap length, CostMap cost, cost_type budget,
    const diversity_options<vertex_t<Graph>>& options = {}) {
  using namespace detail;
  call_context call(options);
  const instance_for<Graph, LengthMap> front(g, counted, length, cost, options);
  front.check_budget(budget);
  call.attach(g, front, options);
  return to_selection(front,
                      optimizer(front.input, call, steps_to_maximize).maximize(budget, call));
}

/// The cheapest set of taxa whose diversity reaches `target`; of equals, the most diverse.
///
/// Here `optimal` says that no cheaper set reaches it. Throws as `maximize_diversity` does, and
/// `invalid_request` for a target that is negative or that no set reaches. Takes the time of
/// log2(total cost) maximizations.
template <directed_graph Graph, length_map<Graph> LengthMap, cost_map<Graph> CostMap>
selection<vertex_t<Graph>, map_value_t<LengthMap>> minimize_cost(
    const Graph& g, measure counted, LengthMap length, CostMap cost, map_value_t<LengthMap> target,
    const diversity_options<vertex_t<Graph>>& options = {}) {
  using namespace detail;
  call_context call(options);
  const instance_for<Graph, LengthMap> front(g, counted, length, cost, options);
  call.attach(g, front, options);
  auto wanted = static_cast<sum_t<map_value_t<LengthMap>>>(target);
  if (!(wanted >= 0) || !std::isfinite(static_cast<double>(wanted))) {
    throw invalid_request("the target must be a finite number of at least 0");
  }
  if constexpr (std::is_same_v<map_value_t<LengthMap>, float>) {
    // Sums are doubles, and any that rounds to the target reaches it.
    wanted = (wanted + static_cast<double>(std::nextafter(target, 0.0F))) / 2;
  }
  return to_selection(
      front, optimizer(front.input, call, 10 * steps_to_maximize).minimize_cost(wanted, call));
}

}  // namespace scanpd
