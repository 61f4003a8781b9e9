#pragma once

#include <algorithm>
#include <cstddef>
#include <numeric>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <scanpd/io/detail/text/text.hpp>

namespace scanpd::detail {

/// A name apart from case, for ASCII and Latin-1 letters, and from blanks versus underscores.
inline std::string folded(std::string_view name) {
  std::string key;
  for (std::size_t i = 0; i < name.size(); ++i) {
    const auto byte = static_cast<unsigned char>(name[i]);
    const bool no_break = name.substr(i).starts_with("\xC2\xA0");
    if (name[i] == '_' || is_space(name[i]) || no_break) {
      if (!key.empty() && key.back() != ' ') key += ' ';
      i += no_break ? 1 : 0;
    } else if (i > 0 && name[i - 1] == '\xC3' && byte < 0x9F && byte != 0x97) {
      key += static_cast<char>(byte + 0x20);
    } else {
      key += to_lower(name[i]);
    }
  }
  if (key.ends_with(' ')) key.pop_back();
  return key;
}

constexpr bool is_word_character(char c) {
  return is_letter(c) || is_digit(c) || static_cast<unsigned char>(c) >= 0x80;
}

/// Only the letters and digits, folded: "Red List" and "red_list" both give "redlist".
inline std::string squeezed(std::string_view text) {
  std::string key;
  for (const char c : folded(text)) {
    if (is_word_character(c)) key += c;
  }
  return key;
}

inline std::size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector<std::size_t> costs(b.size() + 1);
  std::iota(costs.begin(), costs.end(), std::size_t{0});
  for (const char from : a) {
    std::size_t diagonal = costs[0]++;
    for (std::size_t j = 1; j < costs.size(); ++j) {
      const std::size_t replaced = diagonal + (from == b[j - 1] ? 0 : 1);
      diagonal = std::exchange(costs[j], std::min({replaced, costs[j] + 1, costs[j - 1] + 1}));
    }
  }
  return costs.back();
}

/// The end of a message that offers the nearest of `others`, if there are any.
SCANPD_DETAIL_COLD inline std::string suggestion(std::string_view name,
                                                 std::span<const std::string_view> others) {
  const std::string key = folded(name.substr(0, 60));
  std::pair<std::size_t, std::string_view> best{nowhere, ""};
  for (const std::string_view other : others) {
    const std::size_t distance = edit_distance(key, folded(other.substr(0, 60)));
    if (distance < best.first) best = {distance, other};
  }
  return others.empty() ? "" : concat({"; the nearest name is ", excerpt(best.second)});
}

}  // namespace scanpd::detail
