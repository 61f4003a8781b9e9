// Links only if scanpd::compiled brings the readers and the engine that the headers declare.

#include <iostream>

#include <scanpd/io.hpp>
#include <scanpd/scanpd.hpp>

int main() try {
  const auto g = scanpd::read_network("(A:1, B:2);");
  const auto best = scanpd::maximize_diversity(g, scanpd::all_paths, scanpd::edge_lengths(g),
                                               scanpd::read_costs("A,1\nB,1", g), 1);
  std::cout << best.diversity << ' ' << scanpd::to_newick(g);
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
