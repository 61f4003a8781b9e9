#pragma once

// Dated networks, on which very many sets differ only in the last digits of their lengths.

#include <algorithm>
#include <cstddef>
#include <vector>

#include <scanpd/detail/number_text.hpp>

#include "support/networks.hpp"

namespace test {

/// Puts all taxa at one time, and writes each length with so many significant `digits`. Parents
/// must be numbered before their children.
inline void draw_dates(network& g, dice& random, int digits) {
  std::vector<double> age(num_vertices(g));
  for (std::size_t v = age.size(); v-- > 0;) {
    const auto [first, last] = out_edges(v, g);
    for (auto e = first; e != last; ++e) age[v] = std::max(age[v], age[target(*e, g)]);
    age[v] += first == last ? 0 : random.fraction();
    for (auto e = first; e != last; ++e) {
      const double length = age[v] - age[target(*e, g)];
      g[*e].length =
          scanpd::detail::parse_number(scanpd::detail::format_number(length, digits)).value_or(0);
    }
  }
}

/// Random binary trees side by side, on the same taxa, which are numbered last. Each tree joins
/// neighbours in a row, and moves some taxa first: one in so many `odds`.
inline network trees_on_shared_taxa(dice& random, std::size_t trees, std::size_t taxa,
                                    std::size_t odds = 1) {
  std::size_t inner = trees * (taxa - 1);
  network g(inner + taxa);
  while (inner > 0) {
    vertex_set row = scanpd::all_taxa(network(taxa));
    for (std::size_t& v : row) v += trees * (taxa - 1);
    for (const std::size_t i : random.some_of(random.permutation(taxa), odds))
      std::swap(row[i], row[random.below(taxa)]);
    while (row.size() > 1) {
      const std::size_t i = random.below(row.size() - 1);
      --inner;
      for (const std::size_t child : {row[i], row[i + 1]}) add_edge(inner, child, {1}, g);
      row[i] = inner;
      row.erase(row.begin() + static_cast<std::ptrdiff_t>(i) + 1);
    }
  }
  return g;
}

}  // namespace test
