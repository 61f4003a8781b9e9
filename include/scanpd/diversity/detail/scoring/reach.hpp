#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include <scanpd/diversity/detail/shrink/residue_context.hpp>
#include <scanpd/diversity/detail/tables/build_circuit.hpp>

namespace scanpd::detail {

/// The tables of one set, when switchings are left to chance: a single outlook each.
template <class Value>
class reach_tables {
  using maker = outlook_maker<Value, average_tree_rules>;

 public:
  std::vector<Value> reach;  ///< For each vertex, the chance that it is taken.

  reach_tables(const problem<Value>& input, watchdog& limits)
      : reach(input.graph->size()), input_(input), limits_(limits) {}

  [[nodiscard]] bool fits() const { return fits_; }
  void open() { tables_.push_back({maker::empty}); }

  void join(const join_step& step) {
    const auto right = std::move(tables_.back());
    tables_.pop_back();
    if (!begin_step(right.size())) return;
    maker_.join(tables_.back(), right, step);
    tables_.back() = maker_.made;
  }

  void visit(const visit_step& step) {
    if (!begin_step(std::max<std::size_t>(step.parent_bits.size(), 1))) return;
    maker_.visit(tables_.back(), step, input_, input_.status[step.vertex] == choice::required);
    reach[step.vertex] = maker_.reach;
    tables_.back() = maker_.made;
  }

 private:
  /// A large table is charged for those that wait too, which also makes a refusal quick.
  bool begin_step(std::size_t factor) {
    const double entries = static_cast<double>(tables_.back().size()) * static_cast<double>(factor);
    fits_ =
        limits_.has_room((entries < 4096 ? 4 : 32) * (entries - 2) * sizeof(typename maker::entry));
    if (fits_ && entries > 16) limits_.spend(32 * static_cast<std::size_t>(entries));
    return fits_;
  }

  const problem<Value>& input_;
  watchdog& limits_;
  maker maker_;
  std::vector<std::vector<typename maker::entry>> tables_;
  bool fits_ = true;
};

/// For each vertex, the chance that a switching leaves one of `taxa` below it.
///
/// Tables are needed only where no plain path leads to one. Throws `too_wide` if they do not fit.
template <class Value>
std::vector<Value> chances_to_reach(problem<Value> input, std::span<const index_t> taxa,
                                    context& call) {
  input.fix(taxa);
  const std::vector<fate> fates = path_rules<Value>(input, 0, {}).fates();
  const residue<Value> rest(input, fates);
  residue_context inner(call, rest);
  std::optional<rooted_tree> found;
  if (inner.extension == nullptr)
    found = extension_for_tables(*rest.graph, steps_to_score, inner.limits);
  const rooted_tree& tree = found ? *found : *inner.extension;
  reach_tables<Value> tables(rest, inner.limits);
  if (!extension_walk(*rest.graph, tables).run(tree))
    throw too_wide(largest(bag_sizes(*rest.graph, tree, width_kind::node)));

  const dag& graph = *input.graph;
  std::vector<Value> reach(graph.size(), -1);
  for (const index_t v : rest.graph->vertices()) reach[rest.origin[v]] = tables.reach[v];
  for (index_t v = graph.size(); v-- > 0;) {
    if (fates[v] != fate::open) reach[v] = fates[v] == fate::settled ? 1 : 0;
    if (reach[v] >= 0) continue;
    // It merged into one vertex, whose way up can enter it by only one edge at a time.
    reach[v] = 0;
    for (const index_t e : graph.out_edges(v))
      reach[v] += reach[graph.head(e)] * static_cast<Value>(input.chance[e]);
  }
  return reach;
}

}  // namespace scanpd::detail
