#pragma once

// Good sets for a coverage problem, by simulated annealing near the solution of its relaxation.
//
// It works on a *core*: the items with the best reduced costs, and the elements that the relaxation
// does not cover many times over. On a large map that is a hundredth of the matrix or less.
//
// A move drops a random item, and adds one of its neighbours or none, each with Boltzmann's weight
// of its gain less its price. The price rises with the amount by which the set exceeds the budget,
// so the cost keeps crossing the budget, and the best affordable set on the way is the result.

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <limits>
#include <utility>
#include <vector>

#include <scanpd/detail/random.hpp>
#include <scanpd/diversity/detail/solvers/coverage/rounding_heuristic.hpp>
#include <scanpd/diversity/detail/solvers/coverage/sparse_vector.hpp>

namespace scanpd::detail {

class coverage_annealing {
  using working_set = greedy_set<matrix_gains>;

 public:
  /// The matrix holds the relaxation's fractions, and `bound` is from the same relaxation.
  coverage_annealing(const coverage_matrix& matrix, const coverage_goal& goal,
                     const coverage_bound& bound)
      : core_(core_of(matrix, goal, bound)),
        first_price_(bound.price),
        neighbours_(core_.items()) {}

  /// Cools once, in about `steps`. Returns the vertices of the best set within the budget.
  SCANPD_DETAIL_SHARED std::vector<index_t> run(cost_type budget, double steps, watchdog& limits) {
    // Where fractions can cover nearly everything, they are a poorer guide than greedy gains, and
    // their price is far below that of whole items. At an endless price, rounding is greedy alone.
    const auto start_at = [&](double price) {
      return round_off(core_, core_.gain, price, budget, limits);
    };
    const bool is_greedy =
        start_at(endless).gains.diversity() > start_at(first_price_).gains.diversity();
    working_set set = start_at(is_greedy ? endless : first_price_);
    set.gains.gain_bounds();
    std::vector<index_t> best = set.items;
    double most = set.gains.diversity();
    const auto keep_if_best = [&] {
      if (set.cost > budget || set.gains.diversity() <= most) return;
      most = set.gains.diversity();
      best = set.items;
    };

    price_ = first_price_;
    for (const index_t i : indices(core_.items())) {
      if (is_greedy && !set.holds(i) && core_.cost[i] > 0)
        price_ = std::max(price_, set.gains.gain(i) / static_cast<double>(core_.cost[i]));
    }
    mean_cost_ = static_cast<double>(set.cost) / std::max(count_of(set.items), index_t{1});
    const double first_step = limits.steps();
    while (price_ * mean_cost_ > 0 && limits.steps() < first_step + steps) {
      const std::size_t before = set.gains.steps();
      heat_ = first_heat * price_ * mean_cost_ *
              std::pow(cooling, (limits.steps() - first_step) / steps);
      drop_one(set);
      keep_if_best();
      for (bool adds = true; adds && add_one(set, budget); adds = random_.fraction() < another_add)
        keep_if_best();
      if (set.cost != budget) price_ *= set.cost > budget ? 1 + drift : 1 - drift;
      limits.spend(slowness *
                   (set.gains.steps() - before + 8 * neighbours_.support().size() + 100));
    }
    for (index_t& i : best) i = core_.item_vertex[i];
    return best;
  }

 private:
  static constexpr double endless = std::numeric_limits<double>::infinity();

  // These decide only how good the sets are. They are fitted on maps of the world's mammals.
  static constexpr double first_heat = 0.05;  ///< In prices of an item of the mean cost.
  static constexpr double cooling = 0.1;      ///< The last heat over the first.
  static constexpr double stiffness = 0.05;   ///< The price rises by this for each item too many.
  static constexpr double drift = 1e-4;       ///< It also moves by this for good, at each move.
  static constexpr double another_add = 0.1;  ///< The chance of that, which lets the set grow.
  static constexpr int strangers = 8;  ///< Random items among the neighbours, to reach new regions.
  static constexpr std::size_t slowness = 3;  ///< A step here takes as long as so many plain ones.

