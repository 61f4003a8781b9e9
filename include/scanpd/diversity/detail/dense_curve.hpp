#pragma once

#include <algorithm>
#include <cstddef>
#include <limits>
#include <span>
#include <vector>

#include <scanpd/convolution/detail/dispatch.hpp>
#include <scanpd/diversity/detail/context.hpp>
#include <scanpd/diversity/detail/node_store.hpp>

namespace scanpd::detail {

/// The whole curve for coarse costs: each node holds a row, with its best value for each cost from
/// the least that it can have to the least at which it peaks.
template <class Value>
class dense_curve {
 public:
  dense_curve(const circuit<Value>& tables, context& call)
      : tables_(tables), call_(call), rows_(tables), first_cost_(tables.size()) {}

  std::vector<point<Value>> run() {
    for (const index_t node : indices(tables_.atoms.size())) {
      first_cost_[node] = tables_.atoms[node].cost;
      rows_.put(node, {0});
    }
    for (const index_t node : tables_.inner_nodes()) {
      call_.dog.set_fraction(static_cast<double>(node - tables_.atoms.size()) /
                             static_cast<double>(tables_.first_term.size()));
      rows_.put(node, compute(node));
    }
    std::vector<point<Value>> points;
    cost_type cost = first_cost_.back();
    for (const Value value : rows_[tables_.top()]) {
      if (points.empty() || value > points.back().value) points.push_back({cost, value});
      ++cost;
    }
    return points;
  }

 private:
  static constexpr Value lowest = std::numeric_limits<Value>::lowest();

  std::vector<Value> compute(index_t node) {
    cost_type first = std::numeric_limits<cost_type>::max();
    cost_type end = 0;
    std::size_t cells = 0;
    for (const auto& way : tables_.terms_of(node)) {
      const cost_type from = first_cost_[way.left] + first_cost_[way.right];
      first = std::min(first, from);
      end = std::max(end, from + std::ssize(rows_[way.left]) + std::ssize(rows_[way.right]) - 1);
      cells += rows_[way.left].size() * rows_[way.right].size();
    }
    first_cost_[node] = first;
    const auto size = static_cast<std::size_t>(end - first);
    call_.dog.check_memory(rows_.bytes() + size * sizeof(Value));
    std::vector<Value> row(size, lowest);
    const std::size_t stretches = (size + max_plus_stretch - 1) / max_plus_stretch;
    parallel_for(
        stretches, cells >= cells_worth_threads ? thread_count(call_.threads) : 1,
        [&](std::size_t stretch) { fill(node, row, stretch * max_plus_stretch); },
        [&] { call_.dog.spend((size + cells / 32) / stretches); });
    for (std::size_t i = 1; i < size; ++i) row[i] = std::max(row[i], row[i - 1]);
    row.erase(std::lower_bound(row.begin(), row.end(), row.back()) + 1, row.end());
    return row;
  }

  void fill(index_t node, std::span<Value> row, std::size_t begin) const {
    const auto out = row.subspan(begin, std::min(max_plus_stretch, row.size() - begin));
    for (const auto& way : tables_.terms_of(node)) {
      const cost_type offset = first_cost_[way.left] + first_cost_[way.right] - first_cost_[node];
      run_max_plus<Value>({rows_[way.left], rows_[way.right], way.gain, lowest, out,
                           static_cast<std::ptrdiff_t>(static_cast<cost_type>(begin) - offset)});
    }
  }

  const circuit<Value>& tables_;
  context& call_;
  node_store<Value, Value> rows_;
  std::vector<cost_type> first_cost_;
};

}  // namespace scanpd::detail
