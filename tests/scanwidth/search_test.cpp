#include <atomic>

#include <scanpd/scanwidth/detail/decomposition.hpp>
#include <scanpd/scanwidth/detail/exact_search.hpp>
#include <scanpd/scanwidth/scanwidth.hpp>

#include "reference/scanwidth.hpp"
#include "support/catch.hpp"
#include "support/networks.hpp"

namespace test {

TEST_CASE("exact search finds the scanwidth, and heuristics enclose it", "[scanwidth]") {
  constexpr auto heuristic = scanpd::width_method::heuristic;
  for (std::uint64_t seed = 0; seed < 500; ++seed) {
    dice random(seed);
    const network g =
        seed % 4 == 0 ? binary_network(random, 3, 5, 8) : awkward_dag(random, seed % 15);
    for (const auto& tree : {scanpd::node_scanwidth(g), scanpd::edge_scanwidth(g)}) {
      CAPTURE(seed, tree.kind());
      CHECK(reference::extends(g, tree));
      CHECK(tree.width() == reference::scanwidth(g, tree.kind()));
      CHECK(tree.optimal());
      if (seed % 5 != 0) continue;
      const auto quick = tree.kind() == scanpd::width_kind::node
                             ? scanpd::node_scanwidth(g, {.method = heuristic})
                             : scanpd::edge_scanwidth(g, {.method = heuristic});
      CHECK(reference::extends(g, quick));
      CHECK(quick.lower_bound() <= tree.width());
      CHECK(quick.width() <= tree.width() + 1);
    }
  }
}

TEST_CASE("the search alone decides each width, without help from the heuristics", "[scanwidth]") {
  namespace detail = scanpd::detail;
  for (std::uint64_t seed = 0; seed < 300; ++seed) {
    dice random(seed);
    const network g = awkward_dag(random, 14);
    const auto copy = detail::copy_graph(g);
    for (const auto kind : {scanpd::width_kind::node, scanpd::width_kind::edge}) {
      CAPTURE(seed, kind);
      detail::watchdog limits;
      detail::decomposition parts(copy.graph, kind);
      detail::index_t width = detail::in_degree_bound(copy.graph, kind);
      for (const detail::hard_piece& hard : parts.pieces()) {
        detail::exact_search search(hard.part, limits);
        for (double steps = 1e18;
             search.decide(width, steps) != detail::exact_search::verdict::fits;)
          ++width;
        CHECK(detail::layout(hard.part, search.parents()).width <= width);
      }
      CHECK(width == reference::scanwidth(g, kind));
    }
  }
}

TEST_CASE("at a limit, the search returns its best tree-extension and a bound", "[scanwidth]") {
  dice random(1);
  const network g = binary_network(random, 60, 90, 60);
  const std::atomic<bool> raised{true};
  using limited = scanpd::scanwidth_options;
  for (const limited& chosen : {limited{.time_limit = scanpd::time_span(0.02)},
                                limited{.memory_limit = 100'000}, limited{.stop = &raised}}) {
    const auto tree = scanpd::node_scanwidth(g, chosen);
    CHECK(reference::extends(g, tree));
    CHECK_FALSE(tree.optimal());
    CHECK(tree.lower_bound() >= 2);
    CHECK(tree.lower_bound() < tree.width());
  }
}

TEST_CASE("the heuristic repeats for a seed", "[scanwidth]") {
  dice random(2);
  const network g = binary_network(random, 20, 12, 20);
  const auto order = [&](std::uint64_t seed) {
    return scanpd::node_scanwidth(g, {.method = scanpd::width_method::heuristic, .seed = seed})
        .order();
  };
  CHECK(order(5) == order(5));
  CHECK(order(5) != order(6));
}

TEST_CASE("a deep ladder, all one block, needs no deep stack", "[scanwidth][large]") {
  constexpr std::size_t size = 200'000;
  network g(size);
  for (std::size_t v = 1; v < size; ++v) {
    add_edge(v - 1, v, g);
    if (v > 1) add_edge(v - 2, v, g);
  }
  CHECK(scanpd::node_scanwidth(g).width() == 2);
  const auto tree = scanpd::edge_scanwidth(g);
  CHECK(tree.width() == 3);
  CHECK(tree.optimal());
}

}  // namespace test