  SCANPD_DETAIL_COLD static coverage_matrix core_of(const coverage_matrix& matrix,
                                                    const coverage_goal& goal,
                                                    const coverage_bound& bound) {
    constexpr std::size_t unused_per_used = 2;
    constexpr std::size_t least_unused = 50;
    constexpr double safely_covered = 4;  // No good set misses such an element.
    plain_vector<choice> status(matrix.items(), choice::excluded);
    plain_vector<sort_key> unused;
    std::vector<double> covered(matrix.elements());
    for (const index_t i : indices(matrix.items())) {
      if (matrix.fraction[i] == 0) {
        unused.push_back({-bound.reduced_cost(matrix, i), 0, i});
      } else {
        status[i] = choice::open;
        matrix.elements_of.add_to(covered, i, matrix.fraction[i]);
      }
    }
    sort_by_key(unused);
    unused.resize(
        std::min(unused.size(), unused_per_used * (matrix.items() - unused.size()) + least_unused));
    for (const sort_key& next : unused) status[next.index] = choice::open;
    coverage_weights weights{goal.profit, goal.gain};
    for (const index_t e : indices(covered.size())) {
      if (covered[e] > safely_covered) weights.gain[e] = 0;
    }
    return restricted(matrix, weights, status, true);
  }

  /// Removes a random item, and lists as neighbours those that gain by it.
  void drop_one(working_set& set) {
    neighbours_.clear();
    for (int n = 0; n < strangers; ++n) neighbours_.add(random_.below(core_.items()), 0);
    if (set.items.empty()) return;
    const index_t position = random_.below(count_of(set.items));
    const index_t dropped = set.items[position];
    set.remove(position);
    neighbours_.add(dropped, 0);
    for (const index_t e : core_.elements_of[dropped]) {
      if (set.gains.covered(e) >= 1) continue;
      for (const index_t i : core_.items_of[e]) neighbours_.add(i, 0);
    }
  }

  /// Returns false if it draws no neighbour. After adding Gumbel's noise to each worth, the best
  /// has Boltzmann's distribution.
  bool add_one(working_set& set, cost_type budget) {
    constexpr double most_noise = 6;  // It is more only once in 400 draws.
    const auto noise = [&] { return -heat_ * std::log(-std::log(random_.fraction())); };
    const auto excess = static_cast<double>(set.cost - budget);
    const double rise = stiffness / mean_cost_;
    std::pair<double, index_t> best{noise(), none};
    for (const index_t i : neighbours_.support()) {
      const auto cost = static_cast<double>(core_.cost[i]);
      const double worth = set.gains.gain(i) - cost * price_ * (1 + rise * (excess + cost / 2));
      if (worth + most_noise * heat_ > best.first && !set.holds(i))
        best = std::max(best, {worth + noise(), i});
    }
    if (best.second != none) set.add(best.second);
    return best.second != none;
  }

  coverage_matrix core_;
  double first_price_;
  sparse_vector neighbours_;  ///< Only its support counts.
  random_source random_{1};
  double price_ = 0;
  double mean_cost_ = 0;
  double heat_ = 0;
};

/// When to anneal, and for how long. At first annealing gets as many steps as the search, and its
/// share falls while it finds nothing. Each run is long enough to be a fair part of all so far.
class annealing_schedule {
 public:
  /// The steps for a run now, or 0, if search and annealing have taken `steps` together.
  [[nodiscard]] double due(double steps) const {
    constexpr double least_growth = 0.5;
    const double allowed = share_ * (steps - spent_) - spent_;
    return allowed >= least_growth * spent_ ? allowed : 0;
  }

  void record(double steps, bool has_improved) {
    constexpr double decay = 0.6;
    spent_ += steps;
    share_ *= has_improved ? 1 : decay;
  }

 private:
  double spent_ = 0;
  double share_ = 1;
};

}  // namespace scanpd::detail
