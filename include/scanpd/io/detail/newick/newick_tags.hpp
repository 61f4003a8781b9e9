#pragma once

#include <cmath>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <scanpd/detail/number_text.hpp>
#include <scanpd/io/detail/newick/ghost_tips.hpp>
#include <scanpd/io/detail/newick/newick_syntax.hpp>
#include <scanpd/io/detail/text/name_map.hpp>

namespace scanpd::detail {

/// Nexus's Translate table: from the labels of taxa to their names.
using translation = name_map<std::string>;

/// Tells which tags of a written tree make a reticulation, and merges their places.
class tag_merger {
  using tag = written_tree::tag;

 public:
  explicit tag_merger(written_tree& tree) : tree_(tree) {
    for (const tag& one : tree.tags) {
      tag_uses& uses = uses_[key_of(one)];
      if (uses.count++ == 0) uses.main = one.place;
      if (tree.has_children(uses.main)) continue;
      if (tree.has_children(one.place) || tree.label(uses.main).empty()) uses.main = one.place;
    }
    if (!tree.tags.empty()) drop_hybrid_numbers();
    // One use that cannot be a hybrid's shows that the writer meant names or marks by such tags.
    const auto is_bare = [&](const tag& one) {
      return !is_standard(one) && !tree.has_children(one.place) && tree.label(one.place).empty();
    };
    const auto disagrees = [&](const tag& one) {
      const index_t main = uses_of(one).main;
      return !is_standard(one) && one.place != main &&
             (tree.has_children(one.place) || tree.label(one.place) != tree.label(main));
    };
    only_standard_ = any_of(tree.tags, disagrees) && !any_of(tree.tags, is_bare);
  }

  [[nodiscard]] bool has_reticulation() const {
    return any_of(tree_.tags, [&](const tag& one) { return joins(one); });
  }

  /// Leaves the tree empty.
  raw_network merge(const translation& names, const note_callback& on_note) && {
    report_odd_labels(names, on_note);
    for (const tag& one : tree_.tags) check(one);
    keep_other_tags(on_note);
    auto& vertices = tree_.places.vertices;
    for (index_t place = 0; !names.empty() && place < tree_.size(); ++place) {
      if (tree_.has_children(place)) continue;
      if (const std::string* name = names.find(vertices[place].name)) vertices[place].name = *name;
    }
    if (has_reticulation()) join_places();
    return std::move(tree_.places);
  }

 private:
  struct tag_uses {
    index_t main = none;  ///< The place with the children, or else with the name.
    index_t count = 0;
  };

  static std::string_view key_of(const tag& one) {
    return std::string_view(one.text).substr(one.text.rfind('#') + 1);
  }

  /// Extended Newick's own kinds are H, R and LGT.
  static bool is_standard(const tag& one) {
    const std::string_view key = key_of(one);
    const std::string kind = to_lower(key.substr(0, key.find_first_of("0123456789_")));
    return kind == "h" || kind == "r" || kind == "lgt";
  }

  [[nodiscard]] SCANPD_DETAIL_SHARED const tag_uses& uses_of(const tag& one) const {
    return *uses_.find(key_of(one));
  }

  [[nodiscard]] bool joins(const tag& one) const {
    return uses_of(one).count > 1 && (!only_standard_ || is_standard(one));
  }

  /// BEAST 2 gives each use of a tag a number of its own, as in `(1:1)5#0` and the tip `6#0`. Only
  /// their equal depth tells them from a support value and a taxon that bear one of codeml's marks.
  SCANPD_DETAIL_COLD void drop_hybrid_numbers() {
    constexpr double tolerance = 1e-3;  // Lengths may be written with only a few digits.
    const auto is_numbered = [&](index_t place) {
      return !tree_.label(place).empty() && all_of(tree_.label(place), is_digit);
    };
    std::vector<double> depth;
    for (const tag& one : tree_.tags) {
      const index_t main = uses_of(one).main;
      if (one.stands_apart || is_standard(one) || tree_.has_children(one.place) ||
          !tree_.has_children(main) || !is_numbered(one.place) || !is_numbered(main))
        continue;
      if (depth.empty()) depth = tree_.depths();
      if (std::abs(depth[one.place] - depth[main]) <= tolerance * depth[main])
        tree_.places.vertices[one.place].name.clear();
    }
  }

