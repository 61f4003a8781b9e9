#include <scanpd/diversity/curve.hpp>
#include <scanpd/diversity/detail/tables/budget/pareto_list.hpp>
#include <scanpd/diversity/maximize.hpp>
#include <scanpd/diversity/score.hpp>

#include "support/catch.hpp"
#include "support/networks.hpp"
#include "support/selections.hpp"

namespace test {

TEST_CASE("the curve rises exactly where brute force does", "[curve]") {
  for (std::uint64_t seed = 0; seed < 400; ++seed) {
    dice random(seed);
    const dataset input = seed % 4 == 0
                              ? dataset(awkward_dag(random, 10), random, lengths::whole, 4)
                              : small_dataset(random);
    options chosen = random_constraints(input, random);
    if (seed % 4 == 0) chosen.convolution = scanpd::convolution_method::transform;
    for (const auto counted : {scanpd::all_paths, scanpd::max_tree}) {
      CAPTURE(seed, counted);
      const auto wanted =
          reference::all_sets(input, counted, chosen.required, chosen.excluded).curve();
      const auto curve =
          scanpd::diversity_curve(input.g, counted, input.length(), input.cost.data(), chosen);
      check_whole_curve(curve, wanted);
      const auto point = wanted[random.below(wanted.size())];
      CHECK(input.cost_of(curve.taxa(point.cost)) == point.cost);
      CHECK(close(reference::diversity(input.g, counted, curve.taxa(point.cost)), point.diversity));
    }
  }
}

TEST_CASE("pruning loses nothing that the unpruned curve finds", "[curve]") {
  for (std::uint64_t seed = 0; seed < 45; ++seed) {
    dice random(seed);
    const cost_type most_cost = std::vector<cost_type>{1, 20, 1'000'000}[seed % 3];
    const std::size_t taxa = most_cost > 20 ? 60 : 300;
    const dataset input(binary_network(random, taxa, taxa / 10), random,
                        static_cast<lengths>(seed % 5), most_cost);
    const auto counted = seed % 2 == 0 ? scanpd::all_paths : scanpd::max_tree;
    const auto curve = scanpd::diversity_curve(input.g, counted, input.length(), input.cost.data());
    for (int round = 0; round < 8; ++round) {
      const cost_type budget = random.up_to(input.total_cost());
      CAPTURE(seed, budget);
      const selection found =
          scanpd::maximize_diversity(input.g, counted, input.length(), input.cost.data(), budget);
      CHECK(found.optimal);
      CHECK(found.cost == curve.at(budget).cost);
      CHECK(close(found.diversity, curve.at(budget).diversity));
      CHECK(
          close(found.diversity, scanpd::diversity(input.g, counted, input.length(), found.taxa)));
    }
  }
}

TEST_CASE("integer lengths give the same curve as floating ones", "[curve]") {
  dice random(1);
  const dataset input(binary_network(random, 200, 20), random, lengths::whole, 9);
  const auto real =
      scanpd::diversity_curve(input.g, scanpd::max_tree, input.length(), input.cost.data());
  const auto whole =
      scanpd::diversity_curve(input.g, scanpd::max_tree, whole_lengths(input.g), input.cost.data());
  CHECK(std::equal(real.points.begin(), real.points.end(), whole.points.begin(), whole.points.end(),
                   [](const auto& a, const auto& b) {
                     return a.cost == b.cost && a.diversity == static_cast<double>(b.diversity);
                   }));
}

TEST_CASE("costs too fine for the memory limit are refused, and can be sampled", "[curve]") {
  dice random(2);
  const dataset input(binary_network(random, 400, 10), random, lengths::real, 1'000'000'000);
  options chosen{.memory_limit = 400'000};
  const auto solve = [&] {
    return scanpd::diversity_curve(input.g, scanpd::all_paths, input.length(), input.cost.data(),
                                   chosen);
  };
  CHECK_REFUSED(scanpd::limit_exceeded, "too fine", solve());
  chosen.samples = 1;
  CHECK_REFUSED(scanpd::invalid_request, "at least 2 samples", solve());
  chosen.samples = 5;
  const auto curve = solve();
  CHECK((curve.optimal && !curve.complete));
  REQUIRE(curve.points.size() == 5);
  for (cost_type i = 0; i < 5; ++i) {
    const cost_type budget = input.total_cost() * i / 4;
    const selection best = scanpd::maximize_diversity(input.g, scanpd::all_paths, input.length(),
                                                      input.cost.data(), budget);
    CHECK(curve.at(budget).diversity == best.diversity);
    CHECK(curve.taxa(budget) == best.taxa);
  }
}

TEST_CASE("a curve outlives its graph, and begins at the required taxa", "[curve]") {
  const auto curve = [] {
    const network g = from_edges({{0, 1, 2}, {0, 2, 3}});
    const std::vector<cost_type> cost{0, 4, 6};
    return scanpd::diversity_curve(g, scanpd::all_paths, scanpd::edge_lengths(g), cost.data(),
                                   {.required = {1}});
  }();
  CHECK_REFUSED(scanpd::invalid_request, "does not stem", decltype(curve){}.taxa(0));
  CHECK(curve.taxa(9) == vertex_set{1});
  CHECK(curve.taxa(10) == vertex_set{1, 2});
  CHECK_REFUSED(scanpd::invalid_request, "below the curve's first point", curve.at(3));
}

TEST_CASE("lists of a few whole values and fine costs are joined without overflow", "[curve]") {
  using namespace scanpd::detail;
  std::vector<point<std::int64_t>> list;
  for (std::int64_t i = 0; i <= 20; ++i) list.push_back({1000 * i + i * i, i});
  context call{watchdog()};
  pareto_list<std::int64_t> sums(call, {});
  sums.add_sums({list, {}}, {list, {}}, 0);
  REQUIRE(sums.points().size() == 41);
  for (std::size_t i = 0; i <= 40; ++i) {
    CHECK(sums.points()[i].value == static_cast<std::int64_t>(i));
    CHECK(sums.points()[i].cost == list[i / 2].cost + list[i - i / 2].cost);
  }
}

TEST_CASE("at equal costs, gains that a double cannot tell apart are ranked exactly", "[curve]") {
  constexpr std::int64_t large = std::int64_t{1} << 53U;
  for (const std::size_t longer : {1U, 2U}) {
    const network g = from_edges({{0, 1, 0}, {0, 2, 0}});
    const auto length = boost::make_function_property_map<scanpd::edge_t<network>>(
        [&](const auto& e) { return large + (target(e, g) == longer ? 1 : 0); });
    const std::vector<cost_type> cost{0, 1, 1};
    const auto curve = scanpd::diversity_curve(g, scanpd::max_tree, length, cost.data());
    CHECK((curve.optimal && curve.at(1).diversity == large + 1));
    CHECK(curve.taxa(1) == vertex_set{longer});
  }
}

TEST_CASE("after a limit, each set is still worth its point", "[curve]") {
  int unproved = 0;
  for (std::uint64_t seed = 0; seed < 70; ++seed) {
    dice random(seed);
    dataset input(binary_network(random, 8, 7, 8), random, lengths::whole, 5);
    draw_inheritance(input.g, random);
    const auto counted = average_of(input.g);
    for (std::size_t bytes = 3000; bytes < 30'000; bytes += bytes / 8) {
      CAPTURE(seed, bytes);
      try {
        const auto curve = scanpd::diversity_curve(input.g, counted, input.length(),
                                                   input.cost.data(), {.memory_limit = bytes});
        for (const auto& [cost, diversity] : curve.points) {
          CHECK(reference::diversity(input.g, counted, curve.taxa(cost)) >=
                diversity * (1 - 1e-12));
        }
        unproved += curve.optimal ? 0 : 1;
      } catch (const scanpd::limit_exceeded& error) {
        CHECK(error.reason() != scanpd::obstacle::none);
      }
    }
  }
  CHECK(unproved > 10);
}

TEST_CASE("a transform that does not fit blames the lengths, and not the costs", "[curve]") {
  dice random(1);
  dataset input(binary_network(random, 12, 3), random, lengths::whole, 3);
  for (auto [e, last] = edges(input.g); e != last; ++e)
    input.g[*e].length = 1e9 + random.whole(1000);
  CHECK_REFUSED(
      scanpd::limit_exceeded, "its values span too wide a range",
      scanpd::diversity_curve(input.g, scanpd::all_paths, input.length(), input.cost.data(),
                              {.convolution = scanpd::convolution_method::transform}));
}

}  // namespace test
