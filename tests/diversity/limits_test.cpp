#include <atomic>
#include <chrono>
#include <string>
#include <version>

#include <scanpd/diversity/curve.hpp>
#include <scanpd/diversity/greedy.hpp>
#include <scanpd/diversity/marginals.hpp>
#include <scanpd/diversity/maximize.hpp>
#include <scanpd/diversity/score.hpp>

#include "support/catch.hpp"
#include "support/networks.hpp"
#include "support/selections.hpp"

namespace test {

namespace {

/// Lengths in proportion to fine costs: all sets tie at the best price, so none is pruned.
dataset subset_sum(std::size_t taxa) {
  dice random(7);
  network star(taxa + 1);
  for (std::size_t v = 1; v <= taxa; ++v) add_edge(0, v, {1}, star);
  dataset input(star, random, lengths::ones, 1'000'000'000'000);
  for (auto [e, last] = edges(input.g); e != last; ++e) {
    input.g[*e].length = static_cast<double>(input.cost[target(*e, input.g)]) / 1024;
  }
  return input;
}

}  // namespace

TEST_CASE("a set that was polished at first still ends in the optimum", "[limits]") {
  const dataset input = subset_sum(15);
  const reference::all_sets sets(input, scanpd::all_paths);
  for (const cost_type tenths : {2, 5, 8}) {
    const cost_type budget = input.total_cost() * tenths / 10;
    check_optimal(scanpd::maximize_diversity(input.g, scanpd::all_paths, input.length(),
                                             input.cost.data(), budget),
                  input, scanpd::all_paths, budget, {}, sets.best(budget));
  }
}

TEST_CASE("at any limit, the best set so far comes with its bound", "[limits]") {
  const dataset input = subset_sum(200);
  const cost_type budget = input.total_cost() / 2;
  const std::atomic<bool> raised{true};
  using scanpd::obstacle;
  for (const auto& [chosen, reason] :
       {std::pair{options{.time_limit = std::chrono::milliseconds(50)}, obstacle::time_limit},
        {options{.time_limit = scanpd::time_span(0)}, obstacle::time_limit},
        {options{.memory_limit = 1'000'000}, obstacle::memory_limit},
        {options{.stop = &raised}, obstacle::stop_request}}) {
    const selection found = scanpd::maximize_diversity(input.g, scanpd::all_paths, input.length(),
                                                       input.cost.data(), budget, chosen);
    const double ideal = static_cast<double>(budget) / 1024;
    CHECK_FALSE(found.optimal);
    CHECK(found.reason == reason);
    CHECK(found.cost == input.cost_of(found.taxa));
    CHECK(found.cost <= budget);
    CHECK(close(found.diversity, reference::length_above(input.g, found.taxa)));
    CHECK(found.diversity > 0.98 * ideal);
    CHECK(found.upper_bound >= ideal * (1 - 1e-9));
    CHECK(found.upper_bound < 1.02 * ideal);
  }
}

TEST_CASE("a set that is not proved is reported with its best switching", "[limits]") {
  int unproved = 0;
  for (std::uint64_t seed = 0; seed < 12; ++seed) {
    CAPTURE(seed);
    dice random(seed);
    dataset input = subset_sum(40);
    for (const std::size_t v : input.taxa()) {  // Two ways up that nearly tie.
      const double length = input.g[*in_edges(v, input.g).first].length;
      const std::size_t between = add_vertex(input.g);
      add_edge(0, between, {random.whole(9)}, input.g);
      add_edge(between, v, {length}, input.g);
    }
    input.cost.resize(num_vertices(input.g));
    const selection found =
        scanpd::maximize_diversity(input.g, scanpd::max_tree, input.length(), input.cost.data(),
                                   random.up_to(input.total_cost()), {.memory_limit = 1'000'000});
    unproved += found.optimal ? 0 : 1;
    CHECK(close(found.diversity,
                scanpd::diversity(input.g, scanpd::max_tree, input.length(), found.taxa)));
  }
  CHECK(unproved > 0);
}

TEST_CASE("whatever is called optimal is the cheapest of its equals", "[limits]") {
  const std::atomic<bool> raised{true};
  int greedy = 0;
  int stopped = 0;
  for (std::uint64_t seed = 0; seed < 400; ++seed) {
    dice random(seed);
    const dataset input(awkward_dag(random, 2 + seed % 9), random,
                        seed % 2 == 0 ? lengths::ones : lengths::whole, 6);
    const cost_type budget = random_budget(input, {}, random);
    for (const auto counted : {scanpd::all_paths, scanpd::max_tree, scanpd::min_tree}) {
      CAPTURE(seed, counted);
      const auto best = reference::all_sets(input, counted).best(budget);
      const auto* const cost = input.cost.data();
      const auto count_if_optimal = [&](const selection& found) {
        if (found.optimal) check_optimal(found, input, counted, budget, {}, best);
        return found.optimal ? 1 : 0;
      };
      check_optimal(scanpd::maximize_diversity(input.g, counted, input.length(), cost, budget),
                    input, counted, budget, {}, best);
      greedy += count_if_optimal(
          scanpd::greedy_selection(input.g, counted, input.length(), cost, budget));
      stopped += count_if_optimal(scanpd::maximize_diversity(input.g, counted, input.length(), cost,
                                                             budget, {.stop = &raised}));
    }
  }
  CHECK(greedy > 700);  // Of 1,200 calls each.
  CHECK(stopped > 1100);
}

TEST_CASE("whole costs in exact proportion are proved by a set that meets the bound", "[limits]") {
  dice random(9);
  dataset input(binary_network(random, 300, 9), random, lengths::whole, 1);
  for (const std::size_t v : input.taxa()) {
    input.cost[v] = 1 + random.up_to(1'000'000);
    input.g[*in_edges(v, input.g).first].length = 3 * static_cast<double>(input.cost[v]);
  }
  const cost_type budget = input.total_cost() * 9 / 10;
  const selection found =
      scanpd::maximize_diversity(input.g, scanpd::all_paths, input.length(), input.cost.data(),
                                 budget, {.memory_limit = 30'000'000});
  CHECK((found.optimal && found.cost == budget));
  CHECK(found.diversity == reference::length_above(input.g, input.taxa()) -
                               3 * static_cast<double>(input.total_cost() - budget));
}

TEST_CASE("costs in proportion to pendant lengths still get a set near the bound", "[limits]") {
  dice random(8);
  dataset input(binary_network(random, 1000, 30), random, lengths::real, 1);
  for (const std::size_t v : input.taxa())
    input.cost[v] = std::llround(1e7 * input.g[*in_edges(v, input.g).first].length);
  const selection found =
      scanpd::maximize_diversity(input.g, scanpd::all_paths, input.length(), input.cost.data(),
                                 input.total_cost() * 4 / 5, {.time_limit = scanpd::time_span(0)});
  CHECK(found.diversity > 0.998 * found.upper_bound);
}

TEST_CASE("a stop before the start still gives a sound answer", "[limits]") {
  const std::atomic<bool> raised{true};
  for (std::uint64_t seed = 0; seed < 100; ++seed) {
    dice random(seed);
    const dataset input = small_dataset(random);
    options chosen = random_constraints(input, random);
    chosen.stop = &raised;
    const cost_type budget = random_budget(input, chosen, random);
    for (const auto counted : {scanpd::all_paths, scanpd::max_tree, scanpd::min_tree}) {
      CAPTURE(seed, counted);
      check_sound(scanpd::maximize_diversity(input.g, counted, input.length(), input.cost.data(),
                                             budget, chosen),
                  input, counted, budget, chosen,
                  reference::all_sets(input, counted, chosen.required, chosen.excluded)
                      .best(budget)
                      .diversity);
    }
  }
}

TEST_CASE("the progress callback hears of the stages, and can ask for a stop", "[limits]") {
  const dataset input = subset_sum(200);
#ifdef __cpp_lib_jthread
  std::stop_source source;
  options chosen{.stop = source.get_token()};
  const auto request_stop = [&] { source.request_stop(); };
#else
  std::atomic<bool> raised{false};
  options chosen{.stop = &raised};
  const auto request_stop = [&] { raised = true; };
#endif
  std::vector<std::string> stages;
  chosen.on_progress = [&](const scanpd::progress& status) {
    stages.emplace_back(status.stage);
    if (!status.best || !status.bound) return;
    CHECK(*status.best <= *status.bound);
    request_stop();
  };
  CHECK_FALSE(scanpd::maximize_diversity(input.g, scanpd::all_paths, input.length(),
                                         input.cost.data(), input.total_cost() / 2, chosen)
                  .optimal);
  CHECK(stages.front() == "laying out tables");
  CHECK(stages.back() == "closing the gap");
}

TEST_CASE("a curve cut short keeps only true points, and says so", "[limits]") {
  dice random(3);
  const dataset input(binary_network(random, 2000, 20), random, lengths::real, 20);
  const auto whole =
      scanpd::diversity_curve(input.g, scanpd::all_paths, input.length(), input.cost.data());
  const auto part =
      scanpd::diversity_curve(input.g, scanpd::all_paths, input.length(), input.cost.data(),
                              {.time_limit = scanpd::time_span(0)});
  CHECK((!part.optimal && !part.complete));
  CHECK(part.reason == scanpd::obstacle::time_limit);
  CHECK(part.points.size() > 10);
  const auto ends =
      scanpd::diversity_curve(input.g, scanpd::all_paths, input.length(), input.cost.data(),
                              {.time_limit = scanpd::time_span(0), .samples = 50});
  CHECK((!ends.optimal && ends.points.size() == 2));
  for (const auto& [cost, diversity] : part.points)
    CHECK(close(whole.at(cost).diversity, diversity));
}

TEST_CASE("a flow that is stopped at any point leaves true values", "[limits]") {
  dice random(1);
  const dataset input(deep_tangle(random, 3000), random, lengths::real, 1);
  const auto* const cost = input.cost.data();
  const auto score = [&](const vertex_set& taxa) {
    return scanpd::diversity(input.g, scanpd::max_tree, input.length(), taxa);
  };
  const double optimum =
      scanpd::greedy_selection(input.g, scanpd::max_tree, input.length(), cost, 200).diversity;
  for (int looks = 0; looks < 8; ++looks) {
    CAPTURE(looks);
    int left = looks;
    const selection found = scanpd::greedy_selection(input.g, scanpd::max_tree, input.length(),
                                                     cost, 200, {.stop = countdown{&left}});
    CHECK(found.reason == scanpd::obstacle::stop_request);
    CHECK(close(found.diversity, score(found.taxa)));
    CHECK(found.upper_bound >= optimum);
  }
}

TEST_CASE("with no time to score a few taxa, a target still gets a set", "[limits]") {
  dice random(1);
  const dataset input(deep_tangle(random, 3000), random, lengths::real, 1);
  const selection found =
      scanpd::minimize_cost(input.g, scanpd::max_tree, input.length(), input.cost.data(), 100'000,
                            {.time_limit = scanpd::time_span(0)});
  CHECK((found.reason == scanpd::obstacle::time_limit && found.diversity >= 100'000));
  CHECK(close(found.diversity,
              scanpd::diversity(input.g, scanpd::max_tree, input.length(), found.taxa)));
}

TEST_CASE("a network too wide for the tables is refused, or gets a greedy set", "[limits]") {
  for (const std::size_t width : {30U, 70U}) {
    dice random(4);
    const dataset input(complete_layers(width, 6), random, lengths::whole, 9);
    const std::string named = "width " + std::to_string(width);
    CHECK_REFUSED(scanpd::too_wide, named,
                  scanpd::diversity(input.g, scanpd::max_tree, input.length(), input.taxa(),
                                    {.memory_limit = 20'000}));
    CHECK_REFUSED(scanpd::too_wide, named,
                  scanpd::counted_edges(input.g, scanpd::min_tree, input.length(), input.taxa(),
                                        {.memory_limit = 20'000}));
    CHECK_REFUSED(scanpd::too_wide, named,
                  scanpd::marginal_diversity(input.g, scanpd::max_tree, input.length(),
                                             input.taxa(), {.memory_limit = 20'000}));
    CHECK_REFUSED(scanpd::too_wide, named,
                  scanpd::greedy_selection(input.g, scanpd::max_tree, input.length(),
                                           input.cost.data(), 20, {.memory_limit = 20'000}));
    CHECK_REFUSED(scanpd::too_wide, named,
                  scanpd::maximize_diversity(input.g, scanpd::max_tree, input.length(),
                                             input.cost.data(), 20, {.memory_limit = 100}));

    const selection found = scanpd::maximize_diversity(
        input.g, scanpd::all_paths, input.length(), input.cost.data(), 12, {.memory_limit = 100});
    CHECK(found.method == scanpd::selection_method::greedy);
    check_sound(found, input, scanpd::all_paths, 12, {},
                reference::all_sets(input, scanpd::all_paths).best(12).diversity);
  }
}

TEST_CASE("tables are refused by their predicted size, before they are allocated", "[limits]") {
  const network g = complete_layers(50, 50);  // 2^50 states: any attempt would end the test.
  try {
    (void)scanpd::diversity(g, scanpd::min_tree, scanpd::edge_lengths(g), scanpd::all_taxa(g),
                            {.memory_limit = 200'000});  // No room for a search either.
    FAIL("nothing was thrown");
  } catch (const scanpd::too_wide& error) {
    CHECK(error.width() == 50);
  }
}

}  // namespace test
