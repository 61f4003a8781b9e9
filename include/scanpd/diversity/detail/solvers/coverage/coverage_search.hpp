#pragma once

// Budgeted maximum coverage, which is all-paths on a network of any width, for taxa or sites:
//
//     maximize  the profits of the chosen items + the gains of the elements that they cover,
//     subject to  the chosen items cost at most the budget.
//
// Each search node is bounded by Lagrangian relaxation, and its items are fixed by their reduced
// costs. The node is presolved without those, and branches on an item only if few are fixed. This
// is exponential at worst. On a narrow network the tables are faster, so narrow nodes go to them.

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstddef>
#include <memory>
#include <numeric>
#include <optional>
#include <utility>
#include <vector>

#include <scanpd/detail/plain_vector.hpp>
#include <scanpd/diversity/detail/core/node_status.hpp>
#include <scanpd/diversity/detail/core/price_window.hpp>
#include <scanpd/diversity/detail/core/solve_state.hpp>
#include <scanpd/diversity/detail/solvers/coverage/rounding_heuristic.hpp>

namespace scanpd::detail {

/// The steps of branch and bound for coverage. A `Subproblem` holds the sets that a node has left,
/// and presolves them: see `network_subproblem` and `matrix_subproblem`.
template <class Value, class Subproblem>
class coverage_search {
  using relaxation = typename Subproblem::relaxation;

 public:
  struct node {
    Subproblem sets;
    cost_type budget;  ///< It includes what the subproblem has spent.
    Value upper_bound;
    double price = 0;
    bool is_branch = false;     ///< It lies below a branching.
    bool is_set_cover = false;  ///< Its multipliers are then in units of cost.

    [[nodiscard]] std::size_t bytes() const { return sets.bytes(); }
  };

  /// Given a `near_price`, it first bounds the root roughly, to learn the best price.
  coverage_search(solve_state<Value>& state, Subproblem sets, std::optional<double> near_price = {})
      : state_(state),
        call_(state.call),
        root_{std::move(sets), state.budget, state.bound().diversity, near_price.value_or(0)} {
    if (!near_price) return;
    matrix_ = &root_.sets.matrix(call_.limits);
    relax(root_, {*matrix_, root_.budget - root_.sets.spent()});
    for (int round = 0; round < rounds_for_price; ++round) {
      spend(relaxed_->run(0));
      if (relaxed_->room_to_fall() < price_accuracy * relaxed_->bound().value) break;
    }
    root_.price = price();
  }

  node root() { return std::move(root_); }
  [[nodiscard]] double steps() const { return steps_; }

  /// These two need a `near_price`, and are for before the search.
  [[nodiscard]] double price() const { return relaxed_->bound().price; }
  [[nodiscard]] double lagrangian_value(double price) const {
    const coverage_bound& bound = relaxed_->bound();
    return sums().widen(bound.lagrangian_value(*matrix_, price),
                        bound.lagrangian_value(*matrix_, 0));
  }

  node_status open(node& next) {
    next.upper_bound = std::min(next.upper_bound, next.sets.diversity_of_all());
    next.budget = state_.budget_for(next.upper_bound, next.budget);
    if (next.budget < next.sets.spent()) return node_status::closed;
    spend(next.sets.steps_to_open());
    if (next.sets.solve_directly(next.budget, state_)) return node_status::closed;

    matrix_ = &next.sets.matrix(call_.limits);
    status_.assign(matrix_->items(), choice::open);
    fixed_ = 0;
    rounds_ = 0;
    const cost_type left = next.budget - next.sets.spent();
    const std::optional<double> may_miss = room_to_miss();
    if (may_miss && *may_miss < 0) return node_status::closed;
    if (may_miss.has_value() != std::exchange(next.is_set_cover, may_miss.has_value()))
      matrix_->multiplier.assign(matrix_->elements(), 0);
    relax(next, may_miss ? coverage_goal::to_cover(*matrix_, left, *may_miss)
                         : coverage_goal{*matrix_, left});
    for (index_t i = 0; may_miss && i < matrix_->items(); ++i) {
      if (matrix_->profit[i] > *may_miss) decide(i, choice::required);
    }
    return fixed_ > 0 ? node_status::stalled : node_status::improving;
  }

