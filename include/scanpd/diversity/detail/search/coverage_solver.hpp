#pragma once

#include <scanpd/diversity/detail/search/branch_and_bound.hpp>
#include <scanpd/diversity/detail/solvers/coverage/coverage_search.hpp>
#include <scanpd/diversity/detail/solvers/coverage/network_subproblem.hpp>

namespace scanpd::detail {

/// All-paths on a network that is too wide for the tables.
template <class Value>
class coverage_solver final : public budget_solver<Value> {
  using method = coverage_search<Value, network_subproblem<Value>>;

 public:
  coverage_solver(const problem<Value>& input, cost_type budget, double near_price,
                  solve_state<Value>& state, context& call)
      : method_(state, call),
        search_(method_, priced_root(input, budget, near_price), state, call.limits) {}

  [[nodiscard]] double price() const override { return method_.price(); }
  double lagrangian_value(double price) override { return method_.lagrangian_value(price); }
  bool run(double steps) override { return search_.run(steps); }

 private:
  typename method::node priced_root(const problem<Value>& input, cost_type budget,
                                    double near_price) {
    typename method::node root{network_subproblem<Value>(input), budget, input.total_length,
                               near_price};
    method_.find_price(root);
    return root;
  }

  method method_;
  set_search<Value, method> search_;
};

}  // namespace scanpd::detail
