#pragma once

#include <algorithm>
#include <cstddef>
#include <span>
#include <utility>
#include <vector>

#include <scanpd/detail/dag.hpp>
#include <scanpd/diversity/detail/core/context.hpp>
#include <scanpd/diversity/detail/core/incidence.hpp>

namespace scanpd::detail {

/// For each vertex of a network, the leaves below it. Leaves are numbered from 0, in the order of
/// their vertices.
///
/// Given the `chance` that a switching keeps each edge, each leaf also has a share: the chance that
/// its way up passes the vertex. That way enters by at most one out-edge, so their chances add up.
class leaves_below {
 public:
  /// If all lists do not fit in their room, only the short ones are kept. A vertex without a list
  /// weakens the bound, so ever shorter limits are tried until the lists fit.
  leaves_below(const dag& graph, context& call, std::span<const double> chance = {})
      : graph_(graph),
        chance_(chance),
        room_(room_for(graph, call, !chance.empty())),
        is_complete_(list(room_, call.limits)) {
    constexpr std::size_t shrink = 4;
    // Lists of at most room / vertices always fit, so there are at most three more tries.
    bool fits = is_complete_;
    for (std::size_t factor = shrink * shrink; !fits; factor /= shrink)
      fits = list(factor * (room_ / graph.size()), call.limits);
  }

  [[nodiscard]] bool is_complete() const { return is_complete_; }
  [[nodiscard]] std::size_t entries() const { return lists_.entries(); }
  [[nodiscard]] bool is_listed(index_t v) const { return !is_left_out_[v]; }

  /// A list that is left out is empty.
  std::span<const index_t> operator[](index_t v) const { return lists_[list_of(v)]; }
  [[nodiscard]] std::span<const double> shares(index_t v) const {
    return lists_.shares(list_of(v));
  }

 private:
  static constexpr std::size_t copies = 4;  ///< These lists with room to grow, and a matrix's two.

  /// The room yields to the memory limit, but only so far. With less, the bound would be too weak
  /// for a search to end, and it is better to stop at that limit.
  static std::size_t room_for(const dag& graph, const context& call, bool has_shares) {
    constexpr std::size_t small_network = 8192;  // It gets the room of one with so many edges.
    constexpr std::size_t least_part = 4;
    const std::size_t wanted = call.tuning.entries_per_edge * (graph.edge_count() + small_network);
    const std::size_t entry_bytes = sizeof(index_t) + (has_shares ? sizeof(double) : 0);
    const std::size_t allowed = call.limits.memory_limit() / (copies * entry_bytes);
    return std::max(std::clamp(allowed, wanted / least_part, wanted),
                    std::size_t{2} * graph.size());
  }

  [[nodiscard]] index_t list_of(index_t v) const { return graph_.size() - 1 - v; }

  /// Lists the vertices with at most `longest` leaves, and returns whether they fit in the room.
  bool list(std::size_t longest, watchdog& limits) {
    index_t leaf = 0;
    for (const index_t v : graph_.vertices()) leaf += graph_.is_leaf(v) ? 1U : 0U;
    std::vector<index_t> last_seen_at(leaf, none);
    std::vector<index_t> found(std::size_t{leaf} + 1);
    share_sums_.assign(chance_.empty() ? 0 : leaf, 0);
    lists_ = {};
    is_left_out_ = std::vector<bool>(graph_.size());
    for (index_t v = graph_.size(); v-- > 0 && lists_.entries() <= room_;) {
      std::size_t count = 0;
      if (graph_.is_leaf(v)) found[count++] = --leaf;
      for (const index_t e : graph_.out_edges(v)) {
        const index_t child = graph_.head(e);
        if (!chance_.empty() && chance_[e] == 0) continue;
        is_left_out_[v] = is_left_out_[v] || is_left_out_[child];
        // The loop has no branch, since a processor could not predict one.
        for (const index_t next : (*this)[child]) {
          found[count] = next;
          count += std::exchange(last_seen_at[next], v) != v ? 1U : 0U;
        }
        if (!chance_.empty()) lists_.add_to(share_sums_, list_of(child), chance_[e]);
      }
      limits.spend(2 * count + graph_.out_degree(v));
      is_left_out_[v] = is_left_out_[v] || count > longest;
      add_list(v, std::span(found).first(count));
      // Lists that have just outgrown their room are dropped, so they do not count.
      if (lists_.entries() <= room_) limits.check_memory(copies * lists_.bytes());
    }
    return lists_.entries() <= room_;
  }

  /// Stores the next list, unless it is left out, and clears the sums of its shares.
  void add_list(index_t v, std::span<const index_t> leaves) {
    shares_.resize(chance_.empty() ? 0 : leaves.size());
    for (const index_t k : indices(shares_.size()))
      shares_[k] = graph_.is_leaf(v) ? 1 : std::min(std::exchange(share_sums_[leaves[k]], 0), 1.0);
    if (is_left_out_[v]) return lists_.finish_list();
    lists_.add_list(leaves, shares_);
  }

  const dag& graph_;
  std::span<const double> chance_;
  std::size_t room_;  ///< For so many entries.
  incidence lists_;
  std::vector<bool> is_left_out_;
  std::vector<double> share_sums_;  ///< By leaf, for the vertex that is being listed.
  std::vector<double> shares_;      ///< The same in the order of its list.
  bool is_complete_;
};

}  // namespace scanpd::detail
