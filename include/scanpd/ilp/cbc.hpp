#pragma once

// The one header that needs a library: link with COIN-OR Cbc (`pkg-config --cflags --libs cbc`).

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <exception>
#include <vector>

#include <CbcEventHandler.hpp>
#include <CbcHeuristic.hpp>
#include <CbcModel.hpp>
#include <ClpEventHandler.hpp>
#include <ClpSolve.hpp>
#include <CoinPackedMatrix.hpp>
#include <OsiClpSolverInterface.hpp>

#include <scanpd/detail/watchdog.hpp>
#include <scanpd/ilp/detail/checks.hpp>
#include <scanpd/ilp/detail/tolerance.hpp>
#include <scanpd/ilp/integer_program.hpp>

namespace scanpd {

namespace detail {

/// Polled from within Cbc and Clp, which must not see an exception.
class cbc_limits {
 public:
  explicit cbc_limits(const ilp_limits& limits)
      : limits_(watchdog_options{limits.time_limit, limits.stop}) {}

  bool expired() noexcept {
    try {
      stopped_ = stopped_ || limits_.expired();
    } catch (...) {
      error_ = std::current_exception();
      stopped_ = true;
    }
    return stopped_;
  }

  [[nodiscard]] bool stopped() const {
    if (error_) std::rethrow_exception(error_);
    return stopped_;
  }

 private:
  struct watchdog_options {
    time_span time_limit;
    stop_request stop;
    std::size_t memory_limit = default_memory_limit;
    progress_callback on_progress{};
  };

