#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include <scanpd/detail/plain_vector.hpp>
#include <scanpd/diversity/detail/tables/budget/lagrangian.hpp>
#include <scanpd/diversity/detail/tables/budget/pareto_list.hpp>

namespace scanpd::detail {

/// For many atoms at once, the best affordable derivation through each.
///
/// One pass up lists each node's derivations, and one pass down its *completions*: the rest of a
/// whole derivation. Each list keeps the points whose Lagrangian value is within a gap of its own
/// best. A derivation that is within the gap of the best through an atom survives: were a part of
/// it further below the best such part, swapping the two would beat that best.
template <class Value>
class completions {
  using term = typename circuit<Value>::term;

 public:
  completions(const circuit<Value>& tables, const lagrangian<Value>& relaxed, context& call)
      : tables_(tables), relaxed_(relaxed), sums_(call, tables.sums), owner_(tables.terms.size()) {
    std::vector<index_t> sides;
    for (const index_t node : tables.inner_nodes()) {
      for (const term& way : tables.terms_of(node)) {
        owner_[sides.size() / 2] = node;
        for (const index_t side : {way.left, way.right})
          sides.push_back(side == circuit<Value>::nothing ? none : side);
      }
    }
    uses_ = grouping(sides, tables.size());
    for (const auto& atom : tables.atoms) dearest_.push_back({atom.cost});
    inside(tables, dearest_,
           [](index_t /*node*/, const term& /*way*/) { return best_of<cost_type>{0}; });
    outside(
        tables, outside_, {0}, [&](index_t node) { return best_of<double>{relaxed.value(node)}; },
        [](index_t /*node*/, const term& way) {
          return best_of<double>{static_cast<double>(way.gain)};
        });
  }

  /// No affordable derivation through the atom is more diverse, but for rounding.
  [[nodiscard]] double bound(index_t atom) const {
    return outside_[atom].value + relaxed_.value(atom) +
           relaxed_.price() * static_cast<double>(relaxed_.budget());
  }

  /// Fills the lists that lead to `atoms`, and returns how many points they hold.
  std::size_t run(std::span<const index_t> atoms, double gap) {
    gap_ = gap;
    points_ = 0;
    lists_.clear();
    below_.assign(tables_.size(), {});
    around_.assign(tables_.size(), {});
    std::vector<bool> is_needed(tables_.size());
    for (const index_t atom : atoms) is_needed[atom] = true;
    for (const index_t node : indices(tables_.size())) {
      below_[node] = list_below(node);
      if (!is_needed[node]) continue;
      for (const index_t use : uses_[node]) {
        if (is_near(node, use)) is_needed[owner_[use / 2]] = true;
      }
    }
    around_.back() = {origin, {}};
    for (index_t node = tables_.top(); node-- > 1;) {
      if (is_needed[node]) around_[node] = list_around(node);
    }
    return points_;
  }

  /// The best that the last run found, for one of its atoms.
  [[nodiscard]] std::optional<Value> best(index_t atom) const {
    const list_view<Value> list = trimmed(around_[atom], atom);
    const cost_type left = relaxed_.budget() - tables_.atoms[atom].cost - list.shift.cost;
    if (list.points.empty() || list.points.front().cost > left) return std::nullopt;
    return list.points.front().value + list.shift.value;
  }

 private:
  static constexpr std::array<point<Value>, 1> origin{};

  /// A sum of two lists.
  struct addend {
    list_view<Value> a;
    list_view<Value> b;
    Value gain;
  };

  /// A *use* is twice a term's number for its left side, and one more for its right.
  [[nodiscard]] index_t sibling_at(index_t use) const {
    const term& way = tables_.terms[use / 2];
    return use % 2 == 0 ? way.right : way.left;
  }

  [[nodiscard]] double value_around(index_t use) const {
    const Value gain = tables_.terms[use / 2].gain;
    return outside_[owner_[use / 2]].value + relaxed_.value(sibling_at(use)) +
           static_cast<double>(gain);
  }

  [[nodiscard]] bool is_near(index_t node, index_t use) const {
    return value_around(use) >= outside_[node].value - gap_;
  }

  list_view<Value> list_below(index_t node) {
    if (tables_.is_atom(node)) return {origin, {tables_.atoms[node].cost, 0}};
    addends_.clear();
    for (const term& way : tables_.terms_of(node)) {
      if (relaxed_.reduced_cost(node, way) <= gap_)
        addends_.push_back({below_[way.left], below_[way.right], way.gain});
    }
    return add_up(relaxed_.value(node));
  }

  list_view<Value> list_around(index_t node) {
    addends_.clear();
    for (const index_t use : uses_[node]) {
      if (is_near(node, use))
        addends_.push_back(
            {around_[owner_[use / 2]], below_[sibling_at(use)], tables_.terms[use / 2].gain});
    }
    return trimmed(add_up(outside_[node].value), node);
  }

  /// Of the completions that leave enough for all below the node, only the last matters.
  [[nodiscard]] list_view<Value> trimmed(list_view<Value> list, index_t node) const {
    const auto leaves_enough = [&](point<Value> one) {
      return one.cost + list.shift.cost <= relaxed_.budget() - dearest_[node].value;
    };
    const auto count = static_cast<std::size_t>(
        std::partition_point(list.points.begin(), list.points.end(), leaves_enough) -
        list.points.begin());
    return {list.points.subspan(std::max<std::size_t>(count, 1) - 1), list.shift};
  }

  /// Most lists are only another one, shifted.
  list_view<Value> add_up(double best_value) {
    if (addends_.size() == 1) {
      auto [a, b, gain] = addends_.front();
      if (a.points.size() > b.points.size()) std::swap(a, b);
      if (a.points.size() == 1)
        return {b.points, a.points[0] + a.shift + b.shift + point<Value>{0, gain}};
    }
    sums_.start({relaxed_.budget(), relaxed_.price(), best_value - gap_},
                points_ * sizeof(point<Value>));
    for (const auto& [a, b, gain] : addends_) sums_.add_sums(a, b, gain);
    points_ += sums_.points().size();
    return {lists_.emplace_back(sums_.points()), {}};
  }

  const circuit<Value>& tables_;
  const lagrangian<Value>& relaxed_;
  pareto_list<Value> sums_;
  /// The best Lagrangian value of each node's completions.
  plain_vector<best_of<double>> outside_;
  plain_vector<best_of<cost_type>> dearest_;  ///< The greatest cost of each node's derivations.
  std::vector<index_t> owner_;                ///< The node of each term.
  grouping uses_;

  double gap_ = 0;
  std::size_t points_ = 0;
  plain_vector<list_view<Value>> below_, around_;
  std::vector<plain_vector<point<Value>>> lists_;
  plain_vector<addend> addends_;
};

}  // namespace scanpd::detail
