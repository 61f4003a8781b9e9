#pragma once

#include <algorithm>
#include <cmath>
#include <limits>
#include <optional>
#include <string>
#include <string_view>

#include <scanpd/detail/number_text.hpp>
#include <scanpd/io/detail/tables/headings.hpp>
#include <scanpd/io/detail/text/written_amount.hpp>

// The cells that tell whether a taxon is at a site, or a row in a list.
namespace scanpd::detail {

/// What "yes" and eBird's "X" count as. No threshold makes them an absence.
inline constexpr double uncounted = std::numeric_limits<double>::infinity();

/// A number as any country writes it, a percentage as its fraction, a yes, or a no as 0.
SCANPD_DETAIL_SHARED inline std::optional<double> parse_count(std::string_view text) {
  if (text.size() == 1 && is_digit(text[0])) return text[0] - '0';
  if (const std::optional<double> number = parse_number(text)) return number;
  if (!text.empty() && is_letter(text[0])) {
    const std::string word = to_lower(text);
    if (text == "T" || is_among(word, "x true yes present wahr vrai ja oui")) return uncounted;
    if (text == "F" || is_among(word, "false no absent falsch faux nein non")) return 0;
  }
  const bool in_percent = text.ends_with('%');
  const auto written = written_amount::from(text.substr(0, text.size() - (in_percent ? 1 : 0)));
  if (!written || !written->currency.empty()) return std::nullopt;
  const std::string_view digits = written->mantissa;
  const std::size_t mark = std::min(digits.find(written->likely_mark()), digits.size());
  const std::optional<std::string> whole = ungrouped(digits.substr(0, mark));
  if (!whole) return std::nullopt;
  // Moving the point rounds only once, so that 7% is not below a threshold of 0.07.
  return parse_number(concat({written->negative ? "-0" : "0", *whole, ".",
                              digits.substr(std::min(mark + 1, digits.size())), "0e",
                              std::to_string(written->exponent - (in_percent ? 2 : 0))}));
}

inline bool is_count(std::string_view text) { return parse_count(text).has_value(); }

/// The same in a column that is known to hold counts. There, words that could elsewhere be the
/// names of sites are yes and no, and + and r are the scarce plants of Braun-Blanquet's scale.
inline std::optional<double> parse_known_count(std::string_view text) {
  if (const std::optional<double> count = parse_count(text)) return count;
  const std::string word = squeezed(text);
  if (text == "+" ||
      is_among(
          word,
          "y t p r si si\xCC\x81 detected found positive extant selected chosen included in keep"))
    return uncounted;
  if (text == "-" || text == "." ||
      is_among(word,
               "n f a notdetected notfound notpresent negative extinct notselected notchosen "
               "excluded out drop"))
    return 0;
  return std::nullopt;
}

/// Whether a cell says yes or no, and no more.
inline bool is_yes_or_no(std::string_view text) {
  const double count = parse_known_count(text).value_or(-1);
  return count == 0 || count == 1 || count == uncounted;
}

}  // namespace scanpd::detail
