#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

#include <scanpd/io/detail/admixture/words.hpp>

namespace scanpd::detail {

/// The tokens of Graphviz's language. Between calls, it stands at the start of one.
class dot_scanner {
 public:
  explicit dot_scanner(std::string_view text) : at_(text) { skip_filler(); }

  [[nodiscard]] bool done() const { return at_.done(); }

  SCANPD_DETAIL_SHARED bool take(std::string_view mark) {
    if (!at_.rest().starts_with(mark)) return false;
    at_.at += mark.size();
    skip_filler();
    return true;
  }

  /// A name or a number, or the text between quotes with its escapes still in it.
  SCANPD_DETAIL_COLD std::optional<placed_word> take_id() {
    const std::size_t start = at_.at;
    std::string_view text;
    if (at_.take('"')) {
      while (!at_.done() && at_.peek() != '"') at_.at += at_.rest().starts_with("\\\"") ? 2U : 1U;
      text = at_.since(start + 1);
      if (!at_.take('"')) {
        at_.at = start;
        return std::nullopt;
      }
    } else {
      if (!at_.rest().starts_with("->") && !at_.rest().starts_with("--")) at_.take('-');
      at_.take_while([](char c) {
        return is_letter(c) || is_digit(c) || c == '_' || c == '.' ||
               static_cast<unsigned char>(c) >= 0x80;
      });
      text = at_.since(start);
      if (text.empty()) return std::nullopt;
    }
    skip_filler();
    return placed_word{text, start};
  }

  placed_word expect_id(std::string_view what) {
    if (const std::optional<placed_word> id = take_id()) return *id;
    if (at_.peek() == '"') throw fault(at_.at, "this quote is never closed");
    refuse(what);
  }

  [[noreturn]] void refuse(std::string_view expected) const {
    throw fault(at_.at, {"expected ", expected, " in DOT, but found ", at_.found()});
  }

  static std::string unescaped(std::string_view id) {
    std::string text;
    for (; !id.empty(); id.remove_prefix(1)) {
      if (!id.starts_with("\\\"")) text += id.front();
    }
    return text;
  }

 private:
  /// A comment that is never closed stays, and is refused as a token.
  void skip_filler() {
    for (skip_to_words(at_); at_.peek() == '/'; skip_to_words(at_)) {
      const std::string_view rest = at_.rest();
      if (rest.starts_with("//")) {
        at_.take_line();
        continue;
      }
      const std::size_t end = rest.starts_with("/*") ? rest.find("*/", 2) : nowhere;
      if (end == nowhere) return;
      at_.at += end + 2;
    }
  }

  cursor at_;
};

}  // namespace scanpd::detail
