// The relative gap of every call that searches. The sweep checks its answers against brute force.

#include <cstddef>
#include <limits>
#include <vector>

#include <scanpd/io/detail/text/gap_words.hpp>
#include <scanpd/scanpd.hpp>

#include "support/catch.hpp"
#include "support/engine.hpp"

namespace test {
namespace {

/// Random sites on a random tree. No search proves the best of them in a long while.
struct hard_sites {
  dice random{4};
  dataset input{binary_network(random, 600, 0), random, lengths::real, 1};
  std::vector<scanpd::site<std::size_t>> sites;

  hard_sites() {
    while (sites.size() < 400)
      sites.push_back({random.some_of(input.taxa(), 50), 50 + random.up_to(50)});
  }
};

/// Subset-sum with lengths of twelve digits, which neither tables nor a search finish.
dataset subset_sum() {
  dice random(3);
  dataset input(binary_network(random, 90, 0), random, lengths::real, 1'000'000'000'000);
  for (auto [e, last] = edges(input.g); e != last; ++e)
    input.g[*e].length = static_cast<double>(input.cost[target(*e, input.g)]) / 1024;
  return input;
}

}  // namespace

TEST_CASE("a gap ends a search that would not end", "[gap]") {
  const dataset input = subset_sum();
  for (const double terms : {0.0, 24.0}) {
    for (const auto counted : {scanpd::all_paths, scanpd::max_tree}) {
      CAPTURE(terms, counted);
      const selection found = best_set(input, counted, input.total_cost() / 2,
                                       tuned({.gap = 1e-4}, {.terms_per_edge = terms}));
      CHECK((!found.optimal && found.reason == scanpd::obstacle::gap));
      CHECK((found.gap() > 0 && found.gap() <= 1e-4));
      CHECK(close(1 - found.gap(), found.diversity / found.upper_bound));
    }
  }
}

TEST_CASE("every call on sites obeys the gap", "[gap]") {
  const hard_sites hard;
  const network& g = hard.input.g;
  const auto length = hard.input.length();
  const auto best =
      scanpd::maximize_diversity(g, scanpd::all_paths, length, hard.sites, 2500, {.gap = 0.05});
  CHECK((best.reason == scanpd::obstacle::gap && best.gap() <= 0.05));

  const auto cheapest = scanpd::minimize_cost(g, scanpd::all_paths, length, hard.sites,
                                              best.diversity, {.gap = 0.15});
  CHECK((cheapest.reason == scanpd::obstacle::gap && cheapest.diversity >= best.diversity));
  CHECK((cheapest.cost_bound <= best.cost && cheapest.cost_bound < cheapest.cost));
  CHECK(static_cast<double>(cheapest.cost_bound) >= 0.85 * static_cast<double>(cheapest.cost));

  const auto curve = scanpd::diversity_curve(g, scanpd::all_paths, length, hard.sites,
                                             {.samples = 6, .gap = 0.05});
  CHECK((curve.reason == scanpd::obstacle::gap && curve.gap > 0 && curve.gap <= 0.05));

  const auto explained =
      scanpd::explain_selection(g, scanpd::all_paths, length, hard.sites, 2500, {.gap = 0.3});
  CHECK(explained.reason == scanpd::obstacle::gap);
  const auto& first = explained.explanations[explained.sites.front()];
  CHECK((first.chosen && first.loss.has_value() && !first.proved));
}

TEST_CASE("a gap outside 0 to 1 is refused", "[gap]") {
  const dataset input = subset_sum();
  for (const double gap : {-0.01, 1.01, std::numeric_limits<double>::quiet_NaN()})
    CHECK_REFUSED(scanpd::invalid_request, "from 0 to 1",
                  best_set(input, scanpd::all_paths, 0, {.gap = gap}));
}

TEST_CASE("a gap in words is rounded up, and compares with the plan", "[gap]") {
  using namespace scanpd::detail;
  CHECK(diversity_gap_in_words(0.00191) == "no plan keeps over 0.2% more");
  CHECK(diversity_gap_in_words(0.4) == "no plan keeps over 67% more");
  CHECK(diversity_gap_in_words(1e-12) == "no plan keeps over 0.0001% more");
  CHECK(has(diversity_gap_in_words(0), "may cost less"));
  CHECK(has(diversity_gap_in_words(1), "far more"));
  CHECK(cost_gap_in_words(0.0341) == "no plan reaches the target for over 3.5% less");
  CHECK(has(cost_gap_in_words(0.995), "far less"));
}

}  // namespace test
