#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

#include <scanpd/io/detail/text/text.hpp>

namespace scanpd::detail {

/// Text that was copied from a web page has this in place of some blanks.
inline constexpr std::string_view no_break_space = "\xC2\xA0";

/// A position in a text, with the lexical rules that Newick and Nexus share.
class cursor {
 public:
  std::size_t at = 0;

  explicit cursor(std::string_view text, std::size_t offset = 0) : at(offset), text_(text) {}

  [[nodiscard]] bool done() const { return at >= text_.size(); }

  /// Decoded text has no zero byte, so that stands for the end.
  [[nodiscard]] char peek() const { return done() ? '\0' : text_[at]; }
  [[nodiscard]] std::string_view since(std::size_t start) const {
    return text_.substr(start, at - start);
  }
  [[nodiscard]] std::string_view rest() const { return text_.substr(at); }

  /// For a message.
  [[nodiscard]] SCANPD_DETAIL_COLD std::string found() const {
    if (done()) return "the end of the text";
    std::size_t end = at + 1;
    while (end < text_.size() && is_continuation(text_[end])) ++end;
    return quoted_excerpt(text_.substr(at, end - at));
  }

  bool take(char c) {
    if (peek() != c) return false;
    ++at;
    return true;
  }

  template <class Predicate>
  std::string_view take_while(Predicate wanted) {
    const std::size_t start = at;
    std::size_t end = at;  // A local stays in a register, though characters may alias anything.
    while (end < text_.size() && wanted(text_[end])) ++end;
    at = end;
    return since(start);
  }

  SCANPD_DETAIL_SHARED std::string_view take_line() {
    const std::size_t start = at;
    at = std::min(text_.find('\n', at), text_.size());
    return since(start);
  }

  /// Skips spaces and comments, and tells whether a line ended among the spaces.
  bool skip_filler() {
    if (!is_space(peek()) && peek() != '[' && peek() != no_break_space[0]) return false;
    bool new_line = false;
    for (;;) {
      new_line = take_while(is_space).find('\n') != nowhere || new_line;
      if (peek() == '[') {
        skip_comment();
      } else if (peek() == no_break_space[0] && rest().starts_with(no_break_space)) {
        at += no_break_space.size();
      } else {
        return new_line;
      }
    }
  }

  /// The text between the quote here and its partner, in which a doubled quote stands for one.
  /// Without a partner, nothing is taken.
  std::optional<std::string> take_quoted() {
    const char quote = peek();
    std::string content;
    for (std::size_t from = at + 1;;) {
      const std::size_t end = text_.find(quote, from);
      if (end == nowhere) return std::nullopt;
      content += text_.substr(from, end - from);
      if (end + 1 == text_.size() || text_[end + 1] != quote) {
        at = end + 1;
        return content;
      }
      content += quote;
      from = end + 2;
    }
  }

  std::string expect_quoted() {
    std::optional<std::string> content = take_quoted();
    if (!content) throw fault(at, "this quote is never closed");
    return *std::move(content);
  }

 private:
  /// Comments nest, unless the text shows that its writer did not think so.
  void skip_comment() {
    std::size_t end = at;
    for (std::size_t depth = 1; nesting_ && depth > 0;) {
      end = text_.find_first_of("[]", end + 1);
      nesting_ = end != nowhere;
      if (nesting_) depth = text_[end] == '[' ? depth + 1 : depth - 1;
    }
    if (!nesting_) end = text_.find(']', at);
    if (end == nowhere) throw fault(at, "this comment is never closed");
    at = end + 1;
  }

  std::string_view text_;
  bool nesting_ = true;
};

}  // namespace scanpd::detail
