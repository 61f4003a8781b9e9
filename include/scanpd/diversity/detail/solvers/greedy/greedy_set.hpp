#pragma once

// The greedy heuristic: add the best affordable item again and again.
//
// Under diminishing returns gains only fall, so an item is looked at again only when its last known
// gain is the best of all. This is known as lazy evaluation.

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <limits>
#include <optional>
#include <span>
#include <tuple>
#include <utility>
#include <vector>

#include <scanpd/concepts.hpp>
#include <scanpd/detail/index.hpp>
#include <scanpd/detail/plain_vector.hpp>
#include <scanpd/detail/watchdog.hpp>

namespace scanpd::detail {

/// Either rule alone can be arbitrarily bad when costs differ; the better of both cannot.
enum class greedy_rule { gain_per_cost, gain };

template <class Value>
double priority(greedy_rule rule, Value gain, cost_type cost) {
  if (cost == 0) return gain > 0 ? std::numeric_limits<double>::max() : 0;
  return static_cast<double>(gain) / (rule == greedy_rule::gain ? 1 : static_cast<double>(cost));
}

/// A priority is a double, and may not tell two gains apart. The gain itself then decides, so at
/// equal costs the order is exact. Of full ties, the item with the lowest number is the best.
template <class Value>
struct greedy_rank {
  double priority;
  Value gain;
  index_t item;

  friend bool operator<(const greedy_rank& a, const greedy_rank& b) {
    return std::tie(a.priority, a.gain, b.item) < std::tie(b.priority, b.gain, a.item);
  }
};

/// What a `greedy_set` asks of a measure. It follows one set as that changes.
template <class Gains>
concept marginal_gains = requires(Gains gains, index_t item, watchdog& limits) {
  { gains.diversity() } -> std::same_as<typename Gains::value_type>;
  { gains.gain(item) } -> std::same_as<typename Gains::value_type>;
  gains.add(item);
  gains.gain_bounds();      // For each item, quickly, no less than its gain.
  gains.all_gains(limits);  // For each item, its gain.
  gains.steps();            // The work so far.
  Gains::is_lazy;           // Gains only fall, and one takes less time than all.
  Gains::is_linear;         // Adding all items takes linear time.
};

template <marginal_gains Gains>
class greedy_set {
  using Value = typename Gains::value_type;
  using rank = greedy_rank<Value>;

 public:
  Gains gains;
  std::vector<index_t> items;  ///< Those that were added here.
  cost_type cost = 0;          ///< Of those.

  /// The arguments after the first construct the gains.
  template <class... Arguments>
  explicit greedy_set(std::span<const cost_type> costs, Arguments&&... arguments)
      : gains(std::forward<Arguments>(arguments)...),
        costs_(costs),
        is_chosen_(costs.size()),
        patience_(first_patience * costs.size()) {}

  [[nodiscard]] bool holds(index_t v) const { return is_chosen_[v]; }

  SCANPD_DETAIL_SHARED void add(index_t v) {
    gains.add(v);
    items.push_back(v);
    cost += costs_[v];
    is_chosen_[v] = true;
  }

  /// Puts the last item in the place of the one removed. The gains must be able to `remove` one.
  void remove(std::size_t position) {
    const index_t v = std::exchange(items[position], items.back());
    items.pop_back();
    gains.remove(v);
    cost -= costs_[v];
    is_chosen_[v] = false;
  }

  /// Says which items may be added next, and by which rule. Those that cost more than the `budget`
  /// leaves are passed over for good.
  SCANPD_DETAIL_SHARED void consider(std::span<const index_t> candidates, greedy_rule rule,
                                     cost_type budget) {
    rule_ = rule;
    budget_ = budget;
    heap_.clear();
    for (const index_t v : candidates) {
      if (!is_chosen_[v] && costs_[v] <= budget - cost) heap_.push_back({0, 0, v});
    }
    if (!heap_.empty()) rank_all(gains.gain_bounds());
  }

  /// Adds the best affordable item that gains anything, and returns whether there is one.
  SCANPD_DETAIL_SHARED bool add_best(watchdog& limits) {
    while (!heap_.empty()) {
      if (!hurries_) keep_up(limits);
      std::pop_heap(heap_.begin(), heap_.end());
      const index_t v = heap_.back().item;
      heap_.pop_back();
      if (costs_[v] > budget_ - cost) continue;
      const rank now = ranked(v, gains.gain(v));
      if (now.gain == 0 && !Gains::is_lazy) return false;
      if (now.gain == 0) continue;
      if (hurries_ || heap_.empty() || !(now < heap_.front())) {
        add(v);
        if (!Gains::is_lazy) rank_all(gains.gain_bounds());
        return true;
      }
      heap_.push_back(now);
      std::push_heap(heap_.begin(), heap_.end());
    }
    return false;
  }

  void fill(std::span<const index_t> candidates, greedy_rule rule, cost_type budget,
            watchdog& limits) {
    consider(candidates, rule, budget);
    for (bool has_added = true; has_added;) has_added = add_best(limits);
  }

  /// Adds items while any gains and `wants_more()`. A limit does not unwind from here, but is
  /// returned. If that takes linear time, the set is then finished in the order last known.
  template <class WantsMore>
  std::optional<limit_met> grow(watchdog& limits, WantsMore wants_more) {
    const auto add_all = [&] {
      for (bool has_added = true; has_added && wants_more();) has_added = add_best(limits);
    };
    const std::optional<limit_met> met = run_within_limits(add_all);
    hurries_ = hurries_ || met;
    if (met && Gains::is_linear) add_all();
    return met;
  }

 private:
  /// All gains are renewed at once after this many steps for each item, about what that takes. It
  /// pays where one choice outdates many long searches, as on a deep network.
  static constexpr std::size_t first_patience = 8;

  [[nodiscard]] rank ranked(index_t v, Value gain) const {
    return {priority(rule_, gain, costs_[v]), gain, v};
  }

  SCANPD_DETAIL_SHARED void rank_all(const std::vector<Value>& known) {
    for (rank& entry : heap_) entry = ranked(entry.item, known[entry.item]);
    std::make_heap(heap_.begin(), heap_.end());
  }

  void keep_up(watchdog& limits) {
    const std::size_t steps = gains.steps();
    limits.spend(steps - std::exchange(reported_, steps));
    if (!Gains::is_lazy || steps - renewed_ < patience_) return;
    rank_all(gains.all_gains(limits));
    renewed_ = gains.steps();
    patience_ = std::max(patience_, 2 * (renewed_ - steps));
  }

  std::span<const cost_type> costs_;
  std::vector<bool> is_chosen_;
  greedy_rule rule_ = greedy_rule::gain_per_cost;
  cost_type budget_ = 0;
  plain_vector<rank> heap_;
  std::size_t patience_;
  std::size_t reported_ = 0;  ///< The steps that the limits have been told of.
  std::size_t renewed_ = 0;   ///< The step at which all gains were last renewed.
  bool hurries_ = false;
};

}  // namespace scanpd::detail
