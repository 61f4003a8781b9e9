#include <limits>

#include <scanpd/diversity/maximize.hpp>
#include <scanpd/ilp/diversity_program.hpp>
#include <scanpd/ilp/lp_format.hpp>
#include <scanpd/ilp/scanwidth_program.hpp>

#include "support/catch.hpp"
#include "support/networks.hpp"
#include "support/selections.hpp"

namespace test {

TEST_CASE("an LP file keeps users' names out of its syntax", "[ilp]") {
  using relation = scanpd::integer_program::relation;
  const scanpd::integer_program program{
      .variables = {{"End\n+ x", 0.1, 0, 3}, {"", -2}},
      .constraints = {{{{0, 1e-5}, {1, -1}}, relation::at_least, -4}}};
  CHECK(scanpd::to_lp(program) ==
        "Maximize\n objective: + 0.1 x0_End___x - 2 x1\n"
        "Subject To\n c0: + 1e-05 x0_End___x - 1 x1 >= -4\n"
        "Bounds\n 0 <= x0_End___x <= 3\n 0 <= x1 <= 1\n"
        "Generals\n x0_End___x\n x1\nEnd\n");
}

TEST_CASE("an LP file has whole bounds that do not cross", "[ilp]") {
  const std::string text = scanpd::to_lp({.variables = {{"", 1, -0.5, 2.5}, {"", 1, 0.2, 0.8}}});
  CHECK(has(text, " empty1: x1 <= 0\nBounds\n 0 <= x0 <= 2\n 1 <= x1 <= 1\n"));
}

TEST_CASE("no coefficient of a budget is large enough to hide a cent", "[ilp]") {
  const network g = from_edges({{0, 1, 5}, {0, 2, 5}, {0, 3, 6}});
  const std::vector<cost_type> cost{0, 5'000'001, 5'000'000, 6'000'000};
  const scanpd::integer_program program = scanpd::maximize_program(
      g, scanpd::all_paths, scanpd::edge_lengths(g), cost.data(), 10'000'000);
  double largest = 0;
  for (const auto& constraint : program.constraints) {
    for (const auto& term : constraint.terms)
      largest = std::max(largest, std::abs(term.coefficient));
  }
  CHECK(largest == 4096);
}

TEST_CASE("a broken program or solution is refused", "[ilp][errors]") {
  using scanpd::invalid_request;
  constexpr double infinity = std::numeric_limits<double>::infinity();
  CHECK_REFUSED(invalid_request, "variable 0", scanpd::to_lp({.variables = {{.upper = infinity}}}));
  CHECK_REFUSED(invalid_request, "constraint 0",
                scanpd::to_lp({.variables = {{}}, .constraints = {{.terms = {{1, 1}}}}}));

  const network g = from_edges({{0, 1, 1}});
  const std::vector<cost_type> cost{0, 1};
  CHECK_REFUSED(
      invalid_request, "scoring only",
      scanpd::maximize_program(g, scanpd::min_tree, scanpd::edge_lengths(g), cost.data(), 1));
  CHECK_REFUSED(invalid_request, "3 values",
                scanpd::tree_extension_from_solution(g, std::vector<double>(3)));
  const std::vector<double> zeros(scanpd::scanwidth_program(g).variables.size());
  CHECK_REFUSED(scanpd::invalid_tree_extension, "two roots",
                scanpd::tree_extension_from_solution(g, zeros));
  CHECK_REFUSED(invalid_request, "solver is empty", scanpd::node_scanwidth_by_ilp(g, {}));
}

TEST_CASE("the cubic program is refused past its limit", "[ilp][errors]") {
  dice random(1);
  const network g = binary_network(random, 30, 30, 30);
  const auto idle = [](const scanpd::integer_program&, const scanpd::ilp_limits&) {
    return scanpd::ilp_solution{};
  };
  CHECK_REFUSED(scanpd::limit_exceeded, "limited to 40", scanpd::scanwidth_program(g));
  CHECK_REFUSED(scanpd::limit_exceeded, "a reduced block", scanpd::node_scanwidth_by_ilp(g, idle));
}

TEST_CASE("a solver's set is checked against the budget, and then forbidden", "[ilp]") {
  const network g = from_edges({{0, 1, 5}, {0, 2, 4}});
  const std::vector<cost_type> cost{0, 1, 1};
  vertex_set rows;
  const auto careless = [&](const scanpd::integer_program& program, const scanpd::ilp_limits&) {
    rows.push_back(program.constraints.size());
    return scanpd::ilp_solution{
        .values = {1, rows.size() < 3 ? 1.0 : 0.0, rows.size() < 2 ? 1.0 : 0.0}, .optimal = true};
  };
  CHECK(scanpd::maximize_diversity(g, scanpd::all_paths, scanpd::edge_lengths(g), cost.data(), 1,
                                   {.memory_limit = 0, .solver = careless})
            .taxa == vertex_set{1});
  CHECK(rows.at(1) == rows.at(0) + 1);
}

TEST_CASE("a limit in the search for the cheapest leaves the answer unproved", "[ilp]") {
  const network g = from_edges({{0, 1, 5}, {0, 2, 5}});
  const std::vector<cost_type> cost{0, 3, 2};
  struct after_first_call {
    const int* calls;
    [[nodiscard]] bool stop_requested() const { return *calls > 0; }
  };
  int calls = 0;
  options chosen{.memory_limit = 0, .solver = [&](const auto&, const auto&) {
                   return ++calls, scanpd::ilp_solution{.values = {1, 1, 0}, .optimal = true};
                 }};
  chosen.stop = after_first_call{&calls};
  const selection found = scanpd::maximize_diversity(g, scanpd::all_paths, scanpd::edge_lengths(g),
                                                     cost.data(), 3, chosen);
  CHECK((found.diversity == 5 && found.upper_bound == 5 && found.cost == 3));
  CHECK_FALSE(found.optimal);
  CHECK(found.reason == scanpd::obstacle::stop_request);
}

TEST_CASE("a set that the solver left unfinished gets its true value", "[ilp]") {
  const network g = from_edges({{0, 1, 6}, {0, 2, 4}, {0, 3, 4}, {0, 4, 1}});
  const std::vector<cost_type> cost{0, 4, 3, 3, 7};
  const auto unfinished = [](const auto&, const auto&) {
    return scanpd::ilp_solution{.values = {0, 0, 1, 1, 0}};
  };
  const selection found =
      scanpd::maximize_diversity(g, scanpd::all_paths, scanpd::edge_lengths(g), cost.data(), 6,
                                 {.memory_limit = 0, .solver = unfinished});
  CHECK(found.taxa == vertex_set{2, 3});
  CHECK(found.diversity == 8);
  CHECK(found.reason == scanpd::obstacle::width);
}

TEST_CASE("a solver that finds nothing leaves a greedy set", "[ilp]") {
  dice random(2);
  const dataset input(complete_layers(3, 6), random, lengths::real, 9);
  const options chosen{.memory_limit = 0,
                       .solver = [](const auto&, const auto&) { return scanpd::ilp_solution{}; }};
  const selection found = scanpd::maximize_diversity(input.g, scanpd::all_paths, input.length(),
                                                     input.cost.data(), 12, chosen);
  CHECK(found.method == scanpd::selection_method::greedy);
  check_sound(found, input, scanpd::all_paths, 12, chosen,
              reference::all_sets(input, scanpd::all_paths).best(12).diversity);
  CHECK_REFUSED(scanpd::limit_exceeded, "solver did not finish",
                scanpd::maximize_diversity(input.g, scanpd::max_tree, input.length(),
                                           input.cost.data(), 12, chosen));
}

}  // namespace test
