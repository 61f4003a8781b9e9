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
  const bool draws_network = !asked.svg_file.empty() && asked.command != "rank" &&
                             (asked.command != "curve" || asked.target);
  if (draws_network && num_edges(input.graph) > max_drawn_edges)
    throw std::length_error(asked.option("svg") + " draws at most " +
                            std::to_string(max_drawn_edges) + " edges");
  report found = run(input, asked);
  advise_on(found, asked);
  return found;
}

}  // namespace scanpd::detail::app
