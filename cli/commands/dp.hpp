#pragma once

#include <cstddef>
#include <vector>

#include "commands/engine.hpp"

// --method dp: the paper's dynamic programs by themselves, in place of the engine.
namespace cli {

solution best_by_dp(const dataset& input, const arguments& args, scanpd::cost_type budget);

double diversity_by_dp(const dataset& input, const arguments& args,
                       const std::vector<std::size_t>& taxa);

}  // namespace cli
