#include <scanpd/convolution/max_plus.hpp>
#include <scanpd/diversity/curve.hpp>
#include <scanpd/diversity/maximize.hpp>

#include "support/catch.hpp"
#include "support/networks.hpp"

namespace test {

TEST_CASE("the curve and the best set do not depend on the number of threads", "[threads]") {
  dice random(5);
  const study input(binary_network(random, 700, 15), random, lengths::real, 40);
  const auto curve = [&](unsigned threads) {
    return scanpd::diversity_curve(input.g, scanpd::max_tree, input.length(), input.cost.data(),
                                   {.threads = threads})
        .points;
  };
  const auto best = [&](unsigned threads) {
    return scanpd::maximize_diversity(input.g, scanpd::max_tree, input.length(), input.cost.data(),
                                      5000, {.threads = threads})
        .taxa;
  };
  const auto alone = curve(1);
  for (const unsigned threads : {0U, 2U, 5U}) {
    CHECK((curve(threads) == alone));
    CHECK(best(threads) == best(1));
  }
}

TEST_CASE("the kernel does not depend on the number of threads", "[threads]") {
  dice random(6);
  std::vector<double> row(5000);
  for (double& entry : row) entry = random.fraction();
  CHECK((scanpd::max_plus_convolution(row, row, {.threads = 3}) ==
         scanpd::max_plus_convolution(row, row)));
}

TEST_CASE("a limit stops threads that are at work", "[threads]") {
  dice random(7);
  const study input(binary_network(random, 3000, 15), random, lengths::real, 100);
  CHECK_FALSE(scanpd::diversity_curve(input.g, scanpd::all_paths, input.length(), input.cost.data(),
                                      {.time_limit = scanpd::time_span(0), .threads = 3})
                  .optimal);
}

}  // namespace test
