#pragma once

#include <cmath>
#include <numeric>
#include <utility>
#include <vector>

#include <scanpd/detail/plain_vector.hpp>
#include <scanpd/scanwidth/detail/blocks.hpp>
#include <scanpd/scanwidth/detail/chains.hpp>
#include <scanpd/scanwidth/detail/easy_cases.hpp>
#include <scanpd/scanwidth/detail/greedy.hpp>

namespace scanpd::detail {

/// A canonical tree-extension of a piece, with the figures that it is judged by.
struct layout {
  std::vector<index_t> parent;
  index_t width = 0;
  double states = 0;       ///< The sum of 2^|bag|: about what tables on it cost.
  double bag_entries = 0;  ///< The sum of |bag|.

  layout() = default;

  layout(const piece& part, std::vector<index_t> parents) : parent(std::move(parents)) {
    for (const index_t size : part.bag_sizes(parent)) {
      width = std::max(width, size);
      states += size < 64 ? static_cast<double>(std::uint64_t{1} << size) : 0x1p64 * size;
      bag_entries += size;
    }
  }

  [[nodiscard]] bool better_than(const layout& other) const {
    return std::pair(width, states) < std::pair(other.width, other.states);
  }
};

/// A piece that the rules and easy cases leave to be searched, and its best layout so far.
struct hard_piece {
  piece part;
  layout best;

  void offer(std::vector<index_t> parent) {
    layout candidate(part, std::move(parent));
    if (candidate.better_than(best)) best = std::move(candidate);
  }
};

/// A DAG taken apart by the reduction rules. Each hard piece starts with a greedy layout.
class decomposition {
 public:
  /// Gives up at a greedy layout that is wider than `widest`.
  decomposition(const dag& graph, width_kind kind, index_t widest = none)
      : parent_(first_parents(graph)) {
    const blocks parts(graph);
    std::vector<index_t> scratch(parts.size() == 0 ? 0 : graph.size());
    for (const index_t block : indices(parts.size())) {
      const index_t top = parts.top(block);
      if (lay_out_single_reticulation(graph, top, parts.members(block), parent_)) continue;
      piece part = suppress_chains(extract_piece(graph, top, parts.members(block), kind, scratch),
                                   suppressed_);
      std::vector<index_t> parents = greedy_tree(part).parents(widest);
      gave_up_ = parents.empty();
      if (gave_up_) return;
      layout first(part, std::move(parents));
      pieces_.push_back({std::move(part), std::move(first)});
    }
  }

  [[nodiscard]] bool gave_up() const { return gave_up_; }
  std::vector<hard_piece>& pieces() { return pieces_; }

  /// The parents in the tree-extension of the whole DAG.
  std::vector<index_t> assemble() && {
    std::vector<index_t> parent = std::move(*this).assemble_forest();
    join_roots(parent);
    return parent;
  }

  /// The same, with a tree for each component.
  std::vector<index_t> assemble_forest() && {
    for (const auto& [part, best] : pieces_) {
      for (const index_t v : index_range(1, part.graph.size())) {
        parent_[part.original[v]] = part.original[best.parent[v]];
      }
    }
    restore_chains(suppressed_, parent_);

    return std::move(parent_);
  }

 private:
  std::vector<index_t> parent_;
  plain_vector<suppressed_vertex> suppressed_;
  std::vector<hard_piece> pieces_;
  bool gave_up_ = false;
};

}  // namespace scanpd::detail
