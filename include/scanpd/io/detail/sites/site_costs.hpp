#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include <scanpd/io/detail/tables/cost_reader.hpp>
#include <scanpd/io/detail/tables/counts.hpp>

namespace scanpd::detail {

/// Marxan and prioritizr lock sites in or out beside their costs. A cost table cannot, so say so.
inline void report_locks(value_table& rows, const note_callback& on_note) {
  const table_layout& layout = rows.layout;
  const auto is_lock = [&](std::size_t column) {
    return is_among(squeezed(layout.heading(column)), "status lockedin lockedout");
  };
  for (const std::size_t column : layout.where(is_lock)) {
    std::size_t locked = 0;
    std::string_view first;
    rows.any_row([&](const table_row& cells) {
      const std::string_view status = text_at(cells, column);
      if (is_missing_cell(status) || parse_count(status) == 0.0 || !layout.is_named(cells))
        return false;
      if (locked++ == 0) first = text_at(cells, layout.names.first);
      return false;
    });
    if (locked == 0) continue;
    tell(on_note, {"warning: the column ", excerpt(layout.heading(column)), " marks ",
                   counted(locked, "site"), ", first ", excerpt(first),
                   ", and is not applied; list such sites as required or excluded"});
  }
}

}  // namespace scanpd::detail
