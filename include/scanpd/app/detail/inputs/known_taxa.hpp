#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include <scanpd/app/detail/inputs/networks.hpp>
#include <scanpd/io/detail/names/name_matcher.hpp>

namespace scanpd::detail::app {

/// Which of the names a table of sites would match to a taxon of a network that is to be solved.
/// With this, a front can tell the columns of taxa in its own objects from the others.
///
/// If a network is broken, all count as taxa, and reading it gives the error.
inline std::vector<bool> known_taxa(const std::vector<std::string>& names, const networks& given) {
  std::vector<bool> known(names.size());
  for (const std::size_t index : given.wanted()) {
    const std::optional<compact_network> g = given.shape_of(index);
    if (!g) {
      known.assign(names.size(), true);
      break;
    }
    const name_list taxa = taxa_of(*g);
    name_matcher matcher(taxa);
    for (std::size_t i = 0; i < names.size(); ++i) {
      if (matcher.find(cell{names[i]})) known[i] = true;
    }
    if (all_of(known, [](bool is_known) { return is_known; })) break;
  }
  return known;
}

}  // namespace scanpd::detail::app
