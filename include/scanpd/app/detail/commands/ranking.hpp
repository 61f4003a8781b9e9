#pragma once

#include <algorithm>
#include <cstddef>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include <scanpd/app/detail/commands/extras.hpp>
#include <scanpd/app/detail/words/numbers.hpp>
#include <scanpd/diversity/ranks.hpp>
#include <scanpd/io/curve_svg.hpp>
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

/// The diversity against the cost, from nothing on.
inline output_file plot_of(const std::vector<site_rank<double>>& ranks, double baseline,
                           const dataset& input, const request& asked) {
  curve_plot plot{.points = {{0, baseline}},
                  .optimal = true,
                  .complete = true,
                  .gap = 0,
                  .cost_label = "Cost so far"};
  for (const auto& row : ranks)
    plot.points.push_back({static_cast<double>(row.cost), row.diversity});
  const std::string title =
      "The " + asked.measure_in_words() + " diversity " + (asked.has_risks ? "to expect " : "") +
      "as sites are added by rank" +
      (asked.range_target ? ", for " + readable(100 * *asked.range_target) + "% of each range"
                          : "");
  return {asked.svg_file, draw_curve(plot, {title, input.table.places})};
}

inline report rank_sites(const dataset& input, const request& asked) {
  report found;
  auto ranks = timed(found.seconds, [&] { return engine{input, asked}.ranked_sites(); });
  site_rank_result result{
      .site_count = input.item_count(),
      .total_diversity = total_for_shares(input, asked, ranks.back().diversity, found.seconds),
      .baseline = baseline_of(input, asked)};
  if (asked.top && *asked.top < ranks.size()) ranks.resize(*asked.top);
  for (const auto& row : ranks)
    result.rows.push_back({input.name_of(row.site), input.table.money(row.cost), row.diversity});
  if (!asked.svg_file.empty())
    found.files.push_back(plot_of(ranks, result.baseline.value_or(0), input, asked));
  found.result = std::move(result);
  return found;
}

inline report rank(const dataset& input, const request& asked) {
  if (input.sites) return rank_sites(input, asked);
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
