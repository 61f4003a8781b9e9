#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include <scanpd/io/detail/sites/site_words.hpp>
#include <scanpd/io/detail/taxon_tables/cost_reader.hpp>
#include <scanpd/io/site_table.hpp>

namespace scanpd::detail {

/// The ids are positions. `source` must outlive the list.
inline name_list sites_of(const site_table& source) {
  name_list sites{{}, source.names.size(), "site", "sites", "the table of sites", is_site_heading};
  sites.entries.reserve(source.names.size());
  for (const std::string& name : source.names)
    sites.entries.push_back({name, sites.entries.size()});
  return sites;
}

/// Marxan and prioritizr lock sites in or out beside their costs. A cost table cannot, so say so.
inline void report_locks(named_table& rows, const note_callback& on_note) {
  const table_row& header = rows.layout.header;
  for (std::size_t column = 0; column < header.size(); ++column) {
    if (!is_one_of(squeezed(header[column].text), {"status", "lockedin", "lockedout"})) continue;
    std::size_t locked = 0;
    std::string_view first;
    rows.any_row([&](const table_row& cells) {
      const std::string_view status = text_at(cells, column);
      if (is_missing_cell(status) || sign_of_count(status) == 0 || !rows.layout.is_named(cells))
        return false;
      if (locked++ == 0) first = text_at(cells, rows.layout.columns.first());
      return false;
    });
    if (locked == 0) continue;
    tell(on_note, {"warning: the column ", excerpt(header[column].text), " marks ",
                   counted(locked, "site"), ", first ", excerpt(first),
                   ", and is not applied; list such sites as required or excluded"});
  }
}

}  // namespace scanpd::detail
