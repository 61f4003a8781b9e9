#pragma once

namespace scanpd {

/// Which edges count towards the diversity of a set of taxa.
///
/// A *switching* keeps one in-edge of every vertex that has any.
enum class measure {
  all_paths,  ///< Every edge on a path to one of the taxa.
  max_tree,   ///< The edges above the taxa in the switching where they are longest.
  min_tree,   ///< The edges above the taxa in the switching where they are shortest.
};

inline constexpr measure all_paths = measure::all_paths;
inline constexpr measure max_tree = measure::max_tree;
inline constexpr measure min_tree = measure::min_tree;

}  // namespace scanpd
