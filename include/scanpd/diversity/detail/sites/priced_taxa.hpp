#pragma once

#include <algorithm>
#include <cstddef>
#include <limits>
#include <memory>
#include <span>
#include <utility>
#include <vector>

#include <scanpd/diversity/detail/scoring/scoring.hpp>
#include <scanpd/diversity/detail/sites/site_relaxation.hpp>

namespace scanpd::detail {

/// The best set of taxa when each has a price of its own, by one pass over the tables.
template <class Value>
class priced_by_tables {
 public:
  priced_by_tables(circuit<Value> tables, index_t vertices)
      : tables_(std::move(tables)), node_of_(vertices) {
    for (const index_t node : index_range(1, count_of(tables_.atoms)))
      node_of_[tables_.atoms[node].id] = node;
  }

  double operator()(const site_matrix& matrix, std::span<const double> prices,
                    std::span<double> used, watchdog& limits) {
    score_.assign(tables_.size(), -std::numeric_limits<double>::infinity());
    score_[circuit<Value>::nothing] = 0;
    for (const index_t v : matrix.held) score_[node_of_[v]] = 0;
    for (const index_t e : indices(prices.size()))
      score_[node_of_[matrix.element_id[e]]] = -prices[e];
    best_term_.resize(tables_.size());
    for (const index_t node : tables_.inner_nodes()) {
      for (const auto& way : tables_.terms_of(node)) {
        const double score = score_[way.left] + score_[way.right] + static_cast<double>(way.gain);
        if (score > score_[node]) score_[node] = score, best_term_[node] = &way;
      }
    }
    is_used_.assign(tables_.atoms.size(), false);
    const derivation<Value> best = trace(
        tables_, 0, [&](index_t node, cost_type) { return descent<Value>{best_term_[node]}; });
    for (const index_t atom : best.atoms) is_used_[atom] = true;
    for (const index_t e : indices(used.size()))
      used[e] = is_used_[node_of_[matrix.element_id[e]]] ? 1 : 0;
    limits.spend(4 * tables_.terms.size());
    // A set that could be the best pays no more than it gains.
    return tables_.sums.widen(score_.back(), 2 * static_cast<double>(tables_.total_length));
  }

 private:
  circuit<Value> tables_;
  std::vector<index_t> node_of_;  ///< The atom of each taxon.
  std::vector<double> score_;
  std::vector<const typename circuit<Value>::term*> best_term_;
  std::vector<bool> is_used_;
};

/// The same by a flow, in which each taxon has a supply of its own.
template <class Value>
class priced_by_flow {
 public:
  priced_by_flow(const problem<Value>& taxa, watchdog& limits)
      : sums_(taxa.sums),
        open_(taxa.with_status(choice::open)),
        paths_(taxa, one_by_one(open_), limits),
        group_of_(taxa.graph->size()) {
    for (const index_t group : indices(open_.size())) group_of_[open_[group]] = group;
  }

  double operator()(const site_matrix& matrix, std::span<const double> prices,
                    std::span<double> used, watchdog& limits) {
    constexpr int barred = -1;
    std::vector<fixed> price(open_.size(), barred);
    for (const index_t v : matrix.held) price[group_of_[v]] = 0;
    for (const index_t e : indices(prices.size()))  // Rounding a price down only raises the score.
      price[group_of_[matrix.element_id[e]]] = paths_.scale().from_price(prices[e]);
    paths_.set_total(0, static_cast<int>(open_.size()), 0);
    for (const index_t group : indices(open_.size()))
      paths_.set_supply(group, std::max<fixed>(price[group], 0), 0, price[group] == barred ? 0 : 1);
    paths_.balance(limits);
    fixed score = paths_.diversity();
    for (const index_t group : indices(open_.size()))
      score -= paths_.supplied(group) * price[group];
    for (const index_t e : indices(used.size()))
      used[e] = paths_.supplied(group_of_[matrix.element_id[e]]);
    limits.spend(16 * open_.size());
    return sums_.widen(paths_.scale().to_double(score),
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
  std::vector<index_t> group_of_;
};

/// Empty if neither fits. `taxa` and `call` must outlive it.
template <class Value>
priced_optimum priced_optimum_of(const problem<Value>& taxa, context& call) {
  const auto share = [&call](const auto& pricer) -> priced_optimum {
    return [pricer, &call](const site_matrix& matrix, std::span<const double> prices,
                           std::span<double> used) {
      return (*pricer)(matrix, prices, used, call.limits);
    };
  };
  const bool by_flow = has_flow(taxa, call);
  const double most_terms = call.narrow_terms(*taxa.graph) * (by_flow ? 1 : call.outlook_allowance);
  if (auto tables = build_narrow_circuit(taxa, call, most_terms, {}))
    return share(std::make_shared<priced_by_tables<Value>>(*std::move(tables), taxa.graph->size()));
  return by_flow ? share(std::make_shared<priced_by_flow<Value>>(taxa, call.limits))
                 : priced_optimum();
}

}  // namespace scanpd::detail
