#pragma once

#include <algorithm>
#include <cstddef>
#include <functional>
#include <span>
#include <string>
#include <vector>

#include <scanpd/io/detail/taxon_tables/named_table.hpp>

namespace scanpd::detail {

/// The column with the heading or number `wanted`.
inline std::size_t find_column(const named_layout& layout, const std::string& wanted) {
  for (std::size_t column = 0; column < layout.header.size(); ++column) {
    if (folded(layout.header[column].text) == folded(wanted)) return column;
  }
  for (std::size_t column = 0; column < layout.width(); ++column) {
    if (wanted == digits_of(column + 1)) return column;
  }
  for (const table_row& cells : layout.rows()) {  // Years as headings pass for a row of values.
    if (layout.is_named(cells)) break;
    for (std::size_t column = 0; column < cells.size(); ++column) {
      if (cells[column].text == wanted) return column;
    }
  }
  throw fault(nowhere, {"the table has no column ", excerpt(wanted)});
}

/// Which columns have a value, or a formula that failed to give one, beside some name.
inline std::vector<bool> columns_with_values(named_table& rows, const value_kind& kind) {
  std::vector<bool> found(rows.layout.width());
  rows.any_row([&](const table_row& cells) {
    if (!rows.layout.is_named(cells)) return false;
    for (std::size_t i = 0; i < std::min(cells.size(), found.size()); ++i)
      found[i] = found[i] || kind.is_value(cells[i].text) || is_spreadsheet_error(cells[i].text);
    return false;
  });
  return found;
}

/// The column with a fitting heading, else the only one with values. Never the row numbers.
SCANPD_DETAIL_COLD inline std::size_t guess_column(named_table& rows, const value_kind& kind) {
  const named_layout& layout = rows.layout;
  const table_row& header = layout.header;
  const auto is_named = [&](const table_row& cells) { return layout.is_named(cells); };
  const auto first_named = [&] { return first_where(layout.rows(), is_named)->front().offset; };
  // Without a header, only R's quotes tell row numbers from values that happen to rise.
  const bool first_counts = counts_rows(layout.rows(), 0);
  const auto is_index = [&](std::size_t column) {
    if (header.empty()) return column == 0 && first_counts && layout.rows()[0][0].is_quoted();
    return is_index_column(header, layout.rows(), column, column < layout.columns.first());
  };
  std::vector<std::size_t> columns;
  for (std::size_t column = 0; column < std::max(layout.width(), header.size()); ++column) {
    if (!layout.columns.has(column) &&
        (column < layout.width() || kind.is_heading(header[column].text)))
      columns.push_back(column);
  }
  if (layout.width() == 0 || columns.empty()) return layout.columns.parts.back() + 1;
  if (all_of(columns, is_index))
    throw fault(first_named(),
                {"the table has names and row numbers, but no column of ", kind.noun, "s"},
                kind.unclear_column);
  const auto narrow = [&](function_ref<bool(std::size_t)> keep) {
    std::vector<std::size_t> kept;
    for (const std::size_t column : columns) {
      if (keep(column)) kept.push_back(column);
    }
    if (!kept.empty()) columns.swap(kept);
  };
  narrow([&](std::size_t column) { return !is_index(column); });
  narrow([&](std::size_t column) { return folded(text_at(header, column)) == kind.noun; });
  narrow([&](std::size_t column) { return kind.is_heading(text_at(header, column)); });
  if (columns.size() > 1) {
    const std::vector<bool> has_values = columns_with_values(rows, kind);
    narrow([&](std::size_t column) { return column < has_values.size() && has_values[column]; });
  }
  narrow([&](std::size_t column) { return column != 0 || !first_counts; });
  if (columns.size() == 1) return columns[0];
  throw fault(first_named(),
              {"columns ", columns[0] + 1, " and ", columns[1] + 1, " could both hold the ",
               kind.noun, "s; or else an amount with a comma or blank needs quotes"},
              kind.unclear_column);
}

/// `wanted` is a heading, a number from 1, or empty.
inline std::size_t value_column(named_table& rows, const value_kind& kind,
                                const std::string& wanted) {
  return wanted.empty() ? guess_column(rows, kind) : find_column(rows.layout, wanted);
}

/// Tells which column was taken, if there was a choice or a doubt.
SCANPD_DETAIL_COLD inline void report_column(const named_layout& layout, const value_kind& kind,
                                             std::size_t column, const note_callback& on_note) {
  const bool counts = column == 0 && layout.rows().size() > 1 && counts_rows(layout.rows(), 0) &&
                      !kind.is_heading(text_at(layout.header, 0));
  if (layout.width() <= layout.columns.parts.size() + 1 && !counts) return;
  const cell* heading = cell_at(layout.header, column);
  tell(on_note, {"took the ", kind.noun, "s from column ", column + 1,
                 heading != nullptr ? concat({", ", excerpt(heading->text)}) : "",
                 counts ? ", though they look like row numbers" : ""});
}

}  // namespace scanpd::detail
