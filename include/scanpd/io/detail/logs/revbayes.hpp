#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <scanpd/io/detail/logs/log_text.hpp>

namespace scanpd::detail {

/// A table whose first column is `Iteration`, with trees in any of the others. The first column of
/// trees is the sample.
class revbayes_trace {
 public:
  explicit revbayes_trace(const network_source& source) : source_(source), at_(source.text) {}

  /// Empty if the text is no trace, or one of numbers only.
  network_entries scan() && {
    if (!read_header()) return {};
    for (skip_comments(); !at_.done(); skip_comments()) {
      if (cursor(at_).take_line() == header_) {
        at_.take_line();  // Runs were joined.
        continue;
      }
      read_row();
      if (entries_.found.empty()) return {};
    }
    if (has_other_trees_) {
      tell(source_.on_note, {"the trace has several columns of trees; its sample is ",
                             excerpt(headings_[sampled_column_])});
    }
    return std::move(entries_.found);
  }

 private:
  void skip_comments() {
    for (at_.take_while(is_space); at_.peek() == '#'; at_.take_while(is_space)) at_.take_line();
  }

  bool read_header() {
    constexpr std::string_view first = "Iteration";
    skip_comments();
    if (!at_.rest().starts_with(first)) return false;
    header_ = cursor(at_).take_line();
    if (header_.find_first_of("\t ,") != first.size() || contains(header_, ";")) return false;
    separator_ = header_[first.size()];
    for (bool more = true; more; more = take_separator()) {
      check_item_count(headings_.size() + 1, "cells");
      headings_.push_back(take_cell());
    }
    return true;
  }

  std::string_view take_cell() {
    return trim(at_.take_while([&](char c) { return c != separator_ && c != '\n'; }));
  }

  bool take_separator() {
    const bool found = at_.take(separator_);
    at_.take_while([](char c) { return c == ' '; });
    return found;
  }

  SCANPD_DETAIL_COLD void read_row() {
    const std::size_t start = at_.at;
    const std::string name = "iteration " + std::string(take_cell().substr(0, 20));
    std::size_t column = 1;
    for (; take_separator(); ++column) {
      if (column == sampled_column_ || at_.peek() == '(' || at_.rest().starts_with("[&")) {
        if (!read_tree(column, name)) return;
      }
      const std::size_t cell = at_.at;
      if (!take_cell().empty() && column == sampled_column_)
        throw fault(cell, "expected the end of the cell after its tree");
    }
    if (entries_.found.empty() || column > sampled_column_) return;
    if (at_.done() && entries_.passes_cut_off(source_, start)) return;
    throw fault(start, {"this row has no tree under ", excerpt(headings_[sampled_column_])});
  }

  /// False if the text is cut off within it.
  SCANPD_DETAIL_COLD bool read_tree(std::size_t column, const std::string& name) {
    if (column >= headings_.size())
      throw fault(at_.at, "this tree is in a column without a heading");
    if (sampled_column_ == nowhere) sampled_column_ = column;
    const bool is_sampled = column == sampled_column_;
    network_entry* const entry =
        take_network(source_, at_, entries_,
                     is_sampled ? name : name + ' ' + std::string(headings_[column].substr(0, 80)));
    if (!is_sampled) {
      has_other_trees_ = true;
      set_apart(entry);
    }
    return entry != nullptr;
  }

  const network_source& source_;
  cursor at_;
  newick_entries entries_{source_.text};
  std::string_view header_;
  std::vector<std::string_view> headings_;
  char separator_ = '\t';
  std::size_t sampled_column_ = nowhere;
  bool has_other_trees_ = false;
};

SCANPD_DETAIL_COLD inline network_entries read_revbayes_trace(const network_source& source) {
  return revbayes_trace(source).scan();
}

}  // namespace scanpd::detail
