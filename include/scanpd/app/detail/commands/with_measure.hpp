#pragma once

// From a request to the library's types. `call` is compiled once for each type, so it should hold
// no more than a call to the library.

#include <optional>

#include <scanpd/app/detail/inputs/dataset.hpp>
#include <scanpd/io/inheritance.hpp>
#include <scanpd/measure.hpp>

namespace scanpd::detail::app {

/// Null unless the dataset is the mean of a sample that was merged.
inline const merged_network* merged_of(const dataset& input) {
  if (!input.sample) return nullptr;
  const std::optional<merged_network>& merged = input.sample->merged;
  return merged ? &*merged : nullptr;
}

/// Returns `call(measure)`, for the measure that the request names, unless that is average-tree.
template <class Call>
auto with_plain_measure(const dataset& input, const request& asked, Call call) {
  const merged_network* const merged = merged_of(input);
  if (asked.unrooted) return call(merged != nullptr ? merged->unrooted() : scanpd::unrooted);
  return call(merged != nullptr ? all_paths : asked.plain_measure());
}

/// The same for any measure.
template <class Call>
auto with_riskless_measure(const dataset& input, const request& asked, Call call) {
  if (asked.averages() && !asked.unrooted && merged_of(input) == nullptr)
    return call(scanpd::average_tree(scanpd::edge_inheritance(input.graph)));
  return with_plain_measure(input, asked, call);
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

/// The same for an integer program, which average-tree does not have.
template <class Call>
auto with_program_measure(const dataset& input, const request& asked, Call call) {
  return with_plain_measure(input, asked,
                            [&](auto counted) { return with_any_risks(input, counted, call); });
}

/// The same for a call on sites, which may have a range target.
template <class Call>
auto with_site_measure(const dataset& input, const request& asked, Call call) {
  if (asked.range_target) return call(scanpd::range_target(*asked.range_target));
  return with_measure(input, asked, call);
}

/// Returns `call(measure, offer)`, where the offer is the sites, or else the taxa's costs.
template <class Call>
auto with_measure_and_offer(const dataset& input, const request& asked, Call call) {
  if (const auto& table = input.sites)
    return with_site_measure(input, asked,
                             [&](auto counted) { return call(counted, table->sites); });
  return with_measure(input, asked,
                      [&](auto counted) { return call(counted, input.table.costs.data()); });
}

}  // namespace scanpd::detail::app
