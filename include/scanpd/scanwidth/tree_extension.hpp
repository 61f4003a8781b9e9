#pragma once

#include <algorithm>
#include <cstddef>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include <scanpd/detail/graph_copy.hpp>
#include <scanpd/scanwidth/detail/cut_index.hpp>
#include <scanpd/scanwidth/detail/easy_cases.hpp>
#include <scanpd/scanwidth/options.hpp>

namespace scanpd {

namespace detail {

template <class Vertex>
struct extension_data {
  graph_copy<Vertex> copy;
  rooted_tree tree;
  width_kind kind;
  index_t lower_bound;
  index_t width = width_of(copy.graph, tree, kind);
  cut_index cuts{copy.graph, tree};
};

struct extension_access;

}  // namespace detail

/// A rooted tree on the vertices of a DAG in which every edge leads from a vertex to a descendant.
///
/// It is immutable, cheap to copy, and holds no reference to the graph. Functions that take a
/// vertex throw `invalid_request` for one that the graph did not have.
template <class Vertex>
class tree_extension {
 public:
  [[nodiscard]] width_kind kind() const { return data_->kind; }

  /// The size of the largest bag.
  [[nodiscard]] std::size_t width() const { return data_->width; }

  /// No tree-extension of the graph is narrower than this.
  [[nodiscard]] std::size_t lower_bound() const { return data_->lower_bound; }

  /// Whether `width()` is proved to be the scanwidth.
  [[nodiscard]] bool optimal() const { return width() == lower_bound(); }

  /// The vertices in preorder: a topological order of the graph that begins with the root.
  [[nodiscard]] std::vector<Vertex> order() const { return descriptors(data_->tree.preorder); }

  /// The vertex above `v`; empty at the root.
  [[nodiscard]] std::optional<Vertex> parent(const Vertex& v) const {
    const detail::index_t above = data_->tree.parent[id_of(v)];
    if (above == detail::none) return std::nullopt;
    return data_->copy.vertex(above);
  }

  /// The vertices directly below `v`, as they follow each other in `order()`.
  [[nodiscard]] std::vector<Vertex> children(const Vertex& v) const {
    const detail::rooted_tree& tree = data_->tree;
    const detail::index_t id = id_of(v);
    const detail::index_t end = tree.rank[id] + tree.size[id];
    std::vector<detail::index_t> below;
    for (detail::index_t rank = tree.rank[id] + 1; rank < end; rank += tree.size[below.back()])
      below.push_back(tree.preorder[rank]);
    return descriptors(below);
  }

  /// The edges that enter the subtree of `v`, as (tail, head). Time O(log n) for each.
  [[nodiscard]] std::vector<std::pair<Vertex, Vertex>> cut(const Vertex& v) const {
    const auto& copy = data_->copy;
    std::vector<std::pair<Vertex, Vertex>> edges;
    for (const detail::index_t e : data_->cuts.entering(data_->tree, id_of(v))) {
      edges.emplace_back(copy.vertex(copy.graph.tail(e)), copy.vertex(copy.graph.head(e)));
    }
    return edges;
  }

  /// The tails of `cut(v)`: each once for kind `node`, and once for each edge for kind `edge`.
  [[nodiscard]] std::vector<Vertex> bag(const Vertex& v) const {
    std::vector<detail::index_t> tails = data_->cuts.entering(data_->tree, id_of(v));
    for (detail::index_t& entry : tails) entry = data_->copy.graph.tail(entry);
    std::sort(tails.begin(), tails.end());
    if (kind() == width_kind::node)
      tails.erase(std::unique(tails.begin(), tails.end()), tails.end());
    return descriptors(tails);
  }

 private:
  friend struct detail::extension_access;
  using data = detail::extension_data<Vertex>;

  explicit tree_extension(std::shared_ptr<const data> shared) : data_(std::move(shared)) {}

  [[nodiscard]] detail::index_t id_of(const Vertex& v) const {
    const detail::index_t id = data_->copy.find(v);
    if (id == detail::none) throw invalid_request("the vertex is not in the tree-extension");
    return id;
  }

  [[nodiscard]] std::vector<Vertex> descriptors(const std::vector<detail::index_t>& ids) const {
    std::vector<Vertex> result;
    result.reserve(ids.size());
    for (const detail::index_t id : ids) result.push_back(data_->copy.vertex(id));
    return result;
  }

  std::shared_ptr<const data> data_;
};

struct detail::extension_access {
  template <class Vertex>
  static tree_extension<Vertex> make(graph_copy<Vertex> copy, rooted_tree tree, width_kind kind,
                                     index_t lower_bound) {
    return tree_extension<Vertex>(std::make_shared<const extension_data<Vertex>>(
        extension_data<Vertex>{std::move(copy), std::move(tree), kind, lower_bound}));
  }

  /// For a tree that no search stands behind: only the in-degrees bound the scanwidth.
  template <class Vertex>
  static tree_extension<Vertex> make(graph_copy<Vertex> copy, rooted_tree tree, width_kind kind) {
    const index_t bound = in_degree_bound(copy.graph, kind);
    return make(std::move(copy), std::move(tree), kind, bound);
  }

  template <class Vertex>
  static const extension_data<Vertex>& data(const tree_extension<Vertex>& extension) {
    return *extension.data_;
  }
};

}  // namespace scanpd
