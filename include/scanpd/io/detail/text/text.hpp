#pragma once

#include <algorithm>
#include <cstddef>
#include <initializer_list>
#include <string>
#include <string_view>
#include <utility>

#include <scanpd/detail/searching.hpp>
#include <scanpd/errors.hpp>
#include <scanpd/io/detail/text/message.hpp>
#include <scanpd/io/input_limits.hpp>
#include <scanpd/io/parse_error.hpp>

// Small tools for UTF-8 text. None depends on the locale.
namespace scanpd::detail {

inline constexpr std::size_t nowhere = std::string_view::npos;

constexpr bool is_blank(char c) { return c == ' ' || c == '\t' || c == '\v' || c == '\f'; }
constexpr bool is_space(char c) { return is_blank(c) || c == '\n' || c == '\r'; }
constexpr bool is_digit(char c) { return '0' <= c && c <= '9'; }
constexpr bool is_quote(char c) { return c == '\'' || c == '"'; }

constexpr char to_lower(char c) {
  return 'A' <= c && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
}
constexpr bool is_letter(char c) { return 'a' <= to_lower(c) && to_lower(c) <= 'z'; }
SCANPD_DETAIL_SHARED inline bool contains(std::string_view text, std::string_view part) {
  return text.find(part) != nowhere;
}

SCANPD_DETAIL_SHARED inline std::string to_lower(std::string_view text) {
  std::string lower(text);
  for (char& c : lower) c = to_lower(c);
  return lower;
}

/// Strips spaces, and the no-break spaces that spreadsheets leave.
constexpr std::string_view trim(std::string_view text) {
  constexpr std::string_view no_break = "\xC2\xA0";
  while (!text.empty() && (is_space(text.front()) || text.starts_with(no_break))) {
    text.remove_prefix(is_space(text.front()) ? 1 : 2);
  }
  while (!text.empty() && (is_space(text.back()) || text.ends_with(no_break))) {
    text.remove_suffix(is_space(text.back()) ? 1 : 2);
  }
  return text;
}

/// `std::to_string`, whose loops would otherwise be compiled at each call.
SCANPD_DETAIL_SHARED inline std::string digits_of(std::size_t number) {
  return std::to_string(number);
}

/// Literals, which cost less to compile as pointers than as views.
using word_list = std::initializer_list<const char*>;

SCANPD_DETAIL_SHARED inline bool is_one_of(std::string_view text, word_list words) {
  return any_of(words, [&](const char* word) { return text == word; });
}

/// How R, C and spreadsheets write that there is no value.
constexpr bool means_missing(std::string_view text) {
  return text == "NA" || text == "NaN" || text == "#N/A" || text == "N/A" || text == "n/a" ||
         text == "nan" || text == "-nan" || text == "NAN" || text == "-NaN";
}

inline std::size_t count_characters(std::string_view text) {
  return text.size() -
         static_cast<std::size_t>(std::count_if(text.begin(), text.end(), is_continuation));
}

SCANPD_DETAIL_SHARED inline std::size_t line_of(std::string_view text, std::size_t offset) {
  const std::string_view before = text.substr(0, offset);
  return 1 + static_cast<std::size_t>(std::count(before.begin(), before.end(), '\n'));
}

/// A `parse_error` that knows only its offset, since lines are costly to count and many faults are
/// caught again. `with_places` turns it into the real thing.
struct fault : std::runtime_error {
  using cause_type = parse_error::cause_type;

  SCANPD_DETAIL_COLD fault(std::size_t at, message_pieces message,
                           cause_type why = cause_type::malformed)
      : std::runtime_error(concat(message)), offset(at), cause(why) {}
  SCANPD_DETAIL_COLD fault(std::size_t at, std::string_view message,
                           cause_type why = cause_type::malformed)
      : fault(at, message_pieces{message}, why) {}

  std::size_t offset;
  cause_type cause;
};

[[noreturn]] SCANPD_DETAIL_COLD inline void refuse_at(
    std::string_view text, std::size_t offset, const char* message,
    parse_error::cause_type cause = parse_error::cause_type::malformed) {
  if (offset == nowhere) throw parse_error(message, 0, 0, cause);
  const std::string_view before = text.substr(0, offset);
  const std::size_t column = 1 + count_characters(before.substr(before.rfind('\n') + 1));
  throw parse_error(message, line_of(text, offset), column, cause);
}

template <class Read>
auto with_places(std::string_view text, Read read) {
  try {
    return read();
  } catch (const fault& error) {
    refuse_at(text, error.offset, error.what(), error.cause);
  }
}

[[noreturn]] SCANPD_DETAIL_COLD inline void refuse_item_count(const char* items,
                                                              std::size_t most = max_input_items) {
  throw limit_exceeded(concat({"the input has more than ", most, " ", items}));
}

inline void check_item_count(std::size_t count, const char* items) {
  if (count > max_input_items) refuse_item_count(items);
}

SCANPD_DETAIL_COLD inline void tell(const note_callback& on_note, message_pieces note) {
  if (on_note) on_note(concat(note));
}

SCANPD_DETAIL_COLD inline void tell(const note_callback& on_note, std::string_view note) {
  tell(on_note, message_pieces{note});
}

}  // namespace scanpd::detail
