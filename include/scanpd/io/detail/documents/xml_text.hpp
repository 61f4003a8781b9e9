#pragma once

#include <charconv>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <system_error>

#include <scanpd/io/detail/text/cursor.hpp>
#include <scanpd/io/detail/text/encoding.hpp>

namespace scanpd::detail {

constexpr bool is_xml_name_part(char c) {
  return is_letter(c) || is_digit(c) || c == '_' || c == ':' || c == '-' || c == '.' ||
         static_cast<unsigned char>(c) >= 0x80;
}

/// The character that `&name;` or `&#number;` stands for. Any entity but XML's own five is refused,
/// so nothing can grow or be fetched.
SCANPD_DETAIL_COLD inline std::uint32_t referenced_character(std::string_view name,
                                                             std::size_t offset) {
  if (name == "lt") return '<';
  if (name == "gt") return '>';
  if (name == "amp") return '&';
  if (name == "apos") return '\'';
  if (name == "quot") return '"';
  if (!name.starts_with('#')) {
    throw fault(offset, {"the entity ", excerpt(name),
                         " is not one of XML's own five, and no other is expanded"});
  }
  const bool is_hex = name.starts_with("#x");
  const char* const last = name.data() + name.size();
  std::uint32_t code = 0;
  const auto [end, error] =
      std::from_chars(name.data() + (is_hex ? 2 : 1), last, code, is_hex ? 16 : 10);
  if (error != std::errc{} || end != last || !is_scalar_value(code) ||
      (code < ' ' && !is_space(static_cast<char>(code)))) {
    throw fault(offset, {excerpt(name), " is not the number of a character"});
  }
  return code;
}

/// Appends `written`, which begins at `offset`, with its references replaced.
inline void append_xml_text(std::string& text, std::string_view written, std::size_t offset) {
  for (cursor at(written);;) {
    text += at.take_while([](char c) { return c != '&'; });
    const std::size_t start = at.at;
    if (!at.take('&')) return;
    at.take('#');
    at.take_while(is_xml_name_part);
    const std::string_view name = at.since(start + 1);
    if (!at.take(';')) throw fault(offset + start, "in XML, '&' must be written as '&amp;'");
    append_utf8(text, referenced_character(name, offset + start));
  }
}

/// Trimmed, and with one space for each run of spaces, as XML Schema reads a token.
inline std::string xml_token(std::string_view text) {
  std::string token;
  for (const char c : trim(text)) {
    if (!is_space(c) || !token.ends_with(' ')) token += is_space(c) ? ' ' : c;
  }
  return token;
}

/// Passes over `open`, and all up to the end of `close`, if the text goes on with `open`.
inline bool skip_enclosed(cursor& at, std::string_view open, std::string_view close) {
  if (!at.rest().starts_with(open)) return false;
  const std::size_t end = at.rest().find(close, open.size());
  if (end == nowhere) throw fault(at.at, {"this ", excerpt(open), " is never closed"});
  at.at += end + close.size();
  return true;
}

inline bool skip_xml_remark(cursor& at) {
  return skip_enclosed(at, "<!--", "-->") || skip_enclosed(at, "<?", "?>");
}

/// Passes over a document type. Nothing that it declares is used.
SCANPD_DETAIL_COLD inline bool skip_doctype(cursor& at) {
  if (to_lower(at.rest().substr(0, 9)) != "<!doctype") return false;
  const std::size_t start = at.at++;
  for (std::size_t depth = 1; depth > 0;) {
    if (at.done()) throw fault(start, "this document type is never closed");
    if (skip_xml_remark(at) || skip_enclosed(at, "\"", "\"") || skip_enclosed(at, "'", "'"))
      continue;
    if (at.peek() == '<') ++depth;
    if (at.peek() == '>') --depth;
    ++at.at;
  }
  return true;
}

}  // namespace scanpd::detail
