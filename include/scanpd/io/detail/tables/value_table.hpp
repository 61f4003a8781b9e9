#pragma once

#include <algorithm>
#include <cstddef>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <scanpd/detail/plain_vector.hpp>
#include <scanpd/io/detail/tables/table_layout.hpp>

namespace scanpd::detail {

/// A table with a value, such as a cost, for each name of a list.
class value_table {
 public:
  table_sample sample;
  table_layout layout;

  /// `wanted` is the values' heading, the number of their column, or empty. It must outlive this.
  value_table(std::string_view text, const name_list& list, table_kind kind, table_hints hints,
              const char* noun, std::string_view wanted)
      : sample(text, list, kind, hints),
        layout(sample, {&wanted, 1}),
        noun_(noun),
        wanted_(wanted) {}

  /// Shows `wanted` each row below the header, until it returns true.
  bool any_row(function_ref<bool(const table_row&)> wanted) {
    return sample.any_row(sample.offset_of(layout.body), wanted);
  }

  /// The column that the option names, else the one with a fitting heading, else the only one with
  /// values. `option` is the cause of the error if that leaves a choice or nothing.
  SCANPD_DETAIL_COLD std::size_t find_column(parse_error::cause_type option) {
    if (!wanted_.empty()) {
      const std::size_t column = layout.named(wanted_, option);
      if (!layout.names.has(column) || layout.name_count == 0) return column;
      throw fault(nowhere, {layout.shown(column), " holds the names, and no ", noun_, "s"}, option);
    }
    column_list columns = layout.best([&](std::size_t i) { return fitness(i); });
    if (layout.name_count == 0 || columns.empty()) return layout.names.first + layout.names.size();
    const auto narrow = [&](function_ref<bool(std::size_t)> keep) {
      if (any_of(columns, keep)) erase_where(columns, [&](std::size_t i) { return !keep(i); });
    };
    if (columns.size() > 1) {
      const std::vector<bool> has_values = columns_with_values();
      narrow([&](std::size_t column) { return column < has_values.size() && has_values[column]; });
    }
    narrow([&](std::size_t column) { return column > 0 || !layout.counts_up(0); });
    const table_row& first =
        *first_where(layout.body, [&](const table_row& cells) { return layout.is_named(cells); });
    const auto may_hold_values = [&](std::size_t i) { return !holds_something_else(i, first); };
    if (columns.size() > 1 && any_of(columns, may_hold_values)) {
      const bool may_be_split =
          is_amount(text_at(first, columns[1])) && (sample.splits_at(',') || sample.splits_at(' '));
      throw fault(first[0].offset,
                  {layout.shown(columns), " could each hold the ", noun_, "s",
                   may_be_split ? "; or else an amount with a comma or blank needs quotes" : ""},
                  option);
    }
    if (may_hold_values(columns[0])) return columns[0];
    const bool is_index = layout.role(columns[0]) == column_role::row_number;
    throw fault(first[0].offset,
                {"the table has names", is_index ? " and row numbers" : "", ", but no column of ",
                 noun_, "s: ", layout.shown(columns),
                 columns.size() == 1 ? " holds no " : " hold no ", noun_, "s"},
                option);
  }

  /// Tells which column was taken, unless the table leaves no doubt.
  SCANPD_DETAIL_COLD void report_column(std::size_t column, const note_callback& on_note) const {
    if (layout.name_count == 0) return;
    const bool has_others = layout.width > layout.names.size() + 1;
    const std::string taken = concat({"took the ", noun_, "s from ", layout.shown(column)});
    if (!wanted_.empty()) return has_others ? tell(on_note, taken) : void();
    const column_list rivals =
        layout.where([&](std::size_t i) { return i != column && is_headed(i); });
    const bool is_unknown = layout.heading(column).size() > 2 && !is_headed(column);
    std::string doubt;
    if (!rivals.empty()) {
      doubt = concat({", and not from ", layout.shown(rivals)});
    } else if (column == 0 && !is_headed(0) && layout.body.size() > 1 && layout.counts_up(0)) {
      doubt = ", though they look like row numbers";
    } else if (is_unknown) {
      doubt = concat({", though its heading names no ", noun_});
    }
    if (!has_others && doubt.empty()) return;
    tell(on_note, {doubt.empty() ? "" : "warning: ", taken, doubt, "; `column` picks another"});
  }

