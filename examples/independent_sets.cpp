// A dynamic program of your own: counts the sets of vertices of which no two are adjacent.

#include <cstddef>
#include <cstdint>
#include <iostream>
#include <map>
#include <set>
#include <utility>

#include <boost/graph/adjacency_list.hpp>

#include <scanpd/dp.hpp>

using graph = boost::adjacency_list<boost::vecS, boost::vecS, boost::bidirectionalS>;
using vertex = std::size_t;

struct count_independent_sets {
  // For each subset of the bag, the number of independent sets below that have children of
  // just those vertices. The members of that subset are barred.
  using table = std::map<std::set<vertex>, std::uint64_t>;
  const graph& g;

  static table discover_vertex(vertex /*v*/) { return {{{}, 1}}; }

  static void join_child(vertex /*v*/, table& joined, const table& child) {
    table product;
    for (const auto& [barred, count] : joined) {
      for (const auto& [also_barred, factor] : child) {
        std::set<vertex> both = barred;
        both.insert(also_barred.begin(), also_barred.end());
        product[both] += count * factor;
      }
    }
    joined = std::move(product);
  }

  void finish_vertex(vertex v, table& joined) const {
    const auto [first_parent, last_parent] = inv_adjacent_vertices(v, g);
    for (const auto& [below, count] : std::exchange(joined, {})) {
      std::set<vertex> barred = below;
      const bool is_barred = barred.erase(v) > 0;
      joined[barred] += count;  // These sets leave v out.
      if (is_barred) continue;
      barred.insert(first_parent, last_parent);
      joined[barred] += count;  // These take it.
    }
  }
};

int main() {  // NOLINT(bugprone-exception-escape): the input is fixed, and valid.
  constexpr vertex side = 6;
  graph grid(side * side);
  for (vertex v = 0; v < side * side; ++v) {
    if (v % side > 0) add_edge(v - 1, v, grid);
    if (v >= side) add_edge(v - side, v, grid);
  }

  const auto tree = scanpd::node_scanwidth(grid);
  const auto root = scanpd::dp::traverse(tree, count_independent_sets{grid});
  if (root) std::cout << "width " << tree.width() << ", " << root->at({}) << " independent sets\n";
}
