#include <cstddef>
#include <filesystem>
#include <functional>
#include <map>
#include <optional>
#include <set>

#include <scanpd/io/detail/text/text.hpp>

#include "unpacking/cell_text.hpp"
#include "unpacking/unpack.hpp"
#include "unpacking/workbook.hpp"
#include "unpacking/worksheet.hpp"
#include "unpacking/xml_part.hpp"

namespace cli {
namespace {

/// The other parts that one part of a workbook refers to. Those outside the archive are left out.
class relationships {
 public:
  relationships(zip_archive& archive, const std::string& part) {
    const std::string folder = part.substr(0, part.rfind('/') + 1);
    const std::string list = folder + "_rels/" + part.substr(folder.size()) + ".rels";
    if (!archive.has(list)) return;
    const xml_part listed(archive, list);
    for (const pugi::xml_node link : children_named(listed.root(), "Relationship")) {
      if (attribute_named(link, "TargetMode") == "External") continue;
      const std::string target(attribute_named(link, "Target"));
      const std::filesystem::path path =
          target.starts_with('/') ? target.substr(1) : folder + target;
      const std::string_view type = attribute_named(link, "Type");
      const std::string name = path.lexically_normal().generic_string();
      by_id_.emplace(attribute_named(link, "Id"), name);
      by_kind_.emplace(type.substr(type.rfind('/') + 1), name);
    }
  }

  [[nodiscard]] std::optional<std::string> with_id(std::string_view id) const {
    return find(by_id_, id);
  }
  [[nodiscard]] std::optional<std::string> of_kind(std::string_view kind) const {
    return find(by_kind_, kind);
  }

 private:
  using part_names = std::map<std::string, std::string, std::less<>>;

  static std::optional<std::string> find(const part_names& names, std::string_view key) {
    const auto found = names.find(key);
    return found == names.end() ? std::nullopt : std::optional(found->second);
  }

  part_names by_id_, by_kind_;
};

std::string main_part_of(zip_archive& archive) {
  const std::optional<std::string> name = relationships(archive, "").of_kind("officeDocument");
  if (name && name->ends_with(".bin"))
    refuse_input("this is a binary Excel workbook (.xlsb); save it as .xlsx or CSV");
  if (name) return *name;
  if (archive.has("mimetype") && archive.has("content.xml"))
    refuse_input("this is an OpenDocument file, such as .ods; save it as .xlsx or CSV");
  refuse_input("this is a zip file, and no Excel workbook; unpack it, and give one of its files");
}

/// GBIF sends a table alone in a zip file, or as the core of a Darwin Core Archive.
std::optional<std::string> packed_table(const zip_archive& archive) {
  if (archive.has("_rels/.rels")) return std::nullopt;
  if (archive.has("meta.xml") && archive.has("occurrence.txt")) return "occurrence.txt";
  return archive.only_file();
}

cell_context context_of(zip_archive& archive, pugi::xml_node workbook, const relationships& parts,
                        scanpd::decimal_mark mark) {
  cell_context context{
      .computes_on_load = is_set(child_named(workbook, "calcPr"), "fullCalcOnLoad"), .mark = mark};
  // Some writers list these parts and then leave them out.
  if (const auto name = parts.of_kind("sharedStrings"); name && archive.has(*name)) {
    const xml_part strings(archive, *name);
    for (const pugi::xml_node item : children_named(strings.root(), "si"))
      context.shared_strings.push_back(string_text(item));
  }
  if (const auto name = parts.of_kind("styles"); name && archive.has(*name)) {
    context.styles = number_styles(xml_part(archive, *name).root(),
                                   is_set(child_named(workbook, "workbookPr"), "date1904"));
  }
  return context;
}

}  // namespace

unpacked workbook_as_csv(std::string_view bytes, scanpd::decimal_mark mark,
                         const scanpd::note_callback& on_note) {
  using scanpd::detail::quoted_excerpt;
  zip_archive archive(bytes);
  if (const std::optional<std::string> name = packed_table(archive)) {
    scanpd::detail::tell(on_note, "using " + quoted_excerpt(*name) + " of the zip file");
    return {archive.read(*name), mark};
  }
  const std::string main_part = main_part_of(archive);
  const xml_part workbook(archive, main_part);
  if (!is_named(workbook.root(), "workbook"))
    refuse_input("this is an Office document, but no Excel workbook; save the table as CSV");
  const relationships parts(archive, main_part);
  const cell_context context = context_of(archive, workbook.root(), parts, mark);

  const auto sheets = children_named(child_named(workbook.root(), "sheets"), "sheet");
  std::set<std::string> parts_read;  // Any number of sheets may name the same empty part.
  for (std::size_t i = 0; i < sheets.size(); ++i) {
    const std::string_view state = attribute_named(sheets[i], "state");
    if (state == "hidden" || state == "veryHidden") continue;
    const std::string name(attribute_named(sheets[i], "name"));
    const auto part = parts.with_id(attribute_named(sheets[i], "id"));
    if (!part) refuse_input("sheet " + quoted_excerpt(name) + " is not within the workbook");
    if (!parts_read.insert(scanpd::detail::to_lower(*part)).second) continue;
    unpacked csv = worksheet_as_csv(xml_part(archive, *part).root(), name, context, on_note);
    if (csv.text.empty()) continue;
    if (sheets.size() > 1) {
      scanpd::detail::tell(on_note, "using sheet " + std::to_string(i + 1) + " of " +
                                        std::to_string(sheets.size()) + ", " +
                                        quoted_excerpt(name) + ": the first visible one with data");
    }
    return csv;
  }
  refuse_input("the workbook has no visible sheet with data");
}

}  // namespace cli
