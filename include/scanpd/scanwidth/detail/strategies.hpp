#pragma once

#include <algorithm>
#include <vector>

#include <scanpd/scanwidth/detail/annealing.hpp>
#include <scanpd/scanwidth/detail/exact_search.hpp>
#include <scanpd/scanwidth/detail/lower_bound.hpp>

// How the effort on a piece is shared between better layouts and better bounds.
namespace scanpd::detail {

/// What the heuristics may spend on a whole network: about a second.
inline constexpr double heuristic_steps = 3e8;

inline double size_of(const hard_piece& hard) { return hard.part.graph.edge_count(); }

/// Anneals and bounds each piece, with an effort in proportion to its size.
inline void improve_heuristically(std::vector<hard_piece>& pieces, index_t& bound,
                                  double steps_per_edge, random_source& random, watchdog& limits) {
  double edges = 0;
  for (const hard_piece& hard : pieces) edges += hard.best.width > bound ? size_of(hard) : 0;
  for (hard_piece& hard : pieces) {
    if (hard.best.width <= bound) continue;
    const double steps = size_of(hard) * std::min(steps_per_edge, heuristic_steps / edges);
    raise_by_disjoint_paths(hard, bound, steps / 4, limits);
    // A cooling often freezes in the wrong shape, so a few short ones beat a long one.
    const int coolings = steps > 10'000 * size_of(hard) ? 4 : 1;
    for (int i = 0; i < coolings; ++i) anneal(hard, steps / coolings, bound, random, limits);
  }
}

/// Closes the gap between `bound` and the piece's width from both sides, with doubling effort.
inline void solve_exactly(hard_piece& hard, index_t& bound, random_source& random,
                          watchdog& limits) {
  exact_search search(hard.part, limits);
  for (double effort = 4000 * size_of(hard); hard.best.width > bound; effort *= 2) {
    for (double steps = effort; steps >= 0 && hard.best.width > bound;) {
      limits.report_values([width = hard.best.width, bound](progress& status) {
        status.best = width;
        status.bound = bound;
      });
      const exact_search::verdict verdict = search.decide(bound, steps);
      if (verdict == exact_search::verdict::too_narrow) ++bound;
      if (verdict == exact_search::verdict::fits) hard.offer(search.parents());
    }
    anneal(hard, effort / 4, bound, random, limits);
  }
}

}  // namespace scanpd::detail
