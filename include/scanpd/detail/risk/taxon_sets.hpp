#pragma once

#include <algorithm>
#include <cstddef>
#include <span>
#include <utility>
#include <vector>

#include <scanpd/detail/plain_vector.hpp>
#include <scanpd/detail/risk/taxon_order.hpp>
#include <scanpd/detail/watchdog.hpp>

namespace scanpd::detail {

/// The set of taxa below each vertex, as a few disjoint *blocks*.
///
/// Blocks are the nodes of a binary tree over a `taxon_order`. Each taxon is a block, and block b
/// of the others consists of 2b and 2b + 1. So a sum or product over a set needs no inverse, which
/// would cancel digits or divide by 0.
class taxon_sets {
 public:
  explicit taxon_sets(const dag& graph) : graph_(graph), order_(graph) {}

  [[nodiscard]] index_t block_count() const { return 2 * order_.size(); }
  [[nodiscard]] index_t block_of(index_t taxon) const {
    return order_.size() + order_.place_of(taxon);
  }
  /// The blocks from 1 up to here have two parts.
  [[nodiscard]] index_t first_single_block() const { return std::max<index_t>(order_.size(), 1); }

  /// Calls `visit(v, blocks, count)` for every vertex, children first, with the `count` taxa at or
  /// below it. It returns whether the ancestors of `v` are still wanted; if not, they are left out.
  template <class Visit>
  void for_each(watchdog& limits, Visit visit) const {
    // The runs of a vertex are kept until its last parent has them, unless the forest tells them.
    std::vector<plain_vector<taxon_run>> kept(graph_.size());
    std::vector<index_t> edges_seen(graph_.size());
    std::vector<bool> is_left_out(graph_.size());
    std::size_t kept_runs = 0;
    plain_vector<taxon_run> runs;
    std::vector<index_t> blocks;
    for (index_t v = graph_.size(); v-- > 0;) {
      const taxon_run own = order_.run_of(v);
      runs.assign(1, own);
      for (const index_t e : graph_.out_edges(v)) {
        const index_t child = graph_.head(e);
        if (!is_left_out[v]) {
          add_runs_outside(own, child, kept[child], runs);
          limits.spend(16 * (kept[child].size() + 1));
        }
        if (++edges_seen[child] == graph_.in_degree(child))
          kept_runs -= std::exchange(kept[child], {}).size();
      }
      if (runs.size() > 1) {
        unite(runs);
        kept[v] = runs;
        kept_runs += runs.size();
        if (kept_runs > graph_.edge_count()) limits.check_memory(kept_runs * sizeof(taxon_run));
      }
      blocks.clear();
      index_t count = 0;
      for (const taxon_run run : runs) {
        add_blocks(run, blocks);
        count += run.size();
      }
      if (!is_left_out[v] && visit(v, std::span<const index_t>(blocks), count)) continue;
      for (const index_t parent : graph_.parents(v)) is_left_out[parent] = true;
    }
  }

 private:
  /// Adds those runs of `child` that are not within `own`. If none are `kept`, the forest has all.
  void add_runs_outside(taxon_run own, index_t child, std::span<const taxon_run> kept,
                        plain_vector<taxon_run>& runs) const {
    const taxon_run whole = order_.run_of(child);
    for (const taxon_run run : kept.empty() ? std::span<const taxon_run>(&whole, 1) : kept) {
      if (run.first < own.first || run.last > own.last) runs.push_back(run);
    }
  }

  /// Sorts the runs, and joins those that touch.
  static void unite(plain_vector<taxon_run>& runs) {
    std::sort(runs.begin(), runs.end(), [](taxon_run a, taxon_run b) { return a.first < b.first; });
    std::size_t count = 0;
    for (const taxon_run next : runs) {
      if (count > 0 && next.first <= runs[count - 1].last) {
        runs[count - 1].last = std::max(runs[count - 1].last, next.last);
      } else if (next.size() > 0) {
        runs[count++] = next;
      }
    }
    runs.resize(count);
  }

  void add_blocks(taxon_run run, std::vector<index_t>& blocks) const {
    index_t first = order_.size() + run.first;
    for (index_t last = order_.size() + run.last; first < last; first /= 2, last /= 2) {
      if (first % 2 == 1) blocks.push_back(first++);
      if (last % 2 == 1) blocks.push_back(--last);
    }
  }

  const dag& graph_;
  taxon_order order_;
};

}  // namespace scanpd::detail
