// Sites on a map, and explanations beside one maximization.

#include <chrono>
#include <cmath>
#include <vector>

#include <scanpd/scanpd.hpp>

#include "generator.hpp"
#include "timing.hpp"

namespace bench {
namespace {

/// Cells of a square grid. Each taxon has a round range, and lives in most cells of that.
std::vector<scanpd::site<std::size_t>> grid_of_sites(const dataset& input, std::size_t side) {
  scanpd::detail::random_source random(1);
  std::vector<scanpd::site<std::size_t>> sites(side * side);
  const auto size = static_cast<double>(side);
  for (const std::size_t taxon : scanpd::all_taxa(input.g)) {
    const double x = size * random.fraction();
    const double y = size * random.fraction();
    const double radius = -size * std::log(1 - random.fraction()) / 12;
    for (std::size_t row = 0; row < side; ++row) {
      for (std::size_t column = 0; column < side; ++column) {
        const double distance =
            std::hypot(static_cast<double>(column) - x, static_cast<double>(row) - y);
        if (distance < radius && random.fraction() < 0.7)
          sites[row * side + column].taxa.push_back(taxon);
      }
    }
  }
  return sites;
}

void sites(benchmark::State& state, scanpd::measure counted) {
  const dataset input({.taxa = 1000});
  const auto cells = grid_of_sites(input, size_argument(state));
  repeat(state, [&] {
    const auto best = scanpd::maximize_diversity(input.g, counted, input.length(), cells, 5,
                                                 {.time_limit = std::chrono::seconds(10)});
    state.counters["optimal"] = best.optimal ? 1 : 0;
    return best.cost;
  });
}

void explain(benchmark::State& state, prices kind) {
  const dataset input({.taxa = size_argument(state), .kind = kind});
  const cost_type budget = input.budget();
  repeat(state, [&] {
    return scanpd::explain_selection(input.g, scanpd::all_paths, input.length(), input.cost.data(),
                                     budget);
  });
}

BENCHMARK_CAPTURE(sites, all_paths, scanpd::all_paths)->Arg(20)->Arg(63)->Apply(in_milliseconds);
BENCHMARK_CAPTURE(sites, max_tree, scanpd::max_tree)->Arg(20)->Arg(63)->Apply(in_milliseconds);
BENCHMARK_CAPTURE(explain, lognormal, prices::lognormal)
    ->RangeMultiplier(10)
    ->Range(1000, 100'000)
    ->Apply(in_milliseconds);
BENCHMARK_CAPTURE(explain, money, prices::money)->Arg(1000)->Arg(10'000)->Apply(in_milliseconds);

}  // namespace
}  // namespace bench
