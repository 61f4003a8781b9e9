#pragma once

// The definition for detail/topological_sort.hpp, which must come first.

#include <cstddef>
#include <utility>

#include <scanpd/errors.hpp>

namespace scanpd::detail {

SCANPD_DETAIL_DECL sorted_dag
topological_sort(const out_lists& input, const std::function<std::string(index_t)>& describe) {
  std::vector<index_t> waiting(input.size());
  for (const index_t head : input.heads) ++waiting[head];
  sorted_dag sorted{{}, waiting, {}, {}};  // `id_at` is the in-degree, until the vertex is placed.
  sorted.position.resize(input.size());
  dag::builder parts;
  parts.first_in.resize(std::size_t{input.size()} + 1);
  // The vertices that are ready to be placed form a stack at the unused end of `position`.
  index_t placed = 0;
  index_t top = input.size();
  for (const index_t next : indices(input.size())) {
    if (waiting[next] == 0) sorted.position[--top] = next;
    for (; top < input.size(); ++placed) {
      const index_t v = sorted.position[top++];
      sorted.position[placed] = v;
      parts.first_in[placed + 1] = parts.first_in[placed] + std::exchange(sorted.id_at[v], placed);
      for (index_t e = input.first_out[v + 1]; e-- > input.first_out[v];) {
        const index_t head = input.heads[e];
        --waiting[head];
        if (head < next && waiting[head] == 0) sorted.position[--top] = head;
      }
    }
  }
  if (placed < input.size()) {
    throw invalid_network("the network has a cycle through vertex " +
                          describe(vertex_on_cycle(input, waiting)));
  }

  std::vector<index_t>& slot = waiting;  // The next free in-edge.
  for (const index_t v : indices(input.size())) slot[v] = parts.first_in[sorted.id_at[v]];
  parts.tails.resize(input.heads.size());
  sorted.edge_position.resize(input.heads.size());
  // One loop takes all edges, since a processor could not predict where those of a vertex end.
  std::vector<index_t> vertices_ended(input.heads.size() + 1);
  for (const index_t v : indices(input.size())) ++vertices_ended[input.first_out[v + 1]];
  index_t tail = 0;
  for (const index_t e : indices(input.heads.size())) {
    tail += vertices_ended[e];
    const index_t id = slot[input.heads[e]]++;
    parts.tails[id] = sorted.id_at[tail];
    sorted.edge_position[id] = e;
  }
  sorted.graph = dag(std::move(parts));
  return sorted;
}

}  // namespace scanpd::detail
