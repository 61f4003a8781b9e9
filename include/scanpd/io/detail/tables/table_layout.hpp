#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <scanpd/io/detail/tables/table_columns.hpp>
#include <scanpd/io/detail/tables/table_header.hpp>

namespace scanpd::detail {

/// A table with a name in each row, and the columns that hold those names.
///
/// They are the columns with the most names of the list. Numbers can match by chance, so among
/// columns of numbers the headings decide first.
class table_layout : public table_columns {
 public:
  name_columns names;
  std::size_t name_count = 0;  ///< Of the different names of the list in those columns' sample.
  std::vector<std::size_t> rivals;  ///< Other columns with names of the list, in words.

  /// `wanted_names` is an option for the names' column, and is among `wanted` too.
  SCANPD_DETAIL_COLD table_layout(table_sample& sample, wanted_headings wanted,
                                  std::string_view wanted_names = {})
      : sample_(sample) {
    table_header found(sample, wanted);
    header.swap(found.cells);
    body = found.body;
    for (const table_row& cells : body) width = std::max(width, cells.size());
    find_roles(0);
    find_names(wanted_names.empty() ? nowhere
                                    : named(wanted_names, parse_error::cause_type::taxon_column));
    if (name_count > 0) width = 0;
    for (const table_row& cells : body) {
      if (is_named(cells)) width = std::max(width, cells.size());
    }
    // If the words of the headings could not be joined, they are no guide.
    if (sample.splits_at(' ') && header.size() > width && !body.empty() &&
        !header.back().is_quoted())
      header.clear();
    find_roles(names.first);
  }

  [[nodiscard]] bool is_named(const table_row& cells) const {
    return static_cast<bool>(names.find(cells, sample_.names));
  }

  /// Refuses a table in which nothing matches, with a name from each side.
  [[noreturn]] SCANPD_DETAIL_COLD void refuse_strangers() const {
    const name_list& list = sample_.names.list();
    const std::vector<std::string_view> known = sample_.names.all_names();
    std::string_view given;
    for (const table_row& cells : body) {
      if (given.empty() && is_name_heading(heading(names.first)))
        given = text_at(cells, names.first);
    }
    if (given.empty() && !known.empty()) {
      std::vector<std::string_view> texts;
      for (const table_row& cells :
           std::span(sample_.rows).first(std::min<std::size_t>(sample_.rows.size(), 3))) {
        for (const cell& one : cells) texts.push_back(one.text);
      }
      given = nearest_name(known[0], texts);
    }
    throw fault(nowhere,
                {"the table names no ", list.noun, " of ", list.owner,
                 given.empty() ? ""
                               : concat({"; it has ", excerpt(given), " where ", list.owner,
                                         " has ", excerpt(nearest_name(given, known))})});
  }

 private:
  /// A candidate is one of the three runs of columns from a first one, or else the `headed` ones.
  [[nodiscard]] name_columns columns_of(std::size_t candidate, name_columns headed) const {
    if (candidate == 3 * width) return headed;
    const std::size_t first = candidate / 3;
    return {first, candidate % 3 > 0 ? first + 1 : nowhere,
            candidate % 3 > 1 ? first + 2 : nowhere};
  }

  /// How far a column's heading speaks for it, if its names are numbers or there are none.
  [[nodiscard]] std::size_t standing_of(std::size_t column, bool has_names) const {
    const column_role own =
        sample_.names.list().holds_sites() ? column_role::site : column_role::taxon;
    if (role(column) == own)
      return has_names || (!body.empty() && is_amount(text_at(body[0], column))) ? 6 : 4;
    if (!has_names) return 0;
    if (sample_.kind.is_heading(heading(column))) return 1;
    if (is_name_heading(heading(column)) || role(column) == column_role::label) return 5;
    return sample_.is_list() && is_index(column) ? 2 : 3;
  }

  [[nodiscard]] bool is_index(std::size_t column) const {
    return column < header.size() && is_blank_heading(heading(column)) && counts_up(column);
  }

  SCANPD_DETAIL_COLD void find_names(std::size_t wanted) {
    constexpr std::size_t in_words = 7;  // Above the standing of any heading.
    const name_columns headed{column_where(header, is_genus_heading),
                              column_where(header, is_epithet_heading),
                              column_where(header, is_infraspecific_heading)};
    // Going row by row, a wide row costs no more than its own cells.
    std::vector<std::pair<index_t, std::size_t>> matches;  // Of entries and candidates.
    std::vector<bool> has_word(3 * width + 1);
    for (const table_row& cells : body) {
      const auto look_at = [&](std::size_t candidate) {
        const name_columns tried = columns_of(candidate, headed);
        if (is_amount(text_at(cells, tried.second)) || is_amount(text_at(cells, tried.third)))
          return;
        const name_match found = tried.find(cells, sample_.names);
        if (!found) return;
        matches.emplace_back(found.entry, candidate);
        if (!is_amount(cells[tried.first].text)) has_word[candidate] = true;
      };
      for (std::size_t candidate = 0; candidate < 3 * cells.size(); ++candidate) {
        if (candidate / 3 + candidate % 3 < width) look_at(candidate);
      }
      if (headed.first != nowhere && headed.is_split()) look_at(3 * width);
    }
    std::sort(matches.begin(), matches.end());
    std::vector<std::size_t> counts(has_word.size());
    for (std::size_t i = 0; i < matches.size(); ++i) {
      if (i == 0 || matches[i] != matches[i - 1]) ++counts[matches[i].second];
    }
    std::array<std::size_t, 4> highest{};
    for (std::size_t candidate = 0; candidate < counts.size(); ++candidate) {
      const name_columns tried = columns_of(candidate, headed);
      if (counts[candidate] == 0 && (tried.is_split() || tried.first == nowhere)) continue;
      if (wanted != nowhere && (tried.first != wanted || tried.is_split())) continue;
      const std::size_t standing = standing_of(tried.first, counts[candidate] > 0);
      // Of equals, row numbers lose if that leaves a column for the values.
      const std::size_t tie = standing > 4 ? 2 : width > 2 && is_index(tried.first) ? 0 : 1;
      const std::array<std::size_t, 4> merit{
          has_word[candidate] && standing != 1 ? in_words : standing, counts[candidate],
          4 - tried.size(), tie};
      if (merit <= highest) continue;
      highest = merit;
      names = tried;
    }
    if (wanted != nowhere) names = {wanted};
    name_count = highest[1];
    rivals = where([&](std::size_t i) { return i < width && has_word[3 * i] && !names.has(i); });
  }

  table_sample& sample_;
};

}  // namespace scanpd::detail
