#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "writers/table.hpp"

// Tables in columns for a terminal, with numbers to the right.
namespace cli {

/// What must be known of all rows before the first can be padded.
struct column_layout {
  struct column {
    std::size_t width = 0;
    bool is_number = false;  ///< In the last row.
  };

  std::vector<column> columns;
  std::size_t row_count = 0;

  void extend_by(const column_layout& below);

  /// Pads whole rows of an `unpadded_table`.
  [[nodiscard]] std::string aligned(std::string_view cells) const;
};

struct unpadded_table {
  column_layout layout;
  std::string cells;  ///< As they are shown, each followed by a tab.

  [[nodiscard]] std::string aligned() const { return layout.aligned(cells); }
};

class column_writer final : public table_writer {
 public:
  explicit column_writer(unpadded_table& table, sample_place place = {})
      : table_writer(place), table_(table) {}

 private:
  void write(const cell& entry, bool ends_row) override;

  unpadded_table& table_;
  std::size_t column_ = 0;
};

}  // namespace cli
