#include <set>

#include <scanpd/scanwidth/detail/cuts.hpp>
#include <scanpd/scanwidth/detail/decomposition.hpp>
#include <scanpd/scanwidth/scanwidth.hpp>

#include "reference/scanwidth.hpp"
#include "support/catch.hpp"
#include "support/networks.hpp"

namespace test {

namespace {

namespace detail = scanpd::detail;
using scanpd::width_kind;

/// Each block's top, or 99 for none, and then its members in rising order.
std::set<vertex_set> blocks_of(const network& g) {
  const auto copy = detail::copy_graph(g);
  const detail::blocks parts(copy.graph);
  std::set<vertex_set> found;
  for (detail::index_t block = 0; block < parts.size(); ++block) {
    vertex_set members{parts.top(block) == detail::none ? 99 : copy.vertex(parts.top(block))};
    for (const detail::index_t v : parts.members(block)) members.push_back(copy.vertex(v));
    std::sort(members.begin() + 1, members.end());
    found.insert(members);
  }
  return found;
}

/// The vertices that Rule 1 takes out of a graph that is one block.
vertex_set suppressed_in(const network& g, width_kind kind) {
  const auto copy = detail::copy_graph(g);
  const detail::blocks parts(copy.graph);
  std::vector<detail::index_t> scratch(copy.graph.size());
  detail::plain_vector<detail::suppressed_vertex> suppressed;
  detail::suppress_chains(
      detail::extract_piece(copy.graph, parts.top(0), parts.members(0), kind, scratch), suppressed);
  vertex_set gone;
  for (const auto& entry : suppressed) gone.push_back(copy.vertex(entry.vertex));
  std::sort(gone.begin(), gone.end());
  return gone;
}

}  // namespace

TEST_CASE("Rule 2 splits at cut vertices", "[reductions]") {
  const network g =
      from_edges({{0, 1, 1}, {0, 2, 1}, {1, 2, 1}, {2, 3, 1}, {3, 4, 1}, {3, 4, 1}, {1, 5, 1}});
  CHECK(blocks_of(g) == std::set<vertex_set>{{0, 1, 2}, {3, 4}});
  CHECK(scanpd::level(g) == 1);
}

TEST_CASE("Rule 2 keeps whatever connects several roots in one part", "[reductions]") {
  const network g = from_edges({{0, 2, 1}, {1, 2, 1}, {1, 3, 1}, {4, 3, 1}, {5, 6, 1}});
  CHECK(blocks_of(g) == std::set<vertex_set>{{99, 0, 1, 2, 3, 4}});
  CHECK(scanpd::level(g) == 2);
}

TEST_CASE("Rule 1 keeps the last vertex of a chain for node scanwidth only", "[reductions]") {
  const network g = from_edges({{0, 1, 1}, {1, 2, 1}, {2, 3, 1}, {3, 5, 1}, {0, 4, 1}, {4, 5, 1}});
  CHECK(suppressed_in(g, width_kind::node) == vertex_set{1, 2});
  CHECK(suppressed_in(g, width_kind::edge) == vertex_set{1, 2, 3, 4});
}

TEST_CASE("a lone chain vertex counts towards node scanwidth", "[reductions]") {
  CHECK(scanpd::node_scanwidth(from_edges({{0, 2, 1}, {0, 2, 1}})).width() == 1);
  CHECK(scanpd::node_scanwidth(from_edges({{0, 2, 1}, {0, 1, 1}, {1, 2, 1}})).width() == 2);
}

TEST_CASE("subdividing edges into long chains leaves a valid, optimal result", "[reductions]") {
  for (std::uint64_t seed = 0; seed < 150; ++seed) {
    dice random(seed);
    const network plain = awkward_dag(random, 6);
    network g(6);
    for (auto [e, last] = edges(plain); e != last; ++e) {
      std::size_t tail = source(*e, plain);
      for (std::size_t links = random.below(4); links > 0 && num_vertices(g) < 14; --links) {
        const std::size_t link = add_vertex(g);
        add_edge(std::exchange(tail, link), link, g);
      }
      add_edge(tail, target(*e, plain), g);
    }
    for (const auto& tree : {scanpd::node_scanwidth(g), scanpd::edge_scanwidth(g)}) {
      CAPTURE(seed, tree.kind());
      CHECK(reference::extends(g, tree));
      CHECK(tree.width() == reference::scanwidth(g, tree.kind()));
    }
  }
}

TEST_CASE("trees and blocks with one reticulation need no search", "[reductions]") {
  dice random(1);
  for (const std::size_t hybrids : {0U, 1U}) {
    const network g = binary_network(random, 50, hybrids, 50);
    CHECK(detail::decomposition(detail::copy_graph(g).graph, width_kind::node).pieces().empty());
    const auto tree = scanpd::node_scanwidth(g, {.time_limit = scanpd::time_span(0)});
    CHECK(tree.width() == 1 + hybrids);
    CHECK(tree.optimal());
    CHECK(reference::extends(g, tree));
    CHECK(scanpd::level(g) == hybrids);
  }
}

TEST_CASE("the commit rule leaves one choice where a source frees a parent", "[reductions]") {
  // Below the root, 1 and 2 are sources, and both would enlarge the bag. Once 1 is placed, 2 is
  // the root's last child.
  const auto copy = detail::copy_graph(
      from_edges({{0, 1, 1}, {0, 2, 1}, {1, 3, 1}, {1, 4, 1}, {2, 4, 1}, {2, 5, 1}, {3, 5, 1}}));
  const detail::piece part{copy.graph, copy.position, width_kind::node};
  detail::cut_algebra algebra(part, detail::watchdog());
  std::vector<detail::index_t> choices;
  algebra.append_choices(part.graph.out_edges(0), choices);
  CHECK(choices.size() == 2);
  std::vector<detail::index_t> rest;
  algebra.all_components(part.graph.out_edges(0), copy.find(1),
                         [&](auto cut) { return rest.assign(cut.begin(), cut.end()), true; });
  choices.clear();
  algebra.append_choices(rest, choices);
  CHECK(choices == std::vector{copy.find(2)});
}

}  // namespace test
