#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

#include <scanpd/diversity/detail/gap/completions.hpp>
#include <scanpd/diversity/detail/optimizer.hpp>

namespace scanpd::detail {

/// What the best plan is worth that decides one taxon or site the other way.
template <class Value>
struct alternative {
  std::optional<Value> diversity{};  ///< Of the best that was found.
  bool is_proved = false;
};

/// Finds the alternative for each open taxon or site of an optimal answer.
///
/// Tables answer for nearly all taxa at once. What they leave is solved one by one.
template <class Value>
class explainer {
 public:
  std::vector<alternative<Value>> alternatives;  ///< For each vertex.

  explainer(const problem<Value>& input, cost_type budget, const answer<Value>& best, context& call)
      : alternatives(input.graph->size()),
        input_(input),
        budget_(budget),
        best_(best),
        call_(call),
        is_chosen_(input.graph->size()) {
    for (const index_t v : best.taxa) is_chosen_[v] = true;
    const cost_type spare = budget - cost_scale(input).fixed;
    for (const index_t v : input.graph->vertices())
      alternatives[v].is_proved = input.status[v] != choice::open || input.cost[v] > spare;
    if (!best.optimal()) return;
    for (const index_t v : input.with_status(choice::open)) {
      // To add what the rest of the budget pays for loses nothing.
      if (!is_chosen_[v] && input.cost[v] <= budget - best.cost)
        alternatives[v] = {best.diversity, true};
    }
    call.limits.clear_bounds();
    call.limits.begin_stage("deciding each the other way");
    try {
      if (input.of_taxa == nullptr && !call.forces_solver) use_tables();
    } catch (const limit_exceeded&) {
      if (call.limits.expired()) return;
    }
    solve_the_rest();
  }

  [[nodiscard]] bool is_chosen(index_t v) const { return is_chosen_[v]; }

  /// Differences that only rounding makes are none. A gain would refute the answer, and throws.
  [[nodiscard]] std::optional<Value> loss(index_t v) const {
    const std::optional<Value>& other = alternatives[v].diversity;
    if (!other) return std::nullopt;
    check_at_least(best_.diversity, *other, input_, depth_,
                   "the set that was called optimal is worth less than another");
    return input_.sums.at_depth(depth_).exceeds(best_.diversity, *other) ? best_.diversity - *other
                                                                         : 0;
  }

 private:
  void use_tables() {
    context inner = call_.for_subproblem();
    const double most_terms = inner.narrow_terms(*input_.graph) * inner.outlook_allowance;
    const auto tables = build_narrow_circuit(input_, inner, most_terms,
                                             {.skip_atoms = true, .compares_sets = true});
    if (!tables) return;
    depth_ = std::max(depth_, 2 * tables->sums.depth);
    const cost_scale scale(input_);
    const cost_type budget = scale.to_units(budget_);
    const relaxation<Value> relaxed(*tables, budget,
                                    find_price(*tables, budget, inner.limits).price);
    completions<Value> lists(*tables, relaxed, inner);
    std::vector<index_t> atoms;
    for (const index_t atom : index_range(1, count_of(tables->atoms))) {
      const auto& [is, v, cost] = tables->atoms[atom];
      if (!alternatives[v].is_proved &&
          is_chosen_[v] == (is == circuit<Value>::atom::kind::skip_taxon))
        atoms.push_back(atom);
    }
    const double noise =
        tables->sums.at_depth(depth_).noise(static_cast<double>(input_.total_length) +
                                            2 * relaxed.price() * static_cast<double>(budget));
    // To make up for one taxon takes a few of those nearest to the price. The more, the nearer.
    const auto count = static_cast<double>(atoms.size() + 1);
    double gap = std::max(relaxed.bound() - static_cast<double>(best_.diversity),
                          relaxed.price() * static_cast<double>(scale.total) / count / count) +
                 noise;
    for (std::size_t points = 0; 4 * points < atoms.size() * tables->size(); gap *= 4) {
      points = lists.run(atoms, gap + 3 * noise);
      inner.limits.spend(16 * std::size_t{tables->size()});
      std::erase_if(atoms, [&](index_t atom) {
        const std::optional<Value> found = lists.best(atom);
        // Any better derivation is within the gap, and would have been found.
        const bool is_proved = found && static_cast<double>(*found) >= lists.bound(atom) - gap;
        if (found) alternatives[tables->atoms[atom].id] = {found, is_proved};
        return is_proved;
      });
      if (gap > 4 * (relaxed.bound() + noise)) return;
    }
  }

  /// The chosen ones come first, as they matter most if a limit comes.
  void solve_the_rest() {
    std::vector<index_t> left = input_.with_status(choice::open);
    std::erase_if(left, [&](index_t v) { return alternatives[v].is_proved; });
    std::sort(left.begin(), left.end(), [&](index_t a, index_t b) {
      return std::pair(!is_chosen_[a], a) < std::pair(!is_chosen_[b], b);
    });
    problem<Value> other = input_;
    for (std::size_t i = 0; i < left.size(); ++i) {
      call_.limits.set_fraction(static_cast<double>(i) / static_cast<double>(left.size()));
      if (call_.limits.expired()) return;
      const index_t v = left[i];
      other.status[v] = is_chosen_[v] ? choice::excluded : choice::required;
      try {
        context inner = call_.for_one_of_many();
        const answer<Value> found = maximize(other, budget_, inner);
        alternatives[v] = {std::max(found.diversity, alternatives[v].diversity.value_or(0)),
                           found.bound.diversity == found.diversity};
        depth_ = std::max(depth_, found.depth);
      } catch (const limit_exceeded&) {
        alternatives[v].is_proved = false;
      }
      other.status[v] = choice::open;
    }
  }

  const problem<Value>& input_;
  cost_type budget_;
  const answer<Value>& best_;
  context& call_;
  std::vector<bool> is_chosen_;
  std::size_t depth_ = best_.depth;
};

}  // namespace scanpd::detail
