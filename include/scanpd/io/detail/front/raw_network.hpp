#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include <scanpd/detail/index.hpp>
#include <scanpd/detail/plain_vector.hpp>

namespace scanpd::detail {

/// A network as it was written, with the place of each part and without any checks.
struct raw_network {
  struct vertex {
    std::string name;
    std::size_t offset;
  };

  struct edge {
    index_t tail;
    index_t head;
    std::optional<double> length;
    std::size_t offset;
    std::optional<double> inheritance{};
  };

  std::vector<vertex> vertices;
  plain_vector<edge> edges;
  /// How many lengths were not written, but follow from the format, as the 0 of an admixture does.
  std::size_t implied_lengths = 0;
};

}  // namespace scanpd::detail
