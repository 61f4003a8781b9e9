#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <scanpd/detail/plain_vector.hpp>
#include <scanpd/io/detail/documents/nesting.hpp>
#include <scanpd/io/detail/documents/xml_text.hpp>

namespace scanpd::detail {

/// Walks over the elements of an XML text, without recursion, and checks that it is well formed.
class xml_reader {
 public:
  struct value {
    std::string text;
    std::size_t offset;
  };

  /// Stands at the root element.
  explicit xml_reader(std::string_view text) : at_(text) {
    do at_.take_while(is_space);
    while (skip_xml_remark(at_) || skip_doctype(at_));
    if (at_.peek() != '<')
      throw fault(at_.at, {"expected an XML element, but found ", at_.found()});
    open_element();
  }

  /// Of the element that was last opened, and without its prefix.
  [[nodiscard]] SCANPD_DETAIL_SHARED std::string_view name() const {
    return name_.substr(name_.find(':') + 1);
  }
  [[nodiscard]] std::string_view prefix() const { return name_.substr(0, name_.find(':') + 1); }
  [[nodiscard]] std::size_t offset() const { return offset_; }

  [[nodiscard]] std::optional<value> attribute(std::string_view key) const {
    std::optional<value> found;
    for (const auto& [own_key, one] : attributes_) {
      if (own_key != key) continue;
      if (found) throw fault(one.offset, {"the attribute ", excerpt(key), " is given twice"});
      found = value{xml_token(one.text), one.offset};
    }
    return found;
  }

  /// Empty if there is no such attribute.
  [[nodiscard]] std::string attribute_text(std::string_view key) const {
    return attribute(key).value_or(value{}).text;
  }

  /// Opens the next child of the innermost open element. If there is none, closes that element.
  bool next_child() {
    text_.clear();
    if (std::exchange(is_empty_element_, false)) return close_element();
    read_text();
    if (at_.done()) throw fault(open_.back().offset, {tag(open_.back().name), " is never closed"});
    if (!at_.rest().starts_with("</")) return open_element();
    const std::size_t start = std::exchange(at_.at, at_.at + 2);
    if (at_.take_while(is_xml_name_part) != open_.back().name)
      throw fault(start, {"expected the end of ", tag(open_.back().name)});
    expect('>');
    return close_element();
  }

  /// Closes the element that was just opened, which may hold nothing but text.
  value take_text() {
    const std::size_t start = at_.at;
    if (next_child()) throw fault(offset_, {"expected text, but found ", tag(name_)});
    return {xml_token(text_), start};
  }

  /// Closes the element that was just opened. A `structural` one in it would be lost, so is
  /// refused.
  void skip_element(std::string_view structural = {}) {
    for (const std::size_t depth = open_.size(); open_.size() >= depth;) {
      if (name() == structural) throw fault(offset_, {tag(name_), " does not belong here"});
      next_child();
    }
  }

 private:
  struct open_tag {
    std::string_view name;
    std::size_t offset;
  };

  static std::string tag(std::string_view name) { return concat({"the element ", excerpt(name)}); }

  void expect(char mark) {
    at_.take_while(is_space);
    if (at_.take(mark)) return;
    throw fault(at_.at,
                {"expected '", std::string_view(&mark, 1), "' in XML, but found ", at_.found()});
  }

  std::string_view expect_name() {
    const std::string_view found = at_.take_while(is_xml_name_part);
    if (found.empty()) throw fault(at_.at, {"expected a name in XML, but found ", at_.found()});
    return found;
  }

  void read_text() {
    for (bool more = true; more;) {
      const std::size_t start = at_.at;
      append_xml_text(text_, at_.take_while([](char c) { return c != '<'; }), start);
      const std::size_t mark = at_.at;
      if (skip_enclosed(at_, "<![CDATA[", "]]>")) {
        text_ += at_.since(mark).substr(9, at_.at - mark - 12);
      } else {
        more = skip_xml_remark(at_);
      }
    }
  }

  void read_attribute() {
    const std::string_view key = expect_name();
    expect('=');
    at_.take_while(is_space);
    const char quote = at_.peek() == '\'' ? '\'' : '"';
    expect(quote);
    value one{{}, at_.at};
    append_xml_text(one.text, at_.take_while([&](char c) { return c != quote && c != '<'; }),
                    one.offset);
    expect(quote);
    attributes_.emplace_back(key, std::move(one));
    if (attributes_.size() > 1000) throw limit_exceeded("an element has more than 1000 attributes");
  }

  bool open_element() {
    offset_ = at_.at++;
    name_ = expect_name();
    attributes_.clear();
    for (at_.take_while(is_space); is_xml_name_part(at_.peek()); at_.take_while(is_space))
      read_attribute();
    is_empty_element_ = at_.take('/');
    expect('>');
    if (name() == "include" && attribute("href"))
      throw fault(offset_, "this includes another file, and no external reference is followed");
    open_.push_back({name_, offset_});
    check_nesting(open_.size());
    return true;
  }

  bool close_element() {
    open_.pop_back();
    if (!open_.empty()) return false;
    do at_.take_while(is_space);
    while (skip_xml_remark(at_));
    if (!at_.done()) throw fault(at_.at, "the XML has ended, but the text goes on");
    return false;
  }

  cursor at_;
  plain_vector<open_tag> open_;
  std::string_view name_;
  std::size_t offset_ = 0;
  std::vector<std::pair<std::string_view, value>> attributes_;
  bool is_empty_element_ = false;
  std::string text_;  ///< What stood before the last tag.
};

}  // namespace scanpd::detail
