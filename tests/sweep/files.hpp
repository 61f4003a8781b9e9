#pragma once

#include <array>
#include <cstddef>
#include <iomanip>
#include <ostream>
#include <sstream>
#include <string>
#include <vector>

#include "sweep/problem.hpp"

namespace sweep {

inline std::string set_as_option(const problem& input, const std::vector<std::size_t>& ids) {
  std::string names;
  for (const std::size_t id : ids)
    names.append(names.empty() ? "" : ",").append(input.has_sites ? "s" : "v") +=
        std::to_string(id);
  return (input.has_sites ? "--chosen '" : "--taxa '") + names + "'";
}

/// A table of edges for each network. Those of a sample are numbered, and their inner vertices
/// have names of their own.
inline void write_networks(const problem& input, std::ostream& text) {
  for (std::size_t count = 0; const member& one : input.members()) {
    const auto name = [&](std::size_t v) {
      const bool is_taxon = out_degree(v, one.g) == 0;
      return (is_taxon || input.sample.empty() ? "v" : "u") +
             std::to_string(is_taxon ? one.taxon[v] : v);
    };
    if (!input.sample.empty()) text << "# The next network has the weight " << one.weight << ".\n";
    text << "cat >network" << (input.sample.empty() ? "" : std::to_string(++count))
         << ".csv <<END\nparent,child,length,prob\n";
    for (auto [e, last] = edges(one.g); e != last; ++e) {
      text << name(source(*e, one.g)) << ',' << name(target(*e, one.g)) << ','
           << (input.sample.empty() ? input.length(*e) : number{one.g[*e].length}) << ','
           << one.g[*e].inheritance.value_or(1) << '\n';
    }
    text << "END\n";
  }
}

inline void write_sites(const problem& input, std::ostream& text) {
  text << "END\ncat >sites.csv <<END\nsite,taxon" << (input.range_target > 0 ? ",amount\n" : "\n");
  for (const item& one : input.items) {
    for (const std::size_t v : scanpd::all_taxa(input.g)) {
      if ((one.taxa & only(v)) == 0) continue;
      text << 's' << one.id << ",v" << v;
      if (!one.amount.empty()) text << ',' << one.amount[v];
      text << '\n';
    }
  }
}

/// Shell commands that write the problem as files, and then run the program's `command` on them.
inline std::string as_files(const problem& input, const std::string& command) {
  constexpr std::array measures{"all-paths", "max-tree", "min-tree", "average-tree"};
  const network& g = input.g;
  const char prefix = input.has_sites ? 's' : 'v';
  std::ostringstream text;
  std::ostringstream flags;
  write_networks(input, text << std::setprecision(17));
  text << "cat >costs.csv <<END\n";
  for (const item& one : input.items) text << prefix << one.id << ',' << one.cost << '\n';
  if (!input.risk.empty()) {
    text << "END\ncat >risks.csv <<END\n";
    for (const std::size_t v : scanpd::all_taxa(g))
      text << 'v' << v << ',' << input.risk[v] << '\n';
    flags << " --risk risks.csv";
  }
  if (input.has_sites) {
    write_sites(input, text);
    flags << " --sites sites.csv";
  }
  if (input.range_target > 0)
    flags << " --gap 0 --range-target " << 100 * input.range_target << '%';
  if (input.is_unrooted) flags << " --unrooted";
  if (!input.sample.empty()) flags << " --mean";
  for (const bool is_required : {true, false}) {
    const char* separator = is_required ? " --require " : " --exclude ";
    for (const item& one : input.items) {
      if (!(is_required ? one.required : one.excluded)) continue;
      flags << separator << prefix << one.id;
      separator = ",";
    }
  }
  text << "END\n";
  if (!input.sample.empty())
    text << "for one in network?.csv; do scanpd newick $one; done >sample.nwk\n";
  text << "scanpd " << command << (input.sample.empty() ? " network.csv" : " sample.nwk")
       << " --costs costs.csv --measure " << measures.at(static_cast<std::size_t>(input.counted))
       << flags.str() << '\n';
  if (input.has_integer_lengths)
    text << "# The library had the lengths as std::int64_t; the program reads doubles.\n";
  return text.str();
}

}  // namespace sweep
