#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include <scanpd/io/detail/sites/column_content.hpp>
#include <scanpd/io/detail/tables/table_layout.hpp>

// Tells a community matrix, either way round, from a table of records.
namespace scanpd::detail {

/// Whether the taxa in the first row that has any are headings: counts stand below them, and no
/// further taxa. `rows` begins with that row. `shift` is 1 if it lacks the heading of the row
/// names.
inline bool are_headings(table_sample& sample, std::span<const table_row> rows, std::size_t shift) {
  const table_row& header = rows[0];
  const std::span<const table_row> body = rows.subspan(1);
  const bool has_corner =
      shift > 0 || is_blank_heading(header[0].text) || role_of(header[0].text) == column_role::site;
  const std::size_t headed = column_where(
      header, [](std::string_view text) { return role_of(text) == column_role::taxon; });
  if (!sample.has_words) return has_corner && headed == nowhere;
  const auto has_taxa = [&](std::size_t column) {
    return any_of(body, [&](const table_row& cells) {
      const std::string_view text = text_at(cells, column);
      return !text.empty() && sample.is_name(cells[column]) &&
             (!is_count(text) || to_lower(text) == "x");
    });
  };
  std::size_t last = header.size() - 1;
  while (last > 0 && !sample.is_name(header[last])) --last;
  if (!sample.is_name(header[last]) || has_taxa(last) || has_taxa(headed)) return false;
  const bool has_several = sample.count_names(header) > 1;
  if (const column_content below = content_of(body, last + shift); below != column_content::nothing)
    return (has_corner && has_several) || below != column_content::words;
  // With nothing below it, the row is the only record of a table if it has a header above it.
  const bool has_header = &header != sample.rows.data() && (&header - 1)->size() >= header.size();
  return (has_corner || has_several) && !has_header;
}

/// The columns of a table with a row for each site, or nothing if it has another layout.
inline std::optional<table_columns> as_row_for_each_site(table_sample& sample) {
  const std::span<const table_row> rows = sample.rows;
  // In "taxon,1,2" the numbers are sites, even if taxa have the same.
  const auto first = first_where(rows, [&](const table_row& cells) {
    return sample.count_names(cells) > 0 &&
           (sample.has_words || role_of(cells[0].text) != column_role::taxon);
  });
  if (first == rows.end() || (sample.hints.has_header && first != rows.begin()))
    return std::nullopt;
  table_columns matrix;
  if (sample.hints.has_row_names) matrix.first_number = 0;
  matrix.header = *first;
  matrix.body = {first + 1, rows.end()};
  // R's write.table leaves out the heading above its row names.
  const auto is_one_wider = [&](const table_row& cells) {
    return cells.size() == first->size() + 1;
  };
  const bool is_short = !sample.hints.has_header && !matrix.heading(0).empty() &&
                        !matrix.body.empty() && all_of(matrix.body, is_one_wider);
  if (!are_headings(sample, {first, rows.end()}, is_short ? 1 : 0)) return std::nullopt;
  if (is_short) matrix.header.insert(matrix.header.begin(), cell{});
  matrix.width = matrix.header.size();
  matrix.find_roles(1);
  return matrix;
}

/// The column that names the sites of such a table, or `nowhere`. Row numbers do only if nothing
/// else does.
inline std::size_t find_row_names(table_sample& sample, const table_columns& matrix) {
  using enum column_role;
  const column_list best = matrix.best([&](std::size_t i) {
    const column_role role = matrix.role(i);
    if (sample.is_name(matrix.header[i])) return 0;
    if (role == site) return 5;
    const bool has_words = content_of(matrix.body, i) == column_content::words;
    if (role != unknown && role != label && role != row_number)
      return role == attribute && has_words ? 1 : 0;
    if (i == 0) return role == row_number && matrix.counts_up(0) ? 2 : 4;
    return has_words || role == label ? 3 : 0;
  });
  return best.empty() ? nowhere : best[0];
}

/// Whether a column can be a site in a table with a row for each taxon. A site may be called "x",
/// "Slope" or "Protected", but then its cells do not look as that heading would have them.
inline bool may_be_site(const table_layout& layout, std::size_t column, bool has_coordinates) {
  using enum column_role;
  const column_role role = layout.role(column);
  const column_content cells = content_of(layout.body, column);
  const bool is_index =
      column < layout.names.first && cells == column_content::counts && layout.counts_up(column);
  if (layout.heading(column).empty() || role == row_number || role == total || is_index)
    return false;
  if (role == unknown) return cells != column_content::words;
  if (role == flag) return cells == column_content::counts;
  if (role == coordinate && layout.heading(column).size() > 1) return false;
  const bool has_zero =
      any_of(layout.body, [&](const table_row& row) { return text_at(row, column) == "0"; });
  return cells == column_content::yes_or_no ||
         (role == attribute && cells == column_content::counts && has_zero && !has_coordinates);
}

/// The columns that are sites, if each taxon has one row and no heading tells of records.
inline column_list columns_of_sites(const table_layout& layout) {
  using enum column_role;
  const table_row& header = layout.header;
  const auto has = [&](column_role role) {
    return !layout.where([&](std::size_t i) { return layout.role(i) == role; }).empty();
  };
  if (header.empty() || has(site) || has(count) || has(presence)) return {};
  if (is_default_header(header) && !header[0].text.empty()) return {};
  const bool has_coordinates = has(coordinate);
  bool has_labels = false;  // Another column could name the sites of records.
  column_list columns = layout.where([&](std::size_t i) {
    if (layout.names.has(i)) return false;
    if (may_be_site(layout, i, has_coordinates)) return true;
    has_labels = has_labels || (!layout.heading(i).empty() &&
                                (layout.role(i) == unknown || layout.role(i) == label));
    return false;
  });
  if (columns.empty() || (columns.size() < 3 && columns[0] < layout.names.first)) return {};
  if (columns.size() == 1 && has_labels) return {};
  if (layout.names.first == 0 && (is_blank_heading(header[0].text) || header[0].text == "#OTU ID"))
    return columns;
  if (columns.size() == 1 && content_of(layout.body, columns[0]) > column_content::yes_or_no)
    return {};
  name_set seen;
  const auto is_new = [&](const table_row& cells) {
    const std::string name = layout.names.joined(cells, ' ');
    return name.empty() || seen.insert(name).is_new;
  };
  return all_of(layout.body, is_new) ? columns : column_list();
}

}  // namespace scanpd::detail
