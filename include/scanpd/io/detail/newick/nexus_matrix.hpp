#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <scanpd/detail/number_text.hpp>
#include <scanpd/io/detail/newick/nexus_words.hpp>
#include <scanpd/io/detail/text/name_map.hpp>

namespace scanpd::detail {

/// Finds the names of the rows in the MATRIX of a DATA or CHARACTERS block.
class nexus_matrix {
 public:
  /// `settings` are those of the block's DIMENSIONS and FORMAT.
  nexus_matrix(const cursor& rows, const nexus_settings& settings)
      : rows_(rows), settings_(settings) {}

  /// Empty if the rows have no names, or do not fit the dimensions.
  [[nodiscard]] SCANPD_DETAIL_COLD std::vector<std::string> names() const {
    if (is_set("transpose") || is_set("nolabels") || value("labels") == "no") return {};
    const std::optional<double> taxa = parse_number(value("ntax"));
    const std::optional<double> states = parse_number(value("nchar"));
    const auto fits = [&](const std::vector<std::string>& found) {
      return !found.empty() && (!taxa || *taxa == static_cast<double>(found.size()));
    };
    if (states && !is_set("interleave")) {
      if (auto found = names_by_count(*states); fits(found)) return found;
    }
    if (auto found = names_by_line(); fits(found)) return found;
    return {};
  }

 private:
  [[nodiscard]] std::string_view value(const char* key) const {
    const std::string* found = settings_.find(key);
    return found == nullptr ? std::string_view() : *found;
  }

  [[nodiscard]] bool is_set(const char* key) const {
    return !value(key).empty() && value(key) != "no";
  }

  static bool ends_states(char c) { return is_space(c) || c == '[' || c == ';'; }

  static bool has_more(cursor& text) {
    text.skip_filler();
    return !text.done() && text.peek() != ';';
  }

  /// A row may be wrapped, so only the number of its states tells where the next begins.
  [[nodiscard]] SCANPD_DETAIL_COLD std::vector<std::string> names_by_count(double states) const {
    const bool are_words = is_set("tokens") || value("datatype") == "continuous";
    std::vector<std::string> found;
    for (cursor text = rows_; has_more(text);) {
      found.push_back(take_nexus_word(text));
      check_item_count(found.size(), "taxa");
      for (std::size_t seen = 0; static_cast<double>(seen) < states; ++seen) {
        if (!has_more(text)) return {};
        skip_state(text, are_words);
      }
      if (found.back().empty() || !(text.done() || ends_states(text.peek()))) return {};
    }
    return found;
  }

  /// `{AG}` and `(0 1)` are one state each.
  static void skip_state(cursor& text, bool is_word) {
    if (text.take('{') || text.take('(')) {
      text.take_while([](char c) { return c != '}' && c != ')' && c != ';'; });
      if (!text.take('}')) text.take(')');
    } else if (is_word) {
      text.take_while([](char c) { return !ends_states(c); });
    } else {
      ++text.at;
    }
  }

  /// Each line of an interleaved matrix begins with a name.
  [[nodiscard]] SCANPD_DETAIL_COLD std::vector<std::string> names_by_line() const {
    name_set found;
    for (cursor text = rows_; has_more(text);) {
      const std::string name = take_nexus_word(text);
      if (name.empty()) return {};
      found.insert(name);
      check_item_count(found.size(), "taxa");
      while (!text.skip_filler() && !text.done() && text.peek() != ';')
        text.take_while([](char c) { return !ends_states(c); });
    }
    return found.names();
  }

  cursor rows_;
  const nexus_settings& settings_;
};

}  // namespace scanpd::detail
