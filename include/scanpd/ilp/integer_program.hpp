#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include <scanpd/limits.hpp>

namespace scanpd {

/// A linear program over bounded variables, for any solver.
struct integer_program {
  enum class direction { minimize, maximize };
  enum class relation { at_most, equal, at_least };

  struct variable {
    std::string name{};
    double objective = 0;
    double lower = 0;
    double upper = 1;
    bool is_integer = true;  ///< Only the program for a range target has other variables.
  };

  struct term {
    std::size_t index = 0;  ///< Into `variables`. A constraint has one term for each at most.
    double coefficient = 1;
  };

  struct constraint {
    std::vector<term> terms{};
    relation is = relation::at_most;
    double bound = 0;
  };

  direction goal = direction::maximize;
  std::vector<variable> variables{};
  std::vector<constraint> constraints{};
};

struct ilp_solution {
  std::vector<double> values{};   ///< One for each variable, or none if no solution was found.
  bool optimal = false;           ///< The search ended: `values` are optimal, or none exist.
  std::optional<double> bound{};  ///< No solution has a better objective.
};

struct ilp_limits {
  time_span time_limit = no_time_limit;
  stop_request stop{};
};

/// A back end, such as `cbc_solver` from <scanpd/ilp/cbc.hpp>.
///
/// Its optimum and its bound are trusted to within 1e-9 of the sum of the objective's coefficients,
/// so it must not stop at a wider gap and call that `optimal`.
using ilp_solver = std::function<ilp_solution(const integer_program&, const ilp_limits&)>;

}  // namespace scanpd
