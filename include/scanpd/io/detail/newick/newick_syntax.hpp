#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include <scanpd/detail/number_text.hpp>
#include <scanpd/io/detail/network/written_length.hpp>
#include <scanpd/io/detail/newick/newick_words.hpp>
#include <scanpd/io/detail/newick/written_tree.hpp>
#include <scanpd/io/detail/text/cursor.hpp>

namespace scanpd::detail {

/// Reads the parentheses of one network, without recursion. The cursor ends after the root's
/// label and length, before any `;`.
class newick_parser {
 public:
  explicit newick_parser(cursor& text) : text_(text) {}

  written_tree parse() && {
    auto& [vertices, edges, implied] = tree_.places;
    reserve();
    for (index_t open = none;;) {
      text_.skip_filler();
      check_item_count(vertices.size(), "edges in one network");
      index_t place = count_of(vertices);
      vertices.push_back({{}, text_.at});
      if (place > 0) edges.push_back({open, place, std::nullopt, text_.at});
      if (text_.take('(')) {
        open = place;
        continue;
      }
      for (;; place = open, open = open == 0 ? none : edges[open - 1].tail) {
        read_place(place);
        if (open == none) {
          tree_.root_length = above_root_.length;
          return std::move(tree_);
        }
        if (text_.take(',')) break;
        if (!text_.take(')'))
          throw fault(text_.at, {"expected ',' or ')', but found ", text_.found()});
      }
    }
  }

 private:
  /// Spares a large network the copies of growing.
  void reserve() {
    if (text_.rest().size() < 1U << 16U) return;
    std::size_t edges = estimate_edges(text_.rest());
    if (edges > max_input_items) edges = count_edges(text_);
    tree_.places.vertices.reserve(edges + 1);
    tree_.places.edges.reserve(edges);
  }

  /// Tells whether a line ended. Only a hybrid's comments are read: elsewhere, `gamma` is a rate.
  bool skip_comments(index_t place) {
    if (!is_space(text_.peek()) && text_.peek() != '[') return false;
    const std::size_t start = text_.at;
    const bool new_line = text_.skip_filler();
    if (is_tagged(place)) {
      if (const auto share = probability_in(text_.since(start))) edge_to(place).inheritance = share;
    }
    return new_line;
  }

  /// After the root, a new line begins other text, unless it goes on to finish the network.
  void skip_filler(index_t place) {
    const std::size_t start = text_.at;
    if (!skip_comments(place) || place > 0) return;
    const std::string_view next = text_.rest().substr(0, text_.rest().find_first_of("( \n"));
    if (!contains(next, ";") && !next.starts_with(':') && !is_quote(text_.peek())) text_.at = start;
  }

  [[nodiscard]] bool is_tagged(index_t place) const {
    return !tree_.tags.empty() && tree_.tags.back().place == place;
  }

  raw_network::edge& edge_to(index_t place) {
    return place == 0 ? above_root_ : tree_.places.edges[place - 1];
  }

  void read_place(index_t place) {
    skip_filler(place);
    tree_.places.vertices[place].offset = edge_to(place).offset = text_.at;
    read_label(place);
    skip_filler(place);
    if (!is_tagged(place) && text_.peek() == '#') read_tag(place);
    skip_mark(place);
    // The length, the support or PhyloNet's population size, and the inheritance probability.
    // Each may be empty.
    for (int field = 0; field < 3 && text_.take(':'); ++field) {
      skip_comments(place);
      const std::size_t start = text_.at;
      const std::string_view number = take_word();
      if (field == 0 && !number.empty()) edge_to(place).length = parse_length(number, start);
      if (field == 2 && parse_number(number)) edge_to(place).inheritance = parse_number(number);
      skip_filler(place);
      skip_mark(place);
    }
  }

  /// One that follows a quote or a comment.
  void read_tag(index_t place) {
    const std::size_t start = text_.at;
    const std::string_view tag = take_word();
    if (start_of_tag(tag) == 0) {
      tree_.tags.push_back({place, std::string(tag), true});
    } else if (!is_mark(tag)) {
      throw fault(start, {excerpt(tag), " is not a tag such as #H1"});
    }
    skip_filler(place);
  }

  void read_label(index_t place) {
    std::string& name = tree_.places.vertices[place].name;
    if (is_quote(text_.peek())) {
      const std::size_t start = text_.at;
      name = text_.expect_quoted();
      // In `'Alba'_rose`, the quotes belong to the name.
      const std::string_view inner = text_.since(start);
      cursor after = text_;
      after.take_while(is_blank);
      const bool goes_on =
          !after.done() && !ends_label(after.peek()) && after.peek() != '#' && after.peek() != '$';
      if (!goes_on || place == 0 || any_of(inner, ends_label)) return;
      text_.at = start;
    }
    std::string_view label = trim(text_.take_while([](char c) { return !ends_label(c); }));
    if (any_of(label, [](char c) { return c == '#' || c == '$'; })) {
      const std::size_t tag = start_of_tag(label);
      const std::size_t last_word = label.find_last_of(" \t") + 1;
      if (tag < label.size()) {
        tree_.tags.push_back({place, std::string(label.substr(tag)), tag == last_word});
        label = trim(label.substr(0, tag));
      } else if (is_mark(label.substr(last_word)) && (last_word > 0 || tree_.has_children(place))) {
        label = trim(label.substr(0, last_word));
      }
    }
    name = label;
  }

  void skip_mark(index_t place) {
    if (text_.peek() != '#' && text_.peek() != '$') return;
    const std::size_t start = text_.at;
    ++text_.at;
    text_.take_while(is_blank);
    if (parse_number(take_word())) return skip_filler(place);
    text_.at = start;
  }

  /// A mark may follow a number without a space.
  std::string_view take_word() {
    const std::size_t start = text_.at;
    const bool is_number = is_digit(text_.peek()) || text_.peek() == '.';
    text_.take_while([&](char c) {
      return !ends_label(c) && !is_space(c) && !(is_number && (c == '#' || c == '$'));
    });
    return text_.since(start);
  }

  cursor& text_;
  written_tree tree_;
  raw_network::edge above_root_{};
};

}  // namespace scanpd::detail
