#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <utility>

#include <scanpd/ilp/detail/checks.hpp>
#include <scanpd/ilp/detail/scanwidth_model.hpp>
#include <scanpd/scanwidth/detail/search.hpp>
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

/// As `find_narrowest`, with `solver` in place of the search.
SCANPD_DETAIL_DECL search_result narrowest_by_program(const dag& graph, const ilp_solver& solver,
                                                      const scanwidth_options& options);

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
  auto [parent, bound] = narrowest_by_program(copy.graph, solver, options);
  return extension_access::make(std::move(copy), rooted_tree(std::move(parent)), width_kind::node,
                                bound);
}

}  // namespace scanpd

#ifndef SCANPD_SEPARATE_COMPILATION
#include <scanpd/ilp/impl/scanwidth_program.ipp>
#endif
