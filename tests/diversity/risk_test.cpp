// Expected diversity, against all extinction outcomes, switchings and sets.

#include <algorithm>
#include <atomic>
#include <cmath>
#include <cstdint>
#include <limits>
#include <vector>

#include <scanpd/scanpd.hpp>

#include "support/catch.hpp"
#include "support/engine.hpp"
#include "support/risks.hpp"

namespace test {
namespace {

/// The expected diversity of every set of taxa. A set is a mask over `taxa`.
struct expectations {
  vertex_set taxa;
  std::vector<double> value;

  template <class Measure>
  expectations(const dataset& input, Measure counted, const std::vector<double>& risk)
      : taxa(input.taxa()), value(std::size_t{1} << taxa.size()) {
    for (std::size_t alive = 0; alive < value.size(); ++alive)
      value[alive] = reference::diversity(input.g, counted, members(alive));
    for (std::size_t i = 0, bit = 1; i < taxa.size(); ++i, bit *= 2) {
      for (std::size_t set = 0; set < value.size(); ++set) {
        if ((set & bit) == 0)
          value[set] = risk[taxa[i]] * value[set] + (1 - risk[taxa[i]]) * value[set | bit];
      }
    }
  }

  [[nodiscard]] vertex_set members(std::size_t set) const {
    vertex_set found;
    for (std::size_t i = 0; i < taxa.size(); ++i) {
      if ((set >> i & 1U) != 0) found.push_back(taxa[i]);
    }
    return found;
  }

  [[nodiscard]] std::size_t mask(const vertex_set& chosen) const {
    std::size_t set = 0;
    for (const std::size_t v : chosen) {
      const auto at = std::find(taxa.begin(), taxa.end(), v);
      REQUIRE(at != taxa.end());
      set |= std::size_t{1} << static_cast<std::size_t>(at - taxa.begin());
    }
    return set;
  }

  [[nodiscard]] double of(const vertex_set& chosen) const { return value[mask(chosen)]; }

  /// The cheapest of the best allowed sets within the budget.
  [[nodiscard]] scanpd::curve_point<double> best(const dataset& input, const options& chosen,
                                                 cost_type budget) const {
    const std::size_t required = mask(chosen.required);
    const std::size_t excluded = mask(chosen.excluded);
    scanpd::curve_point<double> found{0, -1};
    for (std::size_t set = 0; set < value.size(); ++set) {
      const cost_type cost = input.cost_of(members(set));
      if ((set & required) != required || (set & excluded) != 0 || cost > budget) continue;
      if (close(value[set], found.diversity) ? cost < found.cost : value[set] > found.diversity)
        found = {cost, value[set]};
    }
    return found;
  }
};

/// Runs `check(input, counted, truth, random)` under both measures in turn.
template <class Check>
void for_risky_datasets(std::uint64_t count, Check check) {
  for (std::uint64_t seed = 0; seed < count; ++seed) {
    CAPTURE(seed);
    dice random(seed);
    dataset input = small_dataset(random);
    draw_inheritance(input.g, random);
    const std::vector<double> risk = draw_risks(input.g, random);
    const auto under = [&](auto counted) {
      check(input, scanpd::with_risk(counted, risk.data()), expectations(input, counted, risk),
            random);
    };
    seed % 3 == 0 ? under(scanpd::all_paths) : under(average_of(input.g));
  }
}

/// 0 -> A, 2; 2 -> B, C. Securing all gains 4.25 over a baseline of 5.75.
struct risky_tree {
  network g = from_edges({{0, 1, 4}, {0, 2, 3}, {2, 3, 1}, {2, 4, 2}});
  std::vector<double> risk = std::vector<double>(5, 0.5);
  std::vector<cost_type> cost = std::vector<cost_type>(5, 1);

