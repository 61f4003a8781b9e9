#pragma once

// From a request to the library's types. `call` is compiled once for each type, so it should hold
// no more than a call to the library.

#include <scanpd/app/detail/inputs/dataset.hpp>
#include <scanpd/io/inheritance.hpp>
#include <scanpd/measure.hpp>

namespace scanpd::detail::app {

/// Returns `call(measure)`, for the measure that the request names.
template <class Call>
auto with_riskless_measure(const dataset& input, const request& asked, Call call) {
  if (asked.averages()) return call(scanpd::average_tree(scanpd::edge_inheritance(input.graph)));
  return call(asked.plain_measure());
}

/// Returns `call(counted)`, with the risks added if there are any.
template <class Measure, class Call>
auto with_any_risks(const dataset& input, Measure counted, Call call) {
  if (input.risks) return call(scanpd::with_risk(counted, input.risks->risks.data()));
  return call(counted);
}

template <class Call>
auto with_measure(const dataset& input, const request& asked, Call call) {
  return with_riskless_measure(input, asked,
                               [&](auto counted) { return with_any_risks(input, counted, call); });
}

/// Returns `call(measure, offer)`, where the offer is the sites, or else the taxa's costs.
template <class Call>
auto with_measure_and_offer(const dataset& input, const request& asked, Call call) {
  return with_measure(input, asked, [&](auto counted) {
    return input.sites ? call(counted, input.sites->sites)
                       : call(counted, input.table.costs.data());
  });
}

}  // namespace scanpd::detail::app
