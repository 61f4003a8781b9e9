#pragma once

#include <algorithm>
#include <cstddef>
#include <vector>

#include <scanpd/diversity/budget_curve.hpp>
#include <scanpd/diversity/options.hpp>
#include <scanpd/diversity/selection.hpp>

#include "reference/diversity.hpp"
#include "support/catch.hpp"
#include "support/networks.hpp"

namespace test {

using options = scanpd::diversity_options<std::size_t>;
using parameters = scanpd::detail::parameters;

/// Moves the engine's thresholds, so that a small input takes the paths of a large one.
inline options tuned(options chosen, const parameters& thresholds) {
  chosen.detail_parameters = thresholds;
  return chosen;
}

using selection = scanpd::selection<std::size_t, double>;

/// Asks for a stop once the library has looked a number of times.
struct countdown {
  int* left;
  [[nodiscard]] bool stop_requested() const { return --*left < 0; }
};

/// Requires some taxa and excludes others, or else none.
inline options random_constraints(const dataset& input, dice& random) {
  options chosen;
  if (random.below(2) == 0) return chosen;
  for (const std::size_t v : input.taxa()) {
    const std::size_t roll = random.below(5);
    if (roll < 2) (roll == 0 ? chosen.required : chosen.excluded).push_back(v);
  }
  return chosen;
}

/// Covers the required taxa, and now and then is more than all taxa cost.
inline cost_type random_budget(const dataset& input, const options& chosen, dice& random) {
  const cost_type fixed = input.cost_of(chosen.required);
  if (random.below(3) == 0)
    return std::max(fixed, input.cost_of(random.some_of(input.taxa())) - random.up_to(1));
  return fixed + random.up_to(input.total_cost() - fixed + 2);
}

/// What holds for every answer, optimal or not.
template <class Measure>
void check_sound(const selection& found, const dataset& input, Measure counted, cost_type budget,
                 const options& chosen, double optimum) {
  CAPTURE(found.diversity, found.upper_bound, optimum);
  CHECK(found.cost == input.cost_of(found.taxa));
  CHECK(found.cost <= budget);
  CHECK(found.optimal == (found.reason == scanpd::obstacle::none));
  CHECK(close(found.diversity, reference::diversity(input.g, counted, found.taxa)));
  CHECK(found.upper_bound >= optimum * (1 - 1e-12));
  CHECK((!found.optimal ||
         (close(found.diversity, optimum) && found.upper_bound == found.diversity)));
  CHECK(std::includes(found.taxa.begin(), found.taxa.end(), chosen.required.begin(),
                      chosen.required.end()));
  CHECK(std::find_first_of(found.taxa.begin(), found.taxa.end(), chosen.excluded.begin(),
                           chosen.excluded.end()) == found.taxa.end());
}

template <class Measure>
void check_optimal(const selection& found, const dataset& input, Measure counted, cost_type budget,
                   const options& chosen, reference::scored_set best) {
  check_sound(found, input, counted, budget, chosen, best.diversity);
  CHECK(found.optimal);
  CHECK(found.cost == best.cost);
}

inline void check_whole_curve(const scanpd::budget_curve<std::size_t, double>& found,
                              const std::vector<reference::scored_set>& wanted) {
  CHECK((found.optimal && found.complete));
  REQUIRE(found.points.size() == wanted.size());
  for (std::size_t i = 0; i < wanted.size(); ++i) {
    CHECK(found.points[i].cost == wanted[i].cost);
    CHECK(close(found.points[i].diversity, wanted[i].diversity));
  }
}

}  // namespace test
