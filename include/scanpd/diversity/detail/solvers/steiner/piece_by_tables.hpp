#pragma once

#include <optional>
#include <utility>
#include <vector>

#include <scanpd/diversity/detail/core/switching.hpp>
#include <scanpd/diversity/detail/solvers/steiner/steiner_graph.hpp>
#include <scanpd/diversity/detail/tables/build_circuit.hpp>

namespace scanpd::detail {

/// The shortest tree in a reduced `piece` of `whole`, if tables with fewer than `most_terms` are
/// found. They add in `Value`, so they round just as they would on the whole network.
template <class Value>
std::optional<steiner_tree> piece_by_tables(const steiner_graph& piece, double most_terms,
                                            const problem<Value>& whole, const context& call) {
  const fixed_point<Value> scale(whole.total_length, whole.sums);
  // Merged edges can repeat a path, and `Value` may hold no more than the network's total.
  fixed room = scale.from_length(whole.total_length);
  for (const fixed& length : piece.length) {
    room -= length;
    if (room < 0) return std::nullopt;
  }
  problem<Value> input;
  dag::builder parts;
  std::vector<index_t> number(piece.shape.size());
  std::vector<index_t> taxa;
  for (const index_t v : piece.vertices()) {
    // A root for each edge from the ground, which would otherwise be in every bag.
    if (piece.shape.parents(v).front() == steiner_graph::ground)
      number[steiner_graph::ground] = parts.finish_vertex();
    for (const index_t e : piece.shape.in_edges(v)) {
      parts.add_in_edge(number[piece.shape.tail(e)]);
      input.length.push_back(scale.to_sum(piece.length[e]));
    }
    number[v] = parts.finish_vertex();
    if (piece.is_terminal(v)) taxa.push_back(number[v]);
  }
  const dag graph(std::move(parts));  // Its edges have the numbers of the piece's.
  input.graph = &graph;
  input.counted = whole.counted;
  input.cost.resize(graph.size());
  input.status.resize(graph.size());
  input.fix(taxa);
  input.total_length = whole.total_length;
  input.sums = whole.sums;

  context inner = call.for_other_graph();
  const auto tables = tables_to_score(input, inner, most_terms, {.edge_atoms = true});
  if (!tables) return std::nullopt;
  steiner_tree tree;
  for (const index_t e : edges_above(graph, taxa, switching_in(*tables, graph))) {
    tree.length += piece.length[e];
    tree.names.push_back(piece.name[piece.shape.head(e)]);
  }
  return tree;
}

}  // namespace scanpd::detail
