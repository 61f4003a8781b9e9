#pragma once

#include <algorithm>
#include <tuple>

#include <scanpd/detail/index.hpp>
#include <scanpd/detail/plain_vector.hpp>

namespace scanpd::detail {

/// A place in an order. One type serves all orders that two numbers can express, since each
/// further instance of `std::sort` takes long to compile.
struct sort_key {
  double first;
  double second;
  index_t index;  ///< It breaks ties, so that the order is the same with every standard library.
};

SCANPD_DETAIL_SHARED inline void sort_by_key(plain_vector<sort_key>& keys) {
  std::sort(keys.begin(), keys.end(), [](const sort_key& a, const sort_key& b) {
    return std::tie(a.first, a.second, a.index) < std::tie(b.first, b.second, b.index);
  });
}

}  // namespace scanpd::detail
