#pragma once

// The best set of taxa when each has a price of its own and there is no budget. That takes one
// sweep over the tables or, under max-tree, one flow.

#include <algorithm>
#include <functional>
#include <span>
#include <utility>
#include <vector>

#include <scanpd/detail/plain_vector.hpp>
#include <scanpd/diversity/detail/solvers/flow/path_packing.hpp>
#include <scanpd/diversity/detail/tables/build_circuit.hpp>

namespace scanpd::detail {

/// For each vertex, `prices` has that of a taxon, or is negative if the taxon cannot be chosen. It
/// marks the chosen taxa in `is_used`, and returns at least their diversity less their prices.
using priced_taxa = std::function<double(std::span<const double> prices, std::vector<bool>& is_used,
                                         watchdog& limits)>;

template <class Value>
class priced_by_tables {
 public:
  explicit priced_by_tables(circuit<Value> tables)
      : tables_(std::move(tables)), values_(tables_.size(), {0}) {}

  double operator()(std::span<const double> prices, std::vector<bool>& is_used, watchdog& limits) {
    for (const index_t node : index_range(1, count_of(tables_.atoms))) {
      const double price = prices[tables_.atoms[node].id];
      values_[node] = price < 0 ? best_of<double>{} : best_of<double>{-price};
    }
    for (const index_t atom : best_derivation(tables_, values_).atoms)
      is_used[tables_.atoms[atom].id] = true;
    limits.spend(4 * tables_.terms.size());
    // A set that could be the best pays no more than it gains.
    return tables_.sums.widen(values_.back().value, 2 * static_cast<double>(tables_.total_length));
  }

 private:
  circuit<Value> tables_;
  plain_vector<best_of<double>> values_;
};

/// Each taxon is a group with a supply of its own.
template <class Value>
class priced_by_flow {
 public:
  priced_by_flow(const problem<Value>& taxa, watchdog& limits)
      : sums_(taxa.sums),
        open_(taxa.with_status(choice::open)),
        paths_(taxa, one_by_one(open_), limits) {}

  double operator()(std::span<const double> prices, std::vector<bool>& is_used, watchdog& limits) {
    // A price is rounded down, which can only raise the result.
    const auto price_of = [&](index_t group) {
      return paths_.scale().from_price(std::max(prices[open_[group]], 0.0));
    };
    paths_.set_total(0, static_cast<int>(open_.size()), 0);
    for (const index_t group : indices(open_.size()))
      paths_.set_supply(group, price_of(group), 0, prices[open_[group]] < 0 ? 0 : 1);
    paths_.balance(limits);
    fixed value = paths_.diversity();
    for (const index_t group : indices(open_.size())) {
      if (paths_.supplied(group) == 0) continue;
      value -= price_of(group);
      is_used[open_[group]] = true;
    }
    limits.spend(16 * open_.size());
    return sums_.widen(paths_.scale().to_double(value),
                       paths_.scale().to_double(paths_.diversity()));
  }

 private:
  static std::vector<std::vector<index_t>> one_by_one(const std::vector<index_t>& taxa) {
    std::vector<std::vector<index_t>> groups;
    groups.reserve(taxa.size());
    for (const index_t v : taxa) groups.push_back({v});
    return groups;
  }

  rounding<Value> sums_;
  std::vector<index_t> open_;
  path_packing<Value> paths_;
};

/// It is empty if neither method fits. `taxa` must outlive it.
template <class Value>
priced_taxa price_taxa(const problem<Value>& taxa, context& call) {
  const bool by_flow = has_flow(taxa, call.limits);
  const double allowance = by_flow ? 1 : call.tuning.signature_allowance;
  if (auto tables = tables_to_choose(taxa, call, allowance * call.narrow_terms(*taxa.graph), {}))
    return priced_by_tables<Value>(*std::move(tables));
  return by_flow ? priced_taxa(priced_by_flow<Value>(taxa, call.limits)) : priced_taxa();
}

}  // namespace scanpd::detail
