// Ordinary requests that are hard for a simple method, each at a size and at ten times that size.

#include <vector>

#include <scanpd/scanpd.hpp>

#include "generator.hpp"
#include "maximizing.hpp"
#include "timing.hpp"

namespace bench {
namespace {

void time_greedy(benchmark::State& state, const dataset& input, scanpd::measure counted) {
  const cost_type budget = input.budget();
  repeat(state, [&] {
    return scanpd::greedy_selection(input.g, counted, input.length(), input.cost.data(), budget);
  });
}

void cliff_greedy_max_tree(benchmark::State& state) {
  time_greedy(state, dataset({.taxa = size_argument(state)}), scanpd::max_tree);
}

void cliff_deep_greedy(benchmark::State& state, deep shape, scanpd::measure counted) {
  time_greedy(state, dataset(size_argument(state), shape), counted);
}

void cliff_deep_marginals(benchmark::State& state, deep shape) {
  const dataset input(size_argument(state), shape);
  std::vector<std::size_t> taxa = scanpd::all_taxa(input.g);
  taxa.resize(taxa.size() / 10);
  repeat(state, [&] {
    return scanpd::marginal_diversity(input.g, scanpd::all_paths, input.length(), taxa);
  });
}

void cliff_curve_in_money(benchmark::State& state) {
  const dataset input({.taxa = size_argument(state), .kind = prices::money});
  repeat(state, [&] {
    const auto curve =
        scanpd::diversity_curve(input.g, scanpd::all_paths, input.length(), input.cost.data());
    state.counters["points"] = static_cast<double>(curve.points.size());
    return curve.optimal;
  });
}

/// The time beyond two seconds is how late a call ends after its limit.
void cliff_proportional(benchmark::State& state, prices kind) {
  const dataset input({.taxa = size_argument(state), .kind = kind});
  time_maximize(state, input, scanpd::all_paths, 50, 2);
}

template <int Taxa>
void from(benchmark::internal::Benchmark* family) {
  family->Arg(Taxa)->Arg(std::int64_t{10} * Taxa)->Apply(in_milliseconds);
}

BENCHMARK(cliff_greedy_max_tree)->Apply(from<10'000>);
BENCHMARK_CAPTURE(cliff_deep_greedy, caterpillar, deep::caterpillar, scanpd::all_paths)
    ->Apply(from<10'000>);
BENCHMARK_CAPTURE(cliff_deep_greedy, ladder, deep::ladder, scanpd::all_paths)->Apply(from<10'000>);
BENCHMARK_CAPTURE(cliff_deep_greedy, ladder_max_tree, deep::ladder, scanpd::max_tree)
    ->Apply(from<1000>);
BENCHMARK_CAPTURE(cliff_deep_marginals, caterpillar, deep::caterpillar)->Apply(from<10'000>);
BENCHMARK_CAPTURE(cliff_deep_marginals, ladder, deep::ladder)->Apply(from<10'000>);
BENCHMARK(cliff_curve_in_money)->Apply(from<100>);
BENCHMARK_CAPTURE(cliff_proportional, whole, prices::whole_proportional)->Apply(from<1000>);
BENCHMARK_CAPTURE(cliff_proportional, nine_digits, prices::proportional)->Apply(from<1000>);

}  // namespace
}  // namespace bench
