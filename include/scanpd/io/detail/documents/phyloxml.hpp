#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include <scanpd/detail/plain_vector.hpp>
#include <scanpd/io/detail/documents/xml_document.hpp>
#include <scanpd/io/detail/network/written_length.hpp>
#include <scanpd/io/detail/text/unrooted_note.hpp>

namespace scanpd::detail {

/// Reads the `phylogeny` element that was just opened.
class phylogeny_reader {
 public:
  explicit phylogeny_reader(xml_reader& xml) : xml_(xml), prefix_(xml.prefix()) {}

  document_network read() && {
    const std::string rooted = xml_.attribute_text("rooted");
    if (rooted == "false" || rooted == "0") tree_.note = unrooted_note("clade");
    while (xml_.next_child()) {
      if (xml_.name() == "clade") {
        read_clades();
      } else if (is_own("name")) {
        tree_.name = xml_.take_text().text;
      } else {
        if (is_own("clade_relation") && xml_.attribute_text("type") == "network_connection") {
          tree_.objection.emplace(xml_.offset(),
                                  "this joins two clades, but phyloXML does not say which way");
        }
        xml_.skip_element("clade");
      }
    }
    return std::move(tree_);
  }

 private:
  /// Where a clade without a `name` may have one, the best first.
  static constexpr auto other_names = std::to_array<std::pair<std::string_view, std::string_view>>({
      {"taxonomy", "scientific_name"},
      {"taxonomy", "code"},
      {"taxonomy", "common_name"},
      {"sequence", "name"},
      {"sequence", "symbol"},
      {"sequence", "accession"},
      {"taxonomy", "id"},
  });

  struct open_clade {
    index_t vertex;
    index_t in_edge;  ///< `none` for the root, whose length is checked and not kept.
    std::size_t name_rank = other_names.size() + 1;
  };

  /// Other vocabularies may add elements of the same names.
  [[nodiscard]] bool is_own(std::string_view name) const {
    return xml_.name() == name && xml_.prefix() == prefix_;
  }

  void read_clades() {
    for (open(); !open_.empty();) {
      if (!xml_.next_child()) {
        open_.pop_back();
      } else if (xml_.name() == "clade") {
        open();
      } else if (is_own("name")) {
        offer_name(0);
      } else if (is_own("branch_length")) {
        set_length(xml_.take_text());
      } else if (is_own("taxonomy") || is_own("sequence")) {
        read_other_names();
      } else {
        xml_.skip_element("clade");
      }
    }
  }

  void open() {
    raw_network& raw = tree_.raw;
    const open_clade clade{count_of(raw.vertices), open_.empty() ? none : count_of(raw.edges)};
    check_item_count(raw.vertices.size(), "edges in one network");
    raw.vertices.push_back({{}, xml_.offset()});
    if (!open_.empty())
      raw.edges.push_back({open_.back().vertex, clade.vertex, std::nullopt, xml_.offset()});
    open_.push_back(clade);
    if (const auto length = xml_.attribute("branch_length")) set_length(*length);
  }

  void set_length(const xml_reader::value& written) {
    if (written.text.empty()) return;
    const std::optional<double> length = parse_length(written.text, written.offset);
    if (!length || open_.back().in_edge == none) return;
    raw_network::edge& e = tree_.raw.edges[open_.back().in_edge];
    if (e.length && e.length != length)
      throw fault(written.offset, "this clade has two different branch lengths");
    e.length = length;
    e.offset = written.offset;
  }

  void offer_name(std::size_t rank) {
    auto [name, offset] = xml_.take_text();
    open_clade& clade = open_.back();
    if (name.empty() || rank >= clade.name_rank) return;
    clade.name_rank = rank;
    tree_.raw.vertices[clade.vertex] = {std::move(name), offset};
  }

  SCANPD_DETAIL_COLD void read_other_names() {
    const std::string_view parent = xml_.name();
    while (xml_.next_child()) {
      const auto found =
          std::find(other_names.begin(), other_names.end(), std::pair(parent, xml_.name()));
      if (found == other_names.end()) {
        xml_.skip_element("clade");
      } else {
        offer_name(1 + static_cast<std::size_t>(found - other_names.begin()));
      }
    }
  }

  xml_reader& xml_;
  std::string_view prefix_;
  document_network tree_;
  plain_vector<open_clade> open_;
};

SCANPD_DETAIL_COLD inline network_entries read_phyloxml(const network_source& source) {
  std::optional<xml_reader> xml = open_xml(source.text, "phyloxml");
  if (!xml) return {};
  network_entries found;
  while (xml->next_child()) {
    if (xml->name() != "phylogeny") {
      xml->skip_element("clade");
    } else if (document_network tree = phylogeny_reader(*xml).read(); !tree.raw.vertices.empty()) {
      add_entry(found, std::move(tree), source.text);
    }
  }
  if (found.empty()) throw fault(nowhere, "the phyloXML file has no phylogeny with a clade");
  return found;
}

}  // namespace scanpd::detail
