#pragma once

#include <algorithm>
#include <cstddef>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include <scanpd/app/detail/commands/solving.hpp>
#include <scanpd/app/detail/words/numbers.hpp>
#include <scanpd/diversity/ranks.hpp>
#include <scanpd/io/ranks_svg.hpp>

namespace scanpd::detail::app {

using ranked_taxa = std::span<const taxon_rank<std::size_t>>;

inline output_file bar_chart_of(ranked_taxa ranks, const dataset& input, const request& asked) {
  constexpr std::size_t usual_bars = 30;
  std::vector<ranked_bar> bars;
  for (const auto& row : ranks.first(std::min(ranks.size(), asked.top.value_or(usual_bars)))) {
    const std::string& name = input.graph[row.taxon].name;
    if (input.risks) {
      bars.push_back(
          {name, row.edge2, input.risks->risks[row.taxon], input.risks->labels[row.taxon]});
    } else {
      bars.push_back({name, row.distinctiveness});
    }
  }
  const std::string top = "The top " + out_of(bars.size(), input.taxon_count) + " taxa";
  const ranks_svg_options by_edge2{top + " by EDGE2",
                                   "Expected diversity gained by securing the taxon"};
  const ranks_svg_options by_share{top + " by distinctiveness", "Evolutionary distinctiveness"};
  return {asked.svg_file, scanpd::to_svg(bars, input.risks ? by_edge2 : by_share)};
}

inline report rank(const dataset& input, const request& asked) {
  const compact_network& g = input.graph;
  const diversity_options options = options_for(input, asked);
  report found;
  auto ranks = timed(found.seconds, [&] {
    const auto length = edge_lengths(g);
    return input.risks ? scanpd::rank_taxa(g, length, input.risks->risks.data(), options)
                       : scanpd::rank_taxa(g, length, options);
  });
  if (asked.top && *asked.top < ranks.size()) ranks.resize(*asked.top);
  rank_result result{.taxon_count = input.taxon_count, .has_risks = asked.has_risks};
  result.rows.reserve(ranks.size());
  for (const auto& [v, distinctiveness, ed2, edge2] : ranks) {
    const double risk = input.risks ? input.risks->risks[v] : 0;
    result.rows.push_back({g[v].name, distinctiveness, risk, ed2, edge2});
  }
  found.result = std::move(result);
  if (!asked.svg_file.empty()) found.files.push_back(bar_chart_of(ranks, input, asked));
  return found;
}

}  // namespace scanpd::detail::app
