#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <map>
#include <string_view>
#include <utility>
#include <vector>

#include <scanpd/detail/number_text.hpp>
#include <scanpd/io/detail/text/encoding.hpp>
#include <scanpd/io/detail/text/escape.hpp>

#include "unpacking/cell_text.hpp"
#include "unpacking/decimal_marks.hpp"
#include "unpacking/merged_cells.hpp"
#include "unpacking/worksheet.hpp"
#include "unpacking/xml_part.hpp"

namespace cli {
namespace {

using scanpd::detail::counted;
using scanpd::detail::quoted_excerpt;
using scanpd::detail::tell;

/// Each cell may repeat a shared string, so a file of a few kilobytes can stand for gigabytes. Real
/// tables repeat short texts, and so only what a string has beyond the first bytes is limited.
constexpr std::size_t short_string_bytes = 64;
constexpr std::size_t most_repeated_bytes = std::size_t{128} << 20U;

/// Stands for a formula without a value. The readers refuse an error value only where they need
/// its cell, whereas an empty cell would pass for a missing cost, and get the default.
constexpr const char* uncomputed = "#CALC!";

class sheet_converter {
 public:
  sheet_converter(pugi::xml_node worksheet, const std::string& name, const cell_context& context)
      : name_(name),
        context_(context),
        computes_on_load_(context.computes_on_load ||
                          is_set(child_named(worksheet, "sheetCalcPr"), "fullCalcOnLoad")) {
    for (const pugi::xml_node row : children_named(child_named(worksheet, "sheetData"), "row"))
      add_row(row);
    for (const pugi::xml_node merged :
         children_named(child_named(worksheet, "mergeCells"), "mergeCell")) {
      const std::string_view range = attribute_named(merged, "ref");
      if (!merged_.add(range))
        refuse("the merged cells " + quoted_excerpt(range) + " are no range");
    }
  }

  unpacked finish(const scanpd::note_callback& on_note) && {
    const scanpd::decimal_mark mark = settle_decimal_mark(cells_, context_.mark);
    merged_.spread(cells_, [&](cell_place place, const sheet_cell& cell) { write(place, cell); });
    if (!csv_.empty()) csv_ += '\n';
    report_uncomputed(on_note);
    report_early_dates(on_note);
    if (hidden_rows_ > 0) {
      tell(on_note, {counted(hidden_rows_, "row is", "rows are"),
                     " hidden or filtered out, and still read"});
    }
    return {std::move(csv_), mark};
  }

 private:
  [[noreturn]] void refuse(const std::string& fault) const {
    refuse_input("sheet " + quoted_excerpt(name_) + ": " + fault);
  }

  void add_row(pugi::xml_node row) {
    const std::string_view given = attribute_named(row, "r");
    const std::size_t number = given.empty() ? at_.row + 1 : whole_number(given).value_or(0);
    if (number <= at_.row || number > last_sheet_row)
      refuse("row " + quoted_excerpt(given) + " is out of order, or past the last of a sheet");
    at_ = {static_cast<std::uint32_t>(number), 0};
    const std::size_t before = cells_.size();
    for (const pugi::xml_node cell : children_named(row, "c")) {
      move_to(attribute_named(cell, "r"));
      if (sheet_cell found = read(cell); !found.text.empty()) cells_.push_back(std::move(found));
    }
    if (cells_.size() > before && is_set(row, "hidden")) ++hidden_rows_;
  }

  /// To a cell such as `C7`, or without a reference to the next one.
  void move_to(std::string_view reference) {
    const cell_place next = reference.empty() ? cell_place{at_.row, at_.column + 1}
                                              : cell_place::from(reference).value_or(cell_place{});
    if (next.row != at_.row || next.column <= at_.column || next.column > last_sheet_column) {
      refuse("cell " + quoted_excerpt(reference) + " of row " + std::to_string(at_.row) +
             " is out of order, or past the last of a sheet");
    }
    at_ = next;
  }

  /// The text is empty if the cell is blank.
  sheet_cell read(pugi::xml_node cell) {
    if (const pugi::xml_node own = child_named(cell, "is"); !own.empty())
      return {at_, string_text(own)};
    const std::string_view type = attribute_named(cell, "t");
    const std::string value = unescaped_line(text_within(child_named(cell, "v")));
    if (is_uncomputed(cell, type, value)) {
      first_uncomputed_.try_emplace(at_.column, at_.row);
      // An array formula is written in the first of its cells only.
      if (const pugi::xml_node formula = child_named(cell, "f");
          attribute_named(formula, "t") == "array")
        merged_.add(attribute_named(formula, "ref"));
      return {at_, uncomputed};
    }
    if (value.empty()) return {};
    if (type.empty() || type == "n") return number(value, attribute_named(cell, "s"));
    if (type == "b") return {at_, value == "0" || value == "false" ? "FALSE" : "TRUE"};
    if (type == "str" || type == "inlineStr" || type == "e" || type == "d") return {at_, value};
    if (type != "s") refuse(at_.name() + " has the unknown type " + quoted_excerpt(type));
    const auto index = whole_number(value);
    if (!index || *index >= context_.shared_strings.size())
      refuse(at_.name() + " points to a shared string that the workbook lacks");
    const std::string& shared = context_.shared_strings[*index];
    if (is_used_[*index]) count_repeat(at_, shared);
    is_used_[*index] = true;
    return {at_, shared};
  }