  void bound(node& next) {
    spend(relaxed_->run(state_.cutoff()));
    ++rounds_;
    room_to_fall_ = relaxed_->room_to_fall();
    if (!next.is_set_cover) next.upper_bound = sums().to_sum(safe_bound(), next.upper_bound);
  }

  /// A good set early on lets much be fixed, so until the first branching it rounds often, and
  /// spends a share of the time on swaps.
  void round(const node& next) {
    const bool is_due = has_stalled(next) || (!next.is_branch && std::has_single_bit(rounds_));
    if (gap(next) < 0 || !is_due) return;
    std::vector<index_t> candidates;
    for (const index_t i : indices(matrix_->items())) {
      if (status_[i] != choice::excluded) candidates.push_back(i);
    }
    const double swap_steps = next.is_branch ? 0 : swap_share * (steps_ - last_rounded_);
    // Under other measures the multipliers are the best guess at what the taxa add.
    const std::vector<double>& gain = relaxation::is_coverage ? matrix_->gain : matrix_->multiplier;
    auto set = round_off(*matrix_, gain, relaxed_->bound(), candidates, goal_.budget, swap_steps,
                         call_.limits);
    steps_ += static_cast<double>(set.gains.steps());
    last_rounded_ = steps_;
    const double worth = matrix_->constant + set.gains.diversity();
    if (relaxation::is_coverage &&
        worth + 2 * sums().noise(worth) < static_cast<double>(state_.best().diversity))
      return;
    for (index_t& i : set.items) i = matrix_->item_vertex[i];
    next.sets.offer(set.items, state_);
  }

  /// Fixes each item whose reduced cost exceeds the gap. Deciding it the other way would take the
  /// bound below every set that improves on the best. That stays true in later rounds.
  node_status fix(const node& next) {
    const double room = gap(next);
    if (room < 0 || state_.budget_for(next.upper_bound, next.budget) < next.sets.spent())
      return node_status::closed;
    for (const index_t i : indices(matrix_->items())) {
      const double reduced_cost = relaxed_->bound().reduced_cost(*matrix_, i);
      if (!(std::abs(reduced_cost) > room)) continue;
      if (!decide(i, reduced_cost > 0 ? choice::required : choice::excluded))
        return node_status::closed;
    }
    return has_fixed(fixed_to_rebuild) || has_stalled(next) ? node_status::stalled
                                                            : node_status::improving;
  }

  /// The node without its fixed items or, if those are few, its two halves.
  std::vector<node> branch(const node& parent) {
    const cost_type budget = state_.budget_for(parent.upper_bound, parent.budget);
    const bool has_changed =
        has_fixed(fixed_not_to_branch) || budget < parent.budget || rounds_ == 0;
    const index_t pivot = has_changed ? none : most_fractional();
    // In a set cover the gap is a cost, so it tells presolve nothing.
    const price_window window =
        parent.is_set_cover ? price_window{} : price_window{price(), price(), gap(parent)};
    std::vector<node> children;
    for (const choice side : {choice::excluded, choice::required}) {
      if (pivot != none) status_[pivot] = side;
      cost_type left = budget - parent.sets.spent();
      for (const index_t i : indices(matrix_->items()))
        left -= status_[i] == choice::required ? matrix_->cost[i] : 0;
      if (left >= 0) {
        children.push_back({parent.sets.restricted(status_, left, window, call_.limits), budget,
                            parent.upper_bound, price(), parent.is_branch || pivot != none,
                            parent.is_set_cover});
      }
      if (pivot == none) break;
    }
    return children;
  }

 private:
  static constexpr int rounds_for_price = 12;
  static constexpr double price_accuracy = 2e-3;  ///< Of the bound. Presolve needs no more.

