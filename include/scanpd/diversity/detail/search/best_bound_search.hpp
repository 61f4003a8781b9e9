#pragma once

// Branch and bound in short dives, each from the open node with the highest bound.
//
// A depth-first search never returns to its first branches in time, so its bound stays that of the
// root. This one keeps lowering the highest bound, and so a limit or a gap finds it tighter. Within
// a dive it is depth first, since a child starts from its parent's solution.

#include <algorithm>
#include <cstddef>
#include <iterator>
#include <map>
#include <optional>
#include <span>
#include <utility>

#include <scanpd/diversity/detail/search/branch_and_bound.hpp>

namespace scanpd::detail {

/// Beyond the steps of `search_method`, the method can `set_aside` a node, which makes it small,
/// and `improve` the best set between dives.
template <class Value, search_method Method>
class best_bound_search final : public budget_solver<Value> {
  using node = typename Method::node;

 public:
  Method method;

  template <class Root>
  SCANPD_DETAIL_COLD best_bound_search(solve_state<Value>& state, Root root, double near_price)
      : method(state, std::move(root), near_price), state_(state) {}

  [[nodiscard]] double price() const override { return method.price(); }
  double lagrangian_value(double price) override { return method.lagrangian_value(price); }

  SCANPD_DETAIL_COLD bool run(double steps) override {
    if (!dive_) {
      dive_.emplace(method, method.root(), bytes_held_, state_.call.limits);
      most_bytes_ = std::max(least_bytes, roots_per_dive * method.root().bytes());
    }
    branch_and_bound<Method>& dive = *dive_;
    for (const double last_step = method.steps() + steps; method.steps() <= last_step;) {
      const double before = method.steps();
      const search_status status = dive.run(0, [&](auto nodes) { return report(nodes); });
      if (status == search_status::out_of_memory) throw out_of_memory();
      if (status == search_status::finished && waiting_.empty()) {
        state_.finish_search();
        return true;
      }
      if (state_.is_settled()) return true;
      if (std::exchange(is_new_dive_, false))
        dive_end_ = before + dive_length * (method.steps() - before);
      const bool is_long =
          method.steps() >= dive_end_ || bytes_held_ - bytes_waiting_ > most_bytes_;
      if (status == search_status::finished || is_long) begin_dive(dive);
    }
    return false;
  }

 private:
  /// A dive takes this many times the steps of its first node, which is slow to rebuild.
  static constexpr double dive_length = 8;

  /// It ends sooner if its nodes take more memory than this, and than so many roots.
  static constexpr std::size_t least_bytes = std::size_t{16} << 20U;
  static constexpr std::size_t roots_per_dive = 2;

  /// Every set that improves on the best has an equal in the dive's nodes or the waiting ones.
  bool report(std::span<const node> nodes) {
    Value highest = waiting_.empty() ? 0 : waiting_.rbegin()->first;
    for (const node& one : nodes) highest = std::max(highest, one.upper_bound);
    state_.tighten_to_unseen(highest);
    return !state_.is_settled();
  }

  /// Once the waiting nodes take their share of the memory, a dive goes on to its end.
  SCANPD_DETAIL_COLD void begin_dive(branch_and_bound<Method>& dive) {
    constexpr double parts = 16;  // The waiting nodes may take one of so many parts of the limit.
    method.improve();
    is_new_dive_ = true;
    if (state_.call.limits.has_room(parts * static_cast<double>(bytes_waiting_))) {
      while (!dive.is_finished()) {
        node next = dive.pop();
        method.set_aside(next);
        count_waiting(next.bytes(), 0);
        waiting_.emplace(next.upper_bound, std::move(next));
      }
    }
    if (!dive.is_finished()) return;
    const auto best = std::prev(waiting_.end());
    count_waiting(0, best->second.bytes());
    dive.push(std::move(best->second));
    waiting_.erase(best);
  }

  void count_waiting(std::size_t more, std::size_t fewer) {
    bytes_waiting_ += more - fewer;
    bytes_held_ += more - fewer;
  }

  solve_state<Value>& state_;
  std::optional<branch_and_bound<Method>> dive_;
  std::multimap<Value, node> waiting_;  ///< By their bounds.
  std::size_t bytes_held_ = 0;
  std::size_t bytes_waiting_ = 0;
  std::size_t most_bytes_ = 0;  ///< Of the nodes of one dive.
  double dive_end_ = 0;
  bool is_new_dive_ = true;
};

}  // namespace scanpd::detail
