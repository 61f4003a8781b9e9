#pragma once

#include <array>
#include <cstddef>
#include <forward_list>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>

#include <scanpd/io/detail/text/cell.hpp>
#include <scanpd/io/detail/text/cursor.hpp>
#include <scanpd/io/detail/text/function_ref.hpp>

namespace scanpd::detail {

/// The separators of a table, in the order of preference. A blank stands for any run of blanks.
inline constexpr std::array<char, 4> separators{'\t', ';', ',', ' '};

/// How many rows are looked at to tell a table's layout.
inline constexpr std::size_t sample_rows = 2000;

using row_predicate = function_ref<bool(table_row&)>;
using row_editor = function_ref<void(table_row&)>;
using row_visitor = function_ref<void(const table_row&)>;

/// Splits a decoded text into rows as they are asked for, and stores none. Skips empty rows.
class table {
 public:
  table(std::string_view text, char separator) : text_(text), separator_(separator) {
    if (text.size() > max_input_items) check_item_count(line_of(text, nowhere) - 1, "lines");
  }

  [[nodiscard]] std::string_view text() const { return text_; }
  [[nodiscard]] char separator() const { return separator_; }

  /// Shows `wanted` each row from the offset `from` on, until it returns true. It may change them.
  SCANPD_DETAIL_SHARED bool any_row(std::size_t from, row_predicate wanted) {
    cursor at(text_, from);
    table_row cells;
    for (std::size_t count = 0; take_row(at, cells, count);) {
      if (wanted(cells)) return true;
    }
    return false;
  }

  /// Shows `visit` the rows for which `prepare` returns true, a few at a time. So `prepare` can
  /// prefetch what `visit` will look up.
  SCANPD_DETAIL_SHARED void for_each_batch(std::size_t from, row_predicate prepare,
                                           function_ref<void(std::span<const table_row>)> visit) {
    std::array<table_row, 32> batch;
    std::size_t size = 0;
    const auto flush = [&] {
      visit(std::span<const table_row>(batch.data(), std::exchange(size, 0)));
    };
    any_row(from, [&](table_row& cells) {
      if (prepare(cells)) batch[size++].swap(cells);
      if (size == batch.size()) flush();
      return false;
    });
    flush();
  }

  void for_each_row(std::size_t from, row_predicate prepare, row_visitor visit) {
    for_each_batch(from, prepare, [&](std::span<const table_row> rows) {
      for (const table_row& cells : rows) visit(cells);
    });
  }

  /// Starts to fetch a cell, some calls ahead of `cell_from`.
  void prefetch([[maybe_unused]] std::size_t offset) const {
#ifdef __GNUC__
    if (offset < text_.size()) __builtin_prefetch(text_.data() + offset);
#endif
  }

  /// Reads a cell again, so that only its offset has to be kept.
  cell cell_from(std::size_t offset) {
    cursor at(text_, offset);
    return take_cell(at);
  }

  /// Holds a cell's text that is no piece of the table's.
  std::string_view keep(std::string text) { return kept_.emplace_front(std::move(text)); }

 private:
  bool take_row(cursor& at, table_row& cells, std::size_t& count) {
    for (cells.clear(); cells.empty() && !at.done(); at.take('\n')) {
      for (bool more = true; more; at.at += more ? 1 : 0) {
        if (++count > max_input_cells) refuse_item_count("cells", max_input_cells);
        check_item_count(cells.size() + 1, "cells in a row");
        cells.push_back(take_cell(at));
        more = !at.done() && at.peek() != '\n';
      }
      while (!cells.empty() && cells.back().text.empty()) cells.pop_back();
    }
    return !cells.empty();
  }

  [[nodiscard]] bool ends_cell(char c) const {
    return c == separator_ || c == '\n' || (separator_ == ' ' && is_blank(c));
  }

  void skip_padding(cursor& at) const {
    at.take_while([&](char c) { return is_blank(c) && (separator_ == ' ' || c != separator_); });
  }

  cell take_cell(cursor& at) {
    skip_padding(at);
    const std::size_t start = at.at;
    if (is_quote(at.peek())) {
      if (const std::optional<cell> quoted = take_quoted(at)) return *quoted;
      at.at = start;
    }
    return {trim(at.take_while([&](char c) { return !ends_cell(c); })), start};
  }

  /// A quote counts as one only if its partner ends the cell; otherwise it is part of a name.
  std::optional<cell> take_quoted(cursor& at) {
    const std::size_t start = at.at;
    const char quote = at.peek();
    std::size_t pieces = 0;  // A doubled quote ends one and begins the next.
    for (; at.take(quote); ++pieces) {
      at.take_while([&](char c) { return c != quote && (c != '\n' || quote == '"'); });
      if (!at.take(quote)) return std::nullopt;
    }
    const std::string_view written = at.since(start);
    // Many files with tabs have no quoting, so there a quote that would swallow rows is text.
    if (separator_ == '\t' && contains(written, "\t") && (quote == '\'' || contains(written, "\n")))
      return std::nullopt;
    if (separator_ != ' ') skip_padding(at);
    if (!at.done() && !ends_cell(at.peek())) return std::nullopt;
    return cell{
        pieces == 1 ? written.substr(1, written.size() - 2) : keep(cursor(written).expect_quoted()),
        start, written};
  }

  std::string_view text_;
  char separator_;
  std::forward_list<std::string> kept_;
};

inline bool may_separate(std::string_view text, char separator) {
  return text.find(separator) != nowhere || (separator == ' ' && text.find('\t') != nowhere);
}

/// The separator for whose table `merit` is highest, unless that is 0 for all.
inline std::optional<char> best_separator(std::string_view text,
                                          function_ref<std::size_t(table)> merit) {
  std::optional<char> best;
  std::size_t highest = 0;
  for (const char separator : separators) {
    if (!may_separate(text, separator)) continue;
    const std::size_t found = merit(table(text, separator));
    if (found > highest) {
      highest = found;
      best = separator;
    }
  }
  return best;
}

inline char first_separator(std::string_view text) {
  for (const char separator : separators) {
    if (may_separate(text, separator)) return separator;
  }
  return separators.back();
}

}  // namespace scanpd::detail
