#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string_view>

#include <scanpd/detail/number_text.hpp>
#include <scanpd/io/detail/text/cursor.hpp>

namespace scanpd::detail {

constexpr bool ends_label(char c) {
  return c == '(' || c == ')' || c == ',' || c == ':' || c == ';' || c == '[' || c == ']' ||
         c == '\n';
}

/// Where the tag of an unquoted label begins: `#` or `##`, and then letters and digits to the end.
inline std::size_t start_of_tag(std::string_view label) {
  const std::size_t mark = label.rfind('#');
  if (mark == nowhere || mark + 1 == label.size()) return label.size();
  const std::string_view key = label.substr(mark + 1);
  if (!all_of(key, [](char c) { return is_letter(c) || is_digit(c) || c == '_'; })) {
    return label.size();
  }
  return mark > 0 && label[mark - 1] == '#' ? mark - 1 : mark;
}

/// PAML's codeml marks a branch with `#1` or a rate, and a clade with `$1`. BPP writes `#theta`.
inline bool is_mark(std::string_view word) {
  return word.find_first_of("#$") == 0 && parse_number(word.substr(1));
}

/// The value of `key` in comments such as `[&phi=0.3,&tau-parent=no]`, or nothing.
inline std::string_view value_in(std::string_view comments, std::string_view key) {
  for (std::size_t at = comments.find(key, 1); at != nowhere; at = comments.find(key, at + 1)) {
    cursor value(comments, at + key.size());
    value.take_while(is_blank);
    if (contains("[&,: ", comments.substr(at - 1, 1)) && value.take('='))
      return trim(value.take_while([](char c) { return !ends_label(c); }));
  }
  return {};
}

/// The inheritance probability, as SpeciesNetwork and BPP call it.
inline std::optional<double> probability_in(std::string_view comments) {
  const std::string_view gamma = value_in(comments, "gamma");
  return parse_number(gamma.empty() ? value_in(comments, "phi") : gamma);
}

/// How many edges a network has. Refuses too many before any memory is spent on them.
inline std::size_t count_edges(cursor text) {
  std::size_t edges = 0;
  for (std::size_t depth = 0; !text.done();) {
    text.skip_filler();
    if (is_quote(text.peek())) text.take_quoted();
    text.take_while([](char c) { return c != '(' && c != ',' && c != ')' && c != '['; });
    const char mark = text.peek();
    if (mark == '[') continue;
    if (mark != '(' && depth <= (mark == ')' ? 1U : 0U)) break;
    ++text.at;
    if (mark == ')') --depth;
    if (mark == '(') ++depth;
    if (mark != ')') check_item_count(++edges, "edges in one network");
  }
  return edges;
}

/// About as many, but quickly: a large network is mostly one line. It looks at one block at a time,
/// as a search for a `;` or a line's end that is far off would be repeated for each network.
inline std::size_t estimate_edges(std::string_view text) {
  constexpr std::size_t block_size = 4096;
  std::size_t edges = 0;
  for (bool goes_on = true; goes_on;) {
    std::string_view block = text.substr(0, block_size);
    block = block.substr(0, std::min(block.find(';'), block.find('\n')));
    edges += static_cast<std::size_t>(
        std::count_if(block.begin(), block.end(), [](char c) { return c == '(' || c == ','; }));
    goes_on = block.size() == block_size;
    text.remove_prefix(block.size());
  }
  return edges;
}

/// How many outermost pairs of parentheses a text has, outside comments and quoted labels. In a
/// sample, each is one network.
inline std::size_t count_networks(std::string_view text) {
  std::size_t networks = 0;
  std::size_t depth = 0;
  char closer = '\0';  // Of the comment or the quoted label that is open.
  char before = '\0';  // The last character that was no space.
  for (const char c : text) {
    if (closer != '\0') {
      if (c == closer) closer = '\0';
    } else if (c == '[') {
      closer = ']';
    } else if (is_quote(c) && depth > 0 && (before == '(' || before == ',' || before == c)) {
      closer = c;
    } else if (c == '(') {
      ++depth;
    } else if (c == ')' && depth > 0) {
      if (--depth == 0) ++networks;
    } else if (c == ';') {
      depth = 0;
    }
    if (!is_space(c)) before = c;
  }
  return networks;
}

}  // namespace scanpd::detail
