#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <functional>
#include <optional>
#include <utility>
#include <vector>

#include <scanpd/diversity/detail/call/context.hpp>
#include <scanpd/diversity/detail/search/incumbent.hpp>
#include <scanpd/diversity/detail/sites/site_relaxation.hpp>
#include <scanpd/diversity/detail/sites/site_rounding.hpp>

namespace scanpd::detail {

/// Branch and bound on sites that overlap much. It fixes each site that a bound decides, rebuilds
/// the smaller matrix, and branches only when little gets fixed.
template <class Value>
class site_search {
 public:
  /// The diversity of some sites, with the required ones.
  using scorer = std::function<Value(const std::vector<index_t>&)>;

  /// `depth` bounds the roundings in a matrix's sums.
  site_search(site_matrix root, cost_type budget, Value bound, priced_optimum optimum, scorer score,
              std::size_t depth, context& call)
      : optimum_(std::move(optimum)), score_(std::move(score)), depth_(depth), call_(call) {
    pending_.push_back({std::move(root), budget, bound});
  }

  /// Ends early once a set is worth `enough`. That, or a limit, leaves `open_bound` valid.
  void close(incumbent<Value>& best, std::optional<Value> enough) {
    while (!pending_.empty() && !(enough && best.diversity >= *enough)) {
      std::size_t held = (site_matrix::copies_at_work - 1) * pending_.back().matrix.bytes();
      for (const part& one : pending_) held += one.matrix.bytes();
      call_.limits.check_memory(held);
      std::vector<part> next = explore(pending_.back(), best);
      pending_.pop_back();
      for (part& one : next) pending_.push_back(std::move(one));
      call_.limits.set_bounds(static_cast<double>(best.diversity), best.bound_with(open_bound()));
    }
  }

  /// No set that the search has yet to see is worth more.
  [[nodiscard]] Value open_bound() const {
    Value most = 0;
    for (const part& one : pending_) most = std::max(most, one.bound);
    return most;
  }

 private:
  static constexpr int steps_per_round = 16;

  /// Some of the sets: those that the matrix leaves open, within a budget that counts its `spent`.
  struct part {
    site_matrix matrix;
    cost_type budget;
    Value bound;
    bool is_branch = false;
    bool saves_cost = false;  ///< The unit of the matrix's multipliers is then cost.
  };

  /// Returns the parts that take the place of this one.
  std::vector<part> explore(part& whole, incumbent<Value>& best) {
    site_matrix& matrix = whole.matrix;
    const cost_type budget = whole.budget = best.budget_for(whole.bound, whole.budget);
    if (budget < matrix.spent) return {};
    if (matrix.sites() == 0) return offer(matrix, {}, best), std::vector<part>{};

    std::vector<choice> status(matrix.sites(), choice::open);
    const std::optional<double> spare = spare_diversity(whole, best);
    if (!spare) return bound_and_divide(whole, site_goal::diversity(matrix), status, best);
    if (*spare < 0) return {};
    for (const index_t s : indices(matrix.sites())) {
      if (matrix.profit[s] > *spare) status[s] = choice::required;
    }
    if (count_fixed(status) > 0) return parts_of(whole, status, none, best);
    if (!std::exchange(whole.saves_cost, true)) matrix.multiplier.assign(matrix.elements(), 0);
    return bound_and_divide(whole, site_goal::savings(matrix, *spare), status, best);
  }

  std::vector<part> bound_and_divide(part& whole, const site_goal& goal,
                                     std::vector<choice>& status, incumbent<Value>& best) {
    site_matrix& matrix = whole.matrix;
    site_relaxation relaxed(matrix, goal, whole.budget, optimum_);
    const auto left = static_cast<double>(whole.budget - matrix.spent);
    for (int round = 1;; ++round) {
      const double earlier = relaxed.least;
      const double enough = goal.saves_cost ? 0 : best.least_of_interest();
      // A target a little below what matters keeps the steps from fading.
      const double beyond = goal.saves_cost ? 0.02 * (left + 1) : 1e-5 * std::abs(enough);
      for (int step = 0; step < steps_per_round; ++step) {
        const double least = std::min(enough, relaxed.least);
        call_.limits.spend(relaxed.step(least - std::max(0.2 * (relaxed.least - least), beyond)));
        if (!fix_by(relaxed.last, goal, whole, status, best)) return {};
      }
      const bool stalls = earlier - relaxed.least < 0.05 * (relaxed.least - enough) || round == 20;
      if (stalls || !whole.is_branch) round_off(whole, relaxed, best);
      if (stalls || count_fixed(status) > matrix.sites() / 2) break;
    }
    const bool branches = count_fixed(status) <= matrix.sites() / 4 &&
                          best.budget_for(whole.bound, whole.budget) == whole.budget;
    return parts_of(whole, status, branches ? most_in_doubt(matrix, relaxed, status) : none, best);
  }

