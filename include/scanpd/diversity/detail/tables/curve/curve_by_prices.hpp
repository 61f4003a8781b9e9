#pragma once

#include <algorithm>
#include <cstddef>
#include <exception>
#include <functional>
#include <string>
#include <utility>
#include <vector>

#include <scanpd/detail/plain_vector.hpp>
#include <scanpd/diversity/detail/core/gap_schedule.hpp>
#include <scanpd/diversity/detail/presolve/price_guess.hpp>
#include <scanpd/diversity/detail/presolve/reduced_problem.hpp>
#include <scanpd/diversity/detail/tables/build_circuit.hpp>
#include <scanpd/diversity/detail/tables/curve/dense_curve.hpp>
#include <scanpd/diversity/detail/tables/curve/sparse_curve.hpp>
#include <scanpd/diversity/detail/tables/curve/stretch.hpp>

namespace scanpd::detail {

/// The curve in stretches, one for each window of prices, from the dearest down.
///
/// Few taxa are in doubt within a window, so its reduced problem is narrow and its rows are short.
/// A window that is too wide for tables is halved, and the budgets of one that stays so are left
/// out.
template <class Value>
class curve_by_prices {
 public:
  std::vector<stretch_of_curve<Value>> stretches;  ///< By rising budget. A limit leaves the first.

  curve_by_prices(const problem<Value>& input, context& call)
      : input_(input), call_(call), scale_(input) {}

  void run() {
    rank_prices();
    const std::size_t count = prices_.size();
    const std::size_t least = call_.tuning.taxa_per_window;
    const std::size_t stride = is_coarse(scale_.total, count)
                                   ? std::max(count / windows_for_rows, row_window_factor * least)
                                   : std::max(count / windows_for_lists, least);
    // At the highest prices presolve settles little, so the first windows are small.
    for (std::size_t first = 0, size = 2 * least; first < count || first == 0;
         size *= window_growth) {
      size = std::min(size, stride);
      std::size_t last =
          first + size + size / 2 >= count || presolves_little_ ? count : first + size;
      while (last < count && prices_[last] * tie > prices_[last - 1]) ++last;
      solve(first, last);
      call_.limits.set_fraction(static_cast<double>(last) / static_cast<double>(count + 1));
      first = std::max<std::size_t>(last, 1);
    }
  }

  /// Throws the limit that `run` met, in terms of the curve. One from a transform names its own
  /// cause.
  [[noreturn]] void refuse(const limit_met& met) const {
    if (met.reason != obstacle::memory_limit || call_.convolution == convolution_method::transform)
      std::rethrow_exception(met.error);
    const std::string cause =
        is_coarse(scale_.total, prices_.size())
            ? "the whole curve does not fit in the memory limit"
            : "the costs are too fine for the whole curve to fit in the memory limit";
    throw limit_exceeded(obstacle::memory_limit,
                         cause + "; ask for samples at evenly spaced budgets");
  }

 private:
  /// Joining lists takes quadratic time and joining rows does not. So lists get many small windows,
  /// and rows get a few that are at least `row_window_factor` times as large.
  static constexpr std::size_t windows_for_lists = 512;
  static constexpr std::size_t windows_for_rows = 8;
  static constexpr std::size_t row_window_factor = 32;
  static constexpr std::size_t window_growth = 8;  ///< Each window takes a pass, so few stay small.

  /// A proof needs a few times the noise of its own sums, which are deeper than the input's.
  static constexpr double noises_per_gap = 256;
  /// A failed proof tells the gap that it needed, so the gap may grow to that at once.
  static constexpr gap_schedule::growth to_needed_gap{1.5, price_window::endless};

  /// A window ends this factor above a taxon's price, and prices within twice that stay together.
  static constexpr double apart = 1.001;
  static constexpr double tie = 1.002;

  /// Tables may be this many times as large as narrow ones: a little where the window could be
  /// halved instead, and much where its budgets would have to be solved one at a time.
  static constexpr double allowance_if_halvable = 4;
  static constexpr double last_allowance = 80;

  /// Up to this mean cost, dense rows over the costs beat Pareto lists.
  static constexpr cost_type coarse_cost = 64;

  static bool is_coarse(cost_type total, std::size_t taxa) {
    return total / coarse_cost <= static_cast<cost_type>(taxa);
  }

  void rank_prices() {
    for (const knapsack_item& item : price_guess<Value>(input_, any_cost).items()) {
      if (item.ratio > 0 && item.cost > 0) prices_.push_back(item.ratio);
    }
    std::sort(prices_.begin(), prices_.end(), std::greater<>());
    const double mean_cost =
        static_cast<double>(scale_.total * scale_.unit) / static_cast<double>(prices_.size() + 1);
    if (!prices_.empty())
      gap_ = mean_cost * prices_[std::min(prices_.size() - 1, call_.tuning.taxa_per_window)] / 2;
  }

