#include <algorithm>
#include <atomic>
#include <cstdint>
#include <limits>
#include <numeric>
#include <tuple>
#include <vector>

#include <scanpd/scanpd.hpp>

#include "support/catch.hpp"
#include "support/engine.hpp"

namespace test {

TEST_CASE("without tables, the search still finds the cheapest of the best", "[wide]") {
  int searched = 0;
  for (std::uint64_t seed = 0; seed < 1200; ++seed) {
    dice random(seed);
    const dataset input = tangled_dataset(random);
    const options chosen = random_constraints(input, random);
    const auto counted = seed % 2 == 0 ? scanpd::all_paths : scanpd::max_tree;
    const reference::all_sets sets(input, counted, chosen.required, chosen.excluded);
    // With 0.1, the smallest search nodes are handed over to the tables.
    const parameters wide{.terms_per_edge = seed % 6 == 0 ? 0.1 : 0,
                          .flow_branching_effort = seed % 4 == 1 ? 0.0 : 1.0};
    for (int round = 0; round < 3; ++round) {
      const cost_type budget = random_budget(input, chosen, random);
      CAPTURE(seed, budget);
      const selection found = best_set(input, counted, budget, tuned(chosen, wide));
      check_optimal(found, input, counted, budget, chosen, sets.best(budget));
      searched += found.method == scanpd::selection_method::branch_and_bound ? 1 : 0;
    }
  }
  CHECK(searched > 1000);
}

TEST_CASE("the search keeps integers and long doubles exact", "[wide]") {
  const auto check_type = [](auto base, auto step) {
    using length_type = decltype(base);
    for (std::uint64_t seed = 0; seed < 150; ++seed) {
      CAPTURE(seed, base);
      dice random(seed);
      dataset input(binary_network(random, 6, 4, 6), random, lengths::whole, seed % 3 == 0 ? 1 : 9);
      const auto length = boost::make_function_property_map<scanpd::edge_t<network>>(
          [&](const auto& e) { return base + static_cast<length_type>(input.g[e].length) * step; });
      const auto counted = seed % 2 == 0 ? scanpd::all_paths : scanpd::max_tree;
      const cost_type budget = random_budget(input, {}, random);
      const auto found =
          scanpd::maximize_diversity(input.g, counted, length, input.cost.data(), budget,
                                     tuned({}, {.terms_per_edge = 0, .flow_branching_effort = 0}));
      // The same order of sets, in lengths that doubles hold exactly.
      for (auto [e, last] = edges(input.g); e != last; ++e) input.g[*e].length += 1000;
      const auto best = reference::all_sets(input, counted).best(budget);
      CHECK((found.optimal && found.cost == best.cost));
      CHECK(reference::diversity(input.g, counted, found.taxa) == best.diversity);
    }
  };
  check_type(std::int64_t{1} << 57U, std::int64_t{1});
  check_type(1.0L, 4096 * std::numeric_limits<long double>::epsilon());
}

TEST_CASE("the search agrees with the tables where brute force cannot go", "[wide]") {
  for (std::uint64_t seed = 0; seed < 150; ++seed) {
    dice random(seed);
    const std::size_t taxa = 12 + random.below(25);
    const dataset input(binary_network(random, taxa, 8 + random.below(14), taxa), random,
                        static_cast<lengths>(seed % 5),
                        std::vector<cost_type>{1, 12, 100'000}[seed % 3]);
    const options chosen = random_constraints(input, random);
    const auto counted = seed % 2 == 0 ? scanpd::all_paths : scanpd::max_tree;
    const cost_type budget = input.cost_of(chosen.required) + random.up_to(input.total_cost() / 3);
    CAPTURE(seed, budget);
    const selection wanted = engine(input, counted, chosen).maximize_by_tables(budget);
    const selection found =
        best_set(input, counted, budget,
                 tuned(chosen, {.terms_per_edge = seed % 7 < 2 ? 1000 : 0.4, .long_list = 1}));
    CHECK((found.optimal && found.cost == wanted.cost && close(found.diversity, wanted.diversity)));
  }
}

TEST_CASE("a flow scores max-tree, and gives its marginals", "[wide]") {
  for (std::uint64_t seed = 0; seed < 500; ++seed) {
    CAPTURE(seed);
    dice random(seed);
    const dataset input = tangled_dataset(random);
    const options no_tables = tuned({}, {.terms_per_edge = 0});
    const vertex_set taxa = random.some_of(input.taxa());
    CHECK(close(scanpd::diversity(input.g, scanpd::max_tree, input.length(), taxa, no_tables),
                reference::diversity(input.g, scanpd::max_tree, taxa)));
    for (const auto& [v, in_set, change] :
         scanpd::marginal_diversity(input.g, scanpd::max_tree, input.length(), taxa, no_tables)) {
      vertex_set others = taxa;
      std::erase(others, v);
      const double without = reference::diversity(input.g, scanpd::max_tree, others);
      others.push_back(v);
      CHECK(close(without + change, reference::diversity(input.g, scanpd::max_tree, others)));
    }
  }
}

TEST_CASE("every call answers on a network of width 50", "[wide]") {
  dice random(1);
  const dataset input(complete_layers(50, 50), random, lengths::ones, 9);
  const auto* const cost = input.cost.data();
  for (const auto& [counted, all, one] :
       {std::tuple{scanpd::all_paths, 2550.0, 50.0}, {scanpd::max_tree, 100.0, 2.0}}) {
    CHECK(scanpd::diversity(input.g, counted, input.length(), input.taxa()) == all);
    CHECK(scanpd::marginal_diversity(input.g, counted, input.length(), input.taxa())[7].diversity ==
          one);
    std::vector<cost_type> cheapest(input.cost.begin() + 51, input.cost.end());
    std::sort(cheapest.begin(), cheapest.end());
    const selection found =
        scanpd::minimize_cost(input.g, counted, input.length(), cost, all - 30 * one);
    CHECK(found.optimal);
    CHECK(found.cost == std::accumulate(cheapest.begin(), cheapest.begin() + 20, cost_type{0}));
    const auto curve = scanpd::diversity_curve(input.g, counted, input.length(), cost);
    CHECK((curve.optimal && curve.complete));
    CHECK(curve.at(found.cost).diversity == found.diversity);
    CHECK(curve.taxa(found.cost).size() == 20);
  }
}

TEST_CASE("an interrupted search gives a true set and a valid bound", "[wide][limits]") {
  for (const auto counted : {scanpd::all_paths, scanpd::max_tree}) {
    dice random(3);
    dataset input(binary_network(random, 60, 0), random, lengths::real, 1'000'000'000'000);
    for (auto [e, last] = edges(input.g); e != last; ++e)  // Subset-sum, which no search finishes.
      input.g[*e].length = static_cast<double>(input.cost[target(*e, input.g)]) / 1024;
    std::atomic<bool> stop{false};
    const auto stop_once_branching = [&](const scanpd::progress& status) {
      if (status.best && status.bound) stop = *status.best <= *status.bound;
    };
    const cost_type budget = input.total_cost() / 2;
    const selection found =
        best_set(input, counted, budget,
                 tuned({.stop = &stop, .on_progress = stop_once_branching}, {.terms_per_edge = 0}));
    CHECK((!found.optimal && found.reason == scanpd::obstacle::stop_request));
    CHECK(found.method == scanpd::selection_method::branch_and_bound);
    CHECK(close(found.diversity, reference::length_above(input.g, found.taxa)));
    CHECK(found.cost <= budget);
    const double ideal = static_cast<double>(budget) / 1024;
    CHECK((found.diversity > 0.99 * ideal && found.upper_bound >= ideal * (1 - 1e-12) &&
           found.upper_bound < 1.001 * ideal));
  }
}

}  // namespace test
