// Sites and explanations, against all sets.

#include <algorithm>
#include <atomic>
#include <cstdint>
#include <limits>
#include <map>
#include <utility>
#include <vector>

#include <scanpd/scanpd.hpp>

#include "support/catch.hpp"
#include "support/engine.hpp"
#include "support/sites.hpp"

namespace test {
namespace {

cost_type draw_budget(const site_list& sites, dice& random) {
  cost_type fixed = 0;
  cost_type open = 0;
  for (const auto& one : sites) (one.required ? fixed : open) += one.cost;
  return fixed + random.up_to(open / static_cast<cost_type>(1 + random.below(3)));
}

/// Every allowed set of sites, as a mask.
class all_plans {
 public:
  template <class Score>
  all_plans(const site_list& sites, Score score) {
    std::map<vertex_set, double> known;
    for (std::size_t mask = 0; mask < std::size_t{1} << sites.size(); ++mask) {
      vertex_set taxa;
      cost_type cost = 0;
      bool is_allowed = true;
      for (std::size_t i = 0; i < sites.size(); ++i) {
        const bool is_in = (mask >> i & 1U) != 0;
        is_allowed = is_allowed && !(is_in ? sites[i].excluded : sites[i].required);
        if (is_in)
          taxa.insert(taxa.end(), sites[i].taxa.begin(), sites[i].taxa.end()),
              cost += sites[i].cost;
      }
      if (!is_allowed) continue;
      std::sort(taxa.begin(), taxa.end());
      taxa.erase(std::unique(taxa.begin(), taxa.end()), taxa.end());
      if (!known.contains(taxa)) known[taxa] = score(taxa);
      plans_.emplace_back(mask, reference::scored_set{cost, known[taxa]});
    }
  }

  /// Among those whose bits in `care` are those of `wanted`. A diversity of -1 if there is none.
  [[nodiscard]] reference::scored_set best(cost_type budget, std::size_t care = 0,
                                           std::size_t wanted = 0) const {
    reference::scored_set found;
    for (const auto& [mask, plan] : plans_) {
      if (plan.cost > budget || ((mask ^ wanted) & care) != 0) continue;
      if (close(plan.diversity, found.diversity) ? plan.cost < found.cost
                                                 : plan.diversity > found.diversity)
        found = plan;
    }
    return found;
  }

