#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <scanpd/io/detail/documents/xml_document.hpp>
#include <scanpd/io/detail/network/written_length.hpp>
#include <scanpd/io/detail/text/name_map.hpp>

namespace scanpd::detail {

/// From the id of each `otu` to its label, which may be empty.
using otu_labels = name_map<std::string>;

inline xml_reader::value required_attribute(const xml_reader& xml, std::string_view key) {
  std::optional<xml_reader::value> found = xml.attribute(key);
  if (found) return *std::move(found);
  throw fault(xml.offset(), {"this ", xml.name(), " has no ", excerpt(key)});
}

/// Reads the `tree` or `network` element that was just opened.
class nexml_graph_reader {
 public:
  nexml_graph_reader(xml_reader& xml, const otu_labels& otus) : xml_(xml), otus_(otus) {}

  SCANPD_DETAIL_COLD document_network read() && {
    const std::size_t offset = xml_.offset();
    graph_.name = xml_.attribute_text("label");
    if (graph_.name.empty()) graph_.name = xml_.attribute_text("id");
    while (xml_.next_child()) {
      const bool is_edge = xml_.name() == "edge";
      if (xml_.name() == "node") read_node();
      if (is_edge) read_edge();
      // As in Newick, the length above the root is checked and not kept.
      if (xml_.name() == "rootedge") {
        roots_.push_back(required_attribute(xml_, "target"));
        length();
      }
      xml_.skip_element(is_edge ? "" : "edge");
    }
    if (graph_.raw.vertices.empty()) graph_.objection.emplace(offset, "this tree has no node");
    join_edges();
    return std::move(graph_);
  }

 private:
  /// A taxon is known by its `otu`, as the labels of nodes are often mere numbers.
  void read_node() {
    const xml_reader::value id = required_attribute(xml_, "id");
    if (!ids_.insert(id.text).is_new)
      throw fault(id.offset, {"two nodes have the id ", excerpt(id.text)});
    std::string name = xml_.attribute_text("label");
    if (const auto otu = xml_.attribute("otu"); otu && !otu->text.empty()) {
      const std::string* label = otus_.find(otu->text);
      if (label == nullptr) {
        // RNeXML can write several blocks of trees, and the otus of only one.
        const std::string problem = concat({"no otu has the id ", excerpt(otu->text)});
        if (name.empty()) throw fault(otu->offset, problem);
        if (graph_.note.empty())
          graph_.note = concat({problem, "; such nodes are named by their labels"});
      } else if (!label->empty()) {
        name = *label;
      }
      if (name.empty()) name = otu->text;
    }
    const std::string root = xml_.attribute_text("root");
    if (root == "true" || root == "1") roots_.push_back(id);
    graph_.raw.vertices.push_back({name.empty() ? id.text : name, xml_.offset()});
    check_item_count(graph_.raw.vertices.size(), "vertices");
  }

  std::optional<double> length() {
    const auto written = xml_.attribute("length");
    if (!written || written->text.empty()) return std::nullopt;
    return parse_length(written->text, written->offset);
  }

  void read_edge() {
    xml_reader::value source = required_attribute(xml_, "source");
    ends_.emplace_back(std::move(source), required_attribute(xml_, "target"));
    graph_.raw.edges.push_back({none, none, length(), xml_.offset()});
    check_item_count(ends_.size(), "edges in one network");
  }

  [[nodiscard]] index_t find(const xml_reader::value& id) const {
    if (const index_t v = ids_.find(id.text); v != none) return v;
    throw fault(id.offset, {"no node of this tree has the id ", excerpt(id.text)});
  }

  /// Only now, since an edge may stand before its nodes.
  SCANPD_DETAIL_COLD void join_edges() {
    std::vector<bool> has_parent(graph_.raw.vertices.size());
    for (const index_t i : indices(ends_.size())) {
      raw_network::edge& e = graph_.raw.edges[i];
      e.tail = find(ends_[i].first);
      e.head = find(ends_[i].second);
      has_parent[e.head] = true;
    }
    for (const xml_reader::value& root : roots_) {
      if (!has_parent[find(root)]) continue;
      graph_.objection.emplace(
          root.offset, concat({excerpt(root.text), " is marked as the root, but has a parent"}));
    }
  }

  xml_reader& xml_;
  const otu_labels& otus_;
  document_network graph_;
  name_set ids_;
  std::vector<std::pair<xml_reader::value, xml_reader::value>> ends_;
  std::vector<xml_reader::value> roots_;
};

SCANPD_DETAIL_COLD inline void read_otus(xml_reader& xml, otu_labels& otus) {
  for (; xml.next_child(); xml.skip_element()) {
    if (xml.name() != "otu") continue;
    const xml_reader::value id = required_attribute(xml, "id");
    const std::string label = xml.attribute_text("label");
    if (otus.insert(id.text, label) != label)
      throw fault(id.offset, {"two otus have the id ", excerpt(id.text)});
    check_item_count(otus.size(), "taxa");
  }
}

SCANPD_DETAIL_COLD inline void read_nexml_trees(xml_reader& xml, const otu_labels& otus,
                                                std::string_view text, network_entries& found) {
  while (xml.next_child()) {
    if (xml.name() == "tree" || xml.name() == "network") {
      add_entry(found, nexml_graph_reader(xml, otus).read(), text);
    } else {
      xml.skip_element("edge");
    }
  }
}

SCANPD_DETAIL_COLD inline network_entries read_nexml(const network_source& source) {
  std::optional<xml_reader> xml = open_xml(source.text, "nexml");
  if (!xml) return {};
  otu_labels otus;
  network_entries found;
  while (xml->next_child()) {
    if (xml->name() == "otus") {
      read_otus(*xml, otus);
    } else if (xml->name() == "trees") {
      read_nexml_trees(*xml, otus, source.text, found);
    } else {
      xml->skip_element("edge");
    }
  }
  if (found.empty()) throw fault(nowhere, "the NeXML file has no tree or network");
  return found;
}

}  // namespace scanpd::detail
