#pragma once

#include <cstddef>
#include <string_view>
#include <vector>

#include <scanpd/detail/linkage.hpp>
#include <scanpd/io/decimal.hpp>
#include <scanpd/io/detail/front/name_list.hpp>
#include <scanpd/io/input_limits.hpp>
#include <scanpd/io/network.hpp>
#include <scanpd/io/parse_error.hpp>

namespace scanpd {

namespace detail {

SCANPD_DETAIL_DECL std::vector<std::size_t> names_in(std::string_view bytes, const name_list& known,
                                                     const note_callback& on_note,
                                                     table_hints hints = {});

}  // namespace detail

/// The taxa of `g` that a text names: one to a line, several to a line, or a column of a table.
///
/// Each is returned once, in the order of the text. Throws `parse_error` for a name that fits no
/// taxon or several, and `limit_exceeded` past the input limits.
template <any_network Graph>
std::vector<std::size_t> read_taxa(std::string_view bytes, const Graph& g,
                                   const note_callback& on_note = {}) {
  return detail::names_in(bytes, detail::taxa_of(g), on_note);
}

/// The same for whatever converts to a `network`.
inline std::vector<vertex_t<network>> read_taxa(std::string_view bytes, const network& g,
                                                const note_callback& on_note = {}) {
  return read_taxa<network>(bytes, g, on_note);
}

}  // namespace scanpd

#ifndef SCANPD_SEPARATE_COMPILATION
#include <scanpd/io/impl/read_taxa.ipp>
#endif
