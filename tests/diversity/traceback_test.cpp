// Networks on which a state of the tables has two parents that want different sets of it. A
// traceback that mixes the two up finds the right value, and returns a worse set.

#include <cstddef>
#include <tuple>
#include <vector>

#include <scanpd/diversity/maximize.hpp>

#include "support/catch.hpp"
#include "support/selections.hpp"

namespace test {
namespace {

/// The last vertices are the taxa.
dataset with_costs(const network& g, std::vector<cost_type> of_taxa) {
  of_taxa.insert(of_taxa.begin(), num_vertices(g) - of_taxa.size(), 0);
  return {g, of_taxa};
}

template <class Measure>
void check_optimum_is(double wanted, const dataset& input, Measure counted, cost_type budget) {
  const selection found =
      scanpd::maximize_diversity(input.g, counted, input.length(), input.cost.data(), budget);
  CHECK(close(found.diversity, wanted));
  check_optimal(found, input, counted, budget, {},
                reference::all_sets(input, counted).best(budget));
}

}  // namespace

TEST_CASE("the set that is traced back under all-paths is the best", "[traceback]") {
  const network g = from_edges(
      {{0, 1, 3},  {0, 2, 3},  {0, 3, 4},  {0, 3, 2},  {0, 4, 2},  {0, 5, 2},  {0, 5, 0},
       {4, 6, 3},  {6, 7, 3},  {6, 8, 0},  {2, 8, 0},  {1, 9, 0},  {4, 9, 0},  {0, 9, 0},
       {7, 10, 0}, {4, 11, 0}, {4, 11, 0}, {6, 11, 0}, {1, 12, 0}, {7, 12, 0}, {3, 13, 0},
       {7, 13, 0}, {3, 13, 0}, {5, 14, 0}, {2, 14, 0}, {0, 14, 0}, {6, 14, 0}, {4, 15, 0},
       {5, 15, 0}, {1, 15, 0}, {6, 15, 0}});
  const dataset input =
      with_costs(g, {939465, 728344, 222416, 942862, 746280, 546327, 941240, 734979});
  check_optimum_is(20, input, scanpd::all_paths, 2'214'136);
}

TEST_CASE("the set that is traced back under max-tree is the best", "[traceback]") {
  const network g = from_edges({{0, 1, 3},
                                {0, 2, 0},
                                {0, 2, 5},
                                {2, 3, 2},
                                {0, 3, 4},
                                {1, 4, 3},
                                {3, 5, 4},
                                {2, 6, 1},
                                {6, 7, 0},
                                {0, 8, 0},
                                {1, 8, 0},
                                {3, 8, 0},
                                {2, 8, 0},
                                {4, 9, 0},
                                {2, 9, 0},
                                {0, 9, 0},
                                {5, 9, 0}});
  check_optimum_is(11, with_costs(g, {1, 5, 6}), scanpd::max_tree, 6);
}

TEST_CASE("the set that is traced back under min-tree is the best", "[traceback]") {
  const network g = from_edges({{0, 1, 1},
                                {0, 2, 1},
                                {0, 3, 1},
                                {2, 4, 1},
                                {0, 5, 1},
                                {4, 6, 1},
                                {6, 7, 1},
                                {6, 8, 1},
                                {2, 8, 1},
                                {5, 9, 1},
                                {2, 9, 1},
                                {4, 10, 1},
                                {5, 10, 1},
                                {2, 10, 1},
                                {2, 11, 1},
                                {1, 12, 1},
                                {6, 12, 1},
                                {7, 13, 1},
                                {3, 10, 1}});
  check_optimum_is(6, with_costs(g, {4, 1, 3, 4, 1, 4}), scanpd::min_tree, 5);
}

TEST_CASE("the set that is traced back under average-tree is the best", "[traceback]") {
  network g;
  const std::vector<std::tuple<std::size_t, std::size_t, double, double>> edges{
      {0, 1, 3, 1},
      {0, 2, 3, 1},
      {0, 3, 1, 1},
      {0, 4, 0, 1},
      {0, 5, 3, 1},
      {3, 6, 0, 1},
      {0, 7, 0, 1},
      {5, 8, 0, 1.0 / 3},
      {1, 8, 0, 1.0 / 3},
      {0, 8, 0, 1.0 / 3},
      {5, 9, 0, 1},
      {4, 9, 0, 0},
      {2, 10, 0, 0},
      {3, 10, 0, 1},
      {3, 11, 0, 0.7808305398808788},
      {0, 11, 0, 0.21916946011912122},
      {1, 12, 0, 0.34303469442813617},
      {3, 12, 0, 0.22921779243722956},
      {0, 12, 0, 0.42774751313463422}};
  for (const auto& [tail, head, length, share] : edges) add_edge(tail, head, {length, share}, g);
  const dataset input = with_costs(g, {1, 3, 2, 1, 4, 1, 3});
  check_optimum_is(5.029104083284408, input, average_of(input.g), 5);
}

}  // namespace test
