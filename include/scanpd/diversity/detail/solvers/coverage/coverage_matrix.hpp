#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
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
  std::vector<double> gain;    ///< Of each element, if a chosen item covers it.
  double constant = 0;         ///< Of every set.
};

/// A weighted coverage problem. An *item* is an open taxon or site, and an *element* is something
/// that gains once if any of its items is chosen. Both are named by their vertices in a problem.
struct coverage_matrix : coverage_weights {
  std::vector<index_t> item_vertex, element_vertex;
  std::vector<cost_type> cost;  ///< Of each item.
  incidence items_of, elements_of;
  std::size_t depth = 0;  ///< No weight, and no sum of weights, takes more additions than this.

  /// Where a relaxation left off: how much of each item it took, and each element's multiplier.
  std::vector<double> fraction, multiplier;

  [[nodiscard]] index_t items() const { return count_of(cost); }
  [[nodiscard]] index_t elements() const { return count_of(gain); }
  [[nodiscard]] std::size_t entries() const { return items_of.entries(); }

  [[nodiscard]] std::size_t bytes() const {
    return 2 * sizeof(index_t) * entries() + std::size_t{40} * (items() + elements());
  }

  void add_item(index_t vertex, cost_type its_cost, double its_profit, double its_fraction) {
    item_vertex.push_back(vertex);
    cost.push_back(its_cost);
    profit.push_back(its_profit);
    fraction.push_back(its_fraction);
  }

  [[nodiscard]] std::vector<bool> dominated_items(watchdog& limits) const {
    return dominated_sites(elements_of, elements(), cost, profit, limits);
  }
};

/// Adds elements to a matrix that has all its items.
class element_builder {
 public:
  /// If elements `may_merge`, those with the same items become one, and one with a single item
  /// becomes its profit. They count together, so no set changes its worth.
  element_builder(coverage_matrix& matrix, std::size_t most_elements, bool may_merge)
      : matrix_(matrix),
        slots_(may_merge ? std::bit_ceil(2 * most_elements + 1) : 0, none),
        marks_(matrix.items(), none) {}

  /// `items` must be distinct. An element without any is left out.
  void add(index_t vertex, std::span<const index_t> items, double gain, double multiplier) {
    if (items.empty()) return;
    if (!slots_.empty()) {
      if (items.size() == 1) {
        matrix_.profit[items.front()] += gain;
        return;
      }
      index_t& twin = slot_for(items);
      if (twin != none) {
        matrix_.gain[twin] += gain;
        matrix_.multiplier[twin] += multiplier;
        return;
      }
      twin = matrix_.elements();
    }
    matrix_.items_of.add_list(items);
    matrix_.element_vertex.push_back(vertex);
    matrix_.gain.push_back(gain);
    matrix_.multiplier.push_back(multiplier);
  }

  void finish() { matrix_.elements_of = matrix_.items_of.transposed(matrix_.items()); }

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
};

/// What is left of a matrix once some of its items are decided. The elements of required items go
/// into the constant.
inline coverage_matrix restricted(const coverage_matrix& whole, std::span<const choice> status,
                                  bool may_merge) {
  coverage_matrix rest;
  rest.constant = whole.constant;
  rest.depth = whole.depth;
  std::vector<bool> is_covered(whole.elements());
  std::vector<index_t> number(whole.items(), none);
  for (const index_t i : indices(whole.items())) {
    if (status[i] == choice::open) {
      number[i] = rest.items();
      rest.add_item(whole.item_vertex[i], whole.cost[i], whole.profit[i], whole.fraction[i]);
    } else if (status[i] == choice::required) {
      rest.constant += whole.profit[i];
      for (const index_t e : whole.elements_of[i]) is_covered[e] = true;
    }
  }
  element_builder elements(rest, whole.elements(), may_merge);
  rest.items_of.reserve(whole.entries());
  std::vector<index_t> items(whole.items());
  for (const index_t e : indices(whole.elements())) {
    if (is_covered[e]) {
      rest.constant += whole.gain[e];
      continue;
    }
    // The loop has no branch, since a processor could not predict one.
    std::size_t count = 0;
    for (const index_t i : whole.items_of[e]) {
      items[count] = number[i];
      count += number[i] != none ? 1U : 0U;
    }
    elements.add(whole.element_vertex[e], std::span(items).first(count), whole.gain[e],
                 whole.multiplier[e]);
  }
  elements.finish();
  return rest;
}

}  // namespace scanpd::detail
