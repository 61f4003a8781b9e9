#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <span>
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
  std::size_t name_count = 0;  ///< How many different names of the list the sample has there.
  column_list rivals;          ///< Other columns with names of the list that are no numbers.

  /// `wanted_names` is an option for the names' column, and is among `wanted` too.
  SCANPD_DETAIL_COLD table_layout(table_sample& sample, wanted_headings wanted,
                                  std::string_view wanted_names = {})
      : sample_(sample) {
    table_header found(sample, wanted);
    header.swap(found.cells);
    body = found.body;
    if (sample.hints.has_row_names) first_number = 0;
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
    const std::string problem = concat({"the table names no ", list.noun, " of ", list.owner});
    const auto first = first_where(
        body, [&](const table_row& cells) { return cell_at(cells, names.first) != nullptr; });
    if (first == body.end() || known.empty()) throw fault(nowhere, problem);
    std::string_view given = text_at(*first, names.first);
    if (!is_name_heading(heading(names.first))) {
      // Any cell of the first rows may be meant as a name, even a heading.
      std::vector<std::string_view> texts;
      for (const table_row* cells : {&header, &body.front(), &body.back()}) {
        for (const cell& one : *cells) texts.push_back(one.text);
      }
      given = nearest_name(known[0], texts);
    }
    throw fault(nowhere, {problem, "; it has ", excerpt(given), " where ", list.owner, " has ",
                          excerpt(nearest_name(given, known))});
  }

 private:
  /// The reasons for a column to hold the names, from the weakest to the strongest.
  enum reason : std::size_t {
    no_reason,
    despite_its_heading,
    row_numbers_match,
    numbers_match,
    heading_alone,
    numbers_match_below_a_label,
    numbers_below_the_heading,
    words_match
  };

  /// A column, or two or three that make one name, and what was found there.
  struct candidate {
    name_columns columns;
    std::size_t count = 0;
    bool has_words = false;
  };

  [[nodiscard]] reason reason_for(const candidate& tried) const {
    const std::size_t column = tried.columns.first;
    const bool is_own = role(column) == (sample_.names.list().holds_sites() ? column_role::site
                                                                            : column_role::taxon);
    const bool has_names = tried.count > 0;
    if (!is_own && sample_.kind.is_heading(heading(column)))
      return has_names ? despite_its_heading : no_reason;
    if (tried.has_words) return words_match;
    if (is_own && (has_names || (!body.empty() && is_amount(text_at(body[0], column)))))
      return numbers_below_the_heading;
    if (!has_names) return is_own ? heading_alone : no_reason;
    if (is_name_heading(heading(column)) || role(column) == column_role::label)
      return numbers_match_below_a_label;
    return sample_.is_list() && is_index(column) ? row_numbers_match : numbers_match;
  }

  [[nodiscard]] bool is_index(std::size_t column) const {
    return column < header.size() && is_blank_heading(heading(column)) && counts_up(column);
  }

  /// Each column, then the runs of two and of three, and last the columns that the headings call
  /// genus and species.
  [[nodiscard]] SCANPD_DETAIL_COLD plain_vector<candidate> survey() const {
    constexpr std::size_t most_runs = 256;  // Only a matrix or a list is wider.
    plain_vector<candidate> all;
    for (std::size_t i = 0; i < width; ++i) all.push_back({{i}});
    for (std::size_t i = 1; i < std::min(width, most_runs); ++i) {
      all.push_back({{i - 1, i}});
      if (i > 1) all.push_back({{i - 2, i - 1, i}});
    }
    const name_columns headed{column_where(header, is_genus_heading),
                              column_where(header, is_epithet_heading),
                              column_where(header, is_infraspecific_heading)};
    if (headed.first != nowhere && headed.is_split()) all.push_back({headed});
    // Going row by row, a wide row costs no more than its own cells.
    std::vector<std::pair<index_t, std::size_t>> matches;  // Of entries and candidates.
    for (const table_row& cells : body) {
      const auto look_at = [&](std::size_t i) {
        const name_columns tried = all[i].columns;
        if (is_amount(text_at(cells, tried.second)) || is_amount(text_at(cells, tried.third)))
          return;
        const name_match found = tried.find(cells, sample_.names);
        if (found) matches.emplace_back(found.entry, i);
        if (found && !is_amount(cells[tried.first].text)) all[i].has_words = true;
      };
      for (std::size_t i = 0; i < cells.size(); ++i) look_at(i);
      for (std::size_t i = width; i < all.size(); ++i) look_at(i);
    }
    std::sort(matches.begin(), matches.end());
    for (std::size_t i = 0; i < matches.size(); ++i) {
      if (i == 0 || matches[i] != matches[i - 1]) ++all[matches[i].second].count;
    }
    return all;
  }

  SCANPD_DETAIL_COLD void find_names(std::size_t wanted) {
    if (wanted != nowhere) names = {wanted};
    std::array<std::size_t, 4> highest{};
    for (const candidate& tried : survey()) {
      const std::size_t first = tried.columns.first;
      if (tried.has_words && !tried.columns.is_split()) rivals.push_back(first);
      if (tried.columns.is_split() && (tried.count == 0 || wanted != nowhere)) continue;
      if (wanted != nowhere && first != wanted) continue;
      // Of equals, a heading for names wins. Row numbers lose, if that leaves a column for values.
      const std::size_t tie = is_name_heading(heading(first)) ? 2
                              : width > 2 && is_index(first)  ? 0
                                                              : 1;
      const std::array<std::size_t, 4> merit{reason_for(tried), tried.count,
                                             4 - tried.columns.size(), tie};
      if (merit <= highest) continue;
      highest = merit;
      names = tried.columns;
      name_count = tried.count;
    }
    erase_where(rivals, [&](std::size_t column) { return names.has(column); });
  }

  table_sample& sample_;
};

}  // namespace scanpd::detail
