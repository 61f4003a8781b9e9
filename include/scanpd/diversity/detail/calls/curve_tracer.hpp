#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <exception>
#include <limits>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include <scanpd/detail/plain_vector.hpp>
#include <scanpd/detail/searching.hpp>
#include <scanpd/diversity/detail/calls/greedy_cover.hpp>
#include <scanpd/diversity/detail/core/results.hpp>
#include <scanpd/diversity/detail/search/policy.hpp>
#include <scanpd/diversity/detail/tables/curve/curve_by_prices.hpp>

namespace scanpd::detail {

/// Finds a curve, and keeps what it takes to name the items of a point.
///
/// Tables give whole stretches of it, and so does a flow under max-tree at equal costs. The budgets
/// that they leave, and samples, are solved one at a time.
template <class Value>
class curve_tracer {
 public:
  plain_vector<point<Value>> points;
  obstacle reason = obstacle::none;
  bool complete = true;
  double gap = 0;  ///< The widest of any budget that was solved.

  curve_tracer(const problem<Value>& input, std::size_t samples, context& call)
      : input_(input), scale_(input) {
    const std::optional<limit_met> met = run_within_limits([&] {
      if (samples > 0) return sample(samples, call);
      bisect(tabulate(call), call);
    });
    if (met) {
      // A set that could not be scored in time costs the curve one point, and not the others.
      const auto is_first = [&](const point<Value>& one) { return one.cost == scale_.fixed; };
      if (!call.limits.expired() || !any_of(points, is_first)) std::rethrow_exception(met->error);
      reason = call.limits.reason();
      complete = false;
    }
    keep_rising_points();
  }

  /// The items of the point that costs `cost`, which must exist.
  [[nodiscard]] std::vector<index_t> items_at(cost_type cost, context& call) const {
    const auto is_cheaper = [&](const point<Value>& one) { return one.cost < cost; };
    const Value value = std::partition_point(points.begin(), points.end(), is_cheaper)->value;
    // A limit can leave a poorer set at the cost of a point from the tables.
    for (const solution<Value>& one : kept_) {
      if (one.cost == cost && one.diversity >= value) return one.items;
    }
    // Results repeat, so the budget that led to a point is the surest way to find its set again.
    cost_type budget = cost;
    for (const auto& [its_cost, its_budget] : solved_budgets_) {
      if (its_cost == cost) budget = its_budget;
    }
    solve_state<Value> state(input_, budget, call);
    solve(state);
    const std::size_t depth = std::max(depth_, state.sums.depth);
    const solution<Value>& again = state.best();
    if (!state.is_optimal() &&
        (again.cost > cost || !input_.sums.at_depth(depth).reaches(again.diversity, value)))
      return items_in_window({cost, value}, call);
    check_at_least(again.diversity, value, input_, depth, "no set is worth a point of the curve");
    if (reason == obstacle::none)
      check_at_least(value, again.diversity, input_, depth, "a set lies above the curve");
    return again.items;
  }

 private:
  /// Each pair stands for the budgets from the first to the second, in units.
  using budgets = std::vector<std::pair<cost_type, cost_type>>;

  /// Finds a point's items in the window that proved it. A fresh solve picks other windows, whose
  /// tables may not fit in a tight memory limit.
  std::vector<index_t> items_in_window(point<Value> wanted, context& call) const {
    for (const stretch_of_curve<Value>& stretch : stretches_) {
      if (wanted.cost < stretch.first || wanted.cost > stretch.last) continue;
      const auto reduced = presolve(input_, any_cost, stretch.window);
      solve_state<Value> found(reduced, wanted.cost - reduced.spent, reduced.context_for(call));
      const auto search = table_search<Value>::make(found, any_number, stretch.window);
      if (!search || !search->run(0)) continue;
      std::vector<index_t> items = reduced.postsolve(found.best().items);
      check_diversity<Value>(wanted.value, items, input_, depth_, call);
      return items;
    }
    throw out_of_memory();
  }

  void keep_rising_points() {
    if (!std::is_sorted(points.begin(), points.end(), point<Value>::comes_first))
      std::sort(points.begin(), points.end(), point<Value>::comes_first);
    const rounding<Value> sums = input_.sums.at_depth(depth_);
    std::size_t count = 0;
    for (const point<Value>& next : points) {
      if (count == 0 ||
          (next.cost > points[count - 1].cost && sums.exceeds(next.value, points[count - 1].value)))
        points[count++] = next;
    }
    points.resize(count);
  }

