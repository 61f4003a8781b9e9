#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <scanpd/io/detail/tables/counts.hpp>
#include <scanpd/io/detail/tables/table_layout.hpp>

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
    const std::size_t marks = find_marks(on_note);
    const bool is_table = marks != nowhere || layout_.header.size() > 1 || has_one_name_per_row();
    const bool is_headed = is_name_heading(layout_.heading(layout_.names.first));
    std::size_t nameless = 0;
    std::size_t left_out = 0;
    for_each_row([&](const table_row& cells) {
      if (sample_.splits_at(' ') && (!is_headed || cells.size() > layout_.header.size()))
        refuse_stray_word(cells);
      if (!is_table || cells.size() <= layout_.names.first) {
        for (const cell& name : cells) take(name, sample_.names.find(name));
      } else if (marks != nowhere && !is_marked(cells, marks)) {
        ++left_out;
      } else {
        const name_match found = layout_.names.find(cells, sample_.names);
        if (found || !is_missing_cell(text_at(cells, layout_.names.first))) {
          take(layout_.names.written(cells, sample_.source), found);
        } else {
          ++nameless;
        }
      }
    });
    if (ids_.empty() && left_out > 0 && sample_.hints.needs_rows)
      throw fault(nowhere,
                  {layout_.shown(marks), " says no to every row; to take them, remove it"});
    if (marks != nowhere) {
      tell(on_note, {is_choice_heading(layout_.heading(marks)) ? "" : "warning: ", "left out ",
                     counted(left_out, "row"), " by the yes and no of ", layout_.shown(marks)});
    }
    if (nameless > 0) tell(on_note, {"passed over ", counted(nameless, "row"), " without a name"});
    sample_.names.report_loose_matches(on_note);
    return std::move(ids_);
  }

 private:
  static bool is_choice_heading(std::string_view text) {
    return role_of(text) == column_role::choice;
  }

  /// What a column holds, in all rows.
  struct column_content {
    std::size_t yes = 0, no = 0;
    bool has_others = false;
  };

  /// The column that tells which rows belong, or `nowhere`. It is headed so, or is the only one
  /// beside the names. Warns of other columns that could be meant so.
  std::size_t find_marks(const note_callback& on_note) {
    if (layout_.width <= layout_.names.size() && layout_.header.size() < 2) return nowhere;
    column_list columns =
        layout_.where([&](std::size_t i) { return is_choice_heading(layout_.heading(i)); });
    if (columns.size() > 1) {
      throw fault(
          layout_.header[columns[1]].offset,
          {layout_.shown(columns), " could each tell which rows belong to the list; keep one"});
    }
    const std::vector<column_content> contents = survey();
    if (columns.empty()) {
      columns = layout_.where([&](std::size_t i) {
        return !layout_.names.has(i) && layout_.role(i) != column_role::row_number;
      });
      const bool is_alone = columns.size() == 1;
      erase_where(columns, [&](std::size_t i) { return !may_mark(i, contents[i]); });
      if (columns.empty()) return nowhere;
      const bool is_trait = layout_.role(columns[0]) == column_role::flag &&
                            !squeezed(layout_.heading(columns[0])).starts_with("locked");
      if (!is_alone || contents[columns[0]].has_others || is_trait) {
        if (layout_.header.empty()) return nowhere;
        tell(on_note, {"warning: took every row, though ", layout_.shown(columns),
                       " may say no to some; a column with the heading 'chosen' would be applied"});
        return nowhere;
      }
    }
    // Marxan's plain output marks only the rows that do not belong.
    blank_belongs_ = layout_.header.empty() && contents[columns[0]].yes == 0;
    return columns[0];
  }

  std::vector<column_content> survey() {
    std::vector<column_content> contents(std::max(layout_.width, layout_.header.size()));
    for_each_row([&](const table_row& cells) {
      for (std::size_t i = 0; i < std::min(cells.size(), contents.size()); ++i) {
        const std::string_view text = cells[i].text;
        if (is_missing_cell(text)) continue;
        // The second is how the program's table of marginals says no.
        const bool says_no = parse_known_count(text) == 0.0 || text == "gained if added";
        const bool is_name = layout_.header.empty() && !is_amount(text) && sample_.names.find(text);
        ++(says_no ? contents[i].no : contents[i].yes);
        if (!is_yes_or_no(text) || is_name) contents[i].has_others = true;
      }
    });
    return contents;
  }

  /// A cost of 0 is no "no", and neither is the second name of a line such as `1,0`.
  [[nodiscard]] bool may_mark(std::size_t column, column_content content) const {
    const column_role role = layout_.role(column);
    if (content.no == 0 || (layout_.header.empty() && layout_.body.size() < 2)) return false;
    return (role == column_role::unknown || role == column_role::flag ||
            role == column_role::count || role == column_role::presence) &&
           !is_among(squeezed(layout_.heading(column)),
                     "cost costs price risk contribution loss diversity gain");
  }

  [[nodiscard]] bool is_marked(const table_row& cells, std::size_t column) const {
    const std::string_view text = text_at(cells, column);
    if (is_missing_cell(text)) return text.empty() && blank_belongs_;
    if (const std::optional<double> mark = parse_known_count(text); mark && *mark >= 0)
      return *mark > 0;
    refuse_spreadsheet_error(cells[column]);
    throw fault(cells[column].offset,
                {excerpt(text), " is neither yes nor no, in ", layout_.shown(column)});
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
  bool blank_belongs_ = false;
  std::vector<bool> seen_;  ///< For each entry.
  std::vector<std::size_t> ids_;
};

}  // namespace scanpd::detail