  [[nodiscard]] auto expected(scanpd::measure counted = scanpd::all_paths) const {
    return scanpd::with_risk(counted, risk.data());
  }
};

}  // namespace

TEST_CASE("expected scores, chances and marginals follow the definition", "[risk]") {
  for_risky_datasets(600, [](const dataset& input, auto counted, const auto& truth, dice& random) {
    const vertex_set taxa = random.some_of(input.taxa(), 1 + random.below(4));
    const double wanted = truth.of(taxa);
    CHECK(close(scanpd::diversity(input.g, counted, input.length(), taxa), wanted));
    CHECK(close(scanpd::diversity(input.g, counted, input.length(), {}), truth.of({})));

    double sum = 0;
    for (const auto& [e, chance] : scanpd::edge_chances(input.g, counted, input.length(), taxa)) {
      CHECK((chance > 0 && chance <= 1));
      sum += chance * input.g[e].length;
    }
    CHECK(close(sum, wanted));

    vertex_set listed;
    for (const auto& [taxon, in_set, change] :
         scanpd::marginal_diversity(input.g, counted, input.length(), taxa)) {
      const double changed = truth.value[truth.mask(taxa) ^ truth.mask({taxon})];
      CHECK((in_set ? close(changed + change, wanted) : close(wanted + change, changed)));
      listed.push_back(taxon);
    }
    CHECK(listed == input.taxa());
  });
}

TEST_CASE("the best expected diversity is brute force's, by every call", "[risk]") {
  for_risky_datasets(600, [](const dataset& input, auto counted, const auto& truth, dice& random) {
    options chosen = random_constraints(input, random);
    if (random.below(4) == 0) chosen.extension = scanpd::node_scanwidth(input.g);
    const cost_type budget = random_budget(input, chosen, random);
    const auto [cost, diversity] = truth.best(input, chosen, budget);
    const auto check_set = [&](const selection& found) {
      CHECK(close(found.diversity, truth.of(found.taxa)));
      CHECK((found.cost == input.cost_of(found.taxa) && found.cost <= budget));
    };
    const cost_type* const costs = input.cost.data();

    const selection best =
        scanpd::maximize_diversity(input.g, counted, input.length(), costs, budget, chosen);
    check_set(best);
    CHECK((best.optimal && best.cost == cost && best.upper_bound == best.diversity));
    CHECK(close(best.diversity, diversity));

    const selection cheapest =
        scanpd::minimize_cost(input.g, counted, input.length(), costs, best.diversity, chosen);
    check_set(cheapest);
    CHECK((cheapest.optimal && cheapest.cost == cost));

    const auto curve = scanpd::diversity_curve(input.g, counted, input.length(), costs, chosen);
    CHECK((curve.optimal && curve.at(budget).cost == cost));
    CHECK(close(curve.at(budget).diversity, diversity));
    CHECK(close(truth.of(curve.taxa(budget)), diversity));

    const selection greedy =
        scanpd::greedy_selection(input.g, counted, input.length(), costs, budget, chosen);
    check_set(greedy);
    CHECK(greedy.upper_bound >= diversity * (1 - 1e-12));

    chosen.time_limit = scanpd::time_span::zero();
    const selection hurried =
        scanpd::maximize_diversity(input.g, counted, input.length(), costs, budget, chosen);
    check_set(hurried);
    CHECK(hurried.upper_bound >= diversity * (1 - 1e-12));
  });
}

TEST_CASE("with phantoms, presolve keeps the optimum and local search bounds it", "[risk]") {
  for (std::uint64_t seed = 0; seed < 60; ++seed) {
    CAPTURE(seed);
    dice random(seed);
    const std::size_t taxa = 15 + random.below(50);
    dataset input(binary_network(random, taxa, random.below(8), 3), random, lengths::real, 20);
    draw_inheritance(input.g, random);
    const std::vector<double> risk = draw_risks(input.g, random);
    const auto counted = scanpd::with_risk(average_of(input.g), risk.data());
    const cost_type budget = random_budget(input, {}, random);
    engine solver(input, counted, {});
    const selection wanted = solver.maximize_by_tables(budget);
    const selection found = best_set(input, counted, budget, {});
    CHECK((found.optimal && close(found.diversity, wanted.diversity)));
    const selection local = search_locally(input, counted, budget);
    CHECK(close(local.diversity, scanpd::diversity(input.g, counted, input.length(), local.taxa)));
    CHECK(local.upper_bound >= wanted.diversity * (1 - 1e-12));
  }
}

TEST_CASE("progress tells expected diversities", "[risk]") {
  const risky_tree input;
  scanpd::progress last;
  const options chosen{.on_progress = [&](const scanpd::progress& now) { last = now; }};
  scanpd::detail::call_context call(chosen);
  scanpd::detail::instance<std::size_t, double> front(input.g, input.expected(),
                                                      scanpd::edge_lengths(input.g));
  call.attach(input.g, front, chosen, {});
  scanpd::detail::solve_state<double> state(front.input, 1, call);
  state.begin();
  state.offer({.diversity = 0});
  state.call.limits.begin_stage("reporting");
  CHECK((last.best == 5.75 && last.bound == 10.0));
}

TEST_CASE("extreme risks neither underflow into harm nor cancel", "[risk]") {
  const std::size_t taxa = 3000;
  network g = from_edges({{0, 1, 5}});
  for (std::size_t i = 0; i < taxa; ++i) add_edge(1, 2 + i, {1}, g);
  const auto baseline = [&](double risk) {
    return scanpd::diversity(
        g, scanpd::with_risk(scanpd::all_paths, boost::static_property_map<double>(risk)),
        scanpd::edge_lengths(g), {});
  };
  CHECK(baseline(0) == 3005);
  CHECK(baseline(1e-200) == 3005);
  CHECK(baseline(1) == 0);
  CHECK(close(baseline(0.75), 755));
  const double hope = 0x1p-45;
  CHECK(close(baseline(1 - hope), 3000 * hope - 5 * std::expm1(3000 * std::log1p(-hope))));
}

TEST_CASE("combining the risks of a deep and tangled network keeps to the limits", "[risk]") {
  dice random(1);
  const network g = deep_tangle(random, 10'000);
  const auto baseline = [&](double risk, const options& chosen) {
    return scanpd::diversity(
        g, scanpd::with_risk(scanpd::all_paths, boost::static_property_map<double>(risk)),
        scanpd::edge_lengths(g), {}, chosen);
  };
  const std::atomic<bool> raised{true};
  CHECK_REFUSED(scanpd::limit_exceeded, "time limit",
                baseline(0.999, {.time_limit = scanpd::time_span(0)}));
  CHECK_REFUSED(scanpd::limit_exceeded, "stop", baseline(0.999, {.stop = &raised}));
  // Above a taxon that is safe, no risk needs to be combined.
  CHECK(baseline(0, {.stop = &raised}) == static_cast<double>(num_edges(g)));
}

TEST_CASE("with risks, a program's objective is the gain", "[risk]") {
  const risky_tree input;
  const auto length = whole_lengths(input.g);
  for (const scanpd::integer_program& program :
       {scanpd::maximize_program(input.g, input.expected(), length, input.cost.data(), 3),
        scanpd::diversity_program(input.g, input.expected(), length, {1, 3, 4})}) {
    double gain = 0;
    for (const auto& variable : program.variables) gain += variable.objective;
    CHECK(gain == 4.25);
  }
  CHECK(scanpd::diversity(input.g, input.expected(), length, {}) == 5.75);
}

TEST_CASE("risks are refused where they make no sense", "[risk]") {
  risky_tree input;
  const auto length = scanpd::edge_lengths(input.g);
  for (const scanpd::measure counted : {scanpd::max_tree, scanpd::min_tree}) {
    CHECK_REFUSED(scanpd::invalid_request, "depends on which taxa survive",
                  scanpd::diversity(input.g, input.expected(counted), length, {}));
    CHECK_REFUSED(
        scanpd::invalid_request, "depends on which taxa survive",
        scanpd::maximize_program(input.g, input.expected(counted), length, input.cost.data(), 1));
  }
  CHECK_REFUSED(scanpd::invalid_request, "not excluded, 10",
                scanpd::minimize_cost(input.g, input.expected(), length, input.cost.data(), 10.5));
  CHECK(scanpd::minimize_cost(input.g, input.expected(), length, input.cost.data(), 2).cost == 0);

  input.g[3].name = "B";
  const auto score_with = [&](double risk) {
    input.risk[3] = risk;
    return scanpd::diversity(input.g, input.expected(), length, {});
  };
  CHECK_REFUSED(scanpd::invalid_network, "taxon 'B' is 1.5, outside [0, 1]", score_with(1.5));
  CHECK_REFUSED(scanpd::invalid_network, "taxon 'B' is -0.1, outside", score_with(-0.1));
  CHECK_REFUSED(scanpd::invalid_network, "taxon 'B' is not a number",
                score_with(std::numeric_limits<double>::quiet_NaN()));
}

TEST_CASE("a tree-extension is checked even where phantoms keep it from use", "[risk]") {
  network g = from_edges({{0, 1, 1}, {0, 2, 1}, {1, 3, 1}, {2, 3, 1}, {1, 4, 1}});
  dice random(1);
  draw_inheritance(g, random);
  const risky_tree other;
  CHECK_THROWS_AS(scanpd::diversity(g, scanpd::with_risk(average_of(g), other.risk.data()),
                                    scanpd::edge_lengths(g), {},
                                    {.extension = scanpd::node_scanwidth(other.g)}),
                  scanpd::invalid_tree_extension);
}

}  // namespace test
