#pragma once

#include <chrono>

#include "files/dataset.hpp"
#include "results.hpp"

namespace cli {

using instant = std::chrono::steady_clock::time_point;

/// Runs the command on one network, and gives any advice on its result.
report answer(const dataset& input, const arguments& args, instant reading_began);

}  // namespace cli
