#pragma once

#include <concepts>
#include <string>
#include <type_traits>

#include <scanpd/errors.hpp>
#include <scanpd/io/network.hpp>

namespace scanpd {

namespace detail {

/// Defined for `network` and `compact_network`.
template <any_network Graph>
std::string write_newick(const Graph& g);

}  // namespace detail

/// The network in extended Newick, which `read_network` reads back with the same names, lengths and
/// inheritance probabilities.
///
/// Throws `invalid_network` for a cycle, several roots or none, a taxon without a name, or a number
/// that is not finite. Time O(m).
template <any_network Graph>
std::string to_newick(const Graph& g) {
  using base = std::conditional_t<std::derived_from<Graph, network>, network, compact_network>;
  return detail::write_newick<base>(g);
}

/// The same for whatever converts to a `network`.
inline std::string to_newick(const network& g) { return to_newick<network>(g); }

}  // namespace scanpd

#ifndef SCANPD_SEPARATE_COMPILATION
#include <scanpd/io/impl/newick_writer.ipp>
#endif
