#pragma once

// The definitions for io/read_costs.hpp, which must come first.

#include <string>
#include <string_view>

#include <scanpd/io/detail/tables/cost_reader.hpp>
#include <scanpd/io/detail/text/encoding.hpp>

namespace scanpd {

namespace detail {

SCANPD_DETAIL_DECL cost_table costs_in(std::string_view bytes, const name_list& taxa,
                                       const cost_options& options, table_hints hints) {
  if (options.default_cost && options.default_cost->digits < 0)
    throw invalid_request("the default cost is negative");
  const std::string text = decode(bytes, options.on_note);
  return with_places(text, [&] { return cost_reader(text, taxa, options, hints).read(); });
}

}  // namespace detail

SCANPD_DETAIL_DECL decimal parse_decimal(std::string_view text, decimal_mark mark) {
  return detail::with_places(text,
                             [&] { return detail::read_amount(text, detail::nowhere, mark); });
}

}  // namespace scanpd
