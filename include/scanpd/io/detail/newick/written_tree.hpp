#pragma once

#include <cstddef>
#include <limits>
#include <optional>
#include <string>
#include <vector>

#include <scanpd/io/detail/front/raw_network.hpp>

namespace scanpd::detail {

/// A network as its parentheses show it: a tree, in which places with the same tag are one vertex.
struct written_tree {
  struct tag {
    index_t place;
    std::string text;           ///< With its `#`.
    bool stands_apart = false;  ///< From the label, by a space.
  };

  /// The places are in preorder, and edge `i` leads to place `i + 1`.
  raw_network places;
  std::vector<tag> tags;  ///< In any order, and at most one for a place.
  std::optional<double> root_length{};

  [[nodiscard]] index_t size() const { return count_of(places.vertices); }
  [[nodiscard]] const std::string& label(index_t place) const {
    return places.vertices[place].name;
  }
  [[nodiscard]] bool has_children(index_t place) const {
    return place < places.edges.size() && places.edges[place].tail == place;
  }

  /// How far each place is from the root. Below a missing length, that is NaN.
  [[nodiscard]] std::vector<double> depths() const {
    std::vector<double> depth(size());
    for (const raw_network::edge& e : places.edges)
      depth[e.head] = depth[e.tail] + e.length.value_or(std::numeric_limits<double>::quiet_NaN());
    return depth;
  }
};

}  // namespace scanpd::detail
