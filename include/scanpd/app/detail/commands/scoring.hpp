#pragma once

// The commands that judge a given set: score and marginal.

#include <algorithm>
#include <cstddef>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

#include <scanpd/app/detail/commands/dp.hpp>
#include <scanpd/app/detail/commands/extras.hpp>
#include <scanpd/app/detail/commands/reductions.hpp>

namespace scanpd::detail::app {

inline std::vector<score_result::edge> named(const edge_chances& edges, const dataset& input) {
  const compact_network& g = input.graph;
  const std::vector<std::string> names = input.distinct_names();
  std::vector<score_result::edge> listed;
  listed.reserve(edges.size());
  for (const auto& [e, chance] : edges)
    listed.push_back({names[source(e, g)], names[target(e, g)], g[e].length, chance});
  return listed;
}

inline set_counts counts_of(const std::vector<std::size_t>& taxa, const dataset& input) {
  set_counts counts{.taxa = {taxa.size(), input.taxon_count}};
  if (input.sites) counts.sites = {input.items.size(), input.item_count()};
  return counts;
}

inline report score(const dataset& input, const request& asked) {
  const engine calls{input, asked};
  const std::vector<std::size_t> taxa = input.taxa_of(input.items);
  report found;
  if (!asked.lp_file.empty())
    found.files.push_back(program_file(calls.program_of(input.items), asked));
  if (!asked.prune_file.empty()) found.files.push_back(pruned_file(taxa, input, asked));
  const auto solve = [&] {
    return asked.method == "dp" ? diversity_by_dp(input, asked, taxa)
                                : calls.diversity_of_items(input.items);
  };
  score_result result{.measure = asked.measure,
                      .counts = counts_of(taxa, input),
                      .diversity = timed(found.seconds, solve),
                      .baseline = baseline_of(input, asked),
                      .shows_chances = asked.averages() || asked.has_risks || asked.range_target};
  edge_chances edges;
  if (asked.edges) {
    edges = calls.edges_of(input.items);
    result.edges = named(edges, input);
  }
  if (!asked.svg_file.empty()) {
    if (!asked.edges || asked.has_risks) edges = calls.edges_secured_by(input.items);
    const std::string title = counts_in_words(input.items.size(), taxa.size(), input) + ' ' +
                              kept_in_words(readable(result.diversity) + " of", asked);
    found.files.push_back(drawing_file(title, taxa, std::move(edges), input, asked));
  }
  found.reduced = reductions_for(input.items, input, asked);
  found.result = std::move(result);
  return found;
}

inline report marginal(const dataset& input, const request& asked) {
  const engine calls{input, asked};
  report found;
  marginals changes = timed(found.seconds, [&] { return calls.changes_to(input.items); });
  std::sort(changes.begin(), changes.end(), [](const auto& a, const auto& b) {
    return std::tie(a.in_set, a.diversity, b.taxon) > std::tie(b.in_set, b.diversity, a.taxon);
  });
  const std::vector<std::size_t> taxa = input.taxa_of(input.items);
  marginal_result result{.measure = asked.measure,
                         .counts = counts_of(taxa, input),
                         .baseline = baseline_of(input, asked)};
  if (result.baseline) result.diversity = calls.diversity_of(taxa);
  for (const auto& [item, in_set, diversity] : changes)
    result.changes.push_back({input.name_of(item), in_set, diversity});
  if (asked.range_target) found.reduced = reductions_for(input.items, input, asked);
  found.result = std::move(result);
  return found;
}

}  // namespace scanpd::detail::app
