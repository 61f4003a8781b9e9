#include <algorithm>
#include <cstdint>
#include <limits>
#include <map>
#include <vector>

#include <scanpd/diversity/detail/shrink/residue.hpp>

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

/// A residue as a network, with an edge above each root.
network as_network(const scanpd::detail::problem<double>& rest) {
  network g(rest.graph->size());
  for (const index_t e : rest.graph->edges())
    add_edge(rest.graph->tail(e), rest.graph->head(e), {rest.length[e], rest.chance_of(e)}, g);
  for (const index_t v : rest.graph->vertices()) {
    if (rest.graph->in_degree(v) == 0) add_edge(add_vertex(g), v, {rest.root_length[v]}, g);
  }
  // The residue's lengths are expected ones.
  for (auto [e, last] = edges(g); e != last; ++e) g[*e].length /= g[*e].inheritance.value_or(1);
  return g;
}

/// Each set of the whole that the residue allows, and what the residue takes it to be worth.
template <class Measure>
std::map<vertex_set, double> sets_in(const scanpd::detail::residue<double>& rest, Measure counted,
                                     const engine<>& whole) {
  std::map<vertex_set, double> values;
  const network g = as_network(rest);
  for (const auto& taxa :
       subsets_of(rest.with_status(choice::open), rest.with_status(choice::required))) {
    std::vector<index_t> all = rest.with_taken(taxa);
    for (const index_t v : whole.front.input.with_status(choice::required)) all.push_back(v);
    CHECK(whole.front.input.cost_of(all) == rest.spent + rest.cost_of(taxa));
    values[whole.front.copy.in_callers_order(all)] = rest.unit.to_length(
        rest.constant.value() + reference::diversity(g, counted, {taxa.begin(), taxa.end()}));
  }
  return values;
}

/// Shrinks by a random window, and returns how many sets that removes.
template <class Measure>
std::size_t check_shrinking(const dataset& input, Measure counted, dice& random) {
  const engine whole(input, counted, random_constraints(input, random));
  const auto& problem = whole.front.input;
  const double unit = problem.unit.size();
  const double total = problem.total_length * unit;
  const double price = total / static_cast<double>(input.total_cost() + 1) * random.fraction() * 2;
  const double gap = total * random.whole(3) * random.fraction() / 20;
  const double spread = 1 + random.whole(2) * random.fraction();
  const auto rest =
      scanpd::detail::shrink(problem, std::numeric_limits<cost_type>::max(),
                             {price / spread / unit, price * spread / unit, gap / unit});
  const std::map<vertex_set, double> kept = sets_in(*rest, counted, whole);

  std::map<vertex_set, double> all;
  const auto score = [&](const auto& set) {
    return set.second - price * static_cast<double>(input.cost_of(set.first));
  };
  double best = std::numeric_limits<double>::lowest();
  for (const auto& ids :
       subsets_of(problem.with_status(choice::open), problem.with_status(choice::required))) {
    const vertex_set taxa = whole.front.copy.in_callers_order(ids);
    best = std::max(best,
                    score(*all.emplace(taxa, reference::diversity(input.g, counted, taxa)).first));
  }
  for (const auto& set : all) {
    if (score(set) >= best - gap) CHECK(kept.contains(set.first));
  }
  for (const auto& set : kept) {
    const double truth = all.at(set.first);
    CHECK((close(set.second, truth) || (set.second > truth && score(set) < best - gap)));
  }
  return all.size() - kept.size();
}

}  // namespace

TEST_CASE("shrinking keeps every set near the best score, at its true value", "[shrink]") {
  std::size_t removed = 0;
  for (std::uint64_t seed = 0; seed < 1200; ++seed) {
    CAPTURE(seed);
    dice random(seed);
    const dataset input = tangled_dataset(random);
    removed += check_shrinking(input, seed % 2 == 0 ? scanpd::all_paths : scanpd::max_tree, random);
  }
  CHECK(removed > 20'000);
}

TEST_CASE("so it does where the planner cannot pick the switching", "[shrink][outlooks]") {
  std::size_t removed = 0;
  for (std::uint64_t seed = 0; seed < 1200; ++seed) {
    CAPTURE(seed);
    dice random(seed);
    dataset input = tangled_dataset(random);
    draw_inheritance(input.g, random);
    removed += seed % 2 == 0 ? check_shrinking(input, scanpd::min_tree, random)
                             : check_shrinking(input, average_of(input.g), random);
  }
  CHECK(removed > 15'000);
}

TEST_CASE("shrinking changes no optimum of networks too large for brute force", "[shrink]") {
  for (std::uint64_t seed = 0; seed < 200; ++seed) {
    dice random(seed);
    const std::size_t taxa = 20 + random.below(200);
    const dataset input(binary_network(random, taxa, random.below(taxa / 5), 3), random,
                        static_cast<lengths>(seed % 5),
                        std::vector<cost_type>{1, 20, 100'000}[seed % 3]);
    const options chosen = random_constraints(input, random);
    engine solver(input, seed % 2 == 0 ? scanpd::all_paths : scanpd::max_tree, chosen);
    const cost_type budget = random_budget(input, chosen, random);
    CAPTURE(seed, budget);
    const selection found = solver.maximize(budget);
    const selection wanted = solver.maximize_by_tables(budget);
    CHECK((found.optimal && found.cost == wanted.cost && close(found.diversity, wanted.diversity)));
  }
}

TEST_CASE("a guess that meets the one-pass bound is the cheapest optimum", "[shrink]") {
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
    solver.call.few_vertices = 0;
    const selection found = solver.maximize(budget);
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

TEST_CASE("a curve pieced together from many windows is the whole curve", "[shrink][curve]") {
  for (std::uint64_t seed = 0; seed < 400; ++seed) {
    CAPTURE(seed);
    dice random(seed);
    const dataset input = seed % 4 != 0
                              ? tangled_dataset(random)
                              : dataset(binary_network(random, 40, 12, 6), random,
                                        static_cast<lengths>(seed % 5), seed % 8 == 0 ? 9 : 5000);
    engine solver(input, seed % 3 == 0 ? scanpd::all_paths : scanpd::max_tree,
                  random_constraints(input, random));
    const auto& problem = solver.front.input;
    const auto wanted = curve_by_lists(build_circuit(problem, solver.call, 1), {}, solver.call);
    solver.call.taxa_per_window = 1;
    if (seed % 7 == 0 && seed % 8 != 4) solver.call.terms_per_edge = 0;
    const scanpd::detail::curve_tracer<double> found(problem, 0, solver.call);
    CHECK((found.reason == scanpd::obstacle::none && found.complete));
    const scanpd::detail::cost_scale scale(problem);
    std::size_t next = 0;
    for (const auto& [units, value] : wanted) {
      if (next > 0 && close(value, found.points[next - 1].value)) continue;
      REQUIRE(next < found.points.size());
      CHECK(found.points[next].cost == scale.from_units(units));
      CHECK(close(found.points[next++].value, value));
    }
    CHECK(next == found.points.size());
  }
}

}  // namespace test
