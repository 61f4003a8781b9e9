#include <algorithm>
#include <array>
#include <cmath>

#include <nlohmann/json.hpp>

#include <scanpd/detail/number_text.hpp>
#include <scanpd/io/decimal.hpp>

#include "writers/numbers.hpp"

namespace cli {

std::string readable(double number) { return scanpd::detail::format_number(number, 10); }

void append_exact(std::string& text, double number) {
  if (!std::isfinite(number)) {
    text += "null";
    return;
  }
  // These are the digits of `dump`, without the serializer that it sets up on each call.
  std::array<char, 64> digits{};
  text.append(digits.data(),
              nlohmann::detail::to_chars(digits.data(), digits.data() + digits.size(), number));
}

double share_of(double part, double whole) { return whole > 0 ? std::min(part / whole, 1.0) : 1; }

double gain_of(double diversity, double baseline) { return std::max(diversity - baseline, 0.0); }

std::string percentage(double share) {
  const auto tenths = std::min(std::lround(1000 * share), share < 1 - 1e-12 ? 999L : 1000L);
  return scanpd::to_string({tenths, 1}) + '%';
}

std::string out_of(std::size_t part, std::size_t whole) {
  return std::to_string(part) + " of " + std::to_string(whole);
}

}  // namespace cli
