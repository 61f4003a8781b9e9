#pragma once

#include <algorithm>
#include <cstddef>
#include <string>
#include <utility>
#include <vector>

#include <scanpd/io/detail/front/raw_network.hpp>
#include <scanpd/io/detail/text/name_map.hpp>
#include <scanpd/io/detail/text/text.hpp>

namespace scanpd::detail {

/// Finds the vertex of a tree that has just the taxa of a subtree below it, in any order. Both have
/// their vertices in preorder, so the taxa of a clade are a run of ranks.
class clade_finder {
 public:
  SCANPD_DETAIL_COLD explicit clade_finder(const raw_network& tree)
      : runs_(tree.vertices.size(), {none, 0}) {
    index_t rank = 0;
    for (const index_t v : leaves_of(tree)) {
      rank_of_.insert(tree.vertices[v].name, rank);
      runs_[v] = {rank, rank};
      ++rank;
    }
    for (std::size_t i = tree.edges.size(); i-- > 0;) {
      run& above = runs_[tree.edges[i].tail];
      const run below = runs_[tree.edges[i].head];
      above = {std::min(above.first, below.first), std::max(above.second, below.second)};
    }
  }

  /// `offset` is where the subtree begins.
  [[nodiscard]] SCANPD_DETAIL_COLD index_t find(const raw_network& subtree,
                                                std::size_t offset) const {
    std::vector<index_t> ranks;
    for (const index_t v : leaves_of(subtree)) {
      const raw_network::vertex& taxon = subtree.vertices[v];
      const index_t* rank = rank_of_.find(taxon.name);
      if (rank == nullptr)
        throw fault(taxon.offset, {"the tree has no taxon ", excerpt(taxon.name)});
      ranks.push_back(*rank);
    }
    std::sort(ranks.begin(), ranks.end());
    const auto is_gap = [](index_t a, index_t b) { return a + 1 != b; };
    const run wanted{ranks.front(), ranks.back()};
    // Of vertices with the same taxa, this finds the lowest.
    const auto after = std::upper_bound(runs_.begin(), runs_.end(), wanted, in_preorder);
    if (after == runs_.begin() || after[-1] != wanted ||
        std::adjacent_find(ranks.begin(), ranks.end(), is_gap) != ranks.end()) {
      throw fault(offset, "no branch of the tree leads to just these taxa");
    }
    return static_cast<index_t>(after - runs_.begin() - 1);
  }

 private:
  using run = std::pair<index_t, index_t>;  ///< The first and the last rank.

  static bool in_preorder(const run& a, const run& b) {
    return a.first != b.first ? a.first < b.first : a.second > b.second;
  }

  static std::vector<index_t> leaves_of(const raw_network& tree) {
    std::vector<index_t> leaves;
    for (const index_t v : indices(tree.vertices.size())) {
      if (v >= tree.edges.size() || tree.edges[v].tail != v) leaves.push_back(v);
    }
    return leaves;
  }

  name_map<index_t> rank_of_;
  std::vector<run> runs_;  ///< For each vertex.
};

}  // namespace scanpd::detail
