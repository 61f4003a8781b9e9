#pragma once

#include <chrono>

#include <scanpd/app/detail/inputs/dataset.hpp>

#include "layer.hpp"

namespace cli {

using instant = std::chrono::steady_clock::time_point;

/// Runs the command on one network, and gives any advice on its result.
report run_command(const dataset& input, const request& asked, instant reading_began);

}  // namespace cli