  void check(const tag& one) const {
    const index_t main = joins(one) ? uses_of(one).main : one.place;
    const std::string& label = tree_.label(one.place);
    const auto refuse = [&](std::string_view before, std::string_view after) {
      throw fault(tree_.places.vertices[one.place].offset, {before, excerpt(one.text), after});
    };
    if (main != one.place && tree_.has_children(one.place))
      refuse("the children of ", " are given twice");
    if (tree_.has_children(main)) return;
    if (tree_.label(main).empty())
      refuse("", " has neither children nor a name at any of its uses");
    if (!label.empty() && label != tree_.label(main)) {
      refuse("",
             concat({" is on two taxa, ", excerpt(tree_.label(main)), " and ", excerpt(label)}));
    }
  }

  /// Tells of the first label that is likely not to mean what its writer meant.
  void report_odd_labels(const translation& names, const note_callback& on_note) const {
    for (const tag& one : tree_.tags) {
      const index_t main = uses_of(one).main;
      const std::string& label = tree_.label(one.place);
      if (joins(one) && tree_.has_children(main) && !label.empty() && label != tree_.label(main) &&
          !tree_.has_children(one.place)) {
        return tell(on_note,
                    {excerpt(label), " is no taxon, as its tag stands for a vertex with children"});
      }
    }
    for (const index_t place : indices(tree_.size())) {
      const std::string& label = tree_.label(place);
      const char* doubt = nullptr;
      if (label.starts_with('#') && start_of_tag(label) == 0) {
        doubt = " is in quotes, so it is a taxon and no tag";
      } else if (!names.empty() && parse_number(label) && !names.contains(label)) {
        doubt = " is not among the numbered taxa, and is kept as a name";
      }
      if (doubt != nullptr && !tree_.has_children(place))
        return tell(on_note, {excerpt(label), doubt});
    }
  }

  /// A number that stands apart is one of codeml's marks. All else is part of the name.
  void keep_other_tags(const note_callback& on_note) {
    std::vector<index_t> named;
    std::size_t marks = 0;
    for (const tag& one : tree_.tags) {
      if (joins(one)) continue;
      if (one.stands_apart && parse_number(key_of(one))) {
        ++marks;
      } else {
        tree_.places.vertices[one.place].name += one.text;
        named.push_back(one.place);
      }
    }
    if (marks > 0) tell(on_note, {"passed over ", counted(marks, "branch mark"), " such as #1"});
    if (named.empty()) return;
    tell(on_note, {counted(named.size(), "tag is", "tags are"),
                   only_standard_ ? " no hybrid's" : " used only once",
                   ", and kept as part of a name: ", excerpt(tree_.label(named[0]))});
  }

  void join_places() {
    auto& [vertices, edges, implied] = tree_.places;
    std::vector<index_t> vertex_of(vertices.size());
    for (const tag& one : tree_.tags) {
      const index_t main = uses_of(one).main;
      if (!joins(one) || main == one.place) continue;
      vertex_of[one.place] = none;
      if (vertices[main].name.empty()) vertices[main].name = vertices[one.place].name;
    }
    index_t count = 0;
    for (const index_t place : indices(vertices.size())) {
      if (vertex_of[place] == none) continue;
      if (count != place) vertices[count] = std::move(vertices[place]);
      vertex_of[place] = count++;
    }
    vertices.resize(count);
    for (const tag& one : tree_.tags) {
      if (joins(one)) vertex_of[one.place] = vertex_of[uses_of(one).main];
    }
    for (raw_network::edge& e : edges) {
      e.tail = vertex_of[e.tail];
      e.head = vertex_of[e.head];
    }
  }

  written_tree& tree_;
  name_map<tag_uses> uses_;
  bool only_standard_ = false;
};

inline raw_network merge_tags(written_tree tree, const translation& names,
                              const note_callback& on_note) {
  const bool has_ghosts = has_ghost_tips(tree) && tag_ghost_tips(tree, on_note);
  raw_network merged = tag_merger(tree).merge(names, on_note);
  // A ghost tip has become one with its parent.
  if (has_ghosts) erase_where(merged.edges, [](const auto& e) { return e.tail == e.head; });
  return merged;
}

}  // namespace scanpd::detail
