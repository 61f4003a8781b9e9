#include <algorithm>
#include <stdexcept>
#include <utility>

#include <scanpd/detail/rounding.hpp>
#include <scanpd/ilp/lp_format.hpp>
#include <scanpd/io/network_svg.hpp>
#include <scanpd/io/newick_writer.hpp>
#include <scanpd/io/prune.hpp>

#include "commands/extras.hpp"
#include "writers/numbers.hpp"

namespace cli {
namespace {

double total_length(const scanpd::compact_network& g) {
  scanpd::detail::length_sum<double> sum;
  for (auto [e, last] = edges(g); e != last; ++e) sum += g[*e].length;
  return sum.value();
}

}  // namespace

std::optional<double> total_for_shares(const dataset& input, const arguments& args, double kept,
                                       timings answer) {
  // With all paths, all taxa keep every edge, so a large network need not be copied once more. The
  // last digit may differ from that of a score, which must not show where nearly all is kept.
  constexpr std::size_t many_edges = 100'000;
  if (args.measure == "all-paths" && num_edges(input.graph) > many_edges) {
    if (const double total = total_length(input.graph); kept < 0.999 * total) return total;
  }
  diversity_options options = options_for_extras(input, args);
  if (args.averages() || args.measure == "min-tree") {
    // All taxa can need far larger tables than the answer did, which should not wait long for them.
    const scanpd::time_span patience(1 + 2 * answer.solve);
    options.time_limit = std::min(options.time_limit, patience);
  }
  try {
    return engine{input, args, options}.diversity_of(scanpd::all_taxa(input.graph));
  } catch (const scanpd::limit_exceeded&) {
    say("the diversity of all taxa is out of reach, so no share of it is given");
    return std::nullopt;
  }
}

std::optional<double> baseline_of(const dataset& input, const arguments& args) {
  if (!input.risks) return std::nullopt;
  // A result with risks says little without it, so it may take as long as the answer.
  diversity_options options = options_for_extras(input, args);
  if (!interrupt_flag()->load())
    options.time_limit = std::max(options.time_limit, scanpd::time_span(args.time_limit));
  return engine{input, args, options}.diversity_of({});
}

std::optional<std::vector<double>> site_contributions(const std::vector<std::size_t>& sites,
                                                      const dataset& input, const arguments& args) {
  try {
    return engine{input, args, options_for_extras(input, args)}.contributions_of(sites);
  } catch (const scanpd::limit_exceeded&) {
    say("what each site contributes is out of reach; marginal may take longer to find it");
    return std::nullopt;
  }
}

std::string kept_in_words(const std::string& amount, const arguments& args) {
  return (args.has_risks() ? "are expected to keep " : "keep ") + amount + ' ' + args.measure +
         " diversity";
}

std::string counts_in_words(std::size_t items, std::size_t taxa, const dataset& input) {
  return (input.sites ? out_of(items, input.sites->names.size()) + " sites with " : "") +
         out_of(taxa, input.taxon_count) + " taxa";
}

output_file drawing_file(std::string title, const std::vector<std::size_t>& taxa,
                         edge_chances edges, const dataset& input, const arguments& args) {
  scanpd::compact_network_svg_options options{
      .title = std::move(title), .taxa = taxa, .chances = std::move(edges)};
  if (input.risks) {
    options.risks = input.risks->risks;
    options.risk_labels = input.risks->labels;
  }
  return {args.svg_file, scanpd::to_svg(input.graph, options)};
}

output_file pruned_file(const std::vector<std::size_t>& taxa, const dataset& input,
                        const arguments& args) {
  if (taxa.empty()) throw std::runtime_error("no taxon is chosen, so --prune has nothing to write");
  return {args.prune_file, scanpd::to_newick(scanpd::prune(input.graph, taxa))};
}

output_file program_file(const scanpd::integer_program& program, const arguments& args) {
  if (args.has_risks()) say(args.lp_file + ": the objective is the gain over the baseline");
  return {args.lp_file, scanpd::to_lp(program)};
}

}  // namespace cli
