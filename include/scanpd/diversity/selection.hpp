#pragma once

#include <vector>

#include <scanpd/concepts.hpp>
#include <scanpd/errors.hpp>

namespace scanpd {
namespace detail {

/// The share of `larger` that `smaller` lacks.
template <class Number>
double relative_gap(Number smaller, Number larger) {
  return smaller < larger ? static_cast<double>(larger - smaller) / static_cast<double>(larger) : 0;
}

}  // namespace detail

/// How a selection was found.
enum class selection_method {
  tables,           ///< Dynamic programming over a tree-extension.
  integer_program,  ///< The solver from the options.
  greedy,
  local_search,      ///< Where the states of min-tree or average-tree outgrow the limits.
  branch_and_bound,  ///< Bounds that need no tables, as what was in doubt was too wide for them.
};

/// A set of taxa, and what is known of how good it is.
template <class Vertex, class Length>
struct selection {
  std::vector<Vertex> taxa{};  ///< In the order of `vertices(g)`.
  Length diversity{};          ///< Of `taxa`, whether optimal or not.
  cost_type cost = 0;
  bool optimal = false;  ///< Proved.
  Length upper_bound{};  ///< No set within the budget is more diverse.
  selection_method method = selection_method::tables;
  obstacle reason = obstacle::none;  ///< Why it is not `optimal`.
  cost_type cost_bound = 0;  ///< Only from `minimize_cost`: no cheaper set reaches the target.

  /// The share of `upper_bound` that the set may lack, from 0 to 1.
  [[nodiscard]] double gap() const { return detail::relative_gap(diversity, upper_bound); }
};

}  // namespace scanpd
