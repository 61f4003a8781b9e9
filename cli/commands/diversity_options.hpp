#pragma once

#include <cstddef>

#include <scanpd/diversity/options.hpp>

#include "commands/solver.hpp"
#include "console.hpp"
#include "files/dataset.hpp"

namespace cli {

using diversity_options = scanpd::diversity_options<std::size_t>;

inline diversity_options options_for(const dataset& input, const arguments& args) {
  diversity_options options{.time_limit = scanpd::time_span(args.time_limit),
                            .memory_limit = args.memory_limit,
                            .threads = args.threads,
                            .stop = interrupt_flag(),
                            .on_progress = show_progress,
                            .samples = args.points,
                            .gap = args.gap};
  if (!input.sites) {  // Sites carry their own locks.
    options.required = input.required;
    options.excluded = input.excluded;
  }
  if (args.convolution == "direct") options.convolution = scanpd::convolution_method::direct;
  if (args.convolution == "transform") options.convolution = scanpd::convolution_method::transform;
  const scanpd::ilp_solver solver =
      args.solver == "none" || args.averages() ? scanpd::ilp_solver{} : built_in_solver();
  if (args.solver == "cbc") {
    if (!solver)
      throw usage_error(
          "--solver cbc needs a build with Cbc; --lp writes the program for another solver");
    options.solver = solver;
    const bool chooses = args.command == "maximize" || args.command == "curve";
    options.force_solver = !chooses || args.measure != "min-tree";
    if (!options.force_solver)
      say("min-tree has an integer program for scoring only, so Cbc does not choose the set");
  } else if (solver) {
    options.solver = [solver](const scanpd::integer_program& program,
                              const scanpd::ilp_limits& limits) {
      say("the network is too wide for the memory limit; solving an integer program with Cbc");
      return solver(program, limits);
    };
  }
  return options;
}

/// For what is reported beside an answer: it must still run after Ctrl-C, but not for long.
inline diversity_options options_for_extras(const dataset& input, const arguments& args) {
  diversity_options options = options_for(input, args);
  options.stop = abandon_flag();
  options.force_solver = false;
  options.time_limit = scanpd::time_span(interrupt_flag()->load() ? 2 : 10);
  return options;
}

}  // namespace cli
