#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <limits>
#include <utility>

#include <scanpd/diversity/detail/call/answer.hpp>
#include <scanpd/diversity/detail/gap/pruned_tables.hpp>
#include <scanpd/diversity/detail/pricing/fill.hpp>

namespace scanpd::detail {

/// Solves a circuit for one budget, or gets as far as the limits allow.
///
/// A derivation worth at least `bound - gap` scores within `gap` of the best. So once the tables
/// pruned to that gap hold one worth that much, they hold the optimum and all its equals.
template <class Value>
class budget_search {
 public:
  budget_search(const circuit<Value>& tables, cost_type budget, context& call)
      : tables_(tables),
        call_(call),
        prices_(find_price(tables, budget, call.limits)),
        relaxed_(tables, budget, prices_.price),
        bound_(relaxed_.safe_bound()) {}

  /// Gives up, without a limit to blame, once it has shown that no derivation is worth `floor`, or
  /// at a list of over `longest` points. Only then does it return false.
  bool close(double floor = 0, std::size_t longest = std::numeric_limits<std::size_t>::max()) {
    bool is_short = true;
    if (call_.convolution != convolution_method::transform && may_fill_budget()) {
      best_ = first_affordable(tables_, relaxed_, call_.limits);
      optimal_ = is_optimal(best_.total);
    }
    try {
      if (!optimal_) is_short = widen_gap(floor, longest);
    } catch (const limit_exceeded& error) {
      reason_ = error.reason() == obstacle::none ? obstacle::heuristic : error.reason();
    }
    if (optimal_) return true;
    derivation<Value> filled = first_affordable(tables_, relaxed_, call_.limits);
    if (filled.total.value >= best_.total.value) best_ = std::move(filled);
    return is_short;
  }

  [[nodiscard]] double price() const { return prices_.price; }
  [[nodiscard]] const derivation<Value>& best() const { return best_; }
  [[nodiscard]] bool optimal() const { return optimal_; }
  [[nodiscard]] obstacle reason() const { return reason_; }
  [[nodiscard]] Value upper_bound() const {
    return tables_.sums.to_sum(bound_, tables_.total_length);
  }

  /// Whether the bound alone shows that a derivation is the cheapest of the best.
  [[nodiscard]] bool is_optimal(point<Value> found) const {
    if (!tables_.sums.reaches(found.value, upper_bound())) return false;
    // One unit cheaper, even the best score would fall short.
    const double slack = relaxed_.score(tables_.top()) - relaxed_.score_of(found);
    return found.cost == 0 || relaxed_.price() > slack + 2 * relaxed_.noise();
  }

 private:
  static double value_of(const derivation<Value>& found) {
    return static_cast<double>(found.total.value);
  }

  /// Whether the price met the budget exactly, or many derivations tie at it.
  [[nodiscard]] bool may_fill_budget() const {
    cost_type dearest = 0;
    for (const auto& atom : tables_.atoms) dearest = std::max(dearest, atom.cost);
    return prices_.under.cost == relaxed_.budget() ||
           (prices_.over.cost - prices_.under.cost) / 3 > dearest;
  }

  /// Makes the set behind a point of the tables the best one. Outside the gap, the point's terms
  /// may have been pruned, so there it is no fault if the trace leads to a worse set.
  void trace_back(const pruned_tables<Value>& pruned, point<Value> listed, bool is_within_gap) {
    derivation<Value> traced = pruned.derive(listed.cost);
    if (traced.total.cost <= listed.cost && tables_.sums.reaches(traced.total.value, listed.value))
      best_ = std::move(traced);
    else if (is_within_gap)
      throw internal_error("the set that was traced back is not the one in the tables");
  }

  bool widen_gap(double floor, std::size_t longest) {
    call_.limits.begin_stage("closing the gap");
    pruned_tables<Value> pruned(tables_, relaxed_, call_);
    const double roof = relaxed_.bound();
    const double noise = relaxed_.noise();
    double reached = std::max(value_of(best_), prices_.under.value);
    // Lists grow steeply with the gap, and the optimum is mostly far closer than the first find.
    for (double gap = std::max(roof - reached, 0.0) / 65536;
         static_cast<double>(upper_bound()) + noise >= floor;) {
      // Whole sums have nothing to find between two of them.
      if (tables_.sums.exact) gap = std::max(gap, roof - std::floor(roof - gap + noise));
      // Below the floor, the tables of a residue may overrate a set, or lack it.
      if (reached >= floor) call_.limits.set_best(reached);
      call_.limits.set_bound(std::max(bound_, floor));
      const auto points = pruned.run(gap + 3 * noise, longest);
      if (!points) return false;
      const bool laborious = 16 * *points > tables_.size();
      if (const auto found = pruned.best()) {
        const auto value = static_cast<double>(found->value);
        const bool proved = value >= roof - gap - noise;
        if (proved || (laborious && value > value_of(best_))) trace_back(pruned, *found, proved);
        optimal_ = proved;
        if (proved) return true;
        reached = std::max(reached, value);
      }
      call_.limits.spend(8 * *points);
      bound_ = std::min(bound_, roof - gap - noise / 2);  // The run went further than that.
      const double wider = std::max(gap * (laborious ? 1.7 : 4), gap + 2 * noise);
      gap = gap < roof - reached ? std::min(wider, roof - reached) : wider;
    }
    return true;
  }

  const circuit<Value>& tables_;
  context& call_;
  price_range prices_;
  relaxation<Value> relaxed_;
  derivation<Value> best_;
  double bound_;
  bool optimal_ = false;
  obstacle reason_ = obstacle::none;
};

/// The required taxa, and those that a derivation takes.
template <class Value>
answer<Value> answer_from(const problem<Value>& input, const circuit<Value>& tables,
                          const derivation<Value>& found) {
  answer<Value> result{.taxa = input.with_status(choice::required),
                       .diversity = found.total.value,
                       .depth = tables.sums.depth};
  for (const index_t atom : found.atoms) result.taxa.push_back(tables.atoms[atom].id);
  result.cost = input.cost_of(result.taxa);
  return result;
}

/// For a derivation that is not proved best: it may not have the best switching for its own taxa.
/// A subset is never more diverse, so the best derivation without other taxa has the set's value.
template <class Value>
answer<Value> rescored_answer_from(const problem<Value>& input, const circuit<Value>& tables,
                                   const derivation<Value>& found) {
  answer<Value> result = answer_from(input, tables, found);
  if (!input.traits().keeps_one_in_edge || input.traits().has_outlooks()) return result;
  std::vector<bool> taken(tables.atoms.size());
  for (const index_t atom : found.atoms) taken[atom] = true;
  result.diversity = best_derivation(tables, [&](index_t atom) { return taken[atom]; }).total.value;
  return result;
}

/// `budget` is in the caller's money, and covers the required taxa.
template <class Value>
answer<Value> maximize_by_tables(const problem<Value>& input, const circuit<Value>& tables,
                                 cost_type budget, context& call) {
  budget_search<Value> search(tables, cost_scale(input).to_units(budget), call);
  search.close();
  if (search.optimal()) {
    answer<Value> result = answer_from(input, tables, search.best());
    result.set_proved();
    return result;
  }
  answer<Value> result = rescored_answer_from(input, tables, search.best());
  result.settle({search.upper_bound()}, input, search.reason());
  return result;
}

}  // namespace scanpd::detail
