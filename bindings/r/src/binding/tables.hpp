// From R's columns to the text of a table, so that the library's readers match all names.

#pragma once

#include <bit>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <scanpd/app/detail/inputs/tables.hpp>
#include <scanpd/detail/number_text.hpp>
#include <scanpd/io/detail/text/escape.hpp>

#include "values.hpp"

namespace binding {

/// A whole number has all its digits, since it may be an identifier. Any other that need not be
/// `exact` is the decimal that R shows for it at 15 digits. NA is empty.
inline std::string number_text(double number, bool exact) {
  using scanpd::detail::format_number;
  constexpr int shown_digits = 15;
  if (std::isnan(number)) return "";
  if (std::abs(number) >= 0x1p63) return format_number(number);
  if (number == std::trunc(number)) return std::to_string(static_cast<std::int64_t>(number));
  return exact ? format_number(number) : format_number(number, shown_digits);
}

/// bit64 keeps an integer in the bits of a double, and its NA is the lowest.
inline std::string integer64_text(double bits) {
  const auto number = std::bit_cast<std::int64_t>(bits);
  return number == std::numeric_limits<std::int64_t>::min() ? "" : std::to_string(number);
}

/// A vector of strings in UTF-8, or of doubles. NA is an empty cell.
class table_column {
 public:
  table_column(SEXP values, bool exact) : exact_(exact) {
    if (Rf_isString(values) == TRUE) {
      texts_ = cpp11::safe[STRING_PTR_RO](values);
    } else {
      numbers_ = cpp11::safe[REAL_RO](values);
    }
  }

  void append_cell(std::string& text, std::size_t row) const {
    if (texts_ == nullptr) {
      text += number_text(numbers_[row], exact_);
    } else if (texts_[row] != NA_STRING) {
      text += scanpd::detail::enclosed(CHAR(texts_[row]), '"');
    }
  }

 private:
  const SEXP* texts_ = nullptr;
  const double* numbers_ = nullptr;
  bool exact_;
};

/// RFC 4180, with every string in quotes.
inline std::string comma_table(const cpp11::list& table) {
  std::vector<table_column> columns;
  const cpp11::list vectors(table["columns"]);
  for (SEXP values : vectors) columns.emplace_back(values, field<bool>(table, "exact"));
  const auto rows = static_cast<std::size_t>(Rf_xlength(vectors[0]));
  std::string text = strings_from(table["header"]).at(0) + '\n';
  for (std::size_t row = 0; row < rows; ++row) {
    for (const table_column& cells : columns) {
      cells.append_cell(text, row);
      text += &cells == &columns.back() ? '\n' : ',';
    }
  }
  return text;
}

/// The row that a line of a `comma_table` is part of, or 0 for the header. Cells may span lines.
inline int row_at(std::string_view text, std::size_t line) {
  int row = 0;
  bool is_quoted = false;
  for (const char c : text) {
    if (line == 1) break;
    if (c == '"') is_quoted = !is_quoted;
    if (c != '\n') continue;
    --line;
    if (!is_quoted) ++row;
  }
  return row;
}

inline scanpd::decimal_mark mark_of(const cpp11::list& table) {
  using enum scanpd::decimal_mark;
  if (!has(table, "mark")) return automatic;
  return field<std::string>(table, "mark") == "comma" ? comma : point;
}

/// A table has a `label`, and a file's `bytes` or else `columns` and the `origin` of each row.
inline app::named_text text_from(const cpp11::list& table) {
  std::string label = strings_from(table["label"]).at(0);
  if (has(table, "bytes"))
    return {std::move(label), std::make_shared<std::string>(bytes_from(table["bytes"])),
            mark_of(table)};
  const auto text = std::make_shared<std::string>(comma_table(table));
  const auto origin_of = [text, origin = cpp11::function(table["origin"])](std::size_t line) {
    return strings_from(origin(row_at(*text, line))).at(0);
  };
  app::named_text written{std::move(label), text, mark_of(table), origin_of};
  written.hints.has_header = true;
  take(table, "has_row_names", written.hints.has_row_names);
  take(table, "needs_rows", written.hints.needs_rows);
  return written;
}

inline app::table_texts tables_from(const cpp11::list& call) {
  const auto table = [&](const char* name) -> std::optional<app::named_text> {
    if (!has(call, name)) return std::nullopt;
    return text_from(call[name]);
  };
  const auto list = [&](const char* name) -> app::list_texts {
    if (!has(call, name)) return std::nullopt;
    std::vector<app::named_text> texts;
    for (SEXP part : cpp11::list(call[name])) texts.push_back(text_from(part));
    return texts;
  };
  return {.costs = table("costs"),
          .risks = table("risk"),
          .sites = table("sites"),
          .taxa = list("taxa"),
          .chosen = list("chosen"),
          .required = list("required"),
          .excluded = list("excluded"),
          .site_names = has(call, "site_names") ? strings_from(call["site_names"])
                                                : std::vector<std::string>()};
}

}  // namespace binding
