#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <scanpd/detail/plain_vector.hpp>
#include <scanpd/detail/searching.hpp>
#include <scanpd/io/detail/taxon_tables/named_layout.hpp>

namespace scanpd::detail {

/// A table with a row for each name of a list. Its layout follows from where those names stand.
class named_table {
 public:
  value_kind values;
  name_matcher names;
  table source;
  named_layout layout;

  named_table(std::string_view text, const name_list& list, const value_kind& kind)
      : values(kind),
        names(list),
        source(text, find_separator(text, kind)),
        layout(sample(), source.separator(), names, kind) {}

  /// Shows `wanted` each row below the header, until it returns true.
  bool any_row(function_ref<bool(const table_row&)> wanted) {
    return source.any_row(start(), [&](table_row& cells) { return wanted(tidy(cells, source)); });
  }

  /// Calls `visit(entry, row)` for each row that names an entry of the list.
  ///
  /// Exact names go first: a row that only resembles a name with a row of its own is another's.
  void for_each_named(function_ref<void(index_t, const table_row&)> visit) {
    std::vector<bool> has_exact_row(names.list().entries.size());
    std::vector<std::pair<std::size_t, name_match>> inexact;
    const auto prepare = [&](table_row& cells) {
      names.prefetch(text_at(tidy(cells, source), layout.columns.first()));
      return true;
    };
    plain_vector<name_match> matches;
    source.for_each_batch(start(), prepare, [&](std::span<const table_row> rows) {
      // In a loop of their own, the lookups wait for memory at the same time.
      matches.clear();
      for (const table_row& cells : rows) matches.push_back(layout.columns.find(cells, names));
      for (std::size_t i = 0; i < rows.size(); ++i) {
        if (matches[i].exact) {
          has_exact_row[matches[i].entry] = true;
          visit(matches[i].entry, rows[i]);
        } else {
          inexact.emplace_back(rows[i][0].offset, matches[i]);
        }
      }
    });
    for (const auto& row : inexact) {
      const name_match found = row.second;
      source.any_row(row.first, [&](table_row& cells) {
        const cell name = layout.columns.written(tidy(cells, source), source);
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
    names.report_loose_matches(on_note);
    if (others_.empty()) return;
    tell(on_note, {"warning: ", counted(others_.size(), "row names", "rows name"), " no ",
                   names.list().noun, " of ", names.list().owner, ", first ", excerpt(others_[0])});
  }

 private:
  [[nodiscard]] std::size_t start() const {
    return layout.rows().empty() ? source.text().size() : layout.rows()[0][0].offset;
  }

  table_row& tidy(table_row& cells, table& from) {
    if (from.separator() == ' ' && cells.size() > 2) join_words(cells, names, from);
    if (from.separator() == ' ' && values.has_phrases) {
      join_runs(cells, [&](const std::string& run) {
        return values.is_value(run) ? from.keep(run) : std::string_view();
      });
    }
    return cells;
  }

  bool holds_name(const table_row& cells) {
    const auto is_name = [&](const cell& entry) { return static_cast<bool>(names.find(entry)); };
    return any_of(cells, is_name) || holds_split_name(cells, names);
  }

  char find_separator(std::string_view text, const value_kind& kind) {
    for (const std::size_t most : {sample_rows, nowhere}) {
      const std::optional<char> best = best_separator(text, [&](table tried) {
        std::size_t seen = 0;
        std::size_t fitting = 0;
        tried.any_row(0, [&](table_row& cells) {
          if (tidy(cells, tried).size() > 1 && any_cell(cells, kind.is_value) && holds_name(cells))
            ++fitting;
          return ++seen == most || fitting == sample_rows;
        });
        return fitting;
      });
      if (best) return *best;
    }
    return first_separator(text);
  }

  /// The first rows, and the first that hold a name: a table may cover far more than the list.
  std::vector<table_row> sample() {
    std::vector<table_row> rows;
    std::size_t named = 0;
    source.any_row(0, [&](table_row& cells) {
      const bool has_name = holds_name(tidy(cells, source));
      if (has_name || rows.size() < sample_rows) rows.push_back(cells);
      return has_name && ++named == sample_rows;
    });
    return rows;
  }

  std::vector<std::string_view> others_;
};

}  // namespace scanpd::detail
