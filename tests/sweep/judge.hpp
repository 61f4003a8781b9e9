#pragma once

// Whether an answer is what brute force says that it must be.

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <iomanip>
#include <optional>
#include <sstream>
#include <stdexcept>
#include <string>
#include <vector>

#include "sweep/brute_force.hpp"

namespace sweep {

/// A selection, whatever the types of its call were.
struct answer {
  std::vector<std::size_t> ids{};  ///< Of its taxa or sites.
  cost_type cost = 0;
  number diversity = 0;
  number upper_bound = 0;
  bool optimal = false;
  cost_type cost_bound = 0;
  bool stopped_at_gap = false;
};

struct loss {
  std::optional<number> diversity;
  bool chosen;
  bool proved;
};

/// A site's place in an order, with the cost and the diversity so far.
struct step {
  std::size_t site;
  cost_type cost;
  number diversity;
};

inline std::string to_text(number value) {
  std::ostringstream text;
  text << std::setprecision(19) << value;
  return text.str();
}

/// Each check throws `wrong_answer` if it fails.
class judge {
 public:
  struct wrong_answer : std::runtime_error {
    using std::runtime_error::runtime_error;
  };

  explicit judge(const problem& input) : input_(input), plans_(all_plans(input)) {
    std::vector<plan> allowed = plans_;
    std::erase_if(allowed, [](const plan& one) { return !one.is_allowed; });
    std::sort(allowed.begin(), allowed.end(), [](const plan& a, const plan& b) {
      return a.cost != b.cost ? a.cost < b.cost : a.diversity > b.diversity;
    });
    for (const plan& next : allowed) {
      if (curve_.empty() || next.diversity > curve_.back().diversity) curve_.push_back(next);
    }
    // Sums that differ only by rounding are equals. The library must see that where they are as
    // close as `tie_`, and may where they are as close as `error_`.
    if (input.has_integer_lengths) error_ = tie_ = 0;
    // An unrooted diversity is a difference, and errs as the tree's whole length does.
    const std::vector<member> members = input.members();
    for (const member& one : members) {
      for (auto [e, last] = edges(one.g); input.is_unrooted && e != last; ++e)
        noise_ += 1e-13L * one.g[*e].length * one.weight / total_weight(members);
    }
  }

  /// The error that any diversity may have, however small it is.
  [[nodiscard]] number noise() const { return noise_; }

  /// The plans that beat all cheaper ones.
  [[nodiscard]] const std::vector<plan>& curve() const { return curve_; }

  [[nodiscard]] number optimum(cost_type budget) const {
    const auto is_affordable = [&](const plan& one) { return one.cost <= budget; };
    return std::partition_point(curve_.begin(), curve_.end(), is_affordable)[-1].diversity;
  }

  static void require(bool holds, const char* otherwise) {
    if (!holds) throw wrong_answer(otherwise);
  }

  void require_equal(const char* what, number found, number wanted) const {
    if (std::abs(found - wanted) <= error_ * wanted + noise_) return;
    throw wrong_answer(what + (" is " + to_text(found)) + ", not " + to_text(wanted));
  }

  void require_at_least(const char* what, number found, number least) const {
    if (found >= least * (1 - error_) - noise_) return;
    throw wrong_answer(what + (" is " + to_text(found)) + ", below " + to_text(least));
  }

  /// The plan with these taxa or sites, which must be allowed.
  [[nodiscard]] const plan& plan_of(const std::vector<std::size_t>& ids) const {
    bit_set items = 0;
    for (std::size_t i = 0; i < input_.items.size(); ++i)
      items |= std::count(ids.begin(), ids.end(), input_.items[i].id) > 0 ? only(i) : 0;
    require(static_cast<std::size_t>(std::popcount(items)) == ids.size(),
            "an item is unknown, or listed twice");
    require(plans_[items].is_allowed, "a required item is missing, or an excluded one chosen");
    return plans_[items];
  }

  /// The optimum for the budget, and the cheapest of its equals.
  void check_point(cost_type cost, number diversity, cost_type budget) const {
    require(cost <= budget, "the cost is over the budget");
    require_equal("the diversity that is called optimal", diversity, optimum(budget));
    require_equal("the optimum at its cost", optimum(cost), optimum(budget));
    require(cost <= least_cost(optimum(budget)), "an equally diverse plan is cheaper");
  }

  /// What holds for every selection, and more for one that is called optimal.
  void check_selection(const answer& found, cost_type budget) const {
    check_set(found);
    require(found.cost <= budget, "the set is over the budget");
    require_at_least("the upper bound", found.upper_bound, optimum(budget));
    if (found.optimal) check_point(found.cost, found.diversity, budget);
  }

