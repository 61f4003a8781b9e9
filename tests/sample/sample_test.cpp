// What the sweep's small samples cannot show: collisions, size, and refusals.

#include <array>
#include <cmath>
#include <cstdint>
#include <limits>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include <scanpd/io/read_network.hpp>
#include <scanpd/sample.hpp>
#include <scanpd/scanpd.hpp>

#include "support/catch.hpp"
#include "support/networks.hpp"

namespace test {
namespace {

using scanpd::detail::index_t;
using taxon_set = std::set<index_t>;

/// Appends the taxa of each cluster that `members` lacks.
void list_new_clusters(const scanpd::detail::cluster_table& table,
                       std::vector<taxon_set>& members) {
  for (index_t taxon = 0; members.size() < table.size();) {
    const auto parts = table.parts(scanpd::detail::count_of(members));
    taxon_set all;
    for (const index_t part : parts) all.insert(members[part].begin(), members[part].end());
    while (parts.empty() && table.of_taxon(taxon) != members.size()) ++taxon;
    members.push_back(parts.empty() ? taxon_set{taxon} : all);
  }
}

template <class Sample>
Sample sample_of(const std::vector<std::string>& texts, Sample sample = {}) {
  for (const std::string& text : texts) sample.add(scanpd::read_network(text));
  return sample;
}

template <class Measure>
double mean_diversity(const scanpd::compact_network& g, Measure counted, const vertex_set& taxa) {
  return scanpd::diversity(g, counted, scanpd::edge_lengths(g), taxa);
}

}  // namespace

TEST_CASE("a cluster has the taxa of its vertex, however often hashes collide", "[sample]") {
  for (std::uint64_t seed = 0; seed < 1500; ++seed) {
    CAPTURE(seed);
    dice random(seed);
    const bool has_trees = seed % 2 == 0;
    scanpd::detail::cluster_table table(std::array{0U, 3U, ~0U}[seed % 3]);
    std::vector<taxon_set> members;
    for (int count = 0; count < 8; ++count) {
      const network g =
          binary_network(random, 3 + random.below(4), has_trees ? 0 : random.below(3));
      const auto graph = scanpd::detail::copy_graph(g).graph;
      vertex_set labels = random.permutation(6);
      std::vector<index_t> taxon(graph.size());
      std::vector<taxon_set> below(graph.size());
      for (index_t v = graph.size(); v-- > 0;) {
        if (graph.is_leaf(v)) {
          below[v] = {taxon[v] = static_cast<index_t>(labels.back())};
          labels.pop_back();
        }
        for (const index_t parent : graph.parents(v))
          below[parent].insert(below[v].begin(), below[v].end());
      }
      const std::vector<index_t> cluster = table.add_network(graph, taxon);
      list_new_clusters(table, members);
      for (const index_t v : graph.vertices()) REQUIRE(members[cluster[v]] == below[v]);
    }
    if (has_trees) CHECK(std::set(members.begin(), members.end()).size() == members.size());
  }
}

TEST_CASE("equal networks merge into no more than one of them", "[sample]") {
  dice random(1);
  for (const std::size_t hybrids : {0U, 40U}) {
    const network g = binary_network(random, 300, hybrids);
    scanpd::merged_sample sample;
    for (int count = 0; count < 20; ++count) sample.add(g);
    CHECK(sample.has_same_taxa());
    CHECK(num_vertices(sample.mean().graph) <= num_vertices(g) + 1);
  }
}

TEST_CASE("the other sides of a star's edges take linear room", "[sample]") {
  constexpr std::size_t taxa = 20'000;
  network star(taxa + 1);
  for (std::size_t v = 1; v <= taxa; ++v) {
    add_edge(0, v, {static_cast<double>(v)}, star);
    star[v].name = std::to_string(v);
  }
  scanpd::merged_sample sample(scanpd::unrooted);
  sample.add(star);
  sample.add(star, 3);
  const scanpd::merged_network mean = sample.mean();
  CHECK(num_edges(mean.graph) < 8 * taxa);
  CHECK(mean_diversity(mean.graph, mean.unrooted(), {4}) == 0);
  CHECK(mean_diversity(mean.graph, mean.unrooted(), {4, 99}) == 105);
}

TEST_CASE("a sample weighs its networks, and a taxon adds nothing where it lacks", "[sample]") {
  scanpd::merged_sample merged;
  scanpd::stacked_sample stacked;
  for (const auto& [text, weight] : {std::pair{"((A:1,B:2):3,C:4);", 3}, {"(D:8,A:16);", 1}}) {
    merged.add(scanpd::read_network(text), weight);
    stacked.add(scanpd::read_network(text), weight);
  }
  CHECK((!merged.has_same_taxa() && !stacked.has_same_taxa()));
  const scanpd::compact_network g = merged.mean().graph;
  CHECK(g[0].name + g[1].name + g[2].name + g[3].name == "ABCD");
  CHECK(mean_diversity(g, scanpd::all_paths, {0}) == 7);
  CHECK(mean_diversity(g, scanpd::all_paths, {1, 3}) == 5.75);
  const scanpd::stacked_networks all = stacked.mean();
  CHECK(all.taxa[3].name == "D");
  CHECK(mean_diversity(all.graph, scanpd::min_tree, all.copies_of({1, 3})) == 5.75);
  CHECK_REFUSED(scanpd::invalid_request, "no taxon 4", all.copies_of({4}));
}

TEST_CASE("a refused network leaves its sample as it was", "[sample][errors]") {
  auto sample = sample_of({"(A:1,B:2);"}, scanpd::merged_sample(scanpd::unrooted));
  const network hybrid = scanpd::read_network("((X:2,(Y:1)h#H1:1):1,(#H1:1,Z:2):1);");
  CHECK_REFUSED(scanpd::invalid_network, "is a reticulation", sample.add(hybrid));
  network twins = scanpd::read_network("(X:1,Y:1,Z:1);");
  for (const double weight : {-1.0, std::numeric_limits<double>::infinity(), std::nan("")})
    CHECK_REFUSED(scanpd::invalid_request, "weight", sample.add(twins, weight));
  twins[scanpd::all_taxa(twins).back()].name = "X";
  CHECK_REFUSED(scanpd::invalid_network, "two taxa are called 'X'", sample.add(twins));

  const scanpd::merged_network mean = sample.mean();
  CHECK(sample.has_same_taxa());
  CHECK(scanpd::all_taxa(mean.graph).size() == 2);
  CHECK(mean_diversity(mean.graph, mean.unrooted(), {0, 1}) == 3);
}

TEST_CASE("a sample without a mean, or without other sides, says so", "[sample][errors]") {
  CHECK_REFUSED(scanpd::invalid_request, "no network", scanpd::merged_sample().mean());
  scanpd::stacked_sample weightless;
  weightless.add(scanpd::read_network("(A:1,B:2);"), 0);
  CHECK_REFUSED(scanpd::invalid_request, "no network", weightless.mean());
  CHECK_REFUSED(scanpd::invalid_request, "not merged as an unrooted",
                sample_of<scanpd::merged_sample>({"(A:1,B:2);"}).mean().unrooted());
}

}  // namespace test
