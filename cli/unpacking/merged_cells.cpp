#include <algorithm>
#include <cstddef>
#include <set>

#include "unpacking/merged_cells.hpp"

namespace cli {

bool merged_cells::add(std::string_view range) {
  const std::size_t colon = range.find(':');
  const auto from = cell_place::from(range.substr(0, colon));
  const auto to = cell_place::from(range.substr(colon + 1));
  if (!from || !to) return false;
  last_of_[{std::min(from->row, to->row), std::min(from->column, to->column)}] = {
      std::max(from->row, to->row), std::max(from->column, to->column)};
  return true;
}

void merged_cells::spread(std::span<const sheet_cell> cells, const visitor& visit) const {
  if (last_of_.empty()) {
    for (const sheet_cell& cell : cells) visit(cell.place, cell);
    return;
  }
  std::set<std::uint32_t> used_columns;
  for (const sheet_cell& cell : cells) used_columns.insert(cell.place.column);

  struct cover {
    const sheet_cell* source;
    std::uint32_t last_row;
  };
  std::map<std::uint32_t, cover> covers;  // By column, for the row at hand.
  while (!cells.empty()) {
    const std::uint32_t row = cells[0].place.row;
    std::size_t count = 1;
    while (count < cells.size() && cells[count].place.row == row) ++count;
    std::erase_if(covers, [&](const auto& one) { return one.second.last_row < row; });
    const bool is_title = count == 1 && covers.empty();
    for (const sheet_cell& cell : cells.first(count)) {
      if (covers.contains(cell.place.column))
        continue;  // Calc keeps the values that a range hides.
      const auto range = last_of_.find(cell.place);
      const cell_place last = range == last_of_.end() ? cell.place : range->second;
      const auto end = used_columns.upper_bound(is_title ? cell.place.column : last.column);
      for (auto column = used_columns.find(cell.place.column); column != end; ++column)
        covers.try_emplace(*column, cover{&cell, last.row});
    }
    for (const auto& [column, one] : covers) visit({row, column}, *one.source);
    cells = cells.subspan(count);
  }
}

}  // namespace cli