  /// Solves what tables or a flow can, and returns the budgets that are left.
  budgets tabulate(context& call) {
    if (!input_.suits_tables() || call.forces_solver || !has_room_to_presolve(input_, call.limits))
      return {{0, scale_.total}};
    call.limits.begin_stage("computing the curve");
    budgets unknown = has_flow(input_, call.limits) && has_equal_costs(input_)
                          ? add_one_by_one(call)
                          : by_prices(call);
    // Tables name no sets, but all allowed taxa must have the diversity of the last point. If a
    // limit prevents that check, each set is still checked when it is asked for.
    if (unknown.empty())
      check_diversity<Value>(points.back().value, input_.allowed(), input_, depth_,
                             call.for_one_of_many());
    return unknown;
  }

  budgets by_prices(context& call) {
    curve_by_prices<Value> curve(input_, call);
    const std::optional<limit_met> met = run_within_limits([&] { curve.run(); });
    if (met && !call.limits.expired()) curve.refuse(*met);
    budgets unknown;
    cost_type next = 0;
    stretches_ = std::move(curve.stretches);
    for (stretch_of_curve<Value>& one : stretches_) {
      if (next < scale_.to_units(one.first))
        unknown.emplace_back(next, scale_.to_units(one.first) - 1);
      for (const point<Value>& found : std::exchange(one.points, {})) {
        if (scale_.to_units(found.cost) >= next)
          points.push_back({found.cost, std::max(found.value, input_.excess)});
      }
      depth_ = std::max(depth_, one.depth);
      if (scale_.to_units(one.last) == scale_.total) return unknown;
      next = std::max(next, scale_.to_units(one.last) + 1);
    }
    unknown.emplace_back(next, scale_.total);
    return unknown;
  }

  /// With equal costs, each shortest augmenting path gives the best flow of one more unit. So the
  /// greedy sets are the optima.
  budgets add_one_by_one(context& call) {
    greedy_set<flow_gains<Value>> set(input_.cost, input_, call);
    set.consider(input_.with_status(choice::open), greedy_rule::gain, any_cost);
    const std::optional<limit_met> met = set.grow(call.limits, [&] {
      points.push_back({scale_.fixed + set.cost, set.gains.diversity()});
      return true;
    });
    return met ? budgets{{set.cost / scale_.unit + 1, scale_.total}} : budgets{};
  }

  void add_point(const solution<Value>& found, bool keeps_items) {
    points.push_back({found.cost, found.diversity});
    ++solved_;
    if (!keeps_items) return;
    held_ += found.items.size() * sizeof(index_t);
    kept_.push_back(found);
  }

  /// A set is kept only if that is asked for, or if solving again might not find it.
  void add_solved(const solve_state<Value>& state, bool keeps_items) {
    if (!state.best().exists()) std::rethrow_exception(state.error);
    // A gap that the caller accepted must not hide a limit.
    if (!state.is_optimal() && (reason == obstacle::none || state.reason != obstacle::gap))
      reason = state.reason;
    gap = std::max(gap, state.relative_gap());
    depth_ = std::max(depth_, state.sums.depth);
    const selection_method method = state.best().method;
    const bool repeats = state.is_optimal() && (method == selection_method::tables ||
                                                method == selection_method::branch_and_bound);
    if (repeats) solved_budgets_.emplace_back(state.best().cost, state.budget);
    add_point(state.best(), keeps_items || !repeats);
  }

  /// Returns the cost of what it found, in units.
  cost_type solve_at(cost_type units, context& call, bool keeps_items) {
    // Without its first point there is no curve, so that one gets the whole grace.
    solve_state<Value> state(input_, scale_.from_units(units),
                             units == 0 ? call.for_subproblem() : call.for_one_of_many());
    state.accepted_gap = call.gap;
    solve(state);
    add_solved(state, keeps_items);
    return scale_.to_units(points.back().cost);
  }

  /// Sites overlap, so a small part of their total cost keeps all that there is. The cheapest such
  /// sites are a minimum set cover, which is the hardest point of all. So greedy ones end the curve
  /// for now. Returns their cost, in units.
  cost_type cover_greedily(context& call) {
    add_point(greedy_cover(input_, std::numeric_limits<Value>::max(), call.for_subproblem()), true);
    return scale_.to_units(points.back().cost);
  }

