#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <utility>

#include <scanpd/errors.hpp>
#include <scanpd/io/detail/front/graph_of.hpp>
#include <scanpd/io/detail/network/finish_network.hpp>
#include <scanpd/io/detail/text/text.hpp>

namespace scanpd::detail::app {

/// A network that a front puts together from its own objects. Vertices are counted from 0.
class plain_network {
 public:
  void add_vertex(std::string name) { raw_.vertices.push_back({std::move(name), nowhere}); }

  void add_edge(std::size_t parent, std::size_t child, std::optional<double> length,
                std::optional<double> inheritance) {
    if (parent >= raw_.vertices.size() || child >= raw_.vertices.size())
      throw invalid_network("an edge ends at no vertex");
    raw_.edges.push_back(
        {static_cast<index_t>(parent), static_cast<index_t>(child), length, nowhere, inheritance});
  }

  /// The network gets the checks that one from a file does.
  [[nodiscard]] compact_network checked(const network_options& options) && {
    return graph_of<compact_network>(
        with_places("", [&] { return finish_network(std::move(raw_), options); }));
  }

  /// For a network that has passed those checks before.
  [[nodiscard]] compact_network unchecked() && {
    return graph_of<compact_network>(std::move(raw_));
  }

 private:
  raw_network raw_;
};

}  // namespace scanpd::detail::app
