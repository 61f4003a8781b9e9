#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include <scanpd/detail/index.hpp>
#include <scanpd/detail/plain_vector.hpp>

namespace scanpd::detail {

/// Numbers sorted lists of edges. Flat, since the search makes millions and erases none.
class cut_table {
 public:
  /// The number of `cut`: the next unused one, if it is new. `cut` must not lie in this table.
  index_t intern(std::span<const index_t> cut) {
    if (2 * first_.size() > slots_.size()) grow();
    const std::uint32_t hash = hash_of(cut);
    for (std::size_t at = hash;; ++at) {
      slot& found = slots_[at & (slots_.size() - 1)];
      if (found.number == none) {
        found = {hash, count_of(first_) - 1};
        edges_.insert(edges_.end(), cut.begin(), cut.end());
        first_.push_back(edges_.size());
        return found.number;
      }
      if (found.hash != hash) continue;
      const auto known = (*this)[found.number];
      if (std::equal(cut.begin(), cut.end(), known.begin(), known.end())) return found.number;
    }
  }

  /// Valid until the next `intern`.
  std::span<const index_t> operator[](index_t number) const {
    return {edges_.data() + first_[number], edges_.data() + first_[number + 1]};
  }

  [[nodiscard]] std::size_t bytes() const {
    return edges_.capacity() * sizeof(index_t) + first_.capacity() * sizeof(std::size_t) +
           slots_.size() * sizeof(slot);
  }

 private:
  struct slot {
    std::uint32_t hash = 0;
    index_t number = none;
  };

  static std::uint32_t hash_of(std::span<const index_t> cut) {
    std::uint64_t hash = 0;
    for (const index_t e : cut) hash = (hash + e + 1) * 0x9e3779b97f4a7c15U ^ (hash >> 29U);
    return static_cast<std::uint32_t>(hash >> 32U);
  }

  void grow() {
    plain_vector<slot> larger(std::max<std::size_t>(64, 2 * slots_.size()));
    for (const slot& entry : slots_) {
      if (entry.number == none) continue;
      std::size_t at = entry.hash;
      while (larger[at & (larger.size() - 1)].number != none) ++at;
      larger[at & (larger.size() - 1)] = entry;
    }
    slots_.swap(larger);
  }

  std::vector<index_t> edges_;
  std::vector<std::size_t> first_{0};
  plain_vector<slot> slots_;
};

}  // namespace scanpd::detail
