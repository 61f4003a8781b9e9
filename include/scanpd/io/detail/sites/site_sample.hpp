#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include <scanpd/io/detail/sites/heading_matcher.hpp>
#include <scanpd/io/detail/sites/site_words.hpp>
#include <scanpd/io/detail/taxon_tables/name_columns.hpp>

namespace scanpd::detail {

/// Whether most cells of a column, missing ones aside, are counts.
inline bool holds_counts(std::span<const table_row> rows, std::size_t column) {
  std::ptrdiff_t lead = 0;
  for (const table_row& cells : rows) {
    if (!is_missing_cell(text_at(cells, column))) lead += is_count(cells[column].text) ? 1 : -1;
  }
  return lead >= 0;
}

/// A table of sites, and enough of its rows to tell its layout.
class site_sample {
 public:
  name_matcher names;
  heading_matcher headings{names};
  bool has_words = false;  ///< Whether some taxon in the sample is not named by a number.
  table source;
  std::vector<table_row> rows;
  std::size_t first_named = 0;  ///< The first of them with a taxon.

  site_sample(std::string_view text, const name_list& taxa)
      : names(taxa), source(text, find_separator(text)), rows(take_sample(source, true)) {
    const auto is_named = [&](const table_row& cells) { return count_taxa(cells) > 0; };
    has_words = true;  // On trial: it stays if some row is named even so.
    has_words = any_of(rows, is_named);
    // In "taxon,1,2" the numbers are sites, even if taxa have the same.
    const auto begins_data = [&](const table_row& cells) {
      return is_named(cells) && (has_words || !is_taxon_heading(cells[0].text));
    };
    while (first_named < rows.size() && !begins_data(rows[first_named])) ++first_named;
    if (first_named == rows.size())
      throw fault(nowhere, {"the table has no site with a taxon of ", taxa.owner});
  }

  /// Counts and sites pass for taxa that are numbers, so those are heeded only if all are.
  bool is_taxon(const cell& entry) {
    return headings.find(entry) && !(has_words && is_amount(entry.text));
  }

  /// A cell alone is a title.
  std::size_t count_taxa(const table_row& cells) {
    if (cells.size() < 2 || is_comment(cells)) return 0;
    const auto found =
        std::count_if(cells.begin(), cells.end(), [&](const cell& one) { return is_taxon(one); });
    return found == 0 && holds_split_name(cells, names) ? 1 : static_cast<std::size_t>(found);
  }

  [[nodiscard]] std::span<const table_row> from(std::size_t row) const {
    return std::span(rows).subspan(row);
  }

  /// Where a row of the sample begins in the text.
  [[nodiscard]] std::size_t offset_of(std::size_t row) const {
    return row < rows.size() ? rows[row][0].offset : source.text().size();
  }

 private:
  /// The first rows. With `search`, if they hold no taxon, also the first that do.
  std::vector<table_row> take_sample(table& tried, bool search) {
    constexpr std::size_t most_cells = 50 * sample_rows;
    std::vector<table_row> taken;
    std::size_t cell_count = 0;
    bool is_named = false;
    tried.any_row(0, [&](table_row& cells) {
      const bool is_full =
          taken.size() >= sample_rows || (cell_count > most_cells && taken.size() > 8);
      if (is_full && (!search || is_named)) return true;
      if (tried.separator() == ' ' && cells.size() > 2) join_words(cells, names, tried);
      is_named = is_named || (search && count_taxa(cells) > 0);
      cell_count += cells.size();
      if (!is_full || is_named) taken.push_back(cells);
      return false;
    });
    return taken;
  }

  char find_separator(std::string_view text) {
    for (const bool search : {false, true}) {
      const std::optional<char> best = best_separator(text, [&](table tried) {
        std::size_t found = 0;
        for (const table_row& cells : take_sample(tried, search)) found += count_taxa(cells);
        return found;
      });
      if (best) return *best;
    }
    return first_separator(text);
  }
};

}  // namespace scanpd::detail