  /// Calls `visit(entry, row)` for each row that names an entry of the list.
  ///
  /// Exact names go first: a row that only resembles a name with a row of its own is another's.
  void for_each_named(function_ref<void(index_t, const table_row&)> visit) {
    name_matcher& names = sample.names;
    std::vector<bool> has_exact_row(names.list().entries.size());
    std::vector<std::pair<std::size_t, name_match>> inexact;
    const auto prepare = [&](table_row& cells) {
      if (!sample.tidy(cells)) return false;
      names.prefetch(text_at(cells, layout.names.first));
      return true;
    };
    plain_vector<name_match> matches;
    const auto look_up = [&](std::span<const table_row> rows) {
      // In a loop of their own, the lookups wait for memory at the same time.
      matches.clear();
      for (const table_row& cells : rows) matches.push_back(layout.names.find(cells, names));
      for (std::size_t i = 0; i < rows.size(); ++i) {
        if (matches[i].exact) {
          has_exact_row[matches[i].entry] = true;
          visit(matches[i].entry, rows[i]);
        } else {
          inexact.emplace_back(rows[i][0].offset, matches[i]);
        }
      }
    };
    sample.source.for_each_batch(sample.offset_of(layout.body), prepare, look_up);
    for (const auto& row : inexact) {
      const name_match found = row.second;
      sample.any_row(row.first, [&](const table_row& cells) {
        const cell name = layout.names.written(cells, sample.source);
        if (found && (found.ambiguous || !has_exact_row[found.entry])) {
          visit(names.resolve(name, found), cells);
        } else {
          others_.push_back(name.text);
        }
        return true;
      });
    }
  }

  /// The end of a message about a name without a row.
  [[nodiscard]] std::string nearest_other(std::string_view name) const {
    return suggestion(name, others_);
  }

  void report_names(const note_callback& on_note) const {
    const name_list& list = sample.names.list();
    sample.names.report_loose_matches(on_note);
    if (others_.empty()) return;
    tell(on_note, {"warning: ", counted(others_.size(), "row names", "rows name"), " no ",
                   list.noun, " of ", list.owner, ", first ", excerpt(others_[0])});
  }

 private:
  [[nodiscard]] bool is_headed(std::size_t column) const {
    return sample.kind.is_heading(layout.heading(column));
  }

  /// How well a column's heading speaks for values. With 0, the column cannot hold them.
  [[nodiscard]] int fitness(std::size_t column) const {
    if (layout.names.has(column)) return 0;
    if (is_headed(column)) return folded(layout.heading(column)) == noun_ ? 4 : 3;
    if (column >= layout.width) return 0;
    return layout.role(column) == column_role::row_number ? 1 : 2;
  }

  /// Whether the heading tells that a column's numbers are no values. Categories speak for
  /// themselves, whatever their heading.
  [[nodiscard]] bool holds_something_else(std::size_t column, const table_row& cells) const {
    using enum column_role;
    const column_role role = layout.role(column);
    if (role == row_number) return true;
    if (is_headed(column) || table_sample::is_word(text_at(cells, column))) return false;
    return role == coordinate || role == record || role == flag || role == choice ||
           role == presence || role == site || role == taxon || role == label ||
           contains(squeezed(layout.heading(column)), "status");
  }

  /// Which columns have a value, or a formula that failed to give one, beside some name.
  std::vector<bool> columns_with_values() {
    std::vector<bool> found(layout.width);
    any_row([&](const table_row& cells) {
      if (!layout.is_named(cells)) return false;
      for (std::size_t i = 0; i < std::min(cells.size(), found.size()); ++i)
        found[i] =
            found[i] || sample.kind.is_value(cells[i].text) || is_spreadsheet_error(cells[i].text);
      return false;
    });
    return found;
  }

  const char* noun_;
  std::string_view wanted_;
  std::vector<std::string_view> others_;
};

}  // namespace scanpd::detail
