#pragma once

// The cheapest set that reaches a target, by trials of budgets.
//
// A greedy set gives the first cost, so that a limit leaves a good one. A trial ends as soon as a
// set reaches the target, which lowers the cost, or a bound falls below the target, which shows
// that no budget up to this one is enough. A Lagrangian bound also rules out smaller budgets by its
// price. Budgets near the answer can take endless work to decide. So each trial may take only so
// many steps, and after one that needed more, the next trials keep further away and may take
// longer.

#include <algorithm>
#include <string>
#include <utility>

#include <scanpd/detail/number_text.hpp>
#include <scanpd/diversity/detail/calls/greedy_cover.hpp>
#include <scanpd/diversity/detail/search/policy.hpp>

namespace scanpd::detail {

template <class Value>
class target_search {
 public:
  /// Throws `invalid_request` if no set reaches the target.
  target_search(const problem<Value>& input, Value target, context& call)
      : input_(input),
        call_(call),
        scale_(input),
        steps_(call.tuning.steps_per_trial * (input.graph->edge_count() + small_network)) {
    const solution<Value> first = greedy_cover(input, target, call.for_subproblem());
    // The target may be the diversity of everything, added up in another order.
    if (!input.sums.at_depth(input.graph->size()).reaches(first.diversity, target)) {
      const auto most = static_cast<double>(input.to_diversity(first.diversity));
      const std::string items = input.of_taxa == nullptr ? "taxa" : "sites";
      throw invalid_request("the target exceeds the diversity of all " + items +
                            " that are not excluded, " + format_number(most, 10));
    }
    target_ = std::min(target, first.diversity);
    best_ = {first.items,
             first.diversity,
             first.cost,
             false,
             std::max(input.total_length, first.diversity),
             first.method};
    stride_ = std::max<cost_type>(cost() / first_stride_part, 1);
  }

  answer<Value> run() && {
    while (given_up_ + 1 < cost() && !is_within_accepted_gap() && !call_.limits.expired()) {
      if (!try_budget(next_budget())) break;
    }
    const bool is_cheapest = too_little_ + 1 >= cost();
    const bool stops_at_gap = !is_cheapest && is_within_accepted_gap();
    // So far, `optimal` is a trial's verdict that no set of this cost is more diverse.
    const bool is_most_diverse = best_.optimal;
    if (!is_most_diverse && !stops_at_gap && !call_.limits.expired()) take_most_diverse();
    best_.cost_bound = cost_bound();
    best_.optimal = is_checked_ && too_little_ + 1 >= cost();
    best_.reason = stops_at_gap && is_checked_ ? obstacle::gap : call_.limits.reason(reason_);
    if (best_.optimal) best_.reason = obstacle::none;
    return std::move(best_);
  }

 private:
  /// This is added to the number of edges, so that a small network still gets enough steps.
  static constexpr double small_network = 1e5;

  /// The steps grow by this factor after each trial that ran out of them.
  static constexpr double more_steps = 1.5;

  /// The first stride is an eighth of the greedy set's cost, which is seldom further above the
  /// least.
  static constexpr cost_type first_stride_part = 8;

  /// The cost of the best set. All budgets here are in the units of the `cost_scale`.
  [[nodiscard]] cost_type cost() const { return scale_.to_units(best_.cost); }

  [[nodiscard]] cost_type cost_bound() const {
    return std::min(scale_.from_units(too_little_ + 1), best_.cost);
  }

  [[nodiscard]] bool is_within_accepted_gap() const {
    return call_.gap > 0 && relative_gap(cost_bound(), best_.cost) <= call_.gap;
  }

  /// The budgets in doubt end below the best set's cost, and reach at most two strides down. A
  /// trial takes their middle. After trials that ran out of steps, it lies a quarter from the upper
  /// end, then a quarter from the lower, then an eighth from each, and so on.
  [[nodiscard]] cost_type next_budget() const {
    constexpr int most_halvings = 62;  // A longer shift would be undefined.
    const cost_type lowest =
        std::max(given_up_ + 1, cost() - 2 * std::min(stride_, cost() / 2 + 1));
    const int halvings = std::min(1 + (undecided_ + 1) / 2, most_halvings);
    const cost_type from_end = (cost() - lowest) >> halvings;
    return undecided_ % 2 == 0 ? lowest + from_end : cost() - 1 - from_end;
  }

  /// The least diversity that counts as reaching the target. The set returned may be a cheaper
  /// equal of the best, whose sum has its own error. So a set is judged with the margin of the
  /// search that found it, and a bound with that of the input.
  [[nodiscard]] Value enough(rounding<Value> sums) const {
    return target_ - 2 * sums.margin(target_);
  }

  /// Returns false if a limit leaves no hope for further trials.
  bool try_budget(cost_type budget) {
    solve_state<Value> found(input_, scale_.from_units(budget), call_.for_one_of_many());
    found.target = target_;
    found.call.limits.limit_steps(steps_);
    solve(found);
    if (found.cost_to_reach_target() > scale_.fixed)
      rule_out(scale_.to_units(found.cost_to_reach_target() - 1));
    const int undecided = std::exchange(undecided_, 0);
    if (found.best().diversity >= enough(found.sums) && found.best().exists()) {
      take(found);
      stride_ += std::min(stride_, cost());
    } else if (found.upper_bound() < enough(input_.sums)) {
      rule_out(budget);
    } else if (found.call.limits.is_out_of_steps()) {
      undecided_ = undecided + 1;
      steps_ = more_steps * steps_ + 1;
    } else {
      reason_ = found.reason;
      given_up_ = budget;
      return found.has_set();
    }
    return true;
  }

  void rule_out(cost_type budget) {
    too_little_ = std::max(too_little_, budget);
    given_up_ = std::max(given_up_, budget);
  }

  /// Another set of the same cost may be more diverse.
  void take_most_diverse() {
    solve_state<Value> found(input_, best_.cost, call_.for_one_of_many());
    found.accepted_gap = call_.gap;
    solve(found);
    const Value least = found.is_optimal() ? enough(found.sums) : best_.diversity;
    if (found.best().exists() && found.best().diversity >= least) take(found);
  }

  void take(const solve_state<Value>& found) {
    best_ = found.result();
    is_checked_ = !found.is_unchecked();
    if (!is_checked_) reason_ = found.reason;
  }

  const problem<Value>& input_;
  context& call_;
  cost_scale scale_;
  Value target_ = 0;
  answer<Value> best_;
  bool is_checked_ = true;  ///< The best set passed its final check before a limit came.
  obstacle reason_ = obstacle::heuristic;
  cost_type too_little_ = -1;  ///< The highest budget that is proved not to be enough.
  cost_type given_up_ = -1;    ///< The highest that is too little, or that no trial can decide.
  cost_type stride_ = 1;       ///< About how far below the best cost the next trial lies.
  double steps_;               ///< The next trial may take so many.
  int undecided_ = 0;          ///< How many trials in a row ran out of steps.
};

/// The result is optimal if a bound has shown that one unit less is too little.
template <class Value>
answer<Value> cheapest_to_reach(const problem<Value>& input, Value target, context& call) {
  call.limits.begin_stage("bisecting the budget");
  return target_search<Value>(input, target, call).run();
}

}  // namespace scanpd::detail
