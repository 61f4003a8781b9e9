#include <algorithm>
#include <ranges>

#include <scanpd/diversity/marginals.hpp>
#include <scanpd/diversity/score.hpp>

#include "reference/diversity.hpp"
#include "support/catch.hpp"
#include "support/networks.hpp"

namespace test {

TEST_CASE("a set's diversity and counted edges follow the definitions", "[diversity]") {
  for (std::uint64_t seed = 0; seed < 600; ++seed) {
    dice random(seed);
    const dataset input = small_dataset(random);
    const vertex_set taxa = random.some_of(input.taxa(), 1 + seed % 2);
    for (const auto counted : {scanpd::all_paths, scanpd::max_tree, scanpd::min_tree}) {
      CAPTURE(seed, counted);
      const double wanted = reference::diversity(input.g, counted, taxa);
      CHECK(close(scanpd::diversity(input.g, counted, input.length(), taxa), wanted));

      network kept(num_vertices(input.g));
      double sum = 0;
      for (const auto& e : scanpd::counted_edges(input.g, counted, input.length(), taxa)) {
        add_edge(source(e, input.g), target(e, input.g), input.g[e], kept);
        sum += input.g[e].length;
        CHECK((counted == scanpd::all_paths || in_degree(target(e, input.g), kept) == 1));
      }
      CHECK(close(sum, wanted));
      CHECK(close(reference::length_above(kept, taxa), wanted));
    }
  }
}

TEST_CASE("a taxon listed twice counts once, and no taxa score 0", "[diversity]") {
  const network g = from_edges({{0, 1, 2}, {0, 2, 3}});
  for (const auto counted : {scanpd::all_paths, scanpd::max_tree, scanpd::min_tree}) {
    CHECK(scanpd::diversity(g, counted, scanpd::edge_lengths(g), {1, 1}) == 2);
    CHECK(scanpd::diversity(g, counted, scanpd::edge_lengths(g), {}) == 0);
    auto taxa = scanpd::all_taxa(g);
    CHECK(scanpd::diversity(g, counted, scanpd::edge_lengths(g),
                            taxa | std::views::filter([](std::size_t v) { return v == 2; })) == 3);
    CHECK_FALSE(std::signbit(scanpd::diversity(g, counted, scanpd::edge_lengths(g), {})));
  }
}

TEST_CASE("a marginal is the change that its taxon makes", "[diversity]") {
  for (std::uint64_t seed = 0; seed < 300; ++seed) {
    dice random(seed);
    const dataset input = small_dataset(random);
    const vertex_set taxa = random.some_of(input.taxa());
    for (const auto counted : {scanpd::all_paths, scanpd::max_tree, scanpd::min_tree}) {
      CAPTURE(seed, counted);
      vertex_set listed;
      for (const auto& entry : scanpd::marginal_diversity(input.g, counted, input.length(), taxa)) {
        listed.push_back(entry.taxon);
        vertex_set others = taxa;
        CHECK(entry.in_set == (std::erase(others, entry.taxon) == 1));
        const double without = reference::diversity(input.g, counted, others);
        others.push_back(entry.taxon);
        CHECK(close(without + entry.diversity, reference::diversity(input.g, counted, others)));
      }
      CHECK(listed == input.taxa());
    }
  }
}

}  // namespace test
