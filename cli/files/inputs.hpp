#pragma once

#include <scanpd/app/detail/inputs/inputs.hpp>

#include "arguments.hpp"

namespace cli {

/// Reads each file once, since it may be a pipe. `args` must outlive the result.
inputs read_inputs(const arguments& args);

}  // namespace cli