  void check_cheapest(const answer& found, number target) const {
    check_set(found);
    require_at_least("the diversity", found.diversity, target);
    require_at_least("the upper bound", found.upper_bound, optimum(found.cost));
    require(!found.optimal || found.cost <= least_cost(target), "a cheaper plan is enough");
    require(found.cost_bound <= least_cost(target), "a plan below the cost bound is enough");
  }

  /// An answer is proved, or says that it stopped at the gap and has that `smaller` and `larger`
  /// end.
  static void check_gap(const answer& found, number smaller, number larger, double gap) {
    require(found.optimal || found.stopped_at_gap, "the answer is neither proved nor at the gap");
    require(smaller >= (1 - gap - 1e-12) * larger, "the gap is wider than was asked for");
  }

  /// `losses` has one entry for each item. With a gap, each is either proved or the most it can be.
  void check_losses(const answer& found, const std::vector<loss>& losses, cost_type budget,
                    bool has_gap = false) const {
    require(losses.size() == input_.items.size(), "not every item is explained");
    const bit_set chosen = plan_of(found.ids).items;
    for (std::size_t i = 0; i < losses.size(); ++i) {
      std::optional<number> other;
      for (const plan& one : plans_) {
        if (one.is_allowed && one.cost <= budget && ((one.items ^ chosen) & only(i)) != 0)
          other = std::max(other.value_or(0), one.diversity);
      }
      require(losses[i].chosen == ((chosen & only(i)) != 0), "an explanation is for another set");
      require(losses[i].proved || has_gap, "a loss is not proved");
      require(losses[i].diversity.has_value() == other.has_value(),
              "a loss is given although no other plan exists, or the reverse");
      const number sum = other.value_or(found.diversity) + losses[i].diversity.value_or(0);
      if (other) require_at_least("the best other plan plus its loss", sum, optimum(budget));
      if (losses[i].proved)
        require_equal("the best other plan plus its loss", sum, found.diversity);
    }
  }

  /// `changes` has one entry for each item.
  void check_marginals(bit_set items, number diversity, const std::vector<number>& changes) const {
    require_equal("the diversity of the set", diversity, plans_[items].diversity);
    require(changes.size() == input_.items.size(), "not every item has a marginal");
    for (std::size_t i = 0; i < changes.size(); ++i) {
      require_equal("the diversity without an item plus its marginal",
                    plans_[items & ~only(i)].diversity + changes[i],
                    plans_[items | only(i)].diversity);
    }
  }

  /// Required sites come first and excluded ones last, each with the most gain for its cost.
  void check_order(const std::vector<step>& order) const {
    require(order.size() == input_.items.size(), "not every site has a rank");
    const auto group_of = [](const item& one) { return one.required ? 0 : (one.excluded ? 2 : 1); };
    bit_set items = 0;
    for (const step& next : order) {
      require((items & only(next.site)) == 0, "a site has two ranks");
      const item& taken = input_.items[next.site];
      const number before = plans_[items].diversity;
      const number gain = plans_[items | only(next.site)].diversity - before;
      for (const item& other : input_.items) {
        if ((items & only(other.id)) != 0) continue;
        require(group_of(other) >= group_of(taken), "a site comes before its turn");
        const number with_other = plans_[items | only(other.id)].diversity;
        if (group_of(other) > group_of(taken) || taken.cost == 0) continue;
        const number error = 1e-12 * plans_.back().diversity + noise_;  // Ratios are doubles.
        const number fair_gain = (gain + error) * other.cost / taken.cost;
        require(with_other - before <= fair_gain + error, "another site gains more for its cost");
      }
      items |= only(next.site);
      require(next.cost == plans_[items].cost, "the cost so far is wrong");
      require_equal("the diversity so far", next.diversity, plans_[items].diversity);
    }
  }

 private:
  void check_set(const answer& found) const {
    const plan& own = plan_of(found.ids);
    require(found.cost == own.cost, "the cost is not that of the set");
    require_equal("the diversity given for the set", found.diversity, own.diversity);
  }

  [[nodiscard]] cost_type least_cost(number diversity) const {
    const auto falls_short = [&](const plan& one) {
      return one.diversity < diversity * (1 - tie_);
    };
    return std::partition_point(curve_.begin(), curve_.end() - 1, falls_short)->cost;
  }

  const problem& input_;
  std::vector<plan> plans_;
  std::vector<plan> curve_;
  number error_ = 1e-12;
  number tie_ = 1e-15;
  number noise_ = 0;
};

}  // namespace sweep
