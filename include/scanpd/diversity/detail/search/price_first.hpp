#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include <scanpd/diversity/detail/scoring/scoring.hpp>
#include <scanpd/diversity/detail/search/cover_search.hpp>
#include <scanpd/diversity/detail/search/flow_search.hpp>
#include <scanpd/diversity/detail/shrink/deficit_bound.hpp>
#include <scanpd/diversity/detail/shrink/residue_context.hpp>
#include <scanpd/diversity/detail/shrink/window_search.hpp>

namespace scanpd::detail {

/// Solves one budget by pricing first, so that only what is in doubt gets tables or a search.
///
/// It guesses a window for the price and a gap, shrinks by them, and solves the residue. At any
/// price in the window the residue has the whole's best score, so it gives a bound U on the whole.
/// Every set worth at least U - gap is in the residue, with its true value. So if the residue's
/// optimum is worth that much, it is the whole's. Otherwise the window moves or the gap grows.
template <class Value>
class price_first {
 public:
  price_first(const problem<Value>& input, cost_type budget, context& call)
      : input_(input),
        call_(call),
        required_(input.with_status(choice::required)),
        budget_(budget),
        spare_(budget - input.cost_of(required_)),
        guess_(input, spare_),
        windows_(guess_, has_outlooks() && has_equal_costs(input) ? 1.0 / 16 : 1),
        bound_(input.total_length) {}

  /// Throws `limit_exceeded` if memory runs out before any set is found.
  answer<Value> run() && {
    try {
      // On a large network with equal costs, the guess is often optimal, and ties slow all else.
      if (input_.graph->size() > call_.few_vertices && !has_outlooks() && has_equal_costs(input_)) {
        if (answer<Value> guessed = guessed_answer(obstacle::heuristic); guessed.optimal())
          return guessed;
      }
      for (std::size_t steps = 0; !attempt(); steps += input_.graph->size())
        call_.limits.spend(steps);
      best_->set_proved();
      return std::move(*best_);
    } catch (const limit_exceeded& error) {
      if (!best_ && error.reason() == obstacle::memory_limit) throw;
      return answer_at_limit(error.reason());
    }
  }

 private:
  [[nodiscard]] bool has_outlooks() const { return input_.traits().has_outlooks(); }

  /// The guessed set and its bound. Its diversity is true if it is optimal, and else no more than
  /// true.
  [[nodiscard]] answer<Value> guessed_answer(obstacle reason) const {
    answer<Value> guessed{.taxa = guess_.taxa(), .method = selection_method::greedy};
    const cost_type spent = input_.cost_of(guessed.taxa);
    guessed.taxa.insert(guessed.taxa.end(), required_.begin(), required_.end());
    guessed.cost = budget_ - spare_ + spent;
    guessed.diversity = has_outlooks() ? 0 : quick_score(input_, guessed.taxa);
    guessed.is_scored = true;
    const deficit_bound<Value> bound(input_, spare_, guess_.price);
    guessed.depth = bound.depth();
    const cost_type unit = cost_scale(input_).unit;
    const bool is_cheapest =
        spent > 0 && input_.sums.at_depth(bound.depth())
                         .exceeds(guessed.diversity, bound.within(spent - unit, input_));
    guessed.settle({bound.within(spare_ / unit * unit, input_), is_cheapest ? guessed.cost : 0},
                   input_, reason);
    return guessed;
  }

  answer<Value> answer_at_limit(obstacle reason) {
    answer<Value> found = guessed_answer(reason);
    if (found.optimal()) return found;
    const Value bound = std::min(bound_, found.bound.diversity);
    if (best_ && best_->diversity >= found.diversity) found = std::move(*best_);
    rescore(input_, found, call_);  // A residue may overrate a poor set.
    found.settle({bound}, input_, reason);
    return found;
  }

  bool attempt() {
    // Rounding alone can part the bound from the optimum by this much.
    windows_.keep_gap_above(64 * input_.sums.noise(static_cast<double>(bound_)));
    const price_window window = windows_.window();
    const auto rest = shrink(input_, spare_, window);
    const cost_type left = budget_ - rest->spent;
    if (left < 0) return windows_.move_towards(price_window::endless), false;
    residue_context inner(call_, *rest);
    method_ = selection_method::tables;
    const double most_terms =
        call_.narrow_terms(*rest->graph) * (has_outlooks() ? call_.outlook_allowance : 1);
    if (const auto tables = tables_for(*rest, inner, most_terms)) {
      return solve(*rest, table_search<Value>(*rest, *tables, left, inner), inner);
    }
    if (has_outlooks()) throw limit_exceeded(obstacle::width, "the tables have too many states");
    method_ = selection_method::branch_and_bound;
    inner.limits.begin_stage("bounding without tables");
    const double price = std::sqrt(window.low) * std::sqrt(window.high);
    if (input_.traits().keeps_one_in_edge)
      return solve(*rest, flow_search<Value>(*rest, left, price, inner), inner);
    return solve(*rest, cover_search<Value>(*rest, left, price, inner), inner);
  }

