#pragma once

// Max-tree for one budget on a network of any width, by branch and bound on *how many* taxa of each
// cost are chosen:
//
//     maximize  the gain of the flow in path_packing.hpp,
//     subject to  sum of cost[g] count[g] <= budget,  least[g] <= count[g] <= most[g].
//
// With a price in place of the budget this is a plain flow, which bounds a search node. Once the
// counts are fixed, the flow is their optimum. So taxa of one cost need no branching among
// themselves, ties cost nothing, and with equal costs one flow is the answer. Many different costs
// can take exponential time; search/flow_cores.hpp deals with those.

#include <algorithm>
#include <cstddef>
#include <cstdlib>
#include <utility>
#include <vector>

#include <scanpd/detail/plain_vector.hpp>
#include <scanpd/diversity/detail/core/node_status.hpp>
#include <scanpd/diversity/detail/core/solve_state.hpp>
#include <scanpd/diversity/detail/core/switching.hpp>
#include <scanpd/diversity/detail/solvers/flow/path_packing.hpp>

namespace scanpd::detail {

template <class Value>
class count_search {
  /// How many taxa of one group may be chosen. The last range is for all taxa together.
  struct range {
    cost_type cost = 0;  ///< Of each taxon in the group.
    int least = 0;
    int most = 0;
  };

  struct replaced_range {
    index_t group;
    range counts;
  };

 public:
  /// It narrows one range of its parent.
  struct node {
    std::size_t depth;
    index_t group;
    range counts;
    cost_type budget;
    fixed price;
    Value upper_bound;

    [[nodiscard]] static std::size_t bytes() { return sizeof(node); }
  };

  /// Finds the price for the budget, starting from one that is near it. The required taxa must
  /// cost 0, as they do in a reduced problem.
  count_search(solve_state<Value>& state, double near_price)
      : input_(state.input),
        state_(state),
        limits_(state.call.limits),
        groups_(by_cost(input_)),
        paths_(input_, groups_, limits_) {
    int taxa = 0;
    for (const index_t g : indices(groups_.size())) {
      ranges_.push_back({input_.cost[groups_[g].front()], 0, static_cast<int>(groups_[g].size())});
      taxa += ranges_.back().most;
      if (commonest_ == none || groups_[g].size() > groups_[commonest_].size()) commonest_ = g;
    }
    ranges_.push_back({0, 0, taxa});
    first_step_ = 1.0 / (8 + taxa);  // It changes the choice by about one taxon.
    price_ = paths_.scale().from_price(near_price);
    begin_price_search();
    do {
      evaluate(state.budget);
    } while (step_to_count(state.budget) || move_price(state.budget));
    root_ = {0, 0, ranges_[0], state.budget, price_, input_.total_length};
  }

  [[nodiscard]] node root() const { return root_; }
  [[nodiscard]] double price() const { return paths_.scale().to_double(root_.price); }
  [[nodiscard]] double steps() const { return static_cast<double>(paths_.steps() + steps_); }

  /// At least the best Lagrangian value at `price`. It ends any search that is under way.
  double lagrangian_value(double price) {
    undo_branches(0);
    // A lower price can only raise the value.
    const fixed below = std::min(paths_.scale().from_price(price), highest_price());
    const outcome best = solve_flow(below);
    const double value = paths_.scale().to_double(best.value - scale::times(below, best.cost));
    return input_.sums.widen(value, paths_.scale().to_double(best.value));
  }

  /// The least that a set loses of the best Lagrangian value at the root's price.
  struct losses {
    double best_value;
    /// From leaving each taxon out. A negative entry is minus the loss from taking the taxon.
    std::vector<double> without_taxon;
    std::vector<double> with_edge;
  };

  losses reduced_costs() {
    losses found{lagrangian_value(price()), std::vector<double>(input_.graph->size()),
                 std::vector<double>(input_.graph->edge_count())};
    const fixed at = paths_.scale().from_price(price());
    if (at > highest_price()) return found;
    const auto record = [&](bool is_chosen) {
      paths_.raise_to_reduced_costs(found.with_edge);
      for (const index_t g : indices(groups_.size())) {
        for (const index_t i : indices(groups_[g].size())) {
          if (paths_.supplies(g, i) != is_chosen) continue;
          found.without_taxon[groups_[g][i]] =
              paths_.scale().to_double(paths_.potential(groups_[g][i]) - at * ranges_[g].cost);
        }
      }
    };
    paths_.find_all_gains(limits_);
    record(false);
    paths_.find_all_losses(limits_);
    record(true);
    return found;
  }

  node_status open(node& next) {
    undo_branches(next.depth);
    trail_.push_back({next.group, std::exchange(ranges_[next.group], next.counts)});
    least_cost_ = least_cost();
    next.budget = state_.budget_for(next.upper_bound, next.budget);
    price_ = next.price;
    begin_price_search();
    return least_cost_ < 0 || least_cost_ > next.budget ? node_status::closed
                                                        : node_status::improving;
  }

