#pragma once

// The integer programs of ilp/detail/diversity_model.hpp, on the caller's solver.
//
// A solver may miss a solution that is better by less than its tolerance, so what it calls optimal
// is not yet proved. If sums are whole numbers and the tolerance is under one, there is no such
// solution. Otherwise the rivals are listed, best first, until one falls short by more than the
// tolerance. Then so do all that were not listed.

#include <cmath>
#include <functional>
#include <numeric>
#include <optional>
#include <vector>

#include <scanpd/diversity/detail/core/context.hpp>
#include <scanpd/diversity/detail/core/switching.hpp>
#include <scanpd/ilp/detail/checks.hpp>
#include <scanpd/ilp/detail/diversity_model.hpp>
#include <scanpd/ilp/detail/tolerance.hpp>

namespace scanpd::detail {

/// A solver's solution, with its cost and length added up again from the input.
template <class Value>
struct program_solution {
  std::vector<index_t> items;
  switching kept;
  std::vector<index_t> edges;  ///< Those that count.
  Value length = 0;
  cost_type cost = 0;
};

template <class Value>
class program_search {
 public:
  using solution_callback = std::function<void(const program_solution<Value>&)>;

  explicit program_search(const problem<Value>& input)
      : input_(input),
        measured_(input.measured()),
        total_(std::accumulate(measured_.length.begin(), measured_.length.end(), Value{0})),
        exponent_(total_ == 0 ? 0 : objective_exponent - std::ilogb(wide(total_))),
        model_(input, {}, exponent_),
        error_(wide(solver_tolerance) * wide(total_)),
        tells_sums_apart_(input.sums.exact && 2 * error_ < 1) {}

  /// If not, all equals of the optimum are listed, so the cheapest is among the solutions.
  [[nodiscard]] bool may_miss_cheaper_equals() const { return tells_sums_apart_; }

  /// Shows each affordable solution to `offer`, and for a maximum each upper bound to `tighten`.
  /// Returns why the best of those solutions is not proved, or `obstacle::none` if it is.
  SCANPD_DETAIL_COLD obstacle solve(
      cost_type budget, context& call, const solution_callback& offer,
      const std::function<void(Value)>& tighten = [](Value) {}) const {
    constexpr int most_rivals = 32;  // Each takes a solve, and near ties can be countless.
    integer_program program = model_.build(budget);
    std::optional<Value> best;
    for (int rivals = 0; rivals <= most_rivals;) {
      const ilp_solution solution = solve_within(call.solver, program, call.limits);
      if (solution.bound && rivals == 0)
        tighten(safe_bound(std::ldexp(wide(*solution.bound), -exponent_)));
      if (solution.values.empty()) {
        if (!solution.optimal) return call.limits.reason(obstacle::width);
        // The required taxa alone are a solution, so a solver that finds none at all is wrong.
        return best ? obstacle::none : obstacle::precision;
      }
      const program_solution<Value> found = read(solution);
      if (found.cost > budget) {  // It is within the solver's tolerance, but not the budget.
        program.constraints.push_back(model_.something_cheaper(found.items));
        continue;
      }
      offer(found);
      if (!solution.optimal) return call.limits.reason(obstacle::width);
      if (rivals++ == 0) tighten(safe_bound(wide(found.length)));
      if (!best || measured_.traits().prefers(found.length, *best)) best = found.length;
      if (tells_sums_apart_ || std::abs(wide(*best - found.length)) > 2 * error_)
        return obstacle::none;
      program.constraints.push_back(model_.something_better(found.items, found.edges));
    }
    return obstacle::precision;
  }

 private:
  static long double wide(auto number) { return static_cast<long double>(number); }

  /// Twice the solver's error leaves ample room for the rounding here.
  [[nodiscard]] Value safe_bound(long double claimed) const {
    const long double bound = claimed + 2 * error_;
    if (!(0 <= bound && bound < wide(total_))) return total_;
    return static_cast<Value>(input_.sums.exact ? std::floor(bound) : bound);
  }

  /// Its length is at least as good as the solver's objective, whatever the solver left unset.
  [[nodiscard]] SCANPD_DETAIL_COLD program_solution<Value> read(
      const ilp_solution& solution) const {
    program_solution<Value> found;
    found.items = input_.with_status(choice::required);
    for (const index_t v : input_.with_status(choice::open)) {
      if (solution.values[model_.vertex(v)] > 0.5) found.items.push_back(v);
    }
    const std::vector<index_t> taxa = taxa_held_by(input_, found.items);
    const dag& graph = *measured_.graph;
    if (measured_.traits().keeps_one_in_edge) {
      found.kept = first_in_edges(graph);
      for (const index_t e : graph.edges()) {
        if (solution.values[model_.edge(e)] > 0.5) found.kept[graph.head(e)] = e;
      }
      found.edges = edges_above(graph, taxa, found.kept);
    } else {
      found.edges = edges_above(graph, taxa);
    }
    found.length = measured_.length_of(found.edges);
    found.cost = input_.cost_of(found.items);
    return found;
  }

  const problem<Value>& input_;
  const problem<Value>& measured_;
  Value total_;
  int exponent_;
  diversity_model<Value> model_;
  long double error_;
  bool tells_sums_apart_;
};

}  // namespace scanpd::detail
