// The three programs against brute force, and on cases that were worked out by hand.

#include <array>
#include <cmath>
#include <cstdint>
#include <limits>

#include <scanpd/dp.hpp>

#include "reference/diversity.hpp"
#include "support/dp.hpp"
#include "support/selections.hpp"

namespace test {

TEST_CASE("the budgeted programs find the cheapest best set on any tree-extension", "[dp]") {
  for (std::uint64_t seed = 0; seed < 3000; ++seed) {
    dice random(seed);
    const network shape = seed % 3 > 0 ? awkward_dag(random, 1 + random.below(13))
                                       : binary_network(random, 2 + seed % 7, random.below(6), 8);
    const cost_type most_cost = std::array{1, 3, 30, 200}.at(random.below(4));
    const dataset input(shape, random, static_cast<lengths>(random.below(5)), most_cost);
    const auto tree = any_extension(input.g, random);
    const options chosen = random_constraints(input, random);
    for (const auto counted : {scanpd::all_paths, scanpd::max_tree}) {
      const reference::all_sets sets(input, counted, chosen.required, chosen.excluded);
      for (int round = 0; round < 4; ++round) {
        const cost_type budget = random_budget(input, chosen, random);
        CAPTURE(seed, counted, budget);
        const selection found =
            budgeted_pd(counted, input.g, tree, input.length(), input.cost.data(), budget, chosen);
        check_optimal(found, input, counted, budget, chosen, sets.best(budget));
      }
    }
  }
}

TEST_CASE("min_tree_pd is the shortest switching on any tree-extension", "[dp]") {
  for (std::uint64_t seed = 0; seed < 3000; ++seed) {
    CAPTURE(seed);
    dice random(seed);
    const dataset input = small_dataset(random);
    const auto tree = any_extension(input.g, random);
    const vertex_set taxa = random.some_of(input.taxa(), 1 + random.below(2));
    CHECK(close(scanpd::dp::min_tree_pd(input.g, tree, input.length(), taxa),
                reference::diversity(input.g, scanpd::min_tree, taxa)));
  }
}

TEST_CASE("a small budget or a small complement makes the size of the costs no matter", "[dp]") {
  for (std::uint64_t seed = 0; seed < 1000; ++seed) {
    dice random(seed);
    dataset input(awkward_dag(random, 2 + random.below(11)), random,
                  static_cast<lengths>(random.below(5)), 6);
    for (const std::size_t x : random.some_of(input.taxa()))
      input.cost[x] += random.up_to(cost_type{1} << 59U);
    const auto tree = any_extension(input.g, random);
    const cost_type little = std::min(random.up_to(12), input.total_cost());
    for (const auto counted : {scanpd::all_paths, scanpd::max_tree}) {
      const reference::all_sets sets(input, counted);
      for (const cost_type budget : {little, input.total_cost() - little}) {
        CAPTURE(seed, counted, budget);
        check_optimal(
            budgeted_pd(counted, input.g, tree, input.length(), input.cost.data(), budget), input,
            counted, budget, {}, sets.best(budget));
      }
    }
  }
}

TEST_CASE("sums that differ only by rounding are equal to the programs", "[dp]") {
  // Taxon 4 lies below three edges, whose sum can round to more than the one edge of taxon 5.
  const double a = 0.1 + 1e-14;
  const double b = 0.2;
  const double c = 0.3;
  const double sum = std::nextafter(std::min((a + b) + c, a + (b + c)), 0.0);
  const network g = from_edges({{0, 1, a}, {1, 2, b}, {2, 4, c}, {0, 5, sum}, {0, 3, 0}});
  const auto tree = scanpd::node_scanwidth(g);
  for (const cost_type ballast : {0, 100}) {  // It decides whether the budget is the smaller part.
    const std::vector<cost_type> cost{0, 0, 0, ballast, 5, 2};
    const auto found =
        scanpd::dp::budgeted_map_pd(g, tree, scanpd::edge_lengths(g), cost.data(), 6);
    CHECK(std::count(found.taxa.begin(), found.taxa.end(), 5U) == 1);
    CHECK(found.cost == 2);
  }
}

TEST_CASE("lengths that are each lost in rounding are not all given up", "[dp]") {
  constexpr std::size_t taxa = 2000;
  network g(taxa + 1);
  for (std::size_t x = 1; x <= taxa; ++x) add_edge(0, x, {x == 1 ? 1 : 1e-13 / 3}, g);
  const std::vector<cost_type> cost(taxa + 1, 1);
  const auto found = scanpd::dp::budgeted_map_pd(g, scanpd::node_scanwidth(g),
                                                 scanpd::edge_lengths(g), cost.data(), taxa);
  CHECK(found.diversity > 1 + 0.9 * taxa * 1e-13 / 3);
}

TEST_CASE("the programs' sums may fill 63 bits", "[dp]") {
  constexpr std::int64_t most = std::numeric_limits<std::int64_t>::max();
  network g = from_edges({{0, 1, 1}, {0, 2, 1}});
  std::vector<cost_type> cost{0, 0, 0};
  for (std::size_t x = 3; x < 43; ++x) {  // Both sides have rows that need the vector kernel.
    add_edge(1 + x % 2, x, {1}, g);
    cost.push_back(1);
  }
  const auto length = boost::make_function_property_map<scanpd::edge_t<network>>(
      [&](const auto& e) { return target(e, g) == 1 ? most - 41 : std::int64_t{1}; });
  const auto tree = scanpd::node_scanwidth(g);
  CHECK(scanpd::dp::budgeted_map_pd(g, tree, length, cost.data(), 20).diversity == most - 20);
  CHECK(scanpd::dp::budgeted_map_pd(g, tree, length, cost.data(), 40).diversity == most);
  CHECK(scanpd::dp::min_tree_pd(g, tree, length, scanpd::all_taxa(g)) == most);
}

TEST_CASE("the programs take a graph without edges, or without vertices", "[dp]") {
  for (const std::size_t size : {0U, 1U, 3U}) {
    const dataset input(network(size), std::vector<cost_type>(size, 1));
    const auto tree = scanpd::node_scanwidth(input.g);
    const options chosen{.required = size == 3 ? vertex_set{1, 1} : vertex_set{}};
    for (const auto counted : {scanpd::all_paths, scanpd::max_tree}) {
      const selection found =
          budgeted_pd(counted, input.g, tree, input.length(), input.cost.data(), 5, chosen);
      CHECK(found.taxa == (size == 3 ? vertex_set{1} : vertex_set{}));
      CHECK((found.optimal && found.diversity == 0));
    }
    CHECK(scanpd::dp::min_tree_pd(input.g, tree, input.length(), input.taxa()) == 0);
  }
}

TEST_CASE("the programs' check rejects a set that is not what the tables claim", "[dp]") {
  using namespace scanpd::detail;
  const dataset input(from_edges({{0, 1, 5}, {0, 2, 3}, {0, 3, 1}}), {0, 2, 1, 1});
  const instance<std::size_t, double> front(input.g, scanpd::max_tree, input.length(),
                                            input.cost.data(), options{.excluded = {3}});
  const auto verdict = [&](const vertex_set& taxa, cost_type cost, double value) {
    const dp::traced_set<double> found{.claim = {cost, value},
                                       .taxa = front.taxon_ids(input.g, taxa)};
    return message_of<scanpd::internal_error>(
        [&] { dp::checked_diversity(front.input, found, cost_scale(front.input), 2); });
  };
  CHECK(verdict({1}, 2, 5) == "nothing was thrown");
  CHECK(has(verdict({3}, 1, 1), "excluded"));
  CHECK(has(verdict({1, 2}, 3, 8), "more than the budget"));
  CHECK(has(verdict({1}, 1, 5), "more than the tables claim"));
  CHECK(has(verdict({1}, 2, 6), "not worth"));
  CHECK(has(verdict({1}, 2, 4), "not worth"));
}

}  // namespace test
