#pragma once

// The definitions for ilp/scanwidth_program.hpp, which must come first.

#include <cmath>
#include <string>
#include <utility>

#include <scanpd/scanwidth/detail/decomposition.hpp>
#include <scanpd/scanwidth/detail/lower_bound.hpp>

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

SCANPD_DETAIL_DECL search_result narrowest_by_program(const dag& graph, const ilp_solver& solver,
                                                      const scanwidth_options& options) {
  watchdog limits(options);
  limits.begin_stage("solving integer programs");
  decomposition parts(graph, width_kind::node);
  index_t bound = in_degree_bound(graph, width_kind::node);
  for (const hard_piece& hard : parts.pieces()) {
    if (hard.best.width > bound) check_program_size(hard.part.graph, "a reduced block");
  }
  for (hard_piece& hard : parts.pieces()) {
    if (hard.best.width > bound) solve_by_program(hard, bound, solver, limits);
  }
  return {std::move(parts).assemble(), bound};
}

}  // namespace scanpd::detail
