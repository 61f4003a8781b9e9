#pragma once

// The tables for one budget: Theorem 4.1 of Holtgrefe and Schestag (arXiv:2605.23319), with nearly
// all of its budget axis pruned by Lagrangian relaxation.
//
//     maximize  value(D)  over the derivations D of a circuit,  subject to  cost(D) <= budget.
//
// The price that gives the least bound U comes first. Then each node gets a Pareto list of the
// (cost, value) points that a derivation within a gap g can use. If the best affordable point has a
// value of at least U - g, every better or equal derivation is in the lists too, so that point is
// the optimum. Otherwise the gap grows.
//
// Most lists have one point, and a pass is near linear in the circuit. At worst, as in subset-sum,
// a join takes time quadratic in the budget.

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <limits>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include <scanpd/diversity/detail/core/budget_solver.hpp>
#include <scanpd/diversity/detail/core/gap_schedule.hpp>
#include <scanpd/diversity/detail/tables/budget/fill.hpp>
#include <scanpd/diversity/detail/tables/budget/neighbourhood.hpp>
#include <scanpd/diversity/detail/tables/budget/pruned_tables.hpp>

namespace scanpd::detail {

template <class Value>
class table_search final : public budget_solver<Value> {
 public:
  table_search(solve_state<Value>& state, circuit<Value> tables)
      : state_(state),
        call_(state.call),
        tables_(std::move(tables)),
        scale_(state.input),
        relaxed_(tables_, scale_.to_units(state.budget),
                 find_price(tables_, scale_.to_units(state.budget), call_.limits)),
        bound_(relaxed_.safe_bound()) {}

  /// Returns null if the tables would have at least `most_terms` terms, or exceed the memory limit.
  /// They may lack the sets that are outside the `window`.
  static std::unique_ptr<table_search> make(solve_state<Value>& state, double most_terms,
                                            price_window window = {}) {
    auto tables = tables_to_choose(state.input, state.call, most_terms,
                                   budgeted_extras(state.input, state.call, window));
    return tables ? std::make_unique<table_search>(state, *std::move(tables)) : nullptr;
  }

  /// Solves the state if such tables fit, and returns whether they do.
  static bool solve(solve_state<Value>& state, double most_terms) {
    const auto search = make(state, most_terms);
    return search && search->run(0);
  }

  [[nodiscard]] double price() const override {
    return relaxed_.price() / static_cast<double>(scale_.unit);
  }

  double lagrangian_value(double price) override {
    // The budget is left out, since presolve measured its gap from the best of all sets, affordable
    // or not.
    const lagrangian<Value> relaxed(tables_, scale_.total,
                                    price * static_cast<double>(scale_.unit));
    return tables_.sums.widen(relaxed.value(tables_.top()),
                              static_cast<double>(tables_.total_length));
  }

  /// It always runs to the end, or until the state is settled.
  bool run(double /*steps*/) override {
    state_.allow_for_depth(tables_.sums.depth);
    offer(first_affordable(tables_, relaxed_, call_.limits));
    state_.tighten({upper_bound()});
    // A transform that is forced must get its turn, even if the first set is optimal.
    const bool is_proved = call_.convolution != convolution_method::transform && meets_bound();
    if (!is_proved && !close_gap(call_.tuning.long_list) && !search_neighbourhoods())
      close_gap(any_length);
    if (!has_stopped_early_) state_.finish_search();
    return true;
  }

 private:
  static constexpr std::size_t any_length = std::numeric_limits<std::size_t>::max();

  /// The optimum is usually far closer to the bound than the first set is.
  static constexpr double first_gap_share = 1.0 / 65536;

  /// A try is laborious if it lists more than one point for so many nodes. The gap then grows more
  /// slowly, since an overshoot would cost more than another try.
  static constexpr std::size_t nodes_per_point = 16;
  static constexpr gap_schedule::growth slowly{1, 1.7};
  static constexpr gap_schedule::growth quickly{1, 4};

  [[nodiscard]] Value upper_bound() const {
    return tables_.sums.to_sum(bound_, tables_.total_length);
  }

  /// Whether the bound alone shows that the best set is optimal, and the cheapest of its equals.
  [[nodiscard]] bool meets_bound() const {
    const point<Value> best{scale_.to_units(state_.best().cost), state_.best().diversity};
    if (!tables_.sums.reaches(best.value, upper_bound())) return false;
    // An equal that is one unit cheaper would have more than the best Lagrangian value.
    const double shortfall = relaxed_.value(tables_.top()) - relaxed_.value_of(best);
    return best.cost == 0 || relaxed_.price() > shortfall + 2 * relaxed_.noise();
  }