  void bound(node& next) {
    evaluate(next.budget);
    const fixed bound = last_.value + scale::times(price_, next.budget - last_.cost);
    next.upper_bound = std::min(next.upper_bound, paths_.scale().to_sum(bound));
  }

  /// Every flow is a set already, so it only has to be affordable.
  void round(const node& next) {
    if (last_.cost > next.budget) return;
    const Value diversity = paths_.scale().to_sum(last_.value);
    if (!state_.is_improved_by(diversity, last_.cost)) return;
    std::vector<index_t> taxa = input_.with_status(choice::required);
    for (const index_t g : indices(groups_.size())) {
      for (const index_t i : indices(groups_[g].size())) {
        if (paths_.supplies(g, i)) taxa.push_back(groups_[g][i]);
      }
    }
    // Scoring the set would repeat the same flow, so the length of its tree is the check. In a
    // reduced problem, that length lacks what lies above the roots, so the whole checks the set
    // later.
    const bool is_checked = input_.root_length.empty();
    if (is_checked &&
        !input_.sums.reaches(
            input_.length_of(edges_above(*input_.graph, taxa, paths_.kept_edges())), diversity))
      throw internal_error("a flow is longer than its tree");
    state_.offer({std::move(taxa), diversity, last_.cost, state_.method, is_checked});
  }

  /// A node that can only tie gets a budget below the best set's cost, and a price to match.
  node_status fix(node& next) {
    const cost_type budget = state_.budget_for(next.upper_bound, next.budget);
    if (budget < least_cost_) return node_status::closed;
    if (budget == next.budget)
      return move_price(budget) ? node_status::improving : node_status::stalled;
    // The last flow bounds the smaller budget too, which mostly rules out a cheaper equal.
    const fixed bound = last_.value + scale::times(price_, budget - last_.cost);
    if (state_.budget_for(paths_.scale().to_sum(bound), budget) < least_cost_)
      return node_status::closed;
    next.budget = budget;
    begin_price_search();
    return node_status::improving;
  }

  /// Splits a count that differs between the sets over and under the budget, where a mixture of
  /// them would spend the budget. The total comes first, since on a dense network it matters more
  /// than which taxa are chosen, and then the dearest group.
  std::vector<node> branch(node lower) {
    // With no set over the budget, or one that spends it all, the set offered meets the bound.
    if (over_.cost < 0 || under_.cost == lower.budget) return {};
    if (under_.cost < 0) {  // Even the highest price was too low. Any split is correct.
      under_.cost = 0;
      under_.counts.clear();
      for (const range& one : ranges_) under_.counts.push_back(one.least);
    }
    index_t group = count_of(groups_);
    while (over_.counts[group] == under_.counts[group]) --group;
    const int from = under_.counts[group];
    const int to = over_.counts[group];
    const double mixed = from + (to - from) * static_cast<double>(lower.budget - under_.cost) /
                                    static_cast<double>(over_.cost - under_.cost);
    constexpr double tolerance = 1e-9;  // A whole mixture must not be rounded down.
    const int cut =
        std::clamp(static_cast<int>(mixed + tolerance), std::min(from, to), std::max(from, to) - 1);
    lower = {trail_.size(), group, ranges_[group], lower.budget, price_, lower.upper_bound};
    node upper = lower;
    lower.counts.most = cut;
    upper.counts.least = cut + 1;
    if (mixed - cut > 0.5) return {lower, upper};
    return {upper, lower};
  }

 private:
  using scale = fixed_point<Value>;

  struct outcome {
    cost_type cost = -1;
    fixed value = 0;
  };

  /// The last best set on one side of the budget. Its cost is negative until there is one.
  struct side : outcome {
    plain_vector<int> counts;
  };

  static std::vector<std::vector<index_t>> by_cost(const problem<Value>& input) {
    std::vector<std::vector<index_t>> groups;
    for (const index_t v : input.by_rising_cost(input.with_status(choice::open))) {
      if (groups.empty() || input.cost[groups.back().front()] != input.cost[v])
        groups.emplace_back();
      groups.back().push_back(v);
    }
    return groups;
  }

  void undo_branches(std::size_t depth) {
    for (; trail_.size() > depth; trail_.pop_back())
      ranges_[trail_.back().group] = trail_.back().counts;
  }

  /// Above any ratio, or else as high as keeps each group's price from overflowing.
  [[nodiscard]] fixed highest_price() const {
    for (index_t g = count_of(groups_); g-- > 0;) {
      if (ranges_[g].least < ranges_[g].most) return scale::highest_price_for(ranges_[g].cost);
    }
    return scale::beyond_all();
  }

  /// Of the sets within the ranges, or -1 if there are none.
  [[nodiscard]] cost_type least_cost() const {
    cost_type cost = 0;
    int count = 0;
    for (const index_t g : indices(groups_.size())) {
      cost += ranges_[g].least * ranges_[g].cost;
      count += ranges_[g].least;
    }
    for (index_t g = 0; g < groups_.size() && count < ranges_.back().least; ++g) {
      const int more = std::min(ranges_[g].most - ranges_[g].least, ranges_.back().least - count);
      cost += more * ranges_[g].cost;
      count += more;
    }
    return ranges_.back().least <= count && count <= ranges_.back().most ? cost : -1;
  }

