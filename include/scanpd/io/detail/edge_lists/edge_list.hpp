#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <string_view>
#include <utility>

#include <scanpd/io/detail/edge_lists/admixtools_table.hpp>
#include <scanpd/io/detail/edge_lists/tidytree_table.hpp>
#include <scanpd/io/detail/edge_lists/tskit_table.hpp>
#include <scanpd/io/detail/network/format.hpp>
#include <scanpd/io/detail/text/name_map.hpp>

namespace scanpd::detail {

inline fault no_known_format(std::size_t offset, std::string_view reason) {
  return {offset,
          {"the text is in no known format (", reason,
           "). Networks are read from extended Newick, Nexus, edge tables, phyloXML, NeXML, "
           "jplace, and the files of TreeMix, qpGraph, PhyloNet, BPP and RevBayes"}};
}

/// Other files with two words to a line would pass for edges. In them, no first word comes twice.
SCANPD_DETAIL_COLD inline void refuse_lookalikes(std::span<const table_row> rows) {
  const std::size_t offset = rows[0][0].offset;
  if (rows[0][0].text.starts_with('>') && rows.size() > 1 && rows[1].size() == 1)
    throw no_known_format(offset, "it looks like sequences in FASTA");
  name_set firsts;
  const auto is_new_pair = [&](const table_row& cells) {
    return cells.size() == 2 && firsts.insert(cells[0].text).is_new;
  };
  const auto leads_on = [&](const table_row& cells) { return firsts.contains(cells[1].text); };
  if (rows.size() < 3 || !all_of(rows, is_new_pair) || any_of(rows, leads_on)) return;
  const auto has_value = [](const table_row& cells) {
    return !is_amount(cells[0].text) && is_amount(cells[1].text);
  };
  if (all_of(rows.subspan(1), has_value))
    throw no_known_format(offset, "it looks like a table with a number for each name");
  if (rows[0][0].text == digits_of(rows.size() - 1) && is_whole_number(rows[0][1].text) &&
      !is_amount(rows[1][1].text))
    throw no_known_format(offset, "it looks like sequences in PHYLIP");
}

/// Whether a fault is more likely a slip in an edge list than a sign of another kind of text.
SCANPD_DETAIL_COLD inline bool is_mostly_edges(std::span<const table_row> rows) {
  name_set vertices;
  std::size_t edges = 0;
  bool has_lengths = false;
  for (const table_row& cells : rows) {
    if (edge_merit(cells) == 0) continue;
    ++edges;
    vertices.insert(cells[0].text);
    vertices.insert(cells[1].text);
    has_lengths = has_lengths || cells.size() == 3;
  }
  const bool edges_meet = vertices.size() < 2 * edges;
  return edge_merit(rows[0]) > 0 && 2 * edges >= rows.size() && (has_lengths || edges_meet);
}

/// Rows of `parent child [length]`, or the columns that a header names.
SCANPD_DETAIL_COLD inline raw_network read_edges(std::string_view text,
                                                 const note_callback& on_note) {
  const auto merit = [](table tried) { return edge_table(std::move(tried)).merit(); };
  edge_table rows(table(text, best_separator(text, merit).value_or(first_separator(text))));
  if (rows.sample().empty()) throw fault(nowhere, "the input holds no network");
  if (is_tidytree_table(rows)) return read_tidytree_table(rows, on_note);
  if (is_admixtools_table(rows)) return read_admixtools_table(rows, on_note);
  if (!rows.has_header()) refuse_lookalikes(rows.sample());
  try {
    edge_builder builder(rows, on_note);
    builder.for_each_row([&](const table_row& cells) { builder.add(cells); });
    if (is_tskit_table(rows)) join_intervals(builder.raw, on_note);
    return std::move(builder).finish();
  } catch (const fault& error) {
    if (rows.has_header() || is_mostly_edges(rows.sample())) throw;
    throw no_known_format(error.offset, error.what());
  }
}

/// The last format to be asked. It takes any text, and says so if that is in no format.
inline network_entries read_edge_list(const network_source& /*source*/) { return {{read_edges}}; }

}  // namespace scanpd::detail
