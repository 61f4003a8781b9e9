#pragma once

#include <cstddef>

#include <benchmark/benchmark.h>

namespace bench {

inline std::size_t size_argument(const benchmark::State& state, std::size_t index = 0) {
  return static_cast<std::size_t>(state.range(index));
}

/// Times `work`, and keeps its result from being optimized away.
template <class Work>
void repeat(benchmark::State& state, Work work) {
  while (state.KeepRunning()) {
    const auto result = work();
    benchmark::DoNotOptimize(&result);
  }
}

inline void in_milliseconds(benchmark::internal::Benchmark* family) {
  family->Unit(benchmark::kMillisecond)->UseRealTime();
}

}  // namespace bench
