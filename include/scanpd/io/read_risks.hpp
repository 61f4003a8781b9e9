#pragma once

#include <string_view>

#include <scanpd/detail/linkage.hpp>
#include <scanpd/errors.hpp>
#include <scanpd/io/detail/front/name_list.hpp>
#include <scanpd/io/input_limits.hpp>
#include <scanpd/io/network.hpp>
#include <scanpd/io/risk_table.hpp>

namespace scanpd {

namespace detail {

SCANPD_DETAIL_DECL risk_table risks_in(std::string_view bytes, const name_list& taxa,
                                       const risk_options& options, table_hints hints = {});

}  // namespace detail

/// The chance that `0.3`, `0,3`, `30%`, `EN` or `Endangered` stands for.
///
/// Throws `parse_error` for a chance outside [0, 1], an unknown category, or one such as DD that
/// tells no risk.
SCANPD_DETAIL_DECL double parse_risk(std::string_view text, risk_scale scale = risk_scale::edge2);

/// The taxa's chances of extinction, from a table of chances or Red List categories.
///
/// Throws `parse_error` for a missing, conflicting or unreadable risk, and `limit_exceeded` past
/// the input limits; `invalid_request` for a default outside [0, 1].
template <any_network Graph = network>
risk_table read_risks(std::string_view bytes, const Graph& g, const risk_options& options = {}) {
  return detail::risks_in(bytes, detail::taxa_of(g), options);
}

}  // namespace scanpd

#ifndef SCANPD_SEPARATE_COMPILATION
#include <scanpd/io/impl/read_risks.ipp>
#endif
