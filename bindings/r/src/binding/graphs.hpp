// R holds a network as plain vectors: `name` for the vertices, and `parent`, `child`, `length` and
// `inheritance` for the edges.

#pragma once

#include <cstddef>
#include <numeric>
#include <string>
#include <utility>
#include <vector>

#include <boost/range/iterator_range_core.hpp>

#include <scanpd/app/detail/inputs/network_source.hpp>
#include <scanpd/io/detail/front/graph_of.hpp>
#include <scanpd/io/detail/network/finish_network.hpp>
#include <scanpd/io/detail/text/text.hpp>

#include "values.hpp"

namespace binding {

using graph = scanpd::compact_network;
using edge = scanpd::edge_t<graph>;

inline scanpd::detail::raw_network raw_network_from(const cpp11::list& network) {
  using scanpd::detail::index_t;
  using scanpd::detail::nowhere;
  scanpd::detail::raw_network raw;
  for (std::string& name : strings_from(network["name"]))
    raw.vertices.push_back({std::move(name), nowhere});
  const auto parent = indices_from(network["parent"]);
  const auto child = indices_from(network["child"]);
  const auto length = field<std::vector<double>>(network, "length");
  const auto inheritance = field<std::vector<double>>(network, "inheritance");
  for (std::size_t e = 0; e < parent.size(); ++e) {
    if (parent[e] >= raw.vertices.size() || child.at(e) >= raw.vertices.size())
      throw scanpd::invalid_network("an edge ends at no vertex");
    raw.edges.push_back({static_cast<index_t>(parent[e]), static_cast<index_t>(child[e]),
                         unless_na(length.at(e)), nowhere, unless_na(inheritance.at(e))});
  }
  return raw;
}

/// For a network that has passed the checks already.
inline graph graph_from(const cpp11::list& network) {
  return scanpd::detail::graph_of<graph>(raw_network_from(network));
}

/// R's own objects. They have `names`, and `read(position)` gives the vectors of one.
class object_source final : public app::network_source {
 public:
  explicit object_source(const cpp11::list& source)
      : names_(strings_from(source["names"])), read_(source["read"]) {}

  [[nodiscard]] std::size_t size() const override { return names_.size(); }
  [[nodiscard]] const std::string& name(std::size_t index) const override { return names_[index]; }
  [[nodiscard]] std::size_t default_index(std::size_t burn_in) const override { return burn_in; }

  [[nodiscard]] std::vector<std::size_t> sample(std::size_t burn_in) const override {
    std::vector<std::size_t> indices(size() - burn_in);
    std::iota(indices.begin(), indices.end(), burn_in);
    return indices;
  }

  /// The network gets the checks that one from a file does.
  [[nodiscard]] graph read(std::size_t index,
                           const scanpd::network_options& options) const override {
    using namespace scanpd::detail;
    const cpp11::list network(read_(position_of(index)));
    return graph_of<graph>(
        with_places("", [&] { return finish_network(raw_network_from(network), options); }));
  }

 private:
  std::vector<std::string> names_;
  cpp11::function read_;
};

inline cpp11::sexp vectors_of(const graph& g) {
  const auto all = boost::make_iterator_range(edges(g));
  const std::vector<edge> rows(all.begin(), all.end());
  return record({
      "name"_nm =
          column(boost::make_iterator_range(vertices(g)), [&](std::size_t v) { return g[v].name; }),
      "parent"_nm = column(rows, [&](edge e) { return position_of(source(e, g)); }),
      "child"_nm = column(rows, [&](edge e) { return position_of(target(e, g)); }),
      "length"_nm = column(rows, [&](edge e) { return g[e].length; }),
      "inheritance"_nm = column(rows, [&](edge e) { return g[e].inheritance.value_or(NA_REAL); }),
  });
}

}  // namespace binding
