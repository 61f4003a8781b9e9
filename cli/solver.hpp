#pragma once

#include <functional>

#include <scanpd/ilp/integer_program.hpp>

namespace cli {

/// Cbc, or empty in a build without it. Call it within `sharing_the_solver`.
scanpd::ilp_solver built_in_solver();

/// Runs `work` beside other such calls. Cbc has global state, so only one thread may be in it. Work
/// that finds it taken starts afresh in its turn: to wait would use up its time limit.
void sharing_the_solver(const std::function<void()>& work);

}  // namespace cli
