#pragma once

#include <algorithm>
#include <cstddef>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <scanpd/io/detail/taxon_tables/headings.hpp>
#include <scanpd/io/detail/taxon_tables/name_matcher.hpp>
#include <scanpd/io/detail/text/table.hpp>
#include <scanpd/io/detail/text/written_amount.hpp>

namespace scanpd::detail {

/// With blanks as separators, makes one cell of each longest run of words that `as_one` gives a
/// text for.
SCANPD_DETAIL_COLD inline void join_runs(
    table_row& cells, function_ref<std::string_view(const std::string&)> as_one) {
  std::size_t size = 0;
  for (std::size_t first = 0, end = 0; first < cells.size(); first = end) {
    cell joined = cells[first];
    end = first + 1;
    std::string run(joined.literal());
    for (std::size_t last = end; last < std::min(cells.size(), first + 8); ++last) {
      const std::string_view text = as_one(run.append(" ").append(cells[last].literal()));
      if (text.empty()) continue;
      joined = {text, joined.offset};
      end = last + 1;
    }
    cells[size++] = joined;
  }
  cells.resize(size);
}

/// Joins the words of each name.
inline void join_words(table_row& cells, name_matcher& names, table& source) {
  join_runs(cells, [&](const std::string& run) {
    const name_match found = names.find(cell{run});
    return !found        ? std::string_view()
           : found.exact ? names.name_of(found.entry)
                         : source.keep(run);
  });
}

/// Where a table has its names: in one column, or as genus, species and perhaps subspecies.
struct name_columns {
  std::vector<std::size_t> parts{0};

  [[nodiscard]] std::size_t first() const { return parts[0]; }
  [[nodiscard]] bool is_split() const { return parts.size() > 1; }
  [[nodiscard]] bool has(std::size_t column) const {
    return any_of(parts, [&](std::size_t part) { return part == column; });
  }

  [[nodiscard]] SCANPD_DETAIL_COLD std::string joined(const table_row& cells, char glue) const {
    std::string name(text_at(cells, first()));
    for (const std::size_t column : std::span(parts).subspan(1)) {
      if (!is_missing_cell(text_at(cells, column)))
        name.append(1, glue).append(cells[column].literal());
    }
    return name;
  }

  name_match find(const table_row& cells, name_matcher& names) const {
    if (cell_at(cells, first()) == nullptr) return {};
    if (!is_split()) return names.find(cells[first()]);
    const name_match found = names.find(joined(cells, '_'));
    return found && !found.exact ? names.find(joined(cells, ' ')) : found;
  }

  /// The name as a message shows it.
  cell written(const table_row& cells, table& source) const {
    if (cell_at(cells, first()) == nullptr) return cells.back();
    return is_split() ? cell{source.keep(joined(cells, ' ')), cells[first()].offset}
                      : cells[first()];
  }
};

/// Whether two neighbours in a row are a genus and a species.
inline bool holds_split_name(const table_row& cells, name_matcher& names) {
  for (std::size_t i = 1; i < cells.size(); ++i) {
    if (!is_amount(cells[i].text) && name_columns{{i - 1, i}}.find(cells, names)) return true;
  }
  return false;
}

/// The columns that hold the most different names; of equals, the first and fewest.
inline name_columns best_name_columns(std::span<const table_row> rows, name_matcher& names) {
  name_columns best;
  std::size_t most = 0;
  for (const table_row& cells : rows.first(std::min<std::size_t>(rows.size(), 20))) {
    const name_columns headed{
        {column_where(cells, is_genus_heading), column_where(cells, is_epithet_heading)}};
    if (!headed.has(nowhere)) best = headed;
  }
  // With the widest first, a column costs no more than the cells that it has.
  std::vector<std::pair<index_t, std::size_t>> by_width(rows.size());
  for (std::size_t row = 0; row < rows.size(); ++row) by_width[row] = {count_of(rows[row]), row};
  std::sort(by_width.begin(), by_width.end());
  std::reverse(by_width.begin(), by_width.end());
  const auto consider = [&](const name_columns& tried) {
    std::vector<index_t> named;
    for (const auto& [width, row] : by_width) {
      if (width <= tried.first()) break;
      const table_row& cells = rows[row];
      if (tried.is_split() && is_amount(text_at(cells, tried.parts.back()))) continue;
      if (const name_match found = tried.find(cells, names)) named.push_back(found.entry);
    }
    std::sort(named.begin(), named.end());
    named.erase(std::unique(named.begin(), named.end()), named.end());
    if (named.size() > most) {
      most = named.size();
      best = tried;
    }
  };
  if (best.is_split()) consider(std::exchange(best, {}));
  const std::size_t width = rows.empty() ? 0 : by_width[0].first;
  for (std::size_t i = 0; i < width; ++i) consider({{i}});
  for (std::size_t i = 1; i < width; ++i) consider({{i - 1, i}});
  for (std::size_t i = 2; i < width; ++i) consider({{i - 2, i - 1, i}});
  return best;
}

/// Where names are numbers, costs and row numbers can pass for them. Then the heading decides.
SCANPD_DETAIL_COLD inline void follow_heading(name_columns& columns, const table_row& header,
                                              const table_row& cells, name_matcher& names) {
  if (!is_amount(text_at(cells, columns.first()))) return;
  if (const auto is_own = names.list().is_own_heading) {
    if (const std::size_t own = column_where(header, is_own); own != nowhere) {
      columns = {{own}};
      return;
    }
  }
  for (std::size_t column = 0; column < header.size(); ++column) {
    if (!is_name_heading(header[column].text, names.list())) continue;
    if (name_columns{{column}}.find(cells, names)) columns = {{column}};
    return;
  }
}

}  // namespace scanpd::detail