  /// openpyxl saves no value for a formula, and XlsxWriter saves 0.
  [[nodiscard]] bool is_uncomputed(pugi::xml_node cell, std::string_view type,
                                   std::string_view value) const {
    if (child_named(cell, "f").empty()) return false;
    if (value.empty()) return type != "str" || child_named(cell, "v").empty();
    return computes_on_load_ && type != "b" && type != "s" &&
           scanpd::detail::parse_number(value) == 0.0;
  }

  sheet_cell number(const std::string& value, std::string_view style) {
    const auto parsed = scanpd::detail::parse_number(value);
    if (!parsed) return {at_, value};  // Such as NaN: a fault only if the cell is used.
    const number_kind kind = context_.styles.kind_of(whole_number(style).value_or(0));
    if (kind == number_kind::date) {
      auto& [first, last] = days_.try_emplace(at_.column, *parsed, *parsed).first->second;
      first = std::min(first, *parsed);
      last = std::max(last, *parsed);
      return {at_, context_.styles.date_text(*parsed)};
    }
    // Rounding to the digits that Excel shows also takes off the noise of the product.
    if (kind == number_kind::percentage) return {at_, number_text(100 * *parsed) + '%'};
    // Long keys, such as those of grid cells, differ in their last digits.
    const bool is_key = value[0] != '0' && whole_number(value);
    return {at_, is_key ? value : number_text(*parsed), true};
  }

  void count_repeat(cell_place place, const std::string& text) {
    repeated_bytes_ += text.size() - std::min(text.size(), short_string_bytes);
    if (repeated_bytes_ <= most_repeated_bytes) return;
    throw scanpd::limit_exceeded("sheet " + quoted_excerpt(name_) + ": by " + place.name() +
                                 ", long texts that are repeated come to more than the limit of "
                                 "128 MiB; save the table as CSV");
  }

  void write(cell_place place, const sheet_cell& cell) {
    if (place != cell.place) count_repeat(place, cell.text);
    if (place.row > written_.row) written_.column = 1;
    // Gaps and repeats make the text far longer than the sheet that it comes from.
    fields_ += std::max<std::size_t>(place.column - written_.column, 1);
    scanpd::detail::check_item_count(fields_, "cells");
    scanpd::detail::check_input_size(csv_.size() + cell.text.size());
    csv_.append(place.row - written_.row, '\n');
    csv_.append(place.column - written_.column, ',');
    csv_ += cell.is_number ? cell.text : scanpd::detail::enclosed(cell.text, '"');
    written_ = place;
  }

  void report_uncomputed(const scanpd::note_callback& on_note) const {
    constexpr std::size_t most_columns = 5;  // More warnings would hide the other notes.
    std::size_t told = 0;
    for (const auto& [column, row] : first_uncomputed_) {
      if (told++ == most_columns) return;
      tell(on_note, {"warning: the formula in ", cell_place{row, column}.name(),
                     " has no saved value, and any such is read as ", uncomputed,
                     "; let a spreadsheet recalculate and save the workbook"});
    }
  }

  /// A small number in a cell with a date's format shows as a day of the calendar's first year.
  void report_early_dates(const scanpd::note_callback& on_note) const {
    constexpr double days_a_year = 366;
    for (const auto& [column, days] : days_) {
      if (days.first < 1 || days.first > days_a_year) continue;
      return tell(on_note, {"column ", std::size_t{column}, " has cells formatted as dates, from ",
                            context_.styles.date_text(days.first), " to ",
                            context_.styles.date_text(days.second),
                            "; if they hold numbers, give them another format"});
    }
  }

  const std::string& name_;
  const cell_context& context_;
  bool computes_on_load_;
  std::vector<sheet_cell> cells_;
  merged_cells merged_;
  cell_place at_;                                            ///< Of the cell being read.
  std::map<std::uint32_t, std::uint32_t> first_uncomputed_;  ///< The row, for each column.
  std::map<std::uint32_t, std::pair<double, double>> days_;  ///< The range of each column's dates.
  std::size_t hidden_rows_ = 0;
  std::vector<bool> is_used_ = std::vector<bool>(context_.shared_strings.size());
  std::size_t repeated_bytes_ = 0;
  std::string csv_;
  cell_place written_{1, 1};  ///< Where the text ends.
  std::size_t fields_ = 0;
};

}  // namespace

unpacked worksheet_as_csv(pugi::xml_node worksheet, const std::string& name,
                          const cell_context& context, const scanpd::note_callback& on_note) {
  return sheet_converter(worksheet, name, context).finish(on_note);
}

}  // namespace cli
