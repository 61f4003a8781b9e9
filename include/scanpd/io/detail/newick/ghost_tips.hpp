#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

#include <scanpd/detail/number_text.hpp>
#include <scanpd/io/detail/newick/written_tree.hpp>
#include <scanpd/io/detail/text/name_map.hpp>
#include <scanpd/io/detail/text/text.hpp>

// BPP's FakeTree.tre shows a network as a binary tree. A hybrid `H` keeps one parent and gets an
// extra tip `ghost_H`, and its other parent gets a tip `H`. Both tips reach down to the present.
// Where introgression goes both ways, each of its two ends has only an extra tip `H_ghost`.
namespace scanpd::detail {

/// Whether the edge leads to a tip that is named after its parent in one of these ways.
inline bool leads_to_ghost(const written_tree& tree, const raw_network::edge& e) {
  constexpr std::size_t added = std::string_view("ghost_").size();
  const std::string_view tip = tree.label(e.head);
  const std::string_view parent = tree.label(e.tail);
  return tip.size() == parent.size() + added && !parent.empty() && !tree.has_children(e.head) &&
         ((tip.starts_with("ghost_") && tip.ends_with(parent)) ||
          (tip.ends_with("_ghost") && tip.starts_with(parent)));
}

inline bool has_ghost_tips(const written_tree& tree) {
  return tree.tags.empty() &&
         any_of(tree.places.edges, [&](const auto& e) { return leads_to_ghost(tree, e); });
}

/// Gives each hybrid and its two tips one tag, and tells whether there was any.
SCANPD_DETAIL_COLD inline bool tag_ghost_tips(written_tree& tree, const note_callback& on_note) {
  auto& edges = tree.places.edges;
  name_map<index_t> tip_called;  // It has `none` for a label that cannot be used.
  for (const index_t place : indices(tree.size())) {
    if (tree.has_children(place)) continue;
    index_t& tip = tip_called.insert(tree.label(place), place);
    if (tip != place) tip = none;
  }
  std::string_view left_over;
  for (const raw_network::edge& ghost : edges) {
    if (!leads_to_ghost(tree, ghost)) continue;
    index_t& tip = tip_called.insert(tree.label(ghost.tail), none);
    if (tip == none || edges[tip - 1].tail == ghost.tail || ghost.tail == 0 ||
        !tree.label(ghost.head).starts_with("ghost_")) {
      if (left_over.empty()) left_over = tree.label(ghost.head);
      continue;
    }
    // The ghost's length is the hybrid's age. Rounding takes off the noise of the difference.
    std::optional<double>& length = edges[tip - 1].length;
    length = length && ghost.length ? parse_number(format_number(*length - *ghost.length, 10))
                                    : std::nullopt;
    const std::string tag = "#H_" + digits_of(ghost.tail);
    for (const index_t place : {ghost.tail, tip, ghost.head}) tree.tags.push_back({place, tag});
    tree.places.vertices[ghost.head].name.clear();
    tip = none;
  }
  if (!left_over.empty()) {
    tell(on_note, {"warning: ", excerpt(left_over),
                   " counts as a taxon, but in BPP's FakeTree.tre such a ghost tip only marks "
                   "an introgression, which is then missing from the network"});
  }
  if (tree.tags.empty()) return false;
  tell(on_note, {"rejoined ", counted(tree.tags.size() / 3, "hybrid"),
                 " from the ghost tips of BPP's FakeTree.tre; only the run's log has the "
                 "inheritance probabilities"});
  return true;
}

}  // namespace scanpd::detail
