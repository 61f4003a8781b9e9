#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include <scanpd/app/detail/inputs/networks.hpp>
#include <scanpd/io/detail/text/escape.hpp>
#include <scanpd/io/read_sites.hpp>

namespace scanpd::detail::app {

/// Which of the names a table of sites would match to a taxon of a network that is to be solved.
/// With this, a front can tell the columns of taxa in its own objects from the others.
///
/// If a network is broken or a name ambiguous, all count as taxa, and reading them gives the error.
inline std::vector<bool> known_taxa(const std::vector<std::string>& names, const networks& given) {
  // Each name gets a site of its own, which is called by its position.
  std::string rows;
  for (std::size_t i = 0; i < names.size(); ++i)
    rows += 's' + std::to_string(i) + ',' + enclosed(names[i], '"') + ",1\n";
  const site_options columns{
      .site_column = "site", .taxon_column = "taxon", .count_column = "count"};
  std::vector<bool> known(names.size());
  const auto all = [&] { return std::vector<bool>(names.size(), true); };
  for (const std::size_t index : given.wanted()) {
    const std::optional<compact_network> g = given.shape_of(index);
    if (!g) return all();
    // The reader refuses a table without any taxon, so the first row has one, as an absence.
    const std::string sure_row = "s0," + enclosed((*g)[all_taxa(*g)[0]].name, '"') + ",0\n";
    try {
      const site_table table = sites_in(concat({"site,taxon,count\n", sure_row, rows}), taxa_of(*g),
                                        columns, {.has_header = true});
      for (std::size_t i = 0; i < table.sites.size(); ++i) {
        if (!table.sites[i].taxa.empty()) known.at(std::stoul(table.names[i].substr(1))) = true;
      }
    } catch (const parse_error&) {
      return all();
    }
    if (all_of(known, [](bool is_known) { return is_known; })) break;
  }
  return known;
}

}  // namespace scanpd::detail::app
