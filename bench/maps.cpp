// Sites on a map of the size of the world's mammals, and at ten times its resolution.

#include <algorithm>
#include <chrono>
#include <cmath>
#include <cstddef>
#include <numbers>
#include <vector>

#include <scanpd/diversity/detail/search/site_search.hpp>
#include <scanpd/scanpd.hpp>

#include "generator.hpp"
#include "timing.hpp"

namespace bench {
namespace {

/// A tree of 6,000 taxa on a square grid. Relatives live near each other, each in most cells of a
/// round range with a log-normal area, and most common in its middle. A cell has about 60 taxa.
struct world_map {
  dataset input{{.taxa = 6000, .hybrids = 0}};
  std::vector<scanpd::site<std::size_t>> sites;

  explicit world_map(std::size_t cells)
      : side_(std::lround(std::sqrt(static_cast<double>(cells)))) {
    sites.resize(static_cast<std::size_t>(side_ * side_));
    std::vector<place> home(num_vertices(input.g), {0.5, 0.5});
    for (std::size_t v = 1; v < home.size(); ++v) {
      const place from = home[source(*in_edges(v, input.g).first, input.g)];
      const double step = random_.fraction() < 0.05 ? 0.3 : 0.03;
      home[v] = {from.x + step * normal(), from.y + step * normal()};
      if (out_degree(v, input.g) == 0) settle(v, home[v]);
    }
  }

 private:
  struct place {
    double x, y;
  };

  double normal() {
    const double radius = std::sqrt(-2 * std::log(1 - random_.fraction()));
    return radius * std::cos(2 * std::numbers::pi * random_.fraction());
  }

  /// The map wraps around at its edges.
  void settle(std::size_t taxon, place middle) {
    const auto side = static_cast<double>(side_);
    const double area = std::min(0.3, 0.002 * std::exp(2 * normal()));
    const long radius = std::lround(side * std::sqrt(area / std::numbers::pi));
    const auto wrapped = [&](double at, long offset) {
      return ((std::lround(side * at) + offset) % side_ + side_) % side_;
    };
    for (long i = -radius; i <= radius; ++i) {
      for (long j = -radius; j <= radius; ++j) {
        if (i * i + j * j > radius * radius || (radius > 0 && random_.fraction() > 0.85)) continue;
        auto& cell =
            sites[static_cast<std::size_t>(wrapped(middle.y, i) * side_ + wrapped(middle.x, j))];
        cell.taxa.push_back(taxon);
        cell.amounts.push_back(static_cast<double>(radius * radius + 1 - i * i - j * j) /
                               static_cast<double>(radius * radius + 1));
      }
    }
  }

  long side_;
  scanpd::detail::random_source random_{1};
};

/// The best 200 cells, to a gap in tenths of a percent.
void map_to_gap(benchmark::State& state) {
  const world_map map(size_argument(state));
  const scanpd::diversity_options<std::size_t> options{
      .time_limit = std::chrono::seconds(60), .gap = static_cast<double>(state.range(1)) / 1000};
  repeat(state, [&] {
    const auto best = scanpd::maximize_diversity(map.input.g, scanpd::all_paths, map.input.length(),
                                                 map.sites, 200, options);
    state.counters["gap"] = best.gap();
    return best.cost;
  });
}

/// Ten rounds of first-order steps for the same problem, after the first.
void map_steps(benchmark::State& state) {
  using namespace scanpd::detail;
  const world_map map(size_argument(state));
  const scanpd::diversity_options<std::size_t> options{.threads =
                                                           static_cast<unsigned>(state.range(1))};
  call_context call(options);
  const site_instance<std::size_t, double> front(map.input.g, scanpd::all_paths, map.input.length(),
                                                 map.sites, options, call, {});
  coverage_matrix matrix =
      matrix_of_sites(presolve_once(front.input, any_cost, {}), call).value_or(coverage_matrix{});
  const coverage_goal goal{matrix, 200};
  state.counters["entries"] = static_cast<double>(matrix.entries());
  while (state.KeepRunning()) {
    state.PauseTiming();
    matrix.multiplier.assign(matrix.elements(), 0);
    primal_dual steps(matrix, goal, 0, call);
    steps.run(0);
    state.ResumeTiming();
    for (int round = 0; round < 10; ++round) steps.run(0);
    state.counters["bound"] = steps.bound().value;
  }
}

/// 17% of the cells for 30% of each range, to a gap of 1%.
void map_ranges(benchmark::State& state) {
  const world_map map(size_argument(state));
  const auto budget = static_cast<cost_type>(map.sites.size()) * 17 / 100;
  const scanpd::diversity_options<std::size_t> options{.time_limit = std::chrono::seconds(120),
                                                       .gap = 0.01};
  repeat(state, [&] {
    const auto best = scanpd::maximize_diversity(map.input.g, scanpd::range_target(0.3),
                                                 map.input.length(), map.sites, budget, options);
    state.counters["gap"] = best.gap();
    return best.cost;
  });
}

/// All cells in order, with a range target of so many percent, or none.
void map_ranks(benchmark::State& state) {
  const world_map map(size_argument(state));
  const auto order = [&](auto counted) {
    return scanpd::rank_sites(map.input.g, counted, map.input.length(), map.sites).back().cost;
  };
  const double share = static_cast<double>(state.range(1)) / 100;
  repeat(state,
         [&] { return share > 0 ? order(scanpd::range_target(share)) : order(scanpd::all_paths); });
}

BENCHMARK(map_ranges)->ArgName("sites")->Arg(14'000)->Arg(140'000)->Apply(in_milliseconds);
BENCHMARK(map_ranks)
    ->ArgNames({"sites", "percent"})
    ->ArgsProduct({{14'000, 140'000}, {0, 30}})
    ->Apply(in_milliseconds);
BENCHMARK(map_to_gap)
    ->ArgNames({"sites", "permille"})
    ->ArgsProduct({{14'000, 140'000}, {10, 3}})
    ->Apply(in_milliseconds);
BENCHMARK(map_steps)
    ->ArgNames({"sites", "threads"})
    ->ArgsProduct({{14'000, 140'000}, {1, 2}})
    ->Apply(in_milliseconds);

}  // namespace
}  // namespace bench
