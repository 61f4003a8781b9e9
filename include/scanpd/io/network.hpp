#pragma once

#include <string>
#include <vector>

#include <boost/graph/adjacency_list.hpp>

#include <scanpd/concepts.hpp>

namespace scanpd {

struct network_vertex {
  std::string name{};  ///< Unique among taxa. Inner vertices may share a name, or have none.
};

struct network_edge {
  double length = 0;
};

/// The graph type of the readers and writers. Its vertices are 0, 1, 2 and so on.
using network = boost::adjacency_list<boost::vecS, boost::vecS, boost::bidirectionalS,
                                      network_vertex, network_edge>;

/// The length map of `g`, which must outlive it.
inline auto edge_lengths(const network& g) { return boost::get(&network_edge::length, g); }

/// The vertices without out-edges, in rising order.
inline std::vector<vertex_t<network>> all_taxa(const network& g) {
  std::vector<vertex_t<network>> taxa;
  for (vertex_t<network> v = 0; v < num_vertices(g); ++v) {
    if (out_degree(v, g) == 0) taxa.push_back(v);
  }
  return taxa;
}

}  // namespace scanpd
