#pragma once

#include <optional>
#include <utility>

#include <scanpd/detail/number_text.hpp>
#include <scanpd/diversity/detail/min_tree_search.hpp>

namespace scanpd::detail {

/// Answers any number of budgets for one problem, each by the best method that is open to it.
template <class Value>
class optimizer {
 public:
  optimizer(const problem<Value>& input, context& call, double steps_per_state) : input_(input) {
    if (input.counted == min_tree) return;
    try {
      tables_ = build_budgeted_circuit(input, call, steps_per_state);
    } catch (const limit_exceeded&) {
      tables_.reset();  // Too wide, or out of time: `maximize` does without.
    }
  }

  [[nodiscard]] const std::optional<circuit<Value>>& tables() const { return tables_; }

  [[nodiscard]] answer<Value> maximize(cost_type budget, context& call) const {
    if (input_.counted == min_tree) return maximize_min_tree(input_, budget, call);
    if (tables_) return maximize_by_tables(input_, *tables_, budget, call);
    if (call.solver) return maximize_by_program(input_, budget, call);
    return select_without_tables(input_, budget, call);
  }

  /// Bisects the budget. The result is optimal if each smaller budget was proved too small.
  [[nodiscard]] answer<Value> minimize_cost(Value target, context& call) const {
    const cost_scale scale(input_);
    const Value enough = target - 8 * tie_margin(target, input_.whole_lengths);
    call.dog.begin_stage("bisecting the budget");
    context inner = call.for_subproblem();
    answer<Value> best = maximize(scale.from_units(scale.total), inner);
    if (best.diversity < enough) {
      if (best.upper_bound >= enough)
        throw limit_exceeded("no set that reaches the target was found");
      throw invalid_request("the target exceeds the diversity of all taxa that are not excluded, " +
                            format_number(static_cast<double>(best.upper_bound), 10));
    }
    cost_type tried = -1;
    cost_type too_little = -1;
    while (tried + 1 < scale.to_units(best.cost) && !call.dog.expired()) {
      const cost_type trial = tried + 1 + (scale.to_units(best.cost) - tried - 1) / 2;
      answer<Value> found = maximize(scale.from_units(trial), inner);
      if (found.diversity >= enough) {
        best = std::move(found);
      } else {
        tried = trial;
        if (found.upper_bound < enough) too_little = trial;
      }
    }
    best.optimal = too_little + 1 >= scale.to_units(best.cost);
    return best;
  }

 private:
  const problem<Value>& input_;
  std::optional<circuit<Value>> tables_;
};

}  // namespace scanpd::detail
