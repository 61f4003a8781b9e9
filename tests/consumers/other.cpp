#include <scanpd/io.hpp>
#include <scanpd/scanpd.hpp>

double best_diversity(const scanpd::network& g, const scanpd::cost_table& table) {
  return scanpd::maximize_diversity(g, scanpd::all_paths, scanpd::edge_lengths(g),
                                    table.costs.data(), 4)
      .diversity;
}
