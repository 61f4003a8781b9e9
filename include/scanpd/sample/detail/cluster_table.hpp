#pragma once

// The clusters of a sample: the sets of taxa below its vertices, each stored once as the union of
// its *parts*, which are earlier clusters.
//
// A depth-first search numbers a network's taxa. Those below a vertex of a tree are then a *run* of
// numbers, so the hash of the cluster is a difference of two sums. A hash only names a candidate.
// That is the same cluster if it has as many taxa, and its lowest and highest number lie in the
// run. Below a reticulation, some vertices have no run. They merge only if they have the same
// parts.

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include <scanpd/detail/graph_copy.hpp>
#include <scanpd/detail/plain_vector.hpp>
#include <scanpd/detail/random.hpp>
#include <scanpd/io/detail/text/name_table.hpp>

namespace scanpd::detail {

class cluster_table {
 public:
  /// Tests clear bits of the mask, so that hashes collide.
  explicit cluster_table(std::uint32_t hash_mask = none) : hash_mask_(hash_mask) {}

  [[nodiscard]] index_t size() const { return parts_.size(); }
  [[nodiscard]] index_t of_taxon(index_t taxon) const { return of_taxon_[taxon]; }

  /// A taxon has none.
  [[nodiscard]] std::span<const index_t> parts(index_t cluster) const {
    return {parts_.heads.data() + parts_.first_out[cluster],
            parts_.heads.data() + parts_.first_out[cluster + 1]};
  }

  /// A new cluster that no search will find.
  index_t add_union(std::span<const index_t> of_parts) {
    parts_.heads.insert(parts_.heads.end(), of_parts.begin(), of_parts.end());
    check_graph_size(parts_.heads.size() + size());
    parts_.first_out.push_back(count_of(parts_.heads));
    facts_.push_back({});
    return size() - 1;
  }

  /// The cluster of each vertex of a network, given the number of the `taxon` at each leaf. No
  /// taxon may be at two leaves.
  std::vector<index_t> add_network(const dag& graph, std::span<const index_t> taxon) {
    ++network_;
    hash_before_.assign(1, 0);
    std::vector<index_t> cluster(graph.size(), none);
    std::vector<index_t> lowest(graph.size(), none);  // The lowest number of a taxon below.
    plain_vector<visit> path;
    for (const index_t root : graph.vertices()) {
      if (graph.in_degree(root) == 0) path.push_back({root, 0, numbered()});
      while (!path.empty()) {
        const auto [v, done, first] = path.back();
        if (done < graph.out_degree(v)) {
          const index_t child = graph.head(graph.out_edges(v)[path.back().done++]);
          if (cluster[child] == none) path.push_back({child, 0, numbered()});
          continue;
        }
        path.pop_back();
        lowest[v] = first;
        found_.clear();
        for (const index_t e : graph.out_edges(v)) {
          lowest[v] = std::min(lowest[v], lowest[graph.head(e)]);
          found_.push_back(cluster[graph.head(e)]);
        }
        // If no taxon below was numbered before this visit, they are all those numbered since.
        cluster[v] =
            found_.empty() ? number_taxon(taxon[v]) : unite_found(first, lowest[v] == first);
      }
    }
    return cluster;
  }

 private:
  struct visit {
    index_t vertex;
    index_t done;   ///< So many of its children.
    index_t first;  ///< The number for the next taxon, when the visit began.
  };

  struct cluster_facts {
    index_t taxa = 0;     ///< How many it has, or 0 if it did not come as a run.
    index_t network = 0;  ///< The last in whose numbers `lowest` and `highest` were found.
    index_t lowest = 0;
    index_t highest = 0;
  };

  static std::uint32_t hash_of(index_t cluster) {
    return static_cast<std::uint32_t>(random_source(cluster).next());
  }

  [[nodiscard]] index_t numbered() const { return count_of(hash_before_) - 1; }

  index_t number_taxon(index_t taxon) {
    while (of_taxon_.size() <= taxon) of_taxon_.push_back(add_union({}));
    facts_[of_taxon_[taxon]] = {1, network_, numbered(), numbered()};
    hash_before_.push_back(hash_before_.back() + hash_of(of_taxon_[taxon]));
    return of_taxon_[taxon];
  }

  /// The union of the clusters in `found_`. If it `is_run`, it has the taxa from `first` on.
  index_t unite_found(index_t first, bool is_run) {
    std::sort(found_.begin(), found_.end());
    found_.erase(std::unique(found_.begin(), found_.end()), found_.end());
    if (found_.size() == 1) return found_[0];
    const index_t taxa = is_run ? numbered() - first : 0;
    std::uint32_t hash = is_run ? hash_before_.back() - hash_before_[first] : 0;
    // Without a run, the hash is of the parts. The complement keeps it apart from those of runs.
    for (std::size_t i = 0; !is_run && i < found_.size(); ++i) hash += ~hash_of(found_[i]);
    hash &= hash_mask_;

    if (2 * (listed_ + 1) > slots_.size()) reserve_slots(slots_, 2 * (listed_ + 1));
    const auto is_same = [&](name_slot known) {
      if (known.hash != hash || facts_[known.id].taxa != taxa) return false;
      const std::span<const index_t> its = parts(known.id);
      return std::equal(its.begin(), its.end(), found_.begin(), found_.end()) ||
             (is_run && lies_within(known.id, first, numbered()));
    };
    name_slot& slot = slots_[probe(slots_, hash, is_same)];
    if (slot.id == none) {
      slot = {hash, add_union(found_)};
      ++listed_;
    }
    if (is_run) facts_[slot.id] = {taxa, network_, first, numbered() - 1};
    return slot.id;
  }

  /// Whether all taxa of a cluster have numbers from `first` up to, but without, `last`. It finds
  /// the lowest and highest number of each part at most once for each network.
  bool lies_within(index_t cluster, index_t first, index_t last) {
    const auto is_known = [&](index_t one) { return facts_[one].network == network_; };
    for (waiting_.assign(1, cluster); !waiting_.empty();) {
      const index_t next = waiting_.back();
      if (is_known(next)) {
        waiting_.pop_back();
        continue;
      }
      if (parts(next).empty()) return false;  // This taxon has no number yet.
      for (const index_t part : parts(next)) {
        if (!is_known(part)) waiting_.push_back(part);
      }
      if (waiting_.back() != next) continue;  // Its parts come first.
      cluster_facts& all = facts_[next] = {facts_[next].taxa, network_, none, 0};
      for (const index_t part : parts(next)) {
        all.lowest = std::min(all.lowest, facts_[part].lowest);
        all.highest = std::max(all.highest, facts_[part].highest);
      }
    }
    return first <= facts_[cluster].lowest && facts_[cluster].highest < last;
  }

  std::uint32_t hash_mask_;
  out_lists parts_;
  plain_vector<cluster_facts> facts_;
  std::vector<index_t> of_taxon_;
  plain_vector<name_slot> slots_;  ///< A hash table of the clusters that can be found.
  std::size_t listed_ = 0;

  // These belong to the network that is being added.
  index_t network_ = 0;
  std::vector<std::uint32_t> hash_before_;  ///< For each number, the sum over the taxa before it.
  std::vector<index_t> found_, waiting_;
};

}  // namespace scanpd::detail
