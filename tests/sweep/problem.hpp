#pragma once

// The small random problems of the sweep.

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <numeric>
#include <vector>

#include "support/dated.hpp"
#include "support/networks.hpp"
#include "support/risks.hpp"

namespace sweep {

using test::cost_type;
using test::dice;
using test::network;

/// A set of vertices or of items, with one bit for each.
using bit_set = std::uint32_t;

constexpr bit_set only(std::size_t member) { return bit_set{1} << member; }

/// Holds every length, also the integers that a double would round.
using number = long double;

enum class measure { all_paths, max_tree, min_tree, average_tree };

/// A taxon or a site.
struct item {
  std::size_t id;  ///< What the library calls it: a vertex, or the position of a site.
  bit_set taxa;
  cost_type cost = 1;
  bool required = false;
  bool excluded = false;
  std::vector<double> amount{};  ///< With a range target: for each vertex.
};

/// One network of a sample.
struct member {
  network g;
  std::vector<std::size_t> taxon;  ///< For each leaf, its vertex in the problem's graph.
  double weight = 1;
};

struct problem {
  static constexpr std::size_t most_vertices = 19;

  /// Parents are numbered before their children. With a sample, it has only the taxa, and no edges.
  network g;
  std::vector<member> sample;
  bool is_stacked = false;  ///< Otherwise a sample is merged.
  bool is_unrooted = false;
  double range_target = 0;
  measure counted = measure::all_paths;
  std::vector<double> risk;  ///< For each vertex, or empty.
  bool has_sites = false;
  std::vector<item> items;
  bool has_integer_lengths = false;  ///< The library then gets them as `std::int64_t`.
  std::int64_t added_length = 0;     ///< To each integer length but 0.

  [[nodiscard]] bool is_reduced() const {
    return !sample.empty() || is_unrooted || range_target > 0;
  }

  /// The sample, or else the network as a sample of one.
  [[nodiscard]] std::vector<member> members() const {
    if (!sample.empty()) return sample;
    member whole{g, std::vector<std::size_t>(num_vertices(g))};
    std::iota(whole.taxon.begin(), whole.taxon.end(), std::size_t{0});
    return {whole};
  }

