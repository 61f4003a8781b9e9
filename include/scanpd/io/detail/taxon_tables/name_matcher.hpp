#pragma once

#include <algorithm>
#include <bitset>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <scanpd/io/detail/front/name_list.hpp>
#include <scanpd/io/detail/taxon_tables/similar_names.hpp>
#include <scanpd/io/detail/text/cell.hpp>
#include <scanpd/io/detail/text/name_table.hpp>

namespace scanpd::detail {

struct name_match {
  index_t entry = none;  ///< The place in the `name_list`.
  bool exact = false;
  bool ambiguous = false;

  explicit operator bool() const { return entry != none; }
};

/// Matches the names that people type to those of a list, which must outlive it.
class name_matcher {
 public:
  explicit name_matcher(const name_list& list)
      : list_(list), exact_(list.entries.size(), listed_name{&list}) {
    const std::size_t count = list.entries.size();
    for (const index_t i : indices(count)) {
      exact_.prefetch(list.entries[std::min<std::size_t>(i + 8, count - 1)].name);
      exact_.insert(name_of(i), i);
      known_ends_.set(ends_of(name_of(i)));
    }
  }

  name_matcher(const name_matcher&) = delete;
  name_matcher& operator=(const name_matcher&) = delete;

  [[nodiscard]] const name_list& list() const { return list_; }
  [[nodiscard]] std::string_view name_of(index_t entry) const { return list_.entries[entry].name; }
  void prefetch(std::string_view name) const { exact_.prefetch(name); }

  name_match find(std::string_view name) {
    const index_t entry = exact_.find(name);
    return entry != none ? name_match{entry, true} : find_folded(name);
  }

  name_match find(const cell& name) {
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
    if (!found.exact && loose_matches_++ == 0)
      example_ = concat({excerpt(name.text), " as ", excerpt(name_of(found.entry))});
    return found.entry;
  }

  [[noreturn]] void refuse_unknown(const cell& name) const {
    std::vector<std::string_view> known(list_.entries.size());
    for (const index_t i : indices(known.size())) known[i] = name_of(i);
    throw fault(name.offset,
                {"unknown ", list_.noun, " ", excerpt(name.text), suggestion(name.text, known)});
  }

  void report_loose_matches(const note_callback& on_note) const {
    if (loose_matches_ == 0) return;
    tell(on_note, {"matched ", counted(loose_matches_, "name"),
                   " apart from case and underscores, first ", example_});
  }

 private:
  struct listed_name {
    const name_list* list;
    std::string_view operator()(index_t entry) const { return list->entries[entry].name; }
  };

  struct folded_name {
    listed_name name;
    std::string operator()(index_t entry) const { return folded(name(entry)); }
  };

  /// The first and last ASCII letter or digit, which names that fold alike share.
  static std::size_t ends_of(std::string_view name) {
    const auto is_plain = [](char c) { return is_letter(c) || is_digit(c); };
    const auto first = first_where(name, is_plain);
    if (first == name.end()) return 0;
    const auto last = std::find_if(name.rbegin(), name.rend(), is_plain);
    return static_cast<std::size_t>(to_lower(*first) * 128 + to_lower(*last));
  }

  name_match find_folded(std::string_view name) {
    // Numbers and most headings fail here, so a table of exact names needs no second index.
    if (!known_ends_[ends_of(name)]) return {};
    if (!folded_) {
      const folded_name key_of{{&list_}};
      folded_.emplace(list_.entries.size(), key_of);
      has_twin_ = std::vector<bool>(list_.entries.size());
      for (const index_t i : indices(has_twin_.size())) {
        if (const index_t first = folded_->insert(key_of(i), i); first != i)
          has_twin_[first] = true;
      }
    }
    const index_t entry = folded_->find(folded(name));
    return {entry, false, entry != none && has_twin_[entry]};
  }

  const name_list& list_;
  name_table<listed_name> exact_;
  std::bitset<std::size_t{128} * 128> known_ends_;
  std::optional<name_table<folded_name>> folded_;
  std::vector<bool> has_twin_;
  std::size_t loose_matches_ = 0;
  std::string example_;
};

}  // namespace scanpd::detail
