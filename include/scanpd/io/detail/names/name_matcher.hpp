#pragma once

#include <algorithm>
#include <bitset>
#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include <scanpd/io/detail/front/name_list.hpp>
#include <scanpd/io/detail/names/similar_names.hpp>
#include <scanpd/io/detail/names/tip_labels.hpp>
#include <scanpd/io/detail/text/cell.hpp>
#include <scanpd/io/detail/text/name_map.hpp>

namespace scanpd::detail {

struct name_match {
  index_t entry = none;  ///< The place in the `name_list`.
  bool exact = false;
  bool ambiguous = false;
  bool lacks_suffix = false;

  explicit operator bool() const { return entry != none; }
};

/// Matches the names that people type to those of a list, which must outlive it.
///
/// A name matches exactly, or else `folded`, or else without the suffix of a tip's label, or else
/// as R's `make.names` leaves it.
class name_matcher {
 public:
  explicit name_matcher(const name_list& list)
      : list_(list), exact_(list.entries.size(), listed_name{&list}) {
    const std::size_t count = list.entries.size();
    for (const index_t i : indices(count)) {
      exact_.prefetch(list.entries[std::min<std::size_t>(i + 8, count - 1)].name);
      exact_.insert(name_of(i), i);
      known_ends_.set(ends_of(name_of(i)));
      if (const std::string_view stem = stem_of(i); !stem.empty()) known_ends_.set(ends_of(stem));
    }
  }

  name_matcher(const name_matcher&) = delete;
  name_matcher& operator=(const name_matcher&) = delete;

  [[nodiscard]] const name_list& list() const { return list_; }
  [[nodiscard]] std::string_view name_of(index_t entry) const { return list_.entries[entry].name; }
  void prefetch(std::string_view name) const { exact_.prefetch(name); }

  name_match find(std::string_view name) {
    const index_t entry = exact_.find(name);
    return entry != none ? name_match{entry, true} : find_loosely(name);
  }

  SCANPD_DETAIL_SHARED name_match find(const cell& name) {
    const name_match literal = find(name.literal());
    if (literal.exact) return literal;
    const std::string_view bare =
        name.has_single_quotes() ? name.text : without_formula_guard(name.text);
    if (bare.size() == name.literal().size()) return literal;
    const name_match found = find(bare);
    return found.exact || !literal ? found : literal;
  }

  /// Accepts what `find` gave for a name that is to be used.
  index_t resolve(const cell& name, name_match found) {
    if (found.ambiguous) {
      throw fault(name.offset, {excerpt(name.text), " fits several ", list_.plural,
                                " that differ only in case or underscores"});
    }
    tally& kind = found.lacks_suffix ? shortened_ : respelt_;
    if (!found.exact && kind.count++ == 0)
      kind.first = concat({excerpt(name.text), " as ", excerpt(name_of(found.entry))});
    return found.entry;
  }

  [[nodiscard]] SCANPD_DETAIL_COLD std::vector<std::string_view> all_names() const {
    std::vector<std::string_view> known(list_.entries.size());
    for (const index_t i : indices(known.size())) known[i] = name_of(i);
    return known;
  }

  SCANPD_DETAIL_COLD void report_loose_matches(const note_callback& on_note) const {
    if (respelt_.count > 0) {
      tell(on_note, {"matched ", counted(respelt_.count, "name"),
                     " apart from case and underscores, first ", respelt_.first});
    }
    if (shortened_.count > 0) {
      tell(on_note, {"matched ", counted(shortened_.count, "name"), " apart from a suffix in ",
                     list_.owner, ", first ", shortened_.first});
    }
  }

 private:
  struct listed_name {
    const name_list* list;
    std::string_view operator()(index_t entry) const { return list->entries[entry].name; }
  };

  struct tally {
    std::size_t count = 0;
    std::string first;
  };

  [[nodiscard]] std::string_view stem_of(index_t entry) const {
    return list_.holds_sites() ? std::string_view() : species_in_label(name_of(entry));
  }

  /// The first and last ASCII letter or digit of the folded name.
  SCANPD_DETAIL_SHARED static std::size_t ends_of(std::string_view name) {
    std::string key;
    if (!all_of(name, [](char c) { return is_ascii(c); })) name = key = folded(name);
    const auto is_plain = [](char c) { return is_letter(c) || is_digit(c); };
    while (!name.empty() && !is_plain(name.front())) name.remove_prefix(1);
    while (!name.empty() && !is_plain(name.back())) name.remove_suffix(1);
    if (name.empty()) return 0;
    return static_cast<std::size_t>(to_lower(name.front()) * 128 + to_lower(name.back()));
  }

  static std::string without_signs(std::string_view name) {
    std::string key = folded(name);
    for (char& c : key) c = is_word_character(c) ? c : ' ';
    return folded(key);
  }

  SCANPD_DETAIL_SHARED name_match find_loosely(std::string_view name) {
    // R puts a point for each blank or sign, and an X before a name that begins with no letter.
    const bool has_prefix = name.size() > 1 && name[0] == 'X' && !is_letter(name[1]);
    const bool may_be_from_r = has_prefix || (contains(name, ".") && is_letter(name[0]));
    // pandas writes 11 as 11.0 once a column has a gap.
    if (name.ends_with(".0") && is_whole_number(name.substr(0, name.size() - 2)))
      name.remove_suffix(2);
    name_match found = look_up(by_folded_, folded, name);
    if (!found && may_be_from_r) found = look_up(by_letters_, without_signs, name);
    if (!found && has_prefix) found = look_up(by_letters_, without_signs, name.substr(1));
    return found;
  }

  using key_function = std::string (*)(std::string_view);

  name_match look_up(name_map<name_match>& index, key_function key_of, std::string_view name) {
    // Numbers and most headings fail here, so a table of exact names needs no further index.
    if (!known_ends_[ends_of(name)]) return {};
    if (index.empty()) fill(index, key_of);
    const name_match* found = index.find(key_of(name));
    return found == nullptr ? name_match{} : *found;
  }

  SCANPD_DETAIL_COLD void fill(name_map<name_match>& index, key_function key_of) const {
    for (const index_t i : indices(list_.entries.size())) {
      name_match& known = index.insert(key_of(name_of(i)), {i});
      known.ambiguous = known.entry != i;
    }
    for (const index_t i : indices(list_.entries.size())) {
      if (stem_of(i).empty()) continue;
      name_match& known = index.insert(key_of(stem_of(i)), {.entry = i, .lacks_suffix = true});
      // The name of a species with several tips stands for none of them.
      if (known.lacks_suffix && known.entry != i) known.entry = none;
    }
  }

  const name_list& list_;
  name_table<listed_name> exact_;
  std::bitset<std::size_t{128} * 128> known_ends_;
  name_map<name_match> by_folded_, by_letters_;  ///< Each is filled when it is first needed.
  tally respelt_, shortened_;
};

}  // namespace scanpd::detail
