#pragma once

#include <charconv>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

#include <pugixml.hpp>

// The values of a workbook's cells, as text on one line.
namespace cli {

/// Of a shared or inline string: its runs joined, without their phonetic guides.
std::string string_text(pugi::xml_node item);

/// With escapes such as `_x000D_` undone, a blank for each line break and tab, and none at its
/// ends.
std::string unescaped_line(std::string_view text);

/// With the 15 digits that Excel shows.
std::string number_text(double value);

/// The number that is the whole of `digits`.
inline std::optional<std::size_t> whole_number(std::string_view digits, int base = 10) {
  std::size_t value = 0;
  const auto [end, error] =
      std::from_chars(digits.data(), digits.data() + digits.size(), value, base);
  return error == std::errc{} && end == digits.data() + digits.size() ? std::optional(value)
                                                                      : std::nullopt;
}

}  // namespace cli
