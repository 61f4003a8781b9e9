#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <scanpd/detail/number_text.hpp>
#include <scanpd/detail/plain_vector.hpp>
#include <scanpd/detail/searching.hpp>
#include <scanpd/io/detail/newick/newick_tags.hpp>
#include <scanpd/io/detail/text/name_map.hpp>

namespace scanpd::detail {

/// Turns BPP's Newick into the usual kind. There, a label on both an inner vertex and a tip is one
/// hybrid, comments describe the edge above them, and numbers may be ages.
class bpp_network {
 public:
  /// `tree` was parsed from `text`.
  bpp_network(written_tree tree, std::string_view text) : tree_(std::move(tree)), text_(text) {}

  SCANPD_DETAIL_COLD written_tree convert() && {
    refuse_bidirectional();
    find_hybrids();
    for (const hybrid& one : hybrids_) read_phi(one);
    if (has_ages()) subtract_ages();
    for (const hybrid& one : hybrids_) {
      const std::string tag = "#H_" + digits_of(one.inner);
      tree_.tags.push_back({one.inner, tag});
      tree_.tags.push_back({one.tip, tag});
    }
    return std::move(tree_);
  }

 private:
  struct hybrid {
    index_t inner;
    index_t tip;
  };

  raw_network::edge& edge_to(index_t place) { return tree_.places.edges[place - 1]; }

  [[noreturn]] void refuse(index_t place, message_pieces message) const {
    throw fault(tree_.places.vertices[place].offset, message);
  }

  /// With the label and the number around them.
  [[nodiscard]] std::string_view comments_of(index_t place) const {
    cursor at(text_, tree_.places.vertices[place].offset);
    const std::size_t start = at.at;
    for (;;) {
      at.take_while([](char c) { return c != '[' && c != ',' && c != ')' && c != ';'; });
      if (at.peek() != '[') break;
      at.take_while([](char c) { return c != ']'; });
    }
    return at.since(start);
  }

  SCANPD_DETAIL_COLD void refuse_bidirectional() const {
    const auto key_of = [](std::string_view from, std::string_view to) {
      return std::string(from).append(1, '\0').append(to);  // No label holds a zero byte.
    };
    name_set named_edges;
    for (const raw_network::edge& e : tree_.places.edges) {
      if (!tree_.label(e.tail).empty())
        named_edges.insert(key_of(tree_.label(e.tail), tree_.label(e.head)));
    }
    for (const raw_network::edge& e : tree_.places.edges) {
      const std::string& from = tree_.label(e.tail);
      const std::string& to = tree_.label(e.head);
      if (tree_.has_children(e.head) || from.empty() || from == to ||
          !named_edges.contains(key_of(to, from)))
        continue;
      refuse(e.head, {"introgression in both directions between ", excerpt(from), " and ",
                      excerpt(to), " would be a cycle, which a network cannot have"});
    }
  }

  SCANPD_DETAIL_COLD void find_hybrids() {
    if (!tree_.tags.empty()) return;
    name_map<index_t> inner_of;  // It has `none` for a label that cannot be used again.
    for (const index_t place : indices(tree_.size())) {
      if (!tree_.has_children(place) || tree_.label(place).empty()) continue;
      index_t& inner = inner_of.insert(tree_.label(place), place);
      if (inner != place) inner = none;
    }
    for (const index_t place : indices(tree_.size())) {
      const std::string& label = tree_.label(place);
      if (tree_.has_children(place) || !inner_of.contains(label)) continue;
      const index_t inner = std::exchange(inner_of[label], none);
      if (inner == none)
        refuse(place, {"the hybrid ", excerpt(label), " is written more than twice"});
      if (inner == 0) refuse(place, {"the network has a cycle through ", excerpt(label)});
      hybrids_.push_back({inner, place});
    }
  }

  /// One `phi` gives both probabilities.
  SCANPD_DETAIL_COLD void read_phi(const hybrid& one) {
    for (const index_t place : {one.inner, one.tip}) {
      const std::string_view phi = value_in(comments_of(place), "phi");
      if (phi.empty()) continue;
      const double share = parse_number(phi).value_or(-1);
      if (share < 0 || share > 1) refuse(place, {excerpt(phi), " is not a probability"});
      edge_to(place).inheritance = share;
      auto& other = edge_to(place == one.tip ? one.inner : one.tip).inheritance;
      if (!other) other = parse_number(format_number(1 - share, 15));
    }
  }

  /// Taxa are of age 0, which is mostly not written, while the root has an age but no length.
  [[nodiscard]] bool has_ages() const {
    std::vector<bool> is_hybrid(tree_.size());
    for (const hybrid& one : hybrids_) is_hybrid[one.tip] = true;
    const auto& edges = tree_.places.edges;
    const bool taxon_has_length = any_of(edges, [&](const auto& e) {
      return !tree_.has_children(e.head) && !is_hybrid[e.head] && e.length &&
             (*e.length != 0 || !tree_.root_length);
    });
    return !taxon_has_length &&
           (tree_.root_length || any_of(edges, [](const auto& e) { return e.length.has_value(); }));
  }

  SCANPD_DETAIL_COLD void subtract_ages() {
    plain_vector<std::optional<double>> age{tree_.root_length};
    for (const raw_network::edge& e : tree_.places.edges) age.push_back(e.length);
    for (const hybrid& one : hybrids_) share_age(one, age);
    for (const index_t place : indices(tree_.size())) {
      if (!tree_.has_children(place) && !age[place]) age[place] = 0;
    }
    for (const hybrid& one : hybrids_) age[one.tip] = age[one.inner];
    for (raw_network::edge& e : tree_.places.edges) {
      const auto above = age[e.tail];
      const auto below = age[e.head];
      e.length = above && below ? std::optional(*above - *below) : std::nullopt;
    }
  }

  /// With `tau-parent=no`, the parent is as old as the hybrid, and either may give the age.
  SCANPD_DETAIL_COLD void share_age(const hybrid& one, plain_vector<std::optional<double>>& age) {
    std::vector<index_t> coeval{one.inner, one.tip};
    for (const index_t place : {one.inner, one.tip}) {
      if (to_lower(value_in(comments_of(place), "tau-parent")) == "no")
        coeval.push_back(edge_to(place).tail);
    }
    const auto dated = first_where(coeval, [&](index_t v) { return age[v].has_value(); });
    for (const index_t place : coeval) {
      if (dated != coeval.end() && !age[place]) age[place] = age[*dated];
    }
  }

  written_tree tree_;
  std::string_view text_;
  plain_vector<hybrid> hybrids_;
};

}  // namespace scanpd::detail
