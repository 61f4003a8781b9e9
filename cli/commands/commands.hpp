#pragma once

#include <chrono>

#include <scanpd/limits.hpp>

#include "files/dataset.hpp"
#include "results.hpp"

namespace cli {

report maximize(const dataset& input, const arguments& args);
report curve(const dataset& input, const arguments& args);
report score(const dataset& input, const arguments& args);
report marginal(const dataset& input, const arguments& args);
report rank(const dataset& input, const arguments& args);
report width(const dataset& input, const arguments& args);
report info(const dataset& input, const arguments& args);
report newick(const dataset& input, const arguments& args);

/// Runs `work`, and records its time as that of solving.
template <class Work>
auto timed(timings& seconds, Work work) {
  const auto start = std::chrono::steady_clock::now();
  auto result = work();
  seconds.solve = scanpd::time_span(std::chrono::steady_clock::now() - start).count();
  return result;
}

}  // namespace cli
