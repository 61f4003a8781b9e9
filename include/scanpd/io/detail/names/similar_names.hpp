#pragma once

#include <algorithm>
#include <cstddef>
#include <numeric>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <scanpd/io/detail/names/folded.hpp>

namespace scanpd::detail {

inline std::size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector<std::size_t> costs(b.size() + 1);
  std::iota(costs.begin(), costs.end(), std::size_t{0});
  for (const char from : a) {
    std::size_t diagonal = costs[0]++;
    for (std::size_t j = 1; j < costs.size(); ++j) {
      const std::size_t replaced = diagonal + (from == b[j - 1] ? 0 : 1);
      diagonal = std::exchange(costs[j], std::min({replaced, costs[j] + 1, costs[j - 1] + 1}));
    }
  }
  return costs.back();
}

/// The one of `others` that is spelt most like `name`, or nothing if there are none.
SCANPD_DETAIL_COLD inline std::string_view nearest_name(std::string_view name,
                                                        std::span<const std::string_view> others) {
  const std::string key = folded(name.substr(0, 60));
  std::pair<std::size_t, std::string_view> best{nowhere, ""};
  for (const std::string_view other : others) {
    const std::size_t distance = edit_distance(key, folded(other.substr(0, 60)));
    if (distance < best.first) best = {distance, other};
  }
  return best.second;
}

/// The end of a message that offers the nearest of `others`, if there are any.
SCANPD_DETAIL_COLD inline std::string suggestion(std::string_view name,
                                                 std::span<const std::string_view> others) {
  if (others.empty()) return "";
  return concat({"; the nearest name is ", excerpt(nearest_name(name, others))});
}

}  // namespace scanpd::detail
