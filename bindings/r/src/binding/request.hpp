// From R's settings to the layer's request.

#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

#include <scanpd/app/detail/commands/plans.hpp>
#include <scanpd/app/detail/core/request.hpp>
#include <scanpd/detail/number_text.hpp>

#include "values.hpp"

namespace binding {

/// An argument as it stands in a call.
inline std::string spell(std::string_view name, std::string_view value) {
  std::string argument(name == "network" ? "which" : name);
  const bool is_placeholder = value.empty() || value == "N" || value == "X";
  if (!is_placeholder) {
    const char* const quote = scanpd::detail::parse_number(value) ? "" : "\"";
    argument.append(" = ").append(quote).append(value).append(quote);
  }
  return '`' + argument + '`';
}

/// R sends `digits` and `places`, which are negative for a round number. Inf becomes the largest.
inline scanpd::decimal decimal_from(const cpp11::list& number) {
  return app::as_amount({static_cast<scanpd::cost_type>(field<double>(number, "digits")),
                         field<int>(number, "places")});
}

inline std::optional<app::amount> amount_from(const cpp11::list& call, const char* name) {
  if (!has(call, name)) return std::nullopt;
  const cpp11::list given(call[name]);
  return app::amount{decimal_from(given), field<bool>(given, "percent")};
}

inline void take_reading_options(const cpp11::list& call, app::request& asked) {
  take(call, "which", asked.network);
  take(call, "which_is_name", asked.network_is_name);
  take(call, "is_sample", asked.all_networks);
  take(call, "mean", asked.mean);
  take(call, "unrooted", asked.unrooted);
  asked.burn_in = amount_from(call, "burn_in");
  take(call, "missing_length", asked.missing_length);
  take(call, "negative_length", asked.negative_length);
  take(call, "homonyms", asked.homonyms);
  take(call, "missing_probability", asked.missing_probability);

  take(call, "cost_column", asked.cost_column);
  if (has(call, "default_cost")) asked.default_cost = decimal_from(call["default_cost"]);

  asked.has_risks = has(call, "risk");
  take(call, "risk_scale", asked.risk_scale);
  take(call, "risk_column", asked.risk_column);
  if (Rf_isReal(call["default_risk"]) == TRUE) {
    asked.default_risk = scanpd::detail::format_number(field<double>(call, "default_risk"));
  } else {
    take(call, "default_risk", asked.default_risk);
  }

  asked.has_sites = has(call, "sites");
  take(call, "site_column", asked.site_column);
  take(call, "taxon_column", asked.taxon_column);
  take(call, "count_column", asked.count_column);
  take(call, "min_count", asked.min_count);
}

inline void take_solving_options(const cpp11::list& call, app::request& asked) {
  take(call, "command", asked.command);
  take(call, "measure", asked.measure);
  take(call, "method", asked.method);
  take(call, "range_target", asked.range_target);
  asked.budget = amount_from(call, "budget");
  asked.budget_is_count = asked.budget && !asked.budget->percent;  // R has no `-k`.
  if (has(call, "target")) {
    const cpp11::list target(call["target"]);
    asked.target = {field<double>(target, "value"), field<bool>(target, "percent")};
  }
  take(call, "points", asked.points);
  take(call, "explain", asked.explain);
  take(call, "list_all", asked.list_all);
  take(call, "gap", asked.gap);
  take(call, "time_limit", asked.time_limit);
  asked.memory_limit = static_cast<std::size_t>(field<double>(call, "memory_limit"));
  take(call, "threads", asked.threads);
}

}  // namespace binding
