#pragma once

#include <span>
#include <utility>
#include <vector>

#include <scanpd/detail/index.hpp>

namespace scanpd::detail {

/// A DAG in flat arrays. Parents are numbered before their children, and edges by their heads.
class dag {
 public:
  /// Collects the vertices in topological order, each after its in-edges.
  struct builder {
    std::vector<index_t> first_in{0};
    std::vector<index_t> tails;

    void add_in_edge(index_t tail) { tails.push_back(tail); }
    index_t finish_vertex() {
      first_in.push_back(count_of(tails));
      return count_of(first_in) - 2;
    }
  };

  dag() : dag(builder{}) {}

  explicit dag(builder parts)
      : first_in_(std::move(parts.first_in)),
        tails_(std::move(parts.tails)),
        heads_(tails_.size()),
        out_edges_(tails_, size()) {
    for (const index_t v : vertices()) {
      for (const index_t e : in_edges(v)) heads_[e] = v;
    }
  }

  [[nodiscard]] index_t size() const { return count_of(first_in_) - 1; }
  [[nodiscard]] index_t edge_count() const { return count_of(tails_); }
  [[nodiscard]] index_range vertices() const { return indices(size()); }
  [[nodiscard]] index_range edges() const { return indices(edge_count()); }

  [[nodiscard]] index_t tail(index_t e) const { return tails_[e]; }
  [[nodiscard]] index_t head(index_t e) const { return heads_[e]; }

  [[nodiscard]] index_range in_edges(index_t v) const { return {first_in_[v], first_in_[v + 1]}; }
  [[nodiscard]] std::span<const index_t> out_edges(index_t v) const { return out_edges_[v]; }

  /// One entry for each in-edge, so parallel edges repeat a parent.
  [[nodiscard]] std::span<const index_t> parents(index_t v) const {
    return {tails_.data() + first_in_[v], tails_.data() + first_in_[v + 1]};
  }

  [[nodiscard]] index_t in_degree(index_t v) const { return first_in_[v + 1] - first_in_[v]; }
  [[nodiscard]] index_t out_degree(index_t v) const { return count_of(out_edges_[v]); }
  [[nodiscard]] bool is_leaf(index_t v) const { return out_degree(v) == 0; }

 private:
  std::vector<index_t> first_in_;
  std::vector<index_t> tails_;
  std::vector<index_t> heads_;
  grouping out_edges_;
};

/// Marks the given vertices and all their ancestors.
inline std::vector<bool> ancestors_of(const dag& graph, std::span<const index_t> vertices) {
  std::vector<bool> marked(graph.size());
  for (const index_t v : vertices) marked[v] = true;
  for (index_t v = graph.size(); v-- > 0;) {
    if (!marked[v]) continue;
    for (const index_t parent : graph.parents(v)) marked[parent] = true;
  }
  return marked;
}

/// Marks the given vertices and all their descendants.
inline std::vector<bool> descendants_of(const dag& graph, std::span<const index_t> vertices) {
  std::vector<bool> marked(graph.size());
  for (const index_t v : vertices) marked[v] = true;
  for (const index_t e : graph.edges()) {
    if (marked[graph.tail(e)]) marked[graph.head(e)] = true;
  }
  return marked;
}

}  // namespace scanpd::detail
