#pragma once

#include <numeric>
#include <vector>

#include <scanpd/detail/index.hpp>

namespace scanpd::detail {

/// Union-find in which the caller picks the representative, as Boost's does not allow.
class disjoint_sets {
 public:
  explicit disjoint_sets(index_t size) : link_(size) {
    std::iota(link_.begin(), link_.end(), index_t{0});
  }

  index_t find(index_t x) {
    while (link_[x] != x) x = link_[x] = link_[link_[x]];
    return x;
  }

  /// Both must be representatives. `into` stays one.
  void merge(index_t from, index_t into) { link_[from] = into; }

 private:
  std::vector<index_t> link_;
};

}  // namespace scanpd::detail
