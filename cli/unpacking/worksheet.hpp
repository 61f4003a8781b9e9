#pragma once

#include <string>
#include <vector>

#include <pugixml.hpp>

#include <scanpd/io/decimal.hpp>
#include <scanpd/io/parse_error.hpp>

#include "unpacking/number_styles.hpp"
#include "unpacking/unpack.hpp"

namespace cli {

/// What the cells of all sheets are read with.
struct cell_context {
  std::vector<std::string> shared_strings{};
  number_styles styles{};
  bool computes_on_load = false;  ///< The workbook's writer left its formulas to the spreadsheet.
  scanpd::decimal_mark mark = scanpd::decimal_mark::automatic;  ///< Of amounts that are text.
};

/// Line N holds row N, and field N column N. Empty if no cell has a value.
///
/// All text is in quotes and has no tab or line break, so only the commas can separate its cells.
unpacked worksheet_as_csv(pugi::xml_node worksheet, const std::string& name,
                          const cell_context& context, const scanpd::note_callback& on_note);

}  // namespace cli
