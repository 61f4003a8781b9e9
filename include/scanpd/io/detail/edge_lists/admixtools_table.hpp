#pragma once

#include <cstddef>
#include <optional>
#include <string_view>
#include <utility>

#include <scanpd/io/detail/edge_lists/edge_builder.hpp>

// The edge tables of ADMIXTOOLS 2. A weight is a length, but for an admixture it is a proportion.
namespace scanpd::detail {

inline bool is_admixtools_table(const edge_table& rows) {
  const auto has = [&](const char* heading) {
    return column_headed(rows.header.cells, {heading}) != nowhere;
  };
  if (rows.columns().length != column_headed(rows.header.cells, {"weight"})) return false;
  return has("type") || (has("weight") && has("lower") && has("upper"));
}

/// Without a column of types, the admixtures are the edges into a vertex with several parents.
SCANPD_DETAIL_COLD inline void infer_admixtures(raw_network& raw, const note_callback& on_note) {
  const vertex_degrees degrees(raw);
  for (raw_network::edge& e : raw.edges) {
    if (degrees.in[e.head] < 2) continue;
    e.inheritance = std::exchange(e.length, 0);
    ++raw.implied_lengths;
  }
  if (raw.implied_lengths == 0) return;
  tell(on_note, {"read the weights of ", counted(raw.implied_lengths, "edge"),
                 " into admixed vertices as proportions"});
}

inline raw_network read_admixtools_table(edge_table& rows, const note_callback& on_note) {
  const std::size_t type = column_headed(rows.header.cells, {"type"});
  const edge_columns& columns = rows.columns();
  const std::size_t share = columns.inheritance != nowhere ? columns.inheritance : columns.length;
  edge_builder builder(rows, on_note);
  builder.for_each_row([&](const table_row& cells) {
    if (is_one_of(to_lower(text_at(cells, type)), {"admix", "admixture"})) {
      builder.add_admixture(cells, number_in(cell_at(cells, share)));
    } else {
      builder.add(cells);
    }
  });
  if (type == nowhere && columns.inheritance == nowhere) infer_admixtures(builder.raw, on_note);
  return std::move(builder).finish();
}

}  // namespace scanpd::detail
