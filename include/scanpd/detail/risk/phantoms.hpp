#pragma once

#include <span>
#include <utility>
#include <vector>

#include <scanpd/detail/plain_vector.hpp>
#include <scanpd/detail/problem.hpp>
#include <scanpd/detail/risk/extinction.hpp>
#include <scanpd/detail/topological_sort.hpp>

namespace scanpd::detail {

/// Appends to a problem with chances, so that old vertices and edges keep their numbers. New edges
/// have no length.
template <class Value>
class graph_appendix {
 public:
  graph_appendix(sorted_dag& copy, problem<Value>& input) : copy_(copy), input_(input) {
    for (const index_t v : copy.graph.vertices()) {
      for (const index_t parent : copy.graph.parents(v)) parts_.add_in_edge(parent);
      parts_.finish_vertex();
    }
  }

  /// A new leaf below `taxon` takes its place, for the caller too.
  void add_stand_in(index_t taxon) {
    add_in_edge(taxon, 1);
    const index_t leaf = finish_vertex(std::exchange(input_.status[taxon], choice::excluded));
    copy_.position[leaf] = copy_.position[taxon];
    copy_.id_at[copy_.position[leaf]] = leaf;
  }

  /// A required leaf that takes `parent` as often as `taxa` survive, and else a root of its own.
  void add_phantom(index_t parent, extinction taxa) {
    const index_t root = finish_vertex(choice::excluded);
    add_in_edge(parent, taxa.survives);
    add_in_edge(root, taxa.lost);
    input_.phantoms.push_back(finish_vertex(choice::required));
  }

  /// Until this call, the graph is the old one.
  void finish() { copy_.graph = dag(std::move(parts_)); }

 private:
  void add_in_edge(index_t tail, double chance) {
    parts_.add_in_edge(tail);
    input_.length.push_back(0);
    input_.chance.push_back(chance);
    copy_.edge_position.push_back(none);
  }

  index_t finish_vertex(choice status) {
    input_.cost.push_back(0);
    input_.status.push_back(status);
    copy_.position.push_back(none);
    return parts_.finish_vertex();
  }

  sorted_dag& copy_;
  problem<Value>& input_;
  dag::builder parts_;
};

/// Where the switching is left to chance, survival is one more such chance.
///
/// The rest of the network sees only whether the pendant trees of a vertex hold a survivor. They do
/// if one of their taxa is chosen, and else as often as a phantom takes the vertex. Returns the
/// extinction below each pendant vertex, and the default for the others.
template <class Value>
plain_vector<extinction> add_phantoms(sorted_dag& copy, problem<Value>& input,
                                      std::span<const double> risks) {
  const dag& graph = copy.graph;
  const std::vector<bool> pendant = pendant_vertices(graph);
  plain_vector<extinction> below(graph.size());
  graph_appendix<Value> appendix(copy, input);
  for (index_t v = graph.size(); v-- > 0;) {
    if (graph.is_leaf(v)) below[v] = extinction::of_taxon(risks[v]);
    if (pendant[v]) {
      below[graph.parents(v).front()] *= below[v];
      continue;
    }
    const extinction hanging = std::exchange(below[v], {});
    if (hanging.survives == 0 || graph.in_degree(v) == 0) continue;
    if (graph.is_leaf(v)) appendix.add_stand_in(v);
    appendix.add_phantom(v, hanging);
  }
  appendix.finish();
  return below;
}

}  // namespace scanpd::detail
