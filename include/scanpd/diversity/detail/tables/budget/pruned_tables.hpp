#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

#include <scanpd/detail/plain_vector.hpp>
#include <scanpd/diversity/detail/tables/budget/pareto_list.hpp>
#include <scanpd/diversity/detail/tables/budget/reduced_costs.hpp>
#include <scanpd/diversity/detail/tables/budget/transformed_joins.hpp>

namespace scanpd::detail {

/// The Pareto lists of a circuit, cut down to the derivations that are within a gap.
///
/// A node *varies* if such a derivation can use anything but its best one at the price. Most nodes
/// do not, and hold just that one point. Most others only pass one list upwards, and share it. So a
/// run costs little more than the nodes that are in doubt.
template <class Value>
class pruned_tables {
  using term = typename circuit<Value>::term;

 public:
  pruned_tables(const circuit<Value>& tables, const lagrangian<Value>& relaxed, context& call)
      : tables_(tables),
        relaxed_(relaxed),
        reduced_costs_(tables, relaxed),
        call_(call),
        sums_(call, tables.sums),
        slot_(tables.size()) {}

  /// Fills the tables, and returns how many points they hold; nothing if a list passes `longest`.
  std::optional<std::size_t> run(double gap, std::size_t longest) {
    gap_ = gap;
    views_.clear();
    lists_.clear();
    points_ = 0;
    find_last_choices();
    transformed_joins<Value> joins(tables_, call_);
    for (const index_t node : tables_.inner_nodes()) {
      if (!varies(node)) continue;
      slot_[node] = count_of(views_);
      const list_view<Value> list = compute(node, joins);
      if (list.points.size() > longest) return std::nullopt;
      views_.push_back(list);
    }
    return points_;
  }

  /// The most valuable affordable point at the top; of equals, the cheapest.
  [[nodiscard]] std::optional<point<Value>> best() const {
    const list_view<Value> list = list_of(tables_.top());
    const point<Value>* found = last_within(list, relaxed_.budget());
    if (found == nullptr) return std::nullopt;
    const Value enough = found->value - tables_.sums.margin(found->value + list.shift.value);
    while (found != list.points.data() && found[-1].value >= enough) --found;
    return *found + list.shift;
  }

  /// A derivation of the most valuable point that costs at most `cost`, which must exist.
  ///
  /// It retraces how the lists were made. A node that does not vary stood for its best derivation
  /// at the price, so that is followed all the way down. A node on that way may still vary for the
  /// sake of another parent, but its list must not be asked: it was cut down to what that parent
  /// can use, and may lack the best derivation.
  [[nodiscard]] derivation<Value> derive(cost_type cost) const {
    constexpr cost_type by_best_terms = -1;  // In place of an allowance.
    return trace(tables_, cost, [&](index_t node, cost_type allowance) {
      if (allowance != by_best_terms && varies(node)) {
        const descent<Value> found = best_split(node, allowance);
        // `transformed_joins` can list a point at the edge of the gap whose term did not survive.
        // The best term stands in and may cost more, so the caller checks what it gets.
        if (found.term != nullptr) return found;
      }
      return descent<Value>{&relaxed_.best_term(node), by_best_terms, by_best_terms};
    });
  }

 private:
  static constexpr cost_type unused = -2;
  static constexpr cost_type in_doubt = -1;

  [[nodiscard]] bool varies(index_t node) const { return reduced_costs_.to_vary(node) <= gap_; }

  [[nodiscard]] bool survives(index_t node, const term& way) const {
    return reduced_costs_.to_use(node) + relaxed_.reduced_cost(node, way) <= gap_;
  }

  [[nodiscard]] list_view<Value> list_of(index_t node) const {
    if (varies(node)) return views_[slot_[node]];
    return {{&reduced_costs_.best_point(node), reduced_costs_.to_use(node) <= gap_ ? 1U : 0U}, {}};
  }