  /// Whether to stop with the points so far, once at least `least` budgets are solved.
  bool gives_up(std::size_t least, context& call) {
    if (solved_ < least ||
        (!call.limits.expired() && call.limits.has_room(static_cast<double>(held_))))
      return false;
    reason = call.limits.reason(obstacle::memory_limit);
    complete = false;
    return true;
  }

  void sample(std::size_t samples, context& call) {
    if (samples == 1) throw invalid_request("a curve needs at least 2 samples");
    call.limits.begin_stage("solving evenly spaced budgets");
    solve_at(0, call, true);
    const bool has_sites = input_.of_taxa != nullptr;
    const cost_type last = has_sites ? cover_greedily(call) : scale_.total;
    if (!has_sites) solve_at(last, call, true);
    constexpr std::uint64_t most_steps = 1U << 30U;  // The square of this must not overflow.
    const auto steps = static_cast<cost_type>(
        std::min<std::uint64_t>({samples - 1, static_cast<std::uint64_t>(last), most_steps}));
    complete = steps == last;

    // At first each budget gets only its share of the time, so that a hard one cannot starve the
    // others. Those that needed more go on with all that is left.
    std::vector<solve_state<Value>> cut_short;
    for (cost_type i = 1, end = has_sites ? steps + 1 : steps; i < end && !gives_up(0, call); ++i) {
      call.limits.set_fraction(static_cast<double>(i) / static_cast<double>(end));
      const cost_type budget = scale_.from_units(last / steps * i + last % steps * i / steps);
      solve_state<Value> state(input_, budget, call.for_one_of_many());
      state.accepted_gap = call.gap;
      state.call.limits.share_time_among(static_cast<std::size_t>(end - i));
      solve(state);
      if (!state.is_optimal() && state.reason == obstacle::time_limit) {
        cut_short.push_back(std::move(state));
      } else {
        add_solved(state, true);
      }
    }
    for (solve_state<Value>& state : cut_short) {
      state.call = call.for_one_of_many();
      if (!call.limits.expired()) solve(state);
      if (state.best().exists()) {
        add_solved(state, true);
      } else {
        reason = obstacle::time_limit;
        complete = false;
      }
    }
  }

  /// One budget at a time: both ends of the curve, and then the widest unknown stretches first.
  void bisect(budgets unknown, context& call) {
    if (unknown.empty()) return;
    call.limits.begin_stage("solving one budget at a time");
    if (unknown.front().first == 0) unknown.front().first = solve_at(0, call, false) + 1;
    if (input_.of_taxa != nullptr) {
      unknown.back().second = cover_greedily(call);
    } else if (unknown.back().second == scale_.total) {
      unknown.back().second = solve_at(scale_.total, call, false) - 1;
    }
    // Even after a limit, a small network can afford an outline of its curve.
    constexpr index_t outline_points = 17;
    constexpr index_t outline_vertices = 200'000;  // Over all its points, which takes little time.
    const std::size_t outline =
        std::min(outline_vertices / (input_.graph->size() + 1), outline_points);
    for (std::size_t next = 0; next < unknown.size(); ++next) {
      const auto [low, high] = unknown[next];
      if (low > high) continue;
      if (gives_up(reason == obstacle::none ? outline : 0, call)) return;
      const cost_type middle = high - (high - low) / 2;
      // The answer stands for all budgets from its cost up to `middle`.
      unknown.emplace_back(low, solve_at(middle, call, false) - 1);
      if (middle < high) unknown.emplace_back(middle + 1, high);
    }
  }

  const problem<Value>& input_;
  cost_scale scale_;
  std::vector<stretch_of_curve<Value>> stretches_;  ///< Their points have moved to `points`.
  std::vector<solution<Value>> kept_;
  /// For each budget that was solved: the cost of its optimum, and the budget.
  std::vector<std::pair<cost_type, cost_type>> solved_budgets_;
  std::size_t depth_ = 0;
  std::size_t solved_ = 0;
  std::size_t held_ = 0;  ///< The bytes of the sets that are kept.
};

template <class Value>
traced_curve<Value> trace_curve(const problem<Value>& input, std::size_t samples, context& call) {
  const auto tracer = std::make_shared<const curve_tracer<Value>>(input, samples, call);
  traced_curve<Value> curve{
      {}, tracer->reason, tracer->complete, tracer->gap, [tracer](cost_type cost, context& later) {
        return tracer->items_at(cost, later);
      }};
  curve.points.reserve(tracer->points.size());
  for (const auto& [cost, value] : tracer->points) curve.points.push_back({cost, value});
  return curve;
}

}  // namespace scanpd::detail
