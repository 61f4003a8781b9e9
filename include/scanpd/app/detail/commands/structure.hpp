#pragma once

// The commands about the network itself: width, info and newick.

#include <cstddef>
#include <string>
#include <utility>
#include <vector>

#include <scanpd/app/detail/commands/solving.hpp>
#include <scanpd/ilp/lp_format.hpp>
#include <scanpd/ilp/scanwidth_program.hpp>
#include <scanpd/io/dot.hpp>
#include <scanpd/io/newick_writer.hpp>
#include <scanpd/scanwidth/scanwidth.hpp>

namespace scanpd::detail::app {

inline tree_extension<std::size_t> find_extension(const compact_network& g, const request& asked) {
  const scanwidth_options options{
      .method = asked.method == "heuristic" ? width_method::heuristic : width_method::exact,
      .seed = asked.seed,
      .time_limit = time_span(asked.time_limit),
      .memory_limit = asked.memory_limit,
      .stop = asked.front.interrupt(),
      .on_progress = asked.front.on_progress};
  if (asked.kind == "edge") return scanpd::edge_scanwidth(g, options);
  if (asked.method != "ilp") return scanpd::node_scanwidth(g, options);
  if (!asked.front.solver) throw usage_error(needs_cbc(asked.option("method", "ilp"), asked));
  return scanpd::node_scanwidth_by_ilp(g, asked.front.solver, options);
}

inline report width(const dataset& input, const request& asked) {
  report found;
  if (!asked.lp_file.empty())
    found.files.push_back({asked.lp_file, scanpd::to_lp(scanpd::scanwidth_program(input.graph))});
  const auto tree = timed(found.seconds, [&] { return find_extension(input.graph, asked); });
  const std::vector<std::string> names = input.distinct_names();
  width_result result{.kind = asked.kind,
                      .width = tree.width(),
                      .lower_bound = tree.lower_bound(),
                      .optimal = tree.optimal()};

  for (std::size_t v = 0; asked.lists_extension && v < names.size(); ++v) {
    if (const auto above = tree.parent(v)) result.parents.emplace_back(names[v], names[*above]);
  }
  found.result = std::move(result);
  if (!asked.dot_file.empty())
    found.files.push_back(
        {asked.dot_file, scanpd::to_dot(tree, [&](std::size_t v) { return names[v]; })});
  return found;
}

inline report info(const dataset& input, const request& /*asked*/) {
  const compact_network& g = input.graph;
  info_result result{.taxa = input.taxon_count, .vertices = num_vertices(g), .edges = num_edges(g)};
  for (std::size_t v = 0; v < num_vertices(g); ++v)
    result.reticulations += in_degree(v, g) > 1 ? 1U : 0U;
  report found;
  result.level = timed(found.seconds, [&] { return scanpd::level(g); });
  found.result = result;
  return found;
}

inline report newick(const dataset& input, const request& /*asked*/) {
  report found;
  std::string line = timed(found.seconds, [&] { return scanpd::to_newick(input.graph); });
  line.pop_back();
  found.result = newick_result{std::move(line)};
  return found;
}

}  // namespace scanpd::detail::app
