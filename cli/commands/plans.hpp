#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "commands/engine.hpp"
#include "results.hpp"

// What maximize and curve share.
namespace cli {

/// A budget too large for 64 bits buys what the largest one does.
scanpd::cost_type in_units(scanpd::decimal budget, const dataset& input);

/// Throws if the required items exceed the budget. The library would too, but not in the table's
/// money.
void check_required(const dataset& input, scanpd::cost_type budget);

chosen_set set_of(const std::vector<std::size_t>& items, scanpd::cost_type cost, double diversity,
                  const dataset& input, const arguments& args);

/// Makes it the result of `found`, and adds the files that show it. `total` is the diversity of all
/// taxa, if that is known already.
plan_result& report_plan(const solution& chosen, std::optional<double> total, const dataset& input,
                         const arguments& args, report& found);

}  // namespace cli
