#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include <scanpd/io/detail/sites/site_collector.hpp>
#include <scanpd/io/detail/sites/site_sample.hpp>
#include <scanpd/io/detail/text/data_frames.hpp>

// A community matrix: a row for each site, and a column for each taxon.
namespace scanpd::detail {

/// Whether the first taxa are headings: counts stand below them, and no further taxa.
inline bool is_site_matrix(site_sample& sample) {
  const table_row& header = sample.rows[sample.first_named];
  const auto body = sample.from(sample.first_named + 1);
  const bool has_corner = is_blank_heading(header[0].text) || is_site_heading(header[0].text);
  if (!sample.has_words)
    return has_corner || (!body.empty() && body[0].size() == header.size() + 1);
  std::size_t last = header.size() - 1;
  while (last > 0 && !sample.is_taxon(header[last])) --last;
  const auto has_taxon = [&](const table_row& cells) {
    return last < cells.size() && sample.is_taxon(cells[last]) && !is_count(cells[last].text);
  };
  const auto has_count = [&](const table_row& cells) { return is_count(text_at(cells, last)); };
  if (!sample.is_taxon(header[last]) || any_of(body, has_taxon)) return false;
  return sample.count_taxa(header) > 1 || is_site_heading(header[0].text) ||
         any_of(body, has_count);
}

inline void refuse_wider_row(const table_row& cells, std::size_t width) {
  if (cells.size() <= width) return;
  throw fault(cells[width].offset,
              {"this row has ", counted(cells.size(), "cell"), " and not ", width,
               "; a name or count that holds the separator needs quotes"});
}

/// The column that names the sites, or `nowhere`. Row numbers do only if nothing else does.
inline std::size_t matrix_site_column(site_sample& sample, const table_row& header,
                                      std::span<const table_row> body) {
  const std::size_t headed = column_where(header, is_site_heading);
  if (headed != nowhere && !sample.is_taxon(header[headed])) return headed;
  const std::size_t first = is_index_column(header, body, 0, true) && counts_rows(body, 0) ? 1 : 0;
  for (std::size_t column = first; column < header.size(); ++column) {
    if (!sample.is_taxon(header[column]) && !holds_counts(body, column)) return column;
    if (first == 0 && !sample.is_taxon(header[0]) && !is_coordinate_heading(header[0].text)) break;
  }
  const bool is_coordinate = header[0].text != "X" && is_coordinate_heading(header[0].text);
  return sample.is_taxon(header[0]) || is_coordinate ? nowhere : 0;
}

inline void read_site_matrix(site_sample& sample, site_collector& sites) {
  table_row header = sample.rows[sample.first_named];
  const auto body = sample.from(sample.first_named + 1);
  // R's write.table leaves out the heading above its row names.
  const auto is_one_wider = [&](const table_row& cells) {
    return cells.size() == header.size() + 1;
  };
  if (!header[0].text.empty() && all_of(body, is_one_wider)) header.insert(header.begin(), cell{});
  const std::size_t site_column = matrix_site_column(sample, header, body);
  if (site_column == nowhere) sites.note({"the sites have no names, and are numbered from 1"});

  std::vector<std::pair<std::size_t, index_t>> taxa;
  for (std::size_t column = 0; column < header.size(); ++column) {
    const cell& name = header[column];
    const bool is_other = is_blank_heading(name.text) || is_coordinate_heading(name.text);
    if (column == site_column || (is_other && !sample.is_taxon(name))) continue;
    const index_t entry = sites.taxon_of(name, [&] { return sample.headings.find(name); });
    if (entry != none) taxa.emplace_back(column, entry);
  }

  std::size_t row_count = 0;
  sample.source.any_row(sample.offset_of(sample.first_named + 1), [&](const table_row& cells) {
    if (is_comment(cells)) return false;
    refuse_wider_row(cells, header.size());
    const std::string number = digits_of(++row_count);
    const index_t id = sites.new_site(site_column == nowhere ? cell{number, cells[0].offset}
                                                             : cell_or_blank(cells, site_column));
    if (id == none) return false;
    for (const auto& [column, entry] : taxa) sites.add_cell(id, entry, cells, column);
    return false;
  });
}

}  // namespace scanpd::detail