  [[nodiscard]] number length(scanpd::edge_t<network> e) const {
    return number{g[e].length} + static_cast<number>(g[e].length > 0 ? added_length : 0);
  }
};

template <class Choices>
auto one_of(const Choices& choices, dice& random) {
  return choices[random.below(choices.size())];
}

/// Inner vertices with taxa below them. Taxa with several parents make the tables share their
/// states, and that is where a wrong set is easiest to trace back.
inline network draw_layers(dice& random) {
  const std::size_t inner = 1 + random.below(9);
  const std::size_t taxa = 2 + random.below(8);
  const std::size_t most_parents = 1 + random.below(4);
  const bool is_flat = random.below(2) == 0;
  network g(inner + taxa);
  for (std::size_t v = 1; v < inner; ++v) {
    const std::size_t parents = one_of(std::array<std::size_t, 8>{0, 1, 1, 1, 1, 1, 2, 2}, random);
    for (std::size_t i = 0; i < parents; ++i)
      add_edge(is_flat && random.below(4) > 0 ? 0 : random.below(v), v, g);
  }
  for (std::size_t v = inner; v < inner + taxa; ++v) {
    for (std::size_t parents = 1 + random.below(most_parents); parents > 0; --parents)
      add_edge(random.below(inner), v, g);
  }
  for (std::size_t v = 0; v < inner; ++v) {
    if (out_degree(v, g) == 0) add_edge(v, inner + random.below(taxa), g);
  }
  return g;
}

/// The same network, with its vertices numbered from the root down.
inline network in_topological_order(const network& g) {
  std::vector<std::size_t> place(num_vertices(g), num_vertices(g));
  network sorted;
  while (num_vertices(sorted) < num_vertices(g)) {
    for (std::size_t v = 0; v < place.size(); ++v) {
      const auto [first, last] = in_edges(v, g);
      const auto is_placed = [&](const auto& e) { return place[source(e, g)] < place.size(); };
      if (place[v] < place.size() || !std::all_of(first, last, is_placed)) continue;
      place[v] = add_vertex(sorted);
      for (auto e = first; e != last; ++e) add_edge(place[source(*e, g)], place[v], sorted);
    }
  }
  return sorted;
}

inline network draw_network(dice& random) {
  const std::size_t shape = random.below(6);
  if (shape > 1) return draw_layers(random);
  if (shape == 1) {
    const std::size_t trees = 2 + random.below(2);
    return test::trees_on_shared_taxa(random, trees, trees == 2 ? 4 + random.below(4) : 5);
  }
  // A binary network has two vertices for each taxon and each hybrid, less one.
  const std::size_t taxa = 3 + random.below(5);
  const std::size_t hybrids = random.below((problem::most_vertices + 1) / 2 - taxa + 1);
  return in_topological_order(test::binary_network(random, taxa, hybrids, 8));
}

inline void draw_lengths(problem& drawn, dice& random) {
  using enum test::lengths;
  if (random.below(5) == 0)
    return test::draw_dates(drawn.g, random, one_of(std::array{7, 10}, random));
  const test::lengths kind =
      one_of(std::array{whole, whole, whole, whole, quarters, real, tiny, ones}, random);
  test::draw_lengths(drawn.g, random, kind);
  if (random.below(2) == 0) {  // The taxa then have nothing of their own, and overlap like sites.
    for (auto [e, last] = edges(drawn.g); e != last; ++e) {
      if (out_degree(target(*e, drawn.g), drawn.g) == 0) drawn.g[*e].length = 0;
    }
  }
  drawn.has_integer_lengths = kind == whole && drawn.counted != measure::average_tree &&
                              drawn.risk.empty() && random.below(3) == 0;
  if (drawn.has_integer_lengths && std::numeric_limits<number>::digits >= 63 &&
      random.below(3) == 0)
    drawn.added_length = std::int64_t{1} << 53U;
}

inline void draw_items(problem& drawn, dice& random) {
  const test::vertex_set taxa = scanpd::all_taxa(drawn.g);
  if (drawn.has_sites) {
    const std::size_t most_taxa = 1 + random.below(5);
    for (const std::size_t count = 2 + random.below(7); drawn.items.size() < count;) {
      bit_set held = 0;
      for (std::size_t left = 1 + random.below(most_taxa); left > 0; --left)
        held |= only(one_of(taxa, random));
      drawn.items.push_back({drawn.items.size(), held});
    }
  } else {
    for (const std::size_t v : taxa) drawn.items.push_back({v, only(v)});
  }
  const cost_type most = one_of(std::array<cost_type, 8>{1, 1, 3, 4, 4, 6, 9, 1'000'000}, random);
  const cost_type least = random.below(8) == 0 ? 0 : 1;
  const bool is_constrained = random.below(5) == 0;
  for (item& one : drawn.items) {
    one.cost = least + random.up_to(most - least);
    const std::size_t roll = is_constrained ? random.below(6) : 2;
    one.required = roll == 0;
    one.excluded = roll == 1;
  }
}

inline problem draw_problem(dice& random) {
  problem drawn;
  drawn.g = draw_network(random);
  drawn.counted = static_cast<measure>(random.below(4));
  test::draw_inheritance(drawn.g, random);
  const bool allows_risks =
      drawn.counted == measure::all_paths || drawn.counted == measure::average_tree;
  if (allows_risks && random.below(4) == 0) drawn.risk = test::draw_risks(drawn.g, random);
  drawn.has_sites = random.below(6) == 0;
  draw_lengths(drawn, random);
  draw_items(drawn, random);
  return drawn;
}

}  // namespace sweep
