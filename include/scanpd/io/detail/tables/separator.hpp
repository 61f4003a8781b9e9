#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include <scanpd/io/detail/text/table.hpp>

// How a table is split into cells, told from its text alone.
namespace scanpd::detail {

/// What a separator makes of the first rows of a text.
struct split_shape {
  std::size_t rows = 0;          ///< That it splits.
  std::size_t certain_rows = 0;  ///< That it splits elsewhere than between two digits.
  std::size_t width = 0;         ///< Of the last of them.
  bool is_ragged = false;        ///< Whether they differ in their number of cells.
  bool has_gaps = false;         ///< Whether one begins with an empty cell, or has fewer with text.

  SCANPD_DETAIL_COLD split_shape(std::string_view text, char separator) {
    std::size_t seen = 0;
    std::size_t filled_width = 0;
    table(text, separator).any_row(0, [&](table_row& cells) {
      const std::string_view first = cells[0].text;
      // After a comma or a semicolon, a tab is only padding.
      const bool is_padding = separator == '\t' && (first.ends_with(',') || first.ends_with(';'));
      if (cells.size() < 2 || is_padding || first == "#" || first.starts_with("# "))
        return ++seen == sample_rows;
      std::size_t filled = 0;
      bool is_certain = false;
      for (const cell& one : cells) {
        if (!one.text.empty()) ++filled;
        if (&one == cells.data() || one.text.empty() || one.offset < 2) continue;
        is_certain = is_certain || !is_digit(text[one.offset - 2]) || !is_digit(text[one.offset]);
      }
      is_ragged = is_ragged || (rows > 0 && cells.size() != width);
      has_gaps = has_gaps || first.empty() || (rows > 0 && filled != filled_width);
      width = cells.size();
      filled_width = filled;
      ++rows;
      if (is_certain) ++certain_rows;
      return ++seen == sample_rows;
    });
  }
};

/// The separator, and then those to fall back on if it leaves no name in any row.
///
/// A file with tabs is split at tabs only. Otherwise it is split at the semicolon or the comma,
/// whichever splits more rows. Blanks are tried only if no sign is certain in most rows: the text
/// alone cannot tell `Plot 1,5` from `Poa 1,5`.
SCANPD_DETAIL_COLD inline std::string separators_of(std::string_view text) {
  const split_shape tabs(text, '\t');
  const split_shape blanks(text, ' ');
  const split_shape semicolons(text, ';');
  const split_shape commas(text, ',');
  const bool by_commas = commas.rows > semicolons.rows;
  const split_shape& signs = by_commas ? commas : semicolons;
  if (2 * tabs.rows > signs.rows) {
    // Tabs may also line up columns that were typed by hand, with or without blanks.
    const bool are_mixed =
        tabs.rows < blanks.rows && !blanks.is_ragged && blanks.width == tabs.width;
    return !tabs.has_gaps && (tabs.is_ragged || are_mixed) ? " " : "\t";
  }
  if (signs.rows == 0) return " ";
  std::string both = by_commas ? ",;" : ";,";
  if (2 * signs.certain_rows > blanks.rows) return both;
  return 2 * signs.rows >= blanks.rows ? both + ' ' : ' ' + both;
}

}  // namespace scanpd::detail
