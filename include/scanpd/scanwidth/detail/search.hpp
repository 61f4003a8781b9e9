#pragma once

#include <limits>
#include <optional>
#include <vector>

#include <scanpd/detail/dag.hpp>
#include <scanpd/detail/linkage.hpp>
#include <scanpd/detail/watchdog.hpp>
#include <scanpd/scanwidth/detail/rooted_tree.hpp>
#include <scanpd/scanwidth/options.hpp>

// The two searches for a tree-extension. Effort is counted in steps of a few nanoseconds rather
// than by the clock, so that results repeat.
namespace scanpd::detail {

/// The parents in a tree-extension, and a proved bound on the width of all others.
struct search_result {
  std::vector<index_t> parent;
  index_t lower_bound = 0;
};

/// Runs the heuristics, then any exact search on each piece that is still wider than the bound.
SCANPD_DETAIL_DECL search_result find_narrowest(const dag& graph, width_kind kind,
                                                const scanwidth_options& options);

/// A tree-extension for tables that take `steps_per_state`, searched for no longer than a
/// narrower one could save. Empty if tables of `most_states` are out of sight.
SCANPD_DETAIL_DECL std::optional<rooted_tree> extension_for_tables(
    const dag& graph, double steps_per_state, watchdog& limits,
    double most_states = std::numeric_limits<double>::infinity());

}  // namespace scanpd::detail

#ifndef SCANPD_SEPARATE_COMPILATION
#include <scanpd/scanwidth/impl/search.ipp>
#endif
