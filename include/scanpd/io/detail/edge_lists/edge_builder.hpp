#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include <scanpd/detail/plain_vector.hpp>
#include <scanpd/io/detail/edge_lists/edge_numbers.hpp>
#include <scanpd/io/detail/edge_lists/root_rows.hpp>
#include <scanpd/io/detail/edge_lists/vertex_names.hpp>
#include <scanpd/io/detail/text/name_table.hpp>

namespace scanpd::detail {

/// Makes a network of an edge table's rows. Each kind of table adds what its other columns mean.
class edge_builder {
 public:
  raw_network raw;

  edge_builder(edge_table& rows, const note_callback& on_note)
      : rows_(rows),
        on_note_(on_note),
        names_(rows),
        mark_(mark_of_lengths(rows, on_note)),
        most_rows_(std::min(line_of(rows.source.text(), nowhere), rows.source.text().size() / 4)),
        known_(most_rows_, stored_name{&raw}) {
    raw.edges.reserve(most_rows_);
    raw.vertices.reserve(most_rows_ + 1);
  }

  edge_builder(const edge_builder&) = delete;
  edge_builder& operator=(const edge_builder&) = delete;

  /// Shows `visit` each row, which `tidy` may change first.
  void for_each_row(row_editor tidy, row_visitor visit) {
    const auto prepare = [&](table_row& cells) {
      tidy(cells);
      known_.prefetch(text_at(cells, rows_.columns().parent));
      known_.prefetch(text_at(cells, rows_.columns().child));
    };
    rows_.for_each_row(prepare, visit, on_note_);
  }

  void for_each_row(row_visitor visit) {
    for_each_row([](const table_row&) {}, visit);
  }

  /// Adds a row as its columns say, and returns its child.
  index_t add(const table_row& cells) {
    const auto [parent, child] = ends_of(cells);
    const edge_columns& columns = rows_.columns();
    return add(cells, parent, child, number_in(cell_at(cells, columns.length), mark_),
               number_in(cell_at(cells, columns.inheritance)));
  }

  /// Adds a row as an edge of length 0.
  void add_admixture(const table_row& cells, std::optional<double> share) {
    const auto [parent, child] = ends_of(cells);
    const std::size_t before = raw.edges.size();
    add(cells, parent, child, 0, share);
    raw.implied_lengths += raw.edges.size() - before;
  }

  /// The vertex that `NA` or the like became as a parent, or `none`.
  [[nodiscard]] index_t missing_parent() const {
    for (const std::string_view name :
         {"NA", "<NA>", "NaN", "nan", "N/A", "#N/A", "None", "NULL", "null"}) {
      if (const index_t v = known_.find(name); v != none) return v;
    }
    return none;
  }

  /// `rename` gets the network while its vertices have the numbers that `add` gave them.
  SCANPD_DETAIL_SHARED raw_network finish(function_ref<void(raw_network&)> rename) && {
    check_root_rows(raw, roots_);
    const index_t no_parent = missing_parent();
    rename(raw);
    if (no_parent != none) drop_missing_parent(raw, no_parent, on_note_);
    return std::move(raw);
  }

  raw_network finish() && {
    return std::move(*this).finish([](const raw_network&) {});
  }

 private:
  struct stored_name {
    const raw_network* raw;
    std::string_view operator()(index_t v) const { return raw->vertices[v].name; }
  };

  /// The parent is null if its cell is empty.
  [[nodiscard]] std::pair<const cell*, const cell*> ends_of(const table_row& cells) const {
    const edge_columns& columns = rows_.columns();
    const cell* child = cell_at(cells, columns.child);
    if (cells.size() > columns.count || child == nullptr) {
      throw fault(cells[cells.size() > columns.count ? columns.count : 0].offset,
                  rows_.has_header() ? "expected an edge with the columns of the header"
                                     : "expected an edge as 'parent child [length]'");
    }
    return {cell_at(cells, columns.parent), child};
  }

  index_t add(const table_row& cells, const cell* parent, const cell* child,
              std::optional<double> length, std::optional<double> share) {
    const index_t tail = parent == nullptr ? none : vertex_for(names_.parent(*parent), *parent);
    const index_t head = vertex_for(names_.child(*child), *child);
    if (tail == none || tail == head) {
      roots_.push_back({head, cells[0].offset, tail == head});
    } else {
      raw.edges.push_back({tail, head, length, cells.back().offset, share});
    }
    return head;
  }

  index_t vertex_for(std::string_view name, const cell& entry) {
    const index_t v = known_.insert(name, count_of(raw.vertices));
    if (v < raw.vertices.size()) return v;
    refuse_spreadsheet_error(entry);
    raw.vertices.push_back({std::string(name), entry.offset});
    return v;
  }

  edge_table& rows_;
  const note_callback& on_note_;
  vertex_names names_;
  decimal_mark mark_;
  std::size_t most_rows_;
  name_table<stored_name> known_;
  plain_vector<root_row> roots_;
};

}  // namespace scanpd::detail
