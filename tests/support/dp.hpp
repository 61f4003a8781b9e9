#pragma once

#include <algorithm>
#include <cstddef>
#include <vector>

#include <scanpd/dp.hpp>

#include "support/networks.hpp"

namespace test {

/// A tree-extension of any quality: the narrowest, a path, or one that is not canonical, with taxa
/// above other vertices and with subtrees that hang lower than they need to.
inline scanpd::tree_extension<std::size_t> any_extension(const network& g, dice& random) {
  const std::size_t kind = random.below(4);
  if (kind == 0) return scanpd::node_scanwidth(g);
  // The vertices are placed from the leaves up, and each adopts the subtrees with its children.
  vertex_set parent = random.permutation(num_vertices(g));
  vertex_set waiting = parent;
  vertex_set roots;
  const auto root_above = [&](std::size_t v) {
    while (parent[v] != v) v = parent[v];
    return v;
  };
  const auto is_ready = [&](std::size_t v) {
    const auto [first, last] = adjacent_vertices(v, g);
    return std::find_first_of(first, last, waiting.begin(), waiting.end()) == last;
  };
  while (!waiting.empty()) {
    const std::size_t v = *std::find_if(waiting.begin(), waiting.end(), is_ready);
    std::erase(waiting, v);
    parent[v] = v;
    for (auto [child, last] = adjacent_vertices(v, g); child != last; ++child)
      parent[root_above(*child)] = v;
    for (const std::size_t root : roots) {
      if (waiting.empty() || kind == 1 || (kind == 2 && random.below(3) == 0)) parent[root] = v;
    }
    std::erase_if(roots, [&](std::size_t root) { return parent[root] != root; });
    roots.push_back(v);
  }
  return scanpd::make_tree_extension(g, parent.data());
}

/// The budgeted program for all-paths or max-tree.
template <class... Arguments>
auto budgeted_pd(scanpd::measure counted, const Arguments&... arguments) {
  if (counted == scanpd::all_paths) return scanpd::dp::budgeted_map_pd(arguments...);
  return scanpd::dp::budgeted_max_tree_pd(arguments...);
}

}  // namespace test
