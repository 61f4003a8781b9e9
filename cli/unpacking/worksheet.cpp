#include <algorithm>
#include <cstddef>
#include <string_view>
#include <utility>
#include <vector>

#include <scanpd/detail/number_text.hpp>
#include <scanpd/io/detail/text/encoding.hpp>

#include "unpacking/cell_text.hpp"
#include "unpacking/unpack.hpp"
#include "unpacking/worksheet.hpp"
#include "unpacking/xml_part.hpp"

namespace cli {
namespace {

using scanpd::detail::quoted_excerpt;

constexpr std::size_t last_sheet_row = 1'048'576;
constexpr std::size_t last_sheet_column = 16'384;

/// Each cell may repeat a shared string, so a file of a few kilobytes can stand for gigabytes. Real
/// tables repeat short texts, and so only what a string has beyond the first bytes is limited.
constexpr std::size_t short_string_bytes = 64;
constexpr std::size_t most_repeated_bytes = std::size_t{128} << 20U;

class sheet_converter {
 public:
  sheet_converter(const std::string& name, const cell_context& context)
      : name_(name), context_(context) {}

  void add_row(pugi::xml_node row) {
    const std::string_view given = attribute_named(row, "r");
    const std::size_t number = given.empty() ? row_ + 1 : whole_number(given).value_or(0);
    if (number <= row_ || number > last_sheet_row)
      refuse("row " + quoted_excerpt(given) + " is out of order, or past the last of a sheet");
    row_ = number;
    column_ = 0;
    for (const pugi::xml_node cell : children_named(row, "c")) {
      move_to(attribute_named(cell, "r"));
      if (const std::string field = field_of(cell); !field.empty()) write(field);
    }
  }

  std::string finish(const scanpd::note_callback& on_note) && {
    if (!first_uncomputed_.empty()) {
      scanpd::detail::tell(on_note, "warning: the formula in " + first_uncomputed_ +
                                        " has no saved value; open and save it in a spreadsheet");
    }
    if (!csv_.empty()) csv_ += '\n';
    return std::move(csv_);
  }

 private:
  [[noreturn]] void refuse(const std::string& fault) const {
    refuse_input("sheet " + quoted_excerpt(name_) + ": " + fault);
  }

  [[nodiscard]] std::string this_cell() const {
    std::string letters;
    for (std::size_t rest = column_; rest > 0; rest = (rest - 1) / 26)
      letters.insert(0, 1, static_cast<char>('A' + (rest - 1) % 26));
    return "cell " + letters + std::to_string(row_);
  }

  /// To a cell such as `C7`, or without a reference to the next one.
  void move_to(std::string_view reference) {
    std::size_t column = reference.empty() ? column_ + 1 : 0;
    std::string_view rest = reference;
    for (; !rest.empty() && scanpd::detail::is_letter(rest[0]) && column <= last_sheet_column;
         rest.remove_prefix(1)) {
      column = 26 * column + static_cast<std::size_t>(scanpd::detail::to_lower(rest[0]) - 'a' + 1);
    }
    if (column <= column_ || column > last_sheet_column ||
        (!reference.empty() && whole_number(rest) != row_)) {
      refuse("cell " + quoted_excerpt(reference) + " of row " + std::to_string(row_) +
             " is out of order, or past the last of a sheet");
    }
    column_ = column;
  }

  std::string field_of(pugi::xml_node cell) {
    const std::string_view type = attribute_named(cell, "t");
    if (const pugi::xml_node own = child_named(cell, "is"); !own.empty())
      return text_field(string_text(own));
    const pugi::xml_node saved = child_named(cell, "v");
    const std::string value = unescaped_line(scanpd::detail::trim(text_within(saved)));
    if (value.empty()) {
      const pugi::xml_node formula = child_named(cell, "f");
      if (formula.empty() || (type == "str" && !saved.empty())) return "";
      // An empty field would pass for a missing cost, and get the default.
      if (first_uncomputed_.empty()) first_uncomputed_ = this_cell();
      return text_field('=' + unescaped_line(text_within(formula)));
    }
    if (type.empty() || type == "n") return number_field(value, attribute_named(cell, "s"));
    if (type == "b") return text_field(value == "0" || value == "false" ? "FALSE" : "TRUE");
    if (type == "str" || type == "inlineStr" || type == "e" || type == "d")
      return text_field(value);
    if (type != "s") refuse(this_cell() + " has the unknown type " + quoted_excerpt(type));
    const auto index = whole_number(value);
    if (!index || *index >= context_.shared_fields.size())
      refuse(this_cell() + " points to a shared string that the workbook lacks");
    return shared_field(*index);
  }

  const std::string& shared_field(std::size_t index) {
    const std::string& field = context_.shared_fields[index];
    if (is_used_[index])
      repeated_bytes_ += field.size() - std::min(field.size(), short_string_bytes);
    is_used_[index] = true;
    if (repeated_bytes_ <= most_repeated_bytes) return field;
    throw scanpd::limit_exceeded("sheet " + quoted_excerpt(name_) + ": by " + this_cell() +
                                 ", long texts that are repeated come to more than the limit of "
                                 "128 MiB; save the table as CSV");
  }

  [[nodiscard]] std::string number_field(std::string_view value, std::string_view style) const {
    const auto number = scanpd::detail::parse_number(value);
    if (!number) return text_field(value);  // Such as NaN: a fault only if the cell is used.
    if (context_.dates.shows_date(whole_number(style).value_or(0)))
      return text_field(context_.dates.date_text(*number));
    const std::string text = number_text(*number, context_.mark);
    return scanpd::detail::contains(text, ",") ? text_field(text) : text;
  }

  void write(const std::string& field) {
    if (row_ > written_row_) written_column_ = 1;
    // Gaps and shared strings make the text far longer than the sheet that it comes from.
    fields_ += std::max<std::size_t>(column_ - written_column_, 1);
    scanpd::detail::check_item_count(fields_, "cells");
    scanpd::detail::check_input_size(csv_.size() + field.size());
    csv_.append(row_ - std::exchange(written_row_, row_), '\n');
    csv_.append(column_ - std::exchange(written_column_, column_), ',');
    csv_ += field;
  }

  const std::string& name_;
  const cell_context& context_;
  std::string csv_;
  std::string first_uncomputed_;
  std::size_t row_ = 0, column_ = 0;                  ///< Of the cell being read, counted from 1.
  std::size_t written_row_ = 1, written_column_ = 1;  ///< Where the text ends.
  std::size_t fields_ = 0;
  std::vector<bool> is_used_ = std::vector<bool>(context_.shared_fields.size());
  std::size_t repeated_bytes_ = 0;
};

}  // namespace

std::string worksheet_as_csv(pugi::xml_node worksheet, const std::string& name,
                             const cell_context& context, const scanpd::note_callback& on_note) {
  sheet_converter converter(name, context);
  for (const pugi::xml_node row : children_named(child_named(worksheet, "sheetData"), "row"))
    converter.add_row(row);
  return std::move(converter).finish(on_note);
}

}  // namespace cli