  /// Finds the nodes outside which nothing varies, and what a derivation spends there.
  void find_last_choices() {
    spent_outside_.assign(tables_.size(), unused);
    spent_outside_.back() = 0;
    for (index_t node = tables_.size(); node-- > tables_.atoms.size();) {
      if (spent_outside_[node] == unused || !varies(node)) continue;
      const auto pass_down = [&](index_t side, index_t other) {
        const bool is_fixed = spent_outside_[node] != in_doubt && !varies(other);
        const cost_type spent =
            is_fixed ? spent_outside_[node] + reduced_costs_.best_point(other).cost : in_doubt;
        cost_type& known = spent_outside_[side];
        known = known == unused || known == spent ? spent : in_doubt;
      };
      for (const term& way : tables_.terms_of(node)) {
        if (!survives(node, way)) continue;
        pass_down(way.left, way.right);
        pass_down(way.right, way.left);
      }
    }
  }

  list_view<Value> compute(index_t node, transformed_joins<Value>& joins) {
    const double least_value = relaxed_.value(node) - (gap_ - reduced_costs_.to_use(node));
    const cost_type outside = spent_outside_[node];
    sums_.start({relaxed_.budget() - std::max<cost_type>(outside, 0), relaxed_.price(), least_value,
                 outside >= 0, tables_.sums.exact ? 0 : relaxed_.noise()},
                points_ * sizeof(point<Value>));
    if (const auto whole = joins.points_of(node, [&](index_t other) { return list_of(other); })) {
      sums_.add_sums(*whole, list_of(circuit<Value>::nothing), 0);
      return keep(sums_.points());
    }
    const auto ways = tables_.terms_of(node);
    const auto surviving = std::count_if(ways.begin(), ways.end(),
                                         [&](const term& way) { return survives(node, way); });
    for (const term& way : ways) {
      if (!survives(node, way)) continue;
      const auto [fewer, more] = sides(way);
      if (surviving == 1 && fewer.points.size() == 1) {
        return {more.points,
                more.shift + fewer.shift + fewer.points[0] + point<Value>{0, way.gain}};
      }
      sums_.add_sums(fewer, more, way.gain);
    }
    return keep(sums_.points());
  }

  list_view<Value> keep(const plain_vector<point<Value>>& points) {
    points_ += points.size();
    call_.limits.copy<point<Value>>(points, lists_.emplace_back());
    return {lists_.back(), {}};
  }

  /// The lists of a term, the shorter first.
  [[nodiscard]] std::pair<list_view<Value>, list_view<Value>> sides(const term& way) const {
    const list_view<Value> left = list_of(way.left);
    const list_view<Value> right = list_of(way.right);
    return left.points.size() <= right.points.size() ? std::pair(left, right)
                                                     : std::pair(right, left);
  }

  static const point<Value>* last_within(list_view<Value> list, cost_type cost) {
    const auto after = std::partition_point(
        list.points.begin(), list.points.end(),
        [&](const point<Value>& entry) { return entry.cost + list.shift.cost <= cost; });
    return after == list.points.begin() ? nullptr : &after[-1];
  }

  [[nodiscard]] descent<Value> best_split(index_t node, cost_type allowance) const {
    descent<Value> best;
    Value most = 0;
    for (const term& way : tables_.terms_of(node)) {
      if (!survives(node, way)) continue;
      const auto [fewer, more] = sides(way);
      const bool left_is_fewer = list_of(way.left).points.size() == fewer.points.size();
      for (const point<Value>& stored : fewer.points) {
        const point<Value> first = stored + fewer.shift;
        const point<Value>* const partner = last_within(more, allowance - first.cost);
        if (partner == nullptr) break;
        const point<Value> second = *partner + more.shift;
        const Value value = first.value + second.value + way.gain;
        if (best.term != nullptr && value <= most) continue;
        most = value;
        best = left_is_fewer ? descent<Value>{&way, first.cost, second.cost}
                             : descent<Value>{&way, second.cost, first.cost};
      }
    }
    return best;
  }

  const circuit<Value>& tables_;
  const lagrangian<Value>& relaxed_;
  reduced_costs<Value> reduced_costs_;
  context& call_;
  pareto_list<Value> sums_;
  double gap_ = 0;

  std::vector<index_t> slot_;  ///< In `views_`, for each node that varies.
  std::vector<cost_type> spent_outside_;
  plain_vector<list_view<Value>> views_;
  std::vector<plain_vector<point<Value>>> lists_;
  std::size_t points_ = 0;
};

}  // namespace scanpd::detail