  /// A node has stalled if its bound cannot fall by this share of the gap, or after so many rounds.
  static constexpr double least_fall = 0.8;
  static constexpr index_t most_rounds = 32;

  /// With these shares of its items fixed, a node is rebuilt: at once, since its steps get cheaper
  /// by more than that costs, or in place of branching.
  static constexpr double fixed_to_rebuild = 0.4;
  static constexpr double fixed_not_to_branch = 0.125;

  static constexpr double swap_share = 0.5;  ///< The time for swaps, as a share of that for bounds.

  [[nodiscard]] rounding<Value> sums() const { return state_.sums.at_depth(matrix_->depth); }

  [[nodiscard]] double safe_bound() const {
    return sums().widen(relaxed_->bound().value, relaxed_->bound().magnitude);
  }

  /// How far the bound can fall before the node holds no set that improves on the best.
  [[nodiscard]] double gap(const node& next) const {
    const double plain =
        next.is_set_cover ? safe_bound() : state_.gap(safe_bound(), price(), next.budget);
    return plain + sums().noise(relaxed_->bound().magnitude);
  }

  [[nodiscard]] bool has_fixed(double share) const { return fixed_ > share * matrix_->items(); }

  [[nodiscard]] bool has_stalled(const node& next) const {
    return room_to_fall_ < least_fall * gap(next) || rounds_ >= most_rounds;
  }

  /// If only sets that cover everything can reach the cutoff, returns the little that rounding lets
  /// them miss. The search then only asks whether the budget can cover everything.
  [[nodiscard]] std::optional<double> room_to_miss() const {
    if (!relaxation::is_coverage) return std::nullopt;
    const double all = std::accumulate(
        matrix_->gain.begin(), matrix_->gain.end(),
        std::accumulate(matrix_->profit.begin(), matrix_->profit.end(), matrix_->constant));
    const double noise = sums().noise(all);
    const double may_miss = all + noise - state_.cutoff();
    return may_miss <= 4 * noise ? std::optional(may_miss) : std::nullopt;
  }

  void relax(const node& next, coverage_goal goal) {
    goal_ = std::move(goal);
    relaxed_.reset();  // Two need not be in memory at once.
    relaxed_ = std::make_unique<relaxation>(next.sets.relax(goal_, next.price, call_.limits));
  }

  /// Returns false if the item is already fixed the other way.
  bool decide(index_t item, choice side) {
    const choice known = std::exchange(status_[item], side);
    if (known == choice::open) ++fixed_;
    return known == choice::open || known == side;
  }

  /// An item that the relaxation is unsure of, and that covers much.
  [[nodiscard]] index_t most_fractional() const {
    // With this in place of 1, an item that is fully taken still beats one that is not taken.
    constexpr double whole = 1.001;
    std::pair<double, index_t> best{-1, none};
    for (const index_t i : indices(matrix_->items())) {
      if (status_[i] != choice::open) continue;
      const double x = matrix_->fraction[i];
      double weight = 0;
      if (x > 0) {
        weight = matrix_->profit[i];
        for (const index_t e : matrix_->elements_of[i])
          weight += matrix_->gain[e] + matrix_->multiplier[e];
      }
      best = std::max(best, {std::max(0.0, x * (whole - x) * weight), i});
    }
    return best.second;
  }

  void spend(std::size_t steps) {
    steps_ += static_cast<double>(steps);
    call_.limits.spend(steps);
  }

  solve_state<Value>& state_;
  context& call_;
  node root_;
  double steps_ = 0;
  double last_rounded_ = 0;

  // These belong to the node that is being evaluated.
  coverage_matrix* matrix_ = nullptr;
  coverage_goal goal_;
  std::unique_ptr<relaxation> relaxed_;
  plain_vector<choice> status_;  ///< Of each item.
  index_t fixed_ = 0;
  index_t rounds_ = 0;
  double room_to_fall_ = 0;
};

}  // namespace scanpd::detail
