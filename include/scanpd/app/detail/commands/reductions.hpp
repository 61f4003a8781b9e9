#pragma once

// What a mean and a range target add to the report on a set. None of it counts as solving.

#include <algorithm>
#include <chrono>
#include <cstddef>
#include <limits>
#include <optional>
#include <utility>
#include <vector>

#include <scanpd/app/detail/commands/engine.hpp>
#include <scanpd/io/detail/text/name_map.hpp>

namespace scanpd::detail::app {

/// One network of a sample, with the risks and ranges that the `mean` has for its taxa, and with
/// the `items` of a set. `names` are those of the mean's taxa.
inline dataset member_dataset(compact_network g, const std::vector<std::size_t>& items,
                              const dataset& mean, const name_set& names, const request& asked) {
  dataset one{std::move(g)};
  std::vector<std::size_t> vertex(names.size(), none);
  if (mean.risks) one.risks.emplace().risks.resize(num_vertices(one.graph));
  for (const std::size_t v : all_taxa(one.graph)) {
    const index_t taxon = names.find(one.graph[v].name);
    vertex[taxon] = v;
    if (mean.risks && one.risks) one.risks->risks[v] = mean.risks->risks[taxon];
  }
  if (!asked.range_target || !mean.sites) {
    for (const std::size_t taxon : mean.taxa_of(items)) {
      if (vertex[taxon] != none) one.items.push_back(vertex[taxon]);
    }
    return one;
  }
  one.items = items;
  std::vector<site<std::size_t>>& sites = one.sites.emplace().sites;
  for (const site<std::size_t>& whole : mean.sites->sites) {
    site<std::size_t>& part = sites.emplace_back();
    for (std::size_t i = 0; i < whole.taxa.size(); ++i) {
      if (vertex[whole.taxa[i]] == none) continue;
      part.taxa.push_back(vertex[whole.taxa[i]]);
      if (!whole.amounts.empty()) part.amounts.push_back(whole.amounts[i]);
    }
  }
  return one;
}

/// The set's lowest and highest diversity in the sample. The networks were not kept, so it reads
/// them again. Throws `limit_exceeded` if one cannot be scored, or soon after an interrupt.
inline reductions::spread spread_of(const std::vector<std::size_t>& items, const dataset& input,
                                    const request& asked) {
  name_set names;
  for (std::size_t v = 0; v < input.taxon_count; ++v) names.insert(input.graph[v].name);
  reductions::spread found{std::numeric_limits<double>::infinity(), 0};
  const auto began = std::chrono::steady_clock::now();
  for (std::size_t turn = 0; turn < input.sample->size; ++turn) {
    const dataset one = member_dataset(input.sample->read_again(turn), items, input, names, asked);
    const engine calls{one, asked, options_for_extras(one, asked)};
    const time_span elapsed = std::chrono::steady_clock::now() - began;
    if (asked.front.interrupt().stop_requested() && elapsed > calls.options.time_limit)
      throw limit_exceeded(obstacle::stop_request, "stopped on request");
    const double diversity = calls.diversity_of_items(one.items);
    found = {std::min(found.lowest, diversity), std::max(found.highest, diversity)};
  }
  return found;
}

inline reductions reductions_for(const std::vector<std::size_t>& items, const dataset& input,
                                 const request& asked) {
  reductions found;
  try {
    if (input.sample) found.in_sample = spread_of(items, input, asked);
  } catch (const limit_exceeded&) {
    asked.say("the set's lowest and highest diversity in the sample are out of reach");
  }
  if (!asked.range_target) return found;
  const auto held = engine{input, asked, {}}.ranges_held_by(items);
  std::vector<reductions::range>& ranges = found.ranges.emplace();
  for (const std::size_t v : all_taxa(input.graph))
    ranges.push_back({input.graph[v].name, held[v].held, held[v].met == 1});
  return found;
}

}  // namespace scanpd::detail::app
