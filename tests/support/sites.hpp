#pragma once

#include <cstddef>
#include <vector>

#include <scanpd/diversity/site.hpp>

#include "support/networks.hpp"

namespace test {

using site_list = std::vector<scanpd::site<std::size_t>>;

/// With twins, empty sites, repeated taxa and zero costs.
inline site_list draw_sites(const vertex_set& taxa, std::size_t count, std::size_t most_taxa,
                            dice& random) {
  const cost_type most_cost = std::vector<cost_type>{1, 5, 100'000}[random.below(3)];
  const bool is_constrained = random.below(3) == 0;
  site_list sites(count);
  for (auto& one : sites) {
    for (std::size_t left = random.below(most_taxa + 1); left > 0; --left)
      one.taxa.push_back(taxa[random.below(taxa.size())]);
    one.cost = most_cost == 1 ? 1 : random.up_to(most_cost);
    const std::size_t roll = is_constrained ? random.below(8) : 2;
    one.required = roll == 0;
    one.excluded = roll == 1;
  }
  return sites;
}

}  // namespace test
