#pragma once

#include <algorithm>
#include <cmath>
#include <limits>
#include <vector>

#include <scanpd/detail/watchdog.hpp>
#include <scanpd/diversity/detail/circuit.hpp>

namespace scanpd::detail {

/// The problem with a price on cost in place of the budget: one number for each node.
///
/// A derivation's *score* is its value less price times cost. At any price of at least 0, the best
/// score plus price times budget bounds every affordable derivation.
template <class Value>
class relaxation {
 public:
  using term = typename circuit<Value>::term;

  relaxation(const circuit<Value>& tables, cost_type budget)
      : tables_(tables), budget_(budget), best_(tables.size()) {}

  /// Returns the cost and value of a derivation with the best score.
  point<double> set_price(double price) {
    price_ = price;
    // A taxon beyond the budget is made to lose more than anything can gain.
    const double forbidden = -2 * static_cast<double>(tables_.total_length) - 1;
    for (const index_t node : indices(tables_.atoms.size())) {
      const cost_type cost = tables_.atoms[node].cost;
      best_[node] = {cost > budget_ ? forbidden - price * static_cast<double>(cost)
                                    : -price * static_cast<double>(cost),
                     cost};
    }
    for (const index_t node : tables_.inner_nodes()) {
      scored best{std::numeric_limits<double>::lowest(), 0};
      for (const term& way : tables_.terms_of(node)) {
        const double score = score_of(way);
        const cost_type cost = best_[way.left].cost + best_[way.right].cost;
        best.cost = score > best.score ? cost : best.cost;
        best.score = std::max(best.score, score);
      }
      best_[node] = best;
    }
    const auto [score, cost] = best_.back();
    return {cost, score + price * static_cast<double>(cost)};
  }

  /// Finds the price with the least bound, where the lines of a derivation over the budget and one
  /// under it cross. Any price is correct, so a limit may cut the search short.
  void minimize_bound(watchdog& dog) {
    point<double> over = set_price(0);
    point<double> under;
    most_value_ = over.value;
    while (over.cost > budget_) {
      const double crossing =
          (over.value - under.value) / static_cast<double>(over.cost - under.cost);
      const point<double> found = set_price(std::max(crossing, 0.0));
      if (found.cost <= under.cost || found.cost >= over.cost || found.cost == budget_) return;
      (found.cost > budget_ ? over : under) = found;
      if (tables_.terms.size() > (1U << 24U) && dog.expired()) return;
    }
  }

  [[nodiscard]] double price() const { return price_; }
  [[nodiscard]] cost_type budget() const { return budget_; }
  [[nodiscard]] double score(index_t node) const { return best_[node].score; }
  [[nodiscard]] double score_of(const term& way) const {
    return best_[way.left].score + best_[way.right].score + static_cast<double>(way.gain);
  }
  [[nodiscard]] double score_of(point<Value> entry) const {
    return static_cast<double>(entry.value) - price_ * static_cast<double>(entry.cost);
  }

  /// What a derivation loses by using `way` at `node`.
  [[nodiscard]] double slack(index_t node, const term& way) const {
    return score(node) - score_of(way);
  }

  /// The slack that rounding alone can give a term of `node`.
  [[nodiscard]] double rounding_at(index_t node) const {
    return 8 * epsilon * (std::abs(score(node)) + price_ * static_cast<double>(best_[node].cost));
  }

  [[nodiscard]] double bound() const {
    return best_.back().score + price_ * static_cast<double>(budget_);
  }

  /// At least what rounding can add up to in any score or slack that matters.
  [[nodiscard]] double noise() const {
    const double magnitude = most_value_ + price_ * static_cast<double>(budget_);
    return 4 * epsilon * static_cast<double>(tables_.height + 2) * magnitude +
           std::numeric_limits<double>::min();
  }

 private:
  static constexpr double epsilon = std::numeric_limits<double>::epsilon();

  struct scored {
    double score;
    cost_type cost;
  };

  const circuit<Value>& tables_;
  cost_type budget_;
  double price_ = 0;
  double most_value_ = 0;
  std::vector<scored> best_;
};

}  // namespace scanpd::detail
