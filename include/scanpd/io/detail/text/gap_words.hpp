#pragma once

// How far an unproved answer can be from the best, in words. Drawings, the program and R use these.

#include <algorithm>
#include <cmath>
#include <string>

#include <scanpd/detail/number_text.hpp>

namespace scanpd::detail {

/// A positive share as a percentage of two digits. It is rounded up, so that a bound stays true.
inline std::string percentage_above(double share) {
  constexpr double least_shown = 1e-4;  // Less would be written with an exponent.
  constexpr int all_digits = 12;
  const double percent = std::max(100 * share, least_shown);
  const double last_digit = std::pow(10.0, std::floor(std::log10(percent)) - 1);
  return format_number(std::ceil(percent / last_digit) * last_digit, all_digits) + '%';
}

/// `gap` is 1 - diversity / upper bound. The words compare with the plan, and not with the bound.
inline std::string diversity_gap_in_words(double gap) {
  if (gap <= 0) return "no plan keeps more, but one that keeps as much may cost less";
  if (gap >= 1) return "another plan may keep far more";
  return "no plan keeps over " + percentage_above(gap / (1 - gap)) + " more";
}

/// `gap` is the widest of a curve.
inline std::string curve_gap_in_words(double gap) {
  return "at the budgets that were solved, " +
         (gap > 0 ? diversity_gap_in_words(gap) : "no plan keeps more");
}

/// `gap` is 1 - cost bound / cost.
inline std::string cost_gap_in_words(double gap) {
  constexpr double nearly_all = 0.99;  // More would be shown as 100%.
  if (gap <= 0) return "no plan reaches the target for less";
  if (gap > nearly_all) return "another plan may reach the target for far less";
  return "no plan reaches the target for over " + percentage_above(gap) + " less";
}

}  // namespace scanpd::detail
