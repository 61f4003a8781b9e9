#include <scanpd/diversity/maximize.hpp>
#include <scanpd/diversity/score.hpp>
#include <scanpd/scanwidth/scanwidth.hpp>

#include "reference/recurrences.hpp"
#include "support/catch.hpp"
#include "support/networks.hpp"

namespace test {

TEST_CASE("the engine agrees with the paper's DP1 and DP2", "[diversity]") {
  for (std::uint64_t seed = 0; seed < 40; ++seed) {
    dice random(seed);
    const dataset input(binary_network(random, 5 + seed, seed % 12), random,
                        static_cast<lengths>(seed % 5), 5);
    const reference::recurrences paper(input.g, scanpd::node_scanwidth(input.g));
    const cost_type budget = random.up_to(input.total_cost());
    for (const auto counted : {scanpd::all_paths, scanpd::max_tree}) {
      CAPTURE(seed, counted);
      const double found =
          scanpd::maximize_diversity(input.g, counted, input.length(), input.cost.data(), budget)
              .diversity;
      CHECK(close(found, paper.by_spending(counted, input.cost, budget)));
      CHECK(close(found, paper.by_saving(counted, input.cost, input.total_cost() - budget)));
    }
  }
}

TEST_CASE("min-tree in 2^w states agrees with the paper's 3^w", "[diversity]") {
  for (std::uint64_t seed = 0; seed < 60; ++seed) {
    CAPTURE(seed);
    dice random(seed);
    const dataset input(binary_network(random, 5 + seed, seed % 15), random,
                        static_cast<lengths>(seed % 5), 1);
    CHECK(close(scanpd::diversity(input.g, scanpd::min_tree, input.length(), input.taxa()),
                reference::recurrences(input.g, scanpd::node_scanwidth(input.g)).min_tree()));
  }
}

}  // namespace test
