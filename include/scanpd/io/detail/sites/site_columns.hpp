#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include <scanpd/detail/searching.hpp>
#include <scanpd/io/detail/sites/taxon_rows.hpp>
#include <scanpd/io/detail/text/name_map.hpp>

namespace scanpd::detail {

/// What stands beside the taxon in each row: a site and perhaps a count, or a count for each site.
class site_columns {
 public:
  std::size_t site_name = nowhere;  ///< `nowhere` in a transposed matrix.
  std::vector<std::size_t> counts;
  std::vector<std::size_t> words;  ///< The columns with no known heading and no counts.

  site_columns(const taxon_rows& rows, name_matcher& names) : rows_(rows), names_(names) {
    site_name = column_where(rows.header, is_site_heading);
    const std::size_t count = column_where(rows.header, is_count_heading);
    for (std::size_t column = 0; column < rows.width; ++column) {
      if (column == site_name || column == count || rows.taxon.has(column)) continue;
      // In a matrix, x and y may be sites.
      if (rows.is_index(column) || (is_coordinate(column) && rows.header[column].text.size() > 1))
        continue;
      (holds_counts(rows.body, column) ? counts : words).push_back(column);
    }
    if (site_name == nowhere && count == nowhere && is_transposed_matrix()) return;
    erase_where(counts, [&](std::size_t column) { return is_coordinate(column); });
    if (site_name == nowhere) guess_site(count != nowhere);
    if (count != nowhere) counts = {count};
    // Of several columns of numbers with unknown headings, none need be a count.
    erase_where(counts, [&](std::size_t column) { return !has_text(column); });
    if (counts.size() > 1) counts.clear();
  }

 private:
  [[nodiscard]] bool is_coordinate(std::size_t column) const {
    return is_coordinate_heading(text_at(rows_.header, column));
  }

  [[nodiscard]] bool has_text(std::size_t column) const {
    return any_of(rows_.body,
                  [&](const table_row& cells) { return !is_missing_cell(text_at(cells, column)); });
  }

  /// Each taxon has one row, and the headings can only be the names of sites.
  [[nodiscard]] bool is_transposed_matrix() const {
    if (rows_.header.empty() || counts.empty()) return false;
    if (counts.size() < 3 && counts[0] < rows_.taxon.first()) return false;
    if (counts.size() == 1 && !words.empty()) return false;
    if (is_default_header(rows_.header) && !rows_.header[0].text.empty()) return false;
    if (rows_.taxon.first() == 0 && is_blank_heading(rows_.header[0].text)) return true;
    name_set seen;
    return all_of(rows_.body, [&](const table_row& cells) {
      const std::string_view count = text_at(cells, counts[0]);
      if (counts.size() == 1 && count != "0" && count != "1") return false;
      return seen.insert(rows_.taxon.joined(cells, ' ')).is_new;
    });
  }

  /// The only column of words; else the first of two, as picante and Marxan have it.
  void guess_site(bool has_count) {
    const bool is_headed = !rows_.header.empty() && !is_default_header(rows_.header);
    const std::size_t choices = words.size() + counts.size();
    if (words.size() == 1 && (is_headed || choices <= 2)) {
      site_name = words[0];
    } else if (words.size() == 2 && choices == 2 && !is_headed) {
      site_name = words[0];
      counts = {words[1]};
    } else if (words.empty() && (choices == 1 || (choices == 2 && !has_count))) {
      site_name = counts[0];
      counts.erase(counts.begin());
    } else if (choices == 0 && rows_.is_index(0) && !rows_.taxon.has(0)) {
      site_name = 0;
    } else {
      refuse(choices == 0 ? "the table has no column of sites"
                          : "several columns could hold the sites");
    }
    const auto names_taxon = [&](const table_row& cells) {
      return names_.find(text_at(cells, site_name)).exact;
    };
    if (!any_cell(rows_.header, is_taxon_heading) && all_of(rows_.body, names_taxon))
      refuse("several columns could hold the taxa");
  }

  [[noreturn]] void refuse(std::string_view problem) const {
    throw fault(rows_.body[0][0].offset,
                {problem, "; head the columns 'site', 'taxon' and, if there is one, 'count'"});
  }

  const taxon_rows& rows_;
  name_matcher& names_;
};

}  // namespace scanpd::detail
