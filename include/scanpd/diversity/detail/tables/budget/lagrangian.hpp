#pragma once

#include <algorithm>
#include <cmath>
#include <limits>

#include <scanpd/detail/plain_vector.hpp>
#include <scanpd/diversity/detail/tables/budget/price_search.hpp>
#include <scanpd/diversity/detail/tables/sweeps.hpp>

namespace scanpd::detail {

/// A circuit with a price on cost in place of the budget, which leaves one number for each node:
/// the best Lagrangian value of its derivations.
template <class Value>
class lagrangian {
 public:
  using term = typename circuit<Value>::term;

  lagrangian(const circuit<Value>& tables, cost_type budget, double price)
      : tables_(tables), budget_(budget), best_(tables.size()) {
    set_price(price);
  }

  void set_price(double price) {
    price_ = price;
    for (const index_t node : indices(tables_.atoms.size())) {
      const point<double> atom = priced_atom(tables_, node, budget_);
      best_[node] = {atom.value - price * static_cast<double>(atom.cost), atom.cost};
    }
    inside(tables_, best_, [](index_t /*node*/, const term& way) {
      return best_with_cost{static_cast<double>(way.gain), 0};
    });
  }

  [[nodiscard]] double price() const { return price_; }
  [[nodiscard]] cost_type budget() const { return budget_; }
  [[nodiscard]] double value(index_t node) const { return best_[node].value; }

  [[nodiscard]] double value_of(const term& way) const {
    return value(way.left) + value(way.right) + static_cast<double>(way.gain);
  }

  [[nodiscard]] double value_of(point<Value> entry) const {
    return static_cast<double>(entry.value) - price_ * static_cast<double>(entry.cost);
  }

  /// The Lagrangian value that a derivation loses by using `way` at `node`.
  [[nodiscard]] double reduced_cost(index_t node, const term& way) const {
    return value(node) - value_of(way);
  }

  /// The first term of `node` whose reduced cost is 0.
  [[nodiscard]] const term& best_term(index_t node) const {
    return tables_.best_term(node, [&](const term& way) { return value_of(way); });
  }

  /// The reduced cost that rounding alone can give a term of `node`.
  [[nodiscard]] double rounding_at(index_t node) const {
    const double spent = price_ * static_cast<double>(best_[node].cost);
    return tables_.sums.at_depth(0).widen(0, std::abs(value(node)) + spent);
  }

  /// No affordable derivation is more diverse, but for rounding.
  [[nodiscard]] double bound() const {
    return best_.back().value + price_ * static_cast<double>(budget_);
  }

  /// The same, whatever rounding did.
  [[nodiscard]] double safe_bound() const { return tables_.sums.widen(bound(), magnitude()); }

  /// At least the rounding error of any value or reduced cost that matters.
  [[nodiscard]] double noise() const { return tables_.sums.noise(magnitude()); }

 private:
  /// The (max, +) semiring, along with the cost of the derivation that wins.
  struct best_with_cost {
    double value = std::numeric_limits<double>::lowest();
    cost_type cost = 0;

    void operator+=(best_with_cost other) {
      cost = other.value > value ? other.cost : cost;
      value = std::max(value, other.value);
    }

    friend best_with_cost operator*(best_with_cost a, best_with_cost b) {
      return {a.value + b.value, a.cost + b.cost};
    }
  };

  /// Only the parts of an affordable derivation matter, and they add up to no more than this.
  [[nodiscard]] double magnitude() const {
    return std::abs(bound()) + price_ * static_cast<double>(budget_);
  }

  const circuit<Value>& tables_;
  cost_type budget_;
  double price_ = 0;
  plain_vector<best_with_cost> best_;
};

}  // namespace scanpd::detail
