#pragma once

#include <algorithm>
#include <cstddef>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include <scanpd/io/detail/tables/name_columns.hpp>
#include <scanpd/io/detail/tables/separator.hpp>
#include <scanpd/io/detail/text/written_amount.hpp>

namespace scanpd::detail {

/// What a table gives beside its names.
struct table_kind {
  enum class form {
    list,        ///< Perhaps nothing.
    values,      ///< A cost or a risk.
    occurrences  ///< Sites and counts.
  };

  form holds;
  bool (*is_value)(std::string_view text);
  bool (*is_heading)(std::string_view text);
  bool has_phrases = false;  ///< Whether a value may be several words.
};

/// A table that is split into cells, and enough of its rows to tell its layout.
class table_sample {
 public:
  table_kind kind;
  table_hints hints;
  name_matcher names;
  table source;
  /// The first rows, and if those hold few names, the first that do.
  std::vector<table_row> rows;
  /// If not, all names in the rows are numbers, which costs, counts and row numbers can pass for.
  bool has_words = false;
  /// Between blanks, the words of a name are joined in rows that have more cells than this.
  std::size_t joins_above;

  SCANPD_DETAIL_COLD table_sample(std::string_view text, const name_list& list, table_kind what,
                                  table_hints known)
      : kind(what), hints(known), names(list), source(text, ' '), joins_above(is_list() ? 1 : 2) {
    const std::string candidates = hints.has_header ? "," : separators_of(text);
    for (const char separator : candidates) {
      if (take_rows(separator)) return;
    }
    if (candidates.size() > 1) take_rows(candidates[0]);
  }

  [[nodiscard]] bool is_list() const { return kind.holds == table_kind::form::list; }
  [[nodiscard]] bool splits_at(char separator) const { return source.separator() == separator; }

  /// Joins what the separator should not have split. Returns false for a comment.
  SCANPD_DETAIL_SHARED bool tidy(table_row& cells) {
    if (is_list() && cells.size() > 1 && !hints.has_header) {
      const cell line{trim(cursor(source.text(), cells[0].offset).take_line()), cells[0].offset};
      if (names.find(line.text)) cells.assign(1, line);
    }
    if (splits_at(' ') && cells.size() > joins_above) join_words(cells);
    return !is_comment(cells);
  }

  /// Shows `wanted` each tidy row from the offset `from` on, until it returns true.
  SCANPD_DETAIL_SHARED bool any_row(std::size_t from, function_ref<bool(const table_row&)> wanted) {
    return source.any_row(from, [&](table_row& cells) { return tidy(cells) && wanted(cells); });
  }

  /// Where the first of some rows begins in the text.
  [[nodiscard]] std::size_t offset_of(std::span<const table_row> some) const {
    return some.empty() ? source.text().size() : some[0][0].offset;
  }

  bool is_name(const cell& entry) {
    return names.find(entry) && !(has_words && !is_list() && is_amount(entry.text));
  }

  /// Outside a list, a cell alone is a title.
  SCANPD_DETAIL_COLD std::size_t count_names(const table_row& cells) {
    if (cells.size() < 2 && !is_list()) return 0;
    std::size_t count = 0;
    for (const cell& one : cells) count += is_name(one) ? 1U : 0U;
    for (std::size_t i = 1; count == 0 && i < cells.size(); ++i) {
      if (is_word(cells[i].text) && name_columns{i - 1, i}.find(cells, names)) count = 1;
    }
    return count;
  }

  static bool is_word(std::string_view text) { return !is_missing_cell(text) && !is_amount(text); }

 private:
  /// Returns whether any row holds a name.
  SCANPD_DETAIL_COLD bool take_rows(char separator) {
    constexpr std::size_t most_cells = 50 * sample_rows;
    constexpr std::size_t enough = 8;  // Rows of a wide table, and names in any.
    source = table(source.text(), separator);
    rows.clear();
    has_words = false;
    std::size_t cell_count = 0;
    std::size_t name_count = 0;
    source.any_row(0, [&](table_row& cells) {
      const bool is_full =
          rows.size() >= sample_rows || (cell_count > most_cells && rows.size() > enough);
      if (is_full && name_count >= enough) return true;
      if (rows.empty()) uncomment_header(cells);
      if (!tidy(cells)) return false;
      const std::size_t found = count_names(cells);
      const auto is_number = [&](const cell& one) { return is_amount(one.text) && is_name(one); };
      const auto is_in_words = [&](const cell& one) { return is_word(one.text) && is_name(one); };
      if (found > 0 && !has_words)
        has_words = any_of(cells, is_in_words) || !any_of(cells, is_number);
      name_count += found;
      cell_count += cells.size();
      if (!is_full || found > 0) rows.push_back(cells);
      return false;
    });
    return name_count > 0;
  }

  /// A site may be called "#1", so in a table a comment has a blank after its sign.
  bool is_comment(const table_row& cells) {
    const cell& first = cells[0];
    if (first.is_quoted()) return false;
    if (!first.text.starts_with('#')) return first.text.starts_with("```");
    const bool is_apart = first.text.starts_with("# ") || (first.text == "#" && splits_at(' '));
    const bool heads_numbers = first.text == "#" && !is_apart && cells.size() > 1;
    return (is_apart || cells.size() == 1 || (is_list() && !heads_numbers)) &&
           !is_spreadsheet_error(first.text) && !names.find(first);
  }

  /// NumPy writes its header as a comment.
  void uncomment_header(table_row& cells) const {
    if (cells.size() < 2 || !cells[0].text.starts_with("# ")) return;
    const std::string_view first = cells[0].text.substr(2);
    if (!contains(first, " ") && (kind.is_heading(first) || any_cell(cells, kind.is_heading)))
      cells[0].text = first;
  }

  /// Makes one cell of each longest run of words that is a name or a value.
  SCANPD_DETAIL_COLD void join_words(table_row& cells) {
    constexpr std::size_t longest_run = 8;
    std::size_t size = 0;
    for (std::size_t first = 0, end = 0; first < cells.size(); first = end) {
      cell joined = cells[first];
      end = first + 1;
      std::string run(joined.literal());
      for (std::size_t last = end; last < std::min(cells.size(), first + longest_run); ++last) {
        const name_match found = names.find(cell{run.append(" ").append(cells[last].literal())});
        if (!found && !(kind.has_phrases && kind.is_value(run))) continue;
        joined = {found.exact ? names.name_of(found.entry) : source.keep(run), joined.offset};
        end = last + 1;
      }
      cells[size++] = joined;
    }
    cells.resize(size);
  }
};

}  // namespace scanpd::detail
