#include <algorithm>
#include <cstddef>
#include <new>

#include <scanpd/errors.hpp>

#include "unpacking/unpack.hpp"
#include "unpacking/xml_part.hpp"

namespace cli {
namespace {

constexpr int max_xml_depth = 64;

/// A tag or an attribute takes ten times the memory of its text, so bytes alone are no bound.
constexpr std::size_t max_xml_marks = 2 * scanpd::max_input_items;

struct depth_check : pugi::xml_tree_walker {
  bool for_each(pugi::xml_node& /*node*/) override { return depth() < max_xml_depth; }
};

std::string_view without_prefix(std::string_view name) { return name.substr(name.find(':') + 1); }

}  // namespace

xml_part::xml_part(zip_archive& archive, const std::string& name) : text_(archive.read(name)) {
  const std::string part = "the workbook's part '" + name + "'";
  const auto marks =
      std::count_if(text_.begin(), text_.end(), [](char c) { return c == '<' || c == '='; });
  if (static_cast<std::size_t>(marks) > max_xml_marks) {
    throw scanpd::limit_exceeded(part + " has more than " + std::to_string(max_xml_marks) +
                                 " tags and attributes; save the table as CSV");
  }
  const pugi::xml_parse_result parsed = document_.load_buffer_inplace(
      text_.data(), text_.size(),
      pugi::parse_default | pugi::parse_doctype | pugi::parse_ws_pcdata_single);
  if (parsed.status == pugi::status_out_of_memory) throw std::bad_alloc();
  if (parsed.status != pugi::status_ok) {
    refuse_input(part + " is broken at byte " + std::to_string(parsed.offset) + ": " +
                 parsed.description());
  }
  for (const pugi::xml_node node : document_.children()) {
    if (node.type() == pugi::node_doctype)
      refuse_input(part + " has a DOCTYPE, which no spreadsheet writes; entities are not expanded");
  }
  if (depth_check check; !document_.traverse(check)) {
    throw scanpd::limit_exceeded(part + " is nested more than " + std::to_string(max_xml_depth) +
                                 " deep");
  }
}

bool is_named(pugi::xml_node element, std::string_view name) {
  return without_prefix(element.name()) == name;
}

pugi::xml_node child_named(pugi::xml_node parent, std::string_view name) {
  return parent.find_child([&](pugi::xml_node child) { return is_named(child, name); });
}

std::vector<pugi::xml_node> children_named(pugi::xml_node parent, std::string_view name) {
  std::vector<pugi::xml_node> found;
  for (const pugi::xml_node child : parent.children()) {
    if (is_named(child, name)) found.push_back(child);
  }
  return found;
}

std::string_view attribute_named(pugi::xml_node element, std::string_view name) {
  for (const pugi::xml_attribute attribute : element.attributes()) {
    const std::string_view written = attribute.name();
    if (without_prefix(written) == name && !written.starts_with("xmlns:")) return attribute.value();
  }
  return {};
}

bool is_set(pugi::xml_node element, std::string_view name) {
  const std::string_view value = attribute_named(element, name);
  return value == "1" || value == "true";
}

std::string text_within(pugi::xml_node element) {
  std::string text;
  for (const pugi::xml_node piece : element.children()) text += piece.value();
  return text;
}

}  // namespace cli
