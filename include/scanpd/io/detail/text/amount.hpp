#pragma once

#include <algorithm>
#include <cstddef>
#include <limits>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include <scanpd/io/decimal.hpp>
#include <scanpd/io/detail/text/cell.hpp>
#include <scanpd/io/detail/text/written_amount.hpp>

namespace scanpd::detail {

/// The short way for `12` and `12.50`. Empty for anything else.
inline std::optional<decimal> plain_amount(std::string_view text) {
  if (text.size() > 18 || !written_amount::is_plain(text)) return std::nullopt;
  decimal result;
  bool in_fraction = false;
  for (const char c : text) {
    if (c != '.') {
      result = {10 * result.digits + (c - '0'), result.places + (in_fraction ? 1 : 0)};
    } else if (std::exchange(in_fraction, true)) {
      return std::nullopt;
    }
  }
  for (; result.places > 0 && result.digits % 10 == 0; --result.places) result.digits /= 10;
  return result;
}

inline decimal read_amount(std::string_view text, std::size_t offset, decimal_mark mark) {
  if (const auto plain = plain_amount(text); plain && mark != decimal_mark::comma) return *plain;
  refuse_spreadsheet_error({text, offset});
  const std::optional<written_amount> written = written_amount::from(text);
  if (!written) throw fault(offset, {excerpt(text), " is not a number"});
  if (mark == decimal_mark::automatic && written->is_ambiguous(',')) {
    throw fault(
        offset,
        {excerpt(text), " is ambiguous: its comma may group thousands or set off a fraction"},
        parse_error::cause_type::decimal_mark);
  }
  const std::string_view mantissa = written->mantissa;
  const char sign = mark == decimal_mark::automatic ? written->likely_mark()
                    : mark == decimal_mark::comma   ? ','
                                                    : '.';
  const std::size_t split = std::min(mantissa.find(sign), mantissa.size());
  const std::string_view fraction = mantissa.substr(std::min(split + 1, mantissa.size()));
  std::optional<std::string> digits = ungrouped(mantissa.substr(0, split));
  if (!digits || !all_of(fraction, is_digit)) {
    throw fault(offset, {excerpt(text), " is not a number: its digits are wrongly grouped"});
  }
  *digits += fraction;
  if (digits->find_first_not_of('0') == nowhere) return {};
  if (written->negative) throw fault(offset, {excerpt(text), " is negative"});

  // This leaves room for a small amount with all the digits of a double, as R passes one.
  constexpr int most_places = 40;
  decimal result{0, static_cast<int>(fraction.size()) - written->exponent};
  for (; result.places > 0 && digits->back() == '0'; --result.places) digits->pop_back();
  for (; result.places < 0; ++result.places) *digits += '0';
  for (const char digit : *digits) {
    if (result.places > most_places ||
        result.digits > (std::numeric_limits<cost_type>::max() - (digit - '0')) / 10) {
      throw fault(offset, {excerpt(text), " has too many digits to be held exactly in 64 bits"});
    }
    result.digits = 10 * result.digits + (digit - '0');
  }
  return result;
}

}  // namespace scanpd::detail
