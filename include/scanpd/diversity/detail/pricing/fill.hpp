#pragma once

#include <algorithm>
#include <limits>
#include <optional>
#include <vector>

#include <scanpd/diversity/detail/pricing/relaxation.hpp>

namespace scanpd::detail {

/// Of the derivations with the best score, one that spends much of the budget; empty if all spend
/// more. With many ties it spends all, meets the bound, and so settles the problem at once.
template <class Value>
std::optional<derivation<Value>> fill_budget(const circuit<Value>& tables,
                                             const relaxation<Value>& relaxed) {
  using term = typename circuit<Value>::term;
  struct cost_range {
    cost_type least = std::numeric_limits<cost_type>::max();
    cost_type most = 0;
  };
  std::vector<cost_range> ranges(tables.size());
  const auto for_each_tight = [&](index_t node, auto visit) {
    const double tolerance = relaxed.rounding_at(node) + 0x1p-30 * relaxed.price();
    for (const term& way : tables.terms_of(node)) {
      if (relaxed.slack(node, way) > tolerance) continue;
      visit(way, cost_range{ranges[way.left].least + ranges[way.right].least,
                            ranges[way.left].most + ranges[way.right].most});
    }
  };
  for (const index_t node : indices(tables.atoms.size())) {
    ranges[node] = {tables.atoms[node].cost, tables.atoms[node].cost};
  }
  for (const index_t node : tables.inner_nodes()) {
    for_each_tight(node, [&](const term&, cost_range range) {
      ranges[node] = {std::min(ranges[node].least, range.least),
                      std::max(ranges[node].most, range.most)};
    });
  }

  cost_type spare = relaxed.budget() - ranges.back().least;
  if (spare < 0) return std::nullopt;
  if (relaxed.price() == 0) spare = 0;  // Spending more would gain nothing.
  return trace(tables, 0, [&](index_t node, cost_type) {
    descent<Value> step;
    cost_range chosen{0, -1};
    for_each_tight(node, [&](const term& way, cost_range range) {
      if (range.least - ranges[node].least > spare || range.most <= chosen.most) return;
      step.term = &way;
      chosen = range;
    });
    spare -= chosen.least - ranges[node].least;
    return step;
  });
}

/// A good affordable derivation. Raises the price where rounding or a limit has left it too low.
template <class Value>
derivation<Value> first_affordable(const circuit<Value>& tables, relaxation<Value>& relaxed,
                                   watchdog& limits) {
  const bool hurry = tables.is_large() && limits.expired();
  for (double raise = hurry ? 0x1p-4 : 0x1p-40;; raise *= 16) {
    if (auto found = fill_budget(tables, relaxed)) return *std::move(found);
    relaxed.set_price(std::max(relaxed.price() * (1 + raise), relaxed.noise()));
  }
}

}  // namespace scanpd::detail
