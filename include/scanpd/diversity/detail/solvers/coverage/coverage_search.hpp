#pragma once

// Budgeted maximum coverage, which is all-paths on a network of any width, for taxa or sites:
//
//     maximize  the profits of the chosen items + the gains of the elements that they cover,
//     subject to  the chosen items cost at most the budget.
//
// Each search node is bounded by Lagrangian relaxation, and its items are fixed by their reduced
// costs. The node is presolved without those, and branches on an item only if few are fixed. This
// is exponential at worst. On a narrow network the tables are faster, so narrow nodes go to them.
//
// The *base* is the last node before the first branching. It gets the tightest bound, since that
// holds for all sets, and annealing starts from its solution. A node that must wait keeps only its
// decisions on the base's items.

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstddef>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include <scanpd/detail/plain_vector.hpp>
#include <scanpd/diversity/detail/core/node_status.hpp>
#include <scanpd/diversity/detail/core/price_window.hpp>
#include <scanpd/diversity/detail/core/solve_state.hpp>
#include <scanpd/diversity/detail/solvers/coverage/annealing.hpp>
#include <scanpd/diversity/detail/solvers/coverage/branching.hpp>
#include <scanpd/diversity/detail/solvers/coverage/coverage_subproblem.hpp>

namespace scanpd::detail {

/// The steps of branch and bound for coverage, on a `network_subproblem` or a `matrix_subproblem`.
template <class Value>
class coverage_search {
  using subproblem = coverage_subproblem<Value>;

 public:
  struct node {
    /// Until the node is opened, this is the subproblem of its parent or of the base, and `status`
    /// holds the node's decisions on its items.
    std::shared_ptr<subproblem> sets;
    cost_type budget;  ///< It includes what the subproblem has spent.
    Value upper_bound;
    double price = 0;
    bool is_branch = false;     ///< It lies below a branching.
    bool is_set_cover = false;  ///< Its multipliers are then in units of cost.
    bool is_set_aside = false;  ///< Its `status` is about the base's items.
    plain_vector<choice> status{};
    price_window window{};
    demands demanded{};

    [[nodiscard]] std::size_t bytes() const {
      return sizeof(node) + status.size() + demanded.bytes() + (is_set_aside ? 0 : sets->bytes());
    }
  };

  /// It may start from a price near the right one, or else from 0.
  coverage_search(solve_state<Value>& state, std::shared_ptr<subproblem> sets, double near_price)
      : state_(state),
        call_(state.call),
        is_coverage_(sets->is_coverage()),
        root_{std::move(sets), state.budget, state.bound().diversity, near_price},
        first_step_(steps()) {}

  /// Bounds the root before the search. Only then can `price` and `lagrangian_value` be asked.
  SCANPD_DETAIL_COLD void find_price() {
    matrix_ = &root_.sets->matrix(call_);
    relax(root_, {*matrix_, root_.budget - root_.sets->spent()});
    constexpr double accuracy = 2e-3;  // Of the bound. Presolve needs no more.
    for (index_t round = 0; round < most_rounds; ++round) {
      relaxed_->run(0);
      if (relaxed_->room_to_fall() <= accuracy * relaxed_->bound().value) break;
    }
    root_.price = price();
  }

  [[nodiscard]] double price() const { return relaxed_->bound().price; }
  [[nodiscard]] double lagrangian_value(double price) const {
    const coverage_bound& bound = relaxed_->bound();
    return sums().widen(bound.lagrangian_value(*matrix_, price),
                        bound.lagrangian_value(*matrix_, 0));
  }

  [[nodiscard]] const node& root() const { return root_; }
  [[nodiscard]] double steps() const { return call_.limits.steps(); }

