#pragma once

#include <string_view>

#include <scanpd/io/detail/edge_lists/edge_table.hpp>
#include <scanpd/io/detail/text/name_map.hpp>

namespace scanpd::detail {

/// Tells which name a cell of an edge table stands for.
class vertex_names {
 public:
  explicit vertex_names(edge_table& rows) : has_float_parents_(has_float_parents(rows)) {
    if (!contains(rows.source.text(), "'")) return;
    const edge_columns& columns = rows.columns();
    name_set quoted;
    rows.for_each_row([&](const table_row& cells) {
      const cell* child = cell_at(cells, columns.child);
      if (child != nullptr && child->has_single_quotes()) quoted.insert(child->text);
    });
    if (quoted.empty()) return;
    rows.for_each_row([&](const table_row& cells) {
      const std::string_view parent = text_at(cells, columns.parent);
      if (quoted.contains(parent)) parents_.insert(parent);
      if (columns.child >= cells.size()) return;
      const cell& child = cells[columns.child];
      if (!child.has_single_quotes() && quoted.contains(child.text)) also_bare_.insert(child.text);
    });
  }

  [[nodiscard]] std::string_view parent(const cell& entry) const {
    if (has_float_parents_ && is_float(entry.text))
      return entry.text.substr(0, entry.text.size() - 2);
    return without_formula_guard(entry.text);
  }

  /// Single quotes are part of a taxon's name if they tell it from another: `'Alba'` and `Alba`.
  [[nodiscard]] std::string_view child(const cell& entry) const {
    if (entry.has_single_quotes() && also_bare_.contains(entry.text) &&
        !parents_.contains(entry.text))
      return entry.with_quotes;
    return without_formula_guard(entry.text);
  }

 private:
  static bool is_float(std::string_view text) {
    return text.ends_with(".0") && is_whole_number(text.substr(0, text.size() - 2));
  }

  /// The root's missing parent makes pandas write all others as `5.0`.
  static bool has_float_parents(const edge_table& rows) {
    return all_of(rows.sample(), [&](const table_row& cells) {
      const std::string_view parent = text_at(cells, rows.columns().parent);
      return (is_float(parent) || is_missing_cell(parent)) &&
             is_whole_number(text_at(cells, rows.columns().child));
    });
  }

  bool has_float_parents_;
  name_set also_bare_;  ///< The children that stand both with and without single quotes.
  name_set parents_;    ///< The children in single quotes that are parents too.
};

}  // namespace scanpd::detail
