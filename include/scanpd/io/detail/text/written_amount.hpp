#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

#include <scanpd/detail/number_text.hpp>
#include <scanpd/io/detail/text/text.hpp>

namespace scanpd::detail {

/// An amount of money as people write it, taken apart but not yet read.
struct written_amount {
  std::string_view currency;
  bool negative = false;
  std::string mantissa;  ///< Digits, `.`, `,`, and `'` for any other sign that groups digits.
  int exponent = 0;

  /// Digits and points only, as nearly all amounts are.
  static bool is_plain(std::string_view text) {
    return !text.empty() && is_digit(text[0]) &&
           all_of(text, [](char c) { return is_digit(c) || c == '.'; });
  }

  /// Empty if `text` is nothing like a number.
  static std::optional<written_amount> from(std::string_view text) {
    written_amount result;
    if (is_plain(text)) {
      result.mantissa = text;
      return result;
    }
    text = trim(text);
    const auto take_sign = [&] {
      result.negative = result.negative || text.starts_with('-');
      if (text.starts_with('-') || text.starts_with('+')) text.remove_prefix(1);
    };
    take_sign();
    for (const std::string_view symbol :
         {"$", "\xE2\x82\xAC", "\xC2\xA3", "\xC2\xA5", "USD", "EUR", "GBP", "CHF", "AUD", "CAD",
          "NZD", "JPY", "CNY", "INR", "BRL", "ZAR"}) {
      if (!result.currency.empty() || (!text.starts_with(symbol) && !text.ends_with(symbol)))
        continue;
      result.currency = symbol;
      text = trim(
          text.substr(text.starts_with(symbol) ? symbol.size() : 0, text.size() - symbol.size()));
      take_sign();
    }
    if (text.empty() && result.negative && !result.currency.empty()) text = "0";  // Excel's "$-".
    if (const std::size_t e = text.find_first_of("eE"); e != nowhere) {
      const std::optional<double> power = parse_number(text.substr(e + 1));
      if (!power || text.find_first_of(".eE", e + 1) != nowhere) return std::nullopt;
      result.exponent = static_cast<int>(std::clamp(*power, -999.0, 999.0));
      text = text.substr(0, e);
    }
    while (!text.empty()) {
      std::size_t grouping = 0;
      for (const std::string_view sign : {" ", "'", "\xC2\xA0", "\xE2\x80\xAF", "\xE2\x80\x99"}) {
        if (text.starts_with(sign)) grouping = sign.size();
      }
      if (grouping == 0 && !is_digit(text[0]) && text[0] != '.' && text[0] != ',')
        return std::nullopt;
      result.mantissa += grouping > 0 ? '\'' : text[0];
      text.remove_prefix(std::max<std::size_t>(grouping, 1));
    }
    if (!any_of(result.mantissa, is_digit)) return std::nullopt;
    return result;
  }

  /// Whether its one `sign` could as well group thousands as set off a fraction.
  [[nodiscard]] bool is_ambiguous(char sign) const {
    const std::size_t at = mantissa.find_first_of(".,'");
    return at >= 1 && at <= 3 && mantissa[at] == sign && mantissa[0] != '0' && exponent == 0 &&
           mantissa.size() == at + 4 && mantissa.find_last_of(".,'") == at;
  }

  /// The decimal mark that the text suggests: its last sign, unless that is repeated.
  [[nodiscard]] char likely_mark() const {
    const std::size_t last = mantissa.find_last_of(".,");
    if (last == nowhere) return '.';
    const bool repeated = mantissa.find(mantissa[last]) != last;
    return (mantissa[last] == ',') != repeated ? ',' : '.';
  }
};

/// The digits of a whole number. Groups must have three digits, or two as in India before the last.
inline std::optional<std::string> ungrouped(std::string_view whole) {
  std::string digits;
  std::size_t run = 0;
  for (const char c : whole) {
    if (is_digit(c)) {
      digits += c;
      ++run;
    } else if (run > 3 || run < (digits.size() == run ? 1U : 2U)) {
      return std::nullopt;
    } else {
      run = 0;
    }
  }
  return digits.size() == whole.size() || run == 3 ? std::optional(digits) : std::nullopt;
}

inline bool is_amount(std::string_view text) { return written_amount::from(text).has_value(); }

/// What the plain cases in a column show about `1,200` and `1.200`.
struct mark_evidence {
  bool decimal_points = false;
  bool decimal_commas = false;
  bool grouping_commas = false;

  void add(const written_amount& written) {
    if (written.is_ambiguous('.') || written.is_ambiguous(',')) return;
    const bool by_point = written.likely_mark() == '.';
    if (by_point && contains(written.mantissa, ".")) decimal_points = true;
    if (by_point && contains(written.mantissa, ",")) grouping_commas = true;
    if (!by_point) decimal_commas = true;
  }
};

}  // namespace scanpd::detail
