#pragma once

#include <string>
#include <utility>

#include <scanpd/diversity/detail/scoring/program_search.hpp>

namespace scanpd::detail {

/// The switching that gives the required taxa their diversity. If the solver gives no proof, the
/// error begins with `why_solver`.
template <class Value>
switching switching_by_solver(const problem<Value>& input, const std::string& why_solver,
                              context& call) {
  call.limits.begin_stage("solving an integer program");
  verdict<Value> found = program_search(input).solve(cost_scale(input).fixed, call);
  if (found.best && found.reason == obstacle::none) return std::move(found.best->kept);
  throw limit_exceeded(
      found.reason,
      why_solver +
          (found.reason == obstacle::precision
               ? "the network's trees differ in length by less than the solver can tell apart"
               : "the solver did not finish"));
}

}  // namespace scanpd::detail
