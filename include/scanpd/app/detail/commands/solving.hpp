#pragma once

// The limits of the library's calls, and the time that they take.

#include <chrono>
#include <cstddef>
#include <string>

#include <scanpd/app/detail/core/results.hpp>
#include <scanpd/app/detail/inputs/dataset.hpp>
#include <scanpd/diversity/options.hpp>

namespace scanpd::detail::app {

using diversity_options = scanpd::diversity_options<std::size_t>;

inline std::string needs_cbc(const std::string& option, const request& asked) {
  return option + " needs a build with Cbc; " + asked.option("lp") +
         " writes the program for another solver";
}

inline diversity_options options_for(const dataset& input, const request& asked) {
  diversity_options options{.time_limit = time_span(asked.time_limit),
                            .memory_limit = asked.memory_limit,
                            .threads = asked.threads,
                            .stop = asked.front.interrupt(),
                            .on_progress = asked.front.on_progress,
                            .samples = asked.points,
                            .gap = asked.accepted_gap()};
  if (!input.sites && !input.stacked) {  // Sites carry their own locks.
    options.required = input.required;
    options.excluded = input.excluded;
  }
  if (asked.convolution == "direct") options.convolution = convolution_method::direct;
  if (asked.convolution == "transform") options.convolution = convolution_method::transform;
  const ilp_solver solver =
      asked.solver == "none" || asked.averages() ? ilp_solver{} : asked.front.solver;
  if (asked.solver == "cbc") {
    if (!solver) throw usage_error(needs_cbc(asked.option("solver", "cbc"), asked));
    options.solver = solver;
    const bool chooses = asked.command == "maximize" || asked.command == "curve";
    options.force_solver = !chooses || asked.measure != "min-tree";
    if (!options.force_solver)
      asked.say("min-tree has an integer program for scoring only, so Cbc does not choose the set");
  } else if (solver) {
    options.solver = [solver, &asked](const integer_program& program, const ilp_limits& limits) {
      asked.say(
          "the network is too wide for the memory limit; solving an integer program with Cbc");
      return solver(program, limits);
    };
  }
  return options;
}

/// For what is reported beside an answer: it must still run after an interrupt, but not for long.
inline diversity_options options_for_extras(const dataset& input, const request& asked) {
  diversity_options options = options_for(input, asked);
  options.stop = asked.front.abandon_flag;
  options.force_solver = false;
  options.time_limit = time_span(asked.front.interrupt().stop_requested() ? 2 : 10);
  return options;
}

/// Runs `work`, and records its time as that of solving.
template <class Work>
auto timed(timings& seconds, Work work) {
  const auto start = std::chrono::steady_clock::now();
  auto result = work();
  seconds.solve = time_span(std::chrono::steady_clock::now() - start).count();
  return result;
}

}  // namespace scanpd::detail::app
