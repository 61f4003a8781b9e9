#pragma once

#include <cstddef>
#include <limits>
#include <string>

#include <scanpd/concepts.hpp>
#include <scanpd/errors.hpp>

namespace scanpd {

/// An exact amount of at least 0: `digits` / 10^`places`.
struct decimal {
  cost_type digits = 0;
  int places = 0;

  friend bool operator==(const decimal&, const decimal&) = default;
};

/// The amount in units of 10^-`places`, rounded down. Throws `invalid_request` on overflow.
///
/// Rounding a budget down loses nothing, since no sum of costs lies in between.
inline cost_type to_units(decimal amount, int places) {
  for (; amount.places > places; --amount.places) amount.digits /= 10;
  for (; amount.places < places; ++amount.places) {
    if (amount.digits > std::numeric_limits<cost_type>::max() / 10) {
      throw invalid_request("an amount overflows 64 bits with " + std::to_string(places) +
                            " decimal places");
    }
    amount.digits *= 10;
  }
  return amount.digits;
}

/// With all its places: "12.50". Throws `invalid_request` if it is negative.
inline std::string to_string(decimal amount) {
  if (amount.digits < 0) throw invalid_request("an amount is negative");
  std::string text = std::to_string(amount.digits);
  if (amount.places <= 0) return text + std::string(static_cast<std::size_t>(-amount.places), '0');
  const auto places = static_cast<std::size_t>(amount.places);
  if (text.size() <= places) text.insert(0, places + 1 - text.size(), '0');
  return text.insert(text.size() - places, 1, '.');
}

/// Which sign sets off the fraction. The other one may group thousands.
enum class decimal_mark { automatic, point, comma };

}  // namespace scanpd
