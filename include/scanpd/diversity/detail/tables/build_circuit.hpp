#pragma once

#include <cstddef>
#include <limits>
#include <memory>
#include <optional>
#include <utility>

#include <scanpd/detail/plain_vector.hpp>
#include <scanpd/diversity/detail/core/context.hpp>
#include <scanpd/diversity/detail/core/switching.hpp>
#include <scanpd/diversity/detail/tables/signature_tables.hpp>
#include <scanpd/diversity/detail/tables/subset_tables.hpp>
#include <scanpd/diversity/detail/tables/sweeps.hpp>
#include <scanpd/scanwidth/detail/search.hpp>

namespace scanpd::detail {

/// What a state costs each kind of call, in the steps of the search for a tree-extension.
inline constexpr double steps_to_score = 10;
inline constexpr double steps_to_maximize = 40;

inline constexpr double any_number = std::numeric_limits<double>::infinity();

/// The caller's tree-extension, or else one that is searched for no longer than a narrower one
/// could save. It is null if tables with fewer than `most_terms` are out of reach.
inline std::shared_ptr<const rooted_tree> extension_for(const dag& graph, context& call,
                                                        double steps_per_state,
                                                        double most_terms = any_number) {
  if (call.extension != nullptr) return call.extension;
  auto tree = extension_for_tables(graph, steps_per_state, call.limits, most_terms);
  return tree ? std::make_shared<rooted_tree>(*std::move(tree)) : nullptr;
}

/// A circuit without terms, but with room for its atoms, which are numbered first.
template <class Value>
circuit<Value> blank_circuit(const problem<Value>& input, circuit_extras extras) {
  std::size_t atoms = 1;
  for (const index_t v : input.graph->vertices()) {
    if (input.status[v] == choice::open) atoms += extras.skip_atoms ? 2 : 1;
    if (extras.edge_atoms && input.graph->in_degree(v) > 1) atoms += input.graph->in_degree(v);
  }
  circuit<Value> blank;
  blank.total_length = input.total_length;
  blank.atoms.resize(atoms);
  return blank;
}

/// Tables whose states are signatures under `Rules`, unless they outgrow `most_terms` or memory.
template <class Value, class Rules>
std::optional<circuit<Value>> lay_out_signatures(const problem<Value>& input,
                                                 const rooted_tree& tree, context& call,
                                                 const circuit_extras& extras, double most_terms) {
  call.limits.begin_stage("laying out tables");
  circuit<Value> result = blank_circuit(input, extras);
  signature_tables<Value, Rules> tables(input, result, call.limits, extras, most_terms);
  if (!extension_walk(*input.graph, tables).run(tree)) return std::nullopt;
  tables.close();
  return result;
}

/// Tables whose states are subsets of bags. A dry run tells whether they fit, before any is
/// allocated.
template <class Value>
std::optional<circuit<Value>> lay_out_subsets(const problem<Value>& input, const rooted_tree& tree,
                                              context& call, const circuit_extras& extras,
                                              double most_terms) {
  size_estimate<Value> size(input, extras.skip_atoms, call.limits, most_terms);
  if (!extension_walk(*input.graph, size).run(tree)) return std::nullopt;
  call.limits.begin_stage("laying out tables");
  circuit<Value> result = blank_circuit(input, extras);
  subset_tables<Value> tables(input, extras, result, call.limits);
  tables.reserve(size);
  extension_walk(*input.graph, tables).run(tree);
  tables.close();
  return result;
}

/// Tables in which each derivation is a set with a switching, for scoring given sets. They are
/// empty if they would have `most_terms` or not fit in the memory limit.
template <class Value>
std::optional<circuit<Value>> tables_to_score(const problem<Value>& input, context& call,
                                              double most_terms, const circuit_extras& extras,
                                              double steps_per_state = steps_to_score) {
  const auto tree = extension_for(*input.graph, call, steps_per_state, most_terms);
  return tree ? lay_out_subsets(input, *tree, call, extras, most_terms) : std::nullopt;
}

/// The same for choosing among sets. The best derivation of a set then has the set's diversity,
/// which takes signatures if the planner cannot pick the switching.
template <class Value>
std::optional<circuit<Value>> tables_to_choose(const problem<Value>& input, context& call,
                                               double most_terms, const circuit_extras& extras) {
  if (!input.traits().has_signatures())
    return tables_to_score(input, call, most_terms, extras, steps_to_maximize);
  const auto tree = extension_for(*input.graph, call, steps_to_maximize, most_terms);
  if (!tree) return std::nullopt;
  return input.methods.lay_out_signatures(input, *tree, call, extras, most_terms);
}

/// For tables with a budget axis: the joins that a transform may take over are recorded.
template <class Value>
circuit_extras budgeted_extras(const problem<Value>& input, const context& call,
                               price_window window = {}) {
  circuit_extras extras{.window = window};
  if (call.convolution == convolution_method::transform) extras.record_from_shared = 0;
  if (call.convolution == convolution_method::automatic && input.sums.exact) {
    extras.record_from_shared = 8;  // With fewer, the fitted costs never favour the transform.
  }
  return extras;
}

/// The switching that gives the required taxa their diversity, from tables with edge atoms.
template <class Value>
switching switching_in(const circuit<Value>& tables, const dag& graph) {
  plain_vector<best_of<Value>> values(tables.atoms.size(), {0});
  switching kept = first_in_edges(graph);
  for (const index_t atom : best_derivation(tables, values).atoms)
    kept[graph.head(tables.atoms[atom].id)] = tables.atoms[atom].id;
  return kept;
}

}  // namespace scanpd::detail
