// The stages of one maximization.

#include <string>

#include <scanpd/diversity/detail/presolve/window_search.hpp>
#include <scanpd/diversity/detail/tables/budget/table_search.hpp>
#include <scanpd/io/newick_writer.hpp>
#include <scanpd/io/read_network.hpp>
#include <scanpd/scanpd.hpp>

#include "generator.hpp"
#include "timing.hpp"

namespace bench {
namespace {

enum class step { read, copy, guess_price, presolve, lay_out, close_gap };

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
    return window_search(front.input, price_guess<double>(front.input, budget)).window();
  };
  const price_window window = guess();
  const auto reduced = presolve(front.input, budget, window);
  context call{watchdog()};
  const auto lay_out = [&] {
    return tables_to_choose<double>(reduced, call, any_number, {}).value();
  };
  const circuit<double> tables = lay_out();
  switch (timed) {
    case step::read:
      return repeat(state, [&] { return scanpd::read_network(text); });
    case step::copy:
      return repeat(state, copy);
    case step::guess_price:
      return repeat(state, guess);
    case step::presolve:
      return repeat(state, [&] { return presolve(front.input, budget, window); });
    case step::lay_out:
      return repeat(state, lay_out);
    case step::close_gap:
      return repeat(state, [&] {
        solve_state<double> found(reduced, budget - reduced.spent, call);
        table_search<double>(found, tables).run(0);
        return found.best().cost;
      });
  }
}

void small_and_large(benchmark::internal::Benchmark* family) {
  family->Arg(1000)->Arg(100'000)->Apply(in_milliseconds);
}

BENCHMARK_CAPTURE(stage, read, step::read)->Apply(small_and_large);
BENCHMARK_CAPTURE(stage, copy, step::copy)->Apply(small_and_large);
BENCHMARK_CAPTURE(stage, guess_price, step::guess_price)->Apply(small_and_large);
BENCHMARK_CAPTURE(stage, presolve, step::presolve)->Apply(small_and_large);
BENCHMARK_CAPTURE(stage, lay_out, step::lay_out)->Apply(small_and_large);
BENCHMARK_CAPTURE(stage, close_gap, step::close_gap)->Apply(small_and_large);

}  // namespace
}  // namespace bench
