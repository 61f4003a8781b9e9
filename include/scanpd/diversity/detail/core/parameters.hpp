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

  /// The steps that the local search may take for swaps, and for its bound: about half a second
  /// each.
  double local_search_steps = 3e8;

  /// After the local search, their tables may be this many times as large, if memory allows.
  double last_signature_allowance = std::numeric_limits<double>::infinity();

  /// If a taxon lies in this many sites on average, a guessed price fixes too few sites to pay.
  double sites_per_taxon = 3;

  /// At or below this many vertices, shortcuts for equal costs do not pay, as solving is just as
  /// quick.
  index_t few_vertices = 4000;

  /// With a larger share of reticulations among the vertices, equal costs go to a relaxation at
  /// once.
  double many_reticulations = 0.05;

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

  /// The lists of the items below each vertex may take this many entries for each edge, which keeps
  /// memory linear on a deep network.
  std::size_t entries_per_edge = 128;

  /// Of the two methods for a linear program, the first works alone for this many steps for each
  /// entry of the matrix.
  double head_start = 200;

  /// Dual ascent tries prices until they are within this share, over the square root of the number
  /// of items. Pivots move the price item by item, so the more items there are, the more tries pay.
  double price_resolution = 1;

  /// Pivots perturb their ties from the start, and not only after a round without progress.
  bool perturbs_at_once = false;

  /// Below the root, a matrix of sites with fewer entries gets pivots first.
  std::size_t few_entries = 30'000;

  /// A matrix of taxa with more entries gets first-order steps first. It is that of a small budget
  /// on a large network, which presolve hardly shrinks.
  std::size_t many_entries = 1'000'000;

  /// Each thread that shares the first-order steps must have this many entries of the matrix, to
  /// repay its start.
  std::size_t entries_per_thread = 1'000'000;

  /// The steps for each edge that the first trial of a budget for a target may take. On a large
  /// map, that is enough to bound the root and to anneal once.
  double steps_per_trial = 1000;

  /// How long after a limit a set may take to be scored.
  time_span grace{2};
};

}  // namespace scanpd::detail
