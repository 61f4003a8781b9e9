#pragma once

#include <algorithm>
#include <cstddef>
#include <string>
#include <utility>
#include <vector>

#include <scanpd/io/detail/sites/count_reader.hpp>
#include <scanpd/io/detail/sites/matrix_columns.hpp>
#include <scanpd/io/detail/sites/site_rows.hpp>

// Reads a community matrix, either way round.
namespace scanpd::detail {

inline void read_row_for_each_site(table_sample& sample, const table_columns& matrix,
                                   const site_options& options, site_collector& sites) {
  using cause = parse_error::cause_type;
  const std::size_t column = options.site_column.empty()
                                 ? find_row_names(sample, matrix)
                                 : matrix.named(options.site_column, cause::site_column);
  std::vector<std::pair<std::size_t, index_t>> taxa;
  column_list others;
  for (std::size_t i = 0; i < matrix.width; ++i) {
    const cell& name = matrix.header[i];
    if (i == column) continue;
    if (!sample.names.find(name) && (matrix.role(i) != column_role::unknown || name.text.empty() ||
                                     content_of(matrix.body, i) == column_content::words)) {
      others.push_back(i);
    } else if (const index_t entry = sites.taxon_of(name); entry != none) {
      taxa.emplace_back(i, entry);
    }
  }
  if (column == nowhere || !others.empty()) {
    sites.note({column == nowhere ? "the sites have no names, and are numbered from 1"
                                  : concat({"took the sites from ", matrix.shown(column)}),
                others.empty() ? "" : concat({", and passed over ", matrix.shown(others)}),
                "; `site_column` picks another"});
  }

  site_names names(sample, matrix, column);
  count_reader counts(matrix, options);
  std::size_t row_count = 0;
  for_each_site_row(sample, matrix, true, [&](const table_row& cells) {
    const std::string number = digits_of(++row_count);
    const cell name = column == nowhere ? cell{number, cells[0].offset} : names.in(cells);
    const index_t id = name.text.empty() ? none : sites.new_site(name, cause::site_column);
    if (id == none) return;
    for (const auto& [place, entry] : taxa)
      sites.add(id, entry, counts.amount_in_matrix(cells, place));
  });
  names.report(sites);
  counts.report();
}

inline void read_row_for_each_taxon(table_sample& sample, const table_layout& layout,
                                    const column_list& columns, const site_options& options,
                                    site_collector& sites) {
  std::vector<std::pair<std::size_t, index_t>> places;
  for (const std::size_t column : columns) {
    cell name = layout.header[column];
    if (!sample.splits_at(' ') &&
        !cell_or_blank(layout.header, layout.names.first).has_single_quotes())
      name.text = name.literal();
    if (const index_t id = sites.new_site(name); id != none) places.emplace_back(column, id);
  }
  sites.note({"read a row for each taxon, with ", counted(places.size(), "site"), " in ",
              layout.shown(columns), "; if one column names the sites, give `site_column`"});
  // A column of mostly unreadable counts must not vanish in silence.
  const column_list others = layout.where([&](std::size_t i) {
    return !layout.names.has(i) && layout.role(i) != column_role::row_number &&
           !std::binary_search(columns.begin(), columns.end(), i);
  });
  if (!others.empty())
    sites.note({"warning: took ", layout.shown(others),
                " for no site, by heading or for lack of counts; a site needs counts, and a "
                "heading that means nothing else"});

  count_reader counts(layout, options);
  std::size_t bare_rows = 0;
  for_each_site_row(sample, layout, true, [&](const table_row& cells) {
    if (!has_taxon(cells, layout, sample.names)) {
      ++bare_rows;
      return;
    }
    const index_t entry = taxon_in(cells, layout, sample.names, sites);
    if (entry == none) return;
    for (const auto& [column, id] : places)
      sites.add(id, entry, counts.amount_in_matrix(cells, column));
  });
  if (bare_rows > 0) sites.note({"passed over ", counted(bare_rows, "row"), " without a taxon"});
  counts.report();
}

}  // namespace scanpd::detail
