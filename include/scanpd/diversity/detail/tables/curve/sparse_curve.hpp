#pragma once

#include <algorithm>
#include <span>

#include <scanpd/detail/plain_vector.hpp>
#include <scanpd/diversity/detail/tables/budget/transformed_joins.hpp>
#include <scanpd/diversity/detail/tables/curve/row_store.hpp>
#include <scanpd/diversity/detail/tables/curve/trim.hpp>

namespace scanpd::detail {

/// The whole curve for fine costs: each node lists only the points at which it rises.
template <class Value>
plain_vector<point<Value>> curve_by_lists(const circuit<Value>& tables, price_window window,
                                          context& call) {
  row_store<Value, point<Value>> lists(tables);
  for (const index_t node : indices(tables.atoms.size()))
    lists.add(node, 1, call.limits)[0] = {tables.atoms[node].cost, 0};
  const auto list_of = [&](index_t node) { return list_view<Value>{lists[node], {}}; };
  transformed_joins<Value> joins(tables, call);
  pareto_list<Value> sums(call, tables.sums);
  for (const index_t node : tables.inner_nodes()) {
    sums.start({}, lists.bytes());
    if (const auto whole = joins.points_of(node, list_of)) {
      sums.add_sums(*whole, list_of(circuit<Value>::nothing), 0);
    } else {
      for (const auto& way : tables.terms_of(node))
        sums.add_sums(list_of(way.left), list_of(way.right), way.gain);
    }
    const std::span<const point<Value>> all = sums.points();
    const auto [first, last] =
        useful_entries(all.size(), [&](std::size_t i) { return all[i]; }, window, tables.sums);
    const auto useful = all.subspan(first, last - first);
    std::copy(useful.begin(), useful.end(), lists.add(node, useful.size(), call.limits).begin());
  }
  return plain_vector<point<Value>>::copy_of(lists[tables.top()]);
}

}  // namespace scanpd::detail
