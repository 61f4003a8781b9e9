#pragma once

#include <scanpd/diversity/detail/solvers/coverage/coverage_bound.hpp>

namespace scanpd::detail {

/// A method that lowers the bound on a coverage problem round by round. It starts from the matrix's
/// fractions and multipliers, and leaves its own there.
class coverage_relaxation {
 public:
  coverage_relaxation() = default;
  coverage_relaxation(const coverage_relaxation&) = delete;
  coverage_relaxation& operator=(const coverage_relaxation&) = delete;
  virtual ~coverage_relaxation() = default;

  /// The least so far. It is valid after the first round, however far the method has got.
  [[nodiscard]] virtual const coverage_bound& bound() const = 0;

  /// Takes one round. A bound below the `cutoff` would be enough.
  virtual void run(double cutoff) = 0;

  /// About how much further the bound can fall.
  [[nodiscard]] virtual double room_to_fall() const = 0;
};

}  // namespace scanpd::detail
