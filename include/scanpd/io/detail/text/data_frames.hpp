#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <string_view>

#include <scanpd/io/detail/text/cell.hpp>

// The headings and row numbers that R and pandas add to a table unasked.
namespace scanpd::detail {

/// None, or what pandas and readr put in place of none.
inline bool is_blank_heading(std::string_view text) {
  return text.empty() || text.starts_with("Unnamed: ") ||
         (text.starts_with("...") && is_whole_number(text.substr(3)));
}

inline bool is_counter_heading(std::string_view text) {
  return is_one_of(to_lower(text), {"index", "level_0", "id", "row", "rowid", "row_id", "rowname",
                                    "row.names", "row_number", "rn", "no", "no.", "nr", "#"});
}

/// `V1,V2`, `X1,X2`, `Column1,Column2` or `0,1`, perhaps after the heading of the row numbers.
inline bool is_default_header(const table_row& cells) {
  const auto headings = std::span(cells).subspan(is_blank_heading(cells[0].text) ? 1 : 0);
  const auto count_from = [&](const std::string& stem, std::size_t number) {
    return all_of(headings,
                  [&](const cell& heading) { return heading.text == stem + digits_of(number++); });
  };
  return !headings.empty() && (count_from("V", 1) || count_from("X", 1) || count_from("X", 0) ||
                               count_from("Column", 1) || count_from("", 0));
}

/// Whether a column counts the rows, from 0 or 1.
SCANPD_DETAIL_SHARED inline bool counts_rows(std::span<const table_row> rows, std::size_t column) {
  const auto counts_from = [&](std::size_t number) {
    return all_of(rows, [&](const table_row& cells) {
      return text_at(cells, column) == digits_of(number++);
    });
  };
  return counts_from(0) || counts_from(1);
}

/// Whether a column only labels the rows. Such labels lead a row, and need not count: a frame that
/// was sorted or filtered keeps its old numbers, and R reads them back as `X`.
SCANPD_DETAIL_SHARED inline bool is_index_column(const table_row& header,
                                                 std::span<const table_row> rows,
                                                 std::size_t column, bool leads) {
  if (column >= header.size()) return false;
  const std::string_view heading = header[column].text;
  if (!leads) return is_counter_heading(heading) && counts_rows(rows, column);
  return is_blank_heading(heading) || is_counter_heading(heading) ||
         (is_one_of(heading, {"X", "X.1"}) && (column > 0 || counts_rows(rows, column)));
}

}  // namespace scanpd::detail
