#pragma once

#include <algorithm>
#include <cstddef>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include <scanpd/detail/number_text.hpp>
#include <scanpd/io/detail/encoding.hpp>
#include <scanpd/io/detail/taxon_names.hpp>

namespace scanpd {

namespace detail {

/// The cells of a list that are meant as names.
inline std::vector<cell> listed_names(std::string_view text, taxon_names& names) {
  const auto is_taxon = [&](const cell& entry) {
    return static_cast<bool>(names.find(entry.text));
  };
  std::vector<table_row> rows = split_rows(text, '\n');
  if (!std::all_of(rows.begin(), rows.end(),
                   [&](const table_row& line) { return is_taxon(line[0]); })) {
    // Blanks separate only if that leaves no stray word: 'Poa alpina' must not pass for 'Poa'.
    const auto split = [&](char separator) {
      std::vector<table_row> parts = split_rows(text, separator);
      for (table_row& cells : parts) {
        if (separator == ' ') names.join_words(cells);
      }
      return parts;
    };
    const auto merit = [&](const std::vector<table_row>& parts, bool all_or_none) {
      std::ptrdiff_t found = 0;
      for (const table_row& cells : parts) {
        const auto count = std::count_if(cells.begin(), cells.end(), is_taxon);
        const auto is_word = [&](const cell& entry) {
          return !is_taxon(entry) && !parse_number(entry.text);
        };
        if (!all_or_none || std::none_of(cells.begin(), cells.end(), is_word)) found += count;
      }
      return found;
    };
    auto best = merit(rows, false);
    for (const char separator : separators) {
      std::vector<table_row> parts = split(separator);
      if (const auto found = merit(parts, separator == ' '); found > best)
        best = found, rows = std::move(parts);
    }
  }

  const auto first = std::find_if(rows.begin(), rows.end(), [&](const table_row& cells) {
    return std::any_of(cells.begin(), cells.end(), is_taxon);
  });
  const auto header = std::find_if(rows.begin(), first, [](const table_row& cells) {
    return std::any_of(cells.begin(), cells.end(),
                       [](const cell& entry) { return is_taxon_heading(entry.text); });
  });
  const bool has_header = header != first && (rows.size() > 1 || header->size() > 1);
  if (has_header) rows.erase(rows.begin(), header + 1);
  std::erase_if(rows, [&](const table_row& cells) {
    return cells[0].text.starts_with('#') && !is_taxon(cells[0]);
  });
  const bool is_table =
      has_header ||
      (rows.size() > 1 && std::all_of(rows.begin(), rows.end(), [&](const table_row& cells) {
         return std::count_if(cells.begin(), cells.end(), is_taxon) <= 1;
       }));
  const std::size_t column = names.best_column(rows);
  std::vector<cell> listed;
  for (const table_row& cells : rows) {
    for (std::size_t i = 0; i < cells.size(); ++i) {
      const bool meant = !is_table || i == std::min(column, cells.size() - 1);
      if (meant && !cells[i].text.empty()) listed.push_back(cells[i]);
    }
  }
  return listed;
}

}  // namespace detail

/// The taxa of `g` that a text names: one to a line, several to a line, or a column of a table.
///
/// Each is returned once, in the order of the text. Throws `parse_error` for a name that fits no
/// taxon or several, and `limit_exceeded` past the input limits.
inline std::vector<vertex_t<network>> read_taxa(std::string_view bytes, const network& g,
                                                const note_callback& on_note = {}) {
  using namespace detail;
  const std::string text = decode(bytes, on_note);
  return with_places(text, [&] {
    taxon_names names(g);
    std::vector<vertex_t<network>> taxa;
    std::vector<bool> seen(num_vertices(g));
    for (const cell& name : listed_names(text, names)) {
      const taxon_names::match found = names.resolve(name);
      if (!found) {
        std::vector<std::string_view> known;
        for (const std::size_t v : all_taxa(g)) known.emplace_back(g[v].name);
        throw fault(name.offset,
                    "unknown taxon " + quoted_excerpt(name.text) + suggestion(name.text, known));
      }
      if (!seen[found.vertex]) taxa.push_back(found.vertex);
      seen[found.vertex] = true;
    }
    names.report_loose_matches(on_note);
    return taxa;
  });
}

}  // namespace scanpd
