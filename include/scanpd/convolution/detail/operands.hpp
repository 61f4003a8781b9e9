#pragma once

#include <concepts>
#include <cstddef>
#include <iterator>
#include <limits>
#include <span>
#include <string>
#include <type_traits>
#include <vector>

#include <scanpd/convolution/options.hpp>
#include <scanpd/errors.hpp>

namespace scanpd::detail {

template <class Range>
using element_t = std::remove_cvref_t<decltype(*std::data(std::declval<const Range&>()))>;

/// A contiguous range of floating-point numbers, or of signed integers of 32 or 64 bits.
template <class Range>
concept operand = std::convertible_to<const Range&, std::span<const element_t<Range>>> &&
                  (std::floating_point<element_t<Range>> ||
                   (std::signed_integral<element_t<Range>> && sizeof(element_t<Range>) >= 4));

/// `unreachable` in a form that can be added to itself.
template <class T>
inline constexpr T summable_unreachable = unreachable<T> / 2;

/// Checks the caller's entries, and makes them safe to add.
template <class T>
std::vector<T> summable(std::span<const T> entries) {
  constexpr T bound = std::numeric_limits<T>::max() / 8;
  std::vector<T> result(entries.begin(), entries.end());
  for (std::size_t i = 0; i < result.size(); ++i) {
    if (result[i] == unreachable<T>) {
      result[i] = summable_unreachable<T>;
    } else if (!(-bound <= result[i] && result[i] <= bound)) {
      throw invalid_request("entry " + std::to_string(i) +
                            " is not a number within an eighth of its type's range");
    }
  }
  return result;
}

/// Turns each sum that had an unreachable term into `unreachable` again.
template <class T>
void restore_unreachable(std::vector<T>& sums) {
  for (T& sum : sums) {
    if (sum < unreachable<T> / 4) sum = unreachable<T>;
  }
}

}  // namespace scanpd::detail
