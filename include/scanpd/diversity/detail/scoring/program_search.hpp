#pragma once

#include <cmath>
#include <numeric>
#include <optional>
#include <utility>
#include <vector>

#include <scanpd/diversity/detail/call/context.hpp>
#include <scanpd/diversity/detail/tables/switching.hpp>
#include <scanpd/ilp/detail/checks.hpp>
#include <scanpd/ilp/detail/diversity_model.hpp>
#include <scanpd/ilp/detail/tolerance.hpp>

namespace scanpd::detail {

/// A solver's solution, with its cost and length added up again from the input.
template <class Value>
struct checked_solution {
  std::vector<index_t> taxa;  ///< Or sites, if those are on offer.
  switching kept;
  std::vector<index_t> edges;  ///< Those that count.
  Value length = 0;
  cost_type cost = 0;
};

template <class Value>
struct verdict {
  std::optional<checked_solution<Value>> best;
  Value bound = 0;                   ///< For a maximum: no solution is longer.
  obstacle reason = obstacle::none;  ///< Why `best` is not proved.
};

/// Turns what a solver calls optimal into a proof, or finds that it is none.
///
/// The solver may miss a solution that is better by less than its tolerance. If sums are whole
/// numbers and that is under one, there is no such solution. Otherwise its rivals are listed, best
/// first, until one falls short by more than the tolerance: then so do all that were not listed.
template <class Value>
class program_search {
 public:
  explicit program_search(const problem<Value>& input)
      : input_(input),
        measured_(input.measured()),
        total_(std::accumulate(measured_.length.begin(), measured_.length.end(), Value{0})),
        exponent_(total_ == 0 ? 0 : objective_exponent - std::ilogb(wide(total_))),
        model_(input, {}, exponent_),
        error_(wide(solver_tolerance) * wide(total_)),
        tells_sums_apart_(input.sums.exact && 2 * error_ < 1) {}

  /// If not, a proved solution is already the cheapest of equals, as they were all listed.
  [[nodiscard]] bool may_miss_cheaper_equals() const { return tells_sums_apart_; }

  [[nodiscard]] verdict<Value> solve(cost_type budget, context& call) const {
    constexpr int most_rivals = 32;
    integer_program program = model_.build(budget);
    verdict<Value> result{.best = {}, .bound = total_};
    for (int rivals = 0; rivals <= most_rivals;) {
      const ilp_solution solution = solve_within(call.solver, program, call.limits);
      if (solution.bound && rivals == 0)
        tighten_bound(result, std::ldexp(wide(*solution.bound), -exponent_));
      std::optional<checked_solution<Value>> found;
      if (!solution.values.empty()) found = check(solution);
      if (found && found->cost > budget) {  // Within the solver's tolerance, but not the budget.
        program.constraints.push_back(model_.something_cheaper(found->taxa));
        continue;
      }
      if (found && (!result.best || is_better(*found, *result.best))) result.best = found;
      if (!solution.optimal) {
        result.reason = call.limits.reason(obstacle::width);
        return result;
      }
      if (!result.best) break;  // The required taxa alone are a solution, so the solver is wrong.
      if (!found) return result;
      if (rivals++ == 0) tighten_bound(result, wide(found->length));
      if (tells_sums_apart_ || wide(lead(*result.best, *found)) > 2 * error_) return result;
      program.constraints.push_back(model_.something_better(found->taxa, found->edges));
    }
    result.reason = obstacle::precision;
    return result;
  }

 private:
  static long double wide(auto number) { return static_cast<long double>(number); }

  [[nodiscard]] Value lead(const checked_solution<Value>& a,
                           const checked_solution<Value>& b) const {
    return measured_.traits().takes_worst_switching ? b.length - a.length : a.length - b.length;
  }

  [[nodiscard]] bool is_better(const checked_solution<Value>& a,
                               const checked_solution<Value>& b) const {
    const Value margin = input_.sums.margin(b.length);
    return lead(a, b) > margin || (lead(a, b) >= -margin && a.cost < b.cost);
  }

  /// Twice the solver's error leaves ample room for the rounding here.
  void tighten_bound(verdict<Value>& result, long double claimed) const {
    const long double bound = claimed + 2 * error_;
    if (!(0 <= bound && bound < wide(result.bound))) return;
    result.bound = static_cast<Value>(input_.sums.exact ? std::floor(bound) : bound);
  }

  /// Its length is at least as good as the solver's objective, whatever the solver left unset.
  [[nodiscard]] checked_solution<Value> check(const ilp_solution& solution) const {
    checked_solution<Value> found;
    found.taxa = input_.with_status(choice::required);
    for (const index_t v : input_.with_status(choice::open)) {
      if (solution.values[model_.vertex(v)] > 0.5) found.taxa.push_back(v);
    }
    const std::vector<index_t> taxa =
        input_.of_taxa == nullptr ? found.taxa : taxa_held_by(input_, found.taxa);
    const dag& graph = *measured_.graph;
    if (measured_.traits().keeps_one_in_edge) {
      found.kept = first_in_edges(graph);
      for (const index_t e : graph.edges()) {
        if (solution.values[model_.edge(e)] > 0.5) found.kept[graph.head(e)] = e;
      }
      found.edges = edges_above(graph, taxa, found.kept);
    } else {
      const std::vector<bool> above = ancestors_of(graph, taxa);
      for (const index_t e : graph.edges()) {
        if (above[graph.head(e)]) found.edges.push_back(e);
      }
    }
    found.length = measured_.length_of(found.edges);
    found.cost = input_.cost_of(found.taxa);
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
