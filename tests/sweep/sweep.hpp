#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <iostream>
#include <string>
#include <vector>

#include <scanpd/detail/parallel.hpp>

#include "sweep/trial.hpp"

namespace sweep {

/// Tries the seeds from `seed` on, until one fails or `calls` are made. It uses all cores, and its
/// result does not depend on how many there are.
inline tally run(std::uint64_t calls, std::uint64_t seed) {
  constexpr std::size_t seeds_at_once = 1000;
  constexpr std::uint64_t calls_between_reports = 5'000'000;
  std::vector<tally> batch(seeds_at_once);
  tally all;
  for (std::uint64_t reported = 0;; seed += seeds_at_once) {
    scanpd::detail::parallel_for(
        batch.size(), scanpd::detail::thread_count(0),
        [&](std::size_t i) { batch[i] = trial(seed + i).run(); }, [] {});
    for (std::size_t i = 0; i < batch.size(); ++i) {
      all += batch[i];
      if (!all.failure.empty()) return all;
      if (all.calls < calls && all.calls < reported + calls_between_reports) continue;
      std::cout << all.calls << " calls were right, up to seed " << seed + i << '\n' << std::flush;
      if (all.calls >= calls) return all;
      reported = all.calls;
    }
  }
}

}  // namespace sweep
