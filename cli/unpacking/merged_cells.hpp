#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <span>
#include <string_view>

#include "unpacking/sheet_cell.hpp"

namespace cli {

/// The ranges of a sheet in which the first cell's value holds for all.
class merged_cells {
 public:
  using visitor = std::function<void(cell_place, const sheet_cell&)>;

  /// False unless `range` is one such as `A2:B5`, or a single cell.
  bool add(std::string_view range);

  /// Shows `visit` each place with a value, row by row, and the one of `cells` that gives it.
  ///
  /// A range reaches only the rows and columns that have a value of their own. The others are
  /// layout, and so a huge range costs nothing. A value that is alone in its row is a title, and
  /// is not repeated across it.
  void spread(std::span<const sheet_cell> cells, const visitor& visit) const;

 private:
  std::map<cell_place, cell_place> last_of_;  ///< By the first cell of each range.
};

}  // namespace cli