  SCANPD_DETAIL_COLD node_status open(node& next) {
    const bool is_root = std::exchange(root_.sets, nullptr) != nullptr;
    next.budget = state_.budget_for(next.upper_bound, next.budget);
    if (!is_root && !narrow(next)) return node_status::closed;
    next.upper_bound = std::min(next.upper_bound, next.sets->diversity_of_all());
    next.budget = state_.budget_for(next.upper_bound, next.budget);
    if (next.budget < next.sets->spent()) return node_status::closed;
    if (next.sets->solve_directly(next.budget, state_)) return node_status::closed;

    matrix_ = &next.sets->matrix(call_);
    // A bound that only its own rounding sets apart from the best set must count as its equal.
    state_.allow_for_depth(sums().depth);
    status_.assign(matrix_->items(), choice::open);
    fixed_ = 0;
    rounds_ = 0;
    const cost_type left = matrix_->most_to_spend(next.budget - next.sets->spent());
    next.budget = next.sets->spent() + left;
    const std::optional<double> may_miss = room_to_miss();
    if (may_miss && *may_miss < 0) return node_status::closed;
    // The two goals count their multipliers in different units.
    if (may_miss.has_value() != next.is_set_cover)
      matrix_->multiplier.assign(matrix_->elements(), 0);
    next.is_set_cover = may_miss.has_value();
    if (may_miss) {
      relax(next, coverage_goal::to_cover(*matrix_, left, *may_miss));
    } else if (!is_root || !relaxed_ || left != goal_.budget) {
      coverage_goal goal{*matrix_, left};
      if (!impose_demands(next, goal)) return node_status::closed;
      relax(next, std::move(goal));
    }
    for (index_t i = 0; may_miss && i < matrix_->items(); ++i) {
      if (matrix_->profit[i] > *may_miss) decide(i, choice::required);
    }
    return fixed_ > 0 ? node_status::stalled : node_status::improving;
  }

  SCANPD_DETAIL_COLD void bound(node& next) {
    relaxed_->run(state_.cutoff());
    ++rounds_;
    room_to_fall_ = relaxed_->room_to_fall();
    if (!next.is_set_cover) next.upper_bound = sums().to_sum(safe_bound(), next.upper_bound);
    // Before the first branching, no set that reaches the target has been dropped. So this bound
    // also limits the cost of reaching it.
    if (next.is_branch || state_.is_settled()) return;
    if (next.is_set_cover) {
      state_.limit_unspent(next.budget, safe_bound());
    } else {
      state_.limit_unspent(next.budget, safe_bound(), price());
    }
  }

  /// Offers a set near the relaxation's fractions. A good set early on lets many items be fixed, so
  /// before the first branching this is done often.
  SCANPD_DETAIL_COLD void round(const node& next) {
    const bool is_due = has_stalled(next) || (!next.is_branch && std::has_single_bit(rounds_));
    if (gap(next) < 0 || !is_due) return;
    // If the measure is not coverage, the multipliers are the best estimate of what each taxon
    // adds.
    const std::vector<double>& gain = is_coverage_ ? matrix_->gain : matrix_->multiplier;
    auto set = round_off(*matrix_, gain, price(), goal_.budget, call_.limits);
    call_.limits.spend(set.gains.steps());
    const double worth = matrix_->constant + set.gains.diversity();
    if (is_coverage_ &&
        worth + 2 * matrix_gains::sums.noise(worth) < static_cast<double>(state_.best().diversity))
      return;
    for (index_t& i : set.items) i = matrix_->item_vertex[i];
    next.sets->offer(set.items, state_);
  }

  /// Before the first branching, annealing gets a chance to narrow the gap.
  SCANPD_DETAIL_SHARED node_status fix(const node& next) {
    const node_status status = fix_by_reduced_costs(next);
    const bool will_branch = status == node_status::stalled && !should_rebuild(next);
    if (!will_branch || next.is_branch || base_.sets == next.sets) return status;
    base_ = next;
    base_.price = price();
    if (is_coverage_)
      annealing_ = std::make_unique<coverage_annealing>(*matrix_, goal_, relaxed_->bound());
    improve();
    return fix_by_reduced_costs(next);
  }

  /// The node without its fixed items or, if those are few, its two halves.
  SCANPD_DETAIL_COLD std::vector<node> branch(node parent) {
    parent.price = price();
    // In a set cover the gap is a cost, so it tells presolve nothing.
    parent.window = parent.is_set_cover ? price_window{} : window_of(parent);
    parent.status = status_;
    std::vector<node> children;
    if (should_rebuild(parent)) {
      children.push_back(std::move(parent));
      return children;
    }

    parent.is_branch = true;
    const index_t item = most_fractional(*matrix_, status_);
    const bool may_demand = is_plain_coverage() && !parent.is_set_cover && price() > 0;
    const index_t element = may_demand ? element_to_demand(*matrix_, goal_, relaxed_->bound(),
                                                           status_, item, gap(parent))
                                       : none;
    node with = parent;
    std::vector<index_t> vertices;
    for (const index_t i : element == none ? std::span(&item, 1) : matrix_->items_of[element]) {
      parent.status[i] = choice::excluded;
      vertices.push_back(parent.sets->vertex_of(i));
    }
    if (element == none) {
      with.status[item] = choice::required;
    } else {
      with.demanded.add(vertices);
    }
    children.push_back(std::move(parent));
    children.push_back(std::move(with));
    return children;
  }

