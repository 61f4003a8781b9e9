#pragma once

#include <algorithm>
#include <limits>

#include <scanpd/detail/plain_vector.hpp>
#include <scanpd/diversity/detail/tables/budget/lagrangian.hpp>

namespace scanpd::detail {

/// How much of the best Lagrangian value a whole derivation must give up to do something at a node.
template <class Value>
class reduced_costs {
 public:
  reduced_costs(const circuit<Value>& tables, const lagrangian<Value>& relaxed) {
    below_.reserve(tables.size());
    for (const auto& atom : tables.atoms) below_.push_back({0, never, {atom.cost, 0}});
    inside(tables, below_, [&](index_t node, const auto& way) {
      return two_best{relaxed.reduced_cost(node, way), never, {0, way.gain}};
    });
    // Each node's best derivation loses nothing, so only the terms on the way to the top count.
    const auto no_loss = [](index_t /*node*/) { return best_of<double>{0}; };
    outside(tables, around_, {0}, no_loss, [&](index_t node, const auto& way) {
      return best_of<double>{-relaxed.reduced_cost(node, way)};
    });
  }

  /// To pass through the node at all.
  [[nodiscard]] double to_use(index_t node) const { return -around_[node].value; }

  /// To pass through it with anything but its best derivation.
  [[nodiscard]] double to_vary(index_t node) const { return below_[node].second + to_use(node); }

  /// The cost and exact value of that derivation, which follows `lagrangian::best_term`.
  [[nodiscard]] const point<Value>& best_point(index_t node) const { return below_[node].best; }

 private:
  static constexpr double never = std::numeric_limits<double>::infinity();

  /// The semiring of the two least losses, with the point that has the first.
  struct two_best {
    double first = never;
    double second = never;
    point<Value> best{};

    void operator+=(const two_best& other) {
      second = std::min({second, other.second, std::max(first, other.first)});
      if (other.first < first) best = other.best;
      first = std::min(first, other.first);
    }

    friend two_best operator*(const two_best& a, const two_best& b) {
      return {a.first + b.first, std::min(a.first + b.second, a.second + b.first), a.best + b.best};
    }
  };

  plain_vector<two_best> below_;
  plain_vector<best_of<double>> around_;
};

}  // namespace scanpd::detail
