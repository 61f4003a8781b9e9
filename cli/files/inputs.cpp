#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "files/companions.hpp"
#include "files/inputs.hpp"
#include "files/reading.hpp"
#include "heap.hpp"

namespace cli {
namespace {

networks read_networks(const arguments& args) {
  const auto companion = [&](std::string_view extension) -> std::optional<std::string> {
    const auto path = companion_of(args.network_file, extension);
    return path ? std::optional(contents_of(*path).text) : std::nullopt;
  };
  const std::string bytes = contents_of(args.network_file).text;
  prepare_heap_for(bytes.size());
  const auto open = [&](const auto& on_note) {
    return std::make_shared<file_source>(bytes, on_note, companion);
  };
  return {label_of(args.network_file), reading(args.network_file, open), args};
}

table_texts read_tables(const arguments& args) {
  std::map<std::string, named_text> contents;
  for (const std::string& path : args.table_files()) {
    if (contents.contains(path)) continue;
    unpacked file = path == args.costs_file ? contents_of(path, args.mark) : contents_of(path);
    contents[path] = {label_of(path), std::make_shared<std::string>(std::move(file.text)),
                      file.mark};
  }
  const auto table = [&](const std::string& path) -> std::optional<named_text> {
    if (path.empty()) return std::nullopt;
    return contents.at(path);
  };
  const auto list = [&](const std::string& option, const name_list& given) -> list_texts {
    if (!given.given()) return std::nullopt;
    std::vector<named_text> texts;
    if (given.names) texts.push_back({option, std::make_shared<std::string>(*given.names)});
    if (const std::optional<named_text> file = table(given.file)) texts.push_back(*file);
    return texts;
  };
  return {.costs = table(args.costs_file),
          .risks = table(args.risk_file),
          .sites = table(args.sites_file),
          .taxa = list("--taxa", args.taxa),
          .chosen = list("--chosen", args.chosen),
          .required = list("--require", args.required),
          .excluded = list("--exclude", args.excluded)};
}

}  // namespace

inputs read_inputs(const arguments& args) {
  networks given = read_networks(args);
  return {std::move(given), read_tables(args), args};
}

}  // namespace cli
