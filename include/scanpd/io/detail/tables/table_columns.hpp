#pragma once

#include <algorithm>
#include <cstddef>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include <scanpd/io/detail/names/similar_names.hpp>
#include <scanpd/io/detail/tables/headings.hpp>
#include <scanpd/io/detail/text/data_frames.hpp>
#include <scanpd/io/detail/text/function_ref.hpp>

namespace scanpd::detail {

/// The columns of a table: their headings, their roles, and how options and messages name them.
class table_columns {
 public:
  table_row header;                 ///< Lined up with the rows, or empty.
  std::span<const table_row> body;  ///< The first rows below it.
  std::size_t width = 0;

  [[nodiscard]] std::string_view heading(std::size_t column) const {
    return text_at(header, column);
  }

  [[nodiscard]] column_role role(std::size_t column) const {
    return column < roles_.size() ? roles_[column] : column_role::unknown;
  }

  /// The columns for which `holds` is true.
  [[nodiscard]] SCANPD_DETAIL_COLD std::vector<std::size_t> where(
      function_ref<bool(std::size_t)> holds) const {
    std::vector<std::size_t> columns;
    for (std::size_t column = 0; column < std::max(width, header.size()); ++column) {
      if (holds(column)) columns.push_back(column);
    }
    return columns;
  }

  /// The column that an option names by its heading, or by its number from 1.
  [[nodiscard]] SCANPD_DETAIL_COLD std::size_t named(std::string_view wanted,
                                                     parse_error::cause_type option) const {
    const std::string key = folded(wanted);
    std::vector<std::size_t> found = where([&](std::size_t i) { return heading(i) == wanted; });
    if (found.empty()) found = where([&](std::size_t i) { return folded(heading(i)) == key; });
    if (found.empty()) found = where([&](std::size_t i) { return wanted == digits_of(i + 1); });
    if (found.size() == 1) return found[0];
    if (found.size() > 1) throw fault(nowhere, {shown(found), " have the same heading"}, option);
    std::vector<std::string_view> headings;
    for (const cell& one : header) headings.push_back(one.text);
    throw fault(nowhere,
                {"the table has no column ", excerpt(wanted), suggestion(wanted, headings)},
                option);
  }

  /// "column 3, 'cost'", or "columns 2 and 3, 'a' and 'b'". A long list is cut short.
  [[nodiscard]] SCANPD_DETAIL_COLD std::string shown(std::span<const std::size_t> columns) const {
    constexpr std::size_t most_shown = 4;
    const std::size_t count = std::min(columns.size(), most_shown);
    std::string numbers;
    std::string headings;
    for (std::size_t i = 0; i < count; ++i) {
      const char* const joint = i == 0 ? "" : i + 1 == columns.size() ? " and " : ", ";
      numbers += concat({joint, columns[i] + 1});
      headings += concat({joint, excerpt(heading(columns[i]))});
    }
    const bool is_headed = any_of(columns, [&](std::size_t i) { return !heading(i).empty(); });
    return concat(
        {count == 1 ? "column " : "columns ", numbers,
         count < columns.size() ? concat({" and ", columns.size() - count, " more"}) : "",
         is_headed ? concat({" (", headings, count < columns.size() ? ", ...)" : ")"}) : ""});
  }

  [[nodiscard]] std::string shown(std::size_t column) const { return shown({&column, 1}); }

  /// Whether a column numbers the first rows, from 0 or 1.
  [[nodiscard]] bool counts_up(std::size_t column) const {
    constexpr std::size_t enough = 100;  // The rows further down may not follow each other.
    return counts_rows(body.first(std::min(body.size(), enough)), column);
  }

  /// Row numbers lead a row, that is, they stand before the column `first_other`.
  SCANPD_DETAIL_COLD void find_roles(std::size_t first_other) {
    const auto has = [&](std::string_view key) {
      return any_cell(header, [&](std::string_view text) { return to_lower(text) == key; });
    };
    // Alone, x is what R calls any column.
    const bool has_plane = has("x") && has("y");
    // Beside other codes of places, NO is Norway, ID is Idaho and PA is Panama.
    const bool has_codes = any_cell(header, [](std::string_view text) {
      return is_place_code(text) && role_of(text) == column_role::unknown;
    });
    roles_.assign(header.size(), column_role::unknown);
    for (std::size_t i = 0; i < header.size(); ++i) {
      if (has_codes && i > first_other && is_place_code(heading(i))) continue;

      if (is_index_column(header, body, i, i < first_other) && !(has_plane && heading(i) == "X")) {
        roles_[i] = column_role::row_number;
      } else if (heading(i).size() > 1 || has_plane || role_of(heading(i)) == column_role::count) {
        roles_[i] = role_of(heading(i));
      }
    }
    // Without a header, only R's quotes tell row numbers from values that happen to rise.
    if (header.empty() && !body.empty() && body[0][0].is_quoted() && counts_up(0))
      roles_.assign(1, column_role::row_number);
  }

 private:
  std::vector<column_role> roles_;
};

}  // namespace scanpd::detail
