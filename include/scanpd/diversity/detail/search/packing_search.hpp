#pragma once

#include <algorithm>
#include <cstddef>
#include <utility>
#include <vector>

#include <scanpd/diversity/detail/flow/path_packing.hpp>
#include <scanpd/diversity/detail/search/incumbent.hpp>

namespace scanpd::detail {

/// Maximizes max-tree without tables, by branch and bound on how many taxa of each cost are chosen.
///
/// At any price, the flow gives the best score within given counts, which bounds them; and once the
/// counts are fixed it gives their optimum. Taxa of one cost need no branching among themselves, so
/// ties cost nothing, and with equal costs one flow is the answer. The count of all taxa is
/// branched on first, since on a dense network it matters more than which they are.
template <class Value>
class packing_search {
 public:
  packing_search(const problem<Value>& input, cost_type budget, double near_price, watchdog& limits)
      : sums_(input.sums),
        groups_(by_cost(input)),
        paths_(input, groups_, limits),
        limits_(limits) {
    for (const std::vector<index_t>& group : groups_)
      ranges_.push_back({input.cost[group.front()], 0, static_cast<int>(group.size())});
    const auto taxa = static_cast<int>(input.with_status(choice::open).size());
    for (const index_t g : indices(groups_.size())) {
      if (commonest_ == none || groups_[g].size() > groups_[commonest_].size()) commonest_ = g;
    }
    ranges_.push_back({0, 0, taxa});
    first_step_ = 1.0 / (8 + taxa);
    price_ = std::max<fixed>(paths_.scale().from_price(near_price), 1);
    find_price(budget, [](fixed, cost_type) { return true; });
    root_price_ = paths_.scale().to_double(price_);
    pending_.push_back({0, 0, ranges_[0], budget, price_, input.total_length});
  }

  [[nodiscard]] double price() const { return root_price_; }
  [[nodiscard]] double steps() const { return static_cast<double>(paths_.steps() + steps_); }

  /// At least the best score at `price`. Only before `close`.
  double best_score(double price) {
    // A lower price only raises the score.
    const fixed below = std::min(paths_.scale().from_price(price), highest_price());
    const outcome best = evaluate(below);
    const double score = paths_.scale().to_double(best.value - scale::times(below, best.cost));
    return sums_.widen(score, paths_.scale().to_double(best.value));
  }

  /// What a set loses of the best score at `price`, at least. Gives up the search.
  struct regrets {
    double best_score;
    std::vector<double> to_keep_out;  ///< Each open taxon; if negative, to choose it.
    std::vector<double> to_use;       ///< Each edge.
  };

  regrets regrets_at(const problem<Value>& input, double price) {
    back_to(0);
    pending_.clear();
    regrets found{best_score(price), std::vector<double>(input.graph->size()),
                  std::vector<double>(input.graph->edge_count())};
    const fixed fixed_price = paths_.scale().from_price(price);
    if (fixed_price > highest_price()) return found;
    for (const bool chosen : {false, true}) {
      chosen ? paths_.find_all_losses(limits_) : paths_.find_all_gains(limits_);
      paths_.raise_regrets(found.to_use);
      for (const index_t g : indices(groups_.size())) {
        for (const index_t i : indices(groups_[g].size())) {
          const fixed surplus = paths_.worth(groups_[g][i]) - fixed_price * ranges_[g].cost;
          if (paths_.supplies(g, i) == chosen)
            found.to_keep_out[groups_[g][i]] = paths_.scale().to_double(surplus);
        }
      }
    }
    return found;
  }

  /// Searches on for about `effort` steps, and tells whether it is done.
  bool close(incumbent<Value>& best, double effort) {
    for (const double last = steps() + effort; !pending_.empty() && steps() < last;) {
      const branch next = pending_.back();
      back_to(next.depth);
      trail_.emplace_back(next.group, std::exchange(ranges_[next.group], next.counts));
      explore(next, best);
    }
    return pending_.empty();
  }

  /// No set that the search has yet to see is worth more.
  [[nodiscard]] Value open_bound() const {
    Value most = 0;
    for (const branch& one : pending_) most = std::max(most, one.bound);
    return most;
  }

