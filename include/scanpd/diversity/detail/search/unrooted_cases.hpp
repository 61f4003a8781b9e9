#pragma once

// Unrooted trees, as all-paths in a few cases.
//
// A set is worth its all-paths diversity, plus the length of the trees that hold none of its taxa
// (see detail/unrooted.hpp). A *case* excludes the taxa of some trees, and adds their length to all
// sets that are left. That overrates none, and it is exact for the sets that miss no other tree. So
// the best of the cases' optima is the optimum.
//
// No taxon lowers the diversity, so a case and all that exclude more are worth at most their
// allowed items together. That closes nearly all cases at once. If the trees have the same taxa,
// only one is ever solved.

#include <algorithm>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include <scanpd/diversity/detail/search/scoring.hpp>
#include <scanpd/diversity/detail/solvers/greedy/coverage_gains.hpp>

namespace scanpd::detail {

/// The marginals under all-paths, less the length of the trees that only the item reaches.
template <class Value>
SCANPD_DETAIL_COLD std::vector<Value> unrooted_marginals(const problem<Value>& input,
                                                         std::span<const index_t> chosen,
                                                         watchdog& limits) {
  problem<Value> tops = input;
  tops.length.assign(input.length.size(), 0);
  tops.root_length.assign(input.graph->size(), 0);
  for (const unrooted_trees<Value>& trees : input.unrooted)
    tops.root_length[trees.top] += trees.length;
  const std::vector<Value> too_much = all_paths_marginals(tops, chosen, limits);
  std::vector<Value> change = all_paths_marginals(input, chosen, limits);
  for (const index_t v : input.graph->vertices())
    change[v] = input.sums.difference(change[v], too_much[v]);
  return change;
}

template <class Value>
class unrooted_cases {
 public:
  SCANPD_DETAIL_COLD explicit unrooted_cases(solve_state<Value>& state)
      : state_(state), input_(state.input), rooted_(input_) {
    rooted_.unrooted.clear();
    if (input_.of_taxa == nullptr) return;
    rooted_taxa_ = *input_.of_taxa;
    rooted_taxa_.unrooted.clear();
    rooted_.of_taxa = &rooted_taxa_;
  }

  /// Unless it `tries_all`, it solves the first case, and only bounds the others.
  SCANPD_DETAIL_COLD void run(void (*solve_rooted)(solve_state<Value>&), bool tries_all) {
    offer(input_.with_status(choice::required), state_.method);
    if (!buys_two_items()) {
      const std::optional<limit_met> met = run_within_limits([&] { offer_single_items(); });
      // After a limit it goes on, since the first case still gives a bound.
      if (!met) return state_.finish_search();
    }
    const cost_type required_cost = state_.budget - state_.spare();
    add_case({});
    for (bool is_first = true; !open_.empty(); is_first = false) {
      const open_case next = std::move(open_.back());
      open_.pop_back();
      if (!state_.is_improved_by(next.most_diversity, required_cost)) {
        pass_over(next.most_diversity);
      } else if (is_first || (tries_all && is_wanted(next.most_diversity))) {
        add_cases_after(next);  // They need their bounds even if this case meets a limit.
        solve_case(next.missed, solve_rooted);
      } else {
        leave_unproved(next.most_diversity);
      }
    }
    // No set below this cost reaches the target, so none leaves a part of that cost unspent.
    state_.limit_unspent(cost_to_reach_target_, 0);
    if (unproved_) return state_.tighten_to_unseen(*unproved_);
    state_.finish_search();
  }

 private:
  struct open_case {
    std::vector<index_t> missed;  ///< The trees whose taxa it excludes, in rising order.
    Value most_diversity;         ///< A bound for it, and for all cases that exclude more.
  };

  [[nodiscard]] bool may_reach_target(Value most) const {
    return static_cast<double>(most) >= state_.short_of_target();
  }

  [[nodiscard]] bool is_wanted(Value most) {
    const bool has_reached_target = state_.target && state_.best().diversity >= *state_.target;
    return may_reach_target(most) && !has_reached_target && !state_.call.limits.expired();
  }

  void offer(std::vector<index_t> items, selection_method method) {
    const Value diversity = score<Value>(input_, items, state_.call);
    const cost_type cost = input_.cost_of(items);
    state_.offer({std::move(items), diversity, cost, method, true});
  }

  [[nodiscard]] bool buys_two_items() const {
    cost_type cheapest = any_cost;
    for (const index_t v : input_.with_status(choice::open)) {
      if (input_.cost[v] <= state_.spare() - cheapest) return true;
      cheapest = std::min(cheapest, input_.cost[v]);
    }
    return false;
  }

