#pragma once

#include <compare>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include <scanpd/io/detail/text/text.hpp>

#include "unpacking/cell_text.hpp"

namespace cli {

inline constexpr std::uint32_t last_sheet_row = 1'048'576;
inline constexpr std::uint32_t last_sheet_column = 16'384;

/// Rows and columns count from 1.
struct cell_place {
  std::uint32_t row = 0;
  std::uint32_t column = 0;

  auto operator<=>(const cell_place&) const = default;

  /// Empty unless `reference` is one such as `C7`, within a sheet.
  static std::optional<cell_place> from(std::string_view reference) {
    using scanpd::detail::is_letter;
    using scanpd::detail::to_lower;
    std::uint32_t column = 0;
    for (; !reference.empty() && is_letter(reference[0]); reference.remove_prefix(1)) {
      column = 26 * column + static_cast<std::uint32_t>(to_lower(reference[0]) - 'a' + 1);
      if (column > last_sheet_column) return std::nullopt;
    }
    const std::size_t row = whole_number(reference).value_or(0);
    if (column == 0 || row == 0 || row > last_sheet_row) return std::nullopt;
    return cell_place{static_cast<std::uint32_t>(row), column};
  }

  /// Such as "cell C7".
  [[nodiscard]] std::string name() const {
    std::string letters;
    for (std::uint32_t rest = column; rest > 0; rest = (rest - 1) / 26)
      letters.insert(0, 1, static_cast<char>('A' + (rest - 1) % 26));
    return "cell " + letters + std::to_string(row);
  }
};

/// A cell with a value.
struct sheet_cell {
  cell_place place;
  std::string text;        ///< On one line, and never blank.
  bool is_number = false;  ///< Then its point, if it has one, sets off a fraction.
};

}  // namespace cli
