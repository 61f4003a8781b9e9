#pragma once

#include <string_view>

#include <scanpd/detail/linkage.hpp>
#include <scanpd/io/cost_table.hpp>
#include <scanpd/io/detail/front/name_list.hpp>
#include <scanpd/io/input_limits.hpp>
#include <scanpd/io/network.hpp>

namespace scanpd {

namespace detail {

SCANPD_DETAIL_DECL cost_table costs_in(std::string_view bytes, const name_list& taxa,
                                       const cost_options& options, table_hints hints = {});

}  // namespace detail

/// Reads an amount such as `12.50`, `12,50`, `$1,200.50` or `1e6` exactly.
///
/// Throws `parse_error` if it is negative, too long for 64 bits, or ambiguous, as `1,200` is.
SCANPD_DETAIL_DECL decimal parse_decimal(std::string_view text,
                                         decimal_mark mark = decimal_mark::automatic);

/// The costs of the taxa of `g`, from a table as a spreadsheet, R or PDA saves it.
///
/// Throws `parse_error` for a missing, conflicting, negative or ambiguous cost, and
/// `limit_exceeded` past the input limits; `invalid_request` for a negative default.
template <any_network Graph>
cost_table read_costs(std::string_view bytes, const Graph& g, const cost_options& options = {}) {
  return detail::costs_in(bytes, detail::taxa_of(g), options);
}

/// The same for whatever converts to a `network`.
inline cost_table read_costs(std::string_view bytes, const network& g,
                             const cost_options& options = {}) {
  return read_costs<network>(bytes, g, options);
}

}  // namespace scanpd

#ifndef SCANPD_SEPARATE_COMPILATION
#include <scanpd/io/impl/read_costs.ipp>
#endif
