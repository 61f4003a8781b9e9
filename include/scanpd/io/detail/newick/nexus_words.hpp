#pragma once

#include <cstddef>
#include <string>
#include <utility>

#include <scanpd/io/detail/text/cursor.hpp>
#include <scanpd/io/detail/text/function_ref.hpp>
#include <scanpd/io/detail/text/name_map.hpp>

namespace scanpd::detail {

constexpr bool ends_nexus_word(char c) {
  return is_space(c) || c == ';' || c == ',' || c == '=' || c == '[';
}

/// Empty at punctuation, which is left in place. A name may hold a no-break space.
inline std::string take_nexus_word(cursor& text) {
  text.skip_filler();
  if (is_quote(text.peek())) {
    if (auto content = text.take_quoted()) return *std::move(content);
  }
  return std::string(trim(text.take_while([](char c) { return !ends_nexus_word(c); })));
}

/// In lower case. Keywords are ASCII, so any other character beside one is some kind of space.
SCANPD_DETAIL_COLD inline std::string take_nexus_keyword(cursor& text) {
  const auto is_foreign = [](char c) { return static_cast<unsigned char>(c) >= 0x80; };
  text.skip_filler();
  while (!text.take_while(is_foreign).empty()) text.skip_filler();
  if (is_quote(text.peek())) return to_lower(take_nexus_word(text));
  return to_lower(text.take_while([&](char c) { return !ends_nexus_word(c) && !is_foreign(c); }));
}

/// Calls `visit` with each word up to the command's `;`, which is left in place.
inline void for_each_nexus_word(cursor& text, function_ref<void(std::string&&)> visit) {
  for (text.skip_filler(); !text.done() && text.peek() != ';'; text.skip_filler()) {
    const std::size_t start = text.at;
    std::string word = take_nexus_word(text);
    if (text.at == start) {
      ++text.at;
    } else {
      visit(std::move(word));
    }
  }
}

inline void skip_nexus_command(cursor& text) {
  for_each_nexus_word(text, [](const std::string&) {});
  text.take(';');
}

/// The `key = value` pairs of commands, in lower case. A key that stands alone is "yes".
using nexus_settings = name_map<std::string>;

inline void read_nexus_settings(cursor& text, nexus_settings& settings) {
  for_each_nexus_word(text, [&](const std::string& key) {
    text.skip_filler();
    settings[to_lower(key)] = text.take('=') ? to_lower(take_nexus_word(text)) : "yes";
  });
}

}  // namespace scanpd::detail
