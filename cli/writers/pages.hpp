#pragma once

#include <string>
#include <string_view>

#include "files/file_system.hpp"
#include "files/spool.hpp"
#include "writers/aligned.hpp"

namespace cli {

/// The output for one network. Only text has tables to align.
struct page {
  unpadded_table summary{}, rows{};
  std::string verbatim{};
};

struct spooled_table {
  column_layout layout;
  spool cells;

  void add(const unpadded_table& below) {
    layout.extend_by(below.layout);
    cells.append(below.cells);
  }

  void print() const {
    cells.replay([&](std::string_view rows) { write_standard_output(layout.aligned(rows)); });
  }
};

/// The pages of a sample, joined part by part. They wait here, since a later network may be bad.
struct spooled_pages {
  spooled_table summary, rows;
  spool verbatim;

  void add(const page& next) {
    summary.add(next.summary);
    rows.add(next.rows);
    verbatim.append(next.verbatim);
  }
};

}  // namespace cli
