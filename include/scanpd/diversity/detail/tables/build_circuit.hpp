#pragma once

#include <concepts>
#include <cstddef>
#include <limits>
#include <optional>
#include <utility>

#include <scanpd/diversity/detail/call/context.hpp>
#include <scanpd/diversity/detail/tables/outlook_stack.hpp>
#include <scanpd/diversity/detail/tables/table_stack.hpp>
#include <scanpd/scanwidth/detail/strategies.hpp>

namespace scanpd::detail {

/// What a state costs each kind of call, in the steps of the search for a tree-extension.
inline constexpr double steps_to_score = 10;
inline constexpr double steps_to_maximize = 40;

inline constexpr double any_number = std::numeric_limits<double>::infinity();

template <class Value>
std::size_t count_atoms(const problem<Value>& input, circuit_extras extras) {
  std::size_t count = 1;
  for (const index_t v : input.graph->vertices()) {
    if (input.status[v] == choice::open) count += extras.skip_atoms ? 2 : 1;
    if (extras.edge_atoms && input.graph->in_degree(v) > 1) count += input.graph->in_degree(v);
  }
  return count;
}

template <class Value>
std::optional<circuit<Value>> lay_out_outlooks(const problem<Value>& input, const rooted_tree& tree,
                                               context& call, circuit_extras extras,
                                               double most_terms) {
  call.limits.begin_stage("laying out tables");
  circuit<Value> result;
  result.total_length = input.total_length;
  result.atoms.resize(count_atoms(input, extras));
  const bool fits = input.counted.with_rules([&]<class Rules>(Rules) {
    constexpr measure_traits traits = Rules::traits;
    if constexpr (traits.has_outlooks() &&
                  (std::floating_point<Value> || !traits.weighs_by_chance)) {
      outlook_stack<Value, Rules> tables(input, result, call.limits, extras, most_terms);
      if (extension_walk(*input.graph, tables).run(tree)) return tables.close(), true;
    }
    return false;
  });
  return fits ? std::optional(std::move(result)) : std::nullopt;
}

/// The tables on `tree`, unless they would have `most_terms` or not fit. Outlooks aside, that is
/// known before any is allocated.
///
/// Tables with skip atoms or edge atoms judge given sets, so their derivations may pick a
/// switching. All others compare sets, and need outlooks if the measure has them.
template <class Value>
std::optional<circuit<Value>> lay_out(const problem<Value>& input, const rooted_tree& tree,
                                      context& call, circuit_extras extras, double most_terms) {
  if (input.traits().has_outlooks() &&
      (extras.compares_sets || (!extras.skip_atoms && !extras.edge_atoms)))
    return lay_out_outlooks(input, tree, call, extras, most_terms);
  const dag& graph = *input.graph;
  size_estimate<Value> size(input, extras.skip_atoms, call.limits, most_terms);
  if (!extension_walk(graph, size).run(tree)) return std::nullopt;
  call.limits.begin_stage("laying out tables");
  circuit<Value> result;
  result.total_length = input.total_length;

  result.atoms.resize(count_atoms(input, extras));
  table_stack<Value> tables(input, extras, result, call.limits);
  tables.reserve(size);
  extension_walk(graph, tables).run(tree);
  tables.close();
  return result;
}

/// The tables, however large. Throws `too_wide` if they would not fit.
template <class Value>
circuit<Value> build_circuit(const problem<Value>& input, context& call, double steps_per_state,
                             circuit_extras extras = {}) {
  std::optional<rooted_tree> found;
  if (call.extension == nullptr)
    found = extension_for_tables(*input.graph, steps_per_state, call.limits);
  const rooted_tree& tree = found ? *found : *call.extension;
  if (auto tables = lay_out(input, tree, call, extras, any_number)) return *std::move(tables);
  throw too_wide(largest(bag_sizes(*input.graph, tree, width_kind::node)));
}

/// The tables, if ones with fewer than `most_terms` are found with an effort to match.
template <class Value>
std::optional<circuit<Value>> build_narrow_circuit(const problem<Value>& input, context& call,
                                                   double most_terms, circuit_extras extras,
                                                   double steps_per_state = steps_to_maximize) {
  if (call.extension != nullptr) return lay_out(input, *call.extension, call, extras, most_terms);
  const auto tree = extension_for_tables(*input.graph, steps_per_state, call.limits, most_terms);
  return tree ? lay_out(input, *tree, call, extras, most_terms) : std::nullopt;
}

/// For the budgeted passes: the joins are recorded that a transform may take over.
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

}  // namespace scanpd::detail