  watchdog limits_;
  bool stopped_ = false;
  std::exception_ptr error_;
};

struct cbc_search_guard : CbcEventHandler {
  cbc_limits* limits;
  explicit cbc_search_guard(cbc_limits& shared) : limits(&shared) {}
  using CbcEventHandler::event;
  CbcAction event(CbcEvent kind) override {
    return (kind == node || kind == treeStatus) && limits->expired() ? stop : noAction;
  }
  [[nodiscard]] CbcEventHandler* clone() const override { return new cbc_search_guard(*this); }
};

/// One large linear program can outlast any limit, so the simplex method is watched too.
struct cbc_simplex_guard : ClpEventHandler {
  cbc_limits* limits;
  explicit cbc_simplex_guard(cbc_limits& shared) : limits(&shared) {}
  int event(Event kind) override { return kind == endOfIteration && limits->expired() ? 0 : -1; }
  [[nodiscard]] ClpEventHandler* clone() const override { return new cbc_simplex_guard(*this); }
};

/// Loads the program, to be minimized with its objective multiplied by `scale`.
inline void load_into_clp(const integer_program& program, double scale,
                          OsiClpSolverInterface& clp) {
  using relation = integer_program::relation;
  std::vector<double> objective;
  std::vector<double> lower;
  std::vector<double> upper;
  for (const integer_program::variable& variable : program.variables) {
    objective.push_back(scale * variable.objective);
    const auto [least, most] = value_range(variable);
    lower.push_back(least);
    upper.push_back(most);
  }
  std::vector<CoinBigIndex> starts;
  std::vector<int> lengths;
  std::vector<int> columns;
  std::vector<double> coefficients;
  std::vector<double> row_lower;
  std::vector<double> row_upper;
  for (const auto& [terms, is, bound] : program.constraints) {
    starts.push_back(static_cast<CoinBigIndex>(columns.size()));
    lengths.push_back(static_cast<int>(terms.size()));
    for (const auto& [index, coefficient] : terms) {
      columns.push_back(static_cast<int>(index));
      coefficients.push_back(coefficient);
    }
    row_lower.push_back(is == relation::at_most ? -clp.getInfinity() : bound);
    row_upper.push_back(is == relation::at_least ? clp.getInfinity() : bound);
  }
  starts.push_back(static_cast<CoinBigIndex>(columns.size()));
  const CoinPackedMatrix rows(false, static_cast<int>(objective.size()),
                              static_cast<int>(lengths.size()), starts.back(), coefficients.data(),
                              columns.data(), starts.data(), lengths.data());
  clp.loadProblem(rows, lower.data(), upper.data(), objective.data(), row_lower.data(),
                  row_upper.data());
  for (int column = 0; column < clp.getNumCols(); ++column) {
    if (program.variables[static_cast<std::size_t>(column)].is_integer) clp.setInteger(column);
  }
}

/// Without this, Clp puts its own handler on SIGINT while it solves.
inline void leave_signals_alone(OsiClpSolverInterface& clp) {
  constexpr int interrupt_handling = 2;
  constexpr int off = 1;
  ClpSolve options;
  options.setSpecialOption(interrupt_handling, off);
  clp.setSolveOptions(options);
}

/// Keeps Cbc within `solver_tolerance` of an objective that is scaled to `objective_exponent`.
///
/// It is given no cut generators: they decide by tolerances of their own.
inline void set_tolerances(CbcModel& model) {
  // A node is closed once its values pass for integers, and values just out of bounds pass too.
  model.setIntegerTolerance(solver_tolerance);
  OsiSolverInterface& simplex = *model.solver();
  simplex.setDblParam(OsiPrimalTolerance, solver_tolerance);
  // Clp would apply its tolerances to rows and columns that it has scaled, and not to ours.
  simplex.setHintParam(OsiDoScale, false, OsiHintDo);
  // These are absolute, and under 1e-12 of the objective. Less would be lost in its rounding.
  simplex.setDblParam(OsiDualTolerance, 1e-7);
  model.setCutoffIncrement(1e-6);  // At its default, Cbc may give away 1e-7 of the objective.
  model.setAllowableGap(0);
  model.setAllowableFractionGap(0);
}

}  // namespace detail

/// An `ilp_solver` on COIN-OR Cbc. It prints nothing, and uses one thread.
///
/// Where constraints have small whole coefficients, its optimum is within 1e-9 of the sum of the
/// objective's coefficients. Throws `invalid_request` as `to_lp` does.
struct cbc_solver {
  ilp_solution operator()(const integer_program& program, const ilp_limits& limits = {}) const {
    detail::check_program(program);
    if (detail::is_plainly_infeasible(program)) return {.optimal = true};
    if (program.variables.empty()) return {.optimal = true, .bound = 0};
    double largest = 0;
    for (const auto& variable : program.variables)
      largest = std::max(largest, std::abs(variable.objective));
    const double sign = program.goal == integer_program::direction::maximize ? -1 : 1;
    const double scale = std::ldexp(
        sign, largest == 0 ? 0 : std::min(detail::objective_exponent - std::ilogb(largest), 1000));

    detail::cbc_limits shared(limits);
    OsiClpSolverInterface clp;
    clp.messageHandler()->setLogLevel(0);
    detail::leave_signals_alone(clp);
    detail::load_into_clp(program, scale, clp);
    const detail::cbc_simplex_guard simplex_guard(shared);
    clp.getModelPtr()->passInEventHandler(&simplex_guard);

    CbcModel model(clp);
    model.setLogLevel(0);
    detail::set_tolerances(model);
    const detail::cbc_search_guard search_guard(shared);
    model.passInEventHandler(&search_guard);
    CbcRounding rounding(model);
    model.addHeuristic(&rounding);

    ilp_solution solution;
    model.initialSolve();
    if (shared.stopped()) return solution;
    if (model.solver()->isProvenOptimal()) solution.bound = model.solver()->getObjValue() / scale;
    model.branchAndBound();
    if (const double* best = model.bestSolution()) {
      solution.values.assign(best, best + program.variables.size());
      for (std::size_t i = 0; i < solution.values.size(); ++i) {
        if (program.variables[i].is_integer) solution.values[i] = std::round(solution.values[i]);
      }
    }
    // A simplex run that was cut short looks infeasible, so then only the first bound holds.
    solution.optimal = !shared.stopped() && (model.isProvenOptimal() || model.isProvenInfeasible());
    if (solution.optimal && !solution.values.empty()) solution.bound = model.getObjValue() / scale;
    return solution;
  }
};

}  // namespace scanpd
