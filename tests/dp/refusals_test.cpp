// The programs at their limits, and on bad input.

#include <array>
#include <chrono>
#include <thread>

#include <scanpd/dp.hpp>

#include "support/dp.hpp"
#include "support/selections.hpp"

namespace test {

namespace {

/// Runs the program for a measure: on all taxa, or for half of their cost.
double run_dp(scanpd::measure counted, const dataset& input,
              const scanpd::tree_extension<std::size_t>& tree, const options& chosen = {}) {
  if (counted == scanpd::min_tree)
    return scanpd::dp::min_tree_pd(input.g, tree, input.length(), input.taxa(), chosen);
  const cost_type budget = input.total_cost() / 2;
  return budgeted_pd(counted, input.g, tree, input.length(), input.cost.data(), budget, chosen)
      .diversity;
}

/// What kept the program from an answer.
template <class... Arguments>
scanpd::obstacle obstacle_to_dp(const Arguments&... arguments) {
  try {
    run_dp(arguments...);
  } catch (const scanpd::limit_exceeded& error) {
    return error.reason();
  }
  return scanpd::obstacle::none;
}

constexpr std::array dp_measures{scanpd::all_paths, scanpd::max_tree, scanpd::min_tree};

}  // namespace

TEST_CASE("the programs refuse a wide tree-extension before they fill a table", "[dp][limits]") {
  dice random(1);
  for (const std::size_t width : {30U, 61U, 62U, 64U, 200U}) {
    const dataset input(complete_layers(width, 3), random, lengths::whole, 1);
    const auto tree = scanpd::node_scanwidth(input.g, {.time_limit = scanpd::time_span(0)});
    const options unstarted{.on_progress = [](const scanpd::progress&) { FAIL("it has begun"); }};
    for (const auto counted : dp_measures) {
      CHECK_REFUSED(scanpd::too_wide, "width " + std::to_string(tree.width()),
                    run_dp(counted, input, tree, unstarted));
    }
  }
}

TEST_CASE("the programs pass over what lies above no taxon that matters", "[dp][limits]") {
  network g = complete_layers(100, 2);
  const vertex_set tangled = scanpd::all_taxa(g);
  const std::size_t apart = add_vertex(g);
  add_edge(0, apart, {7}, g);
  const dataset input(g, std::vector<cost_type>(num_vertices(g)));
  const auto tree = scanpd::node_scanwidth(g, {.time_limit = scanpd::time_span(0)});
  CHECK(scanpd::dp::min_tree_pd(g, tree, scanpd::edge_lengths(g), {apart}) == 7);
  CHECK(run_dp(scanpd::max_tree, input, tree, {.excluded = tangled}) == 7);
}

TEST_CASE("the programs tell fine costs from a wide tree-extension", "[dp][limits]") {
  dice random(2);
  dataset input(binary_network(random, 30, 4), random, lengths::real, 1'000'000'000'000);
  const auto tree = scanpd::node_scanwidth(input.g);
  CHECK_REFUSED(scanpd::limit_exceeded, "budget axis", run_dp(scanpd::max_tree, input, tree));
  CHECK(obstacle_to_dp(scanpd::all_paths, input, tree) == scanpd::obstacle::memory_limit);
  for (const auto counted : dp_measures)
    CHECK(obstacle_to_dp(counted, input, tree, options{.memory_limit = 0}) ==
          scanpd::obstacle::width);

  // Rows of one entry would fit here, but the longer side of the tables is that of the subsets.
  const dataset wide(complete_layers(14, 200), random, lengths::real, 1);
  const auto wide_tree = scanpd::node_scanwidth(wide.g, {.time_limit = scanpd::time_span(0)});
  CHECK(obstacle_to_dp(scanpd::all_paths, wide, wide_tree) == scanpd::obstacle::width);

  input.cost = draw_costs(input.g, random, 1);
  const double for_half = run_dp(scanpd::all_paths, input, tree);
  for (cost_type& cost : input.cost) cost *= 1'000'000'000'000;  // A common factor is no burden.
  CHECK(run_dp(scanpd::all_paths, input, tree) == for_half);
}

TEST_CASE("the programs heed time limits and stop requests", "[dp][limits]") {
  dice random(3);
  const dataset input(complete_layers(11, 12), random, lengths::real, 9);
  const auto tree = scanpd::node_scanwidth(input.g);
  for (const auto counted : dp_measures) {
    CAPTURE(counted);
    const options no_time{.time_limit = scanpd::time_span(0)};
    CHECK(obstacle_to_dp(counted, input, tree, no_time) == scanpd::obstacle::time_limit);
    int looks = 3;  // The first comes before any table, and the others in the midst of them.
    CHECK(obstacle_to_dp(counted, input, tree, options{.stop = countdown{&looks}}) ==
          scanpd::obstacle::stop_request);
  }
}

TEST_CASE("the programs report how far they are", "[dp][limits]") {
  dice random(4);
  const dataset input(complete_layers(9, 12), random, lengths::real, 9);
  const auto tree = scanpd::node_scanwidth(input.g);
  // Each look at the limits takes as long as the pause between two reports.
  struct slow_token {
    const std::vector<double>* fractions;
    [[nodiscard]] bool stop_requested() const {
      if (fractions->size() < 2) std::this_thread::sleep_for(std::chrono::milliseconds(100));
      return false;
    }
  };
  for (const auto counted : dp_measures) {
    std::vector<double> fractions;
    const auto watch = [&](const scanpd::progress& now) {
      CHECK(now.stage == "filling the tables");
      if (now.fraction) fractions.push_back(*now.fraction);
    };
    run_dp(counted, input, tree, {.stop = slow_token{&fractions}, .on_progress = watch});
    REQUIRE(fractions.size() >= 2);
    CHECK(std::is_sorted(fractions.begin(), fractions.end()));
    CHECK((fractions.front() > 0 && fractions.back() <= 1));
  }
}

TEST_CASE("the programs refuse bad input", "[dp][errors]") {
  using scanpd::invalid_request;
  const dataset input(from_edges({{0, 1, 1}, {1, 2, 1}, {0, 3, 1}}), {0, 0, 4, 1});
  const auto tree = scanpd::node_scanwidth(input.g);
  const auto of_other = scanpd::node_scanwidth(from_edges({{0, 1, 1}, {0, 2, 1}, {0, 3, 1}}));
  const auto of_smaller = scanpd::node_scanwidth(from_edges({{0, 1, 1}}));
  const dataset negative(from_edges({{0, 1, 1}, {1, 2, -1}, {0, 3, 1}}), input.cost);
  for (const auto counted : dp_measures) {
    CHECK_REFUSED(scanpd::invalid_tree_extension, "not above", run_dp(counted, input, of_other));
    CHECK_REFUSED(scanpd::invalid_tree_extension, "not in the", run_dp(counted, input, of_smaller));
    CHECK_REFUSED(scanpd::invalid_network, "negative length", run_dp(counted, negative, tree));
  }
  CHECK_REFUSED(invalid_request, "exceed the budget",
                run_dp(scanpd::all_paths, input, tree, {.required = {2}}));
  CHECK_REFUSED(invalid_request, "is negative",
                scanpd::dp::budgeted_map_pd(input.g, tree, input.length(), input.cost.data(), -1));
  CHECK_REFUSED(invalid_request, "not a taxon",
                scanpd::dp::min_tree_pd(input.g, tree, input.length(), {1}));
}

}  // namespace test
