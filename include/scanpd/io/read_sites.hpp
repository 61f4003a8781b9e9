#pragma once

#include <cstddef>
#include <string_view>
#include <vector>

#include <scanpd/detail/linkage.hpp>
#include <scanpd/io/cost_table.hpp>
#include <scanpd/io/detail/front/name_list.hpp>
#include <scanpd/io/input_limits.hpp>
#include <scanpd/io/network.hpp>
#include <scanpd/io/site_table.hpp>

namespace scanpd {

namespace detail {

SCANPD_DETAIL_DECL site_table sites_in(std::string_view bytes, const name_list& taxa,
                                       const site_options& options, table_hints hints = {});

SCANPD_DETAIL_DECL cost_table site_costs_in(std::string_view bytes, const name_list& sites,
                                            const cost_options& options, table_hints hints = {});

}  // namespace detail

/// Which taxa of `g` occur at which sites: from rows of a site, a taxon and perhaps a count, or
/// from a matrix either way round. A count of 0 is an absence.
///
/// Throws `parse_error` for a negative or unreadable count, a table that names no taxon of `g` or
/// whose layout cannot be told, and `limit_exceeded` past the input limits.
template <any_network Graph = network>
site_table read_sites(std::string_view bytes, const Graph& g, const site_options& options = {}) {
  return detail::sites_in(bytes, detail::taxa_of(g), options);
}

/// A cost for each site, by its position in `table`. It reads and throws as `read_costs` does.
SCANPD_DETAIL_DECL cost_table read_site_costs(std::string_view bytes, const site_table& table,
                                              const cost_options& options = {});

/// The positions in `table` of the sites that a text names. It reads and throws as `read_taxa`
/// does.
SCANPD_DETAIL_DECL std::vector<std::size_t> read_site_list(std::string_view bytes,
                                                           const site_table& table,
                                                           const note_callback& on_note = {});

}  // namespace scanpd

#ifndef SCANPD_SEPARATE_COMPILATION
#include <scanpd/io/impl/read_sites.ipp>
#endif
