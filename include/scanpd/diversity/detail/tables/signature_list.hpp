#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include <scanpd/detail/index.hpp>
#include <scanpd/detail/measures/traits.hpp>
#include <scanpd/detail/plain_vector.hpp>

namespace scanpd::detail {

/// Numbers the distinct signatures of one table.
template <class Value>
class signature_list {
  using entry = weighted_subset<Value>;

 public:
  std::span<const entry> operator[](index_t number) const {
    return {entries_.data() + first_[number], entries_.data() + first_[number + 1]};
  }

  /// Makes room for `most` signatures.
  void clear(std::size_t most) {
    entries_.clear();
    first_.assign(1, 0);
    slots_.assign(std::bit_ceil(2 * most), none);
  }

  index_t number_of(std::span<const entry> signature) {
    for (std::size_t at = hash_of(signature);; ++at) {
      index_t& slot = slots_[at & (slots_.size() - 1)];
      if (slot == none) {
        entries_.append(signature);
        first_.push_back(entries_.size());
        return slot = count_of(first_) - 2;
      }
      const auto known = (*this)[slot];
      if (std::equal(signature.begin(), signature.end(), known.begin(), known.end())) return slot;
    }
  }

 private:
  static std::size_t hash_of(std::span<const entry> signature) {
    std::uint64_t hash = 0;
    for (const auto& [mask, weight] : signature) {
      hash = (hash + mask + std::bit_cast<std::uint64_t>(static_cast<double>(weight))) *
             0x9E3779B97F4A7C15U;
      hash ^= hash >> 32U;
    }
    return static_cast<std::size_t>(hash);
  }

  plain_vector<entry> entries_;
  std::vector<std::size_t> first_;
  std::vector<index_t> slots_;
};

}  // namespace scanpd::detail
