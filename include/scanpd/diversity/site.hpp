#pragma once

#include <cstddef>
#include <vector>

#include <scanpd/diversity/selection.hpp>

namespace scanpd {

/// A place that keeps all its taxa if it is chosen. Sites are named by their positions in a list.
template <class Vertex>
struct site {
  std::vector<Vertex> taxa{};
  cost_type cost = 1;
  bool required = false;  ///< Every selection holds it.
  bool excluded = false;  ///< No selection does.
  /// For a `range_target`: how much there is of each of the `taxa`, or empty if that is 1. The
  /// amounts of a taxon that is listed twice add up.
  std::vector<double> amounts{};
};

/// Some sites. Its `taxa` are all that they hold, and its `cost` is theirs.
template <class Vertex, class Length>
struct site_selection : selection<Vertex, Length> {
  std::vector<std::size_t> sites{};  ///< In rising order.
};

}  // namespace scanpd
