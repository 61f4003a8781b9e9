#pragma once

#include <chrono>
#include <cstdint>

#include <scanpd/diversity/maximize.hpp>

#include "generator.hpp"
#include "timing.hpp"

namespace bench {

/// Times one maximization, and reports what it proved.
template <class Measure>
void time_budget(benchmark::State& state, const dataset& input, Measure counted, cost_type budget,
                 int seconds) {
  repeat(state, [&] {
    const auto best =
        scanpd::maximize_diversity(input.g, counted, input.length(), input.cost.data(), budget,
                                   {.time_limit = std::chrono::seconds(seconds)});
    state.counters["optimal"] = best.optimal ? 1 : 0;
    state.counters["gap"] = best.gap();
    return best.cost;
  });
}

/// The same for `percent` of the total cost.
template <class Measure>
void time_maximize(benchmark::State& state, const dataset& input, Measure counted,
                   std::int64_t percent = 50, int seconds = 20) {
  time_budget(state, input, counted, input.budget(percent), seconds);
}

}  // namespace bench
