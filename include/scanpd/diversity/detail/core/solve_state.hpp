#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <exception>
#include <functional>
#include <limits>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include <scanpd/detail/problem.hpp>
#include <scanpd/diversity/detail/core/context.hpp>
#include <scanpd/diversity/selection.hpp>

namespace scanpd::detail {

/// A set of taxa or sites. It holds the required ones too.
template <class Value>
struct solution {
  std::vector<index_t> items{};
  Value diversity = -1;  ///< Negative if there is no set.
  cost_type cost = 0;
  selection_method method = selection_method::tables;
  /// The diversity was worked out from the set itself, and not carried along by a search.
  bool is_scored = false;

  [[nodiscard]] bool exists() const { return diversity >= 0; }
};

/// What is proved of all affordable sets.
template <class Value>
struct proved_bound {
  Value diversity = 0;  ///< None is more diverse.
  cost_type cost = 0;   ///< None that is as diverse costs less.
};

/// One problem with one budget, and all that is known about it: the best set so far, and the least
/// upper bound.
///
/// Solvers `offer` sets and `tighten` the bound as they go, and prune by the `cutoff`. So whenever
/// a limit interrupts them, the state still holds a valid answer.
///
/// Whoever makes the state may *give* it a cutoff. Sets below that may be missing from the problem
/// or overrated in it, so nothing is proved about them.
template <class Value>
class solve_state {
 public:
  /// Leads from a reduced problem back to the problem that it was made from.
  struct way_back {
    solve_state* whole = nullptr;
    Value constant = 0;   ///< The whole has this much more diversity.
    cost_type spent = 0;  ///< And this much more cost.

    /// It is empty if the two number their vertices alike.
    std::function<std::vector<index_t>(std::span<const index_t>)> postsolve{};
  };

  const problem<Value>& input;
  cost_type budget;  ///< It covers the required items.
  context call;

  /// A set that is proved to be within this share of the upper bound is good enough.
  double accepted_gap = 0;

  rounding<Value> sums;  ///< Its depth covers every solver that has contributed.
  selection_method method = selection_method::tables;  ///< Of the solver that is running.
  obstacle reason = obstacle::heuristic;               ///< Why there is no proof, if there is none.
  std::exception_ptr error;                            ///< Of the last limit that was met.

  /// If it is set, it only matters whether a set can reach this diversity.
  std::optional<Value> target;
  /// By how much the caller's target and values exceed those of this problem. The caller's sums are
  /// the larger, so their rounding decides which sets count as reaching the target.
  Value target_offset = 0;

  /// With a way `back`, every set and bound is passed on at once. The reduced problem must hold,
  /// with its true diversity, each set of the whole that reaches the given cutoff.
  solve_state(const problem<Value>& to_solve, cost_type within, context limits, way_back back = {})
      : input(to_solve),
        budget(within),
        call(std::move(limits)),
        sums(input.sums),
        bound_{input.total_length},
        least_cost_(input.cost_of(input.with_status(choice::required))),
        back_(std::move(back)) {}

  /// What the required items leave of the budget.
  [[nodiscard]] cost_type spare() const { return budget - least_cost_; }

  /// If it reaches the given cutoff, the set has at least the diversity that is stated.
  [[nodiscard]] const solution<Value>& best() const { return best_; }

  [[nodiscard]] bool has_set() const { return best_.exists() || estimate_.exists(); }

  /// Sets that are less diverse than this are of no interest. Equals of the best set still are.
  [[nodiscard]] double cutoff() const {
    return std::max(given_cutoff_, static_cast<double>(most_ - sums.margin(most_)));
  }

  /// Gives a cutoff.
  void raise_cutoff(double least) { given_cutoff_ = std::max(given_cutoff_, least); }

  void allow_for_depth(std::size_t depth) { sums.depth = std::max(sums.depth, depth); }

  /// Whether a set is more diverse than the best, or its equal and cheaper.
  [[nodiscard]] bool is_improved_by(Value diversity, cost_type cost) const {
    return sums.exceeds(diversity, most_) || (cost < best_.cost && sums.reaches(diversity, most_));
  }

  /// Returns whether the set is an improvement, and is kept.
  bool offer(solution<Value> found) {
    if (!is_improved_by(found.diversity, found.cost)) return false;
    most_ = std::max(most_, found.diversity);
    best_ = std::move(found);
    if (back_.whole == nullptr) return true;
    if (static_cast<double>(best_.diversity) >= given_cutoff_) {
      back_.whole->offer(in_whole(best_));
    } else {
      back_.whole->offer_estimate(in_whole(best_));
    }
    return true;
  }

