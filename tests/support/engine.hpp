#pragma once

// The engine's insides, so that small inputs can be sent down the paths that large ones take.

#include <array>
#include <cstddef>
#include <cstdint>

#include <scanpd/diversity/detail/curve_tracer.hpp>

#include "support/networks.hpp"
#include "support/selections.hpp"

namespace test {

/// Ties, zero lengths, zero costs and several roots, with up to 12 taxa for brute force.
inline dataset tangled_dataset(dice& random) {
  if (random.below(2) == 0) return small_dataset(random);
  const std::vector<cost_type> scales{1, 3, 12, 100'000};
  return {binary_network(random, 3 + random.below(7), random.below(7), 12), random,
          static_cast<lengths>(random.below(5)), scales[random.below(scales.size())]};
}

/// One call's problem and context.
template <class Length = double>
struct engine {
  scanpd::detail::call_context call;
  scanpd::detail::instance<std::size_t, Length> front;

  template <class Measure>
  engine(const dataset& input, Measure counted, const options& chosen)
      : call(chosen),
        front(input.g, counted, lengths_as<Length>(input.g), input.cost.data(), chosen) {
    call.attach(input.g, front, chosen);
  }

  auto maximize(cost_type budget) {
    return to_selection(front, scanpd::detail::maximize(front.input, budget, call));
  }

  auto search_locally(cost_type budget) {
    return to_selection(front, scanpd::detail::search_locally(front.input, budget, call));
  }

  /// On tables for the whole network, without any shrinking.
  auto maximize_by_tables(cost_type budget) {
    const auto tables = build_circuit(front.input, call, scanpd::detail::steps_to_maximize);
    return to_selection(front,
                        scanpd::detail::maximize_by_tables(front.input, tables, budget, call));
  }
};

/// Runs `check(input, counted, random)` under the four measures in turn.
template <class Make, class Check>
void under_each_measure(std::uint64_t seeds, Make make, Check check) {
  for (std::uint64_t seed = 0; seed < seeds; ++seed) {
    CAPTURE(seed);
    dice random(seed);
    dataset input = make(random);
    draw_inheritance(input.g, random);
    if (seed % 4 == 3) {
      check(input, average_of(input.g), random);
    } else {
      check(input, std::array{scanpd::all_paths, scanpd::max_tree, scanpd::min_tree}[seed % 4],
            random);
    }
  }
}

}  // namespace test