  /// The price between the taxa before and from `rank`.
  [[nodiscard]] double price_at(std::size_t rank) const {
    return rank == prices_.size() ? 0 : rank == 0 ? price_window::highest : prices_[rank] * apart;
  }

  /// Solves the prices of the taxa from `first` up to `last`. It recurses only by halving them.
  void solve(std::size_t first, std::size_t last) {
    const price_window window{price_at(last), first == 0 ? price_window::highest : price_at(first)};
    const std::size_t middle = (first + last) / 2;
    const bool can_halve = last - first > call_.tuning.taxa_per_window &&
                           price_at(middle) > tie * window.low &&
                           window.high > tie * price_at(middle);
    const double allowance = can_halve ? allowance_if_halvable : last_allowance;
    // The gap of a dearer window may be all that keeps presolve from making this one narrow.
    const bool is_done =
        finish(window, allowance) || (std::exchange(gap_, 0) > 0 && finish(window, allowance));
    if (is_done || !can_halve) return;
    solve(first, middle);
    solve(middle, last);
  }

  /// Returns false if the tables would be over `allowance` times as large as narrow ones.
  bool finish(price_window window, double allowance) {
    const double noise =
        noises_per_gap * input_.sums.noise(static_cast<double>(input_.total_length));
    for (gap_schedule gaps(gap_ + noise, noise);;) {
      window.gap = gaps.gap();
      const auto reduced = presolve(input_, any_cost, window);
      call_.limits.spend(16 * std::size_t{input_.graph->size()});
      context inner = reduced.context_for(call_.for_subproblem());
      const auto tables =
          tables_to_choose<Value>(reduced, inner, allowance * call_.narrow_terms(*reduced.graph),
                                  budgeted_extras(reduced, inner, window));
      if (!tables) return false;
      const plain_vector<point<Value>> points = curve_of(reduced, *tables, window, inner);
      const stretch_proof<Value> proof(points, window, tables->sums, scale_.unit,
                                       scale_.from_units(scale_.total));
      if (proof.needed_gap() > window.gap) {
        gaps.grow(apart * proof.needed_gap(), to_needed_gap);
        continue;
      }
      gap_ = gap_after(proof.needed_gap());
      presolves_little_ = points.back().cost - points.front().cost > scale_.total * scale_.unit / 2;
      held_ += stretches.emplace_back(proof.stretch()).points.size() * sizeof(point<Value>);
      call_.limits.check_memory(2 * held_);
      return true;
    }
  }

  /// The first gap of the next window, which has lower prices and usually needs a smaller gap.
  [[nodiscard]] double gap_after(double needed) const {
    constexpr double decay = 0.6;
    // Too small a gap costs a second try, and too large a gap makes the rows long.
    constexpr double least_factor = 1.2;
    constexpr double most_factor = 4;
    return std::max(least_factor * needed, decay * std::min(gap_, most_factor * needed));
  }

  /// In the whole's costs and values.
  static plain_vector<point<Value>> curve_of(const reduced_problem<Value>& reduced,
                                             const circuit<Value>& tables, price_window window,
                                             context& call) {
    const cost_scale scale(reduced);
    window.low *= static_cast<double>(scale.unit);
    window.high = std::min(window.high * static_cast<double>(scale.unit), price_window::highest);
    // With so many units of cost for each unit of length, rows over values are the shorter ones.
    constexpr double costs_per_value = 8;
    const bool has_few_values =
        reduced.sums.exact && costs_per_value * static_cast<double>(reduced.total_length) <
                                  static_cast<double>(scale.total);
    const bool dense =
        is_coarse(scale.total, tables.atoms.size()) && !has_few_values && tables.joins.empty();
    plain_vector<point<Value>> points =
        dense ? dense_curve(tables, window, call).run() : curve_by_lists(tables, window, call);
    for (auto& [cost, value] : points) {
      cost = reduced.spent + scale.from_units(cost);
      value += reduced.constant.value();
    }
    return points;
  }

  const problem<Value>& input_;
  context& call_;
  cost_scale scale_;
  std::vector<double> prices_;  ///< About the price at which each taxon is bought, highest first.
  double gap_ = 0;
  /// If the last window left most taxa in doubt, one window for all the rest is the least work.
  bool presolves_little_ = false;
  std::size_t held_ = 0;
};

}  // namespace scanpd::detail
