#pragma once

#include <algorithm>
#include <cstddef>
#include <limits>
#include <tuple>
#include <utility>
#include <vector>

#include <scanpd/diversity/detail/call/context.hpp>
#include <scanpd/diversity/detail/flow/path_packing.hpp>
#include <scanpd/diversity/detail/heuristics/greedy_bounds.hpp>
#include <scanpd/diversity/detail/scoring/coverage.hpp>

namespace scanpd::detail {

/// The gains of taxa under all-paths, as a set grows from the required ones.
template <class Value>
class coverage_gains {
 public:
  static constexpr bool adds_all_in_linear_time = true;

  coverage_gains(const problem<Value>& input, const context& /*call*/) : covered_(input) {
    for (const index_t v : input.with_status(choice::required)) add(v);
  }

  [[nodiscard]] Value diversity() const { return diversity_.value(); }
  [[nodiscard]] std::size_t steps() const { return covered_.steps(); }
  [[nodiscard]] std::vector<Value> gain_bounds() const { return covered_.gain_bounds(); }
  [[nodiscard]] std::vector<Value> final_gain_bounds() const { return gain_bounds(); }
  std::vector<Value> all_gains(watchdog& limits) { return covered_.all_gains(limits); }
  Value gain(index_t v) { return covered_.gain(v); }
  void add(index_t v) { diversity_ += covered_.cover(v); }

 private:
  coverage<Value> covered_;
  length_sum<Value> diversity_;
};

/// The same under max-tree. A limit must not break off a change to the flow, so those are not
/// watched.
template <class Value>
class flow_gains {
 public:
  static constexpr bool adds_all_in_linear_time = false;

  /// Throws `limit_exceeded` if the required taxa cannot be scored within the grace.
  flow_gains(const problem<Value>& input, context call)
      : input_(input), paths_(input, {}, call.limits) {}

  [[nodiscard]] Value diversity() const { return paths_.scale().to_sum(paths_.diversity()); }
  [[nodiscard]] std::size_t steps() const { return paths_.steps(); }
  Value gain(index_t v) { return paths_.gain(v, unwatched_); }
  void add(index_t v) { paths_.add_for_good(v, unwatched_); }

  [[nodiscard]] std::vector<Value> gain_bounds() const {
    std::vector<Value> gains(input_.graph->size());
    for (const index_t v : input_.with_status(choice::open)) gains[v] = paths_.gain_bound(v);
    return gains;
  }

  std::vector<Value> final_gain_bounds() { return all_gains(unwatched_); }

  std::vector<Value> all_gains(watchdog& limits) {
    paths_.find_all_gains(limits);
    return gain_bounds();
  }

 private:
  const problem<Value>& input_;
  watchdog unwatched_{std::numeric_limits<std::size_t>::max()};
  path_packing<Value> paths_;
};

/// Adds the best affordable taxon again and again, for a measure with diminishing returns.
///
/// Gains only fall, so a taxon is looked at again only when its last known gain is the best. Where
/// one choice outdates many long searches, as on a deep network, one pass renews all gains.
template <class Value, class Gains>
class lazy_greedy {
 public:
  lazy_greedy(const problem<Value>& input, greedy_rule rule, context& call)
      : input_(input),
        rule_(rule),
        limits_(call.limits),
        state_(input, call.with_grace()),
        gains_(state_.gain_bounds()),
        patience_(std::size_t{4} * (input.graph->size() + input.graph->edge_count())) {
    for (const index_t v : input.with_status(choice::open)) heap_.push_back(ranked(v));
    std::make_heap(heap_.begin(), heap_.end());
  }

  Gains& state() { return state_; }

  /// Whether a limit was met. From then on gains are taken as last known, or no more are added.
  [[nodiscard]] bool hurries() const { return hurries_; }