  /// Fixes each site whose surplus exceeds the gap: deciding it the other way takes the bound below
  /// what matters. Returns false if that leaves no set.
  bool fix_by(const site_relaxation::bound& bound, const site_goal& goal, part& whole,
              std::vector<choice>& status, const incumbent<Value>& best) const {
    const rounding<Value> sums = best.sums.at_depth(depth_);
    const double value = sums.widen(bound.value, bound.magnitude);
    if (!goal.saves_cost) whole.bound = sums.to_sum(value, whole.bound);
    const double gap = (goal.saves_cost ? value : best.gap(value, bound.price, whole.budget)) +
                       sums.noise(bound.magnitude);
    if (gap < 0 || best.budget_for(whole.bound, whole.budget) < whole.matrix.spent) return false;
    for (const index_t s : indices(status.size())) {
      if (!(std::abs(bound.surplus[s]) > gap)) continue;
      const choice side = bound.surplus[s] > 0 ? choice::required : choice::excluded;
      const choice known = std::exchange(status[s], side);
      if (known != side && known != choice::open) return false;
    }
    return true;
  }

  static std::size_t count_fixed(const std::vector<choice>& status) {
    return status.size() -
           static_cast<std::size_t>(std::count(status.begin(), status.end(), choice::open));
  }

  /// If the part matters only for sets that keep all but this much, since it can at best tie.
  [[nodiscard]] std::optional<double> spare_diversity(const part& whole,
                                                      const incumbent<Value>& best) const {
    const site_matrix& matrix = whole.matrix;
    if (!matrix.is_coverage) return std::nullopt;
    length_sum<double> all = matrix.constant;
    for (const double gain : matrix.gain) all += gain;
    for (const double profit : matrix.profit) all += profit;
    const double noise = best.sums.at_depth(depth_).noise(all.value());
    const double spare = all.value() + noise - best.least_of_interest();
    return spare <= 4 * noise ? std::optional(spare) : std::nullopt;
  }

  /// A site that the relaxation wants much, but is not sure of, and that decides much.
  static index_t most_in_doubt(const site_matrix& matrix, const site_relaxation& relaxed,
                               const std::vector<choice>& status) {
    std::pair<double, index_t> doubt{-1, none};
    for (const index_t s : indices(matrix.sites())) {
      if (status[s] != choice::open) continue;
      const double share = relaxed.share[s];
      double weight = 0;
      if (share > 0.01) {
        weight = matrix.profit[s];
        for (const index_t e : matrix.elements_of[s]) weight += matrix.gain[e];
      }
      doubt = std::max(doubt, {std::max(0.0, share * share * (1 - share) * weight), s});
    }
    return doubt.second;
  }

  /// What `status` leaves, with and without the site `branch` if there is one.
  std::vector<part> parts_of(const part& whole, std::vector<choice> status, index_t branch,
                             const incumbent<Value>& best) {
    const site_matrix& matrix = whole.matrix;
    const cost_type budget = best.budget_for(whole.bound, whole.budget);
    std::vector<part> parts;
    for (const choice side : {choice::excluded, choice::required}) {
      if (branch != none) status[branch] = side;
      cost_type left = budget - matrix.spent;
      for (const index_t s : indices(matrix.sites()))
        left -= status[s] == choice::required ? matrix.cost[s] : 0;
      if (left >= 0)
        parts.push_back({restricted(matrix, status, budget, call_.limits), budget, whole.bound,
                         whole.is_branch || branch != none, whole.saves_cost});
      if (branch == none) break;
    }
    return parts;
  }

  void round_off(const part& whole, const site_relaxation& relaxed, incumbent<Value>& best) {
    const site_matrix& matrix = whole.matrix;
    site_rounding set(matrix, matrix.is_coverage ? matrix.gain : matrix.multiplier, relaxed.share,
                      whole.budget);
    if (!whole.is_branch) set.improve();
    call_.limits.spend(set.effort);
    const double value = matrix.constant.value() + set.value;
    if (!matrix.is_coverage || value * (1 + 1e-9) >= best.least_of_interest())
      offer(matrix, set.chosen, best);
  }

  void offer(const site_matrix& matrix, const std::vector<index_t>& chosen,
             incumbent<Value>& best) {
    std::vector<index_t> sites = matrix.taken;
    cost_type cost = matrix.spent;
    for (const index_t s : chosen) sites.push_back(matrix.site_id[s]), cost += matrix.cost[s];
    best.offer(score_(sites), cost, [&] { return sites; });
  }

  priced_optimum optimum_;
  scorer score_;
  std::size_t depth_;
  context& call_;
  std::vector<part> pending_;
};

}  // namespace scanpd::detail
