#pragma once

// The definitions for ilp/scanwidth_program.hpp, which must come first.

#include <utility>

#include <scanpd/ilp/detail/piece_by_program.hpp>
#include <scanpd/scanwidth/detail/lower_bound.hpp>

namespace scanpd::detail {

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
