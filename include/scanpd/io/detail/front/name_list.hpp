#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include <scanpd/detail/plain_vector.hpp>
#include <scanpd/io/network.hpp>

namespace scanpd::detail {

/// The things that a table may name, and what messages call them.
struct name_list {
  struct entry {
    std::string_view name;
    std::size_t id;
  };

  plain_vector<entry> entries;
  std::size_t id_count = 0;  ///< Above every id.
  std::string noun = "taxon";
  std::string plural = "taxa";
  std::string owner = "the network";

  [[nodiscard]] bool holds_sites() const { return noun == "site"; }
};

/// What the program and R may know about a table, beyond its text.
struct table_hints {
  bool has_header = false;     ///< It has commas, and its first row is its header.
  bool has_row_names = false;  ///< They are its first column, which messages and options call 0.
  bool needs_rows =
      false;  ///< It is an error if no cost has a known name, or all rows of a list say no.
};

/// The ids are positions. `names` must outlive the list.
inline name_list sites_of(const std::vector<std::string>& names) {
  name_list sites{{}, names.size(), "site", "sites", "the table of sites"};
  sites.entries.reserve(names.size());
  for (const std::string& name : names) sites.entries.push_back({name, sites.entries.size()});
  return sites;
}

/// The ids are vertices. `g` must outlive the list.
template <any_network Graph>
name_list taxa_of(const Graph& g) {
  name_list taxa{{}, num_vertices(g)};
  const std::vector<std::size_t> leaves = all_taxa(g);
  taxa.entries.reserve(leaves.size());
  for (const std::size_t v : leaves) taxa.entries.push_back({g[v].name, v});
  return taxa;
}

}  // namespace scanpd::detail
