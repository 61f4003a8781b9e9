#pragma once

#include <concepts>
#include <string>
#include <string_view>

#include <scanpd/scanwidth/tree_extension.hpp>

namespace scanpd {

namespace detail {

/// Graphviz reads both backslash escapes and HTML entities in a label.
inline std::string dot_label(std::string_view text) {
  std::string label;
  for (const char c : text) {
    if (c == '"' || c == '\\') label += '\\';
    label += static_cast<unsigned char>(c) < ' ' ? ' ' : c;
    if (c == '&') label += "amp;";
  }
  return label;
}

}  // namespace detail

/// A tree-extension for Graphviz: the tree in bold, the graph's other edges dashed, and the size of
/// its bag under each vertex. `name_of(v)` gives the text for a vertex. Time O(m log n).
template <class Vertex, std::invocable<const Vertex&> NameOf>
std::string to_dot(const tree_extension<Vertex>& extension, NameOf name_of) {
  using namespace detail;
  const extension_data<Vertex>& data = extension_access::data(extension);
  const dag& graph = data.copy.graph;
  const std::vector<index_t> sizes = bag_sizes(graph, data.tree, data.kind);
  const auto id = [&](index_t v) { return 'v' + std::to_string(data.copy.position[v]); };
  std::string text = "digraph tree_extension {\n  node [shape=box, style=rounded];\n";
  for (const index_t v : data.tree.preorder) {
    text += "  " + id(v) + " [label=\"" + dot_label(name_of(data.copy.vertex(v))) + "\\nbag " +
            std::to_string(sizes[v]) + "\"];\n";
    const index_t above = data.tree.parent[v];
    if (above != none) text += "  " + id(above) + " -> " + id(v) + " [penwidth=2];\n";
    for (const index_t tail : graph.parents(v)) {
      if (tail != above)
        text +=
            "  " + id(tail) + " -> " + id(v) + " [style=dashed, color=gray50, constraint=false];\n";
    }
  }
  return text + "}\n";
}

}  // namespace scanpd
