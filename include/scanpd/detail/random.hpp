#pragma once

#include <cstdint>

#include <scanpd/detail/index.hpp>

namespace scanpd::detail {

/// SplitMix64. The standard distributions differ between libraries, and results must not.
class random_source {
 public:
  explicit random_source(std::uint64_t seed) : state_(seed) {}

  std::uint64_t next() {
    std::uint64_t z = state_ += 0x9e3779b97f4a7c15U;
    z = (z ^ (z >> 30U)) * 0xbf58476d1ce4e5b9U;
    z = (z ^ (z >> 27U)) * 0x94d049bb133111ebU;
    return z ^ (z >> 31U);
  }

  index_t below(index_t bound) { return static_cast<index_t>(((next() >> 32U) * bound) >> 32U); }

  /// Uniform in [0, 1).
  double fraction() { return static_cast<double>(next() >> 11U) * 0x1p-53; }

 private:
  std::uint64_t state_;
};

}  // namespace scanpd::detail
