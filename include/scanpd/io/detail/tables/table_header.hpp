#pragma once

#include <algorithm>
#include <cstddef>
#include <span>
#include <string>
#include <string_view>

#include <scanpd/io/detail/tables/headings.hpp>
#include <scanpd/io/detail/tables/table_sample.hpp>
#include <scanpd/io/detail/text/data_frames.hpp>

namespace scanpd::detail {

/// The headings that a caller's options name. Some may be empty, or the numbers of columns.
using wanted_headings = std::span<const std::string_view>;

/// "taxon", "site", "name" and the like.
SCANPD_DETAIL_COLD inline bool is_name_heading(std::string_view text) {
  const column_role role = role_of(text);
  return role == column_role::taxon || role == column_role::site ||
         is_among(squeezed(text), "name names label id");
}

/// Finds the header of a table that has a name in each row.
///
/// It stands above the first row with a name, and shows that it is a header by a known heading, an
/// empty corner, or a word above a value. Of several such rows, it is the one that has the most
/// known headings and is as wide as the table.
class table_header {
 public:
  table_row cells;                  ///< Lined up with the rows, or empty.
  std::span<const table_row> body;  ///< The rows of the sample below it, or below the titles.

  SCANPD_DETAIL_COLD table_header(table_sample& sample, wanted_headings wanted)
      : body(sample.rows), sample_(sample), wanted_(wanted) {
    constexpr std::size_t most_titles = 50;
    const std::span<const table_row> rows = sample.rows;
    if (rows.empty()) return;
    if (sample.hints.has_header) {
      cells = rows[0];
      body = rows.subspan(1);
      return;
    }
    std::size_t named = 0;
    while (named < rows.size() && !holds_name(rows[named])) ++named;
    record_ = &rows[std::min(named, rows.size() - 1)];
    std::size_t highest = 0;
    for (std::size_t row = 0; row < std::min(named, most_titles); ++row) {
      table_row tried = sample.splits_at(' ') ? with_one_word_for_names(rows[row]) : rows[row];
      const std::size_t found = merit(tried, rows.subspan(row + 1));
      if (found <= highest) continue;
      highest = found;
      cells.swap(tried);
      body = rows.subspan(row + 1);
    }
    if (cells.empty()) {
      while (!sample.is_list() && body.data() < record_ && is_title(body)) body = body.subspan(1);
    } else if (lacks_first_heading()) {
      cells.insert(cells.begin(), cell{});
    }
  }

 private:
  [[nodiscard]] std::size_t count_known(const table_row& row) const {
    std::size_t count = 0;
    for (const cell& one : row) {
      const std::string_view text = one.text;
      // An option's "2" is the number of a column, but its "2024" can only be a heading.
      const bool may_be_column_number = text.size() < 3 && is_whole_number(text);
      const auto is_wanted = [&](std::string_view heading) {
        return !heading.empty() && !may_be_column_number && folded(heading) == folded(text);
      };
      const bool is_known = text.size() > 1 && !sample_.kind.is_value(text) &&
                            (is_name_heading(text) || sample_.kind.is_heading(text));
      if (is_known || any_of(wanted_, is_wanted)) ++count;
    }
    return count;
  }

  /// Whether a row is data with a name. A heading may happen to be a name too, as `x` may.
  bool holds_name(const table_row& row) {
    if (sample_.count_names(row) == 0) return false;
    return &row == &sample_.rows.back() || !is_surely_header(row, *(&row + 1));
  }

  bool is_surely_header(const table_row& row, const table_row& next) {
    // This is the program's own heading: "taxon" or "site".
    if (!row[0].is_quoted() && row[0].text == sample_.names.list().noun) return true;
    // An empty corner stands above row names.
    const bool has_row_names = is_whole_number(next[0].text) || sample_.is_name(next[0]);
    if (row[0].text.empty() && (has_row_names || !sample_.has_words)) return true;
    // A heading such as "species" stands above a name.
    const std::size_t headed = column_where(row, is_name_heading);
    if (headed < next.size() && sample_.is_name(next[headed]) && !sample_.is_name(row[headed]))
      return true;
    // Numbers are often names by chance, so against them one known heading is enough.
    return count_known(row) >= (sample_.has_words ? 2U : 1U);
  }

  /// Whether the first of several rows is one cell, or is set apart by an empty line.
  [[nodiscard]] bool is_title(std::span<const table_row> rows) const {
    return rows[0].size() < 2 ||
           sample_.source.text().substr(0, rows[1][0].offset).ends_with("\n\n");
  }

  /// R calls a vector "x".
  static bool is_default(const table_row& row) {
    return is_default_header(row) ||
           (row.back().text == "x" && row.size() <= 2 && (row.size() == 1 || row[0].text.empty()));
  }

