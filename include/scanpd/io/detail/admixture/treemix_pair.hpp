#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include <scanpd/detail/plain_vector.hpp>
#include <scanpd/io/detail/admixture/migrations.hpp>
#include <scanpd/io/detail/admixture/words.hpp>
#include <scanpd/io/detail/network/format.hpp>
#include <scanpd/io/detail/network/written_length.hpp>
#include <scanpd/io/detail/text/encoding.hpp>
#include <scanpd/io/detail/text/name_map.hpp>

namespace scanpd::detail {

/// Joins the `.vertices` and the `.edges` file of TreeMix or OrientAGraph, in that order.
class treemix_pair {
 public:
  static bool is_vertex(const word_line& line) {
    return line.size() >= 5 && is_flag(line[2], "ROOT") && is_flag(line[3], "MIG") &&
           is_flag(line[4], "TIP");
  }

  static bool is_edge(const word_line& line) { return line.size() >= 5 && is_flag(line[4], "MIG"); }

  SCANPD_DETAIL_COLD void read_vertices(std::string_view text) {
    cursor at(text);
    for (word_line line = take_words(at); !line.empty(); line = take_words(at)) {
      const auto [id, offset] = line[0];
      if (!is_vertex(line))
        throw fault(offset, "expected a vertex of TreeMix: id name ROOT? MIG? TIP?");
      if (!ids_.insert(id).is_new)
        throw fault(offset, {"the vertex ", excerpt(id), " is listed twice"});
      const bool is_tip = line[4].text == "TIP";
      roles_.push_back({id, line[2].text == "ROOT", is_tip});
      raw_.vertices.push_back(
          {std::string(is_tip || line[1].text != "NA" ? line[1].text : ""), offset});
      check_item_count(roles_.size(), "vertices");
    }
    if (roles_.empty()) throw fault(nowhere, "there is no vertex");
  }

  SCANPD_DETAIL_COLD void read_edges(std::string_view text) {
    cursor at(text);
    for (word_line line = take_words(at); !line.empty(); line = take_words(at)) {
      const std::size_t offset = line[0].offset;
      if (!is_edge(line))
        throw fault(offset, "expected an edge of TreeMix: parent child length weight MIG|NOT_MIG");
      const index_t tail = find(line[0]);
      const index_t head = find(line[1]);
      const std::optional<double> length = parse_length(line[2].text, line[2].offset);
      const std::optional<double> weight = parse_weight(line[3]);
      if (line[4].text == "MIG") {
        migrations_.push_back({tail, head, 0.0, offset, weight});
      } else {
        raw_.edges.push_back({tail, head, length, offset});
        ++roles_[head].parents;
        roles_[tail].has_child = true;
      }
      check_item_count(raw_.edges.size() + migrations_.size(), "edges in one network");
    }
  }

  /// Only the given file has places, so a part of the other takes that of its neighbour there.
  raw_network finish(bool given_edges) && {
    add_migrations(raw_, migrations_);
    if (given_edges) {
      for (raw_network::vertex& v : raw_.vertices) v.offset = nowhere;
      for (const raw_network::edge& e : raw_.edges) raw_.vertices[e.head].offset = e.offset;
    } else {
      for (raw_network::edge& e : raw_.edges) e.offset = raw_.vertices[e.head].offset;
    }
    for (const index_t v : indices(roles_.size())) check_role(v);
    return std::move(raw_);
  }

 private:
  struct role {
    std::string_view id;
    bool is_root;
    bool is_tip;
    index_t parents = 0;  ///< In the tree.
    bool has_child = false;
  };

  static bool is_flag(const placed_word& word, std::string_view flag) {
    return word.text.substr(word.text.starts_with("NOT_") ? 4 : 0) == flag;
  }

  [[nodiscard]] index_t find(const placed_word& id) const {
    if (const index_t v = ids_.find(id.text); v != none) return v;
    throw fault(id.offset, {"the .vertices file has no vertex ", excerpt(id.text)});
  }

  /// Shows up a file that is cut short, or two files from different runs.
  void check_role(index_t v) const {
    const role& one = roles_[v];
    const bool parents_fit = one.parents == (one.is_root ? 0 : 1);
    if (parents_fit && one.is_tip != one.has_child) return;
    const std::string problem = !parents_fit
                                    ? concat({counted(one.parents, "parent"), " in the tree"})
                                : one.is_tip ? "a child, but is marked as a tip"
                                             : "no child, but is not marked as a tip";
    throw fault(raw_.vertices[v].offset,
                {"the .edges and .vertices files do not fit together: vertex ", excerpt(one.id),
                 " has ", problem});
  }

  raw_network raw_;
  plain_vector<raw_network::edge> migrations_;
  plain_vector<role> roles_;
  name_set ids_;
};

/// Puts the file's name before the place of any error in `read`.
template <class Read>
auto in_companion(std::string_view extension, Read read) {
  try {
    return read();
  } catch (const parse_error& error) {
    throw fault(nowhere, {"in the ", extension, " file, ", error.what()}, error.cause());
  }
}

SCANPD_DETAIL_COLD inline network_entries read_treemix_pair(const network_source& source) {
  cursor head(source.text.substr(0, 4096));
  const word_line first = take_words(head);
  const bool given_edges = treemix_pair::is_edge(first);
  if (!given_edges && !treemix_pair::is_vertex(first)) return {};
  const std::string_view extension = given_edges ? ".vertices" : ".edges";
  const auto bytes = source.companion ? source.companion(extension) : std::nullopt;
  if (!bytes) {
    throw fault(nowhere,
                {"this is half of a TreeMix graph: the file of the same name that ends in ",
                 extension, " or ", extension, ".gz must lie beside it"});
  }
  std::string decoded = in_companion(extension, [&] { return decode(*bytes, source.on_note); });
  auto build = [given_edges, extension, other = std::move(decoded)](std::string_view text,
                                                                    const note_callback&) {
    treemix_pair pair;
    const auto read = [&](auto part, bool is_given) {
      if (is_given) return (pair.*part)(text);
      in_companion(extension, [&] { with_places(other, [&] { (pair.*part)(other); }); });
    };
    read(&treemix_pair::read_vertices, !given_edges);
    read(&treemix_pair::read_edges, given_edges);
    return std::move(pair).finish(given_edges);
  };
  return {{std::move(build)}};
}

}  // namespace scanpd::detail
