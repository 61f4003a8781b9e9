#include <scanpd/diversity/greedy.hpp>
#include <scanpd/diversity/maximize.hpp>
#include <scanpd/diversity/score.hpp>

#include "support/catch.hpp"
#include "support/engine.hpp"
#include "support/selections.hpp"

namespace test {

TEST_CASE("a greedy set is affordable, and its bound holds", "[heuristics]") {
  for (std::uint64_t seed = 0; seed < 300; ++seed) {
    dice random(seed);
    const dataset input = small_dataset(random);
    const options chosen = random_constraints(input, random);
    const cost_type budget = random_budget(input, chosen, random);
    for (const auto counted : {scanpd::all_paths, scanpd::max_tree, scanpd::min_tree}) {
      CAPTURE(seed, counted);
      const double optimum = reference::all_sets(input, counted, chosen.required, chosen.excluded)
                                 .best(budget)
                                 .diversity;
      const selection found = scanpd::greedy_selection(input.g, counted, input.length(),
                                                       input.cost.data(), budget, chosen);
      check_sound(found, input, counted, budget, chosen, optimum);
      // The guarantee for measures with diminishing returns is (1 - 1/e) / 2.
      if (counted != scanpd::min_tree) CHECK(found.diversity >= 0.316 * optimum);
    }
  }
}

TEST_CASE("greedy needs tables only for the set that it chose", "[heuristics]") {
  dice random(1);
  const dataset input(complete_layers(40, 40), random, lengths::whole, 1);
  for (const auto counted : {scanpd::max_tree, scanpd::min_tree}) {
    const selection found =
        scanpd::greedy_selection(input.g, counted, input.length(), input.cost.data(), 1);
    REQUIRE(found.taxa.size() == 1);
    CHECK(found.diversity == scanpd::diversity(input.g, counted, input.length(), found.taxa));
    CHECK(found.upper_bound >= found.diversity);
  }
}

TEST_CASE("greedy is optimal on a tree with equal costs", "[heuristics]") {
  for (std::uint64_t seed = 0; seed < 30; ++seed) {
    dice random(seed);
    const dataset input(binary_network(random, 9, 0), random, lengths::real, 1);
    for (const auto counted : {scanpd::all_paths, scanpd::max_tree, scanpd::min_tree}) {
      CHECK(close(scanpd::greedy_selection(input.g, counted, input.length(), input.cost.data(), 4)
                      .diversity,
                  reference::all_sets(input, counted).best(4).diversity));
    }
  }
}

TEST_CASE("a local search has the optimum between its set and its bound", "[heuristics]") {
  for (std::uint64_t seed = 0; seed < 400; ++seed) {
    CAPTURE(seed);
    dice random(seed);
    dataset input = small_dataset(random);
    const options chosen = random_constraints(input, random);
    const cost_type budget = random_budget(input, chosen, random);
    const auto check = [&](auto counted) {
      const auto best =
          reference::all_sets(input, counted, chosen.required, chosen.excluded).best(budget);
      const selection found = search_locally(input, counted, budget, chosen);
      check_sound(found, input, counted, budget, chosen, best.diversity);
      CHECK((!found.optimal || found.cost == best.cost));
    };
    check(scanpd::min_tree);
    draw_inheritance(input.g, random);
    check(average_of(input.g));
  }
}

TEST_CASE("a local search proves the min-tree optimum of a small network", "[heuristics]") {
  for (std::uint64_t seed = 0; seed < 500; ++seed) {
    dice random(seed);
    const dataset input(binary_network(random, 8, 1 + seed % 5, 8), random, lengths::real, 30);
    const cost_type budget = input.total_cost() * static_cast<cost_type>(1 + seed % 3) / 4;
    const double optimum = reference::all_sets(input, scanpd::min_tree).best(budget).diversity;
    const selection found = search_locally(input, scanpd::min_tree, budget);
    CAPTURE(seed);
    CHECK((found.optimal && close(found.diversity, optimum)));
  }
}

}  // namespace test
