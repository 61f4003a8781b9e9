#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include <scanpd/detail/number_text.hpp>
#include <scanpd/detail/plain_vector.hpp>
#include <scanpd/io/detail/front/raw_network.hpp>
#include <scanpd/io/detail/text/text.hpp>

namespace scanpd::detail {

/// TreeMix's model: a tree, and edges of length 0 whose `inheritance` is their weight. The branch
/// into a destination gets the share that all migrations into it leave.
SCANPD_DETAIL_COLD inline void add_migrations(raw_network& tree,
                                              const plain_vector<raw_network::edge>& migrations) {
  std::vector<bool> is_destination(tree.vertices.size());
  plain_vector<std::optional<double>> left(tree.vertices.size(), 1.0);
  for (const raw_network::edge& e : migrations) {
    is_destination[e.head] = true;
    std::optional<double>& share = left[e.head];
    share = share && e.inheritance ? std::optional(*share - *e.inheritance) : std::nullopt;
  }
  for (raw_network::edge& e : tree.edges) {
    // Weights have 6 digits, so any past the 12th stem from the subtraction.
    if (const std::optional<double> share = left[e.head]; share && is_destination[e.head])
      e.inheritance = parse_number(format_number(*share, 12));
  }
  tree.edges.append(migrations);
  tree.implied_lengths += migrations.size();
  check_item_count(tree.edges.size(), "edges in one network");
}

}  // namespace scanpd::detail
