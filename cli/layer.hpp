#pragma once

#include <scanpd/app/detail/core/request.hpp>
#include <scanpd/app/detail/core/results.hpp>

namespace cli {

// The program is a thin front for this layer, and uses its names throughout.
using namespace scanpd::detail::app;

/// Standard error, Ctrl-C, Cbc, and options as the command line spells them.
const front_end& program_front();

}  // namespace cli
