#pragma once

#include <vector>

#include <scanpd/concepts.hpp>
#include <scanpd/errors.hpp>

namespace scanpd {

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
};

}  // namespace scanpd
