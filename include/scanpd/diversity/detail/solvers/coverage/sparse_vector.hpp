#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include <scanpd/detail/index.hpp>
#include <scanpd/detail/plain_vector.hpp>

namespace scanpd::detail {

/// A vector that lists the places at which it may be nonzero, so that work on it takes time only in
/// those.
class sparse_vector {
 public:
  SCANPD_DETAIL_SHARED explicit sparse_vector(std::size_t size = 0)
      : cells_(size), support_(size + 1) {}

  double operator[](index_t at) const { return cells_[at].value; }
  [[nodiscard]] std::span<const index_t> support() const { return {support_.data(), count_}; }

  void add(index_t at, double amount) {
    // A new place is listed without a branch, since a processor could not predict one.
    support_[count_] = at;
    count_ += cells_[at].is_listed ? 0U : 1U;
    cells_[at] = {cells_[at].value + amount, true};
  }

  SCANPD_DETAIL_SHARED void clear() {
    for (const index_t at : support()) cells_[at] = {};
    count_ = 0;
  }

  /// Clears each place that does not pass `keep(at)`.
  template <class Keep>
  void keep_only(Keep keep) {
    std::size_t kept = 0;
    for (const index_t at : support()) {
      if (keep(at)) {
        support_[kept++] = at;
      } else {
        cells_[at] = {};
      }
    }
    count_ = kept;
  }

  /// Makes room for at least `size` places.
  SCANPD_DETAIL_SHARED void extend_to(std::size_t size) {
    if (size <= cells_.size()) return;
    cells_.resize(2 * size);
    support_.resize(2 * size + 1);
  }

 private:
  struct cell {
    double value = 0;
    bool is_listed = false;
  };

  plain_vector<cell> cells_;
  std::vector<index_t> support_;
  std::size_t count_ = 0;
};

}  // namespace scanpd::detail
