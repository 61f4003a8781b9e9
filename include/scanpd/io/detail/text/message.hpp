#pragma once

#include <concepts>
#include <cstddef>
#include <initializer_list>
#include <string>
#include <string_view>

#include <scanpd/detail/linkage.hpp>

// The readers have hundreds of errors and notes. Each lists its pieces, and one function joins
// them, because a chain of `+` on strings at each place takes seconds to compile.
namespace scanpd::detail {

constexpr bool is_continuation(char c) { return (static_cast<unsigned char>(c) & 0xC0U) == 0x80; }

/// A part of a message. It only refers to its text, so use it within the statement that makes it.
struct message_piece {
  enum class form { text, number, excerpt, counted, counted_with_s };

  std::string_view text{};
  std::size_t number = 0;
  form shown_as = form::text;

  SCANPD_DETAIL_SHARED message_piece(const char* words) : text(words) {}
  SCANPD_DETAIL_SHARED message_piece(std::string_view words) : text(words) {}
  SCANPD_DETAIL_SHARED message_piece(const std::string& words) : text(words) {}
  template <std::same_as<std::size_t> Size>  // A character must not pass for a number.
  message_piece(Size value) : number(value), shown_as(form::number) {}
  SCANPD_DETAIL_SHARED message_piece(form how, std::string_view words, std::size_t count = 0)
      : text(words), number(count), shown_as(how) {}
};

using message_pieces = std::initializer_list<message_piece>;

/// A user's text within a message: quoted, on one line, and not too long.
SCANPD_DETAIL_SHARED inline message_piece excerpt(std::string_view text) {
  return {message_piece::form::excerpt, text};
}

/// "1 line", "2 lines".
inline message_piece counted(std::size_t count, std::string_view one) {
  using form = message_piece::form;
  return {count == 1 ? form::counted : form::counted_with_s, one, count};
}

/// "1 taxon", "2 taxa".
inline message_piece counted(std::size_t count, std::string_view one, std::string_view many) {
  return {message_piece::form::counted, count == 1 ? one : many, count};
}

inline void append_excerpt(std::string& message, std::string_view text) {
  constexpr std::size_t most_bytes = 80;
  std::size_t size = text.size() < most_bytes ? text.size() : most_bytes;
  while (size > 0 && size < text.size() && is_continuation(text[size])) --size;
  message += '\'';
  for (const char c : text.substr(0, size))
    message += static_cast<unsigned char>(c) < ' ' ? ' ' : c;
  message += size < text.size() ? "...'" : "'";
}

SCANPD_DETAIL_COLD inline std::string concat(message_pieces pieces) {
  using form = message_piece::form;
  std::string message;
  for (const auto& [text, number, shown_as] : pieces) {
    if (shown_as == form::text) {
      message += text;
    } else if (shown_as == form::excerpt) {
      append_excerpt(message, text);
    } else {
      message += std::to_string(number);
      if (shown_as != form::number) message.append(" ").append(text);
      if (shown_as == form::counted_with_s) message += 's';
    }
  }
  return message;
}

inline std::string quoted_excerpt(std::string_view text) { return concat({excerpt(text)}); }

}  // namespace scanpd::detail
