#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <optional>
#include <tuple>
#include <utility>
#include <vector>

#include <scanpd/diversity/detail/curve/curve_by_prices.hpp>
#include <scanpd/diversity/detail/heuristics/greedy_cover.hpp>
#include <scanpd/diversity/detail/optimizer.hpp>

namespace scanpd::detail {

/// Finds a curve by the best methods that are open, and keeps what it takes to name a point's taxa.
template <class Value>
class curve_tracer {
 public:
  std::vector<point<Value>> points;
  obstacle reason = obstacle::none;
  bool complete = true;

  curve_tracer(const problem<Value>& input, std::size_t samples, context& call)
      : input_(input), scale_(input) {
    try {
      if (samples > 0) {
        sample(samples, call);
      } else {
        bisect(tabulate(call), call);
      }
    } catch (const limit_exceeded&) {
      // A set that could not be scored in time costs the curve one point, and not the others.
      const auto is_first = [&](const point<Value>& one) { return one.cost == scale_.fixed; };
      if (!call.limits.expired() || std::none_of(points.begin(), points.end(), is_first)) throw;
      reason = call.limits.reason();
      complete = false;
    }
    keep_rising_points();
  }

  /// The taxa of the point that costs `cost`, which must exist.
  [[nodiscard]] std::vector<index_t> taxa_at(cost_type cost, context& call) const {
    const auto is_cheaper = [&](const point<Value>& one) { return one.cost < cost; };
    const Value value = std::partition_point(points.begin(), points.end(), is_cheaper)->value;
    // A limit can leave a poorer set at the cost of a point from the tables.
    for (const answer<Value>& one : kept_) {
      if (one.cost == cost && one.diversity >= value) return one.taxa;
    }
    answer<Value> again = maximize(input_, cost, call);
    const std::size_t depth = std::max(depth_, again.depth);
    if (!again.optimal() && !input_.sums.at_depth(depth).reaches(again.diversity, value))
      throw limit_exceeded(again.reason, "the memory limit was reached");
    check_at_least(again.diversity, value, input_, depth, "no set is worth a point of the curve");
    if (reason == obstacle::none)
      check_at_least(value, again.diversity, input_, depth, "a set lies above the curve");
    return std::move(again.taxa);
  }

 private:
  /// Budgets from the first to the second, in units.
  using budgets = std::vector<std::pair<cost_type, cost_type>>;

  void keep_rising_points() {
    const auto comes_first = [](const auto& a, const auto& b) {
      return std::tie(a.cost, b.value) < std::tie(b.cost, a.value);
    };
    if (!std::is_sorted(points.begin(), points.end(), comes_first))
      std::sort(points.begin(), points.end(), comes_first);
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
    if (input_.of_taxa != nullptr || call.forces_solver ||
        !call.limits.has_room(bytes_to_shrink(*input_.graph)))
      return {{0, scale_.total}};
    call.limits.begin_stage("computing the curve");
    budgets unknown =
        has_flow(input_, call) && has_equal_costs(input_) ? add_one_by_one(call) : by_prices(call);
    if (unknown.empty()) check_last_point(call);
    return unknown;
  }

  /// Tables name no sets, but all that is allowed must be worth the last point.
  void check_last_point(context& call) const {
    try {
      check_diversity<Value>(points.back().value, input_.allowed(), input_, depth_,
                             call.for_one_of_many());
    } catch (const limit_exceeded&) {
      return;  // The points are proved all the same, and each set is checked when it is asked for.
    }
  }

