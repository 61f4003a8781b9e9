#pragma once

#include <algorithm>
#include <charconv>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <scanpd/io/detail/documents/nesting.hpp>
#include <scanpd/io/detail/text/cursor.hpp>
#include <scanpd/io/detail/text/encoding.hpp>

namespace scanpd::detail {

/// A string without its escapes, which still knows where each part was written.
struct json_string {
  std::string text;
  /// At its start and after each escape: the position in `text`, and the offset in the document.
  std::vector<std::pair<std::size_t, std::size_t>> anchors;

  [[nodiscard]] std::size_t offset_of(std::size_t position) const {
    if (position == nowhere) return nowhere;
    const auto anchor =
        std::prev(std::upper_bound(anchors.begin(), anchors.end(), std::pair(position, nowhere)));
    return anchor->second + (position - anchor->first);
  }
};

/// Takes JSON apart, without recursion. Between calls, it stands at the start of a token.
class json_reader {
 public:
  explicit json_reader(std::string_view text, std::size_t offset = 0) : at_(text, offset) {
    at_.take_while(is_space);
  }

  [[nodiscard]] char peek() const { return at_.peek(); }
  [[nodiscard]] std::size_t offset() const { return at_.at; }

  bool take(char mark) {
    if (!at_.take(mark)) return false;
    at_.take_while(is_space);
    return true;
  }

  void expect(char mark) {
    if (!take(mark)) refuse(std::string{'\'', mark, '\''});
  }

  void expect_end() const {
    if (!at_.done()) throw fault(at_.at, "the JSON has ended, but the text goes on");
  }

  json_string take_string() {
    const std::size_t start = at_.at;
    if (!at_.take('"')) refuse("a string");
    for (json_string result;; append_escaped(result.text)) {
      result.anchors.emplace_back(result.text.size(), at_.at);
      result.text += at_.take_while([](char c) { return c != '"' && c != '\\'; });
      if (take('"')) return result;
      if (!at_.take('\\')) throw fault(start, "this string is never closed");
    }
  }

  /// With its colon.
  std::string take_key() {
    std::string key = take_string().text;
    expect(':');
    return key;
  }

  /// Checks a value of any depth, and returns it as it is written.
  std::string_view take_value() {
    const std::size_t start = at_.at;
    std::string closers;
    do {
      if (closers.ends_with('}')) take_key();
      if (const char opener = peek(); take('{') || take('[')) {
        closers += opener == '{' ? '}' : ']';
        check_nesting(closers.size());
        if (peek() != closers.back()) continue;
      } else {
        skip_scalar();
      }
      for (; !closers.empty() && !take(','); closers.pop_back()) expect(closers.back());
    } while (!closers.empty());
    return trim(at_.since(start));
  }

 private:
  [[noreturn]] void refuse(std::string_view expected) const {
    throw fault(at_.at, {"expected ", expected, " in JSON, but found ", at_.found()});
  }

  /// Programs print likelihoods that are not finite as C or Python does, though JSON has none.
  void skip_scalar() {
    if (peek() == '"') return static_cast<void>(take_string());
    const std::size_t start = at_.at;
    at_.take('-');
    const std::string word = to_lower(at_.take_while(
        [](char c) { return is_letter(c) || is_digit(c) || c == '.' || c == '+' || c == '-'; }));
    const bool is_number =
        !word.empty() && is_digit(word[0]) && word.find_first_not_of("0123456789.e+-") == nowhere;
    if (!is_number && word != "true" && word != "false" && word != "null" && word != "nan" &&
        word != "inf" && word != "infinity") {
      at_.at = start;
      refuse("a value");
    }
    at_.take_while(is_space);
  }

  std::uint32_t take_code_unit() {
    const std::string_view digits = at_.rest().substr(0, 4);
    std::uint32_t unit = 0;
    const char* const end =
        std::from_chars(digits.data(), digits.data() + digits.size(), unit, 16).ptr;
    if (end - digits.data() != 4) refuse("four hexadecimal digits");
    at_.at += 4;
    return unit;
  }

  SCANPD_DETAIL_COLD void append_escaped(std::string& text) {
    const std::size_t start = at_.at - 1;
    if (!at_.take('u')) {
      const std::size_t kind = std::string_view("\"\\/bfnrt").find(peek());
      if (kind == nowhere) refuse("an escape");
      ++at_.at;
      text += std::string_view("\"\\/\b\f\n\r\t")[kind];
      return;
    }
    std::uint32_t code = take_code_unit();
    if (code >> 10U == 0x36 && at_.take('\\') && at_.take('u')) {
      const std::uint32_t low = take_code_unit();
      if (low >> 10U == 0x37) code = 0x10000 + ((code & 0x3FFU) << 10U) + (low & 0x3FFU);
    }
    if (code == 0 || !is_scalar_value(code)) throw fault(start, "this escape is no character");
    append_utf8(text, code);
  }

  cursor at_;
};

}  // namespace scanpd::detail
