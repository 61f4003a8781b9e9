#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include <scanpd/io/detail/names/name_matcher.hpp>
#include <scanpd/io/detail/text/table.hpp>

namespace scanpd::detail {

/// Where a table has its names: in one column, or as genus, species and perhaps subspecies.
struct name_columns {
  std::size_t first = 0;
  std::size_t second = nowhere;
  std::size_t third = nowhere;

  [[nodiscard]] bool is_split() const { return second != nowhere; }
  [[nodiscard]] std::size_t size() const { return third != nowhere ? 3 : is_split() ? 2 : 1; }
  [[nodiscard]] bool has(std::size_t column) const {
    return column == first || column == second || column == third;
  }

  [[nodiscard]] SCANPD_DETAIL_COLD std::string joined(const table_row& cells, char glue) const {
    std::string name(text_at(cells, first));
    for (const std::size_t column : {second, third}) {
      if (!is_missing_cell(text_at(cells, column)))
        name.append(1, glue).append(cells[column].literal());
    }
    return name;
  }

  SCANPD_DETAIL_SHARED name_match find(const table_row& cells, name_matcher& names) const {
    if (cell_at(cells, first) == nullptr) return {};
    if (!is_split()) return names.find(cells[first]);
    const name_match found = names.find(joined(cells, '_'));
    return found && !found.exact ? names.find(joined(cells, ' ')) : found;
  }

  /// The name as a message shows it.
  cell written(const table_row& cells, table& source) const {
    if (cell_at(cells, first) == nullptr) return cells.back();
    return is_split() ? cell{source.keep(joined(cells, ' ')), cells[first].offset} : cells[first];
  }
};

}  // namespace scanpd::detail