 private:
  using scale = fixed_point<Value>;

  struct range {
    cost_type cost = 0;  ///< Of each taxon in the group.
    int least = 0;
    int most = 0;
  };

  struct branch {
    std::size_t depth;
    index_t group;
    range counts;
    cost_type budget;
    fixed price;
    Value bound;
  };

  struct outcome {
    cost_type cost = -1;
    fixed value = 0;
  };

  /// The last best sets on one side of the budget.
  struct side : outcome {
    std::vector<int> counts;
  };

  static std::vector<std::vector<index_t>> by_cost(const problem<Value>& input) {
    std::vector<index_t> taxa = input.with_status(choice::open);
    std::sort(taxa.begin(), taxa.end(), [&](index_t a, index_t b) {
      return std::pair(input.cost[a], a) < std::pair(input.cost[b], b);
    });
    std::vector<std::vector<index_t>> groups;
    for (const index_t v : taxa) {
      if (groups.empty() || input.cost[groups.back().front()] != input.cost[v])
        groups.emplace_back();
      groups.back().push_back(v);
    }
    return groups;
  }

  void back_to(std::size_t depth) {
    for (; trail_.size() > depth; trail_.pop_back())
      ranges_[trail_.back().first] = trail_.back().second;
  }

  /// Above any ratio, or else as high as keeps each group's price from overflowing.
  [[nodiscard]] fixed highest_price() const {
    for (index_t g = count_of(groups_); g-- > 0;) {
      if (ranges_[g].least < ranges_[g].most) return scale::highest_price_for(ranges_[g].cost);
    }
    return scale::beyond_all();
  }

  /// Of the sets within the ranges, or -1 if there are none.
  [[nodiscard]] cost_type least_cost() const {
    cost_type cost = 0;
    int count = 0;
    for (const index_t g : indices(groups_.size()))
      cost += ranges_[g].least * ranges_[g].cost, count += ranges_[g].least;
    for (index_t g = 0; g < groups_.size() && count < ranges_.back().least; ++g) {
      const int more = std::min(ranges_[g].most - ranges_[g].least, ranges_.back().least - count);
      cost += more * ranges_[g].cost, count += more;
    }
    return ranges_.back().least <= count && count <= ranges_.back().most ? cost : -1;
  }

  outcome evaluate(fixed price) {
    // Under a fixed total only differences of price matter, so the commonest group can stay put.
    const fixed rise = price - std::exchange(last_price_, price);
    const bool is_free = commonest_ != none && ranges_[commonest_].least < ranges_[commonest_].most;
    paths_.set_total(ranges_.back().least, ranges_.back().most,
                     is_free ? -scale::times(rise, ranges_[commonest_].cost) : 0);
    for (const index_t g : indices(groups_.size())) {
      const auto [cost, least, most] = ranges_[g];
      paths_.set_supply(g, least < most ? price * cost : 0, least, most);
    }
    paths_.balance(limits_);
    outcome best{0, paths_.diversity()};
    for (const index_t g : indices(groups_.size()))
      best.cost += paths_.supplied(g) * ranges_[g].cost;
    steps_ += 4 * groups_.size() + 16;
    limits_.spend(4 * groups_.size() + 16);
    return best;
  }

