#pragma once

// What is reported beside an answer. None of it counts as solving.

#include <algorithm>
#include <cstddef>
#include <optional>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include <scanpd/app/detail/commands/engine.hpp>
#include <scanpd/app/detail/words/numbers.hpp>
#include <scanpd/detail/rounding.hpp>
#include <scanpd/ilp/lp_format.hpp>
#include <scanpd/io/network_svg.hpp>
#include <scanpd/io/newick_writer.hpp>
#include <scanpd/io/prune.hpp>

namespace scanpd::detail::app {

inline double total_length(const compact_network& g) {
  length_sum<double> sum;
  for (auto [e, last] = edges(g); e != last; ++e) sum += g[*e].length;
  return sum.value();
}

/// The diversity of all taxa. Empty, with a note, if it is out of reach.
inline std::optional<double> total_for_shares(const dataset& input, const request& asked,
                                              double kept, timings answer) {
  // With all paths, all taxa keep every edge, so a large network need not be copied once more. The
  // last digit may differ from that of a score, which must not show where nearly all is kept.
  constexpr std::size_t many_edges = 100'000;
  if (asked.measure == "all-paths" && !asked.unrooted && num_edges(input.graph) > many_edges) {
    if (const double total = total_length(input.graph); kept < 0.999 * total) return total;
  }
  diversity_options options = options_for_extras(input, asked);
  if (asked.averages() || asked.measure == "min-tree") {
    // All taxa can need far larger tables than the answer did, which should not wait long for them.
    const time_span patience(1 + 2 * answer.solve);
    options.time_limit = std::min(options.time_limit, patience);
  }
  try {
    return engine{input, asked, options}.diversity_of(all_taxa(input.graph));
  } catch (const limit_exceeded&) {
    asked.say("the diversity of all taxa is out of reach, so no share of it is given");
    return std::nullopt;
  }
}

/// The expected diversity with nothing chosen. Empty without risks.
inline std::optional<double> baseline_of(const dataset& input, const request& asked) {
  if (!input.risks) return std::nullopt;
  // A result with risks says little without it, so it may take as long as the answer.
  diversity_options options = options_for_extras(input, asked);
  if (!asked.front.interrupt().stop_requested())
    options.time_limit = std::max(options.time_limit, time_span(asked.time_limit));
  return engine{input, asked, options}.diversity_of({});
}

/// What each of the sites adds to the others. Empty, with a note, if that is out of reach.
inline std::optional<std::vector<double>> site_contributions(const std::vector<std::size_t>& sites,
                                                             const dataset& input,
                                                             const request& asked) {
  try {
    return engine{input, asked, options_for_extras(input, asked)}.contributions_of(sites);
  } catch (const limit_exceeded&) {
    asked.say(
        "what each site contributes is out of reach; scanpd marginal may take longer to find it");
    return std::nullopt;
  }
}

/// Such as "keep 7 of all-paths diversity", where `figure` is "7 of".
inline std::string kept_in_words(const std::string& figure, const request& asked) {
  return (asked.has_risks ? "are expected to keep " : "keep ") + figure + ' ' +
         asked.measure_in_words() + " diversity";
}

/// "3 of 8 sites with 14 of 20 taxa", or only the latter.
inline std::string counts_in_words(std::size_t items, std::size_t taxa, const dataset& input) {
  return (input.sites ? out_of(items, input.sites->names.size()) + " sites with " : "") +
         out_of(taxa, input.taxon_count) + " taxa";
}

inline output_file drawing_file(std::string title, const std::vector<std::size_t>& taxa,
                                edge_chances edges, const dataset& input, const request& asked) {
  compact_network_svg_options options{
      .title = std::move(title), .taxa = taxa, .chances = std::move(edges)};
  if (input.risks) {
    options.risks = input.risks->risks;
    options.risk_labels = input.risks->labels;
  }
  return {asked.svg_file, scanpd::to_svg(input.graph, options)};
}

inline output_file pruned_file(const std::vector<std::size_t>& taxa, const dataset& input,
                               const request& asked) {
  if (taxa.empty())
    throw std::runtime_error("no taxon is chosen, so " + asked.option("prune") +
                             " has nothing to write");
  return {asked.prune_file, scanpd::to_newick(scanpd::prune(input.graph, taxa))};
}

inline output_file program_file(const integer_program& program, const request& asked) {
  if (asked.has_risks) asked.say(asked.lp_file + ": the objective is the gain over the baseline");
  return {asked.lp_file, scanpd::to_lp(program)};
}

}  // namespace scanpd::detail::app
