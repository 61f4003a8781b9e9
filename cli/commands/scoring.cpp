// The commands that judge a given set: score and marginal.

#include <algorithm>
#include <tuple>
#include <utility>

#include "commands/commands.hpp"
#include "commands/dp.hpp"
#include "commands/extras.hpp"
#include "writers/numbers.hpp"

namespace cli {
namespace {

std::vector<score_result::edge> named(const edge_chances& edges, const dataset& input) {
  const scanpd::compact_network& g = input.graph;
  const std::vector<std::string> names = input.distinct_names();
  std::vector<score_result::edge> listed;
  listed.reserve(edges.size());
  for (const auto& [e, chance] : edges)
    listed.push_back({names[source(e, g)], names[target(e, g)], g[e].length, chance});
  return listed;
}

set_counts counts_of(const std::vector<std::size_t>& taxa, const dataset& input) {
  set_counts counts{.taxa = {taxa.size(), input.taxon_count}};
  if (input.sites) counts.sites = {input.items.size(), input.item_count()};
  return counts;
}

}  // namespace

report score(const dataset& input, const arguments& args) {
  const engine calls{input, args};
  const std::vector<std::size_t> taxa = input.taxa_of(input.items);
  report found;
  if (!args.lp_file.empty()) found.files.push_back(program_file(calls.program_of(taxa), args));
  if (!args.prune_file.empty()) found.files.push_back(pruned_file(taxa, input, args));
  const auto solve = [&] {
    return args.method == "dp" ? diversity_by_dp(input, args, taxa) : calls.diversity_of(taxa);
  };
  score_result result{.measure = args.measure,
                      .counts = counts_of(taxa, input),
                      .diversity = timed(found.seconds, solve),
                      .baseline = baseline_of(input, args),
                      .shows_chances = args.averages() || args.has_risks()};
  edge_chances edges;
  if (args.edges) {
    edges = calls.edges_of(taxa);
    result.edges = named(edges, input);
  }
  if (!args.svg_file.empty()) {
    if (!args.edges || args.has_risks()) edges = calls.edges_secured_by(taxa);
    const std::string title = counts_in_words(input.items.size(), taxa.size(), input) + ' ' +
                              kept_in_words(readable(result.diversity) + " of", args);
    found.files.push_back(drawing_file(title, taxa, std::move(edges), input, args));
  }
  found.result = std::move(result);
  return found;
}

report marginal(const dataset& input, const arguments& args) {
  const engine calls{input, args};
  report found;
  marginals changes = timed(found.seconds, [&] { return calls.changes_to(input.items); });
  std::sort(changes.begin(), changes.end(), [](const auto& a, const auto& b) {
    return std::tie(a.in_set, a.diversity, b.taxon) > std::tie(b.in_set, b.diversity, a.taxon);
  });
  const std::vector<std::size_t> taxa = input.taxa_of(input.items);
  marginal_result result{.measure = args.measure,
                         .counts = counts_of(taxa, input),
                         .baseline = baseline_of(input, args)};
  if (result.baseline) result.diversity = calls.diversity_of(taxa);
  for (const auto& [item, in_set, diversity] : changes)
    result.changes.push_back({input.name_of(item), in_set, diversity});
  found.result = std::move(result);
  return found;
}

}  // namespace cli
