#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

#include <scanpd/io/detail/text/encoding.hpp>

// The keys under which two spellings of a name or a heading are the same.
namespace scanpd::detail {

/// Unicode's canonical decomposition of an accented Latin letter, or nothing. It is the plain
/// letter and then each accent, for which '0' stands for U+0300, '1' for U+0301, and so on.
inline std::string_view decomposition_of(std::uint32_t code) {
  constexpr std::size_t entry_size = 3;
  constexpr std::string_view from_00c0 =
      "A0 A1 A2 A3 A8 A:    CW E0 E1 E2 E8 I0 I1 I2 I8    N3 O0 O1 O2 O3 O8       U0 U1 U2 U8 Y1 "
      "      a0 a1 a2 a3 a8 a:    cW e0 e1 e2 e8 i0 i1 i2 i8    n3 o0 o1 o2 o3 o8       u0 u1 u2 "
      "u8 y1    y8 A4 a4 A6 a6 AX aX C1 c1 C2 c2 C7 c7 C< c< D< d<       E4 e4 E6 e6 E7 e7 EX eX "
      "E< e< G2 g2 G6 g6 G7 g7 GW gW H2 h2       I3 i3 I4 i4 I6 i6 IX iX I7          J2 j2 KW kW "
      "   L1 l1 LW lW L< l<             N1 n1 NW nW N< n<          O4 o4 O6 o6 O; o;       R1 r1 "
      "RW rW R< r< S1 s1 S2 s2 SW sW S< s< TW tW T< t<       U3 u3 U4 u4 U6 u6 U: u: U; u; UX uX "
      "W2 w2 Y2 y2 Y8 Z1 z1 Z7 z7 Z< z<                                                          "
      "                                          OK oK                                        UK "
      "uK                                                                                     A< "
      "a< I< i< O< o< U< u< U84u84U81u81U8<u8<U80u80   A84a84A74a74            G< g< K< k< OX oX "
      "OX4oX4      j<          G1 g1       N0 n0 A:1a:1            A? a? AA aA E? e? EA eA I? i? "
      "IA iA O? o? OA oA R? r? RA rA U? u? UA uA SV sV TV tV       H< h< ";
  constexpr std::string_view from_1e00 =
      "AU aU B7 b7 BS bS Ba ba CW1cW1D7 d7 DS dS Da da DW dW D] d] E40e40E41e41E] e] E` e` EW6eW6"
      "F7 f7 G4 g4 H7 h7 HS hS H8 h8 HW hW H^ h^ I` i` I81i81K1 k1 KS kS Ka ka LS lS LS4lS4La la "
      "L] l] M1 m1 M7 m7 MS mS N7 n7 NS nS Na na N] n] O31o31O38o38O40o40O41o41P1 p1 P7 p7 R7 r7 "
      "RS rS RS4rS4Ra ra S7 s7 SS sS S17s17S<7s<7SS7sS7T7 t7 TS tS Ta ta T] t] UT uT U` u` U] u] "
      "U31u31U48u48V3 v3 VS vS W0 w0 W1 w1 W8 w8 W7 w7 WS wS X7 x7 X8 x8 Y7 y7 Z2 z2 ZS zS Za za "
      "ha t8 w: y:                   AS aS A9 a9 A21a21A20a20A29a29A23a23AS2aS2A61a61A60a60A69a69"
      "A63a63AS6aS6ES eS E9 e9 E3 e3 E21e21E20e20E29e29E23e23ES2eS2I9 i9 IS iS OS oS O9 o9 O21o21"
      "O20o20O29o29O23o23OS2oS2OK1oK1OK0oK0OK9oK9OK3oK3OKSoKSUS uS U9 u9 UK1uK1UK0uK0UK9uK9UK3uK3"
      "UKSuKSY0 y0 YS yS Y9 y9 Y3 y3 ";
  const std::string_view entries = code < 0x1E00 ? from_00c0 : from_1e00;
  const std::size_t place = code - (code < 0x1E00 ? 0xC0U : 0x1E00U);
  if (place >= entries.size() / entry_size) return {};
  return trim(entries.substr(entry_size * place, entry_size));
}

/// A text in which each accented Latin letter is a plain one and its accents, as macOS writes it.
SCANPD_DETAIL_COLD inline std::string decomposed(std::string_view text) {
  constexpr std::uint32_t first_accent = 0x300;
  std::string result;
  while (!text.empty()) {
    const std::string_view character = text.substr(0, std::max<std::size_t>(utf8_length(text), 1));
    text.remove_prefix(character.size());
    const std::string_view parts =
        character.size() > 1 ? decomposition_of(code_point(character)) : "";
    result += parts.empty() ? character : parts.substr(0, 1);
    for (std::size_t i = 1; i < parts.size(); ++i)
      append_utf8(result, first_accent + static_cast<std::uint32_t>(parts[i] - '0'));
  }
  return result;
}

/// Appends a character that is not ASCII to a key, where a blank stands for any kind of space.
SCANPD_DETAIL_COLD inline void append_folded(std::string& key, std::string_view character) {
  constexpr std::uint32_t hybrid_sign = 0xD7;
  const std::uint32_t code = code_point(character);
  const bool is_space = code == 0xA0 || code == 0x202F || (0x2000 <= code && code <= 0x200A);
  if (is_space || code == hybrid_sign) {
    if (!key.empty() && key.back() != ' ') key += ' ';
    if (code == hybrid_sign) key += "x ";
  } else if (0xC0 <= code && code < 0xDF && decomposition_of(code).empty()) {
    append_utf8(key, code + 0x20);  // Latin-1 has its small letters there.
  } else {
    key += to_lower(decomposed(character));
  }
}

/// A name apart from the case of Latin letters, from blanks versus underscores, from how its
/// accents are encoded, and from the multiplication sign versus the x of a hybrid.
SCANPD_DETAIL_SHARED inline std::string folded(std::string_view name) {
  std::string key;
  for (std::size_t size = 0; !name.empty(); name.remove_prefix(size)) {
    size = utf8_length(name);
    if (size > 1) {
      append_folded(key, name.substr(0, size));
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
