#pragma once

#include <array>
#include <cstddef>
#include <iomanip>
#include <sstream>
#include <string>

#include "sweep/problem.hpp"

namespace sweep {

/// Shell commands that write the problem as files, and then run the program's `command` on them.
inline std::string as_files(const problem& input, const std::string& command) {
  constexpr std::array measures{"all-paths", "max-tree", "min-tree", "average-tree"};
  const network& g = input.g;
  const char prefix = input.has_sites ? 's' : 'v';
  std::ostringstream text;
  std::ostringstream flags;
  text << std::setprecision(17) << "cat >network.csv <<END\nparent,child,length,prob\n";
  for (auto [e, last] = edges(g); e != last; ++e) {
    text << 'v' << source(*e, g) << ",v" << target(*e, g) << ',' << input.length(*e) << ','
         << g[*e].inheritance.value_or(1) << '\n';
  }
  text << "END\ncat >costs.csv <<END\n";
  for (const item& one : input.items) text << prefix << one.id << ',' << one.cost << '\n';
  if (!input.risk.empty()) {
    text << "END\ncat >risks.csv <<END\n";
    for (const std::size_t v : scanpd::all_taxa(g))
      text << 'v' << v << ',' << input.risk[v] << '\n';
    flags << " --risk risks.csv";
  }
  if (input.has_sites) {
    text << "END\ncat >sites.csv <<END\nsite,taxon\n";
    for (const item& one : input.items) {
      for (const std::size_t v : scanpd::all_taxa(g)) {
        if ((one.taxa & only(v)) != 0) text << 's' << one.id << ",v" << v << '\n';
      }
    }
    flags << " --sites sites.csv";
  }
  for (const bool is_required : {true, false}) {
    const char* separator = is_required ? " --require " : " --exclude ";
    for (const item& one : input.items) {
      if (!(is_required ? one.required : one.excluded)) continue;
      flags << separator << prefix << one.id;
      separator = ",";
    }
  }
  text << "END\nscanpd " << command << " network.csv --costs costs.csv --measure "
       << measures.at(static_cast<std::size_t>(input.counted)) << flags.str() << '\n';
  if (input.has_integer_lengths)
    text << "# The library had the lengths as std::int64_t; the program reads doubles.\n";
  return text.str();
}

}  // namespace sweep