  std::optional<circuit<Value>> tables_for(const residue<Value>& rest, context& call,
                                           double most_terms) const {
    return build_narrow_circuit<Value>(rest, call, most_terms,
                                       budgeted_extras(rest, call, windows_.window()));
  }

  template <class Search>
  bool solve(const residue<Value>& rest, Search&& search, context& inner) {
    const price_window window = windows_.window();
    const auto constant = static_cast<double>(rest.constant.value());
    const auto bound_at = [&](double price) {
      const double bound =
          search.best_score(price) + price * static_cast<double>(budget_ - rest.spent);
      return input_.sums.widen(bound, bound + constant);
    };
    const double price = std::clamp(search.price(), window.low, window.high);
    const double roof = bound_at(price);
    lower_bound_to(constant + roof);
    if (!windows_.is_closed() && price != search.price() &&
        roof - bound_at(search.price()) > window.gap / 2)
      return windows_.move_towards(search.price()), false;

    incumbent<Value> found(rest.sums, roof - window.gap);
    try {
      close(rest, search, found, inner);
    } catch (const limit_exceeded&) {
      offer(rest, found);
      lower_bound_to(constant + found.bound_with(search.open_bound()));
      throw;
    }
    if (found.is_above_floor()) best_.reset();
    offer(rest, found);
    if (found.is_above_floor()) return true;
    lower_bound_to(constant + found.bound_with(0));
    // The optimum is mostly far nearer than a set found on the way.
    const bool widens_its_own_gap = !has_outlooks() && (method_ == selection_method::tables ||
                                                        input_.traits().keeps_one_in_edge);
    const double reached = (best_ ? static_cast<double>(best_->diversity) : 0) - constant;
    windows_.close_on(price, 1.01 * (roof - reached),
                      widens_its_own_gap ? price_window::endless : 4);
    return false;
  }

  /// Gives larger tables a chance whenever the search has worked for as long as they would take.
  template <class Search>
  void close(const residue<Value>& rest, Search& search, incumbent<Value>& found, context& inner) {
    constexpr double steps_per_turn = 1e6;
    constexpr double steps_per_term = 100;
    double terms = 16 * call_.narrow_terms(*rest.graph);
    Value shown = found.diversity;
    for (double steps = 0; !search.close(found, steps_per_turn); steps += steps_per_turn) {
      inner.limits.begin_stage("branching");
      inner.limits.set_bound(found.bound_with(search.open_bound()));
      if (std::exchange(shown, found.diversity) != found.diversity)
        inner.limits.set_best(static_cast<double>(sure_value(rest, found)));
      if (steps < steps_per_term * terms || call_.terms_per_edge == 0) continue;
      if (const auto tables = tables_for(rest, inner, terms)) {
        method_ = selection_method::tables;
        table_search<Value>(rest, *tables, budget_ - rest.spent, inner).close(found, 0);
        return;
      }
      terms *= 4;
    }
  }

  /// No more than the set is truly worth, less the residue's constant. A residue may overrate a set
  /// below the floor, so that one is scored on the whole.
  [[nodiscard]] Value sure_value(const residue<Value>& rest, const incumbent<Value>& found) const {
    if (found.reaches_floor()) return found.diversity;
    return quick_score(input_, whole_set(rest, found)) - rest.constant.value();
  }

  [[nodiscard]] std::vector<index_t> whole_set(const residue<Value>& rest,
                                               const incumbent<Value>& found) const {
    std::vector<index_t> taxa = rest.with_taken(found.taxa);
    taxa.insert(taxa.end(), required_.begin(), required_.end());
    return taxa;
  }

  void lower_bound_to(double value) {
    bound_ = input_.sums.to_sum(input_.sums.widen(value, std::abs(value)), bound_);
  }

  void offer(const residue<Value>& rest, const incumbent<Value>& found) {
    if (found.is_empty()) return;
    const Value diversity = rest.constant.value() + found.diversity;
    if (best_ && diversity < best_->diversity) return;
    best_ = std::make_unique<answer<Value>>(answer<Value>{.taxa = whole_set(rest, found),
                                                          .diversity = diversity,
                                                          .cost = rest.spent + found.cost,
                                                          .method = method_,
                                                          .depth = found.sums.depth});
  }

  const problem<Value>& input_;
  context& call_;
  std::vector<index_t> required_;
  cost_type budget_;
  cost_type spare_;  ///< What the required taxa leave.
  price_guess<Value> guess_;
  window_search windows_;
  Value bound_;
  selection_method method_ = selection_method::tables;
  std::unique_ptr<answer<Value>> best_;
};

}  // namespace scanpd::detail
