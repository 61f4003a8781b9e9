#pragma once

#include <cstddef>
#include <initializer_list>
#include <map>
#include <string>
#include <string_view>
#include <variant>

#include <scanpd/io/decimal.hpp>

// JSON, written as text at once: a tree of values costs more than the answer that it would hold.
namespace cli::json {

using scalar =
    std::variant<std::nullptr_t, bool, std::size_t, double, scanpd::decimal, std::string_view>;

struct field {
  std::string_view key;
  scalar value;
};

/// With all its digits. CSV writes numbers in this way too.
void append_exact(std::string& text, double number);

/// Throws for a string that is not UTF-8.
void append(std::string& text, const scalar& value);

/// An object, with its keys in the order given.
void append_record(std::string& text, std::initializer_list<field> fields);

inline std::string record(std::initializer_list<field> fields) {
  std::string text;
  append_record(text, fields);
  return text;
}

/// Calls `append_item(text, item)` for each of `items`.
template <class Items, class Append>
std::string array(const Items& items, Append append_item) {
  std::string text = "[";
  for (const auto& item : items) {
    if (text.size() > 1) text += ',';
    append_item(text, item);
  }
  text += ']';
  return text;
}

/// An object of a few keys, which it sorts. They must outlive it, and need no escaping.
class object {
 public:
  object(std::initializer_list<field> fields) { add(fields); }

  void add(std::initializer_list<field> fields);
  void add_written(std::string_view key, std::string written);

  /// With `before` and `after` around it, so that a long text need not be copied again.
  [[nodiscard]] std::string written(std::string_view before = "",
                                    std::string_view after = "") const;

 private:
  std::map<std::string_view, std::string> values_;
};

}  // namespace cli::json
