#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <span>
#include <vector>

#include <scanpd/detail/problem.hpp>
#include <scanpd/detail/searching.hpp>
#include <scanpd/diversity/detail/core/incidence.hpp>
#include <scanpd/diversity/detail/presolve/dominance.hpp>

namespace scanpd::detail {

/// What a set of items is worth in a `coverage_matrix`.
struct coverage_weights {
  std::vector<double> profit;  ///< Of each item by itself.
  std::vector<double> gain;    ///< Of each element, if it is fully covered.
  double constant = 0;         ///< Of every set.

  /// What all items together are worth, if they cover everything.
  [[nodiscard]] double total() const {
    length_sum<double> sum;
    sum += constant;
    for (const double one : profit) sum += one;
    for (const double one : gain) sum += one;
    return sum.value();
  }
};

/// A weighted coverage problem. An *item* is an open taxon or site, and an *element* is something
/// that gains once if any of its items is chosen. Both are named by their vertices in a problem.
///
/// With *shares*, an item covers only a part of an element. The element then gains in proportion to
/// the sum of the chosen items' shares, up to 1.
struct coverage_matrix : coverage_weights {
  std::vector<index_t> item_vertex, element_vertex;
  std::vector<cost_type> cost;  ///< Of each item.
  incidence items_of, elements_of;
  std::vector<double> largest_share;  ///< Of each element, if there are shares.
  std::size_t depth = 0;              ///< No weight or share took more roundings than this.
  std::size_t longest_list = 0;       ///< The most elements of any item.

  /// Where a relaxation left off: how much of each item it took, and each element's multiplier.
  std::vector<double> fraction, multiplier;

  [[nodiscard]] index_t items() const { return count_of(cost); }
  [[nodiscard]] index_t elements() const { return count_of(gain); }
  [[nodiscard]] std::size_t entries() const { return items_of.entries(); }

  [[nodiscard]] bool has_shares() const { return items_of.has_shares(); }

  [[nodiscard]] std::size_t bytes() const {
    return 2 * items_of.bytes() + std::size_t{40} * (items() + elements());
  }

  SCANPD_DETAIL_SHARED void add_item(index_t vertex, cost_type its_cost, double its_profit,
                                     double its_fraction) {
    item_vertex.push_back(vertex);
    cost.push_back(its_cost);
    profit.push_back(its_profit);
    fraction.push_back(its_fraction);
  }

  /// No set within the `budget` costs more than this. If costs are nearly equal it is less than the
  /// budget, and a relaxation must not spend the difference on a part of an item.
  [[nodiscard]] cost_type most_to_spend(cost_type budget) const {
    const auto [cheapest, dearest] = std::minmax_element(cost.begin(), cost.end());
    if (cost.empty() || *cheapest == 0) return budget;
    const cost_type most_items = budget / *cheapest;
    return most_items <= budget / *dearest ? most_items * *dearest : budget;
  }

  /// This holds only if the items are sites, and have no shares.
  [[nodiscard]] std::vector<bool> dominated_items(watchdog& limits) const {
    return dominated_sites(elements_of, elements(), cost, profit, limits);
  }
};

/// How often some items together cover an element. Without `shares`, each covers it once.
inline double total_share(std::span<const index_t> items, std::span<const double> shares) {
  return shares.empty() ? static_cast<double>(items.size())
                        : std::accumulate(shares.begin(), shares.end(), 0.0);
}

/// Adds elements to a matrix that has all its items. It compensates its sums, so that merging any
/// number of weights adds little to the matrix's depth.
class element_builder {
 public:
  /// If elements `may_merge`, those with the same items become one, and one that all its items
  /// together cover at most once becomes their profit. No set changes its worth by either.
  SCANPD_DETAIL_SHARED element_builder(coverage_matrix& matrix, std::size_t most_elements,
                                       bool may_merge)
      : matrix_(matrix),
        slots_(may_merge ? std::bit_ceil(2 * most_elements + 1) : 0, none),
        marks_(matrix.items(), none),
        profit_(matrix.items()) {
    for (const index_t i : indices(matrix.items())) profit_[i] += matrix.profit[i];
  }

  void add_constant(double gain) { constant_ += gain; }

