#pragma once

#include <cmath>
#include <cstddef>
#include <string>
#include <vector>

#include <scanpd/detail/watchdog.hpp>
#include <scanpd/errors.hpp>
#include <scanpd/ilp/integer_program.hpp>

namespace scanpd::detail {

inline void check_program(const integer_program& program) {
  for (std::size_t i = 0; i < program.variables.size(); ++i) {
    const auto& [name, objective, lower, upper] = program.variables[i];
    if (!std::isfinite(objective) || !std::isfinite(lower) || !std::isfinite(upper)) {
      throw invalid_request("variable " + std::to_string(i) + " has a number that is not finite");
    }
  }
  std::vector<std::size_t> last_use(program.variables.size(), program.constraints.size());
  for (std::size_t i = 0; i < program.constraints.size(); ++i) {
    bool valid = std::isfinite(program.constraints[i].bound);
    for (const auto& [index, coefficient] : program.constraints[i].terms) {
      valid = valid && index < last_use.size() && std::exchange(last_use[index], i) != i &&
              std::isfinite(coefficient);
    }
    if (!valid) {
      throw invalid_request("constraint " + std::to_string(i) +
                            " has an unknown or repeated variable, or a number that is not finite");
    }
  }
}

inline void check_value_count(std::size_t given, std::size_t variables) {
  if (given == variables) return;
  throw invalid_request("the solution has " + std::to_string(given) + " values for " +
                        std::to_string(variables) + " variables");
}

/// Calls a back end within what is left of the watchdog's limits.
inline ilp_solution solve_within(const ilp_solver& solver, const integer_program& program,
                                 watchdog& dog) {
  struct expiry {
    watchdog* dog;
    [[nodiscard]] bool stop_requested() const { return dog->expired(); }
  };
  if (dog.expired()) return {};
  ilp_solution solution = solver(program, {dog.time_left(), expiry{&dog}});
  if (!solution.values.empty()) check_value_count(solution.values.size(), program.variables.size());
  return solution;
}

}  // namespace scanpd::detail