  /// Offers a set that the running solver found. `list()` names its items, if they are kept.
  template <class List>
  bool offer(Value diversity, cost_type cost, List list) {
    return is_improved_by(diversity, cost) && offer({list(), diversity, cost, method});
  }

  /// Keeps a set whose diversity may be overrated. Nothing is pruned or proved by it, but it is
  /// scored if the solve ends without a proof.
  void offer_estimate(solution<Value> found) {
    if (found.diversity <= estimate_.diversity) return;
    estimate_ = std::move(found);
    if (back_.whole != nullptr) back_.whole->offer_estimate(in_whole(estimate_));
  }

  solution<Value> take_estimate() { return std::exchange(estimate_, {}); }

  /// Puts a set in place of the best one, as after scoring it.
  void replace_best(solution<Value> found) {
    best_ = std::move(found);
    most_ = best_.diversity;
  }

  /// Takes a bound that holds for the sets which reach the given cutoff.
  void tighten(proved_bound<Value> proved) {
    const bool ties = sums.reaches(bound_.diversity, proved.diversity);
    if (sums.exceeds(bound_.diversity, proved.diversity) || (ties && proved.cost > bound_.cost))
      bound_ = proved;
    if (back_.whole == nullptr) return;
    back_.whole->tighten_to(static_cast<double>(back_.constant) +
                            static_cast<double>(bound().diversity));
  }

  /// Takes a bound that was added up in doubles, and may be an addition's rounding too low.
  void tighten_to(double bound) {
    tighten({sums.to_sum(sums.at_depth(0).widen(bound, std::abs(bound)), bound_.diversity)});
  }

  /// For a search that has dropped only sets which do not improve on the best, and has a bound on
  /// the sets that it has yet to see.
  void tighten_to_unseen(Value unseen) { tighten({std::max(unseen, most_ + sums.margin(most_))}); }

  /// For a search that has seen every set which reaches the given cutoff and improves on the best.
  void finish_search() {
    if (!is_above_given_cutoff()) return tighten_to_unseen(0);
    bound_ = {best_.diversity, best_.cost};
  }

  /// Makes the optimum of a reduced problem that of the whole.
  void prove_in_whole() const {
    solve_state& whole = *back_.whole;
    const bool has_it = whole.best_.diversity == back_.constant + best_.diversity &&
                        whole.best_.cost == back_.spent + best_.cost;
    if (!has_it) whole.replace_best(in_whole(best_));
    whole.best_.method = in_whole_method(best_);
    whole.allow_for_depth(sums.depth);
    whole.finish_search();
  }

  /// It holds for all sets, also those below the given cutoff.
  [[nodiscard]] proved_bound<Value> bound() const {
    if (given_cutoff_ < 0) return bound_;
    const Value below = sums.to_sum(given_cutoff_, std::numeric_limits<Value>::max());
    return below > bound_.diversity ? proved_bound<Value>{below} : bound_;
  }

  /// The bound for the caller. It equals the best diversity if only rounding sets them apart.
  [[nodiscard]] Value upper_bound() const {
    return has_proved_diversity() ? best_.diversity : std::max(bound().diversity, best_.diversity);
  }

  /// Whether no set is more diverse than the best.
  [[nodiscard]] bool has_proved_diversity() const {
    return is_above_given_cutoff() && sums.reaches(best_.diversity, bound_.diversity);
  }

  /// Whether it is also the cheapest of its equals.
  [[nodiscard]] bool is_optimal() const {
    return has_proved_diversity() && best_.cost <= std::max(bound_.cost, least_cost_) &&
           !is_unchecked_;
  }

  /// The share of the upper bound that the best set lacks, in the caller's terms.
  [[nodiscard]] double relative_gap() const {
    return detail::relative_gap(input.to_diversity(best_.diversity),
                                input.to_diversity(upper_bound()));
  }

  [[nodiscard]] bool is_within_accepted_gap() const {
    return accepted_gap > 0 && best_.exists() && !is_unchecked_ && relative_gap() <= accepted_gap;
  }

  /// A diversity so far below the target that no set with less is an equal of it.
  [[nodiscard]] double short_of_target() const {
    const auto wanted = static_cast<double>(target.value_or(0));
    return wanted - 4 * sums.noise(wanted + static_cast<double>(target_offset));
  }

  /// No cheaper set reaches the target.
  [[nodiscard]] cost_type cost_to_reach_target() const { return cost_to_reach_target_; }

  /// Takes a proof that a set which reaches the target leaves at most `unspent` of `within`.
  void limit_unspent(cost_type within, double unspent) {
    const double safe = unspent + sums.at_depth(0).noise(unspent);
    if (!target || !(safe < static_cast<double>(within))) return;
    cost_to_reach_target_ =
        std::max(cost_to_reach_target_, within - static_cast<cost_type>(std::max(safe, 0.0)));
  }

