#pragma once

#include <algorithm>
#include <tuple>
#include <vector>

#include <scanpd/detail/index.hpp>

namespace scanpd::detail {

/// A place in an order that decides only the speed. One type serves all such orders, since each
/// further instance of `std::sort` takes long to compile.
struct sort_key {
  double first;
  double second;
  index_t index;  ///< It breaks ties, so that the order is the same with every standard library.
};

SCANPD_DETAIL_SHARED inline void sort_by_key(std::vector<sort_key>& keys) {
  std::sort(keys.begin(), keys.end(), [](const sort_key& a, const sort_key& b) {
    return std::tie(a.first, a.second, a.index) < std::tie(b.first, b.second, b.index);
  });
}

}  // namespace scanpd::detail
