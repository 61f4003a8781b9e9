// The commands about the network itself: width, info and newick.

#include <utility>

#include <scanpd/ilp/lp_format.hpp>
#include <scanpd/ilp/scanwidth_program.hpp>
#include <scanpd/io/dot.hpp>
#include <scanpd/io/newick_writer.hpp>
#include <scanpd/scanwidth/scanwidth.hpp>

#include "commands/commands.hpp"
#include "commands/solver.hpp"
#include "console.hpp"

namespace cli {
namespace {

scanpd::tree_extension<std::size_t> find_extension(const scanpd::compact_network& g,
                                                   const arguments& args) {
  const scanpd::scanwidth_options options{.method = args.method == "heuristic"
                                                        ? scanpd::width_method::heuristic
                                                        : scanpd::width_method::exact,
                                          .seed = args.seed,
                                          .time_limit = scanpd::time_span(args.time_limit),
                                          .memory_limit = args.memory_limit,
                                          .stop = interrupt_flag(),
                                          .on_progress = show_progress};
  if (args.kind == "edge") return scanpd::edge_scanwidth(g, options);
  if (args.method != "ilp") return scanpd::node_scanwidth(g, options);
  if (!built_in_solver())
    throw usage_error(
        "--method ilp needs a build with Cbc; --lp writes the program for another solver");
  return scanpd::node_scanwidth_by_ilp(g, built_in_solver(), options);
}

}  // namespace

report width(const dataset& input, const arguments& args) {
  report found;
  if (!args.lp_file.empty())
    found.files.push_back({args.lp_file, scanpd::to_lp(scanpd::scanwidth_program(input.graph))});
  const auto tree = timed(found.seconds, [&] { return find_extension(input.graph, args); });
  const std::vector<std::string> names = input.distinct_names();
  width_result result{.kind = args.kind,
                      .width = tree.width(),
                      .lower_bound = tree.lower_bound(),
                      .optimal = tree.optimal()};
  // Only JSON lists the tree.
  for (std::size_t v = 0; args.json && v < names.size(); ++v) {
    if (const auto above = tree.parent(v)) result.parents.emplace_back(names[v], names[*above]);
  }
  found.result = std::move(result);
  if (!args.dot_file.empty())
    found.files.push_back(
        {args.dot_file, scanpd::to_dot(tree, [&](std::size_t v) { return names[v]; })});
  return found;
}

report info(const dataset& input, const arguments& /*args*/) {
  const scanpd::compact_network& g = input.graph;
  info_result result{.taxa = input.taxon_count, .vertices = num_vertices(g), .edges = num_edges(g)};
  for (std::size_t v = 0; v < num_vertices(g); ++v)
    result.reticulations += in_degree(v, g) > 1 ? 1U : 0U;
  report found;
  result.level = timed(found.seconds, [&] { return scanpd::level(g); });
  found.result = result;
  return found;
}

report newick(const dataset& input, const arguments& /*args*/) {
  report found;
  std::string line = timed(found.seconds, [&] { return scanpd::to_newick(input.graph); });
  line.pop_back();
  found.result = newick_result{std::move(line)};
  return found;
}

}  // namespace cli