  /// The same, from the Lagrangian `bound` for the budget `within`. It counts the price of what a
  /// set leaves unspent on top of the set's diversity.
  void limit_unspent(cost_type within, double bound, double price) {
    if (target && price > 0) limit_unspent(within, (bound - short_of_target()) / price);
  }

  /// Whether what was asked for is known. A solver that stops for this has not finished its search.
  [[nodiscard]] SCANPD_DETAIL_SHARED bool is_settled() const {
    if (target &&
        (best_.diversity >= *target || static_cast<double>(bound().diversity) < short_of_target()))
      return true;
    return is_optimal() || is_within_accepted_gap() ||
           (back_.whole != nullptr && back_.whole->is_settled());
  }

  /// Keeps the set and the bound, but no longer calls the set optimal.
  void withdraw_proof() { is_unchecked_ = true; }
  [[nodiscard]] bool is_unchecked() const { return is_unchecked_; }

  /// Starts a solve. The call's reports of progress show this state from now on.
  void begin() {
    is_unchecked_ = false;
    call.limits.report_values([this](progress& status) {
      if (best_.exists()) status.best = static_cast<double>(input.to_diversity(best_.diversity));
      status.bound = static_cast<double>(input.to_diversity(upper_bound()));
    });
  }

  void note(const limit_met& met) {
    reason = met.reason == obstacle::none ? obstacle::heuristic : met.reason;
    error = met.error;
  }

  /// The budget for a search node whose sets have a diversity of at most `bound`. It is `within` if
  /// one may beat the best set, less than the best set's cost if they can only tie, and else -1.
  [[nodiscard]] cost_type budget_for(Value bound, cost_type within) const {
    if (bound < 0 ||
        sums.widen(static_cast<double>(bound), static_cast<double>(bound)) < given_cutoff_)
      return -1;
    if (sums.exceeds(bound, most_)) return within;
    return sums.reaches(bound, most_) ? std::min(within, best_.cost - 1) : -1;
  }

  /// The gap that holds every improving set, if `bound` is the Lagrangian bound for a budget at
  /// `price`. It is negative if there is no such set.
  ///
  /// An improving set is either more diverse than the best, or an equal that is cheaper. The equal
  /// leaves a part of the budget unspent, and the bound counts the price of that part on top.
  [[nodiscard]] double gap(double bound, double price, cost_type within) const {
    const double unspent = within < best_.cost ? 0 : static_cast<double>(within - best_.cost) + 1;
    const auto least_step = static_cast<double>(sums.exact ? 1 : sums.margin(most_));
    const double to_beat = std::max(given_cutoff_, static_cast<double>(most_) + least_step);
    const double to_tie = cutoff() + price * unspent;
    const double least = best_.exists() ? std::min(to_beat, to_tie) : given_cutoff_;
    return bound - least + sums.noise(std::abs(bound) + price * static_cast<double>(within));
  }

  /// Throws the error of the last limit if there is no set.
  [[nodiscard]] selection<index_t, Value> result() const {
    if (!best_.exists()) std::rethrow_exception(error);
    const obstacle why = is_optimal() ? obstacle::none : reason;
    return {best_.items,   best_.diversity, best_.cost, is_optimal(),
            upper_bound(), best_.method,    why};
  }

 private:
  /// Whether the best set and all its equals reach the given cutoff, whatever rounding did.
  [[nodiscard]] bool is_above_given_cutoff() const {
    const auto diversity = static_cast<double>(best_.diversity);
    return best_.exists() && diversity - 2 * sums.noise(diversity) >= given_cutoff_;
  }

  [[nodiscard]] solution<Value> in_whole(const solution<Value>& found) const {
    back_.whole->allow_for_depth(sums.depth);
    return {back_.postsolve ? back_.postsolve(found.items) : found.items,
            back_.constant + found.diversity, back_.spent + found.cost, in_whole_method(found)};
  }

  /// A reduced problem is only a step of the solver that is running on the whole.
  [[nodiscard]] selection_method in_whole_method(const solution<Value>& found) const {
    return back_.postsolve ? back_.whole->method : found.method;
  }

  solution<Value> best_;
  solution<Value> estimate_;
  Value most_ = -1;  ///< Of all sets that were offered, so that a chain of ties cannot drift down.
  proved_bound<Value> bound_;
  double given_cutoff_ = -std::numeric_limits<double>::infinity();
  cost_type least_cost_;
  cost_type cost_to_reach_target_ = 0;
  way_back back_;
  bool is_unchecked_ = false;
};

}  // namespace scanpd::detail
