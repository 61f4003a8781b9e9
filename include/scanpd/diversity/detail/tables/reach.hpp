#pragma once

#include <algorithm>
#include <cstddef>
#include <span>
#include <utility>
#include <vector>

#include <scanpd/detail/plain_vector.hpp>
#include <scanpd/diversity/detail/presolve/reduced_problem.hpp>
#include <scanpd/diversity/detail/tables/build_circuit.hpp>

namespace scanpd::detail {

/// The tables of one set under average-tree. Each has a single signature.
template <class Value>
class reach_tables {
  using maker = signature_maker<Value, average_tree_rules>;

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
  /// A large table counts several times over, for the others on the stack. That also makes a
  /// refusal quick.
  bool begin_step(std::size_t factor) {
    const double entries = static_cast<double>(tables_.back().size()) * static_cast<double>(factor);
    constexpr double large_table = 4096;
    const double copies = entries < large_table ? 4 : 32;
    fits_ = limits_.has_room(copies * (entries - 2) * sizeof(typename maker::entry));
    if (fits_ && entries > 16) limits_.spend(32 * static_cast<std::size_t>(entries));
    return fits_;
  }

  const problem<Value>& input_;
  watchdog& limits_;
  maker maker_;
  std::vector<plain_vector<typename maker::entry>> tables_;
  bool fits_ = true;
};

/// For each vertex, the chance that a switching leaves one of `taxa` below it.
///
/// Tables are needed only where no plain path leads to one. Throws `too_wide` if they do not fit.
template <class Value>
std::vector<Value> chances_to_reach(const problem<Value>& whole, std::span<const index_t> taxa,
                                    context& call) {
  problem<Value> input = whole;
  input.fix(taxa);
  const plain_vector<fate> fates = path_rules<Value>(input, 0, {}).fates();
  const reduced_problem<Value> reduced(input, fates);
  context inner = reduced.context_for(call);
  const auto tree = extension_for(*reduced.graph, inner, steps_to_score);
  reach_tables<Value> tables(reduced, inner.limits);
  if (!extension_walk(*reduced.graph, tables).run(*tree))
    throw too_wide(width_of(*reduced.graph, *tree));

  const dag& graph = *input.graph;
  std::vector<Value> reach(graph.size(), -1);
  for (const index_t v : reduced.graph->vertices()) reach[reduced.origin[v]] = tables.reach[v];
  for (index_t v = graph.size(); v-- > 0;) {
    if (fates[v] != fate::open) reach[v] = fates[v] == fate::settled ? 1 : 0;
    if (reach[v] >= 0) continue;
    // It has merged into one vertex. The way up from there enters it by at most one edge, so the
    // chances of its out-edges add up.
    reach[v] = 0;
    for (const index_t e : graph.out_edges(v))
      reach[v] += reach[graph.head(e)] * static_cast<Value>(input.chance[e]);
  }
  return reach;
}

}  // namespace scanpd::detail
