// Links only if scanpd::compiled brings the readers and writers that the headers declare.

#include <iostream>

#include <scanpd/io.hpp>

int main() try {
  std::cout << scanpd::to_newick(scanpd::read_network("(A:1, B:2);"));
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
