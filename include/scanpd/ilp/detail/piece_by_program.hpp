#pragma once

#include <cmath>
#include <string>

#include <scanpd/ilp/detail/checks.hpp>
#include <scanpd/ilp/detail/scanwidth_model.hpp>
#include <scanpd/scanwidth/detail/decomposition.hpp>
#include <scanpd/scanwidth/detail/validation.hpp>

namespace scanpd::detail {

/// Improves the layout and the bound by what the solver finds and proves.
inline void solve_by_program(hard_piece& hard, index_t& bound, const ilp_solver& solver,
                             watchdog& limits) {
  const dag& graph = hard.part.graph;
  const scanwidth_model model(graph, hard.part.phantom());
  integer_program program = model.build(hard.part.original);
  program.variables[scanwidth_model::width].lower = bound;
  const ilp_solution solution = solve_within(solver, program, limits);
  if (!solution.values.empty()) {
    const rooted_tree tree = validated_tree(graph, model.parents(solution.values),
                                            [](index_t v) { return std::to_string(v); });
    hard.offer(canonical_parents(graph, tree.preorder));
  }
  const double proved = solution.optimal && !solution.values.empty()
                            ? solution.values[scanwidth_model::width]
                            : solution.bound.value_or(0);
  if (proved > bound && proved < hard.best.width + 0.5) {
    bound = static_cast<index_t>(std::ceil(proved - 1e-4));
  }
}

}  // namespace scanpd::detail
