#pragma once

#include <scanpd/io/inheritance.hpp>
#include <scanpd/measure.hpp>

#include "arguments.hpp"
#include "files/dataset.hpp"

// From the command line to the library's types. `call` is compiled once for each type, so it should
// hold no more than a call to the library.
namespace cli {

/// Returns `call(measure)`, for the measure that the command line names.
template <class Call>
auto with_riskless_measure(const dataset& input, const arguments& args, Call call) {
  if (args.averages()) return call(scanpd::average_tree(scanpd::edge_inheritance(input.graph)));
  return call(args.plain_measure());
}

/// Returns `call(counted)`, with the risks added if there are any.
template <class Measure, class Call>
auto with_any_risks(const dataset& input, Measure counted, Call call) {
  if (input.risks) return call(scanpd::with_risk(counted, input.risks->risks.data()));
  return call(counted);
}

template <class Call>
auto with_measure(const dataset& input, const arguments& args, Call call) {
  return with_riskless_measure(input, args,
                               [&](auto counted) { return with_any_risks(input, counted, call); });
}

/// Returns `call(measure, offer)`, where the offer is the sites, or else the taxa's costs.
template <class Call>
auto with_measure_and_offer(const dataset& input, const arguments& args, Call call) {
  return with_measure(input, args, [&](auto counted) {
    return input.sites ? call(counted, input.sites->sites)
                       : call(counted, input.table.costs.data());
  });
}

}  // namespace cli
