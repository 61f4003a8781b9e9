#pragma once

#include <algorithm>
#include <cstddef>
#include <limits>

#include <scanpd/detail/plain_vector.hpp>
#include <scanpd/detail/watchdog.hpp>
#include <scanpd/diversity/detail/tables/circuit.hpp>

namespace scanpd::detail {

/// An atom as a point. One that the budget cannot pay for loses more than all others can gain.
template <class Value>
point<double> priced_atom(const circuit<Value>& tables, index_t node, cost_type budget) {
  const cost_type cost = tables.atoms[node].cost;
  return {cost, cost > budget ? -2 * static_cast<double>(tables.total_length) - 1 : 0};
}

/// The best derivation of each node, at prices within an ever narrower range.
///
/// A node whose best derivation costs the same at both ends of the range is the same all through
/// it. Each pass drops such nodes, so that all passes together take about as long as four.
template <class Value>
class narrowing_passes {
 public:
  narrowing_passes(const circuit<Value>& tables, cost_type budget) : tables_(tables) {
    best_.reserve(tables.size());
    for (const index_t node : indices(tables.atoms.size())) {
      best_.push_back(priced_atom(tables, node, budget));
    }
    best_.resize(tables.size());
    unsettled_.reserve(tables.first_term.size());
    for (const index_t node : tables.inner_nodes()) unsettled_.push_back({node});
  }

  point<double> evaluate(double price) {
    for (const unsettled_node& entry : unsettled_) {
      point<double> best;
      double best_value = std::numeric_limits<double>::lowest();
      for (const auto& way : tables_.terms_of(entry.node)) {
        const point<double> sum =
            best_[way.left] + best_[way.right] + point<double>{0, static_cast<double>(way.gain)};
        const double value = sum.value - price * static_cast<double>(sum.cost);
        best.cost = value > best_value ? sum.cost : best.cost;
        best_value = std::max(best_value, value);
      }
      best.value = best_value + price * static_cast<double>(best.cost);
      best_[entry.node] = best;
    }
    return best_.back();
  }

  /// Makes the last pass one end of the range.
  void narrow(bool was_over) {
    std::size_t kept = 0;
    for (unsettled_node entry : unsettled_) {
      cost_type& at_this_end = was_over ? entry.when_over : entry.when_under;
      at_this_end = best_[entry.node].cost;
      unsettled_[kept] = entry;
      kept += entry.when_over != entry.when_under ? 1 : 0;
    }
    unsettled_.resize(kept);
  }

 private:
  struct unsettled_node {
    index_t node;
    cost_type when_over = -1;
    cost_type when_under = -1;
  };

  const circuit<Value>& tables_;
  plain_vector<point<double>> best_;
  plain_vector<unsettled_node> unsettled_;
};

/// Finds the price on cost that gives the least bound: where the lines of a derivation over the
/// budget and one under it cross. Any price is correct, so a limit may cut the search short.
template <class Value>
double find_price(const circuit<Value>& tables, cost_type budget, watchdog& limits) {
  limits.begin_stage("bounding");
  narrowing_passes<Value> passes(tables, budget);
  const point<double> most = passes.evaluate(0);
  if (most.cost <= budget) return 0;

  point<double> over = most;
  point<double> under;
  bool has_under = false;  // Until then, `under` only stands in for the best derivation of cost 0.
  for (bool was_over = true;;) {
    const double price =
        std::max(over.value - under.value, 0.0) / static_cast<double>(over.cost - under.cost);
    passes.narrow(was_over);
    const point<double> found = passes.evaluate(price);
    const bool is_new = (!has_under || under.cost < found.cost) && found.cost < over.cost;
    was_over = found.cost > budget;
    has_under = has_under || !was_over;
    if (is_new && was_over) over = found;
    if (is_new && !was_over) under = found;
    if (!is_new || found.cost == budget || (tables.is_large() && limits.expired())) return price;
  }
}

}  // namespace scanpd::detail