  budgets by_prices(context& call) {
    curve_by_prices<Value> curve(input_, call);
    try {
      curve.run();
    } catch (const limit_exceeded& error) {
      if (!call.limits.expired()) throw curve.explained(error);
    }
    budgets unknown;
    cost_type next = 0;
    for (stretch_of_curve<Value>& one : curve.stretches) {
      if (next < scale_.to_units(one.first))
        unknown.emplace_back(next, scale_.to_units(one.first) - 1);
      for (const point<Value>& found : std::exchange(one.points, {})) {
        if (scale_.to_units(found.cost) >= next) points.push_back(found);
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
    lazy_greedy<Value, flow_gains<Value>> greedy(input_, greedy_rule::gain, call);
    cost_type count = 0;
    do {
      points.push_back({scale_.from_units(count++), greedy.state().diversity()});
    } while (greedy.add_next(scale_.unit) != none && !greedy.hurries());
    return greedy.hurries() ? budgets{{count, scale_.total}} : budgets{};
  }

  void add_point(answer<Value> found, bool keeps_taxa) {
    points.push_back({found.cost, found.diversity});
    depth_ = std::max(depth_, found.depth);
    ++solved_;
    const bool repeats = found.method == selection_method::tables ||
                         found.method == selection_method::branch_and_bound;
    if (keeps_taxa || !found.optimal() || !repeats) {
      held_ += found.taxa.size() * sizeof(index_t);
      kept_.push_back(std::move(found));
    }
  }

  void add_solved(answer<Value> found, bool keeps_taxa) {
    if (!found.optimal()) reason = found.reason;
    add_point(std::move(found), keeps_taxa);
  }

  /// Returns the cost of what it found, in units. A set that can be found again is not kept.
  cost_type solve_at(cost_type units, context& call, bool keeps_taxa) {
    context inner = units == 0 ? call.for_subproblem() : call.for_one_of_many();
    add_solved(maximize(input_, scale_.from_units(units), inner), keeps_taxa);
    return scale_.to_units(points.back().cost);
  }

  /// Sites overlap, so a small part of their total cost keeps all that there is. The cheapest such
  /// sites are a minimum set cover, which is the hardest point of all. So greedy ones end the curve
  /// for now. Returns their cost, in units.
  cost_type cover_greedily(context& call) {
    context inner = call.for_subproblem();
    answer<Value> found = greedy_cover(input_, std::numeric_limits<Value>::max(), inner);
    const cost_type cost = found.cost;
    add_point(checked(std::move(found), input_, cost, inner), true);
    return scale_.to_units(cost);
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
    const auto steps = static_cast<cost_type>(
        std::min<std::uint64_t>({samples - 1, static_cast<std::uint64_t>(last), 1U << 30U}));
    complete = steps == last;
    // At first each budget gets only its share of the time, so that a hard one cannot starve the
    // others. Those that needed more start again with all that is left.
    std::vector<std::pair<cost_type, std::optional<answer<Value>>>> cut_short;
    for (cost_type i = 1, end = has_sites ? steps + 1 : steps; i < end && !gives_up(0, call); ++i) {
      call.limits.set_fraction(static_cast<double>(i) / static_cast<double>(end));
      const cost_type units = last / steps * i + last % steps * i / steps;
      std::optional<answer<Value>> found = solve_in_share(units, end - i, call);
      if (!found || found->reason == obstacle::time_limit) {
        cut_short.emplace_back(units, std::move(found));
      } else {
        add_solved(*std::move(found), true);
      }
    }
    for (auto& [units, found] : cut_short) {
      if (auto again = call.limits.expired() ? std::nullopt : solve_in_share(units, 1, call))
        found = found ? better_of(*std::move(again), *std::move(found), input_) : again;
      if (found) {
        add_solved(*std::move(found), true);
      } else {
        reason = obstacle::time_limit;
        complete = false;
      }
    }
  }

  /// With an equal share of the time for `budgets_left`. Empty if that leaves no set with a score.
  std::optional<answer<Value>> solve_in_share(cost_type units, cost_type budgets_left,
                                              context& call) const {
    context inner = call.for_one_of_many();
    inner.limits.share_time_among(static_cast<std::size_t>(budgets_left));
    try {
      return maximize(input_, scale_.from_units(units), inner);
    } catch (const limit_exceeded& error) {
      if (error.reason() != obstacle::time_limit) throw;
      return std::nullopt;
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
    // Even at a limit, a small network can afford an outline of its curve.
    const std::size_t outline = std::min(200'000U / (input_.graph->size() + 1), 17U);
    for (std::size_t next = 0; next < unknown.size(); ++next) {
      const auto [low, high] = unknown[next];
      if (low > high) continue;
      if (gives_up(reason == obstacle::none ? outline : 0, call)) return;
      const cost_type middle = high - (high - low) / 2;
      // A cheaper answer leaves nothing to find between its cost and the budget asked for.
      const cost_type spent = solve_at(middle, call, false);
      unknown.emplace_back(low, spent - 1);
      if (middle < high) unknown.emplace_back(middle + 1, high);
    }
  }

  const problem<Value>& input_;
  cost_scale scale_;
  std::vector<answer<Value>> kept_;
  std::size_t depth_ = 0;
  std::size_t solved_ = 0;
  std::size_t held_ = 0;
};

}  // namespace scanpd::detail
