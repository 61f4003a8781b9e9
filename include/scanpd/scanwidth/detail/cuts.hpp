#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include <scanpd/detail/searching.hpp>
#include <scanpd/detail/watchdog.hpp>
#include <scanpd/scanwidth/detail/piece.hpp>

namespace scanpd::detail {

/// Works on descendant-closed vertex sets through their *cuts*: the sorted edges that enter them.
///
/// A cut is as long as the width, so no step depends on the number of vertices below it.
class cut_algebra {
 public:
  using cut_view = std::span<const index_t>;

  cut_algebra(const piece& part, const watchdog& limits)
      : part_(part), graph_(part.graph), edges_from_(graph_.size()) {
    index_t leaves = 0;
    for (const index_t v : graph_.vertices()) leaves += graph_.is_leaf(v) ? 1U : 0U;
    words_ = (leaves + 63) / 64;
    limits.check_memory(words_ * graph_.size() * sizeof(std::uint64_t));
    reach_.resize(words_ * graph_.size());
    for (index_t v = graph_.size(); v-- > 0;) {
      if (graph_.is_leaf(v)) {
        --leaves;
        reach_[v * words_ + leaves / 64] = std::uint64_t{1} << (leaves % 64);
      }
      for (const index_t parent : graph_.parents(v)) absorb(&reach_[parent * words_], v);
    }
  }

  [[nodiscard]] std::size_t words() const { return words_; }
  [[nodiscard]] std::size_t bytes() const { return reach_.size() * sizeof(std::uint64_t); }

  index_t bag_size(cut_view cut) {
    index_t size = 0;
    for (const index_t e : cut) {
      const bool repeated = edges_from_[graph_.tail(e)]++ > 0 && part_.kind == width_kind::node;
      if (!repeated && graph_.tail(e) != part_.phantom()) ++size;
    }
    for (const index_t e : cut) edges_from_[graph_.tail(e)] = 0;
    return size;
  }

  /// Appends the sources of the set that are worth trying as its root.
  ///
  /// The commit rule: a source whose removal does not enlarge the bag is the only one. Bag size
  /// is submodular, so moving that source to the top enlarges no bag below.
  void append_choices(cut_view cut, std::vector<index_t>& choices) {
    const std::size_t first = choices.size();
    for (const index_t e : cut) ++edges_from_[graph_.tail(e)];
    for (std::size_t at = 0; at < cut.size(); ++at) {
      const index_t v = graph_.head(cut[at]);
      const std::size_t last = at + graph_.in_degree(v) - 1;  // In-edges are numbered in a run.
      if (last >= cut.size() || graph_.head(cut[last]) != v) continue;
      if (commits(v)) {
        choices.resize(first);
        choices.push_back(v);
        break;
      }
      choices.push_back(v);
    }
    for (const index_t e : cut) edges_from_[graph_.tail(e)] = 0;
  }

  /// Calls `visit` with the cut of each component that remains without `source`, while it
  /// returns true. Two heads share a component if they reach a common leaf.
  template <class Visit>
  bool all_components(cut_view cut, index_t source, Visit visit) {
    rest_.clear();
    const cut_view opened = graph_.out_edges(source);
    auto next = opened.begin();
    for (const index_t e : cut) {
      for (; next != opened.end() && *next < e; ++next) rest_.push_back(*next);
      if (graph_.head(e) != source) rest_.push_back(e);
    }
    rest_.insert(rest_.end(), next, opened.end());
    // With one way out, the source was not what held the set together.
    if (opened.size() == 1) return visit(cut_view(rest_));

    while (!rest_.empty()) {
      leaves_.assign(words_, 0);
      absorb(leaves_.data(), graph_.head(rest_.front()));
      component_.clear();
      for (std::size_t known = none; known != component_.size() && !rest_.empty();) {
        known = component_.size();
        erase_where(rest_, [&](index_t e) {
          if (!meets(graph_.head(e))) return false;
          absorb(leaves_.data(), graph_.head(e));
          component_.push_back(e);
          return true;
        });
      }
      std::sort(component_.begin(), component_.end());
      if (!visit(cut_view(component_))) return false;
    }
    return true;
  }

 private:
  [[nodiscard]] bool commits(index_t v) const {
    if (part_.kind == width_kind::edge) return graph_.out_degree(v) <= part_.counted_in_degree(v);
    const auto is_freed = [&](index_t u) { return edges_from_[u] == 1 && u != part_.phantom(); };
    const auto parents = graph_.parents(v);
    return graph_.is_leaf(v) || any_of(parents, is_freed);
  }

  void absorb(std::uint64_t* leaves, index_t v) const {
    for (std::size_t w = 0; w < words_; ++w) leaves[w] |= reach_[v * words_ + w];
  }

  [[nodiscard]] bool meets(index_t v) const {
    for (std::size_t w = 0; w < words_; ++w) {
      if ((leaves_[w] & reach_[v * words_ + w]) != 0) return true;
    }
    return false;
  }

  const piece& part_;
  const dag& graph_;
  std::size_t words_ = 0;
  std::vector<std::uint64_t> reach_;  ///< For each vertex, the leaves below it as a bit set.
  std::vector<std::uint64_t> leaves_;
  std::vector<index_t> edges_from_;  ///< All zero between calls.
  std::vector<index_t> rest_, component_;
};

}  // namespace scanpd::detail
