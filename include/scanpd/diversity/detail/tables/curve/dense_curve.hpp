#pragma once

#include <algorithm>
#include <cstddef>
#include <limits>
#include <span>
#include <vector>

#include <scanpd/detail/plain_vector.hpp>
#include <scanpd/diversity/detail/tables/budget/concave_join.hpp>
#include <scanpd/diversity/detail/tables/curve/row_store.hpp>
#include <scanpd/diversity/detail/tables/curve/trim.hpp>

namespace scanpd::detail {

/// The curve for coarse costs: each node holds a row, with its best value for each cost from the
/// least that it can have to the least at which it peaks.
template <class Value>
class dense_curve {
 public:
  /// Only the points within the gap of `window` are sure to be right.
  dense_curve(const circuit<Value>& tables, price_window window, context& call)
      : tables_(tables), window_(window), call_(call), rows_(tables), first_cost_(tables.size()) {}

  plain_vector<point<Value>> run() {
    for (const index_t node : indices(tables_.atoms.size())) {
      first_cost_[node] = tables_.atoms[node].cost;
      rows_.add(node, 1, call_.limits)[0] = 0;
    }
    for (const index_t node : tables_.inner_nodes()) compute(node);
    plain_vector<point<Value>> points;
    points.reserve(rows_[tables_.top()].size());
    cost_type cost = first_cost_.back();
    for (const Value value : rows_[tables_.top()]) {
      if (points.empty() || value > points.back().value) points.push_back({cost, value});
      ++cost;
    }
    return points;
  }

 private:
  using term = typename circuit<Value>::term;
  static constexpr Value lowest = std::numeric_limits<Value>::lowest();

  [[nodiscard]] cost_type first_cost_of(const term& way) const {
    return first_cost_[way.left] + first_cost_[way.right];
  }
  [[nodiscard]] std::size_t size_of(const term& way) const {
    return rows_[way.left].size() + rows_[way.right].size() - 1;
  }

  void compute(index_t node) {
    const auto ways = tables_.terms_of(node);
    cost_type first = std::numeric_limits<cost_type>::max();
    cost_type end = 0;
    for (const term& way : ways) {
      first = std::min(first, first_cost_of(way));
      end = std::max(end, first_cost_of(way) + static_cast<cost_type>(size_of(way)));
    }
    const std::span<Value> row =
        rows_.add(node, static_cast<std::size_t>(end - first), call_.limits);
    std::fill(row.begin(), row.end(), lowest);
    const auto part_for = [&](const term& way) {
      return row.subspan(static_cast<std::size_t>(first_cost_of(way) - first), size_of(way));
    };
    for (const term& way : ways)
      join_rows<Value>({rows_[way.left], rows_[way.right], way.gain, lowest, part_for(way), 0},
                       tables_.sums, call_);
    // Each term's values rise, so the row can fall only where one ends.
    for (const term& way : ways) {
      const Value* const last = &part_for(way).back();
      for (Value* next = &part_for(way).back() + 1;
           next != row.data() + row.size() && *next < *last; ++next)
        *next = *last;
    }
    std::size_t size = row.size();
    while (size > 1 && row[size - 2] >= row[size - 1]) --size;
    const auto entry = [&](std::size_t at) {
      return point<Value>{static_cast<cost_type>(at), row[at]};
    };
    const auto [from, to] = useful_entries(size, entry, window_, tables_.sums);
    rows_.trim(node, from, to);
    first_cost_[node] = first + static_cast<cost_type>(from);
  }

  const circuit<Value>& tables_;
  price_window window_;
  context& call_;
  row_store<Value, Value> rows_;
  std::vector<cost_type> first_cost_;
};

}  // namespace scanpd::detail
