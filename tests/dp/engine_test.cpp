// The programs and the engine check each other, on networks that are too large for brute force.

#include <array>

#include <scanpd/diversity/maximize.hpp>
#include <scanpd/diversity/score.hpp>
#include <scanpd/dp.hpp>

#include "support/dp.hpp"
#include "support/selections.hpp"

namespace test {

TEST_CASE("the engine agrees with the paper's budgeted programs", "[dp]") {
  for (std::uint64_t seed = 0; seed < 150; ++seed) {
    dice random(seed);
    const network shape = seed % 4 == 0 ? awkward_dag(random, 20 + seed % 20)
                                        : binary_network(random, 5 + 2 * seed, seed % 25);
    const dataset input(shape, random, static_cast<lengths>(seed % 5),
                        std::array{1, 5, 60}.at(seed % 3));
    const auto tree = scanpd::node_scanwidth(input.g);
    const options chosen = random_constraints(input, random);
    const cost_type budget = random_budget(input, chosen, random);
    for (const auto counted : {scanpd::all_paths, scanpd::max_tree}) {
      CAPTURE(seed, counted);
      const selection engine = scanpd::maximize_diversity(input.g, counted, input.length(),
                                                          input.cost.data(), budget, chosen);
      const selection paper =
          budgeted_pd(counted, input.g, tree, input.length(), input.cost.data(), budget, chosen);
      CHECK(close(paper.diversity, engine.diversity));
      CHECK(
          close(paper.diversity, scanpd::diversity(input.g, counted, input.length(), paper.taxa)));
      CHECK(paper.cost == engine.cost);
    }
  }
}

TEST_CASE("the programs' long rows are right, on any number of threads", "[dp]") {
  dice random(5);
  const dataset input(binary_network(random, 16, 2), random, lengths::real, 12'000);
  const auto tree = scanpd::node_scanwidth(input.g);
  const cost_type budget = input.total_cost() / 2;
  const selection engine = scanpd::maximize_diversity(input.g, scanpd::all_paths, input.length(),
                                                      input.cost.data(), budget);
  for (const unsigned threads : {1U, 3U}) {
    const selection paper = scanpd::dp::budgeted_map_pd(
        input.g, tree, input.length(), input.cost.data(), budget, {.threads = threads});
    CHECK(paper.taxa == engine.taxa);
  }
}

TEST_CASE("min-tree in 2^w states agrees with the paper's 3^w", "[dp]") {
  for (std::uint64_t seed = 0; seed < 100; ++seed) {
    CAPTURE(seed);
    dice random(seed);
    const dataset input(binary_network(random, 5 + 2 * seed, seed % 25), random,
                        static_cast<lengths>(seed % 5), 1);
    const vertex_set taxa = random.some_of(input.taxa(), 1 + seed % 3);
    const auto tree = scanpd::node_scanwidth(input.g);
    CHECK(close(scanpd::dp::min_tree_pd(input.g, tree, input.length(), taxa),
                scanpd::diversity(input.g, scanpd::min_tree, input.length(), taxa)));
  }
}

}  // namespace test
