#pragma once

#include <cstddef>
#include <limits>

#include <scanpd/detail/index.hpp>
#include <scanpd/limits.hpp>

namespace scanpd::detail {

/// The thresholds that decide which solver runs. None can change a proved answer, so the tests move
/// them to send small inputs down the paths of large ones.
struct parameters {
  /// Tables count as narrow up to this many terms for each vertex and edge. Beyond that, a search
  /// without tables is usually faster.
  double terms_per_edge = 24;

  /// Min-tree and average-tree have no exact search without tables, so their tables may be this
  /// many times as large before a local search is tried.
  double signature_allowance = 32;

  /// After the local search, their tables may be this many times as large, if memory allows.
  double last_signature_allowance = std::numeric_limits<double>::infinity();

  /// If a taxon lies in this many sites on average, a guessed price fixes too few sites to pay.
  double sites_per_taxon = 3;

  /// At or below this many vertices, skip the check of the greedy set, as solving is just as quick.
  index_t few_vertices = 4000;

  /// A Pareto list that grows longer than this signals near ties, and starts a neighbourhood
  /// search.
  std::size_t long_list = 4000;

  /// A curve's window of prices is not halved below this many taxa. Narrower windows presolve
  /// better, but each takes a pass over the network.
  std::size_t taxa_per_window = 16;

  /// The max-tree search branches on the whole flow for this many times the work of finding its
  /// price, which settles most problems. Then it turns to cores.
  double flow_branching_effort = 1;

  /// A piece of a Steiner problem goes to tables of this many terms for each step spent on an arc,
  /// which makes the two take about the same time.
  double terms_per_steiner_step = 1.0 / 32;

  /// How long after a limit a set may take to be scored.
  time_span grace{2};
};

}  // namespace scanpd::detail
