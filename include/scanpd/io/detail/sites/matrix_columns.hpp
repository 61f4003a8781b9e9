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

/// The columns that are sites, if each taxon has one row and no heading tells of records.
inline column_list columns_of_sites(const table_layout& layout) {
  using enum column_role;
  const table_row& header = layout.header;
  const auto tells_of_records = [&](std::size_t i) {
    return layout.role(i) == site || layout.role(i) == count || layout.role(i) == presence;
  };
  if (header.empty() || !layout.where(tells_of_records).empty()) return {};
  if (is_default_header(header) && !header[0].text.empty()) return {};
  bool has_labels = false;
  column_list columns = layout.where([&](std::size_t i) {
    const column_role role = layout.role(i);
    if (layout.names.has(i) || role == row_number || role == flag || role == total ||
        header.size() <= i || header[i].text.empty())
      return false;
    // A site may be called "x" or "Iowa State", but keys and coordinates are never all 0 or 1.
    const column_content cells = content_of(layout.body, i);
    const bool is_site =
        role == unknown ? cells != column_content::words : cells == column_content::yes_or_no;
    has_labels = has_labels || (!is_site && (role == unknown || role == label));
    return is_site;
  });
  if (columns.empty() || (columns.size() < 3 && columns[0] < layout.names.first)) return {};
  if (columns.size() == 1 && has_labels) return {};
  if (layout.names.first == 0 && is_blank_heading(header[0].text)) return columns;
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
