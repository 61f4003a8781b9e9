#pragma once

#include <algorithm>
#include <cstddef>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <scanpd/io/detail/taxon_tables/name_columns.hpp>
#include <scanpd/io/detail/text/data_frames.hpp>

namespace scanpd::detail {

/// Works out which cells of a text are meant as names of a list.
class list_reader {
 public:
  list_reader(std::string_view text, const name_list& list)
      : names_(list), source_(text, find_separator(text)) {
    find_header();
    std::vector<table_row> sample;
    for_each_row([&](const table_row& cells) {
      if (sample.size() < sample_rows ||
          (sample.size() < 2 * sample_rows && count_names(cells) > 0))
        sample.push_back(cells);
    });
    if (sample.empty()) return;
    if (!header_.empty()) sample.insert(sample.begin(), header_);
    columns_ = best_name_columns(sample, names_);
    is_table_ =
        !header_.empty() || ((sample.size() > 1 || columns_.is_split()) && has_one_name_per_row());
    if (header_.empty()) return;
    if (sample[1].size() == header_.size() + 1) header_.insert(header_.begin(), cell{});
    follow_heading(columns_, header_, sample[1], names_);
  }

  /// The ids, each once and in the order of the text. Other names are errors.
  std::vector<std::size_t> read(const note_callback& on_note) {
    std::vector<std::size_t> ids;
    std::vector<bool> seen(names_.list().entries.size());
    const auto take = [&](const cell& name, name_match found) {
      if (name.text.empty()) return;
      if (!found) {
        refuse_spreadsheet_error(name);
        names_.refuse_unknown(name);
      }
      const index_t entry = names_.resolve(name, found);
      if (!seen[entry]) ids.push_back(names_.list().entries[entry].id);
      seen[entry] = true;
    };
    for_each_row([&](const table_row& cells) {
      if (!is_table_) {
        for (const cell& name : cells) take(name, names_.find(name));
      } else if (cells.size() <= columns_.first()) {
        take(cells.back(), names_.find(cells.back()));
      } else if (cell_at(cells, columns_.first()) != nullptr) {
        take(columns_.written(cells, source_), columns_.find(cells, names_));
      }
    });
    names_.report_loose_matches(on_note);
    return ids;
  }

 private:
  bool is_name(const cell& entry) { return static_cast<bool>(names_.find(entry)); }
  bool is_stray(const cell& entry) {
    return !entry.text.empty() && !is_name(entry) && !is_amount(entry.text);
  }

  std::size_t count_names(const table_row& cells) {
    const auto found = std::count_if(cells.begin(), cells.end(),
                                     [&](const cell& entry) { return is_name(entry); });
    return found == 0 && holds_split_name(cells, names_) ? 1 : static_cast<std::size_t>(found);
  }

  /// Blanks separate only if that leaves no stray word: 'Poa alpina' must not pass for 'Poa'.
  char find_separator(std::string_view text) {
    std::size_t lines = 0;
    const auto merit = [&](table tried) {
      std::size_t found = 0;
      tried.any_row(0, [&](table_row& cells) {
        const bool by_blanks = tried.separator() == ' ';
        if (by_blanks) join_words(cells, names_, tried);
        if (!by_blanks || !any_of(cells, [&](const cell& entry) { return is_stray(entry); }))
          found += count_names(cells);
        ++lines;
        return false;
      });
      return found;
    };
    const std::size_t whole = merit(table(text, '\n'));
    if (whole == lines) return '\n';
    return best_separator(text,
                          [&](table tried) {
                            const std::size_t found = merit(std::move(tried));
                            return found > whole ? found : 0;
                          })
        .value_or('\n');
  }

  /// A header stands above the first name. A word alone is more likely a misspelt name.
  void find_header() {
    std::size_t rows = 0;
    source_.any_row(0, [&](table_row& cells) {
      ++rows;
      if (!header_.empty()) {
        start_ = cells[0].offset;
        return true;
      }
      if (source_.separator() == ' ') join_words(cells, names_, source_);
      if (count_names(cells) > 0) return true;
      const auto is_heading = [&](std::string_view text) {
        return is_name_heading(text, names_.list()) || is_genus_heading(text);
      };
      if (any_cell(cells, is_heading) || is_default_header(cells)) {
        header_ = cells;
        start_ = source_.text().size();
      }
      return false;
    });
    if (rows == 1 && header_.size() == 1) {
      header_.clear();
      start_ = 0;
    }
  }

  /// Without a header, a second word on a line is a misspelt name and no column.
  bool has_one_name_per_row() {
    bool holds = true;
    for_each_row([&](const table_row& cells) {
      const auto is_word = [&](const cell& entry) { return is_name(entry) || is_stray(entry); };
      holds = holds && static_cast<std::size_t>(std::count_if(cells.begin(), cells.end(),
                                                              is_word)) <= columns_.parts.size();
    });
    return holds;
  }

  void for_each_row(row_visitor visit) {
    const auto prepare = [&](table_row& cells) {
      if (source_.separator() == ' ') join_words(cells, names_, source_);
      names_.prefetch(text_at(cells, columns_.first()));
      return !cells[0].text.starts_with('#') || is_name(cells[0]) ||
             is_spreadsheet_error(cells[0].text);
    };
    source_.for_each_row(start_, prepare, visit);
  }

  name_matcher names_;
  table source_;
  table_row header_;
  std::size_t start_ = 0;
  name_columns columns_;
  bool is_table_ = false;
};

}  // namespace scanpd::detail
