#pragma once

// The tables DP[v, Y, b] of Theorem 4.1, for either of its recurrences, and the way back through
// them. A row is the maximum of some terms, and a term is the (max, +) convolution of a row of each
// operand. The same list of terms serves to fill a row and to trace an entry back.
//
// A set that serves Y serves every subset of Y, and beyond small budgets the best set mostly serves
// the whole bag. So a row ends where that of a superset is as good, and DP[v, Y, b] is the greatest
// entry for b in the rows of Y and its supersets.

#include <algorithm>
#include <bit>
#include <cstddef>
#include <utility>
#include <vector>

#include <scanpd/convolution/detail/splits.hpp>
#include <scanpd/dp/detail/budget_axis.hpp>
#include <scanpd/dp/detail/budget_row.hpp>

namespace scanpd::detail::dp {

/// What the way back through the tables finds.
template <class Value>
struct traced_set {
  candidate<Value> claim{};  ///< What the tables say of the set.
  std::size_t depth = 0;     ///< Of the sums in the claim, for their `rounding`.
  std::vector<index_t> taxa{};
  std::vector<index_t> edges{};  ///< Those whose lengths the claim adds up.
};

/// `Recurrence::for_each_term(step, Y, term)` calls `term(S, i, j)` for each term of DP[v, Y, b].
/// That term is DP'[v, S, b] plus the lengths of the in-edges of v from number i to before j.
template <class Value, class Recurrence>
class budget_tables {
  using row = budget_row<Value>;

 public:
  using table = index_t;  ///< All tables are kept for the way back, so a position will do.

  /// The most memory that the tables of a census can take, if they have so many `entries`.
  static double bytes_for(const budget_census& census, double entries) {
    constexpr double per_allocation = 32;  // The heap's header and alignment.
    return census.tables * (sizeof(stored_table) + 2 * per_allocation) +
           census.rows * (sizeof(row) + per_allocation) + entries * sizeof(Value);
  }

  budget_tables(const problem<Value>& input, const budget_census& census, unsigned threads,
                watchdog& limits)
      : input_(input), axis_(census.axis), planned_(census), threads_(threads), limits_(limits) {
    tables_.reserve(static_cast<std::size_t>(census.tables) + 1);
    tables_.emplace_back().rows.push_back({.entries = {0}});
  }

  /// Y = {x} demands that x is paid for. One `finish` then gives (16) and (17).
  table taxon(index_t x) {
    const cost_type cost = axis_.cost[x];
    stored_table made;
    made.taxon = x;
    made.cost = cost;
    made.rows.resize(2);
    made.rows[0] = {axis_.first(cost), {0}};
    if (cost <= axis_.budget) made.rows[1] = {cost, {0}, {.cost = cost}};
    return store(std::move(made));
  }

  /// A split gives a member of both bags to one side only, though both may serve it. So the side
  /// with the shorter rows first gets back what it left to supersets with such members.
  table join(const bag_step& step, table left, table right) {
    if (tables_[left].cost < tables_[right].cost) {
      left = restore(left, step.left, step.right);
    } else {
      right = restore(right, step.right, step.left);
    }
    return fill(step, left, right);
  }

  table finish(const bag_step& step, table joined) { return fill(step, joined, identity); }

  /// The cheapest of the sets behind DP[ρ, ∅, B], which is the only entry of the `root`.
  traced_set<Value> trace_back(table root) {
    struct visit {
      table at;
      mask_t Y;
      candidate<Value> wanted;
    };
    traced_set<Value> found{tables_[root].rows[0].cheapest_first, tables_[root].depth};
    std::vector<visit> pending{{root, 0, found.claim}};
    while (!pending.empty()) {
      const auto [at, Y, wanted] = pending.back();
      pending.pop_back();
      const stored_table& here = tables_[at];
      if (here.taxon != none && Y != 0) found.taxa.push_back(here.taxon);
      if (here.left == none) continue;
      list_terms(here, Y);
      split way = best_split(here, wanted.is_cheapest_first ? here.rows[Y].first : wanted.cost);
      if (wanted.is_cheapest_first) way = cheapest_split(here, here.rows[Y].first, way);
      for (const index_t e : way.by.edges) found.edges.push_back(e);
      pending.push_back({here.left, way.by.left, way.left});
      pending.push_back({here.right, way.by.right, way.right});
    }
    return found;
  }

