#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <vector>

#include <scanpd/detail/searching.hpp>
#include <scanpd/diversity/detail/core/gap_schedule.hpp>
#include <scanpd/diversity/detail/core/results.hpp>
#include <scanpd/diversity/detail/search/policy.hpp>
#include <scanpd/diversity/detail/tables/budget/completions.hpp>

namespace scanpd::detail {

/// Finds, for each open item of an answer, the best plan that decides it the other way.
///
/// Tables answer for nearly all taxa at once. What they leave is solved one by one.
template <class Value>
class explainer {
 public:
  explainer(const solve_state<Value>& solved, context& call)
      : input_(solved.input),
        budget_(solved.budget),
        best_(solved.best()),
        call_(call),
        others_(input_.graph->size()),
        is_chosen_(input_.graph->size()),
        depth_(solved.sums.depth),
        upper_bound_(solved.upper_bound()),
        is_optimal_(solved.is_optimal()) {
    for (const index_t v : best_.items) is_chosen_[v] = true;
    for (const index_t v : input_.graph->vertices())
      others_[v].is_proved = input_.status[v] != choice::open || input_.cost[v] > solved.spare();
    if (!is_optimal_ && !solved.is_within_accepted_gap()) return;
    for (const index_t v : input_.with_status(choice::open)) {
      // To add what the rest of the budget pays for loses nothing.
      if (!is_chosen_[v] && input_.cost[v] <= budget_ - best_.cost)
        others_[v] = {best_.diversity, true};
    }
    call.limits.begin_stage("deciding each the other way");
    if (input_.suits_tables() && !call.forces_solver) run_within_limits([&] { use_tables(); });
    solve_one_by_one();
  }

  /// Differences that only rounding makes are none. A gain would refute an optimal answer, and
  /// throws. If the answer stopped at the gap, the optimum may be as high as the bound. So a loss
  /// is counted from there, and is not proved.
  [[nodiscard]] decision<Value> decision_on(index_t v) const {
    decision<Value> result{is_chosen_[v], std::nullopt, others_[v].is_proved};
    if (const std::optional<Value>& other = others_[v].diversity) {
      result.is_proved = result.is_proved && is_optimal_;
      if (is_optimal_) {
        check_at_least(best_.diversity, *other, input_, depth_,
                       "the set that was called optimal is worth less than another");
      }
      const bool is_less = input_.sums.at_depth(depth_).exceeds(upper_bound_, *other);
      result.loss = is_less ? upper_bound_ - *other : 0;
    }
    return result;
  }

 private:
  /// The best plan that was found with one item decided the other way.
  struct alternative {
    std::optional<Value> diversity{};
    bool is_proved = false;
  };

  void use_tables() {
    context inner = call_.for_subproblem();
    const double most_terms = inner.narrow_terms(*input_.graph) * inner.tuning.signature_allowance;
    const auto tables = tables_to_choose(input_, inner, most_terms, {.skip_atoms = true});
    if (!tables) return;
    depth_ = std::max(depth_, 2 * tables->sums.depth);
    const cost_scale scale(input_);
    const cost_type budget = scale.to_units(budget_);
    const lagrangian<Value> relaxed(*tables, budget, find_price(*tables, budget, inner.limits));
    completions<Value> lists(*tables, relaxed, inner);
    std::vector<index_t> atoms;
    for (const index_t atom : index_range(1, count_of(tables->atoms))) {
      const auto& [is, v, cost] = tables->atoms[atom];
      if (!others_[v].is_proved && is_chosen_[v] == (is == circuit<Value>::atom::kind::skip_taxon))
        atoms.push_back(atom);
    }

    const double noise =
        tables->sums.at_depth(depth_).noise(static_cast<double>(input_.total_length) +
                                            2 * relaxed.price() * static_cast<double>(budget));
    // Making up for one taxon takes a few of those nearest to the price. The more taxa there are,
    // the nearer those lie.
    const auto count = static_cast<double>(atoms.size() + 1);
    const double spacing = relaxed.price() * static_cast<double>(scale.total) / count / count;
    gap_schedule gaps(
        std::max(relaxed.bound() - static_cast<double>(best_.diversity), spacing) + noise, noise);
    // Lists are given up once they take longer than a solve for each taxon that is left.
    constexpr std::size_t nodes_per_point = 4;  // A solve passes so many in the time of one point.
    constexpr gap_schedule::growth quickly{4, 4};  // Each try takes a pass over all tables.
    for (std::size_t points = 0; nodes_per_point * points < atoms.size() * tables->size();) {
      points = lists.run(atoms, gaps.gap() + 3 * noise);
      inner.limits.spend(16 * std::size_t{tables->size()});
      erase_where(atoms, [&](index_t atom) {
        const std::optional<Value> found = lists.best(atom);
        // Any better derivation is within the gap, and would have been found.
        const bool is_proved =
            found && static_cast<double>(*found) >= lists.bound(atom) - gaps.gap();
        if (found) others_[tables->atoms[atom].id] = {std::max(*found, input_.excess), is_proved};
        return is_proved;
      });
      if (gaps.gap() > 4 * (relaxed.bound() + noise)) return;  // The lists hold all there is.
      gaps.grow(price_window::endless, quickly);
    }
  }

  /// The chosen items come first, as they matter most if a limit comes.
  void solve_one_by_one() {
    std::vector<index_t> left;
    for (const bool is_chosen : {true, false}) {
      for (const index_t v : input_.with_status(choice::open)) {
        if (!others_[v].is_proved && is_chosen_[v] == is_chosen) left.push_back(v);
      }
    }
    problem<Value> other = input_;
    for (std::size_t i = 0; i < left.size() && !call_.limits.expired(); ++i) {
      call_.limits.set_fraction(static_cast<double>(i) / static_cast<double>(left.size()));
      const index_t v = left[i];
      other.status[v] = is_chosen_[v] ? choice::excluded : choice::required;
      solve_state<Value> found(other, budget_, call_.for_one_of_many());
      found.accepted_gap = call_.gap;
      solve(found);
      other.status[v] = choice::open;
      if (!found.best().exists()) continue;
      others_[v] = {std::max(found.best().diversity, others_[v].diversity.value_or(0)),
                    found.has_proved_diversity()};
      depth_ = std::max(depth_, found.sums.depth);
    }
  }

  const problem<Value>& input_;
  cost_type budget_;
  const solution<Value>& best_;
  context& call_;
  std::vector<alternative> others_;  ///< For each vertex.
  std::vector<bool> is_chosen_;
  std::size_t depth_;
  Value upper_bound_;
  bool is_optimal_;
};

template <class Value>
explained_answer<Value> explain(const problem<Value>& input, cost_type budget, context& call) {
  solve_state<Value> state(input, budget, call);
  state.accepted_gap = call.gap;
  solve(state);
  explained_answer<Value> result{state.result(), {}};
  const explainer<Value> others(state, call);
  for (const index_t v : input.graph->vertices()) result.decisions.push_back(others.decision_on(v));
  return result;
}

}  // namespace scanpd::detail
