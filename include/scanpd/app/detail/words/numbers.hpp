#pragma once

// Numbers as both fronts report them.

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <limits>
#include <string>

#include <scanpd/detail/number_text.hpp>
#include <scanpd/io/decimal.hpp>

namespace scanpd::detail::app {

/// For people: ten digits.
inline std::string readable(double number) { return format_number(number, 10); }

/// From 0 to 1. All of nothing is kept.
inline double share_of(double part, double whole) {
  return whole > 0 ? std::min(part / whole, 1.0) : 1;
}

/// What a choice adds to the baseline. Rounding never makes it negative.
inline double gain_of(double diversity, double baseline) {
  return std::max(diversity - baseline, 0.0);
}

/// A share is never rounded up to a `goal` that it misses, and only all is shown as 100%.
inline std::string percentage(double share, double goal = 1) {
  constexpr double noise = 1e-12;
  long tenths = std::min(std::lround(1000 * share), share < 1 - noise ? 999L : 1000L);
  if (share < goal - noise && static_cast<double>(tenths) / 1000 >= goal - noise) --tenths;
  return to_string({tenths, 1}) + '%';
}

/// "9 of 20".
inline std::string out_of(std::size_t part, std::size_t whole) {
  return std::to_string(part) + " of " + std::to_string(whole);
}

inline double nearest_double(decimal money) {
  // With both sides exact, the quotient is rounded once, as it is when the digits are parsed.
  constexpr auto exact_below = cost_type{1} << std::numeric_limits<double>::digits;
  constexpr int exact_powers_of_ten = 22;
  if (money.digits >= exact_below || money.places > exact_powers_of_ten)
    return parse_number(to_string(money)).value_or(0);
  double unit = 1;
  for (auto place = money.places; place > 0; --place) unit *= 10;
  return static_cast<double>(money.digits) / unit;
}

}  // namespace scanpd::detail::app
