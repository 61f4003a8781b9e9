#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <scanpd/io/detail/documents/xml_reader.hpp>
#include <scanpd/io/detail/network/format.hpp>

namespace scanpd::detail {

/// An edge list may begin with a name such as `<root>`, so a tag alone does not tell.
inline bool is_xml(std::string_view text) {
  text = trim(text);
  if (!text.starts_with('<')) return false;
  if (text.starts_with("<?") || text.starts_with("<!")) return true;
  const std::string_view name = cursor(text, 1).take_while(is_xml_name_part);
  const std::string_view head = text.substr(0, 4096);
  return name.ends_with("phyloxml") || name.ends_with("nexml") || text.ends_with("/>") ||
         contains(head, "</") || contains(head, "><") ||
         text.substr(text.rfind('<')).starts_with("</");
}

/// A reader, if the text is XML whose root element is `root`.
inline std::optional<xml_reader> open_xml(std::string_view text, std::string_view root) {
  if (!is_xml(text)) return std::nullopt;
  xml_reader xml(text);
  return to_lower(xml.name()) == root ? std::optional(std::move(xml)) : std::nullopt;
}

/// Comes after the XML formats, so that no other format finds a network in what they leave.
inline network_entries refuse_other_xml(const network_source& source) {
  if (!is_xml(source.text)) return {};
  const xml_reader xml(source.text);
  throw fault(xml.offset(), {"this is XML, but neither phyloXML nor NeXML: its root element is ",
                             excerpt(xml.name())});
}

/// One network of a document. What speaks against it is said only if it is chosen.
struct document_network {
  raw_network raw{};
  std::string name{};
  std::string note{};
  std::optional<fault> objection{};
};

/// How many elements have one of these `names`, under any prefix. It does not parse the text.
inline std::size_t count_elements(std::string_view text, word_list names) {
  std::size_t count = 0;
  for (std::size_t at = text.find('<'); at != nowhere; at = text.find('<', at + 1)) {
    const std::string_view name = cursor(text, at + 1).take_while(is_xml_name_part);
    if (is_one_of(name.substr(name.find(':') + 1), names)) ++count;
  }
  return count;
}

/// `text` is the whole document.
inline void add_entry(network_entries& found, document_network read, std::string_view text) {
  make_room_for_entry(found,
                      [&] { return count_elements(text, {"phylogeny", "tree", "network"}); });
  std::vector<bool> has_parent(read.raw.vertices.size());
  standing rank = standing::plain;
  for (const raw_network::edge& e : read.raw.edges) {
    if (has_parent[e.head]) rank = standing::reticulate;
    has_parent[e.head] = true;
  }
  const auto kept = std::make_shared<const document_network>(std::move(read));
  const auto build = [kept](std::string_view, const note_callback& on_note) {
    if (kept->objection) throw fault(*kept->objection);
    if (!kept->note.empty()) tell(on_note, kept->note);
    return kept->raw;
  };
  found.push_back({build, kept->name, rank});
}

}  // namespace scanpd::detail
