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

using column_list = std::vector<std::size_t>;

/// The columns of a table: their headings, their roles, and how options and messages name them.
class table_columns {
 public:
  table_row header;                 ///< Lined up with the rows, or empty.
  std::span<const table_row> body;  ///< The first rows below it.
  std::size_t width = 0;
  std::size_t first_number = 1;  ///< What messages and options call the first column.

  [[nodiscard]] std::string_view heading(std::size_t column) const {
    return text_at(header, column);
  }

  [[nodiscard]] column_role role(std::size_t column) const {
    return column < roles_.size() ? roles_[column] : column_role::unknown;
  }

  /// The columns with the highest `rank`, unless that is 0.
  [[nodiscard]] SCANPD_DETAIL_COLD column_list best(function_ref<int(std::size_t)> rank) const {
    column_list columns;
    int highest = 1;
    for (std::size_t column = 0; column < std::max(width, header.size()); ++column) {
      const int found = rank(column);
      if (found > highest) columns.clear();
      highest = std::max(highest, found);
      if (found == highest) columns.push_back(column);
    }
    return columns;
  }

  /// The columns for which `holds` is true.
  [[nodiscard]] SCANPD_DETAIL_COLD column_list where(function_ref<bool(std::size_t)> holds) const {
    return best([&](std::size_t column) { return holds(column) ? 1 : 0; });
  }

  /// The column that an option names by its heading, or by its number.
  [[nodiscard]] SCANPD_DETAIL_COLD std::size_t named(std::string_view wanted,
                                                     parse_error::cause_type option) const {
    const column_list found = best([&](std::size_t i) {
      if (folded(heading(i)) == folded(wanted)) return heading(i) == wanted ? 3 : 2;
      return wanted == digits_of(i + first_number) ? 1 : 0;
    });
    if (found.size() == 1) return found[0];
    if (found.size() > 1) throw fault(nowhere, {shown(found), " have the same heading"}, option);
    std::vector<std::string_view> headings;
    for (const cell& one : header) headings.push_back(one.text);
    throw fault(nowhere,
                {"the table has no column ", excerpt(wanted), suggestion(wanted, headings)},
                option);
  }

  /// "column 3 ('cost')", or "columns 2 and 3 ('a' and 'b')". A long list is cut short.
  [[nodiscard]] SCANPD_DETAIL_COLD std::string shown(std::span<const std::size_t> columns) const {
    constexpr std::size_t most_shown = 4;
    std::string numbers;
    std::string headings;
    for (std::size_t i = 0; i < std::min(columns.size(), most_shown); ++i) {
      const char* const joint = i == 0 ? "" : i + 1 == columns.size() ? " and " : ", ";
      numbers += concat({joint, columns[i] + first_number});
      headings += concat({joint, excerpt(heading(columns[i]))});
    }
    if (columns.size() > most_shown) {
      numbers += concat({" and ", columns.size() - most_shown, " more"});
      headings += ", ...";
    }
    if (any_of(columns, [&](std::size_t i) { return !heading(i).empty(); }))
      numbers += concat({" (", headings, ")"});
    return concat({columns.size() == 1 ? "column " : "columns ", numbers});
  }

  [[nodiscard]] std::string shown(std::size_t column) const { return shown({&column, 1}); }

  /// Whether a column numbers the first rows, from 0 or 1.
  [[nodiscard]] bool counts_up(std::size_t column) const {
    constexpr std::size_t enough = 100;  // The rows further down may not follow each other.
    return counts_rows(body.first(std::min(body.size(), enough)), column);
  }

  /// Gives each column the role that its heading tells. An index stands before the `names`.
  SCANPD_DETAIL_COLD void find_roles(std::size_t names) {
    // Alone, x is what R calls any column.
    const bool has_plane =
        any_cell(header, [](std::string_view text) { return is_among(text, "x X"); }) &&
        any_cell(header, [](std::string_view text) { return is_among(text, "y Y"); });
    // Beside other codes of places, NO is Norway, ID is Idaho and PA is Panama.
    const bool has_codes = any_cell(header, [](std::string_view text) {
      return is_place_code(text) && role_of(text) == column_role::unknown;
    });
    // Beside S or M, N is no count, unless another column names the sites.
    const bool has_letters =
        any_cell(header,
                 [](std::string_view text) {
                   return text.size() == 1 && is_letter(text[0]) &&
                          role_of(text) == column_role::unknown;
                 }) &&
        !any_cell(header, [](std::string_view text) { return role_of(text) == column_role::site; });
    roles_.assign(std::max<std::size_t>(header.size(), 1), column_role::unknown);
    for (std::size_t i = 0; i < header.size(); ++i) {
      const bool is_axis = is_among(heading(i), "x X y Y z Z");
      if (has_codes && i > names && is_place_code(heading(i))) continue;
      if (has_letters && heading(i).size() == 1 && !is_axis) continue;
      if (has_plane || !is_axis) roles_[i] = role_of(heading(i));
      if (!(has_plane && is_axis) && is_index_column(header, body, i, i < names))
        roles_[i] = column_role::row_number;
    }
    // Without a header, only R's quotes tell row numbers from values that happen to rise.
    if (header.empty() && !body.empty() && body[0][0].is_quoted() && counts_up(0))
      roles_[0] = column_role::row_number;
  }

 private:
  std::vector<column_role> roles_;
};

}  // namespace scanpd::detail
