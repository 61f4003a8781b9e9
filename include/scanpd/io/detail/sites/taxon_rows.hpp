#pragma once

#include <algorithm>
#include <cstddef>
#include <span>
#include <string_view>
#include <utility>
#include <vector>

#include <scanpd/io/detail/sites/site_sample.hpp>
#include <scanpd/io/detail/text/data_frames.hpp>

namespace scanpd::detail {

/// The header and the taxa's columns in a table of sites that has a taxon in each row.
class taxon_rows {
 public:
  table_row header;                 ///< Lined up with the rows, or empty.
  std::span<const table_row> body;  ///< The first rows below it.
  name_columns taxon;
  std::size_t width = 0;

  explicit taxon_rows(site_sample& sample) {
    find_header(sample);
    const table_row& named = sample.rows[sample.first_named];
    if (lacks_first_heading(sample)) header.insert(header.begin(), cell{});
    width = std::max(header.size(), named.size());
    if (header.empty() && sample.source.separator() != ' ') {
      for (const table_row& cells : body) width = std::max(width, cells.size());
    }
    find_taxa(sample);
  }

  /// Whether a column only numbers the rows.
  [[nodiscard]] bool is_index(std::size_t column) const {
    if (column > 0 || width < 3) return false;
    if (!header.empty()) return is_index_column(header, body, 0, true) && holds_counts(body, 0);
    return body.size() > 1 && counts_rows(body, 0) && !holds_counts(body, 1) &&
           !holds_counts(body, 2);
  }

 private:
  static bool has_known_heading(const table_row& cells) {
    return any_cell(cells, is_site_heading) || any_cell(cells, is_taxon_heading) ||
           is_blank_heading(cells[0].text) || is_default_header(cells);
  }

  /// Above the first taxon, the last row with a known heading, or else with words above counts.
  void find_header(site_sample& sample) {
    const auto below = sample.from(sample.first_named);
    std::vector<bool> has_counts(below[0].size());
    for (std::size_t i = 0; i < has_counts.size(); ++i)
      has_counts[i] = is_count(below[0][i].text) && holds_counts(below, i);
    const auto heads_counts = [&](const table_row& cells) {
      bool found = false;
      for (std::size_t i = 0; i < std::min(cells.size(), has_counts.size()); ++i)
        found =
            found || (has_counts[i] && !is_missing_cell(cells[i].text) && !is_count(cells[i].text));
      return found;
    };
    bool is_known = false;
    std::size_t first = 0;
    for (std::size_t row = 0; row < sample.first_named; ++row) {
      const table_row& cells = sample.rows[row];
      if (cells.size() < 2 || (is_comment(cells) && !any_cell(cells, is_site_heading))) {
        if (first == row) ++first;
      } else if (has_known_heading(cells) || (!is_known && heads_counts(cells))) {
        is_known = has_known_heading(cells);
        header = cells;
        first = row + 1;
      }
    }
    body = sample.from(first);
  }

  /// R leaves out the heading above its row names, which are numbers or the taxa.
  [[nodiscard]] bool lacks_first_heading(site_sample& sample) const {
    const table_row& cells = sample.rows[sample.first_named];
    if (header.empty() || header[0].text.empty() || cells.size() != header.size() + 1) return false;
    if (is_whole_number(cells[0].text) && (cells[0].is_quoted() || counts_rows(body, 0)))
      return true;
    return sample.is_taxon(cells[0]) && !is_taxon_heading(header[0].text);
  }

  /// Sites and counts may pass for taxa, so the columns that are headed as such are not tried.
  void find_taxa(site_sample& sample) {
    std::vector<bool> is_barred(width);
    for (std::size_t i = 0; i < header.size(); ++i) {
      is_barred[i] = is_site_heading(header[i].text) || is_count_heading(header[i].text) ||
                     (is_index(i) && any_cell(header, is_taxon_heading));
    }
    std::vector<table_row> rows(body.begin(), body.end());
    for (table_row& cells : rows) {
      for (std::size_t i = 0; i < std::min(cells.size(), width); ++i) {
        if (is_barred[i] || (sample.has_words && is_amount(cells[i].text))) cells[i] = {};
      }
    }
    if (!header.empty()) rows.insert(rows.begin(), header);
    taxon = best_name_columns(rows, sample.names);
    const std::size_t headed = column_where(header, is_taxon_heading);
    if (!sample.has_words && headed != nowhere) taxon = {{headed}};
  }
};

}  // namespace scanpd::detail