  /// Makes a node small, by listing its decisions on the base's items. It still stands for the same
  /// sets.
  SCANPD_DETAIL_COLD void set_aside(node& waiting) {
    if (!waiting.is_branch || waiting.is_set_aside) return;
    subproblem& sets = *waiting.sets;
    plain_vector<choice> by_vertex(state_.input.graph->size(), choice::excluded);
    for (const index_t v : sets.taken()) by_vertex[v] = choice::required;
    for (const index_t i : indices(waiting.status.size()))
      by_vertex[sets.vertex_of(i)] = waiting.status[i];
    waiting.status = plain_vector<choice>(base_.sets->matrix(call_).items());
    for (const index_t i : indices(waiting.status.size()))
      waiting.status[i] = by_vertex[base_.sets->vertex_of(i)];
    waiting.sets = base_.sets;
    waiting.price = base_.price;
    waiting.is_set_cover = base_.is_set_cover;
    waiting.is_set_aside = true;
    waiting.window = {};
    call_.limits.spend(2 * waiting.status.size());
  }

  /// Anneals, if that is due.
  SCANPD_DETAIL_COLD void improve() {
    const double before = steps();
    const double due = schedule_.due(before - first_step_);
    if (!annealing_ || due <= 0) return;
    const cost_type budget = state_.budget_for(base_.upper_bound, base_.budget);
    if (budget < base_.sets->spent()) return;
    const std::pair known(state_.best().diversity, state_.best().cost);
    base_.sets->offer(annealing_->run(budget - base_.sets->spent(), due, call_.limits), state_);
    schedule_.record(steps() - before,
                     known != std::pair(state_.best().diversity, state_.best().cost));
  }

 private:
  /// A node has stalled if its bound cannot fall by this share of the gap, or after so many rounds.
  static constexpr double least_fall = 0.8;
  static constexpr index_t most_rounds = 32;

  /// Before the first branching, a node gets this many times the patience.
  static constexpr index_t root_patience = 4;

  /// With this share of its items fixed, a node is rebuilt at once, since the smaller matrix repays
  /// the work.
  static constexpr double fixed_to_rebuild = 0.4;

  /// With this share fixed, a node that has stalled is rebuilt instead of split.
  static constexpr double fixed_not_to_branch = 0.125;

  [[nodiscard]] rounding<Value> sums() const {
    return state_.sums.at_depth(coverage_bound::depth_for(*matrix_));
  }

  /// Whether a set either covers an element or does not, and gains accordingly.
  [[nodiscard]] bool is_plain_coverage() const { return is_coverage_ && !matrix_->has_shares(); }

  [[nodiscard]] double safe_bound() const {
    return sums().widen(relaxed_->bound().value, relaxed_->bound().magnitude);
  }

  /// How far the bound can fall before the node holds no set that improves on the best. Unlike the
  /// caller's gap, this is an amount of diversity and not a share.
  [[nodiscard]] double gap(const node& next) const { return gap(next, relaxed_->bound()); }

  [[nodiscard]] SCANPD_DETAIL_SHARED double gap(const node& next,
                                                const coverage_bound& bound) const {
    const double safe = sums().widen(bound.value, bound.magnitude);
    if (next.is_set_cover) return safe + sums().noise(bound.magnitude);
    // If only a cheaper equal can improve, the price of what it must save comes off the bound.
    const cost_type budget =
        std::max<cost_type>(state_.budget_for(next.upper_bound, next.budget), 0);
    const double saved = bound.price * static_cast<double>(next.budget - budget);
    return state_.gap(safe - saved, bound.price, budget) + sums().noise(bound.magnitude + saved);
  }

  [[nodiscard]] bool has_fixed(double share) const { return fixed_ > share * matrix_->items(); }

  [[nodiscard]] bool has_stalled(const node& next) const {
    const index_t patience = next.is_branch ? 1 : root_patience;
    return patience * room_to_fall_ <= least_fall * gap(next) || rounds_ >= patience * most_rounds;
  }

