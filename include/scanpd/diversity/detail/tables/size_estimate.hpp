#pragma once

#include <algorithm>
#include <vector>

#include <scanpd/detail/watchdog.hpp>
#include <scanpd/diversity/detail/tables/step_plan.hpp>

namespace scanpd::detail {

/// Adds up the sizes of the steps, so that too large a circuit is refused unallocated.
template <class Value>
class size_estimate {
 public:
  size_estimate(const problem<Value>& input, bool skip_atoms, const watchdog& limits,
                double most_terms = 0x1p31)
      : input_(input),
        skip_atoms_(skip_atoms),
        limits_(limits),
        most_terms_(std::min(most_terms, 0x1p31)) {}

  double terms = 1;
  double nodes = 1;
  double busiest_step = 0;  ///< The most terms that one step makes.

  void open() { states_.push_back(1); }

  void join(const join_step& step) {
    const double right = states_.back();
    states_.pop_back();
    add(size_of(step, states_.back(), right));
  }

  void visit(const visit_step& step) { add(size_of(step, input_, skip_atoms_, states_.back())); }

  [[nodiscard]] bool fits() const {
    constexpr double per_term = sizeof(typename circuit<Value>::term);
    constexpr double per_node = 80;  // What the passes keep for each.
    return terms < most_terms_ &&
           limits_.has_room(per_term * (terms + 4 * busiest_step) + per_node * nodes);
  }

 private:
  void add(step_size step) {
    states_.back() = step.states;
    terms += step.terms;
    nodes += step.nodes;
    busiest_step = std::max(busiest_step, step.terms);
  }

  const problem<Value>& input_;
  bool skip_atoms_;
  const watchdog& limits_;
  double most_terms_;
  std::vector<double> states_;
};

}  // namespace scanpd::detail
