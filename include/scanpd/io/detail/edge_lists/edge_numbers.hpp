#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

#include <scanpd/detail/number_text.hpp>
#include <scanpd/io/decimal.hpp>
#include <scanpd/io/detail/edge_lists/edge_table.hpp>
#include <scanpd/io/detail/front/raw_network.hpp>
#include <scanpd/io/detail/network/written_length.hpp>
#include <scanpd/io/detail/text/text.hpp>

namespace scanpd::detail {

/// A number with a decimal point or comma, whose digits may be grouped. Empty if it is missing.
inline std::optional<double> plain_number_in(const cell* entry, decimal_mark mark) {
  if (entry == nullptr) return std::nullopt;
  const std::optional<double> plain = parse_number(entry->text);
  if (plain && mark != decimal_mark::comma) return *plain + 0.0;  // Minus zero becomes zero.
  if (is_missing_cell(entry->text)) return std::nullopt;
  refuse_spreadsheet_error(*entry);
  if (const auto written = written_amount::from(entry->text);
      written && written->currency.empty()) {
    const std::string_view mantissa = written->mantissa;
    const bool groups = mark != decimal_mark::automatic &&
                        written->is_ambiguous(mark == decimal_mark::point ? ',' : '.');
    const std::size_t split = groups ? nowhere : mantissa.find(written->likely_mark());
    if (std::optional<std::string> digits = ungrouped(mantissa.substr(0, split))) {
      if (split != nowhere) digits->append(".").append(mantissa.substr(split + 1));
      if (const auto number =
              parse_number(digits->append("e").append(std::to_string(written->exponent))))
        return (written->negative ? -*number : *number) + 0.0;
    }
  }
  return parse_length(entry->text, entry->offset);
}

/// `0.3` or `30%`. A workbook's cell may show any number as a percentage, a length too.
inline std::optional<double> number_in(const cell* entry,
                                       decimal_mark mark = decimal_mark::automatic) {
  if (entry == nullptr || entry->text.size() < 2 || !entry->text.ends_with('%'))
    return plain_number_in(entry, mark);
  const cell percent{trim(entry->text.substr(0, entry->text.size() - 1)), entry->offset};
  const std::optional<double> number = plain_number_in(&percent, mark);
  return number ? std::optional(*number / 100) : std::nullopt;
}

/// The sign in `1,200` or `1.200` sets off a fraction, unless other lengths show that it groups.
inline decimal_mark mark_of_lengths(edge_table& rows, const note_callback& on_note) {
  const std::string_view text = rows.source.text();
  const bool may_hold_commas =
      rows.source.separator() == ',' ? text.find_first_of("\"'") != nowhere : contains(text, ",");
  if (rows.columns().length == nowhere || !may_hold_commas) return decimal_mark::automatic;
  mark_evidence seen;
  std::string_view with_comma;
  std::string_view with_point;
  rows.for_each_row([&](const table_row& cells) {
    const std::string_view length = text_at(cells, rows.columns().length);
    const std::optional<written_amount> written = written_amount::from(length);
    if (!written) return;
    seen.add(*written);
    if (with_comma.empty() && written->is_ambiguous(',')) with_comma = length;
    if (with_point.empty() && written->is_ambiguous('.')) with_point = length;
  });
  const bool by_point = seen.decimal_points || seen.grouping_commas;
  if (!with_comma.empty() && by_point && !seen.decimal_commas) {
    tell(on_note, {"commas in the lengths group thousands, first in ", excerpt(with_comma)});
    return decimal_mark::point;
  }
  if (!with_point.empty() && seen.decimal_commas && !by_point) {
    tell(on_note, {"points in the lengths group thousands, first in ", excerpt(with_point)});
    return decimal_mark::comma;
  }
  if (!with_comma.empty() && (by_point || !seen.decimal_commas))
    tell(on_note, {"read the comma in ", excerpt(with_comma), " as a decimal comma"});
  return decimal_mark::automatic;
}

}  // namespace scanpd::detail
