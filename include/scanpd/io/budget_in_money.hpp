#pragma once

#include <concepts>
#include <limits>
#include <utility>

#include <scanpd/diversity/maximize.hpp>
#include <scanpd/io/cost_table.hpp>
#include <scanpd/io/network.hpp>

namespace scanpd {
namespace detail {

/// A budget too large for 64 bits buys what the largest one does.
inline cost_type budget_in_units(decimal budget, int places) {
  // Checked here, since rounding could turn it into 0.
  if (budget.digits < 0) throw invalid_request("the budget is negative");
  try {
    return to_units(budget, places);
  } catch (const invalid_request&) {
    return std::numeric_limits<cost_type>::max();
  }
}

template <integer Whole>
cost_type budget_in_units(Whole budget, int places) {
  constexpr cost_type most = std::numeric_limits<cost_type>::max();
  if (std::cmp_greater(+budget, most)) return most;
  return budget_in_units(decimal{static_cast<cost_type>(+budget)}, places);
}

template <any_network Graph>
const cost_type* cost_map_for(const Graph& g, const cost_table& table) {
  if (table.costs.size() != num_vertices(g))
    throw invalid_request("the cost table was read for another network");
  return table.costs.data();
}

}  // namespace detail

/// `maximize_diversity` with the costs of a table, and a budget in the same money as its file.
///
/// The budget is a whole number or a `decimal`, such as `parse_decimal("4.50")`; a floating one
/// would not be exact, and does not compile. `table.money(best.cost)` is what the set costs. Also
/// throws `invalid_request` if the table has not one cost for each vertex.
template <length_map<network> LengthMap, class Money = decimal,
          measure_for<network> Measure = measure>
  requires detail::integer<Money> || std::same_as<Money, decimal>
SCANPD_DETAIL_FOLD selection<vertex_t<network>, diversity_t<Measure, LengthMap>> maximize_diversity(
    const network& g, Measure counted, LengthMap length, const cost_table& table, Money budget,
    const diversity_options<vertex_t<network>>& options = {}) {
  return maximize_diversity(g, counted, length, detail::cost_map_for(g, table),
                            detail::budget_in_units(budget, table.places), options);
}

template <length_map<compact_network> LengthMap, class Money = decimal,
          measure_for<compact_network> Measure = measure>
  requires detail::integer<Money> || std::same_as<Money, decimal>
SCANPD_DETAIL_FOLD selection<vertex_t<compact_network>, diversity_t<Measure, LengthMap>>
maximize_diversity(const compact_network& g, Measure counted, LengthMap length,
                   const cost_table& table, Money budget,
                   const diversity_options<vertex_t<compact_network>>& options = {}) {
  return maximize_diversity(g, counted, length, detail::cost_map_for(g, table),
                            detail::budget_in_units(budget, table.places), options);
}

}  // namespace scanpd
