#pragma once

#include <algorithm>
#include <cstddef>
#include <string>
#include <string_view>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include <scanpd/io/detail/raw_network.hpp>
#include <scanpd/io/detail/table.hpp>

namespace scanpd::detail {

inline bool is_edge_list_header(const table_row& cells) {
  if (cells.size() < 2 || (cells.size() > 2 && parse_number(cells[2].text))) return false;
  const std::string pair = to_lower(cells[0].text + ' ' + cells[1].text);
  return pair == "parent child" || pair == "from to" || pair == "source target" ||
         pair == "tail head" || pair == "ancestor descendant" || pair == "parent node" ||
         (cells.size() > 2 && mentions(cells[2].text, {"length", "weight"}));
}

/// The rows of an edge list, without its header and lines of comment.
inline std::vector<table_row> edge_rows(std::string_view text) {
  const char separator = best_separator(text, [](const std::vector<table_row>& rows, char) {
    std::size_t merit = 0;
    for (const table_row& cells : rows) {
      merit += cells.size() == 2 ? 1U : cells.size() == 3 && parse_number(cells[2].text) ? 2U : 0U;
    }
    return merit;
  });
  std::vector<table_row> rows = split_rows(text, separator);
  std::unordered_set<std::string> hybrids;  // A line is no comment if it begins with one of these.
  for (const table_row& cells : rows) {
    if (cells.size() > 1 && cells[1].text.size() > 1 && cells[1].text[0] == '#')
      hybrids.insert(cells[1].text);
  }
  const auto begins_comment = [&](const cell& first) {
    return text[first.offset] == '#' && !hybrids.contains(first.text);
  };
  std::erase_if(rows, [&](const table_row& cells) {
    return !cells[0].text.empty() && begins_comment(cells[0]);
  });
  if (!rows.empty() && is_edge_list_header(rows[0])) rows.erase(rows.begin());
  if (rows.empty()) throw fault(nowhere, "the input holds no network");

  return rows;
}

/// Rows of `parent child [length]`.
inline raw_network parse_edge_list(std::string_view text) {
  std::vector<table_row> rows = edge_rows(text);
  raw_network result;
  std::unordered_map<std::string_view, index_t> known;
  const auto vertex_for = [&](const cell& name) {
    const auto [entry, is_new] = known.try_emplace(name.text, count_of(result.vertices));
    if (is_new) result.vertices.push_back({name.text, name.offset});
    return entry->second;
  };
  for (table_row& cells : rows) {
    for (std::size_t i = 2; i < cells.size(); ++i) {
      if (cells[i].text.starts_with('#')) cells.resize(i);
    }
    if (cells.size() > 3 || cell_at(cells, 0) == nullptr || cell_at(cells, 1) == nullptr) {
      throw fault(cells.size() > 3 ? cells[3].offset : cells[0].offset,
                  "expected an edge as 'parent child [length]', or a network in Newick or Nexus");
    }
    const index_t tail = vertex_for(cells[0]);
    result.edges.push_back({tail, vertex_for(cells[1]), std::nullopt, cells.back().offset});
    if (cell_at(cells, 2) != nullptr)
      result.edges.back().length = parse_length(cells[2].text, cells[2].offset);
  }
  return result;
}

}  // namespace scanpd::detail
