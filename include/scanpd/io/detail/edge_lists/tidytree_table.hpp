#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <scanpd/detail/number_text.hpp>
#include <scanpd/io/detail/edge_lists/edge_builder.hpp>

// The tables of tidytree and ggtree: `node` is the child's number, and `label` its name.
namespace scanpd::detail {

inline bool is_tidytree_table(const edge_table& rows) {
  return column_headed(rows.header.cells, {"node"}) == rows.columns().child &&
         column_headed(rows.header.cells, {"label"}) != nowhere;
}

/// R prints a label without quotes, so one with blanks takes several cells, and an empty one none.
SCANPD_DETAIL_COLD inline void mend_printed_label(table_row& cells, std::size_t label,
                                                  edge_table& rows) {
  const edge_columns& columns = rows.columns();
  if (cells.size() < label || cells.size() == columns.count ||
      (label < cells.size() && cells[label].is_quoted()))
    return;
  const auto first = cells.begin() + static_cast<std::ptrdiff_t>(label);
  if (cells.size() < columns.count) {
    if (cells.size() + 1 == columns.count) cells.insert(first, cell{{}, cells.back().offset});
    return;
  }
  const auto end = first + static_cast<std::ptrdiff_t>(cells.size() - columns.count + 1);
  // If other text follows, the blank could be in that.
  const auto is_value = [](const cell& entry) {
    return is_amount(entry.text) || is_missing_cell(entry.text) ||
           is_one_of(entry.text, {"TRUE", "FALSE"});
  };
  if (!all_of(std::span(end, cells.end()), is_value)) return;
  std::string joined(first->text);
  for (auto word = first + 1; word != end; ++word) joined.append(" ").append(word->literal());
  first->text = rows.source.keep(std::move(joined));
  cells.erase(first + 1, end);
}

/// R writes the number 100000 as `1e+05`.
inline void spell_out_number(cell& node, table& source) {
  if (node.text.find_first_of("eE") == nowhere) return;
  if (const std::optional<double> number = parse_number(node.text))
    node.text = source.keep(format_number(*number));
}

inline raw_network read_tidytree_table(edge_table& rows, const note_callback& on_note) {
  const std::size_t column = column_headed(rows.header.cells, {"label"});
  const bool is_printed = rows.source.separator() == ' ' && rows.header.was_short;
  edge_builder builder(rows, on_note);
  std::vector<std::pair<std::string_view, std::size_t>> labels;
  const auto tidy = [&](table_row& cells) {
    if (is_printed) mend_printed_label(cells, column, rows);
    for (const std::size_t end : {rows.columns().parent, rows.columns().child}) {
      if (end < cells.size()) spell_out_number(cells[end], rows.source);
    }
  };
  builder.for_each_row(tidy, [&](const table_row& cells) {
    const index_t v = builder.add(cells);
    labels.resize(builder.raw.vertices.size());
    if (is_missing_cell(text_at(cells, column))) return;
    const cell& label = cells[column];
    refuse_spreadsheet_error(label);
    const std::string_view name = without_formula_guard(label.literal());
    if (!labels[v].first.empty() && labels[v].first != name) {
      throw fault(label.offset, {"node ", excerpt(builder.raw.vertices[v].name),
                                 " already has the label ", excerpt(labels[v].first)});
    }
    labels[v] = {name, label.offset};
  });
  // A vertex without a label keeps its number.
  return std::move(builder).finish([&](raw_network& raw) {
    for (const index_t v : indices(labels.size())) {
      if (!labels[v].first.empty())
        raw.vertices[v] = {std::string(labels[v].first), labels[v].second};
    }
  });
}

}  // namespace scanpd::detail
