#include <cstdint>

#include <scanpd/detail/instance.hpp>
#include <scanpd/diversity/detail/tables/build_circuit.hpp>

#include "support/catch.hpp"
#include "support/networks.hpp"
#include "support/selections.hpp"

namespace test {

TEST_CASE("no circuit is larger than its estimate", "[tables]") {
  using namespace scanpd::detail;
  for (std::uint64_t seed = 0; seed < 300; ++seed) {
    dice random(seed);
    const dataset input(
        seed % 2 == 0 ? awkward_dag(random, 40) : binary_network(random, 30, seed % 30, 30), random,
        lengths::whole, 9);
    const auto counted = seed % 3 == 0 ? scanpd::all_paths : scanpd::max_tree;
    const instance<std::size_t, double> front(input.g, counted, input.length(), input.cost.data(),
                                              random_constraints(input, random));
    context call{watchdog()};
    const rooted_tree tree =
        extension_for_tables(front.copy.graph, 0, call.limits).value_or(rooted_tree());

    const bool skip_atoms = seed % 5 == 0;
    size_estimate<double> size(front.input, skip_atoms, call.limits);
    REQUIRE(extension_walk(front.copy.graph, size).run(tree));
    const auto tables =
        lay_out_subsets(front.input, tree, call, {.skip_atoms = skip_atoms}, any_number)
            .value_or(circuit<double>());
    CAPTURE(seed);
    REQUIRE(!tables.terms.empty());
    CHECK(static_cast<double>(tables.terms.size()) <= size.terms);
    CHECK(static_cast<double>(tables.first_term.size() - 1) <= size.nodes);
  }
}

}  // namespace test
