#pragma once

// The marginal gains of taxa under each measure, for `greedy_set`. Each starts from the required
// taxa. Those under all-paths are in coverage_gains.hpp.

#include <cstddef>
#include <limits>
#include <optional>
#include <vector>

#include <scanpd/diversity/detail/solvers/flow/path_packing.hpp>
#include <scanpd/diversity/detail/solvers/greedy/coverage_gains.hpp>
#include <scanpd/diversity/detail/tables/marginal_tables.hpp>

namespace scanpd::detail {

/// Under max-tree, by augmenting paths. A limit must not break off a change to the flow, so those
/// run without limits.
template <class Value>
class flow_gains {
 public:
  using value_type = Value;
  static constexpr bool is_lazy = true;
  static constexpr bool is_linear = false;

  /// Throws `limit_exceeded` if the required taxa cannot be scored within the grace.
  flow_gains(const problem<Value>& input, const context& call)
      : flow_gains(input, call.with_grace().limits) {}

  [[nodiscard]] Value diversity() const { return paths_.scale().to_sum(paths_.diversity()); }
  [[nodiscard]] std::size_t steps() const { return paths_.steps(); }
  Value gain(index_t v) { return paths_.gain(v, no_limits_); }
  void add(index_t v) { paths_.add_for_good(v, no_limits_); }

  [[nodiscard]] std::vector<Value> gain_bounds() const {
    std::vector<Value> gains(input_.graph->size());
    for (const index_t v : input_.with_status(choice::open)) gains[v] = paths_.gain_bound(v);
    return gains;
  }

  std::vector<Value> all_gains(watchdog& limits) {
    paths_.find_all_gains(limits);
    return gain_bounds();
  }

 private:
  flow_gains(const problem<Value>& input, watchdog limits)
      : input_(input), paths_(input, {}, limits) {}

  const problem<Value>& input_;
  watchdog no_limits_{std::numeric_limits<std::size_t>::max()};
  path_packing<Value> paths_;
};

/// Under any measure, by two sweeps over the tables after each change.
template <class Value>
class table_gains {
 public:
  using value_type = Value;
  static constexpr bool is_lazy = false;
  static constexpr bool is_linear = false;

  table_gains(const problem<Value>& input, marginal_tables<Value>& tables)
      : tables_(tables), is_chosen_(input.graph->size()) {}

  [[nodiscard]] std::size_t steps() const { return steps_; }
  Value gain(index_t v) { return gain_bounds()[v]; }
  const std::vector<Value>& all_gains(watchdog& /*limits*/) { return gain_bounds(); }

  void add(index_t v) {
    is_chosen_[v] = true;
    diversity_.reset();
  }

  Value diversity() {
    if (!diversity_) {
      diversity_ = tables_.evaluate(is_chosen_);
      steps_ += tables_.steps_per_pass();
    }
    return *diversity_;
  }

  const std::vector<Value>& gain_bounds() {
    diversity();
    return tables_.marginals();
  }

 private:
  marginal_tables<Value>& tables_;
  std::vector<bool> is_chosen_;
  std::optional<Value> diversity_;  ///< Empty until the tables have seen the last change.
  std::size_t steps_ = 0;
};

}  // namespace scanpd::detail
