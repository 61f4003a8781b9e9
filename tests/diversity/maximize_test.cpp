#include <limits>

#include <scanpd/diversity/maximize.hpp>
#include <scanpd/diversity/score.hpp>
#include <scanpd/scanwidth/make_tree_extension.hpp>
#include <scanpd/scanwidth/scanwidth.hpp>

#include "support/catch.hpp"
#include "support/networks.hpp"
#include "support/selections.hpp"

namespace test {

TEST_CASE("the best set is the cheapest of the most diverse", "[diversity]") {
  for (std::uint64_t seed = 0; seed < 700; ++seed) {
    dice random(seed);
    const dataset input = small_dataset(random);
    options chosen = random_constraints(input, random);
    if (seed % 5 == 0) chosen.extension = scanpd::edge_scanwidth(input.g);
    for (const auto counted : {scanpd::all_paths, scanpd::max_tree}) {
      const reference::all_sets sets(input, counted, chosen.required, chosen.excluded);
      for (int round = 0; round < 4; ++round) {
        const cost_type budget = random_budget(input, chosen, random);
        CAPTURE(seed, counted, budget);
        const selection found = scanpd::maximize_diversity(input.g, counted, input.length(),
                                                           input.cost.data(), budget, chosen);
        check_optimal(found, input, counted, budget, chosen, sets.best(budget));
        CHECK(found.method == scanpd::selection_method::tables);
      }
    }
  }
}

TEST_CASE("integer lengths give the optimum by either convolution", "[diversity]") {
  for (std::uint64_t seed = 0; seed < 200; ++seed) {
    dice random(seed);
    const dataset input(seed % 20 == 0 ? complete_layers(4, 4) : awkward_dag(random, 2 + seed % 11),
                        random, lengths::whole, 5);
    options chosen = random_constraints(input, random);
    const cost_type budget = random_budget(input, chosen, random);
    for (const auto counted : {scanpd::all_paths, scanpd::max_tree}) {
      const auto best =
          reference::all_sets(input, counted, chosen.required, chosen.excluded).best(budget);
      for (const auto method :
           {scanpd::convolution_method::direct, scanpd::convolution_method::transform}) {
        CAPTURE(seed, counted, method);
        chosen.convolution = method;
        const auto found = scanpd::maximize_diversity(input.g, counted, whole_lengths(input.g),
                                                      input.cost.data(), budget, chosen);
        CHECK(found.optimal);
        CHECK(found.cost == best.cost);
        CHECK(static_cast<double>(found.diversity) == best.diversity);
        CHECK(reference::diversity(input.g, counted, found.taxa) == best.diversity);
      }
    }
  }
}

TEST_CASE("integer lengths stay exact where doubles would round", "[diversity]") {
  using edge = scanpd::edge_t<network>;
  constexpr std::int64_t huge = std::int64_t{1} << 59U;
  const network g = from_edges({{0, 1, 1}, {0, 2, 3}, {0, 3, 2}, {0, 4, 0}});
  const auto length = boost::make_function_property_map<edge>(
      [&](const edge& e) { return huge + static_cast<std::int64_t>(g[e].length); });
  const std::vector<cost_type> cost{0, 2, 3, 2, 1};
  const auto found = scanpd::maximize_diversity(g, scanpd::all_paths, length, cost.data(), 4);
  CHECK(found.diversity == 2 * huge + 3);
  CHECK(found.cost == 4);
  CHECK(found.optimal);
}

TEST_CASE("any tree-extension gives the same optimum", "[diversity]") {
  for (std::uint64_t seed = 0; seed < 60; ++seed) {
    dice random(seed);
    const dataset input(binary_network(random, 6, 4, 8), random, lengths::real, 30);
    vertex_set path(num_vertices(input.g));  // The vertices are numbered parents first.
    std::iota(path.begin() + 1, path.end(), std::size_t{0});
    const options chosen{.extension = scanpd::make_tree_extension(input.g, path.data())};
    const cost_type budget = random_budget(input, chosen, random);
    for (const auto counted : {scanpd::all_paths, scanpd::max_tree}) {
      CAPTURE(seed, counted);
      check_optimal(scanpd::maximize_diversity(input.g, counted, input.length(), input.cost.data(),
                                               budget, chosen),
                    input, counted, budget, chosen,
                    reference::all_sets(input, counted).best(budget));
    }
  }
}

TEST_CASE("the cheapest set that reaches a target lies on the curve", "[diversity]") {
  for (std::uint64_t seed = 0; seed < 150; ++seed) {
    dice random(seed);
    const dataset input = small_dataset(random);
    const options chosen = random_constraints(input, random);
    for (const auto counted : {scanpd::all_paths, scanpd::max_tree}) {
      CAPTURE(seed, counted);
      const auto points =
          reference::all_sets(input, counted, chosen.required, chosen.excluded).curve();
      const std::size_t i = random.below(points.size());
      const double below = i == 0 ? 0 : points[i - 1].diversity;
      for (const double target : {points[i].diversity, (below + points[i].diversity) / 2}) {
        const selection found = scanpd::minimize_cost(input.g, counted, input.length(),
                                                      input.cost.data(), target, chosen);
        check_optimal(found, input, counted, points[i].cost, chosen, points[i]);
      }
    }
  }
}

TEST_CASE("a fractional target is not cut down to an integer length", "[diversity]") {
  const network g = from_edges({{0, 1, 3}, {0, 2, 2}});
  const std::vector<cost_type> cost{0, 1, 1};
  CHECK(scanpd::minimize_cost(g, scanpd::all_paths, whole_lengths(g), cost.data(), 3.5).diversity ==
        5);
  CHECK_REFUSED(scanpd::invalid_request, "not excluded, 5",
                scanpd::minimize_cost(g, scanpd::all_paths, whole_lengths(g), cost.data(), 1e30));
}

TEST_CASE("a graph without vertices has the empty set as its answer", "[diversity]") {
  const network g;
  const std::vector<cost_type> cost(1);
  for (const auto counted : {scanpd::all_paths, scanpd::max_tree, scanpd::min_tree}) {
    const selection found = scanpd::maximize_diversity(
        g, counted, scanpd::edge_lengths(g), cost.data(), std::numeric_limits<cost_type>::max());
    CHECK(found.taxa.empty());
    CHECK(found.diversity == 0);
    CHECK(found.optimal);
  }
}

TEST_CASE("a caterpillar a million vertices deep needs no deep stack", "[diversity][large]") {
  constexpr std::size_t depth = 1'000'000;
  network g(2 * depth + 1);
  for (std::size_t v = 0; v < depth; ++v) {
    add_edge(v, v + 1, {1}, g);
    add_edge(v, depth + 1 + v, {0.5}, g);
  }
  const std::vector<cost_type> cost(num_vertices(g), 1);
  const auto length = scanpd::edge_lengths(g);
  CHECK(scanpd::node_scanwidth(g).width() == 1);
  CHECK(scanpd::diversity(g, scanpd::min_tree, length, {depth}) == depth);
  const selection found = scanpd::maximize_diversity(g, scanpd::max_tree, length, cost.data(), 3);
  CHECK(found.diversity == depth + 1);
  CHECK(found.optimal);
}

}  // namespace test
