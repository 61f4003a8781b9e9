// With other.cpp, two translation units that include everything must link together.

#include <iostream>

#include <scanpd/io.hpp>
#include <scanpd/scanpd.hpp>

double best_diversity(const scanpd::network& g, const scanpd::cost_table& table);

int main() {
  const auto g = scanpd::read_network("((A:2,(B:1)#H1:1):1,(#H1:0.5,C:2):1);");
  std::cout << scanpd::version << ' ' << best_diversity(g, scanpd::read_costs("A,3\nB,2\nC,2", g))
            << '\n';
}