 private:
  std::vector<std::pair<std::size_t, reference::scored_set>> plans_;
};

template <class Explanations>
void check_explanations(const Explanations& all, const all_plans& plans, cost_type budget) {
  const double optimum = plans.best(budget).diversity;
  for (std::size_t i = 0; i < all.size(); ++i) {
    CAPTURE(i);
    const std::size_t bit = std::size_t{1} << i;
    const double other = plans.best(budget, bit, all[i].chosen ? 0 : bit).diversity;
    CHECK(all[i].proved);
    CHECK(all[i].loss.has_value() == (other >= 0));
    if (other >= 0) CHECK(close(other + all[i].loss.value_or(0), optimum));
  }
}

}  // namespace

TEST_CASE("the best sites are brute force's, with and without presolve by price", "[sites]") {
  under_each_measure(900, tangled_dataset, [](const dataset& input, auto counted, dice& random) {
    const site_list sites = draw_sites(input.taxa(), 1 + random.below(10), 5, random);
    const all_plans plans(sites, [&](const vertex_set& taxa) {
      return reference::diversity(input.g, counted, taxa);
    });
    for (int trial = 0; trial < 3; ++trial) {
      const cost_type budget = draw_budget(sites, random);
      CAPTURE(trial, budget);
      parameters thresholds{.sites_per_taxon = trial == 0 ? 1e9 : 0};
      // Only all-paths and max-tree are exact without tables.
      if constexpr (std::is_same_v<decltype(counted), scanpd::measure>) {
        if (trial == 2 && counted != scanpd::min_tree) thresholds.terms_per_edge = 0;
      }
      const auto found = scanpd::maximize_diversity(input.g, counted, input.length(), sites, budget,
                                                    tuned({}, thresholds));
      const auto [cost, diversity] = plans.best(budget);
      CHECK((found.optimal && found.cost == cost && close(found.diversity, diversity)));
      vertex_set taxa = scanpd::taxa_of(sites, found.sites);
      std::sort(taxa.begin(), taxa.end());
      CHECK(taxa == found.taxa);
      std::size_t mask = 0;
      for (const std::size_t i : found.sites) mask |= std::size_t{1} << i;
      const auto own = plans.best(budget, ~std::size_t{0}, mask);
      CHECK((own.cost == cost && close(own.diversity, diversity)));
    }
  });
}

TEST_CASE("so are their curves, targets, marginals, greedy sets and explanations", "[sites]") {
  under_each_measure(160, tangled_dataset, [](const dataset& input, auto counted, dice& random) {
    const site_list sites = draw_sites(input.taxa(), 1 + random.below(7), 4, random);
    const auto score = [&](const vertex_set& taxa) {
      return reference::diversity(input.g, counted, taxa);
    };
    const all_plans plans(sites, score);
    const cost_type budget = draw_budget(sites, random);
    const auto [cost, diversity] = plans.best(budget);

    const auto curve = scanpd::diversity_curve(input.g, counted, input.length(), sites);
    CHECK((curve.optimal && curve.at(budget).cost == cost &&
           close(curve.at(budget).diversity, diversity)));
    CHECK(close(score(scanpd::taxa_of(sites, curve.taxa(budget))), diversity));
    for (const auto& point :
         scanpd::diversity_curve(input.g, counted, input.length(), sites, {.samples = 3}).points)
      CHECK(close(point.diversity, plans.best(point.cost).diversity));
    CHECK(scanpd::minimize_cost(input.g, counted, input.length(), sites, diversity).cost == cost);

    const auto greedy = scanpd::greedy_selection(input.g, counted, input.length(), sites, budget);
    CHECK((greedy.cost <= budget && close(greedy.diversity, score(greedy.taxa))));
    CHECK(greedy.upper_bound >= diversity * (1 - 1e-12));
    CHECK((!greedy.optimal || (greedy.cost == cost && close(greedy.diversity, diversity))));
    // Marginals are for the given sites alone, whether or not those include the required ones.
    vertex_set given = greedy.sites;
    if (!given.empty() && random.below(2) == 0) given.erase(given.begin());
    for (const auto& [site, in_set, change] :
         scanpd::marginal_diversity(input.g, counted, input.length(), sites, given)) {
      vertex_set others = given;
      CHECK(in_set == (std::erase(others, site) == 1));
      const double without = score(scanpd::taxa_of(sites, others));
      others.push_back(site);
      CHECK(close(without + change, score(scanpd::taxa_of(sites, others))));
    }
    check_explanations(
        scanpd::explain_selection(input.g, counted, input.length(), sites, budget).explanations,
        plans, budget);
  });
}

TEST_CASE("presolve by price changes nothing for sites too many for brute force, also with risks",
          "[sites]") {
  for (std::uint64_t seed = 0; seed < 24; ++seed) {
    CAPTURE(seed);
    dice random(seed);
    const dataset input(binary_network(random, 40, seed % 3), random,
                        static_cast<lengths>(seed % 5), 1);
    const site_list sites = draw_sites(input.taxa(), 50, 12, random);
    std::vector<double> risk(num_vertices(input.g));
    for (double& chance : risk) chance = seed % 2 == 0 ? 1 : random.fraction();
    const auto expected = scanpd::with_risk(scanpd::all_paths, risk.data());
    cost_type budget = 3 * sites.front().cost + 2;
    for (const auto& one : sites) budget += one.required ? one.cost : 0;
    const auto solve = [&](double overlap) {
      return scanpd::maximize_diversity(input.g, expected, input.length(), sites, budget,
                                        tuned({}, {.sites_per_taxon = overlap}));
    };
    const auto found = solve(0);
    const auto wanted = solve(1e9);
    CHECK((found.optimal && wanted.optimal && found.cost == wanted.cost &&
           close(found.diversity, wanted.diversity)));
    CHECK(close(found.diversity, scanpd::diversity(input.g, expected, input.length(), found.taxa)));
  }
}

TEST_CASE("sites that keep everything tie, also where all-paths overrates them", "[sites]") {
  // Each site holds two neighbours on a ring, so millions of sets keep everything.
  constexpr std::size_t ring = 60;
  network g = from_edges({{0, 1, 1}, {0, 2, 1}, {1, 3, 1}, {2, 3, 1}});
  dice random(1);
  site_list sites{{{3}, 1}};
  for (std::size_t i = 0; i < ring; ++i) {
    add_edge(0, 4 + i, {1 + random.fraction()}, g);
    sites.push_back({{4 + i, 4 + (i + 1) % ring}, 1});
  }
  const auto found = scanpd::maximize_diversity(g, scanpd::max_tree, scanpd::edge_lengths(g), sites,
                                                std::numeric_limits<cost_type>::max());
  CHECK((found.optimal && found.cost == 31 && found.taxa == scanpd::all_taxa(g)));
}

TEST_CASE("the gap to a free set is known for the largest budget", "[sites]") {
  const scanpd::detail::problem<double> nothing;
  scanpd::detail::solve_state<double> best(nothing, 0, {scanpd::detail::watchdog()});
  best.offer({{}, 1, 0});
  // To tie, a set would have to save more than the budget. So it must reach 2.
  CHECK(close(best.gap(3, 0x1p-63, std::numeric_limits<cost_type>::max()), 1));
}

TEST_CASE("bad sites are refused", "[sites]") {
  const network g = from_edges({{0, 1, 2}, {0, 2, 3}});
  const auto length = scanpd::edge_lengths(g);
  const auto solve = [&](const site_list& sites, const options& chosen = {}) {
    return scanpd::maximize_diversity(g, scanpd::all_paths, length, sites, 1, chosen);
  };
  constexpr cost_type most = std::numeric_limits<cost_type>::max();
  CHECK(solve({}).sites.empty());
  CHECK_REFUSED(scanpd::invalid_network, "site 0 is negative", solve({{{1}, -1}}));
  CHECK_REFUSED(scanpd::invalid_network, "site 1 makes the sum", solve({{{1}, most}, {{2}, 1}}));
  CHECK_REFUSED(scanpd::invalid_request, "not a taxon", solve({{{0}, 1}}));
  CHECK_REFUSED(scanpd::invalid_request, "both required and excluded",
                solve({{{1}, 1, true, true}}));
  CHECK_REFUSED(scanpd::invalid_request, "required sites exceed", solve({{{1}, 2, true}}));
  CHECK_REFUSED(scanpd::invalid_request, "only sites", solve({{{1}, 1}}, {.required = {1}}));
  const site_list one{{{1}, 1}};
  CHECK_REFUSED(scanpd::invalid_request, "no site 1", scanpd::taxa_of(one, {1}));
  CHECK_REFUSED(scanpd::invalid_request, "no site 1",
                scanpd::marginal_diversity(g, scanpd::all_paths, length, one, {1}));
  CHECK_REFUSED(scanpd::invalid_request, "scoring only",
                scanpd::maximize_program(g, scanpd::min_tree, length, one, 1));
}

TEST_CASE("a taxon's explanation is the best plan that decides it the other way", "[explain]") {
  under_each_measure(600, tangled_dataset, [](const dataset& input, auto counted, dice& random) {
    const options chosen = random_constraints(input, random);
    const cost_type budget = random_budget(input, chosen, random);
    site_list alone;
    for (const std::size_t v : input.taxa()) {
      const auto is_in = [&](const vertex_set& set) {
        return std::count(set.begin(), set.end(), v) > 0;
      };
      alone.push_back({{v}, input.cost[v], is_in(chosen.required), is_in(chosen.excluded)});
    }
    const all_plans plans(alone, [&](const vertex_set& taxa) {
      return reference::diversity(input.g, counted, taxa);
    });
    const auto found = scanpd::explain_selection(input.g, counted, input.length(),
                                                 input.cost.data(), budget, chosen);
    check_optimal(found, input, counted, budget, chosen, plans.best(budget));
    REQUIRE(found.explanations.size() == alone.size());
    check_explanations(found.explanations, plans, budget);
  });
}

TEST_CASE("on larger networks, explanations are those of one solve each", "[explain]") {
  const auto make = [](dice& random) {
    return dataset(binary_network(random, 70, 5, 3), random, static_cast<lengths>(random.below(5)),
                   std::vector<cost_type>{1, 20, 100'000}[random.below(3)]);
  };
  under_each_measure(24, make, [](const dataset& input, auto counted, dice& random) {
    const cost_type budget = random.up_to(input.total_cost());
    const auto found =
        scanpd::explain_selection(input.g, counted, input.length(), input.cost.data(), budget);
    for (const auto& [taxon, is_chosen, loss, proved] : found.explanations) {
      CHECK((proved && loss.has_value() == (input.cost[taxon] <= budget)));
      if (!loss) continue;
      options other;
      (is_chosen ? other.excluded : other.required) = {taxon};
      CHECK(close(*loss + scanpd::maximize_diversity(input.g, counted, input.length(),
                                                     input.cost.data(), budget, other)
                              .diversity,
                  found.diversity));
    }
  });
}

TEST_CASE("a bound that rules out a target counts, though its search found no set", "[sites]") {
  // Each taxon has two edges from the root, and the shorter ones add up to 11.
  const network g = from_edges({{0, 1, 4},
                                {0, 1, 4},
                                {0, 2, 1},
                                {0, 2, 5},
                                {0, 3, 4},
                                {0, 3, 1},
                                {0, 4, 2},
                                {0, 4, 3},
                                {0, 5, 3},
                                {0, 5, 2},
                                {0, 6, 5},
                                {0, 6, 1}});
  const site_list sites{{.taxa = {2, 6}, .cost = 1},    {.taxa = {1, 3, 4}, .cost = 4},
                        {.taxa = {4, 5, 6}, .cost = 5}, {.taxa = {1, 4}, .cost = 6},
                        {.taxa = {1}, .cost = 1},       {.taxa = {2, 3, 4}, .cost = 2},
                        {.taxa = {2, 4, 6}, .cost = 1}, {.taxa = {1, 2, 3, 4, 6}, .cost = 6}};
  const auto found = scanpd::minimize_cost(g, scanpd::min_tree, scanpd::edge_lengths(g), sites, 11);
  CHECK(found.cost == 8);
  CHECK(found.optimal);
}

TEST_CASE("an explanation that a limit cuts short says so", "[explain]") {
  dice random(1);
  const dataset input(binary_network(random, 3000, 30), random, lengths::real, 30);
  std::atomic<bool> stop{false};
  const auto on_progress = [&](const scanpd::progress& now) {
    stop = stop || now.stage.starts_with("deciding");
  };
  const auto found =
      scanpd::explain_selection(input.g, scanpd::all_paths, input.length(), input.cost.data(), 9000,
                                {.stop = &stop, .on_progress = on_progress});
  CHECK(found.optimal);
  CHECK(std::any_of(found.explanations.begin(), found.explanations.end(),
                    [](const auto& one) { return !one.proved; }));
}

}  // namespace test
