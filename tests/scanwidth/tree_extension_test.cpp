#include <scanpd/scanwidth/make_tree_extension.hpp>
#include <scanpd/scanwidth/scanwidth.hpp>

#include "reference/scanwidth.hpp"
#include "support/catch.hpp"
#include "support/networks.hpp"

namespace test {

TEST_CASE("a tree-extension survives the trip through its order, and its parents", "[scanwidth]") {
  for (std::uint64_t seed = 0; seed < 200; ++seed) {
    dice random(seed);
    const network g = awkward_dag(random, 1 + seed % 25);
    for (const auto& tree : {scanpd::node_scanwidth(g), scanpd::edge_scanwidth(g)}) {
      CAPTURE(seed, tree.kind());
      const auto canonical = scanpd::canonical_tree_extension(g, tree.order(), tree.kind());
      CHECK(reference::extends(g, canonical));
      CHECK(canonical.width() == tree.width());

      vertex_set parent;
      for (std::size_t v = 0; v < num_vertices(g); ++v)
        parent.push_back(tree.parent(v).value_or(v));
      const auto copied = scanpd::make_tree_extension(g, parent.data(), tree.kind());
      CHECK(reference::extends(g, copied));
      CHECK(copied.width() == tree.width());
      CHECK(copied.lower_bound() <= tree.width());
    }
  }
}

TEST_CASE("a canonical tree-extension branches where it can", "[scanwidth]") {
  const network g = from_edges({{0, 1, 1}, {0, 2, 1}, {1, 3, 1}, {2, 3, 1}, {1, 4, 1}});
  const auto tree = scanpd::canonical_tree_extension(g, {0, 1, 4, 2, 3});
  CHECK(tree.parent(2) == 1U);
  CHECK(tree.parent(4) == 1U);
  CHECK_FALSE(tree.parent(0));
  auto cut = tree.cut(2);
  std::sort(cut.begin(), cut.end());
  CHECK(cut == decltype(cut){{0, 2}, {1, 3}});
  CHECK_REFUSED(scanpd::invalid_request, "not in the tree-extension", tree.bag(5));
}

TEST_CASE("what is no tree-extension is refused by vertex", "[scanwidth][errors]") {
  using scanpd::invalid_tree_extension;
  const network g = from_edges({{0, 1, 1}, {1, 2, 1}, {0, 3, 1}});
  const auto from_parents = [&](const vertex_set& parent) {
    return scanpd::make_tree_extension(g, parent.data());
  };
  CHECK_REFUSED(invalid_tree_extension, "1 is not above its child 2", from_parents({0, 0, 0, 0}));
  CHECK_REFUSED(invalid_tree_extension, "two roots: vertices 0 and 3", from_parents({0, 0, 1, 3}));
  CHECK_REFUSED(invalid_tree_extension, "cycle through vertex 1", from_parents({0, 2, 1, 0}));
  CHECK_REFUSED(invalid_tree_extension, "parent of vertex 3 is not in the graph",
                from_parents({0, 0, 1, 9}));
  const auto from_order = [&](const vertex_set& order) {
    return scanpd::canonical_tree_extension(g, order);
  };
  CHECK_REFUSED(invalid_tree_extension, "2 comes before its parent 1", from_order({0, 2, 1, 3}));
  CHECK_REFUSED(invalid_tree_extension, "1 is in the order twice", from_order({0, 1, 1, 2, 3}));
  CHECK_REFUSED(invalid_tree_extension, "3 is missing", from_order({0, 1, 2}));
  CHECK_REFUSED(invalid_tree_extension, "9 is not in the graph", from_order({0, 9}));
}

}  // namespace test
