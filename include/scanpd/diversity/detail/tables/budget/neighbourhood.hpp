#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <span>
#include <utility>
#include <vector>

#include <scanpd/detail/plain_vector.hpp>
#include <scanpd/detail/random.hpp>
#include <scanpd/diversity/detail/presolve/reduced_problem.hpp>
#include <scanpd/diversity/detail/tables/marginal_tables.hpp>

namespace scanpd::detail {

/// Small problems around a given set, in which only a few taxa are open.
///
/// The open taxa are drawn from those whose marginal is nearest to their price. Changing them costs
/// almost no Lagrangian value, so they are the ones with which to spend the rest of a budget.
template <class Value>
class neighbourhoods {
 public:
  neighbourhoods(const problem<Value>& input, marginal_tables<Value> tables, double price)
      : input_(input), tables_(std::move(tables)), price_(price) {}

  /// Opens `count` of the set's `taxa`, and as many of the others.
  SCANPD_DETAIL_COLD reduced_problem<Value> around(std::span<const index_t> taxa, std::size_t count,
                                                   cost_type budget) {
    std::vector<bool> is_chosen(input_.graph->size());
    for (const index_t v : taxa) is_chosen[v] = true;
    tables_.evaluate(is_chosen);

    // A random factor makes each neighbourhood differ from the last, even if the set is the same.
    constexpr double least_factor = 0.1;
    const double noise = tables_.sums().noise(static_cast<double>(input_.total_length));
    problem<Value> few = input_;
    std::array<plain_vector<sort_key>, 2> sides;
    for (const index_t v : input_.with_status(choice::open)) {
      few.status[v] = is_chosen[v] ? choice::required : choice::excluded;
      const double reduced_cost = static_cast<double>(tables_.marginals()[v]) -
                                  price_ * static_cast<double>(input_.cost[v]);
      const double factor = least_factor + random_.fraction();
      sides[is_chosen[v] ? 1 : 0].push_back({(std::abs(reduced_cost) + noise) * factor, 0, v});
    }
    for (plain_vector<sort_key>& side : sides) {
      sort_by_key(side);
      for (const index_t i : indices(std::min(count, side.size())))
        few.status[side[i].index] = choice::open;
    }
    return presolve(few, budget, {});
  }

 private:
  const problem<Value>& input_;
  marginal_tables<Value> tables_;
  double price_;
  random_source random_{1};
};

}  // namespace scanpd::detail
