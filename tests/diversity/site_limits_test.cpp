// Sites when a limit on time or memory is met.

#include <algorithm>
#include <atomic>
#include <cstddef>
#include <vector>

#include <scanpd/scanpd.hpp>

#include "support/catch.hpp"
#include "support/engine.hpp"
#include "support/risks.hpp"
#include "support/sites.hpp"

namespace test {
namespace {

/// A star of 300 taxa, and 400 sites with 15 each. The fewest that hold all are hard to find.
struct crowded_star {
  network g;
  site_list sites = site_list(400);

  crowded_star() {
    dice random(1);
    for (std::size_t v = 1; v <= 300; ++v) add_edge(0, v, {1}, g);
    for (auto& one : sites) {
      one.taxa = random.permutation(300);
      one.taxa.resize(15);
      for (std::size_t& v : one.taxa) ++v;
    }
  }
};

}  // namespace

TEST_CASE("at a limit, sites come with their true diversity and a bound", "[sites]") {
  int unproved = 0;
  const auto make = [](dice& random) {
    return dataset(binary_network(random, 300, 4), random, lengths::real, 1);
  };
  under_each_measure(8, make, [&](const dataset& input, auto counted, dice& random) {
    site_list sites = draw_sites(input.taxa(), 300, 40, random);
    for (auto& one : sites) one = {one.taxa};
    const std::atomic<bool> stop{true};
    const auto found =
        scanpd::maximize_diversity(input.g, counted, input.length(), sites, 12, {.stop = &stop});
    CHECK((found.cost <= 12 &&
           close(found.diversity, reference::diversity(input.g, counted, found.taxa))));
    CHECK(found.upper_bound >=
          scanpd::greedy_selection(input.g, counted, input.length(), sites, 12).diversity);
    unproved += found.reason == scanpd::obstacle::stop_request ? 1 : 0;
  });
  CHECK(unproved == 8);
}

TEST_CASE("a request to stop leaves some sites, whenever it comes", "[sites]") {
  dice random(1);
  const dataset input(binary_network(random, 300, 2), random, lengths::real, 1);
  site_list sites = draw_sites(input.taxa(), 1500, 40, random);
  for (auto& one : sites) one = {one.taxa};
  for (int looks = 0; looks < 4; ++looks) {
    int left = looks;
    const auto found = scanpd::maximize_diversity(input.g, scanpd::max_tree, input.length(), sites,
                                                  12, {.stop = countdown{&left}});
    CHECK((found.cost == 12 && found.reason == scanpd::obstacle::stop_request));
    CHECK(close(found.diversity, reference::diversity(input.g, scanpd::max_tree, found.taxa)));
  }
}

TEST_CASE("a small target needs no cover of all taxa", "[sites]") {
  const crowded_star input;
  for (const int looks : {0, 1000}) {
    int left = looks;
    const auto found =
        scanpd::minimize_cost(input.g, scanpd::all_paths, scanpd::edge_lengths(input.g),
                              input.sites, 15, {.stop = countdown{&left}});
    CHECK((found.cost == 1 && found.diversity == 15));
    if (looks > 0) CHECK((found.optimal && left > 0));
  }
}

TEST_CASE("a sampled curve solves the small budgets before the cover of all taxa", "[sites]") {
  const crowded_star input;
  int left = 1000;
  const auto curve =
      scanpd::diversity_curve(input.g, scanpd::all_paths, scanpd::edge_lengths(input.g),
                              input.sites, {.stop = countdown{&left}, .samples = 100});
  CHECK(curve.reason == scanpd::obstacle::stop_request);
  for (const cost_type budget : {0, 1, 2, 3})  // Some three of these sites share no taxon.
    CHECK(curve.at(budget).diversity == 15 * static_cast<double>(budget));
  CHECK(curve.points.back().diversity == 300);
  for (const auto& [cost, diversity] : curve.points) {
    const vertex_set taxa = scanpd::taxa_of(input.sites, curve.taxa(cost));
    CHECK(static_cast<double>(taxa.size()) == diversity);
  }
}

TEST_CASE("a memory limit that the search for sites would pass leaves greedy ones", "[sites]") {
  dice random(2);
  const dataset input(binary_network(random, 3000, 0), random, lengths::real, 1);
  for (const std::size_t most_taxa : {10U, 300U}) {  // Little overlap, and much.
    site_list sites = draw_sites(input.taxa(), 300, most_taxa, random);
    for (auto& one : sites) one = {one.taxa};
    const auto best = [&](const options& chosen) {
      return scanpd::maximize_diversity(input.g, scanpd::all_paths, input.length(), sites, 3,
                                        chosen);
    };
    const auto wanted = best({});
    REQUIRE(wanted.optimal);
    for (const std::size_t bytes : {0U, 300'000U}) {
      CAPTURE(most_taxa, bytes);
      const auto found = best({.memory_limit = bytes});
      CHECK(found.reason == scanpd::obstacle::memory_limit);
      CHECK(found.method == scanpd::selection_method::greedy);
      CHECK(close(found.diversity, reference::length_above(input.g, found.taxa)));
      CHECK((found.cost == 3 && found.upper_bound >= wanted.diversity));
    }
  }
}

TEST_CASE("progress never overrates sites that were chosen under another measure", "[sites]") {
  int reports = 0;
  for (std::uint64_t seed = 0; seed < 300; ++seed) {
    CAPTURE(seed);
    dice random(seed);
    dataset input(binary_network(random, 8, 5), random, lengths::real, 1);
    draw_inheritance(input.g, random);
    const std::vector<double> risk = draw_risks(input.g, random);
    site_list sites = draw_sites(input.taxa(), 8, 3, random);
    for (auto& one : sites) one = {one.taxa, 1 + random.up_to(5)};
    const auto expected = scanpd::with_risk(average_of(input.g), risk.data());
    const double optimum =
        scanpd::maximize_diversity(input.g, expected, input.length(), sites, 7).diversity;

    bool has_best = false;
    const auto check = [&](const scanpd::progress& now) {
      CHECK(now.best.value_or(0) <= optimum * (1 + 1e-12));
      has_best = has_best || now.best;
    };
    (void)scanpd::maximize_diversity(input.g, expected, input.length(), sites, 7,
                                     tuned({.on_progress = check}, {.sites_per_taxon = 0}));
    reports += has_best ? 1 : 0;
  }
  CHECK(reports > 100);
}

}  // namespace test