  /// Whether so much has changed that a node is made anew, and does not branch. A node that stalls
  /// before its first round had items fixed as it was opened, and has no fractions to branch on.
  [[nodiscard]] bool should_rebuild(const node& next) const {
    return has_fixed(fixed_not_to_branch) || rounds_ == 0 ||
           state_.budget_for(next.upper_bound, next.budget) < next.budget;
  }

  /// Gives a node its own subproblem. Returns false if its decisions exceed its budget.
  bool narrow(node& next) {
    const coverage_matrix& matrix = next.sets->matrix(call_);
    cost_type left = next.budget - next.sets->spent();
    for (const index_t i : indices(matrix.items()))
      left -= next.status[i] == choice::required ? matrix.cost[i] : 0;
    if (next.budget < 0 || left < 0) return false;
    relaxed_.reset();  // It refers to a matrix that may now go.
    next.sets = next.sets->restricted(next.status, left, next.window, call_.limits);
    next.is_set_aside = false;
    return true;
  }

  /// Fixes each item whose reduced cost exceeds the gap. Deciding it the other way would take the
  /// bound below every set that improves on the best. That stays true in later rounds.
  node_status fix_by_reduced_costs(const node& next) {
    const double room = gap(next);
    if (room < 0 || state_.budget_for(next.upper_bound, next.budget) < next.sets->spent())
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

  /// If only sets that cover everything can reach the cutoff, returns the little that rounding lets
  /// them miss. The search then only asks whether the budget can cover everything.
  [[nodiscard]] std::optional<double> room_to_miss() const {
    if (!is_plain_coverage()) return std::nullopt;
    const double all = matrix_->total();
    const double noise = sums().noise(all);
    const double may_miss = all + noise - state_.cutoff();
    // A target's cutoff lies four times the noise below the target, and `may_miss` adds one more.
    constexpr double noises = 8;
    return may_miss <= noises * state_.sums.noise(all) ? std::optional(may_miss) : std::nullopt;
  }

  SCANPD_DETAIL_SHARED void relax(const node& next, coverage_goal&& goal) {
    relaxed_.reset();  // Two need not be in memory at once.
    goal_ = std::move(goal);
    relaxed_ = next.sets->relax(goal_, next.price, call_);
  }

  /// Returns false if the item is already fixed the other way.
  bool decide(index_t item, choice side) {
    const choice known = std::exchange(status_[item], side);
    if (known == choice::open) ++fixed_;
    return known == choice::open || known == side;
  }

  /// Returns false if the node cannot meet its demands.
  SCANPD_DETAIL_COLD bool impose_demands(const node& next, coverage_goal& goal) const {
    if (next.demanded.empty()) return true;
    std::vector<index_t> item_at(state_.input.graph->size(), none);
    for (const index_t v : next.sets->taken()) item_at[v] = demands::taken;
    for (const index_t i : indices(matrix_->items())) item_at[next.sets->vertex_of(i)] = i;
    return next.demanded.impose(goal, *matrix_, item_at, next.price);
  }

  /// Presolve knows no demands, so its gap must be from a bound without their fines.
  SCANPD_DETAIL_COLD price_window window_of(const node& next) const {
    if (goal_.fines == 0) return {price(), price(), gap(next)};
    const coverage_goal goal{*matrix_, goal_.budget};
    std::vector<double> multipliers = matrix_->multiplier;
    for (const index_t e : indices(multipliers.size()))
      multipliers[e] = within(multipliers[e], goal.gain[e]);
    coverage_bound plain;
    plain.pay(*matrix_, goal, multipliers);
    plain.solve_knapsack(*matrix_, goal);
    return {plain.price, plain.price, gap(next, plain)};
  }

  solve_state<Value>& state_;
  context& call_;
  bool is_coverage_;
  node root_;  ///< It has no sets once it is opened.
  node base_{};
  double first_step_;
  std::unique_ptr<coverage_annealing> annealing_;
  annealing_schedule schedule_;

  // These belong to the node that is being evaluated.
  coverage_matrix* matrix_ = nullptr;
  coverage_goal goal_;
  std::unique_ptr<coverage_relaxation> relaxed_;
  plain_vector<choice> status_;  ///< Of each item.
  index_t fixed_ = 0;
  index_t rounds_ = 0;
  double room_to_fall_ = 0;
};

}  // namespace scanpd::detail
