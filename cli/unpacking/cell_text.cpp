#include <algorithm>
#include <cstdint>

#include <scanpd/detail/number_text.hpp>
#include <scanpd/io/detail/text/encoding.hpp>
#include <scanpd/io/detail/text/escape.hpp>

#include "unpacking/cell_text.hpp"
#include "unpacking/xml_part.hpp"

namespace cli {

std::string string_text(pugi::xml_node item) {
  std::string text = text_within(child_named(item, "t"));
  for (const pugi::xml_node run : children_named(item, "r"))
    text += text_within(child_named(run, "t"));
  return unescaped_line(text);
}

std::string unescaped_line(std::string_view text) {
  constexpr std::size_t escape_size = std::string_view("_x000D_").size();
  std::string line;
  while (!text.empty()) {
    const bool is_escape =
        text.size() >= escape_size && text.starts_with("_x") && text[escape_size - 1] == '_';
    const auto code = is_escape ? whole_number(text.substr(2, 4), 16) : std::nullopt;
    if (code && scanpd::detail::is_scalar_value(static_cast<std::uint32_t>(*code))) {
      scanpd::detail::append_utf8(line, static_cast<std::uint32_t>(*code));
      text.remove_prefix(escape_size);
    } else {
      line += text.front();
      text.remove_prefix(1);
    }
  }
  std::replace_if(line.begin(), line.end(), [](unsigned char c) { return c < ' '; }, ' ');
  return line;
}

std::string text_field(std::string_view text) {
  return scanpd::detail::trim(text).empty() ? "" : scanpd::detail::enclosed(text, '"');
}

std::string number_text(double value, scanpd::decimal_mark mark) {
  std::string text = scanpd::detail::format_number(value, 15);
  const std::size_t point = text.find('.');
  if (point == std::string::npos) return text;
  // 1.234 could be a thousand and more, but 1.2340 cannot.
  if (text.size() == point + 4 && text.front() != '0') text += '0';
  if (mark == scanpd::decimal_mark::comma) text[point] = ',';
  return text;
}

}  // namespace cli
