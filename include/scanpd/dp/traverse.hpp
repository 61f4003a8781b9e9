#pragma once

#include <concepts>
#include <optional>
#include <utility>
#include <vector>

#include <scanpd/scanwidth/tree_extension.hpp>

namespace scanpd {

namespace detail::dp {

template <class Visitor, class Vertex>
using table_t = decltype(std::declval<Visitor&>().discover_vertex(std::declval<const Vertex&>()));

/// The traversal behind `dp::traverse`. The visitor knows vertex number i as `vertex_of(i)`.
template <class Visitor, class VertexOf>
auto depth_first(const rooted_tree& tree, Visitor& visitor, VertexOf vertex_of) {
  using table = table_t<Visitor, decltype(vertex_of(0))>;
  std::vector<std::pair<index_t, table>> path;
  std::optional<table> of_root;
  const auto finish_up_to = [&](index_t ancestor) {
    while (!path.empty() && path.back().first != ancestor) {
      const auto v = vertex_of(path.back().first);
      table finished = std::move(path.back().second);
      path.pop_back();
      visitor.finish_vertex(v, finished);
      if (path.empty()) {
        of_root.emplace(std::move(finished));
      } else {
        const auto parent = vertex_of(path.back().first);
        visitor.join_child(parent, path.back().second, std::move(finished));
      }
    }
  };
  for (const index_t id : tree.preorder) {
    finish_up_to(tree.parent[id]);
    const auto v = vertex_of(id);
    path.emplace_back(id, visitor.discover_vertex(v));
  }
  finish_up_to(none);
  return of_root;
}

}  // namespace detail::dp

namespace dp {

/// A dynamic program over a tree-extension. Its *table* is any type that can be moved.
///
/// - `discover_vertex(v)` returns the table of `v` before any of its children is known.
/// - `join_child(v, table, child)` adds the finished table of one child to that of `v`.
/// - `finish_vertex(v, table)` completes the table of `v`, after the last child.
template <class Visitor, class Vertex>
concept visitor =
    std::movable<detail::dp::table_t<Visitor, Vertex>> &&
    requires(Visitor& program, const Vertex& v, detail::dp::table_t<Visitor, Vertex>& table) {
      program.join_child(v, table, std::move(table));
      program.finish_vertex(v, table);
    };

/// Runs `program` depth first, and returns the table of the root; nothing if `tree` has no vertex.
///
/// Vertices are discovered in `tree.order()`. The visitor is not copied, and neither is a table.
/// Only the tables on the path from the root are alive at a time, and that path is not on the call
/// stack. Time O(n), besides the visitor's own.
template <class Vertex, visitor<Vertex> Visitor>
std::optional<detail::dp::table_t<Visitor, Vertex>> traverse(const tree_extension<Vertex>& tree,
                                                             Visitor&& program) {
  const auto& data = detail::extension_access::data(tree);
  const auto vertex_of = [&](detail::index_t id) { return data.copy.vertex(id); };
  return detail::dp::depth_first(data.tree, program, vertex_of);
}

}  // namespace dp

}  // namespace scanpd
