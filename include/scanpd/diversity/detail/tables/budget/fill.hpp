#pragma once

#include <algorithm>
#include <limits>
#include <optional>
#include <utility>

#include <scanpd/detail/plain_vector.hpp>
#include <scanpd/diversity/detail/tables/budget/lagrangian.hpp>

namespace scanpd::detail {

/// The semiring of the least and the greatest cost of some derivations.
struct cost_range {
  cost_type least = std::numeric_limits<cost_type>::max();
  cost_type most = -1;  ///< Negative if there is no derivation.

  void operator+=(cost_range other) {
    least = std::min(least, other.least);
    most = std::max(most, other.most);
  }

  friend cost_range operator*(cost_range a, cost_range b) {
    if (a.most < 0 || b.most < 0) return {};
    return {a.least + b.least, a.most + b.most};
  }
};

/// Of the derivations with the best Lagrangian value, one that spends much of the budget. It is
/// empty if all spend more. With many ties it spends all, and so meets the bound.
template <class Value>
std::optional<derivation<Value>> fill_budget(const circuit<Value>& tables,
                                             const lagrangian<Value>& relaxed) {
  // The price was found in doubles, so terms that differ by this much of it are taken to tie.
  constexpr double price_tolerance = 0x1p-30;
  const auto if_tight = [&](index_t node, const auto& way) {
    const double tolerance = relaxed.rounding_at(node) + price_tolerance * relaxed.price();
    return relaxed.reduced_cost(node, way) > tolerance ? cost_range{} : cost_range{0, 0};
  };
  plain_vector<cost_range> ranges;
  ranges.reserve(tables.size());
  for (const auto& atom : tables.atoms) ranges.push_back({atom.cost, atom.cost});
  inside(tables, ranges, if_tight);

  cost_type spare = relaxed.budget() - ranges.back().least;
  if (spare < 0) return std::nullopt;
  if (relaxed.price() == 0) spare = 0;  // Spending more would gain nothing.
  return trace(tables, 0, [&](index_t node, cost_type /*allowance*/) {
    descent<Value> step;
    cost_range chosen;
    for (const auto& way : tables.terms_of(node)) {
      const cost_range range = ranges[way.left] * ranges[way.right] * if_tight(node, way);
      if (range.most <= chosen.most || range.least - ranges[node].least > spare) continue;
      step.term = &way;
      chosen = range;
    }
    spare -= chosen.least - ranges[node].least;
    return step;
  });
}

/// A good affordable derivation. Raises the price where rounding or a limit has left it too low.
template <class Value>
derivation<Value> first_affordable(const circuit<Value>& tables, lagrangian<Value>& relaxed,
                                   watchdog& limits) {
  // A small raise keeps the bound tight, but may take many passes, for which a limit leaves no
  // time.
  const bool hurries = tables.is_large() && limits.expired();
  constexpr double small_raise = 0x1p-40;
  constexpr double large_raise = 0x1p-4;
  constexpr double growth = 16;
  for (double raise = hurries ? large_raise : small_raise;; raise *= growth) {
    if (auto found = fill_budget(tables, relaxed)) return *std::move(found);
    relaxed.set_price(std::max(relaxed.price() * (1 + raise), relaxed.noise()));
  }
}

}  // namespace scanpd::detail
