// The check that every answer gets, on answers that were spoilt for the purpose.

#include <cstdint>

#include <scanpd/diversity/detail/search/check.hpp>

#include "support/catch.hpp"
#include "support/engine.hpp"

namespace test {

namespace {

/// Checks a set that is claimed to meet `bound`.
scanpd::selection<scanpd::detail::index_t, double> checked(
    engine& solver, scanpd::detail::solution<double> claimed,
    scanpd::detail::proved_bound<double> bound, cost_type budget) {
  scanpd::detail::solve_state<double> state(solver.front.input, budget, solver.call);
  state.offer(std::move(claimed));
  state.tighten(bound);
  check_best(state);
  return state.result();
}

}  // namespace

TEST_CASE("an answer that breaks the request is scanpd's fault", "[check]") {
  using scanpd::internal_error;
  const dataset input(from_edges({{0, 1, 5}, {0, 2, 3}, {0, 3, 2}, {0, 4, 9}}), {0, 1, 2, 4, 1});
  engine solver(input, scanpd::all_paths, {.required = {1}, .excluded = {4}});
  const auto check = [&](const vertex_set& taxa, cost_type cost, double value, double bound) {
    return checked(solver, {solver.front.taxon_ids(input.g, taxa), value, cost}, {bound}, 4);
  };
  CHECK(check({1, 2}, 3, 8, 8).diversity == 8);
  CHECK_REFUSED(internal_error, "a fault in scanpd", check({1, 3}, 5, 7, 8));
  CHECK_REFUSED(internal_error, "costs more than the budget", check({1, 3}, 5, 7, 8));
  CHECK_REFUSED(internal_error, "does not cost what", check({1, 3}, 4, 7, 8));
  CHECK_REFUSED(internal_error, "something that is excluded", check({1, 4}, 2, 14, 14));
  CHECK_REFUSED(internal_error, "something that is required", check({2}, 2, 3, 8));
  CHECK_REFUSED(internal_error, "twice", check({1, 1}, 2, 5, 8));
  CHECK_REFUSED(internal_error, "upper bound is less", check({1, 2}, 3, 8, 7));
  CHECK_REFUSED(internal_error, "less than the search claimed (5 against 8)", check({1}, 1, 8, 8));
  CHECK_REFUSED(internal_error, "claimed less than a set is worth", check({1, 2}, 3, 7, 7));
  // Without a proof, a search may have underrated its set, which then gets its true diversity.
  CHECK(check({1, 2}, 3, 7, 9).diversity == 8);
  CHECK_REFUSED(internal_error, "less than the search claimed (5 against 8)", check({1}, 1, 8, 9));
}

TEST_CASE("a false diversity is found under every measure", "[check]") {
  int spoilt = 0;
  const auto spoil = [&](const dataset& input, auto counted, dice& random) {
    const options chosen = random_constraints(input, random);
    const cost_type budget = random_budget(input, chosen, random);
    engine solver(input, counted, chosen);
    const auto found = maximize(solver.front.input, budget, solver.call);
    if (found.diversity == 0) return;
    ++spoilt;
    const auto claim = [&](double value) {
      return checked(solver, {found.taxa, value, found.cost}, {value, found.cost}, budget);
    };
    CHECK(claim(found.diversity).optimal);
    CHECK_THROWS_AS(claim(found.diversity * (random.below(2) == 0 ? 1 + 1e-9 : 1 - 1e-9)),
                    scanpd::internal_error);
  };
  for (std::uint64_t seed = 0; seed < 200; ++seed) {
    CAPTURE(seed);
    dice random(seed);
    dataset input = tangled_dataset(random);
    draw_inheritance(input.g, random);
    for (const auto counted : {scanpd::all_paths, scanpd::max_tree, scanpd::min_tree})
      spoil(input, counted, random);
    spoil(input, average_of(input.g), random);
  }
  CHECK(spoilt > 500);
}

TEST_CASE("an answer that cannot be checked is not called optimal", "[check]") {
  dice random(1);
  const dataset input(complete_layers(30, 30), random, lengths::real, 1);
  engine solver(input, scanpd::min_tree, {.memory_limit = 1000});
  const cost_type cost = input.total_cost();
  CHECK(checked(solver, {solver.front.input.allowed(), 1, cost}, {1, cost}, cost).reason ==
        scanpd::obstacle::width);
}

}  // namespace test
