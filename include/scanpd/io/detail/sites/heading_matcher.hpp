#pragma once

#include <string>
#include <string_view>

#include <scanpd/io/detail/taxon_tables/name_matcher.hpp>
#include <scanpd/io/detail/text/name_map.hpp>

namespace scanpd::detail {

/// Matches names as headings, where R's `make.names` has put a point for each blank or sign, and
/// an X before each name that begins with no letter.
class heading_matcher {
 public:
  explicit heading_matcher(name_matcher& names) : names_(names) {}

  name_match find(const cell& heading) {
    const std::string_view text = heading.text;
    const name_match found = names_.find(heading);
    const bool has_prefix = text.size() > 1 && text[0] == 'X' && !is_letter(text[1]);
    if (found || text.empty() || is_digit(text[0]) || (!has_prefix && !contains(text, ".")))
      return found;
    if (by_key_.empty()) index_names();
    const name_match* match = by_key_.find(key_of(text));
    if (match == nullptr && has_prefix) match = by_key_.find(key_of(text.substr(1)));
    return match == nullptr ? name_match{} : *match;
  }

 private:
  static std::string key_of(std::string_view name) {
    std::string key(name);
    for (char& c : key) c = is_word_character(c) ? c : ' ';
    return folded(key);
  }

  void index_names() {
    for (const index_t i : indices(names_.list().entries.size())) {
      name_match& known = by_key_.insert(key_of(names_.name_of(i)), {i});
      known.ambiguous = known.entry != i;
    }
  }

  name_matcher& names_;
  name_map<name_match> by_key_;
};

}  // namespace scanpd::detail
