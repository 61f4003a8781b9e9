#pragma once

// The definitions for scanwidth/detail/search.hpp, which must come first: how much effort goes
// where.

#include <algorithm>
#include <bit>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include <scanpd/detail/searching.hpp>
#include <scanpd/scanwidth/detail/strategies.hpp>

namespace scanpd::detail {

/// Only the widest piece sets the width, so that one goes first and lets others off.
SCANPD_DETAIL_DECL search_result find_narrowest(const dag& graph, width_kind kind,
                                                const scanwidth_options& options) {
  const bool exact = options.method == width_method::exact;
  // The exact search anneals as it goes, so it needs only a short start.
  const double steps_per_edge = exact ? 500 : 100'000;
  watchdog limits(options);
  limits.begin_stage("searching for a tree-extension");
  decomposition parts(graph, kind);
  std::vector<hard_piece>& pieces = parts.pieces();
  const auto widest_first = [&] {
    std::sort(pieces.begin(), pieces.end(), [](const hard_piece& a, const hard_piece& b) {
      return std::pair(b.best.width, a.part.original[1]) <
             std::pair(a.best.width, b.part.original[1]);
    });
  };
  index_t bound = in_degree_bound(graph, kind);
  random_source random(options.seed);
  // Every piece has a layout at all times, so a limit still leaves a tree-extension.
  run_within_limits([&] {
    limits.check();
    widest_first();
    improve_heuristically(pieces, bound, steps_per_edge, random, limits);
    widest_first();
    for (hard_piece& hard : pieces) {
      if (exact && hard.best.width > bound) solve_exactly(hard, bound, random, limits);
    }
  });
  return {std::move(parts).assemble(), bound};
}

SCANPD_DETAIL_DECL std::optional<rooted_tree> extension_for_tables(const dag& graph,
                                                                   double steps_per_state,
                                                                   watchdog& limits,
                                                                   double most_states) {
  // Annealing mostly narrows a greedy layout by a quarter at best.
  const double widest =
      most_states > 0x1p60
          ? 1e9
          : 1.25 * static_cast<double>(std::bit_width(static_cast<std::uint64_t>(most_states))) -
                5.5;
  decomposition parts(graph, width_kind::node, static_cast<index_t>(std::max(widest, 1.0)));
  if (parts.gave_up()) return std::nullopt;
  random_source random(1);
  double steps_left = std::min(heuristic_steps, 10 * most_states);
  std::vector<index_t> costly;
  for (const index_t i : indices(parts.pieces().size())) costly.push_back(i);
  // All pieces take turns, so that a hopeless one cannot use up the effort of the others.
  for (double steps_per_edge = 1000; !costly.empty(); steps_per_edge *= 3) {
    erase_where(costly, [&](index_t i) {
      hard_piece& hard = parts.pieces()[i];
      const double steps = steps_per_edge * size_of(hard);
      const double states = hard.best.states;
      if (2 * steps > steps_per_state * states || steps > steps_left) return true;
      limits.begin_stage("searching for a tree-extension");
      steps_left -= steps;
      // After a limit, the layouts so far may still lead to an answer.
      if (run_within_limits([&] { anneal(hard, steps, 0, random, limits); })) steps_left = 0;
      // A narrow piece that a round left as it was is mostly as good as it gets.
      return hard.best.width <= 8 && hard.best.states == states;
    });
  }
  return rooted_tree(std::move(parts).assemble_forest());
}

}  // namespace scanpd::detail
