#include <algorithm>
#include <chrono>
#include <cmath>
#include <map>
#include <string_view>

#include <scanpd/io/detail/text/text.hpp>

#include "unpacking/cell_text.hpp"
#include "unpacking/number_styles.hpp"
#include "unpacking/xml_part.hpp"

namespace cli {
namespace {

/// Those from 27 on are East Asian and Thai.
number_kind kind_of_built_in(std::size_t format) {
  const auto within = [&](std::size_t first, std::size_t last) {
    return first <= format && format <= last;
  };
  if (within(9, 10) || within(67, 68)) return number_kind::percentage;
  const bool is_date =
      within(14, 22) || within(27, 36) || within(45, 47) || within(50, 58) || within(71, 81);
  return is_date ? number_kind::date : number_kind::plain;
}

/// A format's code in lower case, without its literal text, colors, conditions and locale.
std::string symbols_of(std::string_view code) {
  std::string symbols;
  for (std::size_t at = 0; at < code.size(); ++at) {
    const char c = code[at];
    if (c == '"' || c == '[') {
      const std::size_t end = std::min(code.find(c == '"' ? '"' : ']', at + 1), code.size());
      const std::string within = scanpd::detail::to_lower(code.substr(at + 1, end - at - 1));
      // `[h]` counts the hours of a duration.
      if (c == '[' && within.find_first_not_of("hms") == std::string::npos) symbols += within;
      at = end;
    } else if (c == '\\' || c == '_' || c == '*') {
      ++at;
    } else {
      symbols += scanpd::detail::to_lower(c);
    }
  }
  return symbols;
}

/// Some writers leave the currency in `DKK 0` unquoted, so a date must have no place for an amount.
number_kind kind_of_code(std::string_view code) {
  using scanpd::detail::contains;
  std::string symbols = symbols_of(code);
  if (contains(symbols, "%")) return number_kind::percentage;
  // In `mm:ss.00`, the zeros are parts of a second. In `Rs.0`, they are rupees.
  const std::size_t seconds = std::min(symbols.find("ss.0"), symbols.find(":s.0"));
  symbols = symbols.substr(0, seconds == std::string::npos ? seconds : seconds + 2);
  const bool has_amount =
      symbols.find_first_of("0#?") != std::string::npos || contains(symbols, "general");
  const bool has_date = symbols.find_first_of("dmyhs") != std::string::npos;
  return has_date && !has_amount ? number_kind::date : number_kind::plain;
}

std::string two_digits(long long number) { return std::to_string(100 + number).substr(1); }

}  // namespace

number_styles::number_styles(pugi::xml_node style_sheet, bool counts_from_1904)
    : counts_from_1904_(counts_from_1904) {
  std::map<std::string_view, number_kind> own_formats;
  for (const pugi::xml_node format : children_named(child_named(style_sheet, "numFmts"), "numFmt"))
    own_formats[attribute_named(format, "numFmtId")] =
        kind_of_code(attribute_named(format, "formatCode"));
  for (const pugi::xml_node style : children_named(child_named(style_sheet, "cellXfs"), "xf")) {
    const std::string_view format = attribute_named(style, "numFmtId");
    const auto own = own_formats.find(format);
    kinds_.push_back(own != own_formats.end() ? own->second
                                              : kind_of_built_in(whole_number(format).value_or(0)));
  }
}

std::string number_styles::date_text(double days) const {
  namespace time = std::chrono;
  constexpr double year_10000 = 2'958'466;
  if (days < 0 || days >= year_10000) return "#####";  // As Excel shows it.
  // Excel takes 1900 for a leap year.
  const time::sys_days day_zero =
      counts_from_1904_ ? time::year(1904) / 1 / 1 : time::year(1899) / 12 / (days < 61 ? 31 : 30);
  constexpr long long minutes_a_day = 24LL * 60;
  const long long minutes = std::llround(days * minutes_a_day);
  const time::year_month_day date(day_zero + time::days(minutes / minutes_a_day));
  std::string text = std::to_string(int{date.year()}) + '-' + two_digits(unsigned{date.month()}) +
                     '-' + two_digits(unsigned{date.day()});
  if (const long long rest = minutes % minutes_a_day; rest != 0)
    text += ' ' + two_digits(rest / 60) + ':' + two_digits(rest % 60);
  return text;
}

}  // namespace cli