  /// How likely a row is the header, and 0 for a title or data. Being as wide as the table counts
  /// for more than one known heading, which a title may have too, and for less than two.
  [[nodiscard]] std::size_t merit(const table_row& row, std::span<const table_row> below) const {
    const table_row& record = *record_;
    const bool is_record = row[0].offset == record[0].offset;  // If no row holds a name.
    const std::size_t known = count_known(row);
    const bool is_marked = known > 0 || is_default(row) || is_blank_heading(row[0].text);
    if (row.size() == 1) {
      const bool heads_column = sample_.is_list() || (record.size() == 2 && counts_rows(below, 0));
      const bool heads_names =
          is_default(row) || is_name_heading(row[0].text) || (sample_.is_list() && known > 0);
      return heads_column && heads_names && !below.empty() ? 1 : 0;
    }
    // In a list, "Poa sp" is an unknown name if no row below it has as many words.
    if (sample_.is_list() && sample_.splits_at(' ') && (is_record || row.size() > record.size()) &&
        !row[0].is_quoted() && !is_name_heading(row[0].text))
      return 0;
    bool heads_value = false;
    bool repeats_word = false;
    for (std::size_t i = 0; !is_record && i < std::min(row.size(), record.size()); ++i) {
      if (is_missing_cell(row[i].text) || sample_.kind.is_value(row[i].text)) continue;
      heads_value = heads_value || sample_.kind.is_value(record[i].text);
      repeats_word = repeats_word || row[i].text == record[i].text;
    }
    // Blanks split an unknown name, whose second word then stands above a value.
    const bool has_values = sample_.kind.holds == table_kind::form::values;
    if (sample_.splits_at(' ') && any_cell(row, has_values ? sample_.kind.is_value : is_amount))
      heads_value = false;
    // In a list of numbers, a word is more likely a slip than a heading.
    if (sample_.is_list() && !sample_.has_words) heads_value = false;
    if ((repeats_word && known < 2) || (!is_marked && !heads_value)) return 0;
    const bool fits =
        sample_.splits_at(' ') ? row.size() == record.size() : row.size() >= record.size();
    return 2 + 2 * known + (fits ? 3 : 0);
  }

  /// Blanks split a heading such as "Species name", while the words of a name below it have become
  /// one cell. So while the row is too wide, such a heading keeps only its first word.
  [[nodiscard]] table_row with_one_word_for_names(const table_row& row) const {
    // A list has one column, even if its first row has two words that make no name.
    const std::size_t room = sample_.is_list() && row.size() == 2 ? 1 : record_->size();
    const bool has_row_numbers = is_whole_number((*record_)[0].text);
    table_row kept{row[0]};
    for (std::size_t i = 1; i < row.size(); ++i) {
      // "Genus Species" are two headings, but of one cell. Row numbers have none.
      const bool follows_genus = is_genus_heading(kept.back().text);
      const std::size_t width =
          kept.size() + row.size() - i + (follows_genus && has_row_numbers ? 1 : 0);
      const bool continues_heading = (follows_genus || !row[i].is_quoted()) &&
                                     is_name_heading(concat({kept.back().text, " ", row[i].text}));
      if (width <= room || !continues_heading) kept.push_back(row[i]);
    }
    return kept;
  }

  /// R leaves out the heading above its row names, which are numbers or the names.
  bool lacks_first_heading() {
    const table_row& record = *record_;
    const cell& first = record[0];
    const auto is_one_wider = [&](const table_row& row) { return row.size() == cells.size() + 1; };
    if (cells[0].text.empty()) return false;
    // R quotes its row numbers. If they begin at 1, the first row may also end in an empty cell.
    if (first.is_quoted() && is_whole_number(first.text))
      return any_of(body, is_one_wider) && (is_one_wider(record) || first.text == "1");
    if (!is_one_wider(record)) return false;
    if (is_whole_number(first.text)) {
      if (body.size() > 1 && counts_rows(body, 0) && sample_.has_words) return true;
      const std::size_t heading = column_where(cells, is_name_heading);
      if (heading != nowhere && sample_.has_words) return sample_.is_name(record[heading + 1]);
    }
    // Between commas, the further cell may be the rest of an amount such as 1,200.
    const bool may_run_on = sample_.kind.holds == table_kind::form::values &&
                            sample_.splits_at(',') && !first.is_quoted();
    return cells.size() > 1 && sample_.is_name(first) && !is_name_heading(cells[0].text) &&
           !may_run_on;
  }

  table_sample& sample_;
  wanted_headings wanted_;
  const table_row* record_ = nullptr;  ///< The first row with a name, or else the last row.
};

}  // namespace scanpd::detail