 private:
  /// The table whose one entry is 0. It is the right operand of all steps but joins.
  static constexpr table identity = 0;

  struct stored_table {
    bag_step step{};
    table left = none;
    table right = none;
    mask_t restored = 0;   ///< The members that `restore` was asked for.
    index_t taxon = none;  ///< If the table stands for the choice of a taxon.
    index_t depth = 0;     ///< The most additions that a length has passed through.
    cost_type cost = 0;    ///< Of all taxa below.
    std::vector<row> rows{};
  };

  /// A row of each operand, and the edges that count on top of them.
  struct term {
    mask_t left = 0;
    mask_t right = 0;
    index_range edges{0, 0};
    Value gain = 0;
  };

  /// One way to make up an entry.
  struct split {
    term by{};
    candidate<Value> left{};
    candidate<Value> right{};

    [[nodiscard]] cost_type cost() const { return left.cost + right.cost; }
    [[nodiscard]] Value value() const { return left.value + right.value + by.gain; }
  };

  [[nodiscard]] std::pair<const row&, const row&> rows_of(const stored_table& of,
                                                          const term& one) const {
    return {tables_[of.left].rows[one.left], tables_[of.right].rows[one.right]};
  }

  [[nodiscard]] rounding<Value> sums_in(const stored_table& of) const {
    return input_.sums.at_depth(of.depth);
  }

  /// A copy of a table on `bag`, in which no row leaves anything to a superset for the sake of a
  /// member of `other_bag`.
  table restore(table from, mask_t bag, mask_t other_bag) {
    if ((bag & other_bag) == 0) return from;
    const auto size = static_cast<index_t>(std::popcount(bag));
    return fill({.size = size}, from, identity, within(bag, other_bag));
  }

  /// Lists the terms of row Y that are not -∞ throughout.
  void list_terms(const stored_table& of, mask_t Y) {
    const bag_step& step = of.step;
    terms_.clear();
    const auto offer = [&](const term& one) {
      limits_.spend(step.size + 1);
      const auto [left, right] = rows_of(of, one);
      if (left.entries.empty() || right.entries.empty()) return;
      if (left.first + right.first <= axis_.last(of.cost)) terms_.push_back(one);
    };
    if (of.restored != 0) {
      for_each_subset(of.restored & ~Y, [&](mask_t more) { offer({Y | more}); });
    } else if (step.vertex == none) {
      for_each_split(Y, step.left, step.right, [&](mask_t Y1, mask_t Y2) {
        offer({within(step.left, Y1), within(step.right, Y2)});
      });
    } else {
      const index_t first_in = input_.graph->in_edges(step.vertex).front();
      Recurrence::for_each_term(step, Y, [&](mask_t S, index_t i, index_t j) {
        if ((S & ~step.left) != 0) return;  // A member of S has no child below v.
        const index_range edges(first_in + i, first_in + j);
        length_sum<Value> gain;
        for (const index_t e : edges) gain += input_.length[e];
        // A parent that v serves may be served below v too, and no other row would read that.
        for_each_subset(Y & ~S & step.left, [&](mask_t more) {
          offer({within(step.left, S | more), 0, edges, gain.value()});
        });
      });
    }
  }

  table fill(const bag_step& step, table left, table right, mask_t restored = 0) {
    stored_table made{step, left, right, restored};
    made.cost = tables_[left].cost + tables_[right].cost;
    made.depth = std::max(tables_[left].depth, tables_[right].depth) + 1;
    const mask_t bag = step.whole_bag();
    made.rows.resize(static_cast<std::size_t>(bag + 1));
    for_each_subset(bag, [&](mask_t Y) {  // Supersets come first.
      list_terms(made, Y);
      if (terms_.empty()) return;
      evaluate_terms(made);
      if (restored == 0 && draft_.entries.size() > 1) {
        for_each_subset(bag & ~Y, [&](mask_t more) {
          draft_.drop_tail_dominated_by(made.rows[Y | more]);
          limits_.spend(1);
        });
      }
      made.rows[Y] = draft_;
    });
    return store(std::move(made));
  }

