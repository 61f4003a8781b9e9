#pragma once

#include <cstddef>
#include <optional>
#include <string_view>

#include <scanpd/detail/number_text.hpp>
#include <scanpd/detail/plain_vector.hpp>
#include <scanpd/io/detail/text/cursor.hpp>

namespace scanpd::detail {

struct placed_word {
  std::string_view text;
  std::size_t offset;
};

using word_line = plain_vector<placed_word>;

inline constexpr std::size_t most_words = 64;

/// In bytes, of a blank or of the no-break space that text from a web page has in its place.
inline std::size_t gap_width(const cursor& text) {
  if (is_blank(text.peek())) return 1;
  return text.peek() == '\xC2' && text.rest().starts_with("\xC2\xA0") ? 2 : 0;
}

/// Passes over empty lines, and those that begin with `#`.
inline void skip_to_words(cursor& text) {
  for (;;) {
    text.take_while(is_space);
    if (text.peek() == '#') {
      text.take_line();
    } else if (gap_width(text) == 0) {
      return;
    }
    text.at += gap_width(text);
  }
}

/// The words of the next line that has any, up to a comment. Empty at the end of the text. No line
/// needs `most_words`, so the words past that are not kept.
SCANPD_DETAIL_COLD inline word_line take_words(cursor& text) {
  skip_to_words(text);
  word_line words;
  while (!text.done() && text.peek() != '\n' && text.peek() != '#' && words.size() < most_words) {
    const std::size_t offset = text.at;
    while (!text.done() && text.peek() != '\n' && gap_width(text) == 0) ++text.at;
    if (text.at > offset) words.push_back({text.since(offset), offset});
    text.at += gap_width(text);
  }
  text.take_line();
  return words;
}

/// Empty for `NA` and its like.
inline std::optional<double> parse_weight(const placed_word& word) {
  if (means_missing(word.text)) return std::nullopt;
  const std::optional<double> weight = parse_number(word.text);
  if (!weight) throw fault(word.offset, {excerpt(word.text), " is not a weight"});
  return weight;
}

}  // namespace scanpd::detail
