#pragma once

#include <optional>

#include "layer.hpp"
#include "writers/json_syntax.hpp"

// The results as JSON objects.
namespace cli {

json::scalar reason_or_null(scanpd::obstacle reason);

/// Adds `baseline` and `gain`, if there is a baseline.
void add_gain(json::object& object, double diversity, std::optional<double> baseline);

json::object object_of(const plan_result& plan);
json::object object_of(const curve_result& result);

/// Without `seconds`.
json::object result_object(const report& found);

}  // namespace cli
