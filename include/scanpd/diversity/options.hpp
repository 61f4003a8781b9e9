#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include <scanpd/convolution/options.hpp>
#include <scanpd/diversity/detail/core/parameters.hpp>
#include <scanpd/ilp/integer_program.hpp>
#include <scanpd/limits.hpp>
#include <scanpd/scanwidth/tree_extension.hpp>

namespace scanpd {

/// One set of options serves all calls on a graph. Each call reads those that apply to it.
template <class Vertex>
struct diversity_options {
  /// Used in place of a search, after a check that it extends the graph.
  std::optional<tree_extension<Vertex>> extension{};
  std::vector<Vertex> required{};  ///< Taxa that every selection holds.
  std::vector<Vertex> excluded{};  ///< Taxa that no selection holds.
  time_span time_limit = no_time_limit;
  std::size_t memory_limit = default_memory_limit;
  unsigned threads = 1;  ///< 0 is one for each core. Results do not depend on it.
  stop_request stop{};
  progress_callback on_progress{};
  ilp_solver solver{};  ///< Takes over where the memory limit leaves no room for anything else.
  convolution_method convolution = convolution_method::automatic;
  /// For a curve: solve only this many evenly spaced budgets. 0 is all of them.
  std::size_t samples = 0;
  /// Gives the `solver` the work even where the library's own methods fit, as a cross-check.
  bool force_solver = false;
  /// From 0 to 1. A search stops once 1 - diversity / upper_bound is no more than this, or for a
  /// target 1 - cost_bound / cost. Such an answer is not called optimal.
  double gap = 0;
  /// For scanpd's own tests. It is no part of the interface, and may change in any release.
  detail::parameters detail_parameters{};
};

}  // namespace scanpd
