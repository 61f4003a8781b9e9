#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

#include <scanpd/io/detail/text/text.hpp>

namespace scanpd::detail {

inline void check_input_size(std::uintmax_t bytes) {
  if (bytes > max_input_bytes) throw limit_exceeded("the input is larger than the limit of 1 GiB");
}

SCANPD_DETAIL_SHARED inline void append_utf8(std::string& text, std::uint32_t code) {
  const unsigned extra = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
  text += static_cast<char>(extra == 0 ? code : (0xFF80U >> extra) | (code >> (6 * extra)));
  for (unsigned i = extra; i-- > 0;) text += static_cast<char>(0x80U | ((code >> (6 * i)) & 0x3FU));
}

constexpr bool is_scalar_value(std::uint32_t code) {
  return code < 0xD800 || (0xE000 <= code && code < 0x110000);
}

/// The number of a UTF-8 character of several bytes.
inline std::uint32_t code_point(std::string_view character) {
  std::uint32_t code = static_cast<unsigned char>(character[0]) & (0x7FU >> character.size());
  for (const char c : character.substr(1))
    code = (code << 6U) | (static_cast<unsigned char>(c) & 0x3FU);
  return code;
}

/// The length of the valid UTF-8 character that `text` begins with, or 0.
inline std::size_t utf8_length(std::string_view text) {
  std::uint32_t code = static_cast<unsigned char>(text.front());
  if (code < 0x80) return 1;
  const std::size_t size = code < 0xC2   ? 0
                           : code < 0xE0 ? 2
                           : code < 0xF0 ? 3
                           : code < 0xF5 ? 4
                                         : 0;
  if (size == 0 || size > text.size()) return 0;
  if (!all_of(text.substr(1, size - 1), is_continuation)) return 0;
  code = code_point(text.substr(0, size));
  const bool overlong = (size == 3 && code < 0x800) || (size == 4 && code < 0x10000);
  return overlong || !is_scalar_value(code) ? 0 : size;
}

inline std::size_t first_invalid_utf8(std::string_view text) {
  unsigned char bits = 0;  // One vectorized pass settles plain ASCII.
  for (const char c : text) bits |= static_cast<unsigned char>(c);
  if (bits < 0x80) return nowhere;
  for (std::size_t at = 0, size = 0; at < text.size(); at += size) {
    size = utf8_length(text.substr(at));
    if (size == 0) return at;
  }
  return nowhere;
}

/// From UTF-16 or UTF-32, with `width` bytes to a unit.
inline std::string from_wide(std::string_view bytes, std::size_t width, bool big_endian) {
  std::string text;
  std::size_t at = 0;
  const auto next_unit = [&] {
    if (bytes.size() - at < width)
      refuse_at(text, text.size(), "the file ends in the middle of a character");
    std::uint32_t unit = 0;
    for (std::size_t i = 0; i < width; ++i) {
      unit =
          (unit << 8U) | static_cast<unsigned char>(bytes[at + (big_endian ? i : width - 1 - i)]);
    }
    at += width;
    return unit;
  };
  while (at < bytes.size()) {
    std::uint32_t code = next_unit();
    if (width == 2 && code >> 10U == 0x36) {
      const std::uint32_t low = next_unit();
      if (low >> 10U == 0x37) code = 0x10000 + ((code & 0x3FFU) << 10U) + (low & 0x3FFU);
    }
    if (!is_scalar_value(code)) refuse_at(text, text.size(), "this is not a Unicode character");
    append_utf8(text, code);
  }
  return text;
}

inline std::string from_windows_1252(std::string_view bytes) {
  // Only 0x80 to 0x9F differ from Unicode.
  constexpr std::u16string_view changed =
      u"\x20AC\x81\x201A\x192\x201E\x2026\x2020\x2021\x2C6\x2030\x160\x2039\x152\x8D\x17D\x8F"
      u"\x90\x2018\x2019\x201C\x201D\x2022\x2013\x2014\x2DC\x2122\x161\x203A\x153\x9D\x17E\x178";
  std::string text;
  for (const char c : bytes) {
    const std::uint32_t code = static_cast<unsigned char>(c);
    append_utf8(text, code - 0x80 < changed.size() ? changed[code - 0x80] : code);
  }
  return text;
}

inline std::string to_utf8(std::string_view bytes, const note_callback& on_note) {
  using namespace std::string_view_literals;
  if (bytes.starts_with("\xFF\xFE\0\0"sv)) return from_wide(bytes, 4, false);
  if (bytes.starts_with("\0\0\xFE\xFF"sv)) return from_wide(bytes, 4, true);
  if (bytes.starts_with("\xFF\xFE")) return from_wide(bytes, 2, false);
  if (bytes.starts_with("\xFE\xFF")) return from_wide(bytes, 2, true);
  // Without a byte order mark, UTF-16 shows by the zero bytes of its ASCII characters.
  const std::string_view start = bytes.substr(0, 256);
  std::array<std::size_t, 2> zeros{};
  for (std::size_t i = 0; i < start.size(); ++i) zeros[i % 2] += start[i] == '\0' ? 1U : 0U;
  if (16 * std::max(zeros[0], zeros[1]) > start.size() && bytes.size() % 2 == 0)
    return from_wide(bytes, 2, zeros[0] > zeros[1]);
  const std::size_t invalid = first_invalid_utf8(bytes);
  if (invalid == nowhere) return std::string(bytes);
  if (bytes.starts_with("\xEF\xBB\xBF"))
    refuse_at(bytes, invalid, "the file is marked as UTF-8, but this is not");
  tell(on_note, "the text is not UTF-8, and was read as Windows-1252");
  return from_windows_1252(bytes);
}

/// UTF-8 without byte order marks, whose lines end in a line feed.
inline std::string decode(std::string_view bytes, const note_callback& on_note) {
  check_input_size(bytes.size());
  for (const std::string_view magic :
       {"PK\3\4", "\x1F\x8B", "\xD0\xCF\x11\xE0", "BZh91AY&SY", "\3757zXZ"}) {
    if (bytes.starts_with(magic)) {
      refuse_at(bytes, 0, "this is a workbook or a compressed file; unpack it, or save it as text");
    }
  }
  std::string text = to_utf8(bytes, on_note);
  std::size_t size = std::min({text.find('\r'), text.find('\xEF'), text.size()});
  for (std::size_t at = size; at < text.size(); ++at) {
    if (text[at] == '\xEF' && text.compare(at, 3, "\xEF\xBB\xBF") == 0) {
      at += 2;  // Files that were joined have a mark in the middle.
    } else if (text[at] != '\r' || text[at + 1] != '\n') {
      text[size++] = text[at] == '\r' ? '\n' : text[at];
    }
  }
  text.resize(size > 0 && text[size - 1] == '\x1A' ? size - 1 : size);  // DOS's end of file.
  if (const std::size_t zero = text.find('\0'); zero != nowhere)
    refuse_at(text, zero, "a zero byte: this is not a text file");
  return text;
}

}  // namespace scanpd::detail
