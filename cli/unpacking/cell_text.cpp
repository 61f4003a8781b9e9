#include <algorithm>
#include <cstdint>

#include <scanpd/detail/number_text.hpp>
#include <scanpd/io/detail/text/encoding.hpp>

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
      if (text.front() != '\n' || !line.ends_with('\r')) line += text.front();
      text.remove_prefix(1);
    }
  }
  std::replace_if(line.begin(), line.end(), [](unsigned char c) { return c < ' '; }, ' ');
  return std::string(scanpd::detail::trim(line));
}

std::string number_text(double value) { return scanpd::detail::format_number(value, 15); }

}  // namespace cli
