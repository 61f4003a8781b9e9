// Needs all that the CMake target must bring: every header, Boost, C++20 and threads. It leaves out
// the engine, which is slow to compile and is the same by every route. The suite `header-only` has
// that.

#include <future>
#include <iostream>

#include <scanpd/io.hpp>
#include <scanpd/scanpd.hpp>

int main() try {
  scanpd::network g(3);
  add_edge(0, 1, g);
  add_edge(0, 2, g);
  add_edge(1, 2, g);
  auto level = std::async(std::launch::async, [&] { return scanpd::level(g); });
  std::cout << scanpd::version << ' ' << level.get() << '\n';
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
