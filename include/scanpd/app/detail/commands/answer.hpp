#pragma once

#include <stdexcept>
#include <string>

#include <scanpd/app/detail/inputs/dataset.hpp>
#include <scanpd/app/detail/words/advice.hpp>
#include <scanpd/io/network_svg.hpp>

namespace scanpd::detail::app {

/// Such as `maximize` or `score`. A front names those that it offers, and compiles no others.
using command_function = report (*)(const dataset&, const request&);

/// Runs the command on one network, and gives any advice on its result.
inline report answer(command_function run, const dataset& input, const request& asked) {
  if (asked.draws_network() && num_edges(input.graph) > max_drawn_edges)
    throw std::length_error(asked.option("svg") + " draws at most " +
                            std::to_string(max_drawn_edges) + " edges");
  report found = run(input, asked);
  found.reduced.unrooted = asked.unrooted;
  found.reduced.range_target = asked.range_target;
  if (input.sample) {
    found.reduced.sample_size = input.sample->size;
    found.seconds.solve += input.sample->seconds;
  }
  advise_on(found, asked);
  return found;
}

}  // namespace scanpd::detail::app
