#include <exception>
#include <mutex>

#include "solver.hpp"

#if SCANPD_CLI_HAS_CBC
#include <scanpd/ilp/cbc.hpp>
#endif

namespace cli {
namespace {

struct solver_taken : std::exception {};

std::mutex solver_in_use;

/// A turn lasts from the work's first use of the solver to its end.
thread_local bool has_turn = false;

struct end_of_turn {
  end_of_turn() = default;
  end_of_turn(const end_of_turn&) = delete;
  end_of_turn& operator=(const end_of_turn&) = delete;
  ~end_of_turn() {
    if (has_turn) solver_in_use.unlock();
    has_turn = false;
  }
};

}  // namespace

scanpd::ilp_solver built_in_solver() {
#if SCANPD_CLI_HAS_CBC
  return [](const scanpd::integer_program& program, const scanpd::ilp_limits& limits) {
    has_turn = has_turn || solver_in_use.try_lock();
    if (!has_turn) throw solver_taken();
    return scanpd::cbc_solver{}(program, limits);
  };
#else
  return {};
#endif
}

void sharing_the_solver(const std::function<void()>& work) {
  const end_of_turn on_leaving;
  try {
    work();
  } catch (const solver_taken&) {
    solver_in_use.lock();
    has_turn = true;
    work();
  }
}

}  // namespace cli
