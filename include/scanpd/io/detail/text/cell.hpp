#pragma once

#include <cstddef>
#include <string_view>
#include <vector>

#include <scanpd/io/detail/text/text.hpp>

namespace scanpd::detail {

/// Valid as long as its `table`.
struct cell {
  std::string_view text;
  std::size_t offset = nowhere;
  std::string_view with_quotes{};  ///< As it was written, if it stood in quotes.

  [[nodiscard]] bool is_quoted() const { return !with_quotes.empty(); }

  /// Single quotes may be part of a name, as they are of a cultivar's.
  [[nodiscard]] bool has_single_quotes() const { return with_quotes.starts_with('\''); }
  [[nodiscard]] std::string_view literal() const {
    return has_single_quotes() ? with_quotes : text;
  }
};

/// As it is read, a row is never empty, and its last cell has text.
using table_row = std::vector<cell>;

/// Null for an empty cell.
inline const cell* cell_at(const table_row& cells, std::size_t column) {
  return column < cells.size() && !cells[column].text.empty() ? &cells[column] : nullptr;
}

/// Past the end of the row, an empty cell that still tells the line.
inline cell cell_or_blank(const table_row& cells, std::size_t column) {
  return column < cells.size() ? cells[column] : cell{"", cells[0].offset};
}

inline std::string_view text_at(const table_row& cells, std::size_t column) {
  return column < cells.size() ? cells[column].text : std::string_view();
}

template <class Predicate>
bool any_cell(const table_row& cells, Predicate holds) {
  return any_of(cells, [&](const cell& one) { return holds(one.text); });
}

/// The first column whose text `holds`, or `nowhere`.
template <class Predicate>
std::size_t column_where(const table_row& cells, Predicate holds) {
  for (std::size_t column = 0; column < cells.size(); ++column) {
    if (holds(cells[column].text)) return column;
  }
  return nowhere;
}

inline bool is_whole_number(std::string_view text) {
  return !text.empty() && all_of(text, [](char c) { return is_digit(c); });
}

/// Also in the ways that only tables have.
inline bool is_missing_cell(std::string_view text) {
  return text.empty() || means_missing(text) || text == "<NA>";
}

/// Also in the ways of databases, a GIS and Python. A network may have vertices of these names.
inline bool is_gap(std::string_view text) {
  if (is_missing_cell(text)) return true;
  return text.size() <= 6 && !is_digit(text[0]) &&
         is_one_of(text, {"NULL", "null", "<Null>", "\\N", "None"});
}

/// What Excel, in several languages, and Calc leave where a formula failed.
inline bool is_spreadsheet_error(std::string_view text) {
  if (!text.starts_with('#')) return text.starts_with("Err:") && is_whole_number(text.substr(4));
  text.remove_prefix(text.starts_with("#\xC2\xA1") ? 3 : 1);
  return is_one_of(text, {"DIV/0!", "REF!", "VALUE!", "NAME?", "NUM!", "NULL!", "SPILL!", "CALC!",
                          "ERROR!", "BEZUG!", "WERT!", "ZAHL!", "VALEUR!", "NOM?", "VALOR!"});
}

inline void refuse_spreadsheet_error(const cell& entry) {
  if (!is_spreadsheet_error(entry.text)) return;
  throw fault(entry.offset, {excerpt(entry.text),
                             " is a spreadsheet's error value; mend the formula of this cell"});
}

/// Whether a spreadsheet would run `text` as a formula.
inline bool is_formula(std::string_view text) { return trim(text).find_first_of("=+-@") == 0; }

/// Takes off the `'` that `csv_field` and spreadsheets put before a formula.
inline std::string_view without_formula_guard(std::string_view text) {
  return text.starts_with('\'') && is_formula(text.substr(1)) ? text.substr(1) : text;
}

}  // namespace scanpd::detail
