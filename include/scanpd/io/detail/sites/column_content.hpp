#pragma once

#include <cstddef>
#include <span>
#include <string_view>

#include <scanpd/io/detail/tables/counts.hpp>

namespace scanpd::detail {

/// What the cells of a column are, apart from missing ones. Each kind includes those before it.
enum class column_content { nothing, yes_or_no, counts, mostly_counts, words };

inline column_content content_of(std::span<const table_row> rows, std::size_t column) {
  std::size_t counts = 0;
  std::size_t words = 0;
  bool has_amounts = false;
  for (const table_row& cells : rows) {
    const std::string_view text = text_at(cells, column);
    if (is_gap(text)) continue;
    ++(is_count(text) ? counts : words);
    has_amounts = has_amounts || !is_yes_or_no(text);
  }
  if (words > 0) return words > counts ? column_content::words : column_content::mostly_counts;
  if (counts == 0) return column_content::nothing;
  return has_amounts ? column_content::counts : column_content::yes_or_no;
}

/// Whether a column has cells that are not missing, and each of those `holds`.
inline bool holds_only(std::span<const table_row> rows, std::size_t column,
                       bool (*holds)(std::string_view)) {
  const auto is_missing = [&](const table_row& cells) { return is_gap(text_at(cells, column)); };
  const auto fits = [&](const table_row& cells) {
    return is_missing(cells) || holds(cells[column].text);
  };
  return all_of(rows, fits) && !all_of(rows, is_missing);
}

}  // namespace scanpd::detail
