// The linear program of coverage and its search, on matrices and on dated networks.

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include <scanpd/diversity/detail/solvers/coverage/annealing.hpp>
#include <scanpd/diversity/detail/solvers/coverage/leaves_below.hpp>
#include <scanpd/diversity/detail/solvers/coverage/linear_relaxation.hpp>
#include <scanpd/scanpd.hpp>

#include "support/catch.hpp"
#include "support/dated.hpp"
#include "support/engine.hpp"

namespace test {
namespace {

using scanpd::detail::coverage_goal;
using scanpd::detail::coverage_matrix;
using scanpd::detail::index_t;
using scanpd::detail::indices;

/// Its weights are real, or whole with many ties, or whole but for their tenth digit.
coverage_matrix random_matrix(dice& random, std::size_t items, bool has_shares) {
  const double blur = std::vector{1.0, 0.0, 1e-10}[random.below(3)];
  const auto weight = [&] { return 1 + random.whole(3) + blur * random.fraction(); };
  const cost_type most_cost = std::vector<cost_type>{0, 5, 1000}[random.below(3)];
  coverage_matrix matrix;
  for (const index_t i : indices(items))
    matrix.add_item(i, 1 + random.up_to(most_cost), random.below(2) == 0 ? weight() : 0, 0);
  scanpd::detail::element_builder elements(matrix, 3 * items, false);
  for (const index_t e : indices(3 * items)) {
    std::vector<index_t> list;
    std::vector<double> shares;
    for (const index_t i : indices(items)) {
      if (random.below(items) >= 3) continue;
      list.push_back(i);
      if (has_shares) shares.push_back((1 + random.whole(8)) / 8);
    }
    elements.add(e, list, shares, weight(), 0);
  }
  elements.finish();
  return matrix;
}

/// What some fractions of the items are worth, and what they cost.
std::pair<double, double> worth_and_cost(const coverage_matrix& matrix,
                                         const std::vector<double>& x) {
  std::pair<double, double> sums{matrix.constant, 0};
  for (const index_t i : indices(matrix.items())) {
    sums.first += x[i] * matrix.profit[i];
    sums.second += x[i] * static_cast<double>(matrix.cost[i]);
  }
  for (const index_t e : indices(matrix.elements())) {
    double covered = 0;
    matrix.items_of.for_each(e, [&](index_t i, double share) { covered += share * x[i]; });
    sums.first += matrix.gain[e] * std::min(covered, 1.0);
  }
  return sums;
}

std::vector<double> members_of(std::size_t mask, std::size_t items) {
  std::vector<double> x;
  for (const index_t i : indices(items)) x.push_back(static_cast<double>(mask >> i & 1U));
  return x;
}

coverage_goal random_goal(const coverage_matrix& matrix, dice& random) {
  const double all = worth_and_cost(matrix, std::vector<double>(matrix.items(), 1)).second;
  return {matrix, random.up_to(static_cast<cost_type>(all / 2))};
}

}  // namespace

TEST_CASE("the simplex method ends with affordable fractions that meet its bound", "[coverage]") {
  for (std::uint64_t seed = 0; seed < 600; ++seed) {
    CAPTURE(seed);
    dice random(seed);
    coverage_matrix matrix =
        random_matrix(random, 2 + random.below(seed % 10 == 0 ? 150 : 25), seed % 2 == 1);
    const coverage_goal goal = random_goal(matrix, random);
    // It must also get there from multipliers that mean nothing.
    for (double& paid : matrix.multiplier) paid = seed % 3 == 0 ? 5 * random.fraction() : 0;
    scanpd::detail::context call{scanpd::detail::watchdog()};
    call.tuning.perturbs_at_once = seed % 5 < 2;
    scanpd::detail::dual_simplex relaxed(matrix, goal, random.whole(3), call);
    while (relaxed.room_to_fall() > 0) relaxed.run(0);
    const auto [worth, cost] = worth_and_cost(matrix, matrix.fraction);
    CHECK(cost <= static_cast<double>(goal.budget) * (1 + 1e-12) + 1e-9);
    CHECK(std::abs(relaxed.bound().value - worth) <= 1e-13 * matrix.total());
  }
}

TEST_CASE("each round bounds coverage, and so does a reduced cost for its item", "[coverage]") {
  for (std::uint64_t seed = 0; seed < 300; ++seed) {
    CAPTURE(seed);
    dice random(seed);
    coverage_matrix matrix = random_matrix(random, 2 + random.below(7), seed % 2 == 1);
    const coverage_goal goal = random_goal(matrix, random);
    scanpd::detail::context call{scanpd::detail::watchdog()};
    call.tuning.head_start = 30 * random.whole(4);
    scanpd::detail::linear_relaxation relaxed(matrix, goal, 0, call, seed % 4 < 2);
    for (std::size_t round = random.below(4); round > 0; --round) relaxed.run(0);
    const auto item = static_cast<index_t>(random.below(matrix.items()));
    const double reduced_cost = relaxed.bound().reduced_cost(matrix, item);
    double excess = -1;
    for (std::size_t mask = 0; mask < std::size_t{1} << matrix.items(); ++mask) {
      const std::vector<double> x = members_of(mask, matrix.items());
      const auto [worth, cost] = worth_and_cost(matrix, x);
      const double loss = (x[item] == 1) == (reduced_cost > 0) ? 0 : std::abs(reduced_cost);
      if (cost <= static_cast<double>(goal.budget))
        excess = std::max(excess, worth + loss - relaxed.bound().value);
    }
    CHECK(excess <= 1e-12 * matrix.total());
  }
}

TEST_CASE("first-order steps converge, with shares too", "[coverage]") {
  for (std::uint64_t seed = 0; seed < 40; ++seed) {
    CAPTURE(seed);
    dice random(seed);
    coverage_matrix matrix = random_matrix(random, 60, seed % 2 == 1);
    const coverage_goal goal = random_goal(matrix, random);
    scanpd::detail::context call{scanpd::detail::watchdog()};
    scanpd::detail::primal_dual steps(matrix, goal, 0, call);
    for (int round = 0; round < 30; ++round) steps.run(0);
    scanpd::detail::dual_simplex exact(matrix, goal, steps.bound().price, call);
    while (exact.room_to_fall() > 0) exact.run(0);
    CHECK(steps.bound().value <= 1.005 * exact.bound().value);
  }
}

TEST_CASE("deciding items changes the worth of no set", "[coverage]") {
  using scanpd::detail::choice;
  for (std::uint64_t seed = 0; seed < 300; ++seed) {
    CAPTURE(seed);
    dice random(seed);
    const coverage_matrix whole = random_matrix(random, 2 + random.below(20), seed % 2 == 1);
    std::vector<choice> status;
    std::vector<double> x;
    std::vector<double> open_x;
    while (status.size() < whole.items()) {
      status.push_back(static_cast<choice>(random.below(3)));
      x.push_back(status.back() == choice::required ? 1 : 0);
      if (status.back() == choice::open) x.back() = open_x.emplace_back(random.whole(2));
    }
    CHECK(close(worth_and_cost(restricted(whole, whole, status, true), open_x).first,
                worth_and_cost(whole, x).first));
  }
}

TEST_CASE("annealing finds better sets than rounding, within the budget", "[coverage]") {
  int better = 0;
  for (std::uint64_t seed = 0; seed < 20; ++seed) {
    CAPTURE(seed);
    dice random(seed);
    coverage_matrix matrix = random_matrix(random, 200, seed % 2 == 1);
    const coverage_goal goal = random_goal(matrix, random);
    scanpd::detail::context call{scanpd::detail::watchdog()};
    scanpd::detail::dual_simplex relaxed(matrix, goal, 1, call);
    while (relaxed.room_to_fall() > 0) relaxed.run(0);
    scanpd::detail::coverage_annealing annealing(matrix, goal, relaxed.bound());
    const auto worth_after = [&](double steps) {
      std::vector<double> x(matrix.items());
      for (const index_t i : annealing.run(goal.budget, steps, call.limits)) x[i] = 1;
      const auto [worth, cost] = worth_and_cost(matrix, x);
      CHECK(cost <= static_cast<double>(goal.budget));
      return worth;
    };
    better += worth_after(1e7) > worth_after(0) ? 1 : 0;
  }
  CHECK(better >= 10);
}

TEST_CASE("near ties among trees on the same taxa are decided as by brute force", "[coverage]") {
  for (std::uint64_t seed = 0; seed < 40; ++seed) {
    dice random(seed);
    dataset input(trees_on_shared_taxa(random, 3 + random.below(6), 11, 1 + seed % 4), random,
                  lengths::ones, 1);
    draw_dates(input.g, random, seed % 2 == 0 ? 7 : 10);
    std::vector<double> best(12);
    for (std::size_t mask = 0; mask < 2048; ++mask) {
      vertex_set taxa = input.taxa();
      std::erase_if(taxa, [&](std::size_t v) { return (mask >> (v % 11) & 1U) == 0; });
      best[taxa.size()] = std::max(best[taxa.size()], reference::length_above(input.g, taxa));
    }
    for (std::size_t count = 1; count < 8; ++count) {
      CAPTURE(seed, count);
      const selection found = best_set(input, scanpd::all_paths, static_cast<cost_type>(count),
                                       tuned({}, {.terms_per_edge = 0}));
      CHECK(found.optimal);
      CHECK(std::abs(found.diversity - best[count]) < 1e-13 * best[count]);
    }
  }
}

TEST_CASE("near ties are proved on a dated network far beyond the tables", "[coverage]") {
  for (const int digits : {7, 10}) {
    dice random(1);
    dataset input(binary_network(random, 1500, 500, 1500), random, lengths::ones, 1);
    draw_dates(input.g, random, digits);
    for (const cost_type count : {10, 30, 75}) {
      CAPTURE(digits, count);
      const selection found = best_set(input, scanpd::all_paths, count, {});
      CHECK((found.optimal && found.method == scanpd::selection_method::branch_and_bound));
      CHECK(close(found.diversity, reference::length_above(input.g, found.taxa)));
      const selection by_steps_first =
          best_set(input, scanpd::all_paths, count, tuned({}, {.many_entries = 0}));
      CHECK((by_steps_first.optimal && close(by_steps_first.diversity, found.diversity)));
    }
  }
}

TEST_CASE("lists of leaves that nearly fit their room lose only the longest", "[coverage]") {
  dice random(1);
  const auto copy = scanpd::detail::copy_graph(binary_network(random, 1500, 500, 1500));
  scanpd::detail::context roomy{scanpd::detail::watchdog()};
  const scanpd::detail::leaves_below all(copy.graph, roomy);
  REQUIRE(all.is_complete());

  constexpr std::size_t bytes_per_entry = 16;
  scanpd::detail::context tight{scanpd::detail::watchdog(bytes_per_entry * (all.entries() - 1))};
  tight.tuning.entries_per_edge = all.entries() / copy.graph.edge_count();
  const scanpd::detail::leaves_below some(copy.graph, tight);
  CHECK_FALSE(some.is_complete());
  CHECK(some.entries() < all.entries());
  const std::size_t mean_length = all.entries() / copy.graph.size();
  for (const index_t v : copy.graph.vertices()) {
    if (all[v].size() <= 4 * mean_length) CHECK(some.is_listed(v));
    if (some.is_listed(v)) CHECK(std::ranges::equal(some[v], all[v]));
  }
}

TEST_CASE("costs that are nearly equal are proved as equal ones are", "[coverage]") {
  dice random(3);
  dataset input(trees_on_shared_taxa(random, 4, 60, 6), random, lengths::real, 1);
  const selection wanted = best_set(input, scanpd::all_paths, 27, {});
  for (const std::size_t v : input.taxa()) input.cost[v] = 100'000'000 + random.up_to(9);
  const selection found = best_set(input, scanpd::all_paths, 2'790'000'000, {});
  CHECK((found.optimal && close(found.diversity, wanted.diversity)));
}

TEST_CASE("taxa that overlap at random, where pivots are slow, still get a close bound",
          "[coverage]") {
  dice random(4);
  network g(1 + 1200 + 900);
  for (std::size_t v = 1; v <= 1200; ++v) {
    add_edge(0, v, {random.fraction()}, g);
    for (int taxa = 0; taxa < 4; ++taxa) add_edge(v, 1201 + random.below(900), {0}, g);
  }
  const dataset input(g, draw_costs(g, random, 1));
  const selection found = best_set(input, scanpd::all_paths, 150, {.gap = 0.06});
  CHECK((found.reason == scanpd::obstacle::gap && found.gap() <= 0.06));
}

TEST_CASE("without tables, few taxa of a wide network get a close bound", "[coverage]") {
  dice random(2);
  dataset input(binary_network(random, 80, 25, 80), random, lengths::ones, 1);
  draw_dates(input.g, random, 10);
  draw_inheritance(input.g, random);
  const options chosen = tuned(
      {}, {.signature_allowance = 0, .local_search_steps = 3e7, .last_signature_allowance = 0});
  const auto check = [&](auto counted) {
    const selection found = best_set(input, counted, 8, chosen);
    CHECK(close(found.diversity, scanpd::diversity(input.g, counted, input.length(), found.taxa)));
    CHECK(found.gap() < 0.03);
  };
  check(scanpd::min_tree);
  check(average_of(input.g));
}

}  // namespace test