  /// Single taxa are all worth nothing, and a search would take very long to rule out so many ties.
  void offer_single_items() {
    const std::vector<index_t> start = input_.with_status(choice::required);
    const Value base = score<Value>(input_, start, state_.call);
    const std::vector<Value> gains = unrooted_marginals<Value>(input_, start, state_.call.limits);
    for (const index_t v : input_.with_status(choice::open)) {
      if (input_.cost[v] > state_.spare()) continue;
      state_.offer(base + gains[v], input_.cost_of(start) + input_.cost[v],
                   [&] { return input_.with_required({v}); });
    }
  }

  /// For a case that is not solved. Nothing is then known of its cheapest set that reaches the
  /// target.
  void pass_over(Value most) {
    if (may_reach_target(most)) cost_to_reach_target_ = 0;
  }

  /// The same for a case that may hold a better set.
  void leave_unproved(Value most) {
    pass_over(most);
    unproved_ = std::max(unproved_.value_or(0), most);
  }

  /// Makes `rooted_` the problem without the items that hold a taxon of the `missed` trees. Returns
  /// false if one of those is required. Such a case is never opened.
  bool exclude(const std::vector<index_t>& missed) {
    std::vector<index_t> tops;
    tops.reserve(missed.size());
    for (const index_t i : missed) tops.push_back(input_.unrooted[i].top);
    const std::vector<bool> is_barred = descendants_of(*input_.graph, tops);
    rooted_.status = input_.status;
    for (const index_t v : input_.graph->vertices()) {
      if (is_barred[v] && input_.status[v] == choice::required) return false;
      if (is_barred[v]) rooted_.status[v] = choice::excluded;
    }
    return true;
  }

  void add_case(std::vector<index_t> missed) {
    if (!exclude(missed)) return;
    std::vector<index_t> items = rooted_.with_status(choice::open);
    erase_where(items, [&](index_t v) { return input_.cost[v] > state_.spare(); });
    const Value most = score<Value>(input_, input_.with_required(std::move(items)), state_.call);
    open_.push_back({std::move(missed), most});
  }

  /// Each new case adds a later tree, so that none comes twice. Trees that are out of reach need no
  /// case, since `solve_case` adds their length anyway, and nor do trees without length.
  void add_cases_after(const open_case& parent) {
    const std::vector<index_t>& missed = parent.missed;
    exclude(missed);
    const std::vector<bool> is_reached = ancestors_of(*input_.graph, rooted_.allowed());
    const index_t first = missed.empty() ? 0 : missed.back() + 1;
    for (const index_t i : index_range(first, count_of(input_.unrooted))) {
      if (i > first && state_.call.limits.expired()) return leave_unproved(parent.most_diversity);
      if (!is_reached[input_.unrooted[i].top] || input_.unrooted[i].length == 0) continue;
      std::vector<index_t> more = missed;
      more.push_back(i);
      add_case(std::move(more));
    }
  }

  void solve_case(const std::vector<index_t>& missed, void (*solve_rooted)(solve_state<Value>&)) {
    exclude(missed);
    const Value added = length_of_missed_trees<Value>(input_, rooted_.allowed());
    // The case's values lack what is added, and so exceed the diversities by that much less.
    rooted_.excess = input_.excess - added;
    // The bound of one case among several would mislead the caller if it were reported.
    solve_state<Value> found(
        rooted_, state_.budget,
        input_.unrooted.size() > 1 ? state_.call.for_subproblem() : state_.call);
    found.accepted_gap = state_.accepted_gap;
    if (state_.target) found.target = std::max<Value>(*state_.target - added, 0);
    found.target_offset = added;
    solve_rooted(found);

    state_.allow_for_depth(found.sums.depth);
    if (found.best().exists()) offer(found.best().items, found.best().method);
    cost_to_reach_target_ = std::min(cost_to_reach_target_, found.cost_to_reach_target());
    if (found.is_optimal()) return;
    state_.reason = found.reason;
    unproved_ = std::max(unproved_.value_or(0), found.upper_bound() + added);
  }

  solve_state<Value>& state_;
  const problem<Value>& input_;
  problem<Value> rooted_, rooted_taxa_;  ///< All-paths alone, for the case in hand.
  std::vector<open_case> open_;
  std::optional<Value> unproved_;  ///< The bound of the cases that were not finished.
  /// The least of the cases' bounds on the cost of reaching the target.
  cost_type cost_to_reach_target_ = state_.budget;
};

template <class Value>
void solve_unrooted(solve_state<Value>& state, void (*solve_rooted)(solve_state<Value>&),
                    bool tries_all) {
  unrooted_cases<Value>(state).run(solve_rooted, tries_all);
}

}  // namespace scanpd::detail
