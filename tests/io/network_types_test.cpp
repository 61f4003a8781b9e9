// The compiled library holds code for `network` and `compact_network` only, and must serve the
// others too. This file is built in both modes.

#include <cstddef>
#include <string>
#include <vector>

#include <scanpd/io.hpp>

#include "support/catch.hpp"

namespace test {
namespace {

struct surveyed_network : scanpd::network {
  explicit surveyed_network(std::size_t vertices) : scanpd::network(vertices), visits(vertices) {}

  std::vector<int> visits;
};

template <class Graph>
Graph check_readers_and_writers() {
  auto g = scanpd::network_file("((A:2)#H1:1,#H1:3,B:4);").read<Graph>(0);
  const std::size_t a = scanpd::read_taxa<Graph>("A", g).at(0);
  CHECK(g[a].name == "A");
  CHECK(scanpd::read_costs<Graph>("A,5\nB,7", g).costs[a] == 5);
  CHECK(scanpd::read_risks<Graph>("A,0.25\nB,0.5", g).risks[a] == 0.25);
  CHECK(scanpd::read_sites<Graph>("site,taxon\nfen,A", g).sites.at(0).taxa == std::vector{a});
  CHECK(scanpd::to_newick(scanpd::prune(g, {a})) == "((A:2)#H1:1,#H1:3);\n");
  CHECK(has(scanpd::to_svg(g, {.title = "Plan", .taxa = {a}}), "Plan"));
  scanpd::complete_inheritance(g);
  CHECK(scanpd::to_newick<Graph>(g) == "((A:2)#H1:1::0.5,#H1:3::0.5,B:4);\n");
  return g;
}

}  // namespace

TEST_CASE("each kind of network is read and written", "[files]") {
  check_readers_and_writers<scanpd::network>();
  check_readers_and_writers<scanpd::compact_network>();
  CHECK(check_readers_and_writers<surveyed_network>().visits.size() == 4);
}

}  // namespace test
