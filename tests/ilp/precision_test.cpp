#include <cstdint>
#include <limits>
#include <vector>

#include <scanpd/ilp/cbc.hpp>
#include <scanpd/scanpd.hpp>

#include "support/catch.hpp"
#include "support/networks.hpp"
#include "support/selections.hpp"

namespace test {

namespace {

options by_cbc() { return {.memory_limit = 0, .solver = scanpd::cbc_solver{}}; }

/// The best of taxa 1, 2, ... that hang from one root.
template <class Length>
scanpd::selection<std::size_t, Length> best_of_star(const std::vector<Length>& length,
                                                    std::vector<cost_type> cost, cost_type budget) {
  network g;
  for (std::size_t v = 1; v <= length.size(); ++v) add_edge(0, v, g);
  cost.insert(cost.begin(), 0);
  using edge = scanpd::edge_t<network>;
  const auto by_head = boost::make_function_property_map<edge>(
      [&](const edge& e) { return length[target(e, g) - 1]; });
  return scanpd::maximize_diversity(g, scanpd::all_paths, by_head, cost.data(), budget, by_cbc());
}

/// A little more than `large`, or than 0.
cost_type nearly(cost_type large, dice& random) {
  return (random.below(3) == 0 ? 0 : large) + random.up_to(5);
}

}  // namespace

TEST_CASE("Cbc tells nearly equal costs apart", "[cbc]") {
  constexpr cost_type e15 = 1'000'000'000'000'000;
  constexpr cost_type e11 = 100'000'000'000;
  const auto first = best_of_star<double>({3, 2, 5}, {e15 + 5, e15 + 4, e15 + 2}, 2 * e15 + 6);
  CHECK((first.optimal && first.diversity == 7));
  const auto second =
      best_of_star<double>({1, 5, 5, 3}, {e11 + 2, e11 + 4, e11 + 4, e11 + 2}, 2 * e11 + 6);
  CHECK((second.optimal && second.diversity == 8));
}

TEST_CASE("lengths too close for Cbc are told apart by listing the rivals", "[cbc]") {
  const std::vector<cost_type> cost{9, 2, 3, 9, 7, 6};
  const auto doubles = best_of_star<double>({1e13, 6, 9, 6, 2, 8}, cost, 18);
  CHECK((doubles.optimal && doubles.diversity == 1e13 + 17));
  constexpr std::int64_t huge = std::int64_t{1} << 60U;
  const auto integers = best_of_star<std::int64_t>({huge, 6, 9, 6, 2, 8}, cost, 18);
  CHECK((integers.optimal && integers.diversity == huge + 17));

  constexpr long double step = 512 * std::numeric_limits<long double>::epsilon();
  const auto fine = best_of_star<long double>(
      {1 + step, 1 + 5 * step, 1, 1 + 2 * step, 1 + 4 * step, 1 + 3 * step},
      std::vector<cost_type>(6, 1), 2);
  CHECK(fine.optimal);
  CHECK(fine.taxa == vertex_set{2, 5});
}

TEST_CASE("with too many rivals, a set is unproved and a score refused", "[cbc]") {
  dice random(1);
  dataset input(complete_layers(3, 10), random, lengths::whole, 1);
  for (auto [e, last] = edges(input.g); e != last; ++e) {
    if (source(*e, input.g) != 0) input.g[*e].length += 1e13;
  }
  const selection found = scanpd::maximize_diversity(input.g, scanpd::all_paths, input.length(),
                                                     input.cost.data(), 5, by_cbc());
  const vertex_set taxa = input.taxa();
  const selection best =
      scanpd::maximize_diversity(input.g, scanpd::all_paths, input.length(), input.cost.data(), 5);
  CHECK(found.reason == scanpd::obstacle::precision);
  CHECK(found.diversity == reference::diversity(input.g, scanpd::all_paths, found.taxa));
  CHECK(found.upper_bound >= best.diversity);
  for (const auto counted : {scanpd::max_tree, scanpd::min_tree}) {
    CHECK_REFUSED(scanpd::limit_exceeded, "less than the solver can tell apart",
                  scanpd::diversity(input.g, counted, input.length(), taxa, by_cbc()));
  }
}

TEST_CASE("nasty costs and lengths get no wrong verdict from Cbc", "[cbc]") {
  const std::vector<cost_type> sizes{0, 4093, 20'000'000, 100'000'000'000, 100'000'000'000'000};
  int proved = 0;
  for (std::uint64_t seed = 0; seed < 100; ++seed) {
    CAPTURE(seed);
    dice random(seed);
    dataset input(binary_network(random, 5, seed % 3), random, lengths::whole, 1);
    for (const std::size_t v : input.taxa()) input.cost[v] = nearly(sizes[seed % 5], random);
    for (auto [e, last] = edges(input.g); e != last; ++e)
      input.g[*e].length = static_cast<double>(nearly(sizes[seed / 5 % 5], random));
    const cost_type budget = random_budget(input, {}, random);
    const auto counted = seed % 2 == 0 ? scanpd::all_paths : scanpd::max_tree;
    const selection found = scanpd::maximize_diversity(input.g, counted, input.length(),
                                                       input.cost.data(), budget, by_cbc());
    const selection best =
        scanpd::maximize_diversity(input.g, counted, input.length(), input.cost.data(), budget);
    REQUIRE(best.optimal);
    CHECK(found.cost <= budget);
    CHECK(found.diversity == reference::diversity(input.g, counted, found.taxa));
    CHECK(found.upper_bound >= best.diversity);
    CHECK((!found.optimal || (found.diversity == best.diversity && found.cost == best.cost)));
    CHECK(scanpd::diversity(input.g, scanpd::min_tree, input.length(), found.taxa, by_cbc()) ==
          reference::diversity(input.g, scanpd::min_tree, found.taxa));
    if (found.optimal) ++proved;
  }
  CHECK(proved >= 95);
}

}  // namespace test
