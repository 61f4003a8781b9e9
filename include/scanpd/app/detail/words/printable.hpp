#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

#include <scanpd/io/detail/text/encoding.hpp>

namespace scanpd::detail::app {

/// Whether a terminal would act on the character, or reorder the text around it.
constexpr bool is_control(std::uint32_t code) {
  const auto within = [code](std::uint32_t first, std::uint32_t last) {
    return first <= code && code <= last;
  };
  const bool is_direction_mark = code == 0x61C || within(0x200E, 0x200F);
  // These are the line and paragraph separators, the embeddings and overrides, and the isolates.
  const bool changes_layout = within(0x2028, 0x202E) || within(0x2066, 0x206F);
  return code < ' ' || within(0x7F, 0x9F) || is_direction_mark || changes_layout;
}

enum class stand_in { question_mark, json_escape };

/// Replaces each control character. All text that may reach a terminal goes through this.
inline std::string printable(std::string_view text, stand_in how = stand_in::question_mark) {
  if (all_of(text, [](char c) { return ' ' <= c && c <= '~'; })) return std::string(text);
  std::string shown;
  while (!text.empty()) {
    const std::string_view character = text.substr(0, std::max<std::size_t>(utf8_length(text), 1));
    text.remove_prefix(character.size());
    // A stray byte stands for itself, as it does on an old terminal.
    const std::uint32_t code =
        character.size() > 1 ? code_point(character) : static_cast<unsigned char>(character[0]);
    if (!is_control(code)) {
      shown += character;
    } else if (how == stand_in::question_mark) {
      shown += '?';
    } else {
      shown += "\\u";
      for (const unsigned shift : {12U, 8U, 4U, 0U})
        shown += "0123456789abcdef"[(code >> shift) & 0xFU];
    }
  }
  return shown;
}

}  // namespace scanpd::detail::app
