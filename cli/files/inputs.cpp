#include <algorithm>
#include <set>
#include <string_view>
#include <utility>

#include <scanpd/io/read_taxa.hpp>

#include "files/inputs.hpp"
#include "files/reading.hpp"

namespace cli {

inputs::inputs(const arguments& args) : args_(args), networks_(std::make_unique<networks>(args)) {
  for (const std::string& path : args.table_files()) {
    if (contents_.contains(path)) continue;
    const bool has_costs = path == args.costs_file;
    unpacked file = has_costs ? contents_of(path, args.mark()) : contents_of(path);
    if (has_costs) cost_mark_ = file.mark;
    contents_[path] = std::move(file.text);
  }
}

dataset inputs::load(std::size_t index) const {
  dataset input{.graph = networks_->load(index)};
  input.excluded = load_excluded(input.graph);
  load_tables(input);
  return input;
}

dataset inputs::load_chosen() && {
  dataset input{.graph = networks_->load(networks_->chosen())};
  input.excluded = load_excluded(input.graph);
  networks_.reset();
  load_tables(input);
  contents_.clear();
  return input;
}

void inputs::load_tables(dataset& input) const {
  std::vector<std::size_t> taxa = scanpd::all_taxa(input.graph);
  input.taxon_count = taxa.size();
  if (args_.has_risks()) input.risks = load_risks(input.graph);
  if (args_.has_sites()) return load_sites(input);
  input.table = load_costs(input.graph, taxa);
  input.items = args_.taxa.given() ? load_taxa("--taxa", args_.taxa, input.graph) : std::move(taxa);
  input.required = load_taxa("--require", args_.required, input.graph);
}

std::vector<std::size_t> inputs::load_list(const std::string& option, const name_list& list,
                                           const list_reader& read) const {
  std::vector<std::size_t> items;
  const auto add = [&](const std::string& source, const std::string& text) {
    const auto named = reading(source, [&](const auto& on_note) { return read(text, on_note); });
    if (named.empty())
      say(label_of(source) + ": the list names no " + (args_.has_sites() ? "sites" : "taxa"));
    items.insert(items.end(), named.begin(), named.end());
  };
  if (list.names) add(option, *list.names);
  if (!list.file.empty()) add(list.file, contents_.at(list.file));
  std::sort(items.begin(), items.end());
  items.erase(std::unique(items.begin(), items.end()), items.end());
  return items;
}

std::vector<std::size_t> inputs::load_taxa(const std::string& option, const name_list& list,
                                           const graph& g) const {
  return load_list(option, list,
                   [&](const std::string& text, const scanpd::note_callback& on_note) {
                     return scanpd::read_taxa(text, g, on_note);
                   });
}

std::vector<std::size_t> inputs::load_excluded(const graph& g) const {
  if (args_.has_sites()) return {};
  try {
    return load_taxa("--exclude", args_.excluded, g);
  } catch (const std::runtime_error&) {
    if (networks_->size() == 1) throw;
  }
  // The networks of a sample may differ in their taxa. A name that none has is still an error.
  const graph& star = star_of_all_taxa();
  std::set<std::string_view> names;
  for (const std::size_t v : load_taxa("--exclude", args_.excluded, star))
    names.insert(star[v].name);
  std::vector<std::size_t> taxa = scanpd::all_taxa(g);
  std::erase_if(taxa, [&](std::size_t v) { return !names.contains(g[v].name); });
  if (taxa.size() < names.size())
    say("some taxa to exclude are not in each of the file's networks");
  return taxa;
}

const inputs::graph& inputs::star_of_all_taxa() const {
  const std::lock_guard lock(star_mutex_);
  return star_ ? *star_ : star_.emplace(networks_->star_of_all_taxa());
}

}  // namespace cli
