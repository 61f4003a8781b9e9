#pragma once

// Bags and scanwidth, straight from the definitions.

#include <algorithm>
#include <cstddef>
#include <optional>
#include <vector>

#include <scanpd/scanwidth/tree_extension.hpp>

#include "support/networks.hpp"

namespace reference {

using test::network;
using test::vertex_set;

/// The tails of the edges from outside into `inside`, sorted.
inline vertex_set bag_of(const network& g, const std::vector<bool>& inside,
                         scanpd::width_kind kind) {
  vertex_set tails;
  for (auto [e, last] = edges(g); e != last; ++e) {
    if (!inside[source(*e, g)] && inside[target(*e, g)]) tails.push_back(source(*e, g));
  }
  std::sort(tails.begin(), tails.end());
  if (kind == scanpd::width_kind::node)
    tails.erase(std::unique(tails.begin(), tails.end()), tails.end());
  return tails;
}

/// Tries every topological order, from the bottom up. The bag of a vertex belongs to its
/// component among the vertices placed so far.
inline std::size_t scanwidth(const network& g, scanpd::width_kind kind) {
  const std::size_t size = num_vertices(g);
  const auto holds = [](std::size_t set, std::size_t v) { return ((set >> v) & 1U) != 0; };
  constexpr std::size_t impossible = 1000;
  vertex_set best(std::size_t{1} << size, impossible);
  best[0] = 0;
  for (std::size_t placed = 0; placed < best.size(); ++placed) {
    for (std::size_t v = 0; v < size && best[placed] != impossible; ++v) {
      const auto [child, end] = adjacent_vertices(v, g);
      if (holds(placed, v) ||
          !std::all_of(child, end, [&](std::size_t c) { return holds(placed, c); }))
        continue;
      const std::size_t grown = placed | (std::size_t{1} << v);
      std::vector<bool> component(size);
      component[v] = true;
      for (bool changed = true; std::exchange(changed, false);) {
        for (auto [e, last] = edges(g); e != last; ++e) {
          if (!holds(grown, source(*e, g)) || component[source(*e, g)] == component[target(*e, g)])
            continue;
          changed = component[source(*e, g)] = component[target(*e, g)] = true;
        }
      }
      best[grown] =
          std::min(best[grown], std::max(best[placed], bag_of(g, component, kind).size()));
    }
  }
  return best.back();
}

inline std::vector<bool> subtree_of(const network& g,
                                    const scanpd::tree_extension<std::size_t>& tree,
                                    std::size_t top) {
  std::vector<bool> inside(num_vertices(g));
  for (std::size_t v = 0; v < inside.size(); ++v) {
    std::optional<std::size_t> at = v;
    while (at && *at != top) at = tree.parent(*at);
    inside[v] = at.has_value();
  }
  return inside;
}

/// Whether `tree` is a tree-extension of `g` with the bags and the width that it reports.
inline bool extends(const network& g, const scanpd::tree_extension<std::size_t>& tree) {
  std::size_t roots = 0;
  std::size_t width = 0;
  for (std::size_t v = 0; v < num_vertices(g); ++v) {
    const std::vector<bool> inside = subtree_of(g, tree, v);
    const auto [child, end] = adjacent_vertices(v, g);
    vertex_set bag = tree.bag(v);
    std::sort(bag.begin(), bag.end());
    if (!std::all_of(child, end, [&](std::size_t c) { return inside[c]; }) ||
        bag != bag_of(g, inside, tree.kind()))
      return false;
    if (!tree.parent(v)) ++roots;
    width = std::max(width, bag.size());
  }
  return width == tree.width() && roots == std::min<std::size_t>(num_vertices(g), 1);
}

}  // namespace reference