  /// Steps from `price_` until there are sets on both sides of the budget, and then to where their
  /// lines cross. Small steps move little flow. Ends early unless `goes_on(bound, cost)`.
  template <class GoesOn>
  void find_price(cost_type budget, GoesOn goes_on) {
    over_.cost = under_.cost = -1;
    const fixed highest = highest_price();
    for (double step = first_step_;; step *= 4) {
      price_ = std::min(price_, highest);
      const outcome found = evaluate(price_);
      const bool is_over = found.cost > budget;
      side& near = is_over ? over_ : under_;
      const bool is_new = over_.cost < 0 || under_.cost < 0 ||
                          (under_.cost < found.cost && found.cost < over_.cost);
      static_cast<outcome&>(near) = found;
      near.counts.assign(ranges_.size(), 0);
      for (const index_t g : indices(groups_.size()))
        near.counts.back() += near.counts[g] = paths_.supplied(g);
      if (!goes_on(found.value + scale::times(price_, budget - found.cost), found.cost) || !is_new)
        return;
      if (found.cost == budget || price_ == (is_over ? highest : 0)) return;
      const auto now = static_cast<double>(price_);
      if (under_.cost < 0) {
        price_ = static_cast<fixed>(std::min(step > 1e6 ? 0x1p111 : now * (1 + step) + 1, 0x1p111));
      } else if (over_.cost < 0) {
        // At the least price above 0, the cheapest of equal sets wins.
        price_ = price_ == 1
                     ? 0
                     : std::max<fixed>(step > 1e3 ? 1 : static_cast<fixed>(now / (1 + step)), 1);
      } else {
        price_ = (over_.value - under_.value) / (over_.cost - under_.cost);
      }
    }
  }

  /// Replaces the last pending branch by its two halves, or by nothing.
  void explore(branch next, incumbent<Value>& best) {
    const cost_type least = least_cost();
    price_ = std::max<fixed>(next.price, 1);
    for (cost_type budget = best.budget_for(next.bound, next.budget);
         0 <= least && least <= budget;) {
      next.budget = budget;
      find_price(next.budget, [&](fixed bound, cost_type cost) {
        if (cost <= next.budget) offer(best, cost);
        next.bound = std::min(next.bound, paths_.scale().to_sum(bound));
        budget = best.budget_for(next.bound, next.budget);
        return budget == next.budget;
      });
      if (budget == next.budget) return split(next);
    }
    pending_.pop_back();
  }

  void offer(incumbent<Value>& best, cost_type cost) {
    best.offer(paths_.scale().to_sum(paths_.diversity()), cost, [&] {
      std::vector<index_t> taxa;
      for (const index_t g : indices(groups_.size())) {
        for (const index_t i : indices(groups_[g].size())) {
          if (paths_.supplies(g, i)) taxa.push_back(groups_[g][i]);
        }
      }
      return taxa;
    });
  }

  /// Branches on the total or else the dearest group that differs between the two sides, where a
  /// mixture of them would spend the budget.
  void split(branch next) {
    pending_.pop_back();
    if (over_.cost < 0 || under_.cost == next.budget) return;  // The set offered meets the bound.
    next.group = count_of(groups_);
    if (under_.cost < 0) {  // Even the highest price was too low. Any split is correct.
      under_.cost = 0;
      under_.counts.clear();
      for (const range& one : ranges_) under_.counts.push_back(one.least);
    }
    while (over_.counts[next.group] == under_.counts[next.group]) --next.group;
    const int from = under_.counts[next.group];
    const int to = over_.counts[next.group];
    const double share = static_cast<double>(next.budget - under_.cost) /
                         static_cast<double>(over_.cost - under_.cost);
    const double mixed = from + share * (to - from);
    const int cut =
        std::clamp(static_cast<int>(mixed + 1e-9), std::min(from, to), std::max(from, to) - 1);
    next.depth = trail_.size();
    next.price = price_;
    next.counts = ranges_[next.group];
    branch other = next;
    next.counts.most = cut;
    other.counts.least = cut + 1;
    if (mixed - cut > 0.5) std::swap(next, other);
    pending_.insert(pending_.end(), {other, next});
  }

  rounding<Value> sums_;
  std::vector<std::vector<index_t>> groups_;  ///< The open taxa of each cost, by rising cost.
  path_packing<Value> paths_;
  std::vector<range> ranges_;                     ///< For each group, and last for all together.
  std::vector<std::pair<index_t, range>> trail_;  ///< What the branches on the way here replaced.
  std::vector<branch> pending_;
  side over_, under_;
  fixed price_ = 0;
  fixed last_price_ = 0;
  watchdog& limits_;
  double root_price_ = 0;
  double first_step_ = 0;
  std::size_t steps_ = 0;
  index_t commonest_ = none;
};

}  // namespace scanpd::detail
