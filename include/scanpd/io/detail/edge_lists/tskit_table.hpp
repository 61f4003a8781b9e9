#pragma once

#include <cstddef>

#include <scanpd/io/detail/edge_lists/edge_builder.hpp>
#include <scanpd/io/detail/text/name_map.hpp>

// The edge table of tskit has a row for each interval of the genome, from `left` to `right`, that a
// child inherits from a parent.
namespace scanpd::detail {

inline bool is_tskit_table(const edge_table& rows) {
  return column_headed(rows.header.cells, {"left"}) != nowhere &&
         column_headed(rows.header.cells, {"right"}) != nowhere;
}

/// Keeps the first edge between each parent and child.
SCANPD_DETAIL_COLD inline void join_intervals(raw_network& raw, const note_callback& on_note) {
  name_set pairs;
  const std::size_t rows = raw.edges.size();
  for (const raw_network::edge& e : raw.edges) {
    const auto [number, is_new] =
        pairs.insert(concat({std::size_t{e.tail}, " ", std::size_t{e.head}}));
    if (is_new) raw.edges[number] = e;
    const raw_network::edge& kept = raw.edges[number];
    if (kept.length == e.length && kept.inheritance == e.inheritance) continue;
    throw fault(e.offset, {"the edge from ", excerpt(raw.vertices[e.tail].name), " to ",
                           excerpt(raw.vertices[e.head].name),
                           " has another length or probability in an earlier interval"});
  }
  if (pairs.size() == rows) return;
  raw.edges.resize(pairs.size());
  tell(on_note, {"a parent and child over several intervals are one edge, so ", rows, " rows give ",
                 counted(pairs.size(), "edge")});
}

}  // namespace scanpd::detail
