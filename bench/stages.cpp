// The stages of one maximization.

#include <string>

#include <scanpd/io/newick_writer.hpp>
#include <scanpd/io/read_network.hpp>
#include <scanpd/scanpd.hpp>

#include "generator.hpp"
#include "timing.hpp"

namespace bench {
namespace {

enum class step { read, copy, guess_price, shrink, lay_out, close_gap };

void stage(benchmark::State& state, step timed) {
  using namespace scanpd::detail;
  const dataset input({.taxa = size_argument(state)});
  const std::string text = scanpd::to_newick(input.g);
  const scanpd::diversity_options<std::size_t> options;
  const auto copy = [&] {
    return instance<std::size_t, double>(input.g, scanpd::all_paths, input.length(),
                                         input.cost.data(), options);
  };
  const auto front = copy();
  const cost_type budget = input.budget();
  const auto guess = [&] {
    return window_search(price_guess<double>(front.input, budget)).window();
  };
  const price_window window = guess();
  const auto rest = shrink(front.input, budget, window);
  context call{watchdog()};
  const auto lay_out = [&] { return build_circuit<double>(*rest, call, steps_to_maximize); };
  const circuit<double> tables = lay_out();
  switch (timed) {
    case step::read:
      return repeat(state, [&] { return scanpd::read_network(text); });
    case step::copy:
      return repeat(state, copy);
    case step::guess_price:
      return repeat(state, guess);
    case step::shrink:
      return repeat(state, [&] { return shrink(front.input, budget, window); });
    case step::lay_out:
      return repeat(state, lay_out);
    case step::close_gap:
      return repeat(state, [&] {
        return maximize_by_tables<double>(*rest, tables, budget - rest->spent, call);
      });
  }
}

void small_and_large(benchmark::internal::Benchmark* family) {
  family->Arg(1000)->Arg(100'000)->Apply(in_milliseconds);
}

BENCHMARK_CAPTURE(stage, read, step::read)->Apply(small_and_large);
BENCHMARK_CAPTURE(stage, copy, step::copy)->Apply(small_and_large);
BENCHMARK_CAPTURE(stage, guess_price, step::guess_price)->Apply(small_and_large);
BENCHMARK_CAPTURE(stage, shrink, step::shrink)->Apply(small_and_large);
BENCHMARK_CAPTURE(stage, lay_out, step::lay_out)->Apply(small_and_large);
BENCHMARK_CAPTURE(stage, close_gap, step::close_gap)->Apply(small_and_large);

}  // namespace
}  // namespace bench