  void offer(const derivation<Value>& found) {
    state_.offer(found.total.value, scale_.from_units(found.total.cost), [&] {
      std::vector<index_t> taxa = state_.input.with_status(choice::required);
      for (const index_t atom : found.atoms) taxa.push_back(tables_.atoms[atom].id);
      return taxa;
    });
  }

  /// Offers the set behind a point of the lists. Outside the gap, the point's terms may have been
  /// pruned, so there it is no fault if the trace leads to a worse set.
  void trace_back(const pruned_tables<Value>& pruned, point<Value> listed, bool is_within_gap) {
    const derivation<Value> traced = pruned.derive(listed.cost);
    if (traced.total.cost <= listed.cost &&
        tables_.sums.reaches(traced.total.value, listed.value)) {
      offer(traced);
    } else if (is_within_gap) {
      throw internal_error("the set that was traced back is not the one in the tables");
    }
  }

  /// Grows the gap until it holds the optimum, the bound falls below the cutoff, or the state is
  /// settled. Returns false if a list grows past `longest` first.
  SCANPD_DETAIL_COLD bool close_gap(std::size_t longest) {
    call_.limits.begin_stage("closing the gap");
    pruned_tables<Value> pruned(tables_, relaxed_, call_);
    const double bound = relaxed_.bound();
    const double noise = relaxed_.noise();
    auto reached = static_cast<double>(state_.best().diversity);
    gap_schedule gaps(first_gap_share * (bound - reached), 2 * noise);
    while (static_cast<double>(upper_bound()) + noise >= state_.cutoff()) {
      has_stopped_early_ = !state_.is_optimal() && state_.is_settled();
      if (has_stopped_early_) return true;
      // If sums are whole numbers, the gap is widened to reach the next one below.
      if (tables_.sums.exact) gaps.raise_to(bound - std::floor(bound - gaps.gap() + noise));
      const double least = bound - gaps.gap() - noise;
      const std::optional<std::size_t> points = pruned.run(gaps.gap() + 3 * noise, longest);
      if (!points) return false;
      const bool is_laborious = nodes_per_point * *points > tables_.size();
      if (const auto found = pruned.best()) {
        const auto value = static_cast<double>(found->value);
        if (value >= least || (is_laborious && found->value > state_.best().diversity))
          trace_back(pruned, *found, value >= least);
        if (value >= least) return true;
        reached = std::max(reached, value);
      }
      // The lists hold every derivation down to `least`, and none was found.
      bound_ = std::min(bound_, least + noise / 2);
      state_.tighten({upper_bound()});
      call_.limits.spend(8 * *points);
      gaps.grow(bound - reached, is_laborious ? slowly : quickly);
    }
    return true;
  }

  /// Long lists mean that many sets nearly tie, as in subset-sum. Deciding a few taxa anew then
  /// spends the budget almost exactly, which gives a good set in case a limit comes. Returns
  /// whether that set meets the bound.
  SCANPD_DETAIL_COLD bool search_neighbourhoods() {
    // Twice 16 taxa make two lists of 65,536 points, whose pairs the last join searches at once.
    constexpr std::size_t taxa_per_side = 16;
    constexpr int most_failures = 4;
    // Tables for marginals also record each taxon that is left out, so they are a few times as
    // large.
    const double most_terms = 4.0 * static_cast<double>(tables_.terms.size()) + 1000;

    context quiet = call_.for_subproblem();
    auto marginals =
        marginal_tables<Value>::build(state_.input, quiet, most_terms, steps_to_maximize);
    if (!marginals) return false;
    neighbourhoods<Value> nearby(state_.input, *std::move(marginals), price());
    context inner = call_.for_other_graph();
    inner.tuning.long_list = any_length;
    std::size_t count = taxa_per_side / 2;
    for (int failures = 0; failures < most_failures; count = taxa_per_side) {
      const reduced_problem<Value> few = nearby.around(state_.best().items, count, state_.budget);
      solve_state<Value> found(few, state_.budget - few.spent, inner);
      if (!solve(found, any_number)) break;
      if (!few.offer_in_whole(found.best().items, found.best().diversity, state_)) ++failures;
      if (meets_bound()) return true;
    }
    return false;
  }

  solve_state<Value>& state_;
  context& call_;
  circuit<Value> tables_;
  cost_scale scale_;
  lagrangian<Value> relaxed_;
  double bound_;
  bool has_stopped_early_ = false;
};

}  // namespace scanpd::detail