  /// Adds the best taxon that gains anything and costs at most `left`, and returns it, or `none`.
  index_t add_next(cost_type left) {
    while (!heap_.empty()) {
      if (!hurries_) keep_up();
      if (hurries_ && !Gains::adds_all_in_linear_time) break;
      std::pop_heap(heap_.begin(), heap_.end());
      const index_t v = taxon_of(heap_.back());
      heap_.pop_back();
      if (input_.cost[v] > left) continue;
      const Value gain = state_.gain(v);
      if (gain == 0) continue;
      gains_[v] = gain;
      if (hurries_ || heap_.empty() || ranked(v) >= heap_.front()) return state_.add(v), v;
      heap_.push_back(ranked(v));
      std::push_heap(heap_.begin(), heap_.end());
    }
    return none;
  }

 private:
  /// A priority is a double, and may not tell two gains apart. The gain itself then decides, so at
  /// equal costs the order is exact. Of full ties, the taxon with the lowest number is the best.
  using rank = std::tuple<double, Value, index_t>;

  [[nodiscard]] rank ranked(index_t v) const {
    return {priority(rule_, gains_[v], input_.cost[v]), gains_[v], none - v};
  }
  static index_t taxon_of(const rank& entry) { return none - std::get<2>(entry); }

  void keep_up() {
    const std::size_t steps = state_.steps();
    try {
      limits_.spend(steps - std::exchange(watched_, steps));
      if (steps - renewed_ < patience_) return;
      gains_ = state_.all_gains(limits_);
    } catch (const limit_exceeded&) {
      hurries_ = true;
      return;
    }
    renewed_ = state_.steps();
    patience_ = std::max(patience_, 2 * (renewed_ - steps));
    for (rank& entry : heap_) entry = ranked(taxon_of(entry));
    std::make_heap(heap_.begin(), heap_.end());
  }

  const problem<Value>& input_;
  greedy_rule rule_;
  watchdog& limits_;
  Gains state_;
  std::vector<Value> gains_;
  std::vector<rank> heap_;
  std::size_t patience_;
  std::size_t watched_ = 0;
  std::size_t renewed_ = 0;
  bool hurries_ = false;
};

template <class Gains, class Value>
answer<Value> select_lazily(const problem<Value>& input, cost_type budget, greedy_rule rule,
                            context& call) {
  lazy_greedy<Value, Gains> greedy(input, rule, call);
  Gains& state = greedy.state();
  const auto first_bound = [&input, value = state.diversity(),
                            gains = state.gain_bounds()](cost_type within) {
    return knapsack_bound<Value>(input, value, gains, within);
  };
  answer<Value> result{.taxa = input.with_status(choice::required),
                       .method = selection_method::greedy};
  const cost_type fixed_cost = result.cost = input.cost_of(result.taxa);
  std::vector<bool> chosen(input.graph->size());
  for (index_t v = greedy.add_next(budget - result.cost); v != none;
       v = greedy.add_next(budget - result.cost)) {
    result.taxa.push_back(v);
    result.cost += input.cost[v];
    chosen[v] = true;
  }
  result.diversity = state.diversity();
  result.is_scored = !input.traits().is_coverage();  // To score the set would build the same flow.

  std::vector<Value> gains = state.final_gain_bounds();
  for (const index_t v : result.taxa) gains[v] = 0;
  ceiling<Value> bound{
      std::min(first_bound(budget), knapsack_bound<Value>(input, result.diversity, gains, budget))};
  if (input.sums.reaches(result.diversity, bound.diversity) && result.cost > fixed_cost &&
      input.sums.exceeds(result.diversity, first_bound(result.cost - 1))) {
    bound.cost = result.cost;
  }
  if (Gains::adds_all_in_linear_time ||
      (!greedy.hurries() && input.sums.reaches(result.diversity, bound.diversity))) {
    for (const index_t v : input.with_status(choice::open)) {
      if (!chosen[v]) state.add(v);
    }
    bound = lower_of(bound, ceiling_of_all(input, state.diversity(), input.sums), input.sums);
  }
  result.settle(bound, input, greedy.hurries() ? call.limits.reason() : obstacle::heuristic);
  return result;
}

}  // namespace scanpd::detail
