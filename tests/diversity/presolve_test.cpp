#include <algorithm>
#include <cstdint>
#include <limits>
#include <map>
#include <vector>

#include <scanpd/diversity/curve.hpp>
#include <scanpd/diversity/detail/presolve/deficit_bound.hpp>
#include <scanpd/diversity/detail/presolve/reduced_problem.hpp>
#include <scanpd/diversity/detail/tables/curve/sparse_curve.hpp>

#include "support/catch.hpp"
#include "support/engine.hpp"

namespace test {
namespace {

using scanpd::detail::choice;
using scanpd::detail::index_t;

/// Each subset of `open`, with `fixed`.
template <class Id>
std::vector<std::vector<Id>> subsets_of(const std::vector<Id>& open, const std::vector<Id>& fixed) {
  std::vector<std::vector<Id>> sets{fixed};
  for (const Id v : open) {
    for (std::size_t i = 0, count = sets.size(); i < count; ++i) {
      sets.push_back(sets[i]);
      sets.back().push_back(v);
    }
  }
  return sets;
}

/// A reduced problem as a network, with an edge above each root.
network as_network(const scanpd::detail::problem<double>& reduced) {
  network g(reduced.graph->size());
  for (const index_t e : reduced.graph->edges())
    add_edge(reduced.graph->tail(e), reduced.graph->head(e),
             {reduced.length[e], reduced.chance_of(e)}, g);
  for (const index_t v : reduced.graph->vertices()) {
    if (reduced.graph->in_degree(v) == 0) add_edge(add_vertex(g), v, {reduced.root_length[v]}, g);
  }
  // The reduced problem's lengths are expected ones.
  for (auto [e, last] = edges(g); e != last; ++e) g[*e].length /= g[*e].inheritance.value_or(1);
  return g;
}

/// Each set of the whole that the reduced problem allows, and what the reduced problem takes it to
/// be worth.
template <class Measure>
std::map<vertex_set, double> sets_in(const scanpd::detail::reduced_problem<double>& reduced,
                                     Measure counted, const engine& whole) {
  std::map<vertex_set, double> values;
  const network g = as_network(reduced);
  for (const auto& taxa :
       subsets_of(reduced.with_status(choice::open), reduced.with_status(choice::required))) {
    const std::vector<index_t> all = reduced.postsolve(taxa);
    CHECK(whole.front.input.cost_of(all) == reduced.spent + reduced.cost_of(taxa));
    values[whole.front.copy.in_callers_order(all)] = reduced.unit.to_length(
        reduced.constant.value() + reference::diversity(g, counted, {taxa.begin(), taxa.end()}));
  }
  return values;
}

/// Presolves by a random window, and returns how many sets that removes.
template <class Measure>
std::size_t check_presolve(const dataset& input, Measure counted, dice& random) {
  const engine whole(input, counted, random_constraints(input, random));
  const auto& problem = whole.front.input;
  const double unit = problem.unit.size();
  const double total = problem.total_length * unit;
  const double price = total / static_cast<double>(input.total_cost() + 1) * random.fraction() * 2;
  const double gap = total * random.whole(3) * random.fraction() / 20;
  const double spread = 1 + random.whole(2) * random.fraction();
  const auto reduced =
      scanpd::detail::presolve(problem, std::numeric_limits<cost_type>::max(),
                               {price / spread / unit, price * spread / unit, gap / unit});
  const std::map<vertex_set, double> kept = sets_in(reduced, counted, whole);

  std::map<vertex_set, double> all;
  const auto lagrangian_value = [&](const auto& set) {
    return set.second - price * static_cast<double>(input.cost_of(set.first));
  };
  double best = std::numeric_limits<double>::lowest();
  for (const auto& ids :
       subsets_of(problem.with_status(choice::open), problem.with_status(choice::required))) {
    const vertex_set taxa = whole.front.copy.in_callers_order(ids);
    best = std::max(
        best,
        lagrangian_value(*all.emplace(taxa, reference::diversity(input.g, counted, taxa)).first));
  }
  for (const auto& set : all) {
    if (lagrangian_value(set) >= best - gap) CHECK(kept.contains(set.first));
  }
  for (const auto& set : kept) {
    const double truth = all.at(set.first);
    CHECK((close(set.second, truth) || (set.second > truth && lagrangian_value(set) < best - gap)));
  }
  return all.size() - kept.size();
}

}  // namespace

TEST_CASE("presolve keeps every set near the best Lagrangian value, at its true value",
          "[presolve]") {
  std::size_t removed = 0;
  for (std::uint64_t seed = 0; seed < 1200; ++seed) {
    CAPTURE(seed);
    dice random(seed);
    const dataset input = tangled_dataset(random);
    removed += check_presolve(input, seed % 2 == 0 ? scanpd::all_paths : scanpd::max_tree, random);
  }
  CHECK(removed > 20'000);
}

TEST_CASE("so it does where the planner cannot pick the switching", "[presolve][signatures]") {
  std::size_t removed = 0;
  for (std::uint64_t seed = 0; seed < 1200; ++seed) {
    CAPTURE(seed);
    dice random(seed);
    dataset input = tangled_dataset(random);
    draw_inheritance(input.g, random);
    removed += seed % 2 == 0 ? check_presolve(input, scanpd::min_tree, random)
                             : check_presolve(input, average_of(input.g), random);
  }
  CHECK(removed > 15'000);
}

TEST_CASE("presolve changes no optimum of networks too large for brute force", "[presolve]") {
  for (std::uint64_t seed = 0; seed < 200; ++seed) {
    dice random(seed);
    const std::size_t taxa = 20 + random.below(200);
    const dataset input(binary_network(random, taxa, random.below(taxa / 5), 3), random,
                        static_cast<lengths>(seed % 5),
                        std::vector<cost_type>{1, 20, 100'000}[seed % 3]);
    const options chosen = random_constraints(input, random);
    const auto counted = seed % 2 == 0 ? scanpd::all_paths : scanpd::max_tree;
    engine solver(input, counted, chosen);
    const cost_type budget = random_budget(input, chosen, random);
    CAPTURE(seed, budget);
    const selection found = best_set(input, counted, budget, chosen);
    const selection wanted = solver.maximize_by_tables(budget);
    CHECK((found.optimal && found.cost == wanted.cost && close(found.diversity, wanted.diversity)));
  }
}

TEST_CASE("a guess that meets the one-pass bound is the cheapest optimum", "[presolve]") {
  int guessed = 0;
  for (std::uint64_t seed = 0; seed < 800; ++seed) {
    CAPTURE(seed);
    dice random(seed);
    dataset input = tangled_dataset(random);
    const options chosen = random_constraints(input, random);
    const auto counted = seed % 2 == 0 ? scanpd::all_paths : scanpd::max_tree;
    if (seed % 4 != 0) std::fill(input.cost.begin(), input.cost.end(), 3);
    const cost_type budget = random_budget(input, chosen, random);
    const auto best =
        reference::all_sets(input, counted, chosen.required, chosen.excluded).best(budget);
    engine solver(input, counted, chosen);

    const selection found = best_set(input, counted, budget, tuned(chosen, {.few_vertices = 0}));
    check_optimal(found, input, counted, budget, chosen, best);
    guessed += found.method == scanpd::selection_method::greedy ? 1 : 0;

    const auto& problem = solver.front.input;
    const cost_type spare = budget - input.cost_of(chosen.required);
    const double price = random.fraction() * problem.total_length / static_cast<double>(spare + 1);
    const double bound =
        scanpd::detail::deficit_bound(problem, spare, price).within(spare, problem);
    CHECK(problem.unit.to_length(bound) >= best.diversity * (1 - 1e-14));
  }
  CHECK(guessed > 100);
}

TEST_CASE("a curve pieced together from many windows is the whole curve", "[presolve][curve]") {
  for (std::uint64_t seed = 0; seed < 400; ++seed) {
    CAPTURE(seed);
    dice random(seed);
    const dataset input = seed % 4 != 0
                              ? tangled_dataset(random)
                              : dataset(binary_network(random, 40, 12, 6), random,
                                        static_cast<lengths>(seed % 5), seed % 8 == 0 ? 9 : 5000);
    const auto counted = seed % 3 == 0 ? scanpd::all_paths : scanpd::max_tree;
    const options chosen = random_constraints(input, random);
    engine solver(input, counted, chosen);
    const auto& problem = solver.front.input;
    const auto wanted = curve_by_lists(solver.tables(), {}, solver.call);
    const parameters small_windows{.terms_per_edge = seed % 7 == 0 && seed % 8 != 4 ? 0.0 : 24.0,
                                   .taxa_per_window = 1};
    const auto found = scanpd::diversity_curve(input.g, counted, input.length(), input.cost.data(),
                                               tuned(chosen, small_windows));
    CHECK((found.optimal && found.complete));
    const scanpd::detail::cost_scale scale(problem);
    std::size_t next = 0;
    for (const auto& [units, sum] : wanted) {
      const double value = solver.front.to_length(sum);
      if (next > 0 && close(value, found.points[next - 1].diversity)) continue;
      REQUIRE(next < found.points.size());
      CHECK(found.points[next].cost == scale.from_units(units));
      CHECK(close(found.points[next++].diversity, value));
    }
    CHECK(next == found.points.size());
  }
}

}  // namespace test
