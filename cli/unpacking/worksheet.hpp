#pragma once

#include <string>
#include <vector>

#include <pugixml.hpp>

#include <scanpd/io/decimal.hpp>
#include <scanpd/io/parse_error.hpp>

#include "unpacking/date_styles.hpp"

namespace cli {

/// What the cells of all sheets are read with.
struct cell_context {
  std::vector<std::string> shared_fields{};  ///< The `text_field` of each shared string.
  date_styles dates{};
  scanpd::decimal_mark mark = scanpd::decimal_mark::automatic;
};

/// Line N holds row N, and field N column N. Empty if no cell has a value.
std::string worksheet_as_csv(pugi::xml_node worksheet, const std::string& name,
                             const cell_context& context, const scanpd::note_callback& on_note);

}  // namespace cli
