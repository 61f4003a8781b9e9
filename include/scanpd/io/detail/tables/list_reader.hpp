#pragma once

#include <cstddef>
#include <string_view>
#include <utility>
#include <vector>

#include <scanpd/io/detail/tables/list_marks.hpp>

namespace scanpd::detail {

/// Reads a list of names: one or several to a line, or a column of a table. In a table, a column of
/// yes and no may tell which rows belong to the list.
class list_reader {
 public:
  list_reader(std::string_view text, const name_list& list, table_hints hints = {})
      : sample_(text, list, {table_kind::form::list, is_count, is_choice_heading}, hints),
        layout_(sample_, {}),
        seen_(list.entries.size()) {}

  /// The ids, each once and in the order of the text. Other names are errors.
  std::vector<std::size_t> read(const note_callback& on_note) {
    const list_marks marks(sample_, layout_, on_note);
    const bool is_table =
        marks.column != nowhere || layout_.header.size() > 1 || has_one_name_per_row();
    const bool is_headed = is_name_heading(layout_.heading(layout_.names.first));
    std::size_t nameless = 0;
    std::size_t left_out = 0;
    for_each_row([&](const table_row& cells) {
      // A word that has a heading of its own is no part of the name before it.
      if (sample_.splits_at(' ') && (!is_headed || cells.size() > layout_.header.size()))
        refuse_stray_word(cells);
      if (!is_table || cells.size() <= layout_.names.first) {
        for (const cell& name : cells) take(name, sample_.names.find(name));
      } else if (!marks.includes(cells)) {
        ++left_out;
      } else if (layout_.is_named(cells) || !is_gap(text_at(cells, layout_.names.first))) {
        take(layout_.names.written(cells, sample_.source),
             layout_.names.find(cells, sample_.names));
      } else {
        ++nameless;
      }
    });
    if (marks.column != nowhere) report_marks(marks.column, left_out, on_note);
    if (nameless > 0) tell(on_note, {"passed over ", counted(nameless, "row"), " without a name"});
    sample_.names.report_loose_matches(on_note);
    return std::move(ids_);
  }

 private:
  void report_marks(std::size_t column, std::size_t left_out, const note_callback& on_note) const {
    if (ids_.empty() && left_out > 0 && sample_.hints.needs_rows)
      throw fault(nowhere,
                  {layout_.shown(column), " says no to every row; to take them, remove it"});
    const bool is_certain = layout_.role(column) == column_role::choice;
    tell(on_note, {is_certain ? "" : "warning: ", "left out ", counted(left_out, "row"),
                   " by the yes and no of ", layout_.shown(column),
                   is_certain ? "" : "; to take every row, remove it"});
  }

  void take(const cell& name, name_match found) {
    if (name.text.empty()) return;
    if (!found) refuse_unknown(name);
    const index_t entry = sample_.names.resolve(name, found);
    if (!seen_[entry]) ids_.push_back(sample_.names.list().entries[entry].id);
    seen_[entry] = true;
  }

  [[noreturn]] void refuse_unknown(const cell& name) const {
    refuse_spreadsheet_error(name);
    throw fault(name.offset, {"unknown ", sample_.names.list().noun, " ", excerpt(name.text),
                              suggestion(name.text, sample_.names.all_names())});
  }

  bool is_stray(const cell& entry) {
    return table_sample::is_word(entry.text) && !is_count(entry.text) && !sample_.names.find(entry);
  }

  /// Blanks separate only if that leaves no stray word: "Poa alpina" must not pass for "Poa".
  void refuse_stray_word(const table_row& cells) {
    if (!any_of(cells, [&](const cell& one) { return !one.is_quoted() && is_stray(one); })) return;
    const std::size_t start = cells[0].offset;
    refuse_unknown({trim(cursor(sample_.source.text(), start).take_line()), start});
  }

  /// Without a header, a second word on a line is a misspelt name and no column.
  bool has_one_name_per_row() {
    if (layout_.width < 2 || (layout_.body.size() < 2 && !layout_.names.is_split())) return false;
    return !sample_.any_row(sample_.offset_of(layout_.body), [&](const table_row& cells) {
      std::size_t words = 0;
      for (const cell& one : cells) words += sample_.names.find(one) || is_stray(one) ? 1U : 0U;
      return words > layout_.names.size();
    });
  }

  void for_each_row(row_visitor visit) {
    const auto prepare = [&](table_row& cells) {
      if (!sample_.tidy(cells)) return false;
      sample_.names.prefetch(text_at(cells, layout_.names.first));
      return true;
    };
    sample_.source.for_each_row(sample_.offset_of(layout_.body), prepare, visit);
  }

  table_sample sample_;
  table_layout layout_;

  std::vector<bool> seen_;  ///< For each entry.
  std::vector<std::size_t> ids_;
};

}  // namespace scanpd::detail
