#pragma once

#include <cmath>
#include <cstddef>
#include <span>
#include <string>
#include <utility>

#include <scanpd/ilp/detail/checks.hpp>
#include <scanpd/ilp/detail/scanwidth_model.hpp>
#include <scanpd/scanwidth/detail/strategies.hpp>
#include <scanpd/scanwidth/detail/validation.hpp>

namespace scanpd {

/// The most vertices that a scanwidth program is built for. Its size is cubic.
inline constexpr std::size_t max_scanwidth_program_vertices = 40;

namespace detail {

inline void check_program_size(const dag& graph, const std::string& what) {
  if (graph.size() <= max_scanwidth_program_vertices) return;
  throw limit_exceeded(what + " has " + std::to_string(graph.size()) +
                       " vertices, and the integer program for scanwidth is limited to " +
                       std::to_string(max_scanwidth_program_vertices));
}

/// Improves the layout and the bound by what the solver finds and proves.
inline void solve_by_program(hard_piece& hard, index_t& bound, const ilp_solver& solver,
                             watchdog& limits) {
  const dag& graph = hard.part.graph;
  const scanwidth_model model(graph, hard.part.phantom());
  integer_program program = model.build(hard.part.original);
  program.variables[scanwidth_model::width].lower = bound;
  const ilp_solution solution = solve_within(solver, program, limits);
  if (!solution.values.empty()) {
    const rooted_tree tree = validated_tree(graph, model.parents(solution.values),
                                            [](index_t v) { return std::to_string(v); });
    hard.offer(canonical_parents(graph, tree.preorder));
  }
  const double proved = solution.optimal && !solution.values.empty()
                            ? solution.values[scanwidth_model::width]
                            : solution.bound.value_or(0);
  if (proved > bound && proved < hard.best.width + 0.5) {
    bound = static_cast<index_t>(std::ceil(proved - 1e-4));
  }
}

}  // namespace detail

/// The integer program whose optimum is the node scanwidth of `g`.
///
/// Variables are named by positions in `vertices(g)`. Throws `limit_exceeded` above
/// `max_scanwidth_program_vertices`, and `invalid_network` for a cycle. Size O(n^3).
template <input_graph Graph>
integer_program scanwidth_program(const Graph& g) {
  const auto copy = detail::copy_graph(g);
  detail::check_program_size(copy.graph, "the graph");
  return detail::scanwidth_model(copy.graph).build(copy.position);
}

/// The tree-extension that `values` for the variables of `scanwidth_program(g)` describe.
///
/// Throws `invalid_request` for the wrong number of values, and `invalid_tree_extension` if they
/// describe none.
template <input_graph Graph>
tree_extension<vertex_t<Graph>> tree_extension_from_solution(const Graph& g,
                                                             std::span<const double> values) {
  using namespace detail;
  auto copy = copy_graph(g);
  check_program_size(copy.graph, "the graph");
  const scanwidth_model model(copy.graph);
  check_value_count(values.size(), model.variable_count());
  rooted_tree tree = validated_tree(copy.graph, model.parents(values),
                                    [&](index_t id) { return describe_id(g, copy, id); });
  return extension_access::make(std::move(copy), std::move(tree), width_kind::node);
}

/// `node_scanwidth`, with `solver` in place of the search on each block that the reductions leave.
///
/// It is far slower, and serves as an independent check. `options.method` and `seed` are not read.
/// Throws `limit_exceeded` for a reduced block above `max_scanwidth_program_vertices`.
template <input_graph Graph>
tree_extension<vertex_t<Graph>> node_scanwidth_by_ilp(const Graph& g, const ilp_solver& solver,
                                                      const scanwidth_options& options = {}) {
  using namespace detail;
  if (!solver) throw invalid_request("the solver is empty");
  auto copy = copy_graph(g);
  watchdog limits(options);
  limits.begin_stage("solving integer programs");
  decomposition parts(copy.graph, width_kind::node);
  index_t bound = in_degree_bound(copy.graph, width_kind::node);
  for (const hard_piece& hard : parts.pieces()) {
    if (hard.best.width > bound) check_program_size(hard.part.graph, "a reduced block");
  }
  for (hard_piece& hard : parts.pieces()) {
    if (hard.best.width > bound) solve_by_program(hard, bound, solver, limits);
  }
  return extension_access::make(std::move(copy), rooted_tree(std::move(parts).assemble()),
                                width_kind::node, bound);
}

}  // namespace scanpd
