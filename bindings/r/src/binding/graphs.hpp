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
#include <scanpd/app/detail/inputs/plain_network.hpp>

#include "values.hpp"

namespace binding {

using graph = scanpd::compact_network;
using edge = scanpd::edge_t<graph>;

inline app::plain_network network_from(const cpp11::list& network) {
  app::plain_network plain;
  for (std::string& name : strings_from(network["name"])) plain.add_vertex(std::move(name));
  const auto parent = indices_from(network["parent"]);
  const auto child = indices_from(network["child"]);
  const auto length = field<std::vector<double>>(network, "length");
  const auto inheritance = field<std::vector<double>>(network, "inheritance");
  for (std::size_t e = 0; e < parent.size(); ++e)
    plain.add_edge(parent[e], child.at(e), unless_na(length.at(e)), unless_na(inheritance.at(e)));
  return plain;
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

  [[nodiscard]] graph read(std::size_t index,
                           const scanpd::network_options& options) const override {
    return network_from(cpp11::list(read_(position_of(index)))).checked(options);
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
