#include <memory>
#include <string>

#include <scanpd/dp.hpp>

#include "support/catch.hpp"
#include "support/dp.hpp"

namespace test {

namespace {

/// Writes the tree in Newick, and its calls in order. Neither it nor its tables can be copied.
struct newick_visitor {
  using table = std::unique_ptr<std::string>;
  table calls = std::make_unique<std::string>();

  [[nodiscard]] table discover_vertex(std::size_t v) const {
    *calls += " d" + std::to_string(v);
    return std::make_unique<std::string>();
  }
  void join_child(std::size_t v, table& joined, table child) const {
    *calls += " j" + std::to_string(v);
    *joined += (joined->empty() ? '(' : ',') + *child;
  }
  void finish_vertex(std::size_t v, table& joined) const {
    *calls += " f" + std::to_string(v);
    *joined += (joined->empty() ? "" : ")") + std::to_string(v);
  }
};

struct height_visitor {
  static std::size_t discover_vertex(std::size_t /*v*/) { return 0; }
  static void join_child(std::size_t /*v*/, std::size_t& height, std::size_t child) {
    height = std::max(height, child);
  }
  static void finish_vertex(std::size_t /*v*/, std::size_t& height) { ++height; }
};

struct visitor_without_tables : height_visitor {
  static void discover_vertex(std::size_t /*v*/) {}
};

struct visitor_that_joins_others : height_visitor {
  static void join_child(std::size_t v, std::string& joined, std::string child) = delete;
};

static_assert(scanpd::dp::visitor<newick_visitor, std::size_t>);
static_assert(scanpd::dp::visitor<const height_visitor&, std::size_t>);
static_assert(!scanpd::dp::visitor<height_visitor, std::string>);
static_assert(!scanpd::dp::visitor<visitor_without_tables, std::size_t>);
static_assert(!scanpd::dp::visitor<visitor_that_joins_others, std::size_t>);
static_assert(!scanpd::dp::visitor<int, std::size_t>);

}  // namespace

TEST_CASE("a traversal joins each child as soon as it is finished", "[dp]") {
  const network g = from_edges({{0, 1, 1}, {1, 2, 1}, {1, 3, 1}, {0, 4, 1}});
  newick_visitor visitor;
  const auto root = scanpd::dp::traverse(scanpd::node_scanwidth(g), visitor);
  CHECK((root && **root == "((2,3)1,4)0"));
  CHECK(*visitor.calls == " d0 d1 d2 f2 j1 d3 f3 j1 f1 j0 d4 f4 j0 f0");
  CHECK_FALSE(scanpd::dp::traverse(scanpd::node_scanwidth(network()), visitor));
}

TEST_CASE("the children of a vertex are those whose parent it is, in order", "[dp]") {
  for (std::uint64_t seed = 0; seed < 200; ++seed) {
    CAPTURE(seed);
    dice random(seed);
    const network g = awkward_dag(random, 1 + seed % 25);
    const auto tree = any_extension(g, random);
    for (std::size_t v = 0; v < num_vertices(g); ++v) {
      vertex_set below = tree.order();
      std::erase_if(below, [&](std::size_t u) { return tree.parent(u) != v; });
      CHECK(tree.children(v) == below);
    }
    CHECK_REFUSED(scanpd::invalid_request, "not in the tree", tree.children(num_vertices(g)));
  }
}

TEST_CASE("neither the traversal nor the programs recurse", "[dp]") {
  constexpr std::size_t depth = 200'000;
  network g(depth + 1);
  for (std::size_t v = 0; v < depth; ++v) add_edge(v, v + 1, {1}, g);
  const auto tree = scanpd::node_scanwidth(g);
  const auto length = scanpd::edge_lengths(g);
  const std::vector<cost_type> cost(depth + 1, 1);
  CHECK(scanpd::dp::traverse(tree, height_visitor{}) == depth + 1);
  CHECK(scanpd::dp::budgeted_map_pd(g, tree, length, cost.data(), 1).diversity == depth);
  CHECK(scanpd::dp::min_tree_pd(g, tree, length, {depth}) == depth);
}

}  // namespace test
