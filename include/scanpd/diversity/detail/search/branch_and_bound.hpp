#pragma once

// Depth-first branch and bound. Coverage, the max-tree flow and the Steiner tree all run on it.

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <span>
#include <utility>
#include <vector>

#include <scanpd/detail/watchdog.hpp>
#include <scanpd/diversity/detail/core/budget_solver.hpp>
#include <scanpd/diversity/detail/core/node_status.hpp>

namespace scanpd::detail {

/// The steps that a problem brings to the search. The method keeps the best solution so far, and
/// the relaxation of the node that is being evaluated.
template <class Method>
concept search_method = requires(Method method, typename Method::node& node) {
  // Sets up the relaxation of a node, unless it can close the node without one.
  { method.open(node) } -> std::same_as<node_status>;
  // Improves the relaxation for one round, and with it the node's bound.
  method.bound(node);
  // Offers a solution near that of the relaxation.
  method.round(node);
  // Compares the bound with the best solution, and fixes the variables that this decides.
  { method.fix(node) } -> std::same_as<node_status>;
  // Returns nodes that hold a best solution of this one, if that improves on the best so far. The
  // last is searched first.
  { method.branch(node) } -> std::same_as<std::vector<typename Method::node>>;
  // The work so far, and the memory that a waiting node takes.
  { method.steps() } -> std::same_as<double>;
  { node.bytes() } -> std::same_as<std::size_t>;
};

enum class search_status { finished, paused, out_of_memory };

template <search_method Method>
class branch_and_bound {
  using node = typename Method::node;

 public:
  /// The open nodes are added to `bytes_held`, which must outlive this.
  branch_and_bound(Method& method, node root, std::size_t& bytes_held, const watchdog& limits)
      : method_(method), bytes_held_(bytes_held), limits_(limits) {
    push(std::move(root));
  }

  /// Evaluates at least one node, and goes on for about `steps`.
  ///
  /// After each round of bounding it calls `report(nodes)`, and stops early if that returns false.
  /// Every solution that improves on the best so far then has an equal in one of these nodes.
  template <class Report>
  SCANPD_DETAIL_COLD search_status run(double steps, Report report) {
    const double last_step = method_.steps() + steps;
    while (!open_.empty()) {
      if (!limits_.has_room(static_cast<double>(bytes_held_))) return search_status::out_of_memory;
      node& next = open_.back();
      node_status status = method_.open(next);
      while (status == node_status::improving) {
        method_.bound(next);
        method_.round(next);
        status = method_.fix(next);
        // A node that is closed may have been the last, and the search then ends with a proof.
        if (!report(std::span<const node>(open_)) && status != node_status::closed)
          return search_status::paused;
      }
      if (status == node_status::too_large) return search_status::out_of_memory;
      std::vector<node> children;
      if (status == node_status::stalled) children = method_.branch(next);
      pop();
      for (node& child : children) push(std::move(child));
      if (!open_.empty() && method_.steps() >= last_step) return search_status::paused;
    }
    return search_status::finished;
  }

  [[nodiscard]] bool is_finished() const { return open_.empty(); }

  /// The last node is evaluated first.
  SCANPD_DETAIL_SHARED void push(node child) {
    bytes_held_ += bytes_.emplace_back(child.bytes());
    open_.push_back(std::move(child));
  }

  node pop() {
    bytes_held_ -= bytes_.back();
    bytes_.pop_back();
    node last = std::move(open_.back());
    open_.pop_back();
    return last;
  }

 private:
  Method& method_;
  std::size_t& bytes_held_;
  const watchdog& limits_;
  std::vector<node> open_;
  std::vector<std::size_t> bytes_;  ///< Of each open node, when it was made.
};

/// A search for the best set, as a solver. Its nodes have an `upper_bound`, and it keeps the
/// state's bound at the highest of those, so that a limit can come at any time.
template <class Value, search_method Method>
class set_search final : public budget_solver<Value> {
 public:
  Method method;

  /// The `arguments` are for the method, after the state.
  template <class... Arguments>
  explicit set_search(solve_state<Value>& state, Arguments... arguments)
      : method(state, std::move(arguments)...),
        state_(state),
        tree_(method, method.root(), bytes_held_, state.call.limits) {}

  [[nodiscard]] double price() const override { return method.price(); }
  double lagrangian_value(double price) override { return method.lagrangian_value(price); }

  bool run(double steps) override {
    const search_status status = tree_.run(steps, [&](auto nodes) {
      Value highest = 0;
      for (const auto& one : nodes) highest = std::max(highest, one.upper_bound);
      state_.tighten_to_unseen(highest);
      return !state_.is_settled();
    });
    if (status == search_status::out_of_memory) throw out_of_memory();
    if (status == search_status::finished) state_.finish_search();
    return status == search_status::finished || state_.is_settled();
  }

 private:
  solve_state<Value>& state_;
  std::size_t bytes_held_ = 0;
  branch_and_bound<Method> tree_;
};

}  // namespace scanpd::detail
