#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <span>
#include <string_view>

#include <scanpd/io/detail/edge_lists/edge_columns.hpp>
#include <scanpd/io/detail/text/name_map.hpp>
#include <scanpd/io/detail/text/table.hpp>
#include <scanpd/io/detail/text/written_amount.hpp>

namespace scanpd::detail {

/// How much a row looks like an edge: 2 with a length, 1 without, else 0.
inline std::size_t edge_merit(const table_row& cells) {
  if (cells.size() != 3) return cells.size() == 2 ? 1 : 0;
  const std::string_view length = cells[2].text;
  return means_missing(length) || is_amount(length) || is_spreadsheet_error(length) ? 2 : 0;
}

struct edge_header {
  table_row cells;  ///< Lined up with the rows.
  edge_columns columns;
  std::size_t row = 0;
  bool was_short = false;  ///< It had no heading for the row names.
};

/// Whether the rows begin with a name that has no heading, as R and pandas print them.
SCANPD_DETAIL_COLD inline bool has_row_names(const table_row& header,
                                             std::span<const table_row> rows, char separator) {
  const auto is_longer = [&](const table_row& cells) { return cells.size() > header.size(); };
  if (2 * static_cast<std::size_t>(std::count_if(rows.begin(), rows.end(), is_longer)) <=
      rows.size())
    return false;
  name_set seen;
  bool ends_in_words = false;
  for (const table_row& cells : rows) {
    const std::string_view name = cells[0].text;
    const bool is_number = is_whole_number(name.substr(0, name.find(':')));
    if (!(is_number || (cells[0].is_quoted() && header.size() > 2)) || !seen.insert(name).is_new)
      return false;
    const std::string_view last = cells.back().text;
    if (header.size() == 2 && is_amount(last) && !is_whole_number(last)) return false;
    ends_in_words = ends_in_words || !is_amount(last);
  }
  // The further cell could be a length, or the half of one. But parents do not all differ.
  const bool is_doubtful =
      (header.size() == 2 || separator == ',') && !ends_in_words && !rows[0][0].is_quoted();
  const std::optional<edge_columns> columns = edge_columns::from(header, rows);
  return !is_doubtful || (columns && columns->parent == 0 && counts_rows(rows, 0));
}

/// Whether one of a row's first two cells is also a vertex further down.
inline bool recurs(const table_row& cells, std::span<const table_row> rows, table& source) {
  const auto is_shared = [&](std::string_view text) {
    return !text.empty() && (text == cells[0].text || text == text_at(cells, 1));
  };
  return rows.empty() || source.any_row(rows[0][0].offset, [&](const table_row& below) {
    return is_shared(below[0].text) || is_shared(text_at(below, 1));
  });
}

/// A sentence may hold "from" and "to", but its words do not line up with those of the next.
inline bool is_sentence(const edge_header& header, std::span<const table_row> rows) {
  const auto is_full = [&](const table_row& cells) { return cells.size() >= header.cells.size(); };
  const auto [left, right] = std::minmax(header.columns.parent, header.columns.child);
  return right > left + 1 && header.columns.length == nowhere && header.cells.size() > 3 &&
         (rows.empty() || !all_of(rows, is_full));
}

SCANPD_DETAIL_COLD inline std::optional<edge_header> header_at(std::span<const table_row> sample,
                                                               std::size_t row, table& source) {
  table_row cells = sample[row];
  const std::span<const table_row> rows = sample.subspan(row + 1);
  if (!edge_columns::from(cells, rows)) return std::nullopt;
  const bool is_short = !cells[0].text.empty() && has_row_names(cells, rows, source.separator());
  // `V1,V2` and `0,1,2` could be edges as well.
  if (!is_short && !cells[0].text.empty() && is_default_header(cells) && edge_merit(cells) > 0 &&
      recurs(cells, rows, source))
    return std::nullopt;
  if (is_short) cells.insert(cells.begin(), cell{});
  const std::optional<edge_columns> columns = edge_columns::from(cells, rows);
  if (!columns) return std::nullopt;
  const edge_header found{cells, *columns, row, is_short};
  return source.separator() == ' ' && is_sentence(found, rows) ? std::nullopt
                                                               : std::optional(found);
}

/// A title may stand above the header, but nothing that could be an edge of the network.
inline std::optional<edge_header> find_edge_header(std::span<const table_row> sample,
                                                   table& source) {
  for (std::size_t row = 0; row < std::min<std::size_t>(sample.size(), 20); ++row) {
    if (edge_columns::names_ends(sample[row]) || row == 0 || edge_merit(sample[row - 1]) == 0) {
      if (auto header = header_at(sample, row, source)) return header;
    }
    const std::size_t merit = edge_merit(sample[row]);
    if (merit == 2 || (merit == 1 && recurs(sample[row], sample.subspan(row + 1), source))) break;
  }
  return std::nullopt;
}

}  // namespace scanpd::detail
