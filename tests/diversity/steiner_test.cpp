#include <algorithm>
#include <atomic>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <vector>

#include <scanpd/diversity/score.hpp>

#include "reference/diversity.hpp"
#include "support/catch.hpp"
#include "support/networks.hpp"
#include "support/selections.hpp"

namespace test::steiner {
namespace {

using settings = scanpd::diversity_options<std::size_t>;

template <class LengthMap>
auto by_search(const network& g, LengthMap length, const vertex_set& taxa,
               const settings& limits = {}, bool pieces_to_tables = false) {
  parameters thresholds{.terms_per_edge = 0};
  if (!pieces_to_tables) thresholds.terms_per_steiner_step = 0;
  return scanpd::diversity(g, scanpd::min_tree, length, taxa, tuned(limits, thresholds));
}

double by_tables(const network& g, const vertex_set& taxa) {
  const parameters any_size{.terms_per_edge = std::numeric_limits<double>::infinity()};
  return scanpd::diversity(g, scanpd::min_tree, scanpd::edge_lengths(g), taxa, tuned({}, any_size));
}

/// Set cover, whose linear program is far from whole: vertices 1 to `sets` hang from a root by
/// edges of length 1, and each taxon from three of them for nothing.
network covering(dice& random, std::size_t sets, std::size_t taxa) {
  network g(1 + sets);
  for (std::size_t set = 1; set <= sets; ++set) add_edge(0, set, {1}, g);
  for (std::size_t i = 0; i < taxa; ++i) {
    const std::size_t taxon = add_vertex(g);
    const vertex_set order = random.permutation(sets);
    for (std::size_t k = 0; k < 3; ++k) add_edge(1 + order[k], taxon, {0}, g);
  }
  return g;
}

/// The least that the sets of a `covering` cost, of which each taxon needs one.
template <class Price>
auto cheapest_cover(const network& g, std::size_t sets, const vertex_set& taxa, Price price) {
  std::vector<std::size_t> needs;
  for (const std::size_t taxon : taxa) {
    std::size_t& one_of = needs.emplace_back();
    for (auto [e, last] = in_edges(taxon, g); e != last; ++e)
      one_of |= std::size_t{1} << (source(*e, g) - 1);
  }
  auto best = std::numeric_limits<decltype(price(sets))>::max();
  for (std::size_t mask = 0; mask < std::size_t{1} << sets; ++mask) {
    if (std::any_of(needs.begin(), needs.end(), [&](auto need) { return (need & mask) == 0; }))
      continue;
    decltype(best) sum = 0;
    for (std::size_t left = mask; left != 0; left &= left - 1)
      sum += price(1 + static_cast<std::size_t>(std::countr_zero(left)));
    best = std::min(best, sum);
  }
  return best;
}

}  // namespace

TEST_CASE("the search finds the shortest of all switchings", "[steiner]") {
  for (std::uint64_t seed = 0; seed < 1500; ++seed) {
    CAPTURE(seed);
    dice random(seed);
    const dataset input = small_dataset(random);
    const vertex_set taxa = random.some_of(input.taxa(), 1 + seed % 2);
    CHECK(close(by_search(input.g, input.length(), taxa),
                reference::diversity(input.g, scanpd::min_tree, taxa)));
  }
}

TEST_CASE("the search agrees with the tables on tangled networks", "[steiner]") {
  for (std::uint64_t seed = 0; seed < 200; ++seed) {
    CAPTURE(seed);
    dice random(seed);
    network g = seed % 2 == 0 ? awkward_dag(random, 50) : binary_network(random, 12, 40, 3);
    draw_lengths(g, random, static_cast<lengths>(random.below(5)));
    const vertex_set taxa = random.some_of(scanpd::all_taxa(g), 1 + random.below(2));
    CHECK(close(by_search(g, scanpd::edge_lengths(g), taxa), by_tables(g, taxa)));
  }
}

TEST_CASE("the search branches, and tells apart lengths that differ in their last bits",
          "[steiner]") {
  const auto check_type = [](auto base, auto step) {
    constexpr std::size_t sets = 11;
    for (std::uint64_t seed = 0; seed < 12; ++seed) {
      CAPTURE(seed, base);
      dice random(seed);
      const network g = covering(random, sets, 40);
      const vertex_set rank = random.permutation(sets + 1);
      const auto price = [&](std::size_t set) {
        return base + static_cast<decltype(base)>(rank[set]) * step;
      };
      const auto length = boost::make_function_property_map<scanpd::edge_t<network>>(
          [&](const auto& e) { return source(e, g) == 0 ? price(target(e, g)) : 0; });
      const vertex_set taxa = scanpd::all_taxa(g);
      const auto cheapest = cheapest_cover(g, sets, taxa, price);
      CHECK(by_search(g, length, taxa) == cheapest);
      CHECK(by_search(g, length, taxa, {}, true) == cheapest);
    }
  };
  check_type(1.0, 0.0);
  check_type(1.0, 0.125);
  check_type(1.0, 0x1p-48);
  check_type(std::int64_t{1} << 57U, std::int64_t{1});
  check_type(1.0L, 16 * std::numeric_limits<long double>::epsilon());
}

TEST_CASE("a deep and narrow piece goes to the tables", "[steiner]") {
  constexpr std::size_t layers = 150;
  dice random(2);
  network g(3);
  for (std::size_t layer = 0, first = 0; layer < layers; ++layer) {
    const std::size_t next = num_vertices(g);
    for (std::size_t i = 0; i < 3; ++i) {  // Three more vertices, and a taxon below them all.
      add_edge(first + i, next + i, {10 + random.fraction()}, g);
      add_edge(first + (i + 1) % 3, next + i, {10 + random.fraction()}, g);
      add_edge(next + i, next + 3, {random.fraction()}, g);
    }
    first = next;
  }
  const vertex_set taxa = scanpd::all_taxa(g);
  CHECK(close(by_search(g, scanpd::edge_lengths(g), taxa, {}, true), by_tables(g, taxa)));
}

TEST_CASE("min-tree scores a network that no tables could hold", "[steiner]") {
  const network g = complete_layers(50, 50);  // All taxa hang from the fifth parent for nothing.
  CHECK(scanpd::diversity(g, scanpd::min_tree, scanpd::edge_lengths(g), scanpd::all_taxa(g)) == 1);
}

TEST_CASE("the search keeps to its limits", "[steiner]") {
  dice random(1);
  const network g = covering(random, 200, 2000);
  const auto reason = [&](const settings& limits) {
    try {
      (void)by_search(g, scanpd::edge_lengths(g), scanpd::all_taxa(g), limits);
    } catch (const scanpd::limit_exceeded& error) {
      return error.reason();
    }
    return scanpd::obstacle::none;
  };
  const std::atomic<bool> stop{true};
  CHECK(reason({.time_limit = scanpd::time_span(0.01)}) == scanpd::obstacle::time_limit);
  CHECK(reason({.stop = &stop}) == scanpd::obstacle::stop_request);
  // Where the search does not fit, tables are tried, and they are too wide.
  CHECK(reason({.memory_limit = 0}) == scanpd::obstacle::width);
  CHECK(reason({.memory_limit = 2'000'000}) == scanpd::obstacle::width);
  CHECK_REFUSED(scanpd::too_wide, "too wide",
                scanpd::diversity(g, scanpd::min_tree, scanpd::edge_lengths(g), scanpd::all_taxa(g),
                                  {.memory_limit = 2'000'000}));
}

}  // namespace test::steiner
