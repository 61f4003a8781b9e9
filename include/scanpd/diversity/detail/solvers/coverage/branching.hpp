#pragma once

// How a node of the coverage search is split.
//
// Close relatives are nearly interchangeable. If the relaxation takes half a taxon and a branch
// excludes it, it takes half of the next one, and the bound stays. So the search branches on a
// whole element where it can: one side excludes all its items, and the other *demands* one of them.

#include <algorithm>
#include <cstddef>
#include <span>
#include <utility>
#include <vector>

#include <scanpd/detail/plain_vector.hpp>
#include <scanpd/detail/searching.hpp>
#include <scanpd/diversity/detail/solvers/coverage/coverage_bound.hpp>

namespace scanpd::detail {

/// An open item that the relaxation is unsure of, and that covers much.
inline index_t most_fractional(const coverage_matrix& matrix, std::span<const choice> status) {
  // With this in place of 1, an item that is fully taken still beats one that is not taken.
  constexpr double whole = 1.001;
  std::pair<double, index_t> best{-1, none};
  for (const index_t i : indices(matrix.items())) {
    if (status[i] != choice::open) continue;
    const double x = matrix.fraction[i];
    double weight = 0;
    if (x > 0) {
      weight = matrix.profit[i];
      matrix.elements_of.for_each(i, [&](index_t e, double share) {
        weight += share * (matrix.gain[e] + matrix.multiplier[e]);
      });
    }
    best = std::max(best, {std::max(0.0, x * (whole - x) * weight), i});
  }
  return best.second;
}

/// Of the elements of `item` that the relaxation covers in part and that are not yet demanded, one
/// with many *substitutes*: items that it does not use, although they would cost the bound next to
/// nothing of its `gap`. Without any it returns `none`, and the item itself is the better branch.
inline index_t element_to_demand(const coverage_matrix& matrix, const coverage_goal& goal,
                                 const coverage_bound& bound, std::span<const choice> status,
                                 index_t item, double gap) {
  constexpr double next_to_nothing = 1e-4;
  constexpr double least_part = 0.05;  // With less, one side would hardly change.
  std::vector<double> covered(matrix.elements());
  std::vector<double> substitutes(matrix.elements());
  for (const index_t i : indices(matrix.items())) {
    if (status[i] == choice::excluded) continue;
    const double x = status[i] == choice::required ? 1 : matrix.fraction[i];
    if (x > 0) {
      matrix.elements_of.add_to(covered, i, x);
    } else if (-bound.reduced_cost(matrix, i) < next_to_nothing * gap) {
      matrix.elements_of.add_to(substitutes, i, 1);
    }
  }
  std::pair<double, index_t> best{0, none};
  for (const index_t e : matrix.elements_of[item]) {
    const double part = std::min(covered[e], 1 - covered[e]);
    if (part >= least_part && goal.gain[e] == matrix.gain[e] && part * substitutes[e] > best.first)
      best = {part * substitutes[e], e};
  }
  return best.second;
}

/// Lists of vertices, of each of which every set in a search node holds one.
///
/// Only the bound knows of them. Rounding and the tables see more sets than the node has, and any
/// set is fit to offer. Presolve drops only sets that are no improvement or have an equal. If that
/// equal misses a demand, it lies in the branch that excluded the demand's items, and is found
/// there.
class demands {
 public:
  static constexpr index_t taken = none - 1;

  [[nodiscard]] bool empty() const { return lists_.empty(); }
  [[nodiscard]] std::size_t bytes() const { return sizeof(index_t) * lists_.size(); }

  void add(std::span<const index_t> vertices) {
    lists_.push_back(count_of(vertices));
    lists_.append(vertices);
  }

  /// Fines the sets that miss a demand, which leaves the worth of the node's own sets as it is.
  /// `item_at` has the item of each vertex: `none` if it is excluded, and `taken` if it is that.
  /// Returns false if a demand cannot be met.
  bool impose(coverage_goal& goal, const coverage_matrix& matrix, std::span<const index_t> item_at,
              double price) const {
    constexpr double prices_per_fine = 1.5;  // Over 1, so that the relaxation rather takes an item.
    std::vector<index_t> listed_in(matrix.items(), none);
    for (index_t list = 0; list < lists_.size(); list += 1 + lists_[list]) {
      const std::span vertices(lists_.data() + list + 1, lists_[list]);
      if (any_of(vertices, [&](index_t v) { return item_at[v] == taken; })) continue;
      std::size_t count = 0;
      index_t cheapest = none;
      for (const index_t v : vertices) {
        const index_t i = item_at[v];
        if (i == none) continue;
        listed_in[i] = list;
        ++count;
        if (cheapest == none || matrix.cost[i] < matrix.cost[cheapest]) cheapest = i;
      }
      if (count == 0) return false;

      const double fine = prices_per_fine * price * static_cast<double>(matrix.cost[cheapest]);
      const auto is_listed = [&](index_t i) { return listed_in[i] == list; };
      double* fined = count == 1 ? &goal.profit[cheapest] : nullptr;
      for (const index_t e : matrix.elements_of[cheapest]) {
        if (matrix.items_of[e].size() == count && all_of(matrix.items_of[e], is_listed))
          fined = &goal.gain[e];
      }
      if (fined == nullptr) continue;  // Presolve has found that the element is covered anyway.
      *fined += fine;
      goal.constant -= fine;
      goal.fines += fine;
    }
    return true;
  }

 private:
  plain_vector<index_t> lists_;  ///< Each follows its length.
};

}  // namespace scanpd::detail
