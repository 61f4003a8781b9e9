#pragma once

#include <algorithm>
#include <cstddef>
#include <limits>
#include <optional>
#include <string>
#include <vector>

#include <boost/property_map/transform_value_property_map.hpp>
#include <boost/range/iterator_range_core.hpp>

#include <scanpd/detail/chances.hpp>
#include <scanpd/io/detail/front/describe_hybrid.hpp>
#include <scanpd/io/network.hpp>
#include <scanpd/io/parse_error.hpp>

namespace scanpd {

struct inheritance_options {
  /// The parents of a hybrid that have no probability share what is left equally. Otherwise more
  /// than one such parent is an error, unless no hybrid has any probability.
  bool missing_are_equal = false;
  note_callback on_note{};
};

namespace detail {

struct absent_as_nan {
  double operator()(const std::optional<double>& chance) const {
    return chance.value_or(std::numeric_limits<double>::quiet_NaN());
  }
};

template <any_network Graph>
auto edges_into(std::size_t v, const Graph& g) {
  return boost::make_iterator_range(in_edges(v, g));
}

/// The probabilities of the edges into `hybrid`, in their order, complete and adding up to 1.
template <any_network Graph>
std::vector<double> completed_chances(const Graph& g, std::size_t hybrid, bool missing_are_equal) {
  double left = 1;
  std::size_t missing = 0;
  for (const auto& e : edges_into(hybrid, g)) {
    left -= g[e].inheritance.value_or(0);
    missing += g[e].inheritance ? 0U : 1U;
  }
  // Clamped, so that an error speaks of what was written and not of what it leaves.
  const double share = missing == 0 ? 0 : std::clamp(left, 0.0, 1.0) / static_cast<double>(missing);
  std::vector<double> chances;
  for (const auto& e : edges_into(hybrid, g)) chances.push_back(g[e].inheritance.value_or(share));

  if (const std::string fault = normalize_chances(chances); !fault.empty()) {
    throw parse_error(
        "the inheritance probabilities of " + describe_hybrid(g, hybrid) + ' ' + fault, 0, 0);
  }
  if (missing > 1 && !missing_are_equal) {
    throw parse_error(describe_hybrid(g, hybrid) + " has no inheritance probability for " +
                          std::to_string(missing) + " of its " + std::to_string(chances.size()) +
                          " parents",
                      0, 0, parse_error::cause_type::missing_probability);
  }
  return chances;
}

}  // namespace detail

/// Gives each edge into a hybrid an `inheritance`, such that those of one hybrid add up to 1.
///
/// If no hybrid has any, all get equal shares, with a note. One that is missing at a hybrid is what
/// the others leave, and a sum that misses 1 only by rounding is normalized. Other edges are
/// neither read nor changed. Throws `parse_error`, and leaves `g` as it was, for any other gap or
/// sum, and for a value outside [0, 1]. Time O(n + m).
template <any_network Graph>
void complete_inheritance(Graph& g, const inheritance_options& options = {}) {
  std::vector<std::size_t> hybrids;
  bool has_none = true;
  for (std::size_t v = 0; v < num_vertices(g); ++v) {
    if (in_degree(v, g) < 2) continue;
    hybrids.push_back(v);
    for (const auto& e : detail::edges_into(v, g)) has_none = has_none && !g[e].inheritance;
  }

  std::vector<double> chances;
  for (const std::size_t v : hybrids) {
    const auto own = detail::completed_chances(g, v, has_none || options.missing_are_equal);
    chances.insert(chances.end(), own.begin(), own.end());
  }
  if (has_none && !hybrids.empty() && options.on_note)
    options.on_note(
        "no inheritance probabilities are given, so a hybrid's parents get equal shares");

  auto next = chances.begin();
  for (const std::size_t v : hybrids) {
    for (const auto& e : detail::edges_into(v, g)) g[e].inheritance = *next++;
  }
}

/// The map for `average_tree`. `g` must outlive it. An absent probability reads as NaN, which the
/// algorithms refuse at a hybrid: see `complete_inheritance`.
template <any_network Graph>
auto edge_inheritance(const Graph& g) {
  return boost::make_transform_value_property_map<double>(
      detail::absent_as_nan{}, boost::get(&network_edge::inheritance, g));
}

}  // namespace scanpd
