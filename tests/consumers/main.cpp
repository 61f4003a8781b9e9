#include <iostream>

#include <scanpd/io.hpp>
#include <scanpd/scanpd.hpp>

int main() try {
  const auto g = scanpd::read_network("((A:2,(B:1)#H1:1):1,(#H1:0.5,C:2):1);");
  const std::vector<int> cost(num_vertices(g), 1);
  const auto best =
      scanpd::maximize_diversity(g, scanpd::all_paths, scanpd::edge_lengths(g), cost.data(), 2);
  std::cout << scanpd::version << ' ' << best.diversity << '\n';
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
