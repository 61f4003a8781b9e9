#pragma once

#include <string>
#include <string_view>
#include <vector>

#include <pugixml.hpp>

#include "unpacking/zip_archive.hpp"

namespace cli {

/// A part of a workbook, parsed within limits on its size and depth. It may declare no entities,
/// and nothing that it refers to is opened.
class xml_part {
 public:
  xml_part(zip_archive& archive, const std::string& name);

  [[nodiscard]] pugi::xml_node root() const { return document_.document_element(); }

 private:
  std::string text_;  ///< The document points into it.
  pugi::xml_document document_;
};

// Writers choose their own prefixes for namespaces, so these look only at what follows a prefix.
bool is_named(pugi::xml_node element, std::string_view name);
pugi::xml_node child_named(pugi::xml_node parent, std::string_view name);
std::vector<pugi::xml_node> children_named(pugi::xml_node parent, std::string_view name);
std::string_view attribute_named(pugi::xml_node element, std::string_view name);

/// Whether an attribute is true.
bool is_set(pugi::xml_node element, std::string_view name);

/// The text directly within `element`.
std::string text_within(pugi::xml_node element);

}  // namespace cli