  /// The set within the ranges that has the best Lagrangian value at `price`.
  outcome solve_flow(fixed price) {
    // While the total is fixed, only differences of price matter. So all prices shift to keep that
    // of the largest group unchanged, which moves less flow.
    const fixed rise = price - std::exchange(flow_price_, price);
    const bool is_free = commonest_ != none && ranges_[commonest_].least < ranges_[commonest_].most;
    paths_.set_total(ranges_.back().least, ranges_.back().most,
                     is_free ? -scale::times(rise, ranges_[commonest_].cost) : 0);
    for (const index_t g : indices(groups_.size())) {
      const auto [cost, least, most] = ranges_[g];
      paths_.set_supply(g, least < most ? price * cost : 0, least, most);
    }
    paths_.balance(limits_);
    outcome best{0, paths_.diversity()};
    for (const index_t g : indices(groups_.size()))
      best.cost += paths_.supplied(g) * ranges_[g].cost;
    steps_ += 4 * groups_.size() + 16;
    limits_.spend(4 * groups_.size() + 16);
    return best;
  }

  /// At the least price above 0, the cheapest of equal sets wins.
  void begin_price_search() {
    over_.cost = under_.cost = -1;
    step_ = first_step_;
    highest_ = highest_price();
    price_ = std::max<fixed>(price_, 1);
  }

  /// Solves the flow at the current price, and records its set on its side of the budget.
  void evaluate(cost_type budget) {
    price_ = std::min(price_, highest_);
    last_ = solve_flow(price_);
    is_new_ =
        over_.cost < 0 || under_.cost < 0 || (under_.cost < last_.cost && last_.cost < over_.cost);
    side& its_side = last_.cost > budget ? over_ : under_;
    static_cast<outcome&>(its_side) = last_;
    its_side.counts.assign(ranges_.size(), 0);
    for (const index_t g : indices(groups_.size())) {
      its_side.counts[g] = paths_.supplied(g);
      its_side.counts.back() += its_side.counts[g];
    }
  }

  /// At equal costs, a few augmenting paths lead to the very count that the budget buys, where a
  /// step of the price would overshoot. Returns whether it has taken them, and set the price to
  /// match.
  bool step_to_count(cost_type budget) {
    constexpr int few = 4;  // Each may search the whole network.
    const auto [cost, least, most] = ranges_.front();
    if (groups_.size() != 1 || cost == 0 || budget / cost > most || has_stepped_) return false;
    const auto count = static_cast<int>(budget / cost);
    const int off = std::abs(paths_.supplied(0) - count);
    if (off == 0 || off > few) return false;
    paths_.set_supply(0, price_ * cost, count, count);
    paths_.balance(limits_);
    price_ = paths_.price_in(0) / cost;
    begin_price_search();
    has_stepped_ = true;
    return true;
  }

  /// Steps until there are sets on both sides of the budget, and then to where their lines cross.
  /// The first steps are small, so that they move little flow. Returns false at the best price.
  bool move_price(cost_type budget) {
    if (!is_new_ || last_.cost == budget || price_ == (last_.cost > budget ? highest_ : 0))
      return false;
    // After steps this large, the price jumps to the end of its range.
    constexpr double largest_rise = 1e6;
    constexpr double largest_fall = 1e3;
    const auto now = static_cast<double>(price_);
    const auto top = static_cast<double>(scale::beyond_all());
    if (under_.cost < 0) {
      price_ =
          static_cast<fixed>(step_ > largest_rise ? top : std::min(now * (1 + step_) + 1, top));
    } else if (over_.cost >= 0) {
      price_ = (over_.value - under_.value) / (over_.cost - under_.cost);
    } else if (price_ == 1) {
      price_ = 0;
    } else {
      price_ = std::max<fixed>(step_ > largest_fall ? 1 : static_cast<fixed>(now / (1 + step_)), 1);
    }
    constexpr double growth = 4;  // A far price is then reached in few flows.
    step_ *= growth;
    return true;
  }

  const problem<Value>& input_;
  solve_state<Value>& state_;
  watchdog& limits_;
  std::vector<std::vector<index_t>> groups_;  ///< The open taxa of each cost, by rising cost.
  path_packing<Value> paths_;
  plain_vector<range> ranges_;
  plain_vector<replaced_range> trail_;  ///< What the branches on the way here replaced.
  node root_{};
  fixed flow_price_ = 0;  ///< The price at which the flow was last solved.
  double first_step_ = 0;
  std::size_t steps_ = 0;
  index_t commonest_ = none;
  bool has_stepped_ = false;

  // These belong to the search for the price of the node that is being evaluated.
  fixed price_ = 0;
  fixed highest_ = 0;
  outcome last_;
  side over_, under_;
  double step_ = 0;
  cost_type least_cost_ = 0;
  bool is_new_ = false;  ///< The last set lay between the two sides.
};

}  // namespace scanpd::detail