  /// `items` must be distinct. An element without any is left out. Either all elements come with
  /// `shares`, one for each item, or none does.
  void add(index_t vertex, std::span<const index_t> items, std::span<const double> shares,
           double gain, double multiplier) {
    if (items.empty()) return;
    if (!slots_.empty() && total_share(items, shares) <= 1) {
      for (const index_t k : indices(items.size()))
        profit_[items[k]] += shares.empty() ? gain : gain * shares[k];
      return;
    }
    if (!slots_.empty() && shares.empty()) {
      index_t& twin = slot_for(items);
      if (twin != none) {
        gain_[twin] += gain;
        matrix_.multiplier[twin] += multiplier;
        return;
      }
      twin = count_of(gain_);
    }
    matrix_.items_of.add_list(items, shares);
    if (!shares.empty())
      matrix_.largest_share.push_back(*std::max_element(shares.begin(), shares.end()));
    matrix_.element_vertex.push_back(vertex);
    matrix_.multiplier.push_back(multiplier);
    gain_.push_back(length_sum<double>() += gain);
  }

  SCANPD_DETAIL_SHARED void finish() {
    constexpr std::size_t roundings = 4;  // Of a weight: a share, a product and a compensated sum.
    matrix_.constant += constant_.value();
    matrix_.depth += roundings;
    for (const length_sum<double>& gain : gain_) matrix_.gain.push_back(gain.value());
    matrix_.elements_of = matrix_.items_of.transposed(matrix_.items());
    for (const index_t i : indices(matrix_.items())) {
      matrix_.profit[i] = profit_[i].value();
      matrix_.longest_list = std::max(matrix_.longest_list, matrix_.elements_of[i].size());
    }
  }

 private:
  /// The place in a hash table of the element with these items, in whatever order.
  index_t& slot_for(std::span<const index_t> items) {
    constexpr std::uint64_t golden_ratio = 0x9E3779B97F4A7C15U;
    std::uint64_t hash = 0;
    for (const index_t i : items) hash += std::uint64_t{i + 1} * (i + 0x9E3779B9U);
    for (auto at = static_cast<std::size_t>(hash * golden_ratio >> 32U);; ++at) {
      index_t& slot = slots_[at & (slots_.size() - 1)];
      if (slot == none) return slot;
      const std::span<const index_t> known = matrix_.items_of[slot];
      if (known.size() != items.size()) continue;
      for (const index_t i : known) marks_[i] = slot;
      if (all_of(items, [&](index_t i) { return marks_[i] == slot; })) return slot;
    }
  }

  coverage_matrix& matrix_;
  std::vector<index_t> slots_;
  std::vector<index_t> marks_;  ///< For each item, some element that it covers.
  plain_vector<length_sum<double>> profit_, gain_;
  length_sum<double> constant_;
};

/// What is left of a matrix once some of its items are decided. What the required items gain goes
/// into the constant, and an element that they cover in part keeps the rest of its gain.
SCANPD_DETAIL_SHARED inline coverage_matrix restricted(const coverage_matrix& whole,
                                                       const coverage_weights& weights,
                                                       std::span<const choice> status,
                                                       bool may_merge) {
  coverage_matrix rest;
  rest.constant = weights.constant;
  rest.depth = whole.depth;
  std::vector<index_t> number(whole.items(), none);
  for (const index_t i : indices(whole.items())) {
    if (status[i] != choice::open) continue;
    number[i] = rest.items();
    rest.add_item(whole.item_vertex[i], whole.cost[i], weights.profit[i], whole.fraction[i]);
  }
  element_builder elements(rest, whole.elements(), may_merge);
  std::vector<double> covered(whole.elements());
  for (const index_t i : indices(whole.items())) {
    if (status[i] != choice::required) continue;
    elements.add_constant(weights.profit[i]);
    whole.elements_of.add_to(covered, i, 1);
    rest.depth += whole.has_shares() ? 1U : 0U;
  }
  rest.items_of.reserve(whole.entries());
  std::vector<index_t> items(whole.items());
  std::vector<double> shares(whole.has_shares() ? whole.items() : 0);
  for (const index_t e : indices(whole.elements())) {
    const double lack = std::max(1 - covered[e], 0.0);
    elements.add_constant(weights.gain[e] * std::min(covered[e], 1.0));
    if (lack == 0 || (may_merge && weights.gain[e] == 0)) continue;
    std::size_t count = 0;
    whole.items_of.for_each(e, [&](index_t i, double share) {
      // A share is of what the element still lacks, and no item can give more than that.
      if (!shares.empty()) shares[count] = std::min(share / lack, 1.0);
      // An item is passed over without a branch, since a processor could not predict one.
      items[count] = number[i];
      count += number[i] != none ? 1U : 0U;
    });
    elements.add(whole.element_vertex[e], std::span(items).first(count),
                 std::span(shares).first(shares.empty() ? 0 : count), weights.gain[e] * lack,
                 whole.multiplier[e] * lack);
  }
  elements.finish();
  return rest;
}

/// Clamps to the range from 0 to `most`. This order of arguments also clamps NaN into the range.
inline double within(double value, double most) { return std::max(0.0, std::min(most, value)); }

}  // namespace scanpd::detail
