#pragma once

// A graph type as a user might write it, with no more than scanpd asks for.

#include <cstddef>
#include <span>
#include <utility>
#include <vector>

#include <boost/graph/graph_traits.hpp>

namespace own {

struct place {
  std::size_t number = 0;
  bool operator==(const place&) const = default;
};

struct arc {
  std::size_t tail = 0;
  std::size_t head = 0;
  int length = 0;
};

class graph {
 public:
  using vertex_descriptor = place;
  using edge_descriptor = arc;
  using directed_category = boost::directed_tag;
  using edge_parallel_category = boost::allow_parallel_edge_tag;
  struct traversal_category : boost::vertex_list_graph_tag, boost::incidence_graph_tag {};

  graph(std::size_t size, std::span<const arc> arcs) : out_(size) {
    for (std::size_t v = 0; v < size; ++v) places_.push_back({v});
    for (const arc& e : arcs) out_[e.tail].push_back(e);
  }

  friend auto vertices(const graph& g) { return std::pair(g.places_.begin(), g.places_.end()); }
  friend auto out_edges(place v, const graph& g) {
    return std::pair(g.out_[v.number].begin(), g.out_[v.number].end());
  }
  friend place source(arc e, const graph& /*g*/) { return {e.tail}; }
  friend place target(arc e, const graph& /*g*/) { return {e.head}; }

 private:
  std::vector<place> places_;
  std::vector<std::vector<arc>> out_;
};

}  // namespace own