  /// Leaves the maximum of the listed terms in `draft_`.
  void evaluate_terms(const stored_table& of) {
    cost_type first = axis_.last(of.cost);
    cost_type last = 0;
    for (const term& one : terms_) {
      const auto [left, right] = rows_of(of, one);
      first = std::min(first, left.first + right.first);
      last = std::max(last, left.last() + right.last());
    }
    first = std::max(first, axis_.first(of.cost));
    last = std::clamp(last, first, axis_.last(of.cost));

    const split best = best_split(of, first);
    const split cheapest = cheapest_split(of, first, best);
    draft_.first = first;
    draft_.cheapest_first = {cheapest.cost(), cheapest.value(), true};
    draft_.entries.assign(static_cast<std::size_t>(last - first) + 1, best.value());
    if (first == last) return;
    for (const term& one : terms_) {
      const auto [left, right] = rows_of(of, one);
      convolve(left, right, one.gain, draft_, threads_, limits_);
    }
    // A term stays level after its last entry, which the convolution does not reach.
    Value highest = 0;
    for (Value& entry : draft_.entries) {
      highest = std::max(highest, entry);
      entry = highest;
    }
    limits_.spend(draft_.entries.size());
  }

  table store(stored_table made) {
    done_.count(static_cast<index_t>(std::countr_zero(made.rows.size())), made.cost);
    limits_.set_fraction(done_.entries / planned_.entries);
    tables_.push_back(std::move(made));
    return count_of(tables_) - 1;
  }

  /// Calls `visit` with the ways in which the listed terms can divide the budget `b`.
  template <class Visit>
  void for_each_division(const stored_table& of, cost_type b, Visit visit) {
    for (const term& one : terms_) {
      const auto [left, right] = rows_of(of, one);
      const cost_type most = std::min(left.last(), b - right.first);
      if (most < left.first) continue;
      const cost_type least = std::clamp(b - right.last(), left.first, most);
      for (cost_type more = 0; more <= most - least; ++more) {
        const cost_type i = least + more;
        const cost_type j = std::min(b - i, right.last());
        visit(split{one, {i, left[i]}, {j, right[j]}});
      }
      limits_.spend(static_cast<std::size_t>(most - least) + 1);
    }
  }

  /// A split that has the very value of the entry for `b`.
  split best_split(const stored_table& of, cost_type b) {
    split best{.left = {.value = -1}};  // Any true split beats it.
    for_each_division(of, b, [&](const split& next) {
      if (next.value() > best.value()) best = next;
    });
    return best;
  }

  /// The cheapest split that equals the `best` for `b` but for rounding. Its value is measured
  /// against that of the entry, so small losses cannot add up from table to table.
  split cheapest_split(const stored_table& of, cost_type b, const split& best) {
    const auto is_equal = [&](const split& one) {
      return sums_in(of).reaches(one.value(), best.value());
    };
    split cheapest = best;
    for_each_division(of, b, [&](split next) {
      if (!is_equal(next)) return;
      const auto [left, right] = rows_of(of, next.by);
      next.left = left.cheapest(next.left.cost, sums_in(tables_[of.left]));
      next.right = right.cheapest(next.right.cost, sums_in(tables_[of.right]));
      if (next.cost() < cheapest.cost() && is_equal(next)) cheapest = next;
    });
    return cheapest;
  }

  const problem<Value>& input_;
  const budget_axis& axis_;
  const budget_census& planned_;
  budget_census done_{axis_};
  unsigned threads_;
  watchdog& limits_;
  std::vector<stored_table> tables_;
  std::vector<term> terms_;  ///< Of the row at hand.
  row draft_;                ///< The row at hand, before its tail is dropped.
};

}  // namespace scanpd::detail::dp
