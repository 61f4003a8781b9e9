#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

#include <scanpd/io/detail/text/encoding.hpp>

// The keys under which two spellings of a name or a heading are the same.
namespace scanpd::detail {

/// Unicode's canonical decomposition of an accented Latin letter, or nothing. It is the small
/// letter and then each accent, for which '0' stands for U+0300, '1' for U+0301, and so on.
inline std::string_view decomposition_of(std::uint32_t code) {
  constexpr std::size_t entry_size = 3;
  constexpr std::string_view from_00c0 =
      "a0 a1 a2 a3 a8 a:    cW e0 e1 e2 e8 i0 i1 i2 i8    n3 o0 o1 o2 o3 o8       u0 u1 u2 u8 y1 "
      "      a0 a1 a2 a3 a8 a:    cW e0 e1 e2 e8 i0 i1 i2 i8    n3 o0 o1 o2 o3 o8       u0 u1 u2 "
      "u8 y1    y8 a4 a4 a6 a6 aX aX c1 c1 c2 c2 c7 c7 c< c< d< d<       e4 e4 e6 e6 e7 e7 eX eX "
      "e< e< g2 g2 g6 g6 g7 g7 gW gW h2 h2       i3 i3 i4 i4 i6 i6 iX iX i7          j2 j2 kW kW "
      "   l1 l1 lW lW l< l<             n1 n1 nW nW n< n<          o4 o4 o6 o6 o; o;       r1 r1 "
      "rW rW r< r< s1 s1 s2 s2 sW sW s< s< tW tW t< t<       u3 u3 u4 u4 u6 u6 u: u: u; u; uX uX "
      "w2 w2 y2 y2 y8 z1 z1 z7 z7 z< z<                                                          "
      "                                          oK oK                                        uK "
      "uK                                                                                     a< "
      "a< i< i< o< o< u< u< u84u84u81u81u8<u8<u80u80   a84a84a74a74            g< g< k< k< oX oX "
      "oX4oX4      j<          g1 g1       n0 n0 a:1a:1            a? a? aA aA e? e? eA eA i? i? "
      "iA iA o? o? oA oA r? r? rA rA u? u? uA uA sV sV tV tV       h< h< ";
  constexpr std::string_view from_1e00 =
      "aU aU b7 b7 bS bS ba ba cW1cW1d7 d7 dS dS da da dW dW d] d] e40e40e41e41e] e] e` e` eW6eW6"
      "f7 f7 g4 g4 h7 h7 hS hS h8 h8 hW hW h^ h^ i` i` i81i81k1 k1 kS kS ka ka lS lS lS4lS4la la "
      "l] l] m1 m1 m7 m7 mS mS n7 n7 nS nS na na n] n] o31o31o38o38o40o40o41o41p1 p1 p7 p7 r7 r7 "
      "rS rS rS4rS4ra ra s7 s7 sS sS s17s17s<7s<7sS7sS7t7 t7 tS tS ta ta t] t] uT uT u` u` u] u] "
      "u31u31u48u48v3 v3 vS vS w0 w0 w1 w1 w8 w8 w7 w7 wS wS x7 x7 x8 x8 y7 y7 z2 z2 zS zS za za "
      "ha t8 w: y:                   aS aS a9 a9 a21a21a20a20a29a29a23a23aS2aS2a61a61a60a60a69a69"
      "a63a63aS6aS6eS eS e9 e9 e3 e3 e21e21e20e20e29e29e23e23eS2eS2i9 i9 iS iS oS oS o9 o9 o21o21"
      "o20o20o29o29o23o23oS2oS2oK1oK1oK0oK0oK9oK9oK3oK3oKSoKSuS uS u9 u9 uK1uK1uK0uK0uK9uK9uK3uK3"
      "uKSuKSy0 y0 yS yS y9 y9 y3 y3 ";
  const std::string_view entries = code < 0x1E00 ? from_00c0 : from_1e00;
  const std::size_t place = code - (code < 0x1E00 ? 0xC0U : 0x1E00U);
  if (place >= entries.size() / entry_size) return {};
  return trim(entries.substr(entry_size * place, entry_size));
}

/// Appends a character that is not ASCII to a key, where a blank stands for any kind of space.
SCANPD_DETAIL_COLD inline void append_folded(std::string& key, std::uint32_t code) {
  constexpr std::uint32_t hybrid_sign = 0xD7;
  constexpr std::uint32_t first_accent = 0x300;
  const bool is_space = code == 0xA0 || code == 0x202F || (0x2000 <= code && code <= 0x200A);
  if (is_space || code == hybrid_sign) {
    if (!key.empty() && key.back() != ' ') key += ' ';
    if (code == hybrid_sign) key += "x ";
  } else if (const std::string_view parts = decomposition_of(code); !parts.empty()) {
    key += parts[0];
    for (const char accent : parts.substr(1))
      append_utf8(key, first_accent + static_cast<std::uint32_t>(accent - '0'));
  } else {
    const bool is_capital = 0xC0 <= code && code < 0xDF;
    append_utf8(key, is_capital ? code + 0x20 : code);
  }
}

/// A name apart from the case of Latin letters, from blanks versus underscores, from how its
/// accents are encoded, and from the multiplication sign versus the x of a hybrid.
SCANPD_DETAIL_SHARED inline std::string folded(std::string_view name) {
  std::string key;
  for (std::size_t size = 0; !name.empty(); name.remove_prefix(size)) {
    size = utf8_length(name);
    if (size > 1) {
      append_folded(key, code_point(name.substr(0, size)));
      continue;
    }
    size = 1;
    if (name[0] != '_' && !is_space(name[0])) {
      key += to_lower(name[0]);
    } else if (!key.empty() && key.back() != ' ') {
      key += ' ';
    }
  }
  if (key.ends_with(' ')) key.pop_back();
  return key;
}

constexpr bool is_ascii(char c) { return static_cast<unsigned char>(c) < 0x80; }
constexpr bool is_word_character(char c) { return is_letter(c) || is_digit(c) || !is_ascii(c); }

/// Only the letters and digits, folded: "Red List" and "red_list" both give "redlist".
SCANPD_DETAIL_SHARED inline std::string squeezed(std::string_view text) {
  std::string key;
  for (const char c : folded(text)) {
    if (is_word_character(c)) key += c;
  }
  return key;
}

}  // namespace scanpd::detail
