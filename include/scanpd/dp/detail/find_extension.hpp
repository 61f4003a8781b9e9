#pragma once

// The programs for a front end that has no tree-extension of its own.

#include <utility>
#include <vector>

#include <scanpd/diversity/options.hpp>
#include <scanpd/dp/budgeted_map_pd.hpp>
#include <scanpd/dp/budgeted_max_tree_pd.hpp>
#include <scanpd/scanwidth/scanwidth.hpp>

namespace scanpd::detail::dp {

/// What a subset of a bag is taken to cost the programs, in steps of a few nanoseconds. More would
/// buy narrower trees with a longer search.
inline constexpr double steps_per_subset = 2000;

/// Unlike that of `node_scanwidth`, this search ends once a narrower tree could not repay it, and
/// after about a second on the widest networks. Its time is taken off the limit in `options`.
template <class Graph>
tree_extension<vertex_t<Graph>> find_extension(const Graph& g,
                                               diversity_options<vertex_t<Graph>>& options) {
  watchdog limits(options);
  auto copy = copy_graph(g);
  auto forest = extension_for_tables(copy.graph, steps_per_subset, limits);
  if (!forest) throw internal_error("no tree-extension was found");
  join_roots(forest->parent);
  rooted_tree tree(std::move(forest->parent));
  auto extension = extension_access::make(std::move(copy), std::move(tree), width_kind::node);
  options.time_limit = limits.time_left();
  return extension;
}

/// Runs the budgeted program for all-paths or max-tree, on the tree that `find_extension` gives.
template <class Graph, class LengthMap, class CostMap>
auto best_on_found_extension(const Graph& g, measure counted, LengthMap length, CostMap cost,
                             cost_type budget, diversity_options<vertex_t<Graph>> options) {
  const auto tree = find_extension(g, options);
  if (traits_of(counted).keeps_one_in_edge)
    return scanpd::dp::budgeted_max_tree_pd(g, tree, length, cost, budget, options);
  return scanpd::dp::budgeted_map_pd(g, tree, length, cost, budget, options);
}

}  // namespace scanpd::detail::dp
