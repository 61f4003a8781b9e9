#pragma once

// The sweep's samples, unrooted trees and range targets.

#include <array>
#include <cstddef>
#include <utility>
#include <vector>

#include "sweep/problem.hpp"

namespace sweep {

/// From a single vertex on, with polytomies, chains, and roots that have one child.
inline network draw_tree(dice& random) {
  constexpr std::size_t most_taxa = 8;
  network g(1);
  const std::size_t kind = random.below(4);
  for (std::size_t left = random.below(15); left > 0; --left) {
    const std::size_t count = num_vertices(g);
    const std::size_t near = count - 1 - random.below(std::min<std::size_t>(count, 3));
    const std::size_t parent = kind == 0 ? random.below(std::min<std::size_t>(count, 2))
                                         : (kind == 1 ? near : random.below(count));
    if (out_degree(parent, g) == 0 || scanpd::all_taxa(g).size() < most_taxa)
      add_edge(parent, count, g);
  }
  return g;
}

inline network with_lengths(network g, const problem& like, dice& random) {
  problem drawn;
  drawn.g = std::move(g);
  drawn.counted = like.counted;
  draw_lengths(drawn, random);
  test::draw_inheritance(drawn.g, random);
  return drawn.g;
}

/// Networks may be equal, differ by a swap of two taxa or in their lengths, or share nothing but
/// some taxa. The taxa are numbered as they first come, as the library does.
inline void draw_sample(problem& drawn, dice& random) {
  const bool has_trees = drawn.is_unrooted || random.below(2) == 0;
  const bool has_same_taxa = random.below(2) == 0;
  const bool has_weights = random.below(2) == 0;
  constexpr std::size_t most_taxa = 9;
  for (const std::size_t size = 1 + random.below(4); drawn.sample.size() < size;) {
    member next;
    if (drawn.sample.empty() || random.below(2) == 0) {
      next.g = with_lengths(has_trees ? draw_tree(random) : draw_network(random), drawn, random);
      const test::vertex_set leaves = scanpd::all_taxa(next.g);
      if (has_same_taxa && !drawn.sample.empty() &&
          leaves.size() != scanpd::all_taxa(drawn.sample[0].g).size())
        continue;
      const test::vertex_set labels = random.permutation(
          has_same_taxa ? leaves.size() : std::min(leaves.size() + random.below(4), most_taxa));
      next.taxon.resize(num_vertices(next.g));
      for (std::size_t i = 0; i < leaves.size(); ++i) next.taxon[leaves[i]] = labels[i];
    } else {
      next = drawn.sample.back();
      const test::vertex_set leaves = scanpd::all_taxa(next.g);
      if (random.below(2) == 0) next.g = with_lengths(next.g, drawn, random);
      const std::size_t one = one_of(leaves, random);
      if (random.below(2) == 0) std::swap(next.taxon[one], next.taxon[one_of(leaves, random)]);
    }
    // The first network has a weight, so that there is a mean.
    const std::array weights{drawn.sample.empty() ? 2.0 : 0.0, 0.1, 1.0, 3.0};
    next.weight = has_weights ? one_of(weights, random) : 1;
    drawn.sample.push_back(std::move(next));
  }

  std::vector<std::size_t> renumbered(most_taxa, most_taxa);
  drawn.g = network();
  for (member& one : drawn.sample) {
    for (const std::size_t v : scanpd::all_taxa(one.g)) {
      std::size_t& known = renumbered[one.taxon[v]];
      if (known == most_taxa) known = add_vertex(drawn.g);
      one.taxon[v] = known;
    }
  }
}

inline void draw_amounts(problem& drawn, dice& random) {
  drawn.range_target = one_of(std::array{1.0, 1.0, 0.5, 0.3, 1.0 / 3, 0.17, 1e-9}, random);
  const std::size_t kind = random.below(3);
  for (item& site : drawn.items) {
    site.amount.resize(num_vertices(drawn.g));
    for (const std::size_t v : scanpd::all_taxa(drawn.g)) {
      if ((site.taxa & only(v)) == 0) continue;
      site.amount[v] = kind == 0 ? 1 : (kind == 1 ? random.whole(5) : 10 * random.fraction());
    }
  }
}

inline problem draw_reduced_problem(dice& random) {
  problem drawn;
  const std::size_t kind = random.below(4);
  const bool has_ranges = kind == 0;
  drawn.is_unrooted = kind == 1;
  drawn.is_stacked = kind == 2;
  if (drawn.is_stacked) drawn.counted = static_cast<measure>(random.below(4));
  if (kind > 1 || random.below(2) == 0) {
    draw_sample(drawn, random);
  } else {
    drawn.g = with_lengths(has_ranges ? draw_network(random) : draw_tree(random), drawn, random);
  }
  const bool allows_risks = !has_ranges && (drawn.counted == measure::all_paths ||
                                            drawn.counted == measure::average_tree);
  if (allows_risks && random.below(3) == 0) drawn.risk = test::draw_risks(drawn.g, random);
  drawn.has_sites = has_ranges || random.below(4) == 0;
  draw_items(drawn, random);
  if (has_ranges) draw_amounts(drawn, random);
  return drawn;
}

}  // namespace sweep
