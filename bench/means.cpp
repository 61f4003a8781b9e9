// One plan for the mean of a sample of trees, and of ten times as many.

#include <cstddef>
#include <utility>
#include <vector>

#include <scanpd/sample.hpp>
#include <scanpd/scanpd.hpp>

#include "generator.hpp"
#include "timing.hpp"

namespace bench {
namespace {

/// Trees that differ locally: in each, one vertex in ten has changed places with its parent's
/// sibling, and all lengths vary.
std::vector<scanpd::network> similar_trees(const scanpd::network& model, std::size_t count) {
  scanpd::detail::random_source random(1);
  const std::size_t size = num_vertices(model);
  std::vector<scanpd::network> trees;
  while (trees.size() < count) {
    std::vector<std::size_t> parent(size);
    std::vector<std::size_t> children(size);  // The exclusive or of the two.
    for (std::size_t v = 1; v < size; ++v) {
      parent[v] = source(*in_edges(v, model).first, model);
      children[parent[v]] ^= v;
    }
    for (std::size_t v = 1; v < size; ++v) {
      const std::size_t above = parent[v];
      if (above == 0 || random.below(10) > 0) continue;
      const std::size_t uncle = children[parent[above]] ^ above;
      children[above] ^= v ^ uncle;
      children[parent[above]] ^= v ^ uncle;
      std::swap(parent[v], parent[uncle]);
    }
    scanpd::network& tree = trees.emplace_back(size);
    for (std::size_t v = 1; v < size; ++v) {
      tree[v] = model[v];
      add_edge(parent[v], v, {model[*in_edges(v, model).first].length * (0.5 + random.fraction())},
               tree);
    }
  }
  return trees;
}

/// Merges trees of 1,200 taxa, and chooses for a tenth of the cost.
void mean_of_trees(benchmark::State& state) {
  const dataset model({.taxa = 1200, .hybrids = 0});
  const std::vector<scanpd::network> trees = similar_trees(model.g, size_argument(state));
  std::vector<cost_type> cost;
  for (const std::size_t v : scanpd::all_taxa(model.g)) cost.push_back(model.cost[v]);
  const bool is_unrooted = state.range(1) == 1;
  repeat(state, [&] {
    auto sample = is_unrooted ? scanpd::merged_sample(scanpd::unrooted) : scanpd::merged_sample();
    for (const scanpd::network& tree : trees) sample.add(tree);
    const scanpd::merged_network mean = sample.mean();
    const auto best_under = [&](auto counted) {
      return scanpd::maximize_diversity(mean.graph, counted, scanpd::edge_lengths(mean.graph),
                                        cost.data(), model.budget(10));
    };
    const auto best = is_unrooted ? best_under(mean.unrooted()) : best_under(scanpd::all_paths);
    state.counters["vertices"] = static_cast<double>(num_vertices(mean.graph));
    state.counters["optimal"] = best.optimal ? 1 : 0;
    return best.cost;
  });
}

BENCHMARK(mean_of_trees)
    ->ArgNames({"trees", "unrooted"})
    ->ArgsProduct({{100, 1000}, {0, 1}})
    ->Apply(in_milliseconds);

}  // namespace
}  // namespace bench
