// The stages of one maximization.

#include <string>

#include <scanpd/io/newick_writer.hpp>
#include <scanpd/io/read_network.hpp>
#include <scanpd/scanpd.hpp>

#include "generator.hpp"
#include "timing.hpp"

namespace bench {
namespace {

enum class step { read, copy, extend, lay_out, find_price, price_and_close_gap };

void stage(benchmark::State& state, step timed) {
  using namespace scanpd::detail;
  const study input({.taxa = size_argument(state)});
  const std::string text = scanpd::to_newick(input.g);
  const scanpd::diversity_options<std::size_t> options;
  const auto copy = [&] {
    return instance<std::size_t, double>(input.g, scanpd::all_paths, input.length(),
                                         input.cost.data(), options);
  };
  const auto front = copy();
  context call{watchdog()};
  const auto extend = [&] {
    return extension_for_tables(front.copy.graph, steps_to_maximize, call.dog);
  };
  const rooted_tree tree = extend();
  call.extension = &tree;
  const auto lay_out = [&] { return build_budgeted_circuit(front.input, call, steps_to_maximize); };
  const circuit<double> tables = lay_out();
  const cost_type budget = input.budget();

  switch (timed) {
    case step::read:
      return repeat(state, [&] { return scanpd::read_network(text); });
    case step::copy:
      return repeat(state, copy);
    case step::extend:
      return repeat(state, extend);
    case step::lay_out:
      return repeat(state, lay_out);
    case step::find_price:
      return repeat(state, [&] { return find_price(tables, budget, call.dog); });
    case step::price_and_close_gap:
      return repeat(state, [&] { return maximize_by_tables(front.input, tables, budget, call); });
  }
}

void small_and_large(benchmark::internal::Benchmark* family) {
  family->Arg(1000)->Arg(100'000)->Apply(in_milliseconds);
}

BENCHMARK_CAPTURE(stage, read, step::read)->Apply(small_and_large);
BENCHMARK_CAPTURE(stage, copy, step::copy)->Apply(small_and_large);
BENCHMARK_CAPTURE(stage, extend, step::extend)->Apply(small_and_large);
BENCHMARK_CAPTURE(stage, lay_out, step::lay_out)->Apply(small_and_large);
BENCHMARK_CAPTURE(stage, find_price, step::find_price)->Apply(small_and_large);
BENCHMARK_CAPTURE(stage, price_and_close_gap, step::price_and_close_gap)->Apply(small_and_large);

}  // namespace
}  // namespace bench
